// AssemblyScript on a thread of its own. It is kept from one kernel to the next, since a warm compiler takes a quarter
// of the time of a new one.
import { once } from "node:events";
import { existsSync } from "node:fs";
import { isMainThread, parentPort, Worker } from "node:worker_threads";

const TARGETS = {
  release: { output: "wasm", flags: ["--transform", "./scripts/assume-no-traps.js"] },
  debug: { output: "wasm/debug", flags: [] },
};

export class KernelCompiler {
  #thread;

  /** Paths are those of the working directory. */
  async compile({ folder, name }, target) {
    const { output, flags } = TARGETS[target];
    const files = [`${folder}/index.ts`, "--outFile", `${output}/${name}.wasm`];
    const ownConfig = `${folder}/asconfig.json`;
    if (existsSync(ownConfig)) files.push("--config", ownConfig);
    this.#thread ??= new Worker(new URL(import.meta.url));
    this.#thread.postMessage([...files, "--target", target, ...flags]);
    const [{ error, log }] = await once(this.#thread, "message");
    process.stderr.write(log);
    if (error) throw new Error(`the ${name} kernel does not compile: ${error}`);
  }

  async close() {
    await this.#thread?.terminate();
  }
}

if (!isMainThread) {
  const asc = await import("assemblyscript/asc");
  const { default: binaryen } = await import("assemblyscript/binaryen");
  parentPort.on("message", async (flags) => {
    // The setting is global, so that of a release build would reach the next debug build.
    binaryen.setTrapsNeverHappen(false);
    const { error, stderr } = await asc.main(flags);
    parentPort.postMessage({ error: error?.message, log: stderr.toString() });
  });
}
