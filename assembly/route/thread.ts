import { catchUpWithGrowth } from "arena";
import { Box } from "../core/box";
import { List } from "../core/list";
import { NO_REGION } from "../core/region-queue";
import { SpanPool } from "../core/span-pool";
import { LengthBound } from "./bound";
import { Job, Pass } from "./job";
import { Point } from "./point";
import { BoundedSearch } from "./published/bounded";
import { Tools } from "./tools";

/** One thread's share of the passes: it claims a region, works through its nets, and claims the next. */
@final
@unmanaged
export class Thread {
  readonly pool: SpanPool = new SpanPool();
  private readonly bound: LengthBound;
  private readonly pins: List<Point> = new List<Point>();
  private tools: Tools | null = null;
  private bounded: BoundedSearch | null = null;
  private place: i32 = NO_REGION;
  private region: Box = new Box();
  private next: i32 = 0;
  private end: i32 = 0;

  constructor(readonly job: Job) {
    this.bound = new LengthBound(job.nets, job.stack);
  }

  /** Works on at most `netCount` nets. Returns false if there was nothing to claim. */
  work(netCount: i32): bool {
    if (this.place === NO_REGION && !this.claim()) return false;
    const job = this.job;
    if (job.cancelled.value) this.next = this.end;
    for (const stop = min(this.end, this.next + netCount); this.next < stop; this.next++) {
      const net = job.schedule.nets[this.next];
      if (job.pass === Pass.Prepare) this.prepare(net);
      else if (job.pass === Pass.Wave) this.search(net);
      else this.route(net, this.currentTools());
    }
    if (this.next === this.end) this.finish();
    return true;
  }

  private prepare(net: i32): void {
    this.job.nets.normalise(net, this.pins);
    this.job.bounds[net] = this.bound.of(net);
    this.job.wireBounds[net] = this.bound.wire;
  }

  private search(task: i32): void {
    let search = this.bounded;
    if (!search) this.bounded = search = new BoundedSearch(this.job.planar.grid);
    this.job.wave.search(task, search);
    this.job.searchSteps.add(search.steps);
    search.steps = 0;
  }

  private route(net: i32, tools: Tools): void {
    const job = this.job;
    if (job.pass === Pass.Patterns) tools.patterns.route(net);
    else if (job.pass === Pass.AssignLayers) tools.layers.assign(net);
    else if (job.mayGain(net)) {
      const changed = tools.rerouter.improve(net, this.region);
      if (changed && job.pass === Pass.Relieve) job.hasDetoured[net] = true;
    }
  }

  private claim(): bool {
    const schedule = this.job.schedule;
    this.place = schedule.queue.claim();
    if (this.place === NO_REGION) return false;
    catchUpWithGrowth();
    const region = schedule.queue.batch[this.place];
    this.region = schedule.regions.boxes[region];
    this.next = schedule.firstNet[region];
    this.end = schedule.firstNet[region + 1];
    return true;
  }

  private finish(): void {
    const tools = this.tools;
    if (tools) {
      this.job.searchSteps.add(tools.rerouter.search.steps);
      tools.rerouter.search.steps = 0;
    }
    this.job.schedule.queue.finish(this.place);
    this.place = NO_REGION;
  }

  @inline
  private currentTools(): Tools {
    let tools = this.tools;
    if (!tools || tools.routes !== this.job.routes) {
      tools = new Tools(this.job.planar, this.job.routes, this.job.rules, this.pool);
      this.tools = tools;
    }
    return tools;
  }
}
