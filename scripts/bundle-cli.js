// Node starts one CommonJS file some 40 ms sooner than a tree of modules, which is much of a small run.
import { execFile } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { promisify } from "node:util";
import { build } from "esbuild";

const BUNDLE = "dist/node/cli.cjs";

/** The commands whose runs are so short that parsing their code matters, each with a run that visits most of it. */
const SAMPLES = [
  "route examples/chip.gr.gz --effort fast -o dist/node/sample.routes",
  "sta --lib examples/cells.lib --verilog examples/mac.v --sdc examples/mac.sdc",
];

/** Paths are those of the working directory. */
export async function bundleCli() {
  const options = {
    absWorkingDir: process.cwd(),
    outdir: "dist/node",
    outExtension: { ".js": ".cjs" },
    bundle: true,
    external: ["highs"],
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
  // esbuild leaves a few wide characters in patterns and templates, and even one makes the whole file slower to read.
  const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  writeFileSync(BUNDLE, readFileSync(BUNDLE, "utf8").replace(/[\x80-\uffff]/g, escaped));
  for (const sample of SAMPLES) {
    const flags = ["--eval", 'require("./bin/bundle.cjs").record()', "--", ...sample.split(" ")];
    await promisify(execFile)(process.execPath, flags);
  }
  rmSync("dist/node/sample.routes");
}
