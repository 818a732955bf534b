import type { Design } from "../db/design.js";
import { type FileContents, plainBytes } from "../formats/text.js";
import type { RoutingProblem } from "../route/global/problem.js";
import { currentHost } from "../runtime/host.js";

export interface ReadOptions {
  /** The file's name, for error messages. */
  source?: string;
}

export interface ReportOptions {
  title?: string;
}

/** A file's text as plain bytes, however it was saved. */
export function textBytes(contents: FileContents, source: string): Uint8Array {
  return plainBytes(contents, source, currentHost().gunzip);
}

/** A file's contents, alone or with a name for error messages. */
export type InputFile = FileContents | { source: string; contents: FileContents };

export interface OpenFile {
  source: string;
  bytes: Uint8Array;
}

/** `kind` stands in for the name of a file that has none. */
export function openFile(file: InputFile, kind: string): OpenFile {
  const isNamed = typeof file === "object" && file !== null && "contents" in file;
  const { source = kind, contents } = isNamed ? file : { contents: file };
  return { source, bytes: textBytes(contents, source) };
}

export function openFiles(files: InputFile | readonly InputFile[], kind: string): OpenFile[] {
  return [files].flat().map((file) => openFile(file, kind));
}

export function isDesign(chip: Design | RoutingProblem): chip is Design {
  return Array.isArray((chip as Design | undefined)?.instances);
}
