import { currentHost, type WorkerHandle, type WorkerInvitation } from "./host.js";

/** What a kernel exports so that threads can share its passes. */
export interface PoolKernel {
  join(job: number): void;
  signalAddress(): number;
  work(items: number): boolean;
  isPassDone(): boolean;
}

/** Items between two looks at the clock. How work is sliced never changes its result. */
const SLICE = 32;
const YIELD_INTERVAL_MS = 25;

/**
 * The calling thread and its workers. Workers join whenever they have started, so nobody waits for them,
 * and the calling thread leaves the event loop room to run.
 */
export class WorkerPool {
  private readonly host = currentHost();
  private readonly workers: WorkerHandle[] = [];
  private readonly signal: Int32Array;
  private failure: Error | undefined;
  private leaving: Promise<unknown> | undefined;
  private nextYield = performance.now() + YIELD_INTERVAL_MS;

  constructor(
    private readonly kernel: PoolKernel,
    private readonly invitation: WorkerInvitation,
  ) {
    kernel.join(invitation.job);
    this.signal = new Int32Array(invitation.memory.buffer, kernel.signalAddress(), 1);
  }

  /** Starts workers until the pool has this many threads, or as many as the host allows. */
  growTo(threads: number): void {
    while (this.workers.length + 1 < Math.min(threads, this.host.maxThreads)) {
      const worker = this.host.startWorker(this.invitation, (error) => {
        this.failure ??= error;
      });
      this.workers.push(worker);
    }
  }

  /** Works on the current pass until it is done. `afterYield` runs whenever other code has had a turn. */
  async finishPass(afterYield: () => void): Promise<void> {
    const { kernel, host, signal } = this;
    do {
      const seen = Atomics.load(signal, 0);
      if (!kernel.work(SLICE) && !kernel.isPassDone()) await host.waitForChange(signal, seen);
      if (!this.shouldYield) continue;
      await this.yieldControl();
      afterYield();
    } while (!kernel.isPassDone());
  }

  get shouldYield(): boolean {
    return performance.now() >= this.nextYield;
  }

  /** Gives other code a turn. Throws if a worker has failed. */
  async yieldControl(): Promise<void> {
    await this.host.yieldControl();
    if (this.failure) throw new Error(`a worker failed: ${this.failure.message}`, { cause: this.failure });
    this.nextYield = performance.now() + YIELD_INTERVAL_MS;
  }

  async dismiss(): Promise<void> {
    this.leaving ??= Promise.all(this.workers.map((worker) => worker.stop()));
    await this.leaving;
  }
}
