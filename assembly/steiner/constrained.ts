import { List } from "../core/list";
import { randomFraction } from "../core/random";
import { Forest } from "./forest";
import { greater } from "./geometry";
import { Limits } from "./limits";
import { LIMIT_SLACK } from "./measure";
import { Regrafter } from "./regraft";
import { ShortestTree } from "./shortest";
import { MOST_GRAPH_NODES, Workbench } from "./workbench";

const MOST_CUTS = 5;
/** Shallow trees have long trunks, so they need longer rays than short trees do. */
const REACH: f64 = 3;
/** As a share of the tree's length for each pin. */
const FIRST_TEMPERATURE: f64 = 0.08;
const PENALTY_STEP: f64 = 1.02;
const LEAST_PENALTY: f64 = 0.5;
const MOST_PENALTY: f64 = 1000;
/** Each move times the whole tree, so beyond this many pins a net gets fewer moves and shorter rays. */
const LARGE_NET = 250;

/**
 * The shortest tree within limits on stretch and delay, by simulated annealing. It starts from the best of some trees
 * between the shortest and the shallowest. A move cuts off a few neighbouring subtrees and grafts them on again.
 */
@final
@unmanaged
export class ConstrainedTree {
  private readonly forest: Forest;
  private readonly regrafter: Regrafter;
  private readonly stretchLimits: Limits;
  private readonly delayLimits: Limits;
  private readonly shortestEdges: List<i32> = new List<i32>();
  private readonly bestEdges: List<i32> = new List<i32>();
  private bestExcess: f64 = 0;
  private bestLength: f64 = 0;
  /** The pins and junctions of the current tree. */
  private readonly keys: List<i32> = new List<i32>();
  private readonly tops: List<i32> = new List<i32>();

  constructor(
    private readonly bench: Workbench,
    private readonly shortest: ShortestTree,
  ) {
    this.forest = bench.forest;
    this.regrafter = new Regrafter(bench);
    this.stretchLimits = new Limits(bench);
    this.delayLimits = new Limits(bench);
  }

  build(): void {
    if (!this.buildGraph()) return;
    this.shortest.searchGraph();
    this.bench.convergence.clear();
    this.forest.raise(this.forest.source);
    this.shortestEdges.copy(this.forest.upEdges);
    this.setLimits();
    this.bestExcess = Infinity;
    this.keepIfBest(this.regrafter.evaluate());
    if (this.bestExcess > 0 && this.regrafter.main.size > 1) {
      this.tryShallowTrees();
      const rounds = this.bench.settings.byEffort(1, 2, 6);
      for (let round = 0; round < rounds; round++) this.anneal();
    }
    this.forest.restore(this.bestEdges);
    this.bench.adoptForest();
  }

  /** A thinned graph may lack a pin's shortest way. Where that is known, the pin gets its whole rays. */
  private buildGraph(): bool {
    const bench = this.bench;
    const net = bench.net;
    if (!bench.buildGraph(greater(this.shortest.reach(), net.size <= LARGE_NET ? REACH : REACH / 2), MOST_GRAPH_NODES))
      return false;
    if (net.obstacles.count > 0) return true;
    let isComplete = true;
    for (let pin = 1; pin < net.size; pin++) {
      if (bench.directLengths[pin] <= net.pins.distance(0, pin) + net.size * net.tolerance) continue;
      bench.escape.unleash(pin);
      isComplete = false;
    }
    if (isComplete) return true;
    bench.escape.unleash(0);
    if (!bench.escape.build(bench.graph, MOST_GRAPH_NODES)) return true;
    this.forest.clear();
    return bench.measureDirectLengths();
  }

  private setLimits(): void {
    const regrafter = this.regrafter;
    regrafter.limits.clear();
    if (this.bench.settings.maxStretch < Infinity) {
      this.stretchLimits.limitStretch(this.bench.settings.maxStretch);
      regrafter.limits.push(this.stretchLimits);
    }
    if (!this.bench.net.hasDelayLimits) return;
    this.delayLimits.limitDelays();
    regrafter.limits.push(this.delayLimits);
    regrafter.evaluate();
    this.delayLimits.weighAgainstLength(regrafter.main);
  }

  private tryShallowTrees(): void {
    const limit = this.bench.settings.maxStretch;
    this.bench.paths.fromNode(this.forest.source);
    for (let slack: f64 = 1; slack > 0.01; slack /= 2) {
      this.forest.restore(this.shortestEdges);
      this.shorten(limit < Infinity ? 1 + (limit - 1) * slack : 1 + slack);
      if (!this.bench.net.hasDelayLimits) return;
    }
    this.shorten(1);
  }

