import type { WorkerInvitation } from "./host.js";
import type { PoolKernel } from "./worker-pool.js";

const SLICE = 1024;

/** A worker's whole life: it works on whatever pass is open, and sleeps between them until it is stopped. */
export function serve({ module, memory, job }: WorkerInvitation): never {
  const abort = (message: number): never => {
    if (message === 0) throw new Error("failed assertion");
    const length = new Uint32Array(memory.buffer, message - 4, 1)[0] / 2;
    throw new Error(String.fromCharCode(...new Uint16Array(memory.buffer, message, length)));
  };
  const kernel = new WebAssembly.Instance(module, { env: { memory, abort } }).exports as unknown as PoolKernel;
  kernel.join(job);
  const signal = new Int32Array(memory.buffer, kernel.signalAddress() >>> 0, 1);
  while (true) {
    const seen = Atomics.load(signal, 0);
    if (!kernel.work(SLICE)) Atomics.wait(signal, 0, seen);
  }
}
