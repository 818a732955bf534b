import { concatenate } from "../base/arrays.js";

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/**
 * The statements that a design's objects came from. Kernels never read them, so they stay outside WebAssembly's 4 GiB.
 * It only grows, so copies of a database share it.
 */
export class SourceText {
  /** The file, in UTF-8. */
  private readonly chunks: Uint8Array[] = [];
  private readonly ends: number[] = [];
  /** The statements of objects that came as a `Design`. */
  readonly strings: string[] = [];

  /** Of the file. Zero if its reader was told not to keep it. */
  get length(): number {
    return this.ends.at(-1) ?? 0;
  }

  /** The bytes must never change. */
  append(bytes: Uint8Array): void {
    this.chunks.push(bytes);
    this.ends.push(this.length + bytes.length);
  }

  /** A range of the file, in pieces that must not be changed. */
  slices(start: number, end: number): Uint8Array[] {
    const { chunks, ends } = this;
    const slices: Uint8Array[] = [];
    for (let chunk = this.chunkAt(start), at = start; at < end; at = ends[chunk++]) {
      const offset = ends[chunk] - chunks[chunk].length;
      slices.push(chunks[chunk].subarray(at - offset, end - offset));
    }
    return slices;
  }

  decode(start: number, end: number): string {
    const slices = this.slices(start, end);
    return decoder.decode(slices.length === 1 ? slices[0] : concatenate(slices));
  }

  private chunkAt(position: number): number {
    let low = 0;
    for (let high = this.ends.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (this.ends[middle] > position) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}
