import { withRoom } from "../base/arrays.js";
import { decodeName } from "../base/utf8.js";

/** Optional names. Those read from a file stay as ranges of its bytes, since a million strings would slow every step. */
export class NameList {
  /** The file, for the names that are plain: printable ASCII that JSON need not escape. */
  bytes: Uint8Array = new Uint8Array();
  /** Where each plain name starts and ends, or two zeros. */
  ranges = new Int32Array(64);
  private readonly others: Array<string | undefined> = [];

  set(index: number, name: string): void {
    this.others[index] = name;
  }

  setPlain(index: number, start: number, end: number): void {
    if (2 * index + 2 > this.ranges.length) this.ranges = withRoom(this.ranges, 2 * index + 2);
    this.ranges[2 * index] = start;
    this.ranges[2 * index + 1] = end;
  }

  isPlain(index: number): boolean {
    return 2 * index < this.ranges.length && this.ranges[2 * index] > 0;
  }

  at(index: number): string | undefined {
    if (!this.isPlain(index)) return this.others[index];
    return decodeName(this.bytes.subarray(this.ranges[2 * index], this.ranges[2 * index + 1]));
  }
}
