// Globals belong to an instance, and each thread has its own.
import { Job } from "./job";
import { Thread } from "./thread";

export let job = changetype<Job>(0);
export let thread = changetype<Thread>(0);

export function join(jobAddress: usize): void {
  job = changetype<Job>(jobAddress);
  thread = new Thread(job);
}
