import { allocate } from "arena";
import { Job } from "./job";
import { Methods } from "./methods";
import { Workbench } from "./workbench";

const SLAB_BYTES: usize = 1 << 20;
/** Nets are claimed in batches, small enough that a job has about this many. */
const BATCHES = 4096;

/** One thread's share of a job. A net's tree depends only on the net and the settings. */
@final
@unmanaged
export class Thread {
  private readonly bench: Workbench;
  private readonly methods: Methods;
  private slab: usize = 0;
  private slabLeft: usize = 0;

  constructor(private readonly job: Job) {
    const bench = new Workbench(job.settings);
    this.bench = bench;
    this.methods = new Methods(bench);
  }

  /** Builds the trees of one batch. Returns false if none was left. */
  work(): bool {
    const job = this.job;
    if (job.claimed.value >= job.count) return false;
    const batch = 1 + job.count / BATCHES;
    const first = min(job.claimed.add(batch), job.count);
    const end = min(first + batch, job.count);
    for (let net = first; net < end; net++) {
      job.load(net, this.bench.net);
      this.methods.run();
      this.keepRecord(net);
    }
    if (job.finished.add(end - first) + end - first === job.count) {
      job.signal.add(1);
      atomic.notify(job.signal.address, i32.MAX_VALUE);
    }
    return true;
  }

  private keepRecord(net: i32): void {
    const record = this.methods.writer.record;
    const bytes = usize(record.length) * sizeof<f64>();
    if (bytes > this.slabLeft) {
      this.slabLeft = max(bytes, SLAB_BYTES);
      this.slab = allocate(this.slabLeft);
    }
    memory.copy(this.slab, record.addressOf(0), bytes);
    this.job.recordStarts[net] = i32(this.slab / sizeof<f64>());
    this.slab += bytes;
    this.slabLeft -= bytes;
  }
}
