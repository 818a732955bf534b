// The page's end of a worker that runs jobs.
import { InputError } from "../../base/errors.js";
import type { Jobs, Reply } from "./worker.js";

type Job<Name extends keyof Jobs> = Awaited<ReturnType<Jobs[Name]>>;
type InputOf<Name extends keyof Jobs> = Parameters<Job<Name>>[0];
type ResultOf<Name extends keyof Jobs> = Awaited<ReturnType<Job<Name>>>;
type ProgressOf<Name extends keyof Jobs> = Parameters<Job<Name>>[1] extends (progress: infer Progress) => void
  ? Progress
  : never;

/** A job that is no longer wanted has this long to end by itself, which saves starting another worker. */
const GRACE_MS = 200;

export class JobRunner {
  private worker: Worker | undefined;

  /** Has a job ready before it is called. Should that fail, the call starts afresh. */
  prepare(name: keyof Jobs): void {
    const worker = this.start();
    worker.onerror = worker.onmessage = () => this.stop();
    worker.postMessage({ name });
  }

  /** One call at a time. An aborted job is ended with its worker, whatever it is doing. */
  call<Name extends keyof Jobs>(
    name: Name,
    input: InputOf<Name>,
    signal: AbortSignal,
    onProgress?: (progress: ProgressOf<Name>) => void,
  ): Promise<ResultOf<Name>> {
    signal.throwIfAborted();
    const worker = this.start();
    const { promise, resolve, reject } = Promise.withResolvers<ResultOf<Name>>();
    const giveUp = (reason: unknown): void => {
      this.stop();
      reject(reason);
    };
    let timer: number | undefined;
    const onAbort = (): void => {
      timer = window.setTimeout(giveUp, GRACE_MS, signal.reason);
    };
    signal.addEventListener("abort", onAbort);
    worker.onerror = ({ message }) => giveUp(new Error(message || "the engine could not be loaded"));
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if ("progress" in data) onProgress?.(data.progress as ProgressOf<Name>);
      else if ("result" in data) resolve(data.result as ResultOf<Name>);
      else if (data.isBadInput) reject(new InputError(data.error));
      // A worker remembers a module that it failed to load, and a new one tries again.
      else giveUp(new Error(data.error));
    };
    worker.postMessage({ name, input });
    return promise.finally(() => {
      signal.removeEventListener("abort", onAbort);
      clearTimeout(timer);
    });
  }

  private start(): Worker {
    this.worker ??= new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    return this.worker;
  }

  private stop(): void {
    this.worker?.terminate();
    this.worker = undefined;
  }
}
