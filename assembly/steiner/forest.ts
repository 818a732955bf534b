import { List } from "../core/list";
import { Marks } from "../core/marks";
import { nearestDirection } from "./geometry";
import { Graph, NO_NODE } from "./graph";
import { RootedTree } from "./rooted";
import { Topology } from "./topology";

export const NO_EDGE = -1;
/** Local searches climb a tree no further than this, so that a move costs the same on a net of any size. */
export const LONGEST_CLIMB = 600;

/** Some edges of a graph that form no cycle. Each tree hangs from a top node, and the pins always belong to it. */
@final
@unmanaged
export class Forest {
  /** For each node, the edge to its parent. */
  readonly upEdges: List<i32> = new List<i32>();
  private readonly parents: List<i32> = new List<i32>();
  readonly degrees: List<i32> = new List<i32>();
  readonly isPin: List<bool> = new List<bool>();
  /** Pairs of a node and its earlier edge, while changes are being recorded. */
  private readonly journal: List<i32> = new List<i32>();
  private isRecording: bool = false;
  private readonly drawnAs: Marks = new Marks();
  private readonly flat: RootedTree = new RootedTree();

  constructor(readonly graph: Graph) {}

  /** Leaves only the pins. */
  clear(): void {
    const graph = this.graph;
    this.isRecording = false;
    this.upEdges.assign(graph.nodes, NO_EDGE);
    this.parents.assign(graph.nodes, NO_NODE);
    this.degrees.assign(graph.nodes, 0);
    this.isPin.assign(graph.nodes, false);
    for (let pin = 0; pin < graph.pinNodes.length; pin++) this.isPin[graph.pinNodes[pin]] = true;
  }

  @inline
  get source(): i32 {
    return this.graph.pinNodes[0];
  }

  @inline
  has(node: i32): bool {
    return (this.degrees[node] | i32(this.isPin[node])) !== 0;
  }

  @inline
  hasEdge(edge: i32): bool {
    return this.upEdges[this.graph.tails[edge]] === edge || this.upEdges[this.graph.tips[edge]] === edge;
  }

  /** A pin or a junction. */
  @inline
  isKey(node: i32): bool {
    return this.isPin[node] || this.degrees[node] > 2;
  }

  @inline
  parentOf(node: i32): i32 {
    return this.parents[node];
  }

  /** Gives a node another edge to a parent, or none. */
  hang(node: i32, edge: i32): void {
    const before = this.upEdges[node];
    if (this.isRecording) {
      this.journal.push(node);
      this.journal.push(before);
    }
    if (before !== NO_EDGE) this.count(before, -1);
    if (edge !== NO_EDGE) this.count(edge, 1);
    this.upEdges[node] = edge;
    this.parents[node] = edge === NO_EDGE ? NO_NODE : this.graph.across(edge, node);
  }

  /** Makes a node the top of its tree. */
  raise(node: i32): void {
    for (let next = node, below = NO_EDGE; next !== NO_NODE; ) {
      const parent = this.parentOf(next);
      const above = this.upEdges[next];
      this.hang(next, below);
      below = above;
      next = parent;
    }
  }

  /** Adds an edge between two trees. Whichever has its top nearer is turned over to hang from it. */
  link(edge: i32): void {
    let lower = this.graph.tails[edge];
    let climber = lower;
    for (let rival = this.graph.tips[edge]; this.parents[climber] !== NO_NODE; lower = this.graph.across(edge, lower)) {
      const parent = this.parentOf(climber);
      climber = rival;
      rival = parent;
    }
    this.raise(lower);
    this.hang(lower, edge);
  }

  cut(edge: i32): void {
    const from = this.graph.tails[edge];
    this.hang(this.upEdges[from] === edge ? from : this.graph.tips[edge], NO_EDGE);
  }

