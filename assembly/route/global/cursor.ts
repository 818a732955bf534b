import { catchUpWithGrowth } from "arena";
import { Box } from "../../core/box";
import { NO_REGION } from "../../core/region-queue";
import { Schedule } from "./schedule";

/** One thread's place in a pass: it claims a region, takes its nets one by one, and releases it. */
@final
@unmanaged
export class Cursor {
  region: Box = new Box();
  private place: i32 = NO_REGION;
  private next: i32 = 0;
  private end: i32 = 0;

  constructor(private readonly schedule: Schedule) {}

  /** Keeps the region in hand, or claims one. Returns false if there is none to claim. */
  hold(isCancelled: bool): bool {
    if (this.place === NO_REGION && !this.claim()) return false;
    if (isCancelled) this.next = this.end;
    return true;
  }

  @inline
  get hasNets(): bool {
    return this.next < this.end;
  }

  @inline
  takeNet(): i32 {
    return this.schedule.nets[this.next++];
  }

  /** The net that many places after the next, or the region's last. */
  @inline
  peek(ahead: i32): i32 {
    return this.schedule.nets[min(this.next + ahead, this.end - 1)];
  }

  release(): void {
    this.schedule.queue.finish(this.place);
    this.place = NO_REGION;
  }

  private claim(): bool {
    const schedule = this.schedule;
    this.place = schedule.queue.claim();
    if (this.place === NO_REGION) return false;
    catchUpWithGrowth();
    const region = schedule.queue.batch[this.place];
    this.region = schedule.regions.boxes[region];
    this.next = schedule.firstNet[region];
    this.end = schedule.firstNet[region + 1];
    return true;
  }
}
