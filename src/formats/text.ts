import { InputError } from "../base/errors.js";
import { requireTextWithin } from "./decode.js";

/** A file's contents, as bytes or as text. */
export type FileContents = Uint8Array | string;

/** Returns undefined if the start of the data, or all of it, makes more bytes than `limit` allows for its length. */
export type Gunzip = (bytes: Uint8Array, limit: (packedBytes: number) => number) => Uint8Array | undefined;

export const MAX_FILE_BYTES = 2 ** 31 - 1;
/** Designs shrink by 4 to 30 times, and a run of one byte by 1,000. */
const MAX_EXPANSION = 100;
const TAB = 9;
/** Gzip data may make this many bytes, however short it is. */
export const FREE_BYTES = 64 << 20;

/** Undoes what compressors and editors do to a file: gzip, UTF-16 and byte-order marks. Every reader starts here. */
export function plainBytes(contents: FileContents, source: string, gunzip: Gunzip): Uint8Array {
  if (typeof contents !== "string" && !(contents instanceof Uint8Array)) {
    throw new InputError("expected a file's contents, as a Uint8Array or a string", { source });
  }
  let bytes = typeof contents === "string" ? new TextEncoder().encode(contents) : contents;
  if (isGzip(bytes)) bytes = decompress(bytes, source, gunzip);
  if (bytes.length > MAX_FILE_BYTES) throw new InputError("the text is past the limit of 2 GiB", { source });
  const utf16 = utf16Encoding(bytes);
  if (utf16) {
    requireTextWithin(bytes, source);
    bytes = new TextEncoder().encode(new TextDecoder(utf16).decode(bytes));
  }
  const start = hasUtf8Mark(bytes) ? 3 : 0;
  // Not `subarray`: a Node Buffer's is slower, and two classes of array would slow the scanner too.
  return new Uint8Array(bytes.buffer, bytes.byteOffset + start, bytes.length - start);
}

export function isGzip(bytes: Uint8Array): boolean {
  return startsWith(bytes, 0x1f, 0x8b);
}

export function hasUtf8Mark(bytes: Uint8Array): boolean {
  return startsWith(bytes, 0xef, 0xbb, 0xbf);
}

function decompress(bytes: Uint8Array, source: string, gunzip: Gunzip): Uint8Array {
  let plain: Uint8Array | undefined;
  try {
    plain = gunzip(bytes, (packed) => Math.min(expansionLimit(packed), MAX_FILE_BYTES));
  } catch (error) {
    throw damagedGzip(error, source);
  }
  if (!plain) throw overExpanded(source, ", or of 2 GiB");
  return plain;
}

export function expansionLimit(packedBytes: number): number {
  return FREE_BYTES + MAX_EXPANSION * packedBytes;
}

export function overExpanded(source: string, otherLimit = ""): InputError {
  return new InputError(`the gzip data expands past the limit of ${MAX_EXPANSION} times its size${otherLimit}`, {
    source,
  });
}

export function damagedGzip(error: unknown, source: string): unknown {
  // The want of memory is no fault of the file's.
  return error instanceof RangeError ? error : new InputError("the gzip data is damaged or cut short", { source });
}

/** Without a mark, UTF-16 shows in the zero half of its first character, since our formats start in ASCII. GDSII starts with 0 and 6. */
export function utf16Encoding(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, 0xff, 0xfe) || (bytes[0] > 0 && bytes[1] === 0)) return "utf-16le";
  if (startsWith(bytes, 0xfe, 0xff) || (bytes[0] === 0 && bytes[1] >= TAB)) return "utf-16be";
  return undefined;
}

function startsWith(bytes: Uint8Array, ...prefix: number[]): boolean {
  return prefix.every((byte, i) => bytes[i] === byte);
}
