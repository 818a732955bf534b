// Node starts CommonJS chunks some 40 ms sooner than a tree of modules, which is much of a small run.
import { execFile } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { promisify } from "node:util";
import { build } from "rolldown";

/** The commands whose runs are so short that parsing their code matters, each with a run that visits most of it. */
const SAMPLES = [
  "route examples/chip.gr.gz -o dist/cli/sample.routes",
  "sta --lib examples/cells.lib --verilog examples/mac.v --sdc examples/mac.sdc",
];

/** A loader names its kernel from its own place in src/. The bundles are all two folders deep. */
const kernelPaths = {
  name: "kernel-paths",
  renderChunk: (code) => code.replace(/"(\.\.\/)+(wasm\/[\w-]+\.wasm)"/g, '"../../$2"'),
};

/** Paths are those of the working directory. */
export async function bundleCli() {
  const options = {
    platform: "node",
    external: ["highs"],
    plugins: [kernelPaths],
    checks: { ineffectiveDynamicImport: false },
  };
  const output = { format: "cjs", strict: true, dynamicImportInCjs: false, minify: { compress: false, mangle: false } };
  const licence = `/*! This file includes commander.\n\n${readFileSync("node_modules/commander/LICENSE", "utf8")}*/`;
  await build({
    ...options,
    input: "src/node/cli.ts",
    output: {
      ...output,
      dir: "dist/cli",
      entryFileNames: "main.cjs",
      chunkFileNames: "[name].cjs",
      postFooter: ({ isEntry }) => (isEntry ? licence : ""),
    },
  });
  await build({ ...options, input: "src/node/worker.ts", output: { ...output, file: "dist/node/worker.cjs" } });
  for (const sample of SAMPLES) {
    const flags = ["--eval", 'require("./bin/bundle.cjs").record()', "--", ...sample.split(" ")];
    await promisify(execFile)(process.execPath, flags);
  }
  rmSync("dist/cli/sample.routes");
}
