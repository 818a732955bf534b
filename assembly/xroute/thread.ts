import { catchUpWithGrowth } from "arena";
import { Box } from "../core/box";
import { List } from "../core/list";
import { NO_REGION } from "../core/region-queue";
import { SpanPool } from "../core/span-pool";
import { Point } from "../route/point";
import { Job, Pass } from "./job";
import { Tools } from "./tools";
import { TreeBuilder } from "./trees";

/** One thread's share of the passes: it claims a region, works through its nets, and claims the next. */
@final
@unmanaged
export class Thread {
  readonly pool: SpanPool = new SpanPool();
  private readonly trees: TreeBuilder;
  private readonly pins: List<Point> = new List<Point>();
  private lastTools: Tools | null = null;
  private place: i32 = NO_REGION;
  private readonly area: Box = new Box();
  private next: i32 = 0;
  private end: i32 = 0;

  constructor(private readonly job: Job) {
    this.trees = new TreeBuilder(job.nets);
  }

  /** For the grid in use. */
  get tools(): Tools {
    let tools = this.lastTools;
    if (!tools || tools.routes !== this.job.routes)
      tools = new Tools(this.job.planar, this.job.routes, this.trees, this.pool);
    this.lastTools = tools;
    return tools;
  }

  /** Works on at most `netCount` nets. Returns false if there was nothing to claim. */
  work(netCount: i32): bool {
    if (this.place === NO_REGION && !this.claim()) return false;
    const job = this.job;
    for (let left = netCount; left > 0 && this.next < this.end && !job.cancelled.value; left--) {
      const net = job.schedule.nets[this.next++];
      if (job.isDue(net)) this.handle(net);
    }
    if (this.next < this.end && !job.cancelled.value) return true;
    if (job.pass !== Pass.Prepare) job.searchSteps.add(this.tools.takeSteps());
    job.schedule.queue.finish(this.place);
    this.place = NO_REGION;
    return true;
  }

  private handle(net: i32): void {
    const job = this.job;
    const pass = job.pass;
    if (pass === Pass.Prepare) {
      job.nets.normalise(net, this.pins);
      job.bounds[net] = this.trees.boundOf(net);
    } else if (pass === Pass.Patterns) {
      this.tools.patterns.route(net);
    } else if (pass === Pass.AssignLayers) {
      this.tools.layers.assign(net);
    } else if (pass === Pass.Grow || pass === Pass.Regrow) {
      this.tools.grower.route(net, this.area, job.rules.margin);
    } else if (this.tools.rerouter.improve(net, this.area, job.rules)) {
      if (pass === Pass.Relieve) job.hasDetoured[net] = true;
    }
  }

  private claim(): bool {
    const schedule = this.job.schedule;
    this.place = schedule.queue.claim();
    if (this.place === NO_REGION) return false;
    catchUpWithGrowth();
    const region = schedule.queue.batch[this.place];
    this.job.frameArea(schedule.regions.boxes[region], this.area);
    this.next = schedule.firstNet[region];
    this.end = schedule.firstNet[region + 1];
    return true;
  }
}
