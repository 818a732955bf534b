import { List } from "../core/list";
import { Marks } from "../core/marks";
import { Random, randomFraction } from "../core/random";
import { Sorter } from "../core/sorter";
import { GraphSolver } from "./dreyfus";
import { Forest, LONGEST_CLIMB } from "./forest";
import { greater, lesser } from "./geometry";
import { Graph, NO_NODE } from "./graph";

// The ground of a move: within this share of its longest stretch from the old wires' box, and at most this many
// times their nodes.
const GROUND_MARGIN: f64 = 0.6;
const GROUND_PER_NODE = 16;
const STRIP_KEYS_PER_ROOT = 16;
/** For wire whose part is too far along the tree to tell. */
const OUT_OF_SIGHT = -2;

/**
 * Local search on a tree in a graph. It removes a few stretches that meet, which leaves a handful of parts, and joins
 * the parts again optimally over the ground nearby. A part may be joined at any of its points.
 */
@final
@unmanaged
export class Rebuilder {
  private readonly graph: Graph;
  private readonly keys: List<i32> = new List<i32>();
  private readonly places: List<f64> = new List<f64>();
  private readonly sorter: Sorter = new Sorter();
  private readonly stripSorter: Sorter = new Sorter();
  /** The nodes that a sweep has had at the heart of a move. */
  private readonly covered: Marks = new Marks();
  /** A node of each part, and those of them that may still be dissolved. */
  private readonly ends: List<i32> = new List<i32>();
  private readonly frontier: List<i32> = new List<i32>();
  /** The free nodes that the new wires may use, starting with those of the old. */
  private readonly ground: List<i32> = new List<i32>();
  private longestStretch: f64 = 0;
  /** The parts, each as one node, and the ground; with the real edge behind each of its edges. */
  private readonly local: Graph = new Graph();
  private readonly realEdges: List<i32> = new List<i32>();
  private readonly localNodes: Marks = new Marks();
  private readonly climb: List<i32> = new List<i32>();
  private noiseSeed: u32 = 0;
  private noise: f64 = 0;

  constructor(
    private readonly forest: Forest,
    private readonly solver: GraphSolver,
    private readonly random: Random,
  ) {
    this.graph = forest.graph;
  }

  /**
   * Rebuilds around each pin and junction, with at most `parts` parts. Edges seem longer by a random share of up to
   * `noise`. A trace of it lets the tree drift between equal shapes; more lets it climb out of a local optimum.
   */
  sweep(parts: i32, noise: f64): void {
    this.noise = noise;
    this.covered.reset(this.graph.nodes);
    const order = this.orderKeys();
    for (let turn = 0; turn < order.length; turn++) {
      const node = this.keys[order[turn]];
      if (!this.forest.isKey(node) || this.covered.has(node)) continue;
      this.dissolveAround(node, parts);
      this.surveyGround();
      this.solver.solve(this.local, this.ends.length);
      for (let i = 0; i < this.solver.edges.length; i++) this.forest.link(this.realEdges[this.solver.edges[i]]);
    }
  }

  /** Strip by strip, so that one move finds in the cache what the last one used. */
  private orderKeys(): List<i32> {
    const graph = this.graph;
    this.keys.clear();
    for (let node = 0; node < graph.nodes; node++) if (this.forest.isKey(node)) this.keys.push(node);
    const count = this.keys.length;
    const places = this.places;
    places.resize(count);
    for (let i = 0; i < count; i++) places[i] = graph.y[this.keys[i]];
    this.sorter.sort(places);
    for (let i = 0; i < count; i++) places[i] = graph.x[this.keys[i]];
    const byX = this.stripSorter.sort(places);
    const keysInStrip = STRIP_KEYS_PER_ROOT * i32(sqrt(f64(count)));
    for (let rank = 0; rank < count; rank++) places[byX[rank]] = rank / keysInStrip;
    return this.sorter.resort(places);
  }

