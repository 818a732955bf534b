import { WASM } from "../../../../wasm/route-global-ispd.inline.js";
import type { instantiate } from "../../../../wasm/route-global-ispd.js";

type Exports = Awaited<ReturnType<typeof instantiate>>;

/** In the order of `Part` in assembly/route/global/ispd/index.ts. */
const PARTS = {
  text: Uint8Array,
  nameBytes: Uint8Array,
  nameEnds: Int32Array,
  ids: Int32Array,
  widths: Uint16Array,
  rowEnds: Int32Array,
  rows: Uint16Array,
};
type Part = keyof typeof PARTS;
type Elements<P extends Part> = (typeof PARTS)[P]["prototype"];

let module: WebAssembly.Module | undefined;

function abort(): never {
  throw new Error("out of memory");
}

/**
 * Readers and writers are synchronous, so this small kernel comes as source text and not as a file to wait for.
 * Its memory is not shared, since copies to and from shared memory go a byte at a time unless they are aligned.
 */
export class IspdKernel {
  readonly exports: Exports;

  constructor() {
    module ??= new WebAssembly.Module(new Uint8Array(WASM));
    this.exports = new WebAssembly.Instance(module, { env: { abort } }).exports as unknown as Exports;
  }

  fill<P extends Part>(part: P, elements: Elements<P>): void {
    this.view(part, elements.length).set(elements);
  }

  /** Good until the kernel is next called. See `List` in assembly/core/list.ts. */
  view<P extends Part>(part: P, newLength = -1): Elements<P> {
    const list = this.exports.listOf(Object.keys(PARTS).indexOf(part), newLength) >>> 0;
    const { buffer } = this.exports.memory;
    const [length, , data] = new Uint32Array(buffer, list, 3);
    return new PARTS[part](buffer, data, length);
  }
}
