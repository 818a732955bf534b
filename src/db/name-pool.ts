import type { Kernel } from "./kernel.js";
import { addressOf, Column, NONE } from "./tables.js";

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
/** For ASCII up to this length, a loop beats the call of a codec. */
const SHORT = 256;

/** Between strings and the ids of a database's names. An id stays good for ever, whatever is undone. */
export class NamePool {
  private readonly blobs: Column;
  private readonly words = new Map<number, string>();
  private readonly wordIds = new Map<string, number>();

  constructor(private readonly kernel: Kernel) {
    this.blobs = new Column(kernel, addressOf(kernel, "nameBlobs"));
  }

  text(id: number): string {
    const blob = this.blobs.at(id);
    return decodeShared(this.kernel.bytesAt(blob + 4, this.kernel.word(blob)));
  }

  /** `NONE` if nothing has ever had this name. */
  find(text: string): number {
    return this.kernel.exports.findName(this.pass(text));
  }

  intern(text: string): number {
    return this.kernel.exports.internName(this.pass(text));
  }

  /** As `text`, for the few names that recur, such as those of pins, cells and layers. */
  word(id: number): string {
    let word = this.words.get(id);
    if (word === undefined) {
      word = this.text(id);
      this.words.set(id, word);
    }
    return word;
  }

  /** As `find`, for the same. */
  findWord(word: string): number {
    return this.wordIds.get(word) ?? this.find(word);
  }

  /** As `intern`, for the same. */
  wordId(word: string): number {
    let id = this.wordIds.get(word);
    if (id === undefined) {
      id = this.intern(word);
      this.wordIds.set(word, id);
    }
    return id;
  }

  optionalWord(id: number): string | undefined {
    return id === NONE ? undefined : this.word(id);
  }

  optionalWordId(word: string | undefined): number {
    return word === undefined ? NONE : this.wordId(word);
  }

  /** Returns its length in bytes. */
  private pass(text: string): number {
    const { kernel } = this;
    const ascii = kernel.bytesAt(kernel.exports.nameBuffer(text.length), text.length);
    let bits = 0;
    for (let i = 0; i < text.length; i++) bits |= ascii[i] = text.charCodeAt(i);
    if (bits < 0x80) return text.length;
    const bytes = encoder.encode(text);
    kernel.bytesAt(kernel.exports.nameBuffer(bytes.length), bytes.length).set(bytes);
    return bytes.length;
  }
}

/** UTF-8 in shared memory, which browsers do not let a decoder read. */
export function decodeShared(bytes: Uint8Array): string {
  let bits = bytes.length > SHORT ? 0x80 : 0;
  for (let i = 0; i < bytes.length && bits < 0x80; i++) bits |= bytes[i];
  return bits < 0x80 ? Reflect.apply(String.fromCharCode, null, bytes) : decoder.decode(bytes.slice());
}
