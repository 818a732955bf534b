// Builds the playground's static site. Usage: node scripts/build-playground.js
import { fileURLToPath } from "node:url";
import { build } from "vite";
import { ROOT } from "./sources.js";

/** Writes dist/playground/. The kernels must be in wasm/ already. */
export async function buildPlayground() {
  await build({ configFile: fileURLToPath(new URL("src/web/playground/vite.config.js", ROOT)), logLevel: "warn" });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await buildPlayground();
