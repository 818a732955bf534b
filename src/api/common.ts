import { type FileContents, plainBytes } from "../formats/text.js";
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
