// Node starts one CommonJS file some 40 ms sooner than a tree of modules, which is much of a small run.
import { execFile } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { promisify } from "node:util";
import { build } from "esbuild";

/** The commands whose runs are so short that parsing their code matters, each with a run that visits most of it. */
const SAMPLES = [
  "route examples/chip.gr.gz --effort fast -o dist/node/sample.routes",
  "sta --lib examples/cells.lib --verilog examples/mac.v --sdc examples/mac.sdc",
];

/** Commander asks for child_process at once, which loads all of Node's networking, and then never uses it here. */
const lazyChildProcess = {
  name: "lazy-child-process",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^node:child_process$/ }, ({ importer, path }) =>
      /node_modules.commander/.test(importer) ? { path, namespace: "lazy" } : undefined,
    );
    onLoad({ filter: /./, namespace: "lazy" }, ({ path }) => ({
      contents: `exports.spawn = (...args) => require("${path}").spawn(...args);`,
    }));
  },
};

/** Paths are those of the working directory. */
export async function bundleCli() {
  const options = {
    absWorkingDir: process.cwd(),
    outdir: "dist/node",
    outExtension: { ".js": ".cjs" },
    bundle: true,
    external: ["highs"],
    plugins: [lazyChildProcess],
    platform: "node",
    target: "node20",
    minifyWhitespace: true,
    lineLimit: 200,
    supported: { "dynamic-import": false },
    define: { "import.meta.url": "bundleUrl" },
    banner: { js: '"use strict";\nconst bundleUrl = require("node:url").pathToFileURL(__filename);' },
  };
  const licence = `/* This file includes commander.\n\n${readFileSync("node_modules/commander/LICENSE", "utf8")}*/`;
  await build({ ...options, entryPoints: ["src/node/cli.ts"], footer: { js: licence } });
  await build({ ...options, entryPoints: ["src/node/worker.ts"] });
  for (const sample of SAMPLES) {
    const flags = ["--eval", 'require("./bin/bundle.cjs").record()', "--", ...sample.split(" ")];
    await promisify(execFile)(process.execPath, flags);
  }
  rmSync("dist/node/sample.routes");
}
