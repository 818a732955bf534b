// The bundled examples, and users' files sorted by what they are.

import { concatenate } from "../../base/arrays.js";
import { InputError } from "../../base/errors.js";
import { FREE_BYTES, isGzip } from "../../formats/text.js";

const EXAMPLES = {
  "chip.gr.gz": new URL("../../../examples/chip.gr.gz", import.meta.url),
  "cells.lef": new URL("../../../examples/cells.lef", import.meta.url),
  "cells.lib": new URL("../../../examples/cells.lib", import.meta.url),
  "mac.def": new URL("../../../examples/mac.def", import.meta.url),
  "mac.sdc": new URL("../../../examples/mac.sdc", import.meta.url),
  "mac.v": new URL("../../../examples/mac.v", import.meta.url),
  "maze.txt": new URL("../../../examples/maze.txt", import.meta.url),
  "maze-layers.txt": new URL("../../../examples/maze-layers.txt", import.meta.url),
};
export type ExampleName = keyof typeof EXAMPLES;
const fetched = new Map<ExampleName, File>();

export async function exampleFile(name: ExampleName): Promise<File> {
  let file = fetched.get(name);
  if (!file) {
    const response = await fetch(EXAMPLES[name]);
    if (!response.ok) throw new Error(`could not load ${name}: status ${response.status}`);
    file = new File([await response.blob()], name);
    fetched.set(name, file);
  }
  return file;
}

/** What has none of these endings is taken for an ISPD problem. */
const ENDINGS = { lef: "t?lef", def: "def", lib: "lib", sdc: "sdc", verilog: "s?v" };
export type FileKind = keyof typeof ENDINGS | "problem";

export function kindOf({ name }: File): FileKind {
  const found = Object.entries(ENDINGS).find(([, ending]) =>
    new RegExp(`\\.${ending}(\\.txt)?(\\.gz)?$`, "i").test(name),
  );
  return (found?.[0] as FileKind) ?? "problem";
}

export function ofKind(files: readonly File[], kind: FileKind): File[] {
  return files.filter((file) => kindOf(file) === kind);
}

export function stemOf({ name }: File): string {
  return name.replace(/\.gz$/i, "").replace(/(?<=.)\.[^.]*$/, "");
}

export function fileOf(name: string, chunks: Iterable<Uint8Array | string>): File {
  return new File([...chunks] as BlobPart[], name);
}

/** A file as the library takes it. */
export async function readFile(file: File): Promise<{ source: string; contents: Uint8Array }> {
  try {
    const contents = new Uint8Array(await file.arrayBuffer());
    return { source: file.name, contents: (await unpack(contents)) ?? contents };
  } catch {
    throw new InputError("cannot read: it is a folder, or has changed since it was chosen", { source: file.name });
  }
}

/** The browser's gunzip is the faster. Whatever is large or odd is left to the library, which knows what to say. */
async function unpack(bytes: Uint8Array<ArrayBuffer>): Promise<Uint8Array | undefined> {
  if (!isGzip(bytes)) return undefined;
  const reader = new Response(bytes).body?.pipeThrough(new DecompressionStream("gzip")).getReader();
  const chunks: Uint8Array[] = [];
  for (let length = 0; length <= FREE_BYTES; ) {
    const next = await reader?.read().catch(() => undefined);
    if (!next) break;
    if (next.done) return isGzip(chunks[0] ?? bytes) ? undefined : concatenate(chunks);
    chunks.push(next.value);
    length += next.value.length;
  }
  return undefined;
}

export function readFiles(files: readonly File[]): Promise<Array<{ source: string; contents: Uint8Array }>> {
  return Promise.all(files.map(readFile));
}
