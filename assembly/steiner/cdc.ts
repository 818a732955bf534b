// Shi, Jing, He, Feng and Hong, "CDCTree: Novel Obstacle-Avoiding Routing Tree Construction based on Current Driven
// Circuit Model".
import { List } from "../core/list";
import { UnionFind } from "../core/union-find";
import { Circuit } from "./circuit";
import { Forest, NO_EDGE } from "./forest";
import { Graph, NO_NODE } from "./graph";
import { Workbench } from "./workbench";

const MOST_CDC_NODES = 200_000;
const FEED: f64 = 5;
const GROUND_RESISTANCE: f64 = 0.1;
const BORDER_RESISTANCE: f64 = 10;
/** The paper's resistors suit a chip of this size, so lengths are scaled to it. K then exceeds every logarithm. */
const PAPER_EXTENT: f64 = 10_000;
const K: f64 = 10;

/** Feeds current into every pin. The currents repel, so each end grows along the edge with the least outflow. */
@final
@unmanaged
export class CurrentDrivenTree {
  private readonly graph: Graph;
  private readonly forest: Forest;
  private readonly circuit: Circuit;
  /** The growing ends. Each is the top of its tree. */
  private readonly active: List<i32> = new List<i32>();
  private readonly wasSelected: List<bool> = new List<bool>();
  private readonly trees: UnionFind = new UnionFind();

  constructor(private readonly bench: Workbench) {
    this.graph = bench.graph;
    this.forest = bench.forest;
    this.circuit = new Circuit(bench.graph);
  }

  build(): void {
    const bench = this.bench;
    if (!bench.buildGraph(Infinity, MOST_CDC_NODES)) return;
    bench.paths.fromNode(this.forest.source);
    this.simulate();
    this.trees.reset(this.graph.nodes);
    this.wasSelected.copy(this.forest.isPin);
    this.active.clear();
    for (let node = 0; node < this.graph.nodes; node++) if (this.forest.isPin[node]) this.active.push(node);
    while (this.active.length > 1) {
      for (let i = this.active.length - 1; i >= 0; i--) {
        this.active[i] = this.advance(this.active[i]);
        if (this.active[i] === NO_NODE) this.active.takeOut(i);
      }
    }
    this.forest.trimAll();
    bench.bridges.joinTrees();
    bench.adoptForest();
  }

  private simulate(): void {
    const graph = this.graph;
    const circuit = this.circuit;
    circuit.conductances.resize(graph.edges);
    for (let edge = 0; edge < graph.edges; edge++) {
      const resistance = K - Math.log((graph.lengths[edge] * PAPER_EXTENT) / this.bench.net.extent);
      circuit.conductances[edge] = 1 / (resistance + (this.isOnObstacle(edge) ? BORDER_RESISTANCE : 0));
    }
    circuit.toGround.resize(graph.nodes);
    circuit.feeds.resize(graph.nodes);
    let isGrounded = false;
    for (let node = graph.nodes - 1; node >= 0; node--) {
      const isCutOff = this.bench.paths.distances[node] === Infinity;
      // A net that obstacles enclose has no periphery, and is grounded at its source.
      const isPeripheral = this.sidesAt(node) > 0 || (node === this.forest.source && !isGrounded);
      if (isPeripheral && !isCutOff) isGrounded = true;
      circuit.toGround[node] = isPeripheral || isCutOff ? 1 / GROUND_RESISTANCE : 0;
      circuit.feeds[node] = this.forest.isPin[node] ? FEED : 0;
    }
    circuit.solve();
  }

  private isOnObstacle(edge: i32): bool {
    const graph = this.graph;
    const net = this.bench.net;
    if (net.obstacles.count === 0) return false;
    const x = (graph.x[graph.tails[edge]] + graph.x[graph.tips[edge]]) / 2;
    const y = (graph.y[graph.tails[edge]] + graph.y[graph.tips[edge]]) / 2;
    const nudge = 1024 * net.tolerance;
    return net.obstacles.around(x + nudge, y + nudge) >= 0 || net.obstacles.around(x - nudge, y - nudge) >= 0;
  }

  /** How many sides of the net's box a node lies on. */
  private sidesAt(node: i32): i32 {
    const net = this.bench.net;
    const x = this.graph.x[node];
    const y = this.graph.y[node];
    return i32(x === net.left || x === net.right) + i32(y === net.bottom || y === net.top);
  }

  /** Returns the end's next node, or NO_NODE once it has joined another tree or is stuck. */
  private advance(end: i32): i32 {
    const contact = this.leastCurrentEdge(end, true);
    if (contact !== NO_EDGE) {
      this.trees.join(this.graph.tails[contact], this.graph.tips[contact]);
      this.forest.hang(end, contact);
      return NO_NODE;
    }
    this.reduce(end);
    const edge = this.leastCurrentEdge(end, false);
    if (edge === NO_EDGE) return NO_NODE;
    const next = this.graph.across(edge, end);
    this.wasSelected[next] = true;
    this.trees.join(end, next);
    this.forest.hang(end, edge);
    return next;
  }

  /** Growth may leave the periphery, where the ground distorts the currents, but may never enter or follow it. */
  private leastCurrentEdge(end: i32, toOtherTree: bool): i32 {
    const graph = this.graph;
    let best = NO_EDGE;
    for (let arc = graph.firstArc[end]; arc < graph.firstArc[end + 1]; arc++) {
      const head = graph.heads[arc];
      const isAvailable = toOtherTree
        ? this.forest.has(head) && this.trees.find(head) !== this.trees.find(end)
        : !this.wasSelected[head] && this.sidesAt(head) < max(1, this.sidesAt(end));
      if (
        isAvailable &&
        (best === NO_EDGE || this.circuit.currentOut(end, graph.edgeOf[arc]) < this.circuit.currentOut(end, best))
      )
        best = graph.edgeOf[arc];
    }
    return best;
  }

  /** Where an end has come round beside its own trail, one edge replaces the longer stretch that led there. */
  private reduce(end: i32): void {
    const graph = this.graph;
    const forest = this.forest;
    for (let arc = graph.firstArc[end]; arc < graph.firstArc[end + 1]; arc++) {
      const behind = graph.heads[arc];
      if (!forest.has(behind) || forest.hasEdge(graph.edgeOf[arc])) continue;
      let length: f64 = 0;
      let node = behind;
      do {
        length += graph.lengths[forest.upEdges[node]];
        node = forest.parentOf(node);
      } while (node !== end && !forest.isKey(node));
      if (length <= graph.lengths[graph.edgeOf[arc]]) continue;
      forest.cutAbove(behind);
      forest.hang(behind, graph.edgeOf[arc]);
    }
  }
}
