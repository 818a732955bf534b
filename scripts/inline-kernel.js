import { readFileSync, writeFileSync } from "node:fs";

/** Those that synchronous functions use. */
const INLINED = ["db", "route-global-ispd"];

/** Writes a release kernel as a module too, if it is one that cannot be waited for. */
export function inlineKernel(name) {
  if (!INLINED.includes(name)) return;
  // Numbers, since Node takes milliseconds to decode even this much base64.
  const bytes = readFileSync(`wasm/${name}.wasm`).join();
  writeFileSync(`wasm/${name}.inline.js`, `export const WASM = [${bytes}];\n`);
  writeFileSync(`wasm/${name}.inline.d.ts`, "export declare const WASM: number[];\n");
}
