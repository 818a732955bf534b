import { catchUpWithGrowth } from "arena";
import { List } from "../core/list";
import { NO_REGION } from "../core/region-queue";
import { SpanPool } from "../core/span-pool";
import { LengthBound } from "../route/bound";
import { Pass } from "../route/job";
import { Point } from "../route/point";
import { PowerJob } from "./job";
import { PowerTools } from "./tools";

/** One thread's share of the passes, region by region, as the router's own `Thread` takes them. */
@final
@unmanaged
export class PowerThread {
  readonly pool: SpanPool = new SpanPool();
  private readonly bound: LengthBound;
  private readonly pins: List<Point> = new List<Point>();
  private tools: PowerTools | null = null;
  /** The region's place in the queue, and how many of its nets are done. */
  private place: i32 = NO_REGION;
  private done: i32 = 0;

  constructor(private readonly job: PowerJob) {
    this.bound = new LengthBound(job.routing.nets, job.routing.stack);
  }

  /** Works on at most `netCount` nets. Returns false if there was nothing to claim. */
  work(netCount: i32): bool {
    const routing = this.job.routing;
    const schedule = routing.schedule;
    if (this.place === NO_REGION) {
      this.place = schedule.queue.claim();
      this.done = 0;
      if (this.place === NO_REGION) return false;
      catchUpWithGrowth();
    }
    const region = schedule.queue.batch[this.place];
    const first = schedule.firstNet[region];
    const size = routing.cancelled.value ? 0 : schedule.firstNet[region + 1] - first;
    for (const stop = min(size, this.done + netCount); this.done < stop; this.done++) {
      const net = schedule.nets[first + this.done];
      if (routing.pass === Pass.Prepare) this.prepare(net);
      else this.currentTools().route(net, schedule.regions.boxes[region]);
    }
    if (this.done < size) return true;
    const tools = this.tools;
    if (tools) routing.searchSteps.add(tools.takeSteps());
    schedule.queue.finish(this.place);
    this.place = NO_REGION;
    return true;
  }

  private prepare(net: i32): void {
    this.job.routing.nets.normalise(net, this.pins);
    this.job.routing.bounds[net] = this.bound.of(net);
  }

  private currentTools(): PowerTools {
    const tools = this.tools;
    if (tools && tools.plain.routes === this.job.routing.routes) return tools;
    const fresh = new PowerTools(this.job, this.pool);
    this.tools = fresh;
    return fresh;
  }
}
