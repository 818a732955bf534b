import { Gunzip } from "fflate";
import { concatenate } from "../base/arrays.js";
import type { Host } from "../runtime/host.js";

const WAIT_MS = 5;
/** Deflate expands at most about a thousandfold, so a slice of this size cannot overshoot the limit by much. */
const GUNZIP_SLICE = 1 << 16;

/** A message, because nested timers are slowed to 4 ms, and to a second in a hidden tab. */
function yieldControl(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

export const webHost: Host = {
  // Only a cross-origin isolated page may hand its memory to workers.
  maxThreads: globalThis.crossOriginIsolated ? Number.POSITIVE_INFINITY : 1,
  cores: globalThis.navigator?.hardwareConcurrency ?? 1,
  // Browsers do not say, and none allows more.
  heapBytes: () => 2 ** 32,

  async compile(url) {
    const response = await fetch(url);
    if (!response.ok) throw new Error(`could not load ${url}: status ${response.status}`);
    return WebAssembly.compile(await response.arrayBuffer());
  },

  startWorker(invitation, onFailure) {
    const worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
    worker.onerror = (event) => onFailure(new Error(event.message ?? "its script could not be loaded"));
    worker.postMessage(invitation);
    return { stop: async () => worker.terminate() };
  },

  waitForChange(word, value) {
    return Atomics.waitAsync ? Promise.resolve(Atomics.waitAsync(word, 0, value, WAIT_MS).value) : yieldControl();
  },

  yieldControl,

  gunzip(bytes, limit) {
    const chunks: Uint8Array[] = [];
    let length = 0;
    const stream = new Gunzip((chunk) => {
      chunks.push(chunk);
      length += chunk.length;
    });
    for (let at = 0; at < bytes.length; at += GUNZIP_SLICE) {
      stream.push(bytes.subarray(at, at + GUNZIP_SLICE), at + GUNZIP_SLICE >= bytes.length);
      if (length > limit(Math.min(at + GUNZIP_SLICE, bytes.length))) return undefined;
    }
    return concatenate(chunks);
  },

  async *gunzipStream(chunks) {
    const plain: Uint8Array[] = [];
    const stream = new Gunzip((chunk) => plain.push(chunk));
    for await (const bytes of chunks) {
      for (let at = 0; at < bytes.length; at += GUNZIP_SLICE) {
        stream.push(bytes.subarray(at, at + GUNZIP_SLICE));
        yield* plain.splice(0);
      }
    }
    stream.push(new Uint8Array(), true);
    yield* plain;
  },
};
