// A* from one part of a net to any other. Each move is costed against the real shapes when it is first tried.
import { Heap } from "../../core/heap";
import { List } from "../../core/list";
import { UNMARKED } from "../../core/marks";
import { FIRST_BRIDGE, Graph, NO_NODE, SOURCE, TARGET } from "./graph";
import { Guides } from "./guides";
import { NO_LINE } from "./lines";
import { Run, Via } from "./masks";
import { BLOCKED, NO_SHAPE, Probe } from "./probe";
import { isShorter, Rect } from "./rect";

export enum Outcome {
  Found = 0,
  /** No larger window would help. */
  Enclosed = 1,
  Confined = 2,
  OutOfSteps = 3,
}

/** The moves. One of 0 or more is a via, by its place among those of its cut mask. */
const JUMP: i16 = -1;
const ALONG_X: i16 = -2;
const ALONG_Y: i16 = -3;

// In pitches.
const VIA = 4.0;
const BEND = 1.0;
const LESSER_VIA = 0.25;
// As factors of a length.
const OFF_TRACK = 1.6;
const OFF_GUIDE = 1.6;
const ON_BRIDGE = 0.7;
/** Overrating the distance left costs a little wire, and saves most of the steps. */
const A_STAR_WEIGHT = 1.25;
/** How many nodes back a path is searched for a cut too near a new one. */
const LOOK_BACK = 6;

@final
@unmanaged
export class Search {
  /** The boxes that the search heads for, each as a metal and four sides. */
  readonly aims: List<i32> = new List<i32>();
  /** From the target back to the source: metal, x, y, and the move that led there. */
  readonly path: List<i32> = new List<i32>();
  steps: i32 = 0;
  /** Of the fixed shapes that stood in the way, the one nearest the aim. */
  obstacle: i32 = NO_SHAPE;
  private obstacleDistance: f64 = 0;
  private hasMetBorder: bool = false;
  private readonly frontier: Heap = new Heap();
  private readonly rect: Rect = new Rect();

  constructor(
    private readonly graph: Graph,
    private readonly probe: Probe,
    private readonly guides: Guides,
    /** The length that costs are counted in. */
    private readonly pitch: f64,
  ) {}

  run(mostSteps: i32): Outcome {
    const graph = this.graph;
    this.frontier.clear();
    this.obstacle = NO_SHAPE;
    this.obstacleDistance = BLOCKED;
    this.hasMetBorder = false;
    this.steps = 0;
    this.spreadOver(SOURCE, NO_NODE);
    while (!this.frontier.isEmpty) {
      const node = this.frontier.pop();
      if (graph[node].isSettled) continue;
      graph[node].isSettled = true;
      const group = graph[node].group;
      if (group === TARGET) return this.trace(node);
      if (++this.steps > mostSteps) return Outcome.OutOfSteps;
      if (group >= FIRST_BRIDGE) this.spreadOver(group, node);
      this.expand(node);
    }
    return this.hasMetBorder ? Outcome.Confined : Outcome.Enclosed;
  }

  /** Reaches all the nodes of a group, the first time that one of them is settled. */
  private spreadOver(group: i32, entry: i32): void {
    const graph = this.graph;
    const first = graph.firstMembers[group];
    if (first === UNMARKED) return;
    graph.firstMembers[group] = UNMARKED;
    for (let i = first; i < graph.members.length && graph[graph.members[i]].group === group; i++) {
      const node = graph.members[i];
      const cost = entry === NO_NODE ? 1 : graph[entry].cost + ON_BRIDGE * this.distance(entry, node);
      if (this.isBetter(node, cost)) this.reach(node, cost, entry, JUMP);
    }
  }

  private expand(node: i32): void {
    const graph = this.graph;
    const metal = graph.metalOf(node);
    const column = graph.columnOf(node);
    const row = graph.rowOf(node);
    this.probe.blocker = NO_SHAPE;
    if (this.probe.isOpen(2 * metal)) {
      for (let direction = -1; direction <= 1; direction += 2) {
        this.tryWire(node, graph.xs.next(column, direction, graph.columnMetals(metal)), row, ALONG_X);
        this.tryWire(node, column, graph.ys.next(row, direction, graph.rowMetals(metal)), ALONG_Y);
      }
    }
    if (metal > 0 && this.probe.isOpen(2 * metal - 1)) this.tryVia(node, metal - 1);
    if (this.probe.isOpen(2 * metal + 1)) this.tryVia(node, metal + 1);
    if (this.probe.blocker === NO_SHAPE) return;
    const distance = this.estimate(node);
    if (distance >= this.obstacleDistance) return;
    this.obstacleDistance = distance;
    this.obstacle = this.probe.blocker;
  }

