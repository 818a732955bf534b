import { List } from "../core/list";
import { Marks } from "../core/marks";
import { UnionFind } from "../core/union-find";
import { NO_EDGE } from "./forest";
import { greater } from "./geometry";
import { Graph, NO_NODE } from "./graph";
import { Workbench } from "./workbench";

// The powers of the pheromone and of nearness to the source.
const ALPHA: f64 = 5;
const BETA: f64 = 20;

/** A group of ants, one from each sink, that walks until each has reached the source or another's trail. */
@final
@unmanaged
export class AntGroup {
  /** For each edge. */
  readonly pheromone: List<f64> = new List<f64>();
  /** How strongly each ant is drawn to each other's trail, a row an ant; empty if they ignore each other. */
  readonly synergy: List<f64> = new List<f64>();
  /** Each ant's sink. */
  readonly homes: List<i32> = new List<i32>();
  private readonly graph: Graph;
  /** For each ant, where it is, or NO_NODE when it has finished. */
  private readonly places: List<i32> = new List<i32>();
  /** The ant that was first at a node, and all those nodes. The source counts as one more ant. */
  private readonly visitors: Marks = new Marks();
  private readonly visited: List<i32> = new List<i32>();
  private readonly trailLengths: List<i32> = new List<i32>();
  private readonly attractions: List<f64> = new List<f64>();
  private readonly teams: UnionFind = new UnionFind();

  constructor(private readonly bench: Workbench) {
    this.graph = bench.graph;
  }

  /** Leaves the group's tree in the forest. Returns false if an ant got stuck. */
  walk(): bool {
    const ants = this.homes.length;
    this.bench.forest.clear();
    this.visitors.reset(this.graph.nodes);
    this.visitors[this.bench.forest.source] = ants;
    this.visited.clear();
    this.trailLengths.assign(ants, 0);
    this.teams.reset(ants + 1);
    this.places.resize(ants);
    for (let ant = 0; ant < ants; ant++) this.visit(ant, this.homes[ant]);
    for (let walking = ants; walking > 0; ) {
      for (let ant = 0; ant < ants; ant++) {
        if (this.places[ant] === NO_NODE) continue;
        if (!this.step(ant)) return false;
        walking -= i32(this.places[ant] === NO_NODE);
      }
    }
    return true;
  }

  private visit(ant: i32, node: i32): void {
    this.places[ant] = node;
    this.visitors[node] = ant;
    this.visited.push(node);
    this.trailLengths[ant]++;
  }

  private step(ant: i32): bool {
    const forest = this.bench.forest;
    const place = this.places[ant];
    const edge = this.chooseEdge(ant);
    if (edge === NO_EDGE) return this.stepBack(ant);
    const next = this.graph.across(edge, place);
    forest.hang(place, edge);
    if (this.visitors.has(next)) {
      this.teams.join(ant, this.visitors[next]);
      this.places[ant] = NO_NODE;
    } else {
      this.visit(ant, next);
    }
    return true;
  }

  /** Out of a dead end, as long as no other ant depends on it. */
  private stepBack(ant: i32): bool {
    const forest = this.bench.forest;
    const place = this.places[ant];
    if (forest.isPin[place] || forest.degrees[place] > 1) return false;
    const edge = forest.edgeAt(place);
    forest.cut(edge);
    this.places[ant] = this.graph.across(edge, place);
    return true;
  }

  /** Draws in proportion to the weights. The largest of their logarithms, each with Gumbel noise, does just that. */
  private chooseEdge(ant: i32): i32 {
    const graph = this.graph;
    const place = this.places[ant];
    let best = NO_EDGE;
    let most = -Infinity;
    for (let arc = graph.firstArc[place]; arc < graph.firstArc[place + 1]; arc++) {
      const head = graph.heads[arc];
      if (
        this.visitors.has(head) &&
        (!this.bench.forest.has(head) || this.teams.find(this.visitors[head]) === this.teams.find(ant))
      )
        continue;
      const nearness = -BETA * Math.log(this.distance(head, this.bench.forest.source));
      const noise = -Math.log(-Math.log(this.bench.random.fraction()));
      const weight =
        ALPHA * Math.log(this.pheromone[graph.edgeOf[arc]]) + nearness + this.logSynergy(ant, head) + noise;
      if (best !== NO_EDGE && weight <= most) continue;
      most = weight;
      best = graph.edgeOf[arc];
    }
    return best;
  }

  /** Each other trail counts by the mean of the inverse distances to its nodes. */
  private logSynergy(ant: i32, node: i32): f64 {
    if (this.synergy.length === 0) return 0;
    const ants = this.homes.length;
    this.attractions.assign(ants, 0);
    for (let i = 0; i < this.visited.length; i++)
      this.attractions[this.visitors[this.visited[i]]] += 1 / this.distance(node, this.visited[i]);
    let sum: f64 = 0;
    for (let other = 0; other < ants; other++) {
      if (this.teams.find(other) === this.teams.find(ant)) continue;
      sum += this.synergy[ant * ants + other] * Math.log(this.attractions[other] / this.trailLengths[other]);
    }
    return sum;
  }

  /** Never quite zero, since the weights divide by it. */
  @inline
  private distance(a: i32, b: i32): f64 {
    return greater(this.graph.distance(a, b, false), 1e-3 * this.bench.net.extent);
  }
}
