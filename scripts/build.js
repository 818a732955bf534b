// Compiles the kernels into wasm/ and the TypeScript into dist/.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { rmSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { markBuilt, ROOT } from "./sources.js";

const require = createRequire(import.meta.url);

async function run(script, ...flags) {
  const child = spawn(process.execPath, [require.resolve(script), ...flags], { cwd: ROOT, stdio: "inherit" });
  const [status] = await once(child, "exit");
  if (status !== 0) process.exit(1);
}

for (const folder of ["dist", "wasm"]) rmSync(new URL(folder, ROOT), { recursive: true, force: true });
const ASC = "assemblyscript/bin/asc.js";
await Promise.all([
  run(ASC, "--target", "release", "--transform", "./scripts/assume-no-traps.js"),
  run(ASC, "--target", "debug"),
]);
await run("typescript/bin/tsc");

// Node starts one CommonJS file some 40 ms sooner than a tree of modules, which is much of a small run.
await build({
  absWorkingDir: fileURLToPath(ROOT),
  entryPoints: ["src/node/cli.ts", "src/node/worker.ts"],
  outdir: "dist/node",
  outExtension: { ".js": ".cjs" },
  bundle: true,
  packages: "external",
  platform: "node",
  target: "node20",
  define: { "import.meta.url": "bundleUrl" },
  banner: { js: '"use strict";\nconst bundleUrl = require("node:url").pathToFileURL(__filename);' },
});
markBuilt();
