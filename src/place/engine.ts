import { instantiate } from "../../wasm/place.js";
import { currentHost } from "../runtime/host.js";
import { compileOnce, createMemory, Spans } from "../runtime/kernel.js";
import { type StageTime, timeStage } from "../runtime/stopwatch.js";
import { WorkerPool } from "../runtime/worker-pool.js";
import type { PlaceSettings } from "./options.js";
import type { PlaceIteration } from "./results.js";

export type Kernel = Awaited<ReturnType<typeof instantiate>>;

/** Where each stage starts and ends on the progress bar. */
const SHARES = {
  clusters: [0, 0.15],
  global: [0.15, 0.6],
  legal: [0.6, 0.6],
  detailed: [0.6, 0.9],
  spares: [0.9, 1],
};
const YIELD_INTERVAL_MS = 25;

/** The kernels and their threads for one run, with its record. */
export class PlacementEngine {
  readonly history: PlaceIteration[] = [];
  readonly times: StageTime[] = [];
  private fraction = 0;
  private nextYield = 0;

  constructor(
    readonly kernel: Kernel,
    readonly spans: Spans,
    private readonly pool: WorkerPool,
    readonly settings: PlaceSettings,
  ) {}

  /** Runs a pass of global placement on every thread. */
  pass(name: keyof Kernel["Pass"] & string, first = 0, second = 0): Promise<void> {
    this.kernel.openPass(this.kernel.Pass[name], first, second);
    return this.pool.finishPass(() => this.settings.signal?.throwIfAborted());
  }

  total(name: keyof Kernel["Sum"] & string): number {
    return this.kernel.total(this.kernel.Sum[name]);
  }

  /** Gives other code a turn now and then, during work that is not done in passes. */
  async yieldControl(): Promise<void> {
    if (performance.now() < this.nextYield) return;
    await currentHost().yieldControl();
    this.settings.signal?.throwIfAborted();
    this.nextYield = performance.now() + YIELD_INTERVAL_MS;
  }

  /** `done` is how far its stage has come, from 0 to 1. */
  record(iteration: PlaceIteration, done: number): void {
    const [from, to] = SHARES[iteration.stage];
    this.history.push(iteration);
    this.fraction = Math.max(this.fraction, from + (to - from) * Math.min(done, 1));
    this.settings.onProgress?.({ ...iteration, fraction: this.fraction });
  }

  timed<T>(stage: string, work: () => T | Promise<T>): Promise<T> {
    return timeStage(this.times, stage, work);
  }
}

export async function withEngine<T>(
  settings: PlaceSettings,
  work: (engine: PlacementEngine) => Promise<T>,
): Promise<T> {
  settings.signal?.throwIfAborted();
  const module = await compileOnce(new URL("../../wasm/place.wasm", import.meta.url));
  const memory = createMemory();
  const kernel = await instantiate(module, { env: { memory } });
  const job = kernel.createJob(Math.min(settings.threads, currentHost().maxThreads));
  const pool = new WorkerPool(kernel, { module, memory, job });
  try {
    pool.growTo(settings.threads);
    return await work(new PlacementEngine(kernel, new Spans(kernel, memory), pool, settings));
  } finally {
    await pool.dismiss();
  }
}
