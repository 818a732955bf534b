import { WASM } from "../../wasm/db.inline.js";
import type { instantiate } from "../../wasm/db.js";
import { currentHost } from "../runtime/host.js";
import { createMemory } from "../runtime/kernel.js";

export type Exports = Awaited<ReturnType<typeof instantiate>>;

/** What the kernel's DEF reader calls. See assembly/db/def/host.ts. */
export interface DefHost {
  starve(): never;
  unexpected(expected: number): never;
  fault(problem: number, line: number, first: number, second: number, third: number): never;
  warn(problem: number, line: number): void;
  oddInteger(expected: number): number;
  spendCopies(countX: number, countY: number, line: number): void;
  spend(parts: number): void;
  useMaster(name: number, instanceName: number, line: number): number;
  keepMustJoin(): void;
}

/** A database has outgrown the 4 GiB that WebAssembly can address. */
export class DatabaseFull extends Error {}

/** A larger memory goes back to the system. */
const MOST_RECYCLED_BYTES = 16 << 20;

const RELEASED = new Proxy({} as Exports, { get: refuseUse });

let compiled: WebAssembly.Module | undefined;
/** Small databases come and go by the thousand, and each new memory hastens a full garbage collection. */
let recycled: WebAssembly.Memory | undefined;

/** A database's memory, and an instance of the kernel on it. It comes inlined, since `readDesign` is synchronous. */
export class Kernel {
  exports: Exports;
  /** The address of the kernel's `Database`. */
  readonly root: number;
  defHost!: DefHost;
  private words: Int32Array;
  private octets: Uint8Array;
  private isReleased = false;

  /** With a `root`, the memory holds a database already. */
  constructor(
    readonly memory = takeMemory(),
    root?: number,
  ) {
    const host = new Proxy({}, { get: (_, name: keyof DefHost) => this.forward(name) });
    const env = { memory, abort: (message: number) => this.abort(message) };
    this.words = new Int32Array(memory.buffer);
    this.octets = new Uint8Array(memory.buffer);
    this.exports = new WebAssembly.Instance(kernelModule(), { env, host }).exports as unknown as Exports;
    this.root = root ?? this.exports.create();
    this.exports.attach(this.root);
  }

  /** Addresses above 2 GiB come as negative numbers, and a view ends where the memory did when it was made. */
  word(address: number, index = 0): number {
    const at = (address >>> 2) + index;
    if (at >= this.words.length) this.remap();
    return this.words[at];
  }

  wordsAt(address: number, count: number): Int32Array {
    const at = address >>> 2;
    if (at + count > this.words.length) this.remap();
    return this.words.subarray(at, at + count);
  }

  bytesAt(address: number, count: number): Uint8Array {
    const at = address >>> 0;
    if (at + count > this.octets.length) this.remap();
    return this.octets.subarray(at, at + count);
  }

  /** The elements of a `List<i32>`, good until it grows. */
  listAt(address: number): Int32Array {
    return this.wordsAt(this.word(address, 2), this.word(address));
  }

  /** A constant of the kernel's source. */
  literalAt(address: number): string {
    return String.fromCharCode(...new Uint16Array(this.memory.buffer, address, this.word(address - 4) / 2));
  }

  /** Puts words where the kernel's next call looks for a list. */
  pass(words: readonly number[]): void {
    this.listAt(this.exports.wordBuffer(words.length)).set(words);
  }

  /** Returns the address of a blob that holds the words for good, or `NONE` if there are none. */
  store(words: readonly number[]): number {
    this.pass(words);
    return this.exports.storeWords();
  }

  get usedBytes(): number {
    return this.exports.usedBytes() >>> 0;
  }

  /** Every address means the same in the copy. */
  copy(): Kernel {
    const { usedBytes } = this;
    const memory = takeMemory();
    memory.grow(Math.max(0, Math.ceil((usedBytes + 1 - memory.buffer.byteLength) / 2 ** 16)));
    new Uint8Array(memory.buffer).set(this.bytesAt(0, usedBytes));
    return new Kernel(memory, this.root);
  }

  /** Any later use throws, since it would read the next database's memory. */
  release(): void {
    if (this.memory.buffer.byteLength <= MOST_RECYCLED_BYTES) {
      this.bytesAt(0, this.usedBytes).fill(0);
      recycled = this.memory;
    }
    this.isReleased = true;
    this.exports = RELEASED;
    [this.words, this.octets] = [new Int32Array(), new Uint8Array()];
  }

  private remap(): void {
    if (this.isReleased) refuseUse();
    this.words = new Int32Array(this.memory.buffer);
    this.octets = new Uint8Array(this.memory.buffer);
  }

  private forward(name: keyof DefHost): (...values: number[]) => unknown {
    return (...values) => Reflect.apply(this.defHost[name], this.defHost, values);
  }

  private abort(message: number): never {
    const text = message === 0 ? "failed assertion" : this.literalAt(message);
    throw text.includes("4 GiB") ? new DatabaseFull(text) : new Error(text);
  }
}

function refuseUse(): never {
  throw new Error("the database has been released");
}

function kernelModule(): WebAssembly.Module {
  const standIn = currentHost().inlinedKernel?.("db");
  if (standIn) return standIn;
  compiled ??= new WebAssembly.Module(new Uint8Array(WASM));
  return compiled;
}

function takeMemory(): WebAssembly.Memory {
  const memory = recycled ?? createMemory();
  recycled = undefined;
  return memory;
}
