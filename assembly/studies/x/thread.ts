import { Box } from "../../core/box";
import { List } from "../../core/list";
import { SpanPool } from "../../core/span-pool";
import { Cursor } from "../../route/global/cursor";
import { Point } from "../../route/global/point";
import { Job, Pass } from "./job";
import { Tools } from "./tools";
import { TreeBuilder } from "./trees";

/** One thread's share of the passes. */
@final
@unmanaged
export class Thread {
  readonly pool: SpanPool = new SpanPool();
  private readonly trees: TreeBuilder;
  private readonly pins: List<Point> = new List<Point>();
  private lastTools: Tools | null = null;
  private readonly cursor: Cursor;
  private readonly area: Box = new Box();

  constructor(private readonly job: Job) {
    this.trees = new TreeBuilder(job.nets);
    this.cursor = new Cursor(job.schedule);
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
    const job = this.job;
    const cursor = this.cursor;
    if (!cursor.hold(job.cancelled.value !== 0)) return false;
    job.frameArea(cursor.region, this.area);
    for (let left = netCount; left > 0 && cursor.hasNets && !job.cancelled.value; left--) {
      const net = cursor.takeNet();
      if (job.isDue(net)) this.handle(net);
    }
    if (cursor.hasNets) return true;
    if (job.pass !== Pass.Prepare) job.searchSteps.add(this.tools.takeSteps());
    cursor.release();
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
}