  /**
   * Gives each pin whose path is over a stretch its shortest way instead, as in Khuller, Raghavachari and Young,
   * "Balancing Minimum Spanning Trees and Shortest-Path Trees". That only shortens other paths, so the result holds.
   */
  private shorten(stretch: f64): void {
    const forest = this.forest;
    const paths = this.bench.paths;
    this.regrafter.evaluate();
    this.listKeys();
    for (let i = 0; i < this.keys.length; i++) {
      const pin = this.keys[i];
      if (!forest.isPin[pin] || this.depthOf(pin) <= LIMIT_SLACK * stretch * paths.distances[pin]) continue;
      for (let node = pin; node !== forest.source; node = forest.parentOf(node))
        forest.hang(node, paths.backEdges[node]);
    }
    forest.trimAll();
    this.keepIfBest(this.regrafter.evaluate());
  }

  private depthOf(node: i32): f64 {
    let depth: f64 = 0;
    for (let next = node; next !== this.forest.source; next = this.forest.parentOf(next)) {
      depth += this.bench.graph.lengths[this.forest.upEdges[next]];
    }
    return depth;
  }

  private anneal(): void {
    const regrafter = this.regrafter;
    const random = this.bench.random;
    const size = this.bench.net.size;
    const moves = this.bench.settings.byEffort(20, 60, 150) * min(size, (LARGE_NET * LARGE_NET) / size);
    const typicalStretch = this.bestLength / size;
    this.forest.restore(this.bestEdges);
    let excess = regrafter.evaluate();
    let length = regrafter.main.length();
    let penalty: f64 = 1;
    this.listKeys();
    for (let move = 0; move < moves; move++) {
      const temperature = typicalStretch * FIRST_TEMPERATURE * (1 - f64(move) / moves);
      // The search does best along the edge of what is allowed, so the penalty follows which side it is on.
      penalty = min(max(excess > 0 ? penalty * PENALTY_STEP : penalty / PENALTY_STEP, LEAST_PENALTY), MOST_PENALTY);
      this.forest.checkpoint();
      if (this.move(penalty, temperature)) {
        const newExcess = regrafter.evaluate();
        const newLength = regrafter.main.length();
        const rise = newLength - length + penalty * (newExcess - excess);
        if (rise <= -temperature * Math.log(1 - random.fraction())) {
          excess = newExcess;
          length = newLength;
          this.keepIfBest(excess);
          this.listKeys();
          continue;
        }
      }
      this.forest.undo();
    }
    this.bench.convergence.push(this.bestLength);
  }

  private move(penalty: f64, temperature: f64): bool {
    const regrafter = this.regrafter;
    const random = this.bench.random;
    const tops = this.tops;
    this.pickNeighbours(1 + random.below(MOST_CUTS));
    for (let i = 0; i < tops.length; i++) this.forest.cutAbove(tops[i]);
    while (tops.length > 0) {
      regrafter.terms.penalty = penalty;
      regrafter.terms.jitter = 2 * temperature;
      regrafter.terms.burden = greater(0, 2 * random.fraction() - 1) * min(penalty, 4);
      regrafter.terms.mayTurnOver = random.fraction() < 0.4;
      regrafter.terms.turnOverCost = 2 * random.fraction() - 1;
      if (!regrafter.graft(tops.takeOut(random.below(tops.length)))) return false;
    }
    return true;
  }

  /** Picks a key node, and then others that are near it, each distance blurred by chance. */
  private pickNeighbours(count: i32): void {
    const graph = this.bench.graph;
    const keys = this.keys;
    const random = this.bench.random;
    const centre = keys[random.below(keys.length)];
    this.tops.clear();
    while (this.tops.length < count && keys.length > 0) {
      const seed = random.bits();
      let nearest = 0;
      let least = Infinity;
      for (let i = 0; i < keys.length; i++) {
        const blurred = graph.distance(keys[i], centre, false) * (0.3 + randomFraction(seed, i));
        if (blurred >= least) continue;
        least = blurred;
        nearest = i;
      }
      this.tops.push(keys.takeOut(nearest));
    }
    for (let i = 0; i < this.tops.length; i++) keys.push(this.tops[i]);
  }

  private listKeys(): void {
    const main = this.regrafter.main;
    this.keys.clear();
    for (let i = 1; i < main.size; i++) if (this.forest.isKey(main.nodes[i])) this.keys.push(main.nodes[i]);
  }

  private keepIfBest(excess: f64): void {
    const length = this.regrafter.main.length();
    if (excess > this.bestExcess || (excess === this.bestExcess && length >= this.bestLength)) return;
    this.bestExcess = excess;
    this.bestLength = length;
    this.bestEdges.copy(this.forest.upEdges);
  }
}
