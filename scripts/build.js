// Compiles the kernels that have changed into wasm/, and the library, the CLI and the playground into dist/.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { rmSync } from "node:fs";
import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { buildPlayground } from "./build-playground.js";
import { bundleCli } from "./bundle-cli.js";
import { inlineKernel } from "./inline-kernel.js";
import { KernelCompiler } from "./kernel-compiler.js";
import { findKernels, kernelStamp, projectStamp, ROOT } from "./sources.js";

/** Each compiler spends seconds on warming up, so more would only take memory. */
const MOST_LANES = 4;

async function node(flags) {
  const child = spawn(process.execPath, flags, { stdio: ["ignore", "inherit", "inherit"] });
  const [status] = await once(child, "exit");
  if (status !== 0) throw new Error(`node ${flags.join(" ")} failed`);
}

/** Checking is left to `npm run typecheck`, since it takes longer than all the rest of this. */
async function emitLibrary() {
  await node([createRequire(import.meta.url).resolve("typescript/bin/tsc"), "--noCheck"]);
  await node(["scripts/prune-declarations.js"]);
}

/** Starts the jobs in order, each as soon as a lane is free, and gives it that lane's compiler. */
async function runJobs(jobs, compilers) {
  const lane = async (compiler) => {
    while (jobs.length > 0) await jobs.shift()(compiler);
  };
  await Promise.all(compilers.map(lane));
}

/** Largest first. */
function staleKernels() {
  return findKernels()
    .map((kernel) => ({ ...kernel, stamp: kernelStamp(kernel) }))
    .filter(({ stamp }) => !stamp.isCurrent)
    .sort((a, b) => b.stamp.bytes - a.stamp.bytes);
}

async function buildAll(kernels) {
  const compiling = (target) => kernels.map((kernel) => (compiler) => compiler.compile(kernel, target));
  const compilers = Array.from({ length: Math.min(availableParallelism(), MOST_LANES) }, () => new KernelCompiler());

  for (const { stamp } of kernels) stamp.erase();
  rmSync("dist", { recursive: true, force: true });
  // All the rest needs the release kernels, and only the tests need the debug ones.
  await runJobs(compiling("release"), compilers);
  for (const { name } of kernels) inlineKernel(name);
  await runJobs([emitLibrary, ...compiling("debug"), buildPlayground, bundleCli], compilers);
  await Promise.all(compilers.map((compiler) => compiler.close()));
  for (const { stamp } of kernels) stamp.write();
}

process.chdir(fileURLToPath(ROOT));
const [project, kernels] = [projectStamp(), staleKernels()];
if (!project.isCurrent || kernels.length > 0) {
  console.error("Building");
  await buildAll(kernels).catch((error) => {
    console.error(error.message);
    process.exit(1);
  });
  project.write();
}
