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

const reply = (message: Reply): void => postMessage(message);

addEventListener("message", async ({ data }: MessageEvent<{ name: keyof Jobs; input: never }>) => {
  try {
    const job = await JOBS[data.name]();
    reply({ result: await job(data.input, (progress) => reply({ progress })) });
  } catch (error) {
    reply({ error: error instanceof Error ? error.message : String(error), isBadInput: error instanceof InputError });
  }
});
