// Backslashes, braces and the text of lists.
import { TclError } from "./errors.js";

const ESCAPE = /\\(?:\n[ \t]*|x[\da-fA-F]{1,2}|u[\da-fA-F]{1,4}|[0-3]?[0-7]{1,2}|[\s\S])?/y;
const ESCAPES = new RegExp(ESCAPE.source, "g");
const LETTERS = "abfnrtv";
const CONTROLS = "\x07\b\f\n\r\t\v";

/** The backslash at `start`, with all that belongs to it. */
export function escapeAt(text: string, start: number): string {
  ESCAPE.lastIndex = start;
  return (ESCAPE.exec(text) as RegExpExecArray)[0];
}

export function meaningOf(sequence: string): string {
  const [, first = "\\"] = sequence;
  if (first === "\n") return " ";
  if (first >= "0" && first <= "7") return String.fromCharCode(Number.parseInt(sequence.slice(1), 8));
  if (sequence.length > 2) return String.fromCharCode(Number.parseInt(sequence.slice(2), 16));
  return CONTROLS[LETTERS.indexOf(first)] ?? first;
}

/** Just past the brace that closes the one at `start`, or -1. */
export function endOfBraces(text: string, start: number): number {
  for (let at = start, depth = 0; at < text.length; at++) {
    if (text[at] === "\\") at++;
    else if (text[at] === "{") depth++;
    else if (text[at] === "}" && --depth === 0) return at + 1;
  }
  return -1;
}

const isBlank = (character: string): boolean => character === " " || (character >= "\t" && character <= "\r");

/** The elements of a list. `starts` gets the offset of each, inside its braces or quotes. */
export function splitList(text: string, starts?: number[]): string[] {
  const elements: string[] = [];
  for (let at = 0; at < text.length; at++) {
    const opener = text[at];
    if (isBlank(opener)) continue;
    const start = opener === "{" || opener === '"' ? at + 1 : at;
    if (opener === "{") at = endOfBraces(text, at) - 1;
    else {
      const isEnd = opener === '"' ? (character: string) => character === '"' : isBlank;
      for (at = start; at < text.length && !isEnd(text[at]); ) at += text[at] === "\\" ? escapeAt(text, at).length : 1;
    }
    const element = text.slice(start, at);
    if (opener === "{" || opener === '"') {
      if (at < 0 || at >= text.length) throw new TclError(`a list has a ${opener} that is never closed`);
      if (!isBlank(text[at + 1] ?? " ")) throw new TclError(`a list has no blank after a closing ${text[at]}`);
    }
    elements.push(opener === "{" || !element.includes("\\") ? element : element.replace(ESCAPES, meaningOf));
    starts?.push(start);
  }
  return elements;
}

/** An element as Tcl writes it in a list. */
export function quoteElement(text: string, isFirst: boolean): string {
  if (text === "") return "{}";
  const isComment = isFirst && text[0] === "#";
  if (!isComment && !/[\s[\]{}$;"\\]/.test(text)) return text;
  const braced = `{${text}}`;
  if (endOfBraces(braced, 0) !== braced.length || text.includes("\\\n")) {
    const escaped = text.replace(/[ \t-\r[\]{}$;"\\]/g, (each) => `\\${LETTERS[CONTROLS.indexOf(each)] ?? each}`);
    return isComment ? `\\${escaped}` : escaped;
  }
  return isComment || /^[{"]|[ \t-\r[$;\\]/.test(text) ? braced : text.replace(/["\]]/g, "\\$&");
}
