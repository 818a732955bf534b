// The tree builder's boundary with TypeScript. Arguments of type usize are spans that the caller has filled.
import { catchUpWithGrowth } from "arena";
import { Span } from "../core/span";
import { Job } from "./job";
import { Settings } from "./settings";
import { Thread } from "./thread";

export { allocateSpan } from "../core/span";
export { Fault, Method } from "./settings";

// Globals belong to an instance, and each thread has its own.
let job = changetype<Job>(0);
let thread = changetype<Thread>(0);

export function createJob(
  settings: usize,
  firstPin: usize,
  pins: usize,
  firstObstacle: usize,
  firstCorner: usize,
  corners: usize,
  loads: usize,
  delayLimits: usize,
  driverResistances: usize,
): usize {
  const created = new Job(
    new Settings(changetype<Span<f64>>(settings)),
    changetype<Span<i32>>(firstPin),
    changetype<Span<f64>>(pins),
    changetype<Span<i32>>(firstObstacle),
    changetype<Span<i32>>(firstCorner),
    changetype<Span<f64>>(corners),
    changetype<Span<f64>>(loads),
    changetype<Span<f64>>(delayLimits),
    changetype<Span<f64>>(driverResistances),
  );
  return changetype<usize>(created);
}

export function join(jobAddress: usize): void {
  job = changetype<Job>(jobAddress);
  thread = new Thread(job);
}

export function signalAddress(): usize {
  return job.signal.address;
}

/** One net can take seconds, so the job sets the size of a batch and the caller's is not used. */
export function work(_items: i32): bool {
  return thread.work();
}

export function finishedNets(): i32 {
  return job.finished.value;
}

export function isPassDone(): bool {
  return job.finished.value === job.count;
}

export function recordStarts(): usize {
  catchUpWithGrowth();
  return changetype<usize>(job.recordStarts);
}
