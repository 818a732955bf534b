// From what a caller gives as a file to the bytes that a reader takes.
import { currentHost } from "../runtime/host.js";
import { type FileContents, plainBytes } from "./text.js";
import { readAs, type Wanted } from "./wrong-kind.js";

/** A file's contents, alone or with a name for error messages. */
export type InputFile = FileContents | { source: string; contents: FileContents };

export interface OpenFile {
  source: string;
  bytes: Uint8Array;
}

/** A file's text as plain bytes, however it was saved. `kind` stands in for the name of a file that has none. */
export function openFile(file: InputFile, kind: string): OpenFile {
  const isNamed = typeof file === "object" && file !== null && "contents" in file;
  const { source = kind, contents } = isNamed ? file : { contents: file };
  return { source, bytes: plainBytes(contents, source, currentHost().gunzip) };
}

export function openFiles(files: InputFile | readonly InputFile[], kind: string): OpenFile[] {
  return [files].flat().map((file) => openFile(file, kind));
}

/** Opens a file for its reader. If it is of another kind than the one wanted, the error says which. */
export function parseFile<T>(file: InputFile, wanted: Wanted, read: (bytes: Uint8Array, source: string) => T): T {
  const opened = openFile(file, wanted);
  return readAs({ [wanted]: [opened] }, () => read(opened.bytes, opened.source));
}

/** Like `parseFile`, for a reader that takes several files together. */
export function parseFiles<T>(
  files: InputFile | readonly InputFile[],
  wanted: Wanted,
  read: (files: OpenFile[]) => T,
): T {
  const opened = openFiles(files, wanted);
  return readAs({ [wanted]: opened }, () => read(opened));
}
