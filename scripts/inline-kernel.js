import { readFileSync, writeFileSync } from "node:fs";

/** Those that synchronous functions use. */
const INLINED = ["ispd"];

/** Writes a release kernel as a module too, if it is one that cannot be waited for. */
export function inlineKernel(domain) {
  if (!INLINED.includes(domain)) return;
  writeFileSync(
    `wasm/${domain}.inline.js`,
    `export const WASM = "${readFileSync(`wasm/${domain}.wasm`, "base64")}";\n`,
  );
  writeFileSync(`wasm/${domain}.inline.d.ts`, "export declare const WASM: string;\n");
}