  private tryWire(from: i32, column: i32, row: i32, move: i16): void {
    const graph = this.graph;
    const metal = graph.metalOf(from);
    const mask = this.probe.shapes.masks[2 * metal];
    const isRightWay = mask.isHorizontal === (move === ALONG_X);
    if (!isRightWay && mask.wrongWay === BLOCKED) return;
    if (column === NO_LINE || row === NO_LINE) {
      this.hasMetBorder = true;
      return;
    }
    const fromX = graph.xs[graph.columnOf(from)];
    const fromY = graph.ys[graph.rowOf(from)];
    const x = graph.xs[column];
    const y = graph.ys[row];
    const length = f64(abs(x - fromX) + abs(y - fromY));
    const isOnTrack = mask.isHorizontal ? graph.ys.isTrack(row, metal) : graph.xs.isTrack(column, metal);
    let factor = mask.unitCost * (isRightWay ? (isOnTrack ? 1 : OFF_TRACK) : mask.wrongWay);
    if (!this.guides.contain(metal, x, y)) factor *= OFF_GUIDE;
    const isBend = graph[from].move === ALONG_X + ALONG_Y - move;
    let cost = graph[from].cost + factor * length + (isBend ? BEND * this.pitch : 0);
    const node = graph.nodeAt(metal, column, row);
    if (!this.isBetter(node, cost)) return;
    const rect = this.rect.set(min(x, fromX), min(y, fromY), max(x, fromX), max(y, fromY));
    const run = move === ALONG_X ? Run.AlongX : Run.AlongY;
    cost += this.probe.costOf(2 * metal, rect.setGrown(rect, (mask.width + 1) >> 1), run) * max(length, this.pitch / 2);
    if (this.isBetter(node, cost)) this.reach(node, cost, from, move);
  }

  private tryVia(from: i32, metal: i32): void {
    const graph = this.graph;
    const column = graph.columnOf(from);
    const row = graph.rowOf(from);
    if (!graph.hasNode(metal, column, row)) return;
    const node = graph.nodeAt(metal, column, row);
    const cost = graph[from].cost + VIA * this.pitch;
    const isLanding = this.probe.isOpen(2 * metal) || graph[node].group >= TARGET;
    if (!isLanding || !this.isBetter(node, cost)) return;
    const cut = metal + graph.metalOf(from);
    const vias = this.probe.shapes.masks[cut].vias;
    if (vias.length === 0 || this.followsCut(from, cut, vias[0].cut)) return;
    let least = BLOCKED;
    let best = 0;
    for (let i = 0; i < vias.length && least > LESSER_VIA * i; i++) {
      const viaCost = LESSER_VIA * i + this.costOfVia(vias[i], cut, graph.xs[column], graph.ys[row], least);
      if (viaCost >= least) continue;
      least = viaCost;
      best = i;
    }
    if (this.isBetter(node, cost + least * this.pitch)) this.reach(node, cost + least * this.pitch, from, i16(best));
  }

  /** It stops adding once it has passed `limit`. */
  private costOfVia(via: Via, cut: i32, x: i32, y: i32, limit: f64): f64 {
    let viaCost = this.probe.costOfPad(cut - 1, this.rect.setShifted(via.below, x, y));
    if (viaCost < limit) viaCost += this.probe.costOfPad(cut + 1, this.rect.setShifted(via.above, x, y));
    if (viaCost < limit) viaCost += this.probe.costOf(cut, this.rect.setShifted(via.cut, x, y), Run.None);
    return viaCost;
  }

  /** Whether the path to a node has just gone through a cut too close to one at the node. */
  private followsCut(end: i32, cut: i32, size: Rect): bool {
    const graph = this.graph;
    const spacing = this.probe.shapes.masks[cut].leastSpacing;
    for (let node = end, back = 0; back < LOOK_BACK && graph[node].parent !== NO_NODE; back++) {
      const parent = graph[node].parent;
      if (graph[node].move >= 0 && graph.metalOf(node) + graph.metalOf(parent) === cut) {
        const gapX = abs(graph.xs[graph.columnOf(node)] - graph.xs[graph.columnOf(end)]) - size.width;
        const gapY = abs(graph.ys[graph.rowOf(node)] - graph.ys[graph.rowOf(end)]) - size.height;
        return isShorter(max(gapX, 0), max(gapY, 0), max(spacing, 1));
      }
      node = parent;
    }
    return false;
  }

  @inline
  private isBetter(node: i32, cost: f64): bool {
    const state = this.graph[node];
    return !state.isSettled && cost < (state.cost === 0 ? BLOCKED : f64(state.cost));
  }

  private reach(node: i32, cost: f64, parent: i32, move: i16): void {
    const state = this.graph[node];
    state.cost = f32(cost);
    state.parent = parent;
    state.move = move;
    this.frontier.push(state.group === TARGET ? cost : cost + A_STAR_WEIGHT * this.estimate(node), node);
  }

  private estimate(node: i32): f64 {
    const aims = this.aims;
    const metal = this.graph.metalOf(node);
    const x = this.graph.xs[this.graph.columnOf(node)];
    const y = this.graph.ys[this.graph.rowOf(node)];
    let least = BLOCKED;
    for (let at = 0; at < aims.length; at += 5) {
      const dx = max(max(aims[at + 1] - x, x - aims[at + 3]), 0);
      const dy = max(max(aims[at + 2] - y, y - aims[at + 4]), 0);
      least = min(least, f64(dx + dy) + VIA * this.pitch * abs(aims[at] - metal));
    }
    return least;
  }

  private distance(a: i32, b: i32): f64 {
    const graph = this.graph;
    const dx = graph.xs[graph.columnOf(a)] - graph.xs[graph.columnOf(b)];
    return f64(abs(dx) + abs(graph.ys[graph.rowOf(a)] - graph.ys[graph.rowOf(b)]));
  }

  private trace(end: i32): Outcome {
    const graph = this.graph;
    this.path.clear();
    for (let node = end; node !== NO_NODE; node = graph[node].parent) {
      this.path.push(graph.metalOf(node));
      this.path.push(graph.xs[graph.columnOf(node)]);
      this.path.push(graph.ys[graph.rowOf(node)]);
      this.path.push(graph[node].move);
    }
    return Outcome.Found;
  }
}
