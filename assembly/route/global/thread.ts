import { List } from "../../core/list";
import { SpanPool } from "../../core/span-pool";
import { LengthBound } from "./bound";
import { Cursor } from "./cursor";
import { Job, Pass } from "./job";
import { Point } from "./point";
import { BoundedSearch } from "./published/bounded";
import { Tools } from "./tools";

const FETCHED_AT_ONCE = 16;

/** One thread's share of the passes. */
@final
@unmanaged
export class Thread {
  readonly pool: SpanPool = new SpanPool();
  private readonly bound: LengthBound;
  private readonly pins: List<Point> = new List<Point>();
  private tools: Tools | null = null;
  private bounded: BoundedSearch | null = null;
  private readonly cursor: Cursor;
  /** Never read: storing it keeps the loads of `fetchAhead` from being optimised away. */
  fetched: i32 = 0;

  constructor(readonly job: Job) {
    this.bound = new LengthBound(job.nets, job.stack);
    this.cursor = new Cursor(job.schedule);
  }

  /** Works on at most `netCount` nets. Returns false if there was nothing to claim. */
  work(netCount: i32): bool {
    const job = this.job;
    const cursor = this.cursor;
    if (!cursor.hold(job.cancelled.value !== 0)) return false;
    for (let done = 0; done < netCount && cursor.hasNets; done++) {
      if (done % FETCHED_AT_ONCE === 0 && job.pass !== Pass.Prepare && job.pass !== Pass.Wave) this.fetchAhead();
      const net = cursor.takeNet();
      if (job.pass === Pass.Prepare) this.prepare(net);
      else if (job.pass === Pass.Wave) this.search(net);
      else this.route(net, this.currentTools());
    }
    if (!cursor.hasNets) this.finish();
    return true;
  }

  /** WebAssembly has no prefetch, but loads that do not depend on each other wait for memory together. */
  private fetchAhead(): void {
    const job = this.job;
    const routes = job.pass === Pass.AssignLayers ? job.planar : job.routes;
    let sum = 0;
    for (let i = 0; i < FETCHED_AT_ONCE; i++) {
      const net = this.cursor.peek(i);
      sum += job.nets.pins[job.nets.firstPin(net)] + job.nets.rules[net] + job.bounds[net];
      sum += routes.current[net].length + routes.lengths[net];
    }
    this.fetched = sum;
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
    else if (job.pass === Pass.AssignLayers) this.lift(net, tools);
    else if (job.mayGain(net)) {
      const changed = tools.rerouter.improve(net, this.cursor.region);
      if (changed && job.pass === Pass.Relieve) job.hasDetoured[net] = true;
    }
  }

  private lift(net: i32, tools: Tools): void {
    tools.layers.assign(net);
    this.job.planar.discard(net, this.pool);
  }

  private finish(): void {
    const tools = this.tools;
    if (tools) {
      this.job.searchSteps.add(tools.rerouter.search.steps);
      tools.rerouter.search.steps = 0;
    }
    this.cursor.release();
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
