import { List } from "../core/list";
import { Random } from "../core/random";
import { Arrangement } from "./arrangement";
import { Bridges } from "./bridges";
import { EscapeGraphBuilder } from "./escape";
import { Forest } from "./forest";
import { directionOfStep, lesser } from "./geometry";
import { Graph } from "./graph";
import { Net } from "./net";
import { ShortestPaths } from "./paths";
import { Fault, Settings } from "./settings";
import { NO_ARC, Topology } from "./topology";

/** Some 600 MB. */
export const MOST_GRAPH_NODES = 3_000_000;
/** Scattered pins give under half this many nodes each, for a reach of 1. */
const USUAL_NODES: f64 = 40;

/** What every method works with: the net, the tree that it must fill in, and a graph to search. */
@final
@unmanaged
export class Workbench {
  readonly net: Net;
  /** Starts as the pins alone. */
  readonly tree: Topology = new Topology();
  readonly random: Random = new Random();
  readonly graph: Graph;
  readonly forest: Forest;
  readonly paths: ShortestPaths;
  readonly bridges: Bridges;
  readonly escape: EscapeGraphBuilder;
  /** For each pin, the length of its shortest way from the source. */
  readonly directLengths: List<f64> = new List<f64>();
  /** The length of an iterative method's best tree after each round. */
  readonly convergence: List<f64> = new List<f64>();
  fault: Fault = Fault.None;
  faultyPin: i32 = 0;
  private readonly arrangement: Arrangement;
  private readonly arcs: List<i32> = new List<i32>();

  constructor(readonly settings: Settings) {
    const net = new Net();
    const graph = new Graph();
    const arrangement = new Arrangement();
    const forest = new Forest(graph);
    const paths = new ShortestPaths(graph);
    this.net = net;
    this.graph = graph;
    this.arrangement = arrangement;
    this.forest = forest;
    this.paths = paths;
    this.bridges = new Bridges(forest, paths);
    this.escape = new EscapeGraphBuilder(net, arrangement);
  }

  /** Builds an escape graph that connects the pins, with longer rays until it does. If none does, it sets the fault. */
  buildGraph(reach: f64, mostNodes: i32): bool {
    for (let tried = reach; this.tryGraph(tried, mostNodes); tried = tried < 64 ? 4 * tried : Infinity) {
      this.forest.clear();
      // With nothing in the way, the rays hold a spanning tree, and only limits need the direct lengths.
      if ((this.net.obstacles.count === 0 && !this.settings.wantsDetails) || this.measureDirectLengths()) return true;
      if (this.escape.isCutShort) this.fault = Fault.GraphTooLarge;
      if (tried === Infinity) break;
    }
    if (this.fault === Fault.None) this.fault = Fault.GraphTooLarge;
    return false;
  }

  private tryGraph(reach: f64, mostNodes: i32): bool {
    const rays = this.escape;
    rays.plan(reach, false);
    if (reach === Infinity) return rays.build(this.graph, mostNodes);
    const usual = USUAL_NODES * reach * reach * (rays.starts + 500) * (this.net.pins.isOctilinear ? 6 : 1);
    if (rays.build(this.graph, i32(lesser(usual, mostNodes)))) return true;
    rays.plan(reach, true);
    return rays.build(this.graph, mostNodes);
  }

  /** Returns whether the graph reaches every pin. */
  measureDirectLengths(): bool {
    this.paths.fromNode(this.forest.source);
    this.directLengths.resize(this.net.size);
    this.fault = Fault.None;
    for (let pin = this.net.size - 1; pin >= 0; pin--) {
      this.directLengths[pin] = this.paths.distances[this.graph.pinNodes[pin]];
      if (this.directLengths[pin] < Infinity) continue;
      this.fault = Fault.PinWalledOff;
      this.faultyPin = pin;
    }
    return this.fault === Fault.None;
  }

  /** Makes the forest's tree the result. */
  adoptForest(): void {
    this.tree.startFrom(this.net.pins);
    this.forest.draw(this.tree);
  }

  /** Gives each edge of the tree that is not straight a corner. */
  straighten(): void {
    const tree = this.tree;
    tree.orderArcs(this.arcs);
    for (let i = 0; i < this.arcs.length; i++) {
      const a = tree.head[this.arcs[i] ^ 1];
      const b = tree.head[this.arcs[i]];
      const dx = tree.x[b] - tree.x[a];
      const dy = tree.y[b] - tree.y[a];
      const direction = directionOfStep(dx, dy, this.net.tolerance / 16);
      if (direction >= 0 && (tree.isOctilinear || direction % 2 === 0)) continue;
      tree.disconnect(this.arcs[i]);
      if (tree.isOctilinear) connectDiagonalFirst(tree, a, b);
      else tree.connectThrough(a, tree.x[b], tree.y[a], b);
    }
  }

  /** Counts once the wire that the tree's edges share, and drops what crossings make needless. No path gets longer. */
  mergeOverlaps(): void {
    const tree = this.tree;
    this.straighten();
    this.arrangement.start(this.net.pins, this.net.tolerance);
    for (let node = 0; node < tree.nodes; node++) {
      for (let arc = tree.firstArc[node]; arc !== NO_ARC; arc = tree.nextArc[arc]) {
        if (arc & 1)
          this.arrangement.addSegment(tree.x[node], tree.y[node], tree.x[tree.head[arc]], tree.y[tree.head[arc]]);
      }
    }
    if (!this.arrangement.build(this.graph, MOST_GRAPH_NODES)) return;
    this.paths.layFromSource(this.forest);
    this.adoptForest();
  }
}

export function connectDiagonalFirst(tree: Topology, a: i32, b: i32): void {
  const dx = tree.x[b] - tree.x[a];
  const dy = tree.y[b] - tree.y[a];
  const run = lesser(abs(dx), abs(dy));
  // The straight leg takes its coordinate from `b` itself, so that rounding cannot tilt it.
  const x = abs(dx) === run ? tree.x[b] : tree.x[a] + copysign(run, dx);
  const y = abs(dy) === run ? tree.y[b] : tree.y[a] + copysign(run, dy);
  tree.connectThrough(a, x, y, b);
}
