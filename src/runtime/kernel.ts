import { currentHost, type Host } from "./host.js";

/** Mirrors assembly/core/span.ts. */
const SPAN_HEADER_BYTES = 16;
const INITIAL_PAGES = 256;
const MAX_PAGES = 65_536;
/** V8 collects after every 64 MiB of buffers, and so after every 16 jobs. */
const BALLAST_BYTES = 4 << 20;

type Elements = Uint8Array | Uint16Array | Int32Array | Float32Array | Float64Array;
interface ElementsType<T> {
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): T;
  BYTES_PER_ELEMENT: number;
}

interface Allocator {
  allocateSpan(length: number, elementBytes: number): number;
}

const compiled = new WeakMap<Host, Map<string, Promise<WebAssembly.Module>>>();

/** Compiles a module once, however many jobs use it. */
export function compileOnce(url: URL): Promise<WebAssembly.Module> {
  const host = currentHost();
  const modules = compiled.get(host) ?? new Map<string, Promise<WebAssembly.Module>>();
  compiled.set(host, modules);
  const module = modules.get(url.href) ?? host.compile(url);
  modules.set(url.href, module);
  module.catch(() => modules.delete(url.href));
  return module;
}

/**
 * The garbage collector does not count shared memory, and would let those of finished jobs pile up by the hundred.
 * So each memory holds on to an unused buffer that does count. A process that makes only one is spared that.
 */
const ballast = new WeakMap<WebAssembly.Memory, ArrayBuffer>();
let memoriesMade = 0;

export function createMemory(): WebAssembly.Memory {
  const memory = new WebAssembly.Memory({ initial: INITIAL_PAGES, maximum: MAX_PAGES, shared: true });
  if (memoriesMade++ > 0) ballast.set(memory, new ArrayBuffer(BALLAST_BYTES));
  return memory;
}

/** Moves typed arrays in and out of a kernel's memory as spans. */
export class Spans {
  constructor(
    private readonly allocator: Allocator,
    private readonly memory: WebAssembly.Memory,
  ) {}

  upload(array: Elements): number {
    const type = array.constructor as ElementsType<Elements>;
    const span = this.allocator.allocateSpan(array.length, type.BYTES_PER_ELEMENT);
    this.view<Elements>(type, span).set(array);
    return span;
  }

  /** A copy, which outlives the kernel's memory. */
  download<T extends Elements>(type: ElementsType<T>, span: number): T {
    return this.view(type, span).slice() as T;
  }

  /** The span itself. */
  view<T extends Elements>(type: ElementsType<T>, span: number): T {
    const { buffer } = this.memory;
    return new type(buffer, span + SPAN_HEADER_BYTES, new Int32Array(buffer, span, 1)[0]);
  }
}
