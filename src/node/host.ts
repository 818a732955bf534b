import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { constants, createGunzip, gunzipSync } from "node:zlib";
import type { Host } from "../runtime/host.js";

const WAIT_MS = 5;
const USUAL_TEXT_BYTES = 256 << 20;
/** Bundled by scripts/build.js. The path holds from the source tree too, where the tests run. */
const WORKER_URL = new URL("../../dist/node/worker.cjs", import.meta.url);

let spare: Worker | undefined;

function bootWorker(): Worker {
  // The caller's own flags, such as --input-type, may not suit a worker.
  return new Worker(WORKER_URL, { execArgv: [] });
}

/** Lets the next job's first worker start up while its input is being parsed. */
export function bootSpareWorker(): void {
  spare ??= bootWorker().on("error", () => {
    spare = undefined;
  });
  spare.unref();
}

export const nodeHost: Host = {
  maxThreads: Number.POSITIVE_INFINITY,
  cores: availableParallelism(),
  // Loading this module takes milliseconds, and few runs ask.
  heapBytes: () => createRequire(import.meta.url)("node:v8").getHeapStatistics().heap_size_limit,

  compile: async (url) => new WebAssembly.Module(readFileSync(url)),

  startWorker(invitation, onFailure) {
    const worker = spare ?? bootWorker();
    spare = undefined;
    worker.ref();
    worker.postMessage(invitation);
    worker.on("error", onFailure);
    worker.on("exit", () => onFailure(new Error("it stopped unexpectedly")));
    return { stop: async () => void (await worker.terminate()) };
  },

  waitForChange: (word, value) => void Atomics.wait(word, 0, value, WAIT_MS),

  yieldControl: () => setImmediate(),

  gunzip(bytes, limit) {
    const most = limit(bytes.length);
    const usual = inflate(bytes, Math.min(most, USUAL_TEXT_BYTES));
    if (usual || most <= USUAL_TEXT_BYTES) return usual;
    // Node has no synchronous stream, so ever longer starts must show that the whole is worth the memory.
    for (let length = 1 << 18; length < bytes.length; length *= 4)
      if (!inflate(bytes.subarray(0, length), limit(length), constants.Z_SYNC_FLUSH)) return undefined;
    return inflate(bytes, most);
  },

  async *gunzipStream(chunks) {
    const { pipeline } = await import("node:stream");
    // A failure anywhere in the pipeline comes out of its last stream.
    yield* pipeline(chunks, createGunzip({ chunkSize: 1 << 20 }), () => {});
  },
};

function inflate(bytes: Uint8Array, maxOutputLength: number, finishFlush?: number): Uint8Array | undefined {
  try {
    return gunzipSync(bytes, { maxOutputLength, finishFlush, chunkSize: 1 << 20 });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ERR_BUFFER_TOO_LARGE") return undefined;
    throw error;
  }
}
