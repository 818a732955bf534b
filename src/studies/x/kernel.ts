import { instantiate } from "../../../wasm/x.js";
import { compileOnce, createMemory } from "../../runtime/kernel.js";

export type XKernel = Awaited<ReturnType<typeof instantiate>>;

/** The X router's kernels on a memory of their own. */
export async function loadXKernel(): Promise<{
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
  kernel: XKernel;
}> {
  const module = await compileOnce(new URL("../../../wasm/x.wasm", import.meta.url));
  const memory = createMemory();
  return { module, memory, kernel: await instantiate(module, { env: { memory } }) };
}
