// Runs the page's jobs. Each reads and writes the same files as its command does, which is why the bytes agree.
import { InputError } from "../index.js";

const JOBS = {
  route: async () => (await import("./route/job.js")).routeJob,
  tree: async () => (await import("./trees/job.js")).treeJob,
  maze: async () => (await import("./maze/job.js")).mazeJob,
  chip: async () => (await import("./chip/job.js")).chipJob,
};

export type Jobs = typeof JOBS;
export type Reply = { progress: unknown } | { result: unknown } | { error: string; isBadInput: boolean };

/** Smaller ones may be a module's constants, and cost nothing to copy. */
const LARGE_BUFFER_BYTES = 1 << 16;

function largeBuffersIn(value: unknown): ArrayBufferLike[] {
  if (ArrayBuffer.isView(value)) return value.buffer.byteLength < LARGE_BUFFER_BYTES ? [] : [value.buffer];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(largeBuffersIn) : [];
}

/** No job keeps what it hands over. */
const reply = (message: Reply): void => postMessage(message, { transfer: [...new Set(largeBuffersIn(message))] });

/** Without input, a job's code is only loaded. */
addEventListener("message", async ({ data }: MessageEvent<{ name: keyof Jobs; input?: never }>) => {
  try {
    const job = await JOBS[data.name]();
    if (data.input) reply({ result: await job(data.input, (progress) => reply({ progress })) });
  } catch (error) {
    reply({ error: error instanceof Error ? error.message : String(error), isBadInput: error instanceof InputError });
  }
});
