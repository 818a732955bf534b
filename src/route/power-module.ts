import { compileOnce } from "../runtime/kernel.js";

/** It stands outside power/ because the path must also hold from the CLI's bundle, which is two folders deep. */
export function compilePowerModule(): Promise<WebAssembly.Module> {
  return compileOnce(new URL("../../wasm/power.wasm", import.meta.url));
}