  /** Removes the stretch above a node. Every top stays where it is. */
  cutAbove(node: i32): void {
    let end = node;
    while (this.upEdges[end] !== NO_EDGE && (end === node || (this.degrees[end] === 1 && !this.isPin[end]))) {
      const parent = this.parentOf(end);
      this.hang(end, NO_EDGE);
      end = parent;
    }
  }

  /** Any edge of the forest at a node. */
  edgeAt(node: i32): i32 {
    const graph = this.graph;
    let arc = graph.firstArc[node];
    while (!this.hasEdge(graph.edgeOf[arc])) arc++;
    return graph.edgeOf[arc];
  }

  /** Removes the loose end at a node, if it is one, and returns the node where that stops. */
  trim(node: i32): i32 {
    let end = node;
    while (this.degrees[end] === 1 && !this.isPin[end]) {
      const edge = this.edgeAt(end);
      this.cut(edge);
      end = this.graph.across(edge, end);
    }
    return end;
  }

  trimAll(): void {
    for (let node = 0; node < this.graph.nodes; node++) this.trim(node);
  }

  /** Starts recording changes afresh, for `undo`. */
  checkpoint(): void {
    this.isRecording = true;
    this.journal.clear();
  }

  undo(): void {
    this.isRecording = false;
    while (this.journal.length > 0) {
      const edge = this.journal.pop();
      this.hang(this.journal.pop(), edge);
    }
  }

  /** Gives every node the edge to its parent that a list has for it. */
  restore(upEdges: List<i32>): void {
    this.isRecording = false;
    for (let node = 0; node < this.graph.nodes; node++) this.hang(node, upEdges[node]);
  }

  /** Lists the tree under a node. */
  flatten(top: i32, flat: RootedTree): void {
    const graph = this.graph;
    flat.start(top);
    for (let i = 0; i < flat.size; i++) {
      const node = flat.nodes[i];
      let children = this.degrees[node] - i32(this.upEdges[node] !== NO_EDGE);
      for (let arc = graph.firstArc[node]; children > 0; arc++) {
        if (this.upEdges[graph.heads[arc]] !== graph.edgeOf[arc]) continue;
        flat.add(graph.heads[arc], i, graph.lengths[graph.edgeOf[arc]]);
        children--;
      }
    }
  }

  length(): f64 {
    this.raise(this.source);
    this.flatten(this.source, this.flat);
    return this.flat.length();
  }

  /** Adds the source's tree, as straight edges, to a topology that has only the pins. */
  draw(tree: Topology): void {
    const graph = this.graph;
    const flat = this.flat;
    const drawnAs = this.drawnAs;
    this.raise(this.source);
    this.flatten(this.source, flat);
    drawnAs.reset(graph.nodes);
    for (let pin = 0; pin < tree.terminals; pin++) {
      if (drawnAs.has(graph.pinNodes[pin])) tree.connect(drawnAs[graph.pinNodes[pin]], pin);
      else drawnAs[graph.pinNodes[pin]] = pin;
    }
    for (let i = 1; i < flat.size; i++) {
      const node = flat.nodes[i];
      const before = drawnAs[flat.nodes[flat.parents[i]]];
      if (!this.isKey(node) && this.runsStraightThrough(node)) {
        drawnAs[node] = before;
        continue;
      }
      if (!drawnAs.has(node)) drawnAs[node] = tree.addNode(graph.x[node], graph.y[node]);
      tree.connect(before, drawnAs[node]);
    }
  }

  private runsStraightThrough(node: i32): bool {
    const graph = this.graph;
    let directions = 0;
    for (let arc = graph.firstArc[node]; arc < graph.firstArc[node + 1]; arc++) {
      if (!this.hasEdge(graph.edgeOf[arc])) continue;
      const head = graph.heads[arc];
      directions |= 1 << nearestDirection(graph.x[head] - graph.x[node], graph.y[head] - graph.y[node]);
    }
    return popcnt(directions) === 1;
  }

  @inline
  private count(edge: i32, change: i32): void {
    this.degrees[this.graph.tails[edge]] += change;
    this.degrees[this.graph.tips[edge]] += change;
  }
}
