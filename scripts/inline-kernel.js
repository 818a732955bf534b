import { readFileSync, writeFileSync } from "node:fs";

/** Those that synchronous functions use. */
const INLINED = ["ispd"];

/** Writes a release kernel as a module too, if it is one that cannot be waited for. */
export function inlineKernel(domain) {
  if (!INLINED.includes(domain)) return;
  // Numbers, since Node takes milliseconds to decode even this much base64.
  const bytes = readFileSync(`wasm/${domain}.wasm`).join();
  writeFileSync(`wasm/${domain}.inline.js`, `export const WASM = [${bytes}];\n`);
  writeFileSync(`wasm/${domain}.inline.d.ts`, "export declare const WASM: number[];\n");
}
