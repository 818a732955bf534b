import { List } from "../../core/list";
import { SpanPool } from "../../core/span-pool";
import { LengthBound } from "../../route/global/bound";
import { Cursor } from "../../route/global/cursor";
import { Pass } from "../../route/global/job";
import { Point } from "../../route/global/point";
import { PowerJob } from "./job";
import { PowerTools } from "./tools";

/** One thread's share of the passes. */
@final
@unmanaged
export class PowerThread {
  readonly pool: SpanPool = new SpanPool();
  private readonly bound: LengthBound;
  private readonly pins: List<Point> = new List<Point>();
  private tools: PowerTools | null = null;
  private readonly cursor: Cursor;

  constructor(private readonly job: PowerJob) {
    this.bound = new LengthBound(job.routing.nets, job.routing.stack);
    this.cursor = new Cursor(job.routing.schedule);
  }

  /** Works on at most `netCount` nets. Returns false if there was nothing to claim. */
  work(netCount: i32): bool {
    const routing = this.job.routing;
    const cursor = this.cursor;
    if (!cursor.hold(routing.cancelled.value !== 0)) return false;
    for (let left = netCount; left > 0 && cursor.hasNets; left--) {
      if (routing.pass === Pass.Prepare) this.prepare(cursor.takeNet());
      else this.currentTools().route(cursor.takeNet(), cursor.region);
    }
    if (cursor.hasNets) return true;
    const tools = this.tools;
    if (tools) routing.searchSteps.add(tools.takeSteps());
    cursor.release();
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
