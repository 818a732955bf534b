// Beside the other kernels' loaders, because the bundled CLI resolves their URLs from this depth.
import { instantiate } from "../../wasm/xroute.js";
import { compileOnce, createMemory } from "../runtime/kernel.js";

export type XKernel = Awaited<ReturnType<typeof instantiate>>;

/** The X router's kernels on a memory of their own. */
export async function loadXKernel(): Promise<{
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
  kernel: XKernel;
}> {
  const module = await compileOnce(new URL("../../wasm/xroute.wasm", import.meta.url));
  const memory = createMemory();
  return { module, memory, kernel: await instantiate(module, { env: { memory } }) };
}
