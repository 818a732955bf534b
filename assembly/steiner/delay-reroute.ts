// Chang, Huang, Lin and Hsieh, "Timing-Driven X-Architecture Routing Tree Construction Among Rectangular and
// Non-Rectangular Obstacles".
import { List } from "../core/list";
import { Limits } from "./limits";
import { Regrafter } from "./regraft";
import { ShortestTree } from "./shortest";
import { MOST_GRAPH_NODES, Workbench } from "./workbench";

/** How many of the stretches above a slow sink are tried as the place to split, spread along its path. */
const SPLITS_TRIED = 8;
/** In choosing where to merge, a share of the delay counts as this share of the length. */
const DELAY_WEIGHT: f64 = 0.2;

/** Starts from a spanning tree. For each sink over its threshold, it splits the tree and merges it nearer the source. */
@final
@unmanaged
export class DelayRerouter {
  private readonly regrafter: Regrafter;
  private readonly limits: Limits;
  private readonly isRerouted: List<bool> = new List<bool>();
  private readonly path: List<i32> = new List<i32>();

  constructor(
    private readonly bench: Workbench,
    private readonly shortest: ShortestTree,
  ) {
    const regrafter = new Regrafter(bench);
    const limits = new Limits(bench);
    regrafter.limits.push(limits);
    regrafter.terms.penalty = DELAY_WEIGHT;
    regrafter.terms.burden = DELAY_WEIGHT;
    this.regrafter = regrafter;
    this.limits = limits;
  }

  build(): void {
    const bench = this.bench;
    if (!bench.buildGraph(this.shortest.reach(), MOST_GRAPH_NODES)) return;
    bench.bridges.joinTrees();
    bench.convergence.push(bench.forest.length());
    this.setThresholds();
    this.isRerouted.assign(bench.graph.nodes, false);
    for (let sink = this.slowestSink(); sink >= 0; sink = this.slowestSink()) {
      this.isRerouted[sink] = true;
      if (this.reroute(sink)) bench.convergence.push(bench.forest.length());
    }
    bench.adoptForest();
  }

  /** Without limits of their own, all sinks get a share of the first tree's worst delay. */
  private setThresholds(): void {
    const bench = this.bench;
    const limits = this.limits;
    limits.limitDelays();
    this.regrafter.evaluate();
    limits.weighAgainstLength(this.regrafter.main);
    if (bench.net.hasDelayLimits) return;
    const worst = limits.worstDelay(this.regrafter.main);
    for (let pin = 1; pin < bench.net.size; pin++)
      limits.limits[bench.graph.pinNodes[pin]] = bench.settings.delayRatio * worst;
  }

  /** The sink furthest over its threshold that has not had its turn, or -1. */
  private slowestSink(): i32 {
    const main = this.regrafter.main;
    this.regrafter.evaluate();
    let slowest = -1;
    let most: f64 = 0;
    for (let i = 1; i < main.size; i++) {
      const excess = this.limits.main.delays[i] - this.limits.limits[main.nodes[i]];
      if (excess <= most || this.isRerouted[main.nodes[i]]) continue;
      most = excess;
      slowest = main.nodes[i];
    }
    return slowest;
  }

  /** Keeps the first split that lowers the excess without raising the worst delay, starting near the source. */
  private reroute(sink: i32): bool {
    const forest = this.bench.forest;
    const regrafter = this.regrafter;
    const excess = regrafter.evaluate();
    const worst = this.limits.worstDelay(regrafter.main);
    this.path.clear();
    for (let node = sink; node !== forest.source; node = forest.parentOf(node))
      if (forest.isKey(node)) this.path.push(node);
    const splits = min(this.path.length, SPLITS_TRIED);
    for (let split = splits - 1; split >= 0; split--) {
      const top = this.path[(split * this.path.length) / splits];
      forest.checkpoint();
      forest.cutAbove(top);
      if (regrafter.graft(top) && regrafter.evaluate() < excess && this.limits.worstDelay(regrafter.main) <= worst)
        return true;
      forest.undo();
    }
    return false;
  }
}
