// The kernels' whole runtime: `new` bumps one pointer that all threads share. Nothing is freed;
// the memory is dropped with the job.

/** Below `memoryBase` in asconfig.json, since every new instance rewrites the static data above that. */
const TOP_ADDRESS: usize = 16;
/** A cache line, so that two threads never share one by accident. */
const ALIGNMENT: u64 = 64;
const PAGE_BITS: u64 = 16;
const MAX_PAGES: i32 = 65535;

function addressAt(offset: u64): u64 {
  return offset + ((u64(__heap_base) + ALIGNMENT - 1) & ~(ALIGNMENT - 1));
}

function growTo(end: u64): void {
  const pages = (end >> PAGE_BITS) + 1;
  if (pages > u64(MAX_PAGES)) abort("out of memory: the problem needs more than the 4 GiB that WebAssembly allows");
  const current = memory.size();
  if (i32(pages) <= current) return;
  // Growing interrupts every thread, so take more than is needed when there is more to take.
  const generous = min(max(i32(pages), current * 2), MAX_PAGES);
  if (memory.grow(generous - current) < 0 && memory.grow(i32(pages) - current) < 0 && memory.size() < i32(pages)) {
    abort("out of memory");
  }
}

/** Returns zeroed memory. */
export function allocate(bytes: u64): usize {
  const size = (bytes + ALIGNMENT - 1) & ~(ALIGNMENT - 1);
  const start = addressAt(atomic.add<u64>(TOP_ADDRESS, size));
  growTo(start + size);
  return usize(start);
}

/** A thread may learn late that another grew the memory. Call this before touching that thread's data. */
export function catchUpWithGrowth(): void {
  growTo(addressAt(atomic.load<u64>(TOP_ADDRESS)));
}

export function __alloc(bytes: usize): usize {
  return allocate(u64(bytes));
}
