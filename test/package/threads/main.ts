import { work } from "./job.js";

function workInWorker(files: Parameters<typeof work>[0]): Promise<unknown> {
  const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  worker.postMessage(files);
  return new Promise((resolve, reject) => {
    worker.onmessage = (event) => resolve(event.data);
    worker.onerror = (event) => reject(new Error(event.message));
  });
}

Object.assign(window, { work, workInWorker });
