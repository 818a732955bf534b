// What .bench and BLIF have in common.

import { InputError } from "../../base/errors.js";
import { SourceText } from "../../formats/source-text.js";
import { type Circuit, SignalNames } from "./circuit.js";

const LONGEST_QUOTE = 40;
const MOST_LINES = 2 ** 24;

/** A file's lines, without comments and the space around them. */
export function bareLines(bytes: Uint8Array, source: string): string[] {
  // DOS editors end a file with Ctrl-Z.
  const { text } = new SourceText(bytes.at(-1) === 0x1a ? bytes.subarray(0, -1) : bytes, source);
  const lines = text.split("\n", MOST_LINES + 1);
  if (lines.length > MOST_LINES)
    throw new InputError(`the file is past the limit of ${MOST_LINES} lines`, { source, line: lines.length });
  return lines.map((line) => (line.includes("#") ? line.split("#", 1)[0] : line).trim());
}

export function quoted(text: string): string {
  return `"${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}...` : text}"`;
}

/** A name for a circuit whose file gives it none. */
export function stemOf(source: string): string {
  return source.replace(/^.*[/\\]/, "").replace(/(\.bench|\.blif)?(\.gz)?$/i, "") || "circuit";
}

/** The nodes' names with `_` for each character that a format cannot hold, and a supply of further names. */
export function legalNames({ nodes }: Circuit, illegal: RegExp): { names: string[]; supply: SignalNames } {
  const supply = new SignalNames(nodes.map(({ name }) => name));
  const names = nodes.map(({ name }) => (name.search(illegal) < 0 ? name : supply.fresh(name.replace(illegal, "_"))));
  return { names, supply };
}
