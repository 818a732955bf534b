import { concatenate } from "../base/arrays.js";
import { InputError } from "../base/errors.js";
import { decodeUtf8 } from "../base/utf8.js";

/** Engines allow no longer string. */
const MAX_TEXT_BYTES = 2 ** 29 - 24;
const UTF8_SEQUENCES = /(?:[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}){1,4096}/g;
const CHUNK_BYTES = 8192;

export function requireTextWithin(bytes: Pick<Uint8Array, "length">, source: string, mebibytes = 512): void {
  if (bytes.length > Math.min(mebibytes * 2 ** 20, MAX_TEXT_BYTES))
    throw new InputError(`the text is past the limit of ${mebibytes} MiB`, { source });
}

/** Reads UTF-8, and takes any byte that is not UTF-8 as Latin-1, so that a legacy comment garbles no name. */
export function decodeText(bytes: Uint8Array, source: string): string {
  requireTextWithin(bytes, source);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    const chunks: string[] = [];
    for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
      chunks.push(Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + CHUNK_BYTES)));
    }
    const decoder = new TextDecoder();
    return chunks
      .join("")
      .replace(UTF8_SEQUENCES, (run) => decoder.decode(Uint8Array.from(run, (c) => c.charCodeAt(0))));
  }
}

/** One at a time, since a list of them all would take many times the memory of the text. */
export function* linesOf(text: string): Generator<string> {
  const ends = /\r\n?|\n/g;
  let start = 0;
  for (let end = ends.exec(text); end; end = ends.exec(text)) {
    yield text.slice(start, end.index);
    start = ends.lastIndex;
  }
  yield text.slice(start);
}

export interface TextFile {
  source: string;
  text: string;
}

/** As `decodeText`, from chunks to chunks. Those that are UTF-8 already come back as they are. */
export class Utf8Repair {
  /** The start of a character that the last chunk cut short. */
  private held = new Uint8Array();

  next(chunk: Uint8Array): Uint8Array {
    const bytes = this.held.length > 0 ? concatenate([this.held, chunk]) : chunk;
    let end = bytes.length;
    // The ones that a first byte starts with count the bytes of its character.
    for (let back = 1; back <= Math.min(3, bytes.length); back++)
      if (Math.clz32(~bytes[bytes.length - back] << 24) > back) end = bytes.length - back;
    this.held = bytes.slice(end);
    return repaired(bytes.subarray(0, end));
  }

  end(): Uint8Array {
    return repaired(this.held);
  }
}

function repaired(bytes: Uint8Array): Uint8Array {
  return isAscii(bytes) || decodeUtf8(bytes) !== undefined ? bytes : new TextEncoder().encode(decodeText(bytes, ""));
}

/** Unlike a decoder, it makes no string to throw away. */
function isAscii(bytes: Uint8Array): boolean {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let bits = 0;
  let at = 0;
  for (const last = bytes.length - 8; at <= last; at += 8)
    bits |= view.getInt32(at, true) | view.getInt32(at + 4, true);
  for (; at < bytes.length; at++) bits |= bytes[at];
  return (bits & 0x80808080) === 0;
}
