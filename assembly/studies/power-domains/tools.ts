import { Box } from "../../core/box";
import { List } from "../../core/list";
import { SpanPool } from "../../core/span-pool";
import { NetEditor } from "../../route/global/editor";
import { Pass } from "../../route/global/job";
import { Edge } from "../../route/global/point";
import { Tools } from "../../route/global/tools";
import { PowerJob } from "./job";
import { Branches, Rewirer } from "./rewirer";
import { DomainTreeRouter } from "./spanning";
import { Supply } from "./supply";

/** A step of the label search takes about this many of the plain one's, in which negotiation counts its limits. */
const LABEL_STEP = 8;

/** One thread's algorithms for one grid: the router's own, and those that take over where a power rule is at stake. */
@final
@unmanaged
export class PowerTools {
  readonly plain: Tools;
  private readonly rewirer: Rewirer;
  private readonly supply: Supply;
  private readonly trees: DomainTreeRouter;
  private readonly oldRoute: List<Edge> = new List<Edge>();

  constructor(
    private readonly job: PowerJob,
    private readonly pool: SpanPool,
  ) {
    const routing = job.routing;
    const editor = new NetEditor(routing.routes, pool);
    const supply = new Supply(job.domains, job.drivers, routing.routes);
    this.plain = new Tools(routing.planar, routing.routes, routing.rules, pool);
    this.supply = supply;
    this.trees = new DomainTreeRouter(editor, supply);
    this.rewirer = new Rewirer(editor, supply, routing.rules, job.isPublished);
  }

  /** Does the pass's work on a net, within a region. */
  route(net: i32, region: Box): void {
    const job = this.job;
    const pass = job.routing.pass;
    this.supply.load(net);
    if (job.isLegalising) this.legalise(net, region);
    else if (pass === Pass.Patterns || pass === Pass.AssignLayers) this.routeAfresh(net);
    else if (this.improve(net, region) && pass === Pass.Relieve) job.routing.hasDetoured[net] = true;
  }

  /** The steps of search since the last call. */
  takeSteps(): i64 {
    const steps = this.plain.rerouter.search.steps + LABEL_STEP * this.rewirer.search.steps;
    this.plain.rerouter.search.steps = 0;
    this.rewirer.search.steps = 0;
    return steps;
  }

  private routeAfresh(net: i32): void {
    if (this.job.routing.pass === Pass.AssignLayers) this.plain.layers.assign(net);
    else if (this.job.isPublished) this.trees.route(net);
    else this.plain.patterns.route(net);
    if (this.supply.isFree) return;
    this.rewirer.inspect(net);
    this.record(net);
  }

  private legalise(net: i32, region: Box): void {
    const job = this.job;
    const before = job.standings.excess[net];
    if (this.rewire(net, Branches.Faulty, region)) job.routing.hasDetoured[net] = true;
    job.isHopeless[net] = job.searchesWholeChip && job.standings.excess[net] === before;
  }

  /** The plain maze search is far faster, so it goes first. If the net is the worse for it, its work is undone. */
  private improve(net: i32, region: Box): bool {
    const job = this.job;
    const onlyOverflow = job.routing.rules.onlyOverflow;
    const maySaveShifters = !onlyOverflow && job.standings.shifters[net] > this.supply.fewestShifters;
    const branches = onlyOverflow ? Branches.Overflowing : Branches.All;
    if (maySaveShifters) return this.rewire(net, branches, region);
    if (!job.routing.mayGain(net)) return false;
    if (this.supply.isFree) return this.plain.rerouter.improve(net, region);

    const routes = this.plain.routes;
    const route = routes.current[net];
    this.oldRoute.resize(route.length);
    for (let i = 0; i < route.length; i++) this.oldRoute[i] = route[i];
    if (!this.plain.rerouter.improve(net, region)) return false;
    this.rewirer.inspect(net);
    const signal = this.rewirer.whole;
    if (signal.excess <= job.standings.excess[net] && signal.shifters <= job.standings.shifters[net]) {
      this.record(net);
      return true;
    }
    routes.charge(net, -1);
    routes.store(net, this.oldRoute, this.pool);
    routes.charge(net, 1);
    return this.rewire(net, branches, region);
  }

  private rewire(net: i32, branches: Branches, region: Box): bool {
    const changed = this.rewirer.rewire(net, branches, region);
    this.record(net);
    return changed;
  }

  private record(net: i32): void {
    this.job.standings.excess[net] = this.rewirer.whole.excess;
    this.job.standings.shifters[net] = this.rewirer.whole.shifters;
  }
}