  private dissolveAround(heart: i32, parts: i32): void {
    const forest = this.forest;
    this.ends.clear();
    this.frontier.clear();
    this.ground.clear();
    this.longestStretch = 0;
    this.dissolve(heart);
    while (this.frontier.length > 0) {
      const node = this.frontier.takeOut(this.random.below(min(this.frontier.length, 2)));
      const partsAfter = this.ends.length + this.frontier.length + forest.degrees[node] + i32(forest.isPin[node]);
      if (partsAfter <= parts) this.dissolve(node);
      else this.ends.push(node);
    }
  }

  /** Removes every stretch at a node, each as far as the next pin or junction. */
  private dissolve(node: i32): void {
    const forest = this.forest;
    this.covered[node] = 0;
    (forest.isPin[node] ? this.ends : this.ground).push(node);
    while (forest.degrees[node] > 0) {
      let end = node;
      let length: f64 = 0;
      do {
        if (end !== node) this.ground.push(end);
        const edge = forest.edgeAt(end);
        forest.cut(edge);
        length += this.graph.lengths[edge];
        end = this.graph.across(edge, end);
      } while (forest.degrees[end] === 1 && !forest.isPin[end]);
      this.frontier.push(end);
      this.longestStretch = greater(this.longestStretch, length);
    }
  }

  private surveyGround(): void {
    const graph = this.graph;
    const ground = this.ground;
    const parts = this.ends.length;
    this.local.clear();
    this.realEdges.clear();
    this.localNodes.reset(graph.nodes);
    this.noiseSeed = this.random.bits();
    let left = Infinity;
    let bottom = Infinity;
    let right = -Infinity;
    let top = -Infinity;
    for (let i = 0; i < parts + ground.length; i++) {
      const node = i < parts ? this.ends[i] : ground[i - parts];
      if (i < parts) this.partOf(node, i);
      else this.localNodes[node] = i;
      left = lesser(left, graph.x[node]);
      right = greater(right, graph.x[node]);
      bottom = lesser(bottom, graph.y[node]);
      top = greater(top, graph.y[node]);
    }
    const margin = this.longestStretch * GROUND_MARGIN;
    const mostGround = GROUND_PER_NODE * (ground.length + parts);
    for (let i = 0; i < parts + ground.length; i++) {
      const node = i < parts ? this.ends[i] : ground[i - parts];
      for (let arc = graph.firstArc[node]; arc < graph.firstArc[node + 1]; arc++) {
        const head = graph.heads[arc];
        if (this.forest.has(head)) {
          const part = this.partOf(head, OUT_OF_SIGHT);
          if (part !== i && part !== OUT_OF_SIGHT) this.addLocalEdge(i, part, graph.edgeOf[arc]);
          continue;
        }
        if (!this.localNodes.has(head)) {
          const outside = greater(
            greater(left - graph.x[head], graph.x[head] - right),
            greater(bottom - graph.y[head], graph.y[head] - top),
          );
          if (outside > margin || ground.length >= mostGround) continue;
          this.localNodes[head] = parts + ground.length;
          ground.push(head);
        }
        if (i >= parts && this.localNodes[head] > i) this.addLocalEdge(i, this.localNodes[head], graph.edgeOf[arc]);
      }
    }
    this.local.nodes = parts + ground.length;
    this.local.index();
  }

  /** Climbs to a node whose part is known. If the top or the end of the climb comes first, the part is `fresh`. */
  private partOf(node: i32, fresh: i32): i32 {
    const known = this.localNodes;
    let top = node;
    while (!known.has(top) && this.forest.parentOf(top) !== NO_NODE && this.climb.length < LONGEST_CLIMB) {
      this.climb.push(top);
      top = this.forest.parentOf(top);
    }
    if (!known.has(top)) known[top] = fresh;
    while (this.climb.length > 0) known[this.climb.pop()] = known[top];
    return known[top];
  }

  @inline
  private addLocalEdge(from: i32, to: i32, edge: i32): void {
    this.local.addEdge(from, to, this.graph.lengths[edge] * (1 + this.noise * randomFraction(this.noiseSeed, edge)));
    this.realEdges.push(edge);
  }
}
