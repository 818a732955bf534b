// After the book chapter "SFB-ACO for Submicron VLSI Routing Optimization with Timing Constraints".
import { List } from "../core/list";
import { AntGroup } from "./ants";
import { greater } from "./geometry";
import { Limits } from "./limits";
import { RootedTree } from "./rooted";
import { Method } from "./settings";
import { Workbench } from "./workbench";

const MOST_COLONY_NODES = 20_000;
const GROUPS = 35;
/** The paper gives no value. This one measured best. */
const FIRST_SYNERGY: f64 = 4;
const EVAPORATION: f64 = 0.1;
/** What a group leaves on its tree in all, if that is as long as the tree of shortest paths. The paper's is 2 / 42. */
const DEPOSIT: f64 = 0.05;
/** With feedback, a tree leaves pheromone if no sink is later than this share of its limit beyond it. */
const MOST_BREACH: f64 = 0.5;
// Rates for a breach that is measured as a share of its limit.
const BREACH_DECAY: f64 = 5;
const RESTRAINT: f64 = 0.0027;
const ENCOURAGEMENT: f64 = 0.0015;

/**
 * Ant groups that build whole trees. The plain colony has neither synergy nor feedback. Accept-or-abandon has
 * synergy, and ignores every tree that breaks a limit. With feedback, such trees still count, and weaken the synergy.
 */
@final
@unmanaged
export class Colony {
  private readonly group: AntGroup;
  private readonly limits: Limits;
  private readonly flat: RootedTree = new RootedTree();
  private readonly deposits: List<f64> = new List<f64>();
  /** For each ant, the sum over a round of its slack in trees that met every limit. */
  private readonly slacks: List<f64> = new List<f64>();
  private readonly bestEdges: List<i32> = new List<i32>();
  private bestExcess: f64 = 0;
  private bestLength: f64 = 0;
  private referenceLength: f64 = 0;

  constructor(private readonly bench: Workbench) {
    this.group = new AntGroup(bench);
    this.limits = new Limits(bench);
  }

  build(): void {
    const bench = this.bench;
    if (!bench.buildGraph(Infinity, MOST_COLONY_NODES)) return;
    this.start();
    let lastMean = Infinity;
    for (let round = bench.settings.byEffort(15, 50, 200); round > 0; round--) {
      const mean = this.runRound();
      if (bench.settings.method === Method.SfbAco && mean > lastMean) this.encourage();
      lastMean = mean;
      bench.convergence.push(this.bestLength);
    }
    bench.forest.restore(this.bestEdges);
    bench.adoptForest();
  }

  /** The tree of shortest paths stands in until some group finishes. */
  private start(): void {
    const bench = this.bench;
    const group = this.group;
    group.homes.clear();
    for (let node = 1; node < bench.graph.nodes; node++) if (bench.forest.isPin[node]) group.homes.push(node);
    group.synergy.assign(
      bench.settings.method === Method.Aco ? 0 : group.homes.length * group.homes.length,
      FIRST_SYNERGY,
    );
    group.pheromone.assign(bench.graph.edges, 1);
    this.limits.limitDelays();
    bench.paths.layFromSource(bench.forest);
    this.bestEdges.copy(bench.forest.upEdges);
    this.bestLength = this.referenceLength = bench.forest.length();
    this.bestExcess = Infinity;
  }

  /** Returns the mean length of the round's trees. */
  private runRound(): f64 {
    const pheromone = this.group.pheromone;
    this.deposits.assign(pheromone.length, 0);
    this.slacks.assign(this.group.homes.length, 0);
    let total: f64 = 0;
    let trees = 0;
    for (let i = 0; i < GROUPS; i++) {
      if (!this.group.walk()) continue;
      total += this.judgeTree();
      trees++;
    }
    for (let edge = 0; edge < pheromone.length; edge++)
      pheromone[edge] = (1 - EVAPORATION) * pheromone[edge] + this.deposits[edge];
    return trees > 0 ? total / trees : Infinity;
  }

  private judgeTree(): f64 {
    const forest = this.bench.forest;
    forest.flatten(forest.source, this.flat);
    const length = this.flat.length();
    const excess = this.limits.excessOf(this.flat);
    if (excess < this.bestExcess || (excess === this.bestExcess && length < this.bestLength)) {
      this.bestExcess = excess;
      this.bestLength = length;
      this.bestEdges.copy(forest.upEdges);
    }
    const share = this.bench.settings.method === Method.SfbAco ? this.giveFeedback(excess === 0) : f64(excess === 0);
    for (let i = 1; i < this.flat.size; i++)
      this.deposits[forest.upEdges[this.flat.nodes[i]]] += (share * DEPOSIT * this.referenceLength) / length;
    return length;
  }

  /** Makes the other ants shun each late sink's trail. Returns the share of its pheromone that the tree leaves. */
  private giveFeedback(meetsLimits: bool): f64 {
    const ants = this.group.homes.length;
    let total: f64 = 0;
    let worst: f64 = 0;
    for (let i = 1; i < this.flat.size; i++) {
      const limit = this.limits.limits[this.flat.nodes[i]];
      if (limit === Infinity) continue;
      // The sinks are the graph's nodes from 1 on, in the ants' order.
      const ant = this.flat.nodes[i] - 1;
      const breach = this.limits.main.delays[i] / limit - 1;
      if (meetsLimits) this.slacks[ant] -= breach;
      for (let other = 0; breach > 0 && other < ants; other++)
        this.group.synergy[other * ants + ant] *= Math.exp(-RESTRAINT * breach);
      total += greater(0, breach);
      worst = greater(worst, breach);
    }
    return worst > MOST_BREACH ? 0 : Math.exp(-BREACH_DECAY * total);
  }

  /** When trees get longer, the ants with time to spare seek company more. */
  private encourage(): void {
    const ants = this.group.homes.length;
    for (let i = 0; i < ants * ants; i++) this.group.synergy[i] *= Math.exp(ENCOURAGEMENT * this.slacks[i / ants]);
  }
}
