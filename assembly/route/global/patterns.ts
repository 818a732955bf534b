import { List } from "../../core/list";
import { SteinerTreeBuilder } from "../../steiner/steiner";
import { Topology } from "../../steiner/topology";
import { UNREACHED } from "./cell";
import { NetEditor } from "./editor";
import { MAX_MONOTONE_AREA, MonotoneRouter } from "./monotone";
import { BACKWARD, edgeAt, FORWARD, HORIZONTAL, Point, planeOf, pointAt, tileOf, UP, xOf, yOf } from "./point";
import { ShallowTreeBuilder } from "./shallow";
import { WIRE_COST } from "./stack";

/** A node of the tree lies on plane 0, on plane 1, or on both with a via between. */
const BOTH = 2;
const PLACEMENTS = 3;
/** Rerouting reshapes every tree, so exact topologies pay only where they are no slower than the heuristic. */
const EXACT_UP_TO = 5;
/** A critical net keeps the tree that it is given. */
const EXACT_UP_TO_IF_CRITICAL = 8;

/**
 * The first route of a net on a grid of two planes. It builds a Steiner tree, then picks one of the two Ls for
 * each tree edge by dynamic programming, so that edges share vias where they meet. An L that runs into congestion
 * gives way to the best monotonic path.
 */
@final
@unmanaged
export class PatternRouter {
  private readonly steiner: SteinerTreeBuilder = new SteinerTreeBuilder();
  private readonly shallow: ShallowTreeBuilder = new ShallowTreeBuilder();
  private readonly tree: Topology = new Topology();
  private readonly monotone: MonotoneRouter;
  /** The tree's arcs, parents before children. */
  private readonly arcs: List<i32> = new List<i32>();
  /** For each node and placement, the cost of the subtree below. */
  private readonly subtreeCosts: List<i32> = new List<i32>();
  /** For each arc and each plane on which it may leave the parent, the cost of the L. */
  private readonly patternCosts: List<i32> = new List<i32>();
  private readonly placements: List<i32> = new List<i32>();

  constructor(private readonly editor: NetEditor) {
    this.monotone = new MonotoneRouter(editor);
  }

  route(net: i32): void {
    const editor = this.editor;
    const nets = editor.routes.nets;
    nets.loadTerminals(net, this.tree);
    this.steiner.connect(this.tree, nets.isCritical(net) ? EXACT_UP_TO_IF_CRITICAL : EXACT_UP_TO);
    if (nets.isCritical(net)) this.shallow.improve(this.tree, nets, net);
    editor.openEmpty(net);
    this.tree.orderArcs(this.arcs);
    this.patternCosts.resize(2 * this.arcs.length);
    this.placements.resize(this.tree.nodes);
    this.evaluateNodes(net);
    for (let i = this.arcs.length - 1; i >= 0; i--) this.evaluateArc(i);
    this.place(0, this.cheapestPlacement(0, this.subtreeCost(0, 0) <= this.subtreeCost(0, 1) ? 0 : 1));
    for (let i = 0; i < this.arcs.length; i++) this.layArc(i);
    editor.close();
  }

  private evaluateNodes(net: i32): void {
    const nets = this.editor.routes.nets;
    const stack = this.editor.grid.stack;
    const costs = this.subtreeCosts;
    costs.resize(PLACEMENTS * this.tree.nodes);
    for (let i = 0; i < costs.length; i += PLACEMENTS) {
      costs[i] = 0;
      costs[i + 1] = 0;
      costs[i + BOTH] = stack.viaAbove(0);
    }
    for (let pin = nets.firstPin(net), terminal = -1; pin < nets.endPin(net); pin++) {
      terminal += i32(nets.opensTile(net, pin));
      costs[PLACEMENTS * terminal + (planeOf(nets.pinOn(stack, pin)) ^ 1)] = UNREACHED;
    }
  }

  private evaluateArc(index: i32): void {
    const arc = this.arcs[index];
    const parent = this.tree.head[arc ^ 1];
    for (let plane = 0; plane < 2; plane++) {
      this.patternCosts[2 * index + plane] = this.patternCost(this.pointOf(parent, plane), this.tree.head[arc]);
    }
    const onLower = this.costThrough(index, 0);
    const onUpper = this.costThrough(index, 1);
    // Only differences matter, and keeping them small rules out overflow on large nets.
    const least = min(onLower, onUpper);
    this.addSubtreeCost(parent, 0, onLower - least);
    this.addSubtreeCost(parent, 1, onUpper - least);
  }

  private layArc(index: i32): void {
    const arc = this.arcs[index];
    const parent = this.tree.head[arc ^ 1];
    const child = this.tree.head[arc];
    let plane = this.placements[parent];
    if (plane === BOTH) plane = this.costThrough(index, 0) <= this.costThrough(index, 1) ? 0 : 1;
    const start = this.pointOf(parent, plane);
    const goal = this.pointOf(child, this.arrivalPlane(start, child));
    this.place(child, this.cheapestPlacement(child, planeOf(goal)));

    const dx = abs(xOf(goal) - xOf(start));
    const dy = abs(yOf(goal) - yOf(start));
    const isCongested =
      this.patternCosts[2 * index + plane] > (dx + dy + 1) * WIRE_COST + this.editor.grid.stack.viaAbove(0);
    if (isCongested && dx > 0 && dy > 0 && dx * dy <= MAX_MONOTONE_AREA)
      this.editor.addAll(this.monotone.connect(start, goal));
    else this.layPattern(start, child);
  }

  /** The cost of an arc and all below it, if it leaves its parent on this plane. */
  private costThrough(index: i32, plane: i32): i32 {
    const arc = this.arcs[index];
    const child = this.tree.head[arc];
    const arrival = this.arrivalPlane(this.pointOf(this.tree.head[arc ^ 1], plane), child);
    return this.patternCosts[2 * index + plane] + this.subtreeCost(child, this.cheapestPlacement(child, arrival));
  }

  /** An L runs along the plane that it starts on, then changes plane if anything is left. */
  @inline
  private arrivalPlane(start: Point, node: i32): i32 {
    return planeOf(start) ^ i32(this.offsetAlong(start ^ 1, node) !== 0);
  }

  private patternCost(start: Point, node: i32): i32 {
    const first = this.offsetAlong(start, node);
    const second = this.offsetAlong(start ^ 1, node);
    const cost = this.runCost(start, first);
    if (second === 0) return cost;
    const grid = this.editor.grid;
    const corner = start + u32(first) * grid.planes[planeOf(start)].step;
    return cost + grid.stack.viaAbove(0) + this.runCost(corner ^ 1, second);
  }

  private layPattern(start: Point, node: i32): void {
    const first = this.offsetAlong(start, node);
    const second = this.offsetAlong(start ^ 1, node);
    const corner = this.editor.addRun(start, first < 0 ? BACKWARD : FORWARD, abs(first));
    if (second === 0) return;
    this.editor.add(edgeAt(tileOf(corner), UP));
    this.editor.addRun(corner ^ 1, second < 0 ? BACKWARD : FORWARD, abs(second));
  }

  private runCost(start: Point, offset: i32): i32 {
    const grid = this.editor.grid;
    const plane = grid.planes[planeOf(start)];
    const stride = grid.stride(plane.axis);
    const demand = plane.demandOf(this.editor.rule);
    let cell = grid.cell(start).shifted(min(offset, 0) * stride);
    let cost = 0;
    for (let left = abs(offset); left > 0; left--, cell = cell.shifted(stride))
      cost += cell.wireCost(demand, grid.penalty);
    return cost;
  }

  /** How far a node is from a point, along the axis of the point's plane. */
  @inline
  private offsetAlong(point: Point, node: i32): i32 {
    const isHorizontal = this.editor.grid.planes[planeOf(point)].axis === HORIZONTAL;
    return select<i32>(i32(this.tree.x[node]) - xOf(point), i32(this.tree.y[node]) - yOf(point), isHorizontal);
  }

  @inline
  private pointOf(node: i32, plane: i32): Point {
    return pointAt(i32(this.tree.x[node]), i32(this.tree.y[node]), plane);
  }

  @inline
  private subtreeCost(node: i32, placement: i32): i32 {
    return this.subtreeCosts[PLACEMENTS * node + placement];
  }

  @inline
  private addSubtreeCost(node: i32, plane: i32, cost: i32): void {
    this.subtreeCosts[PLACEMENTS * node + plane] = min(this.subtreeCost(node, plane) + cost, UNREACHED);
  }

  /** The better of the two placements that include a plane. */
  @inline
  private cheapestPlacement(node: i32, plane: i32): i32 {
    return this.subtreeCost(node, plane) <= this.subtreeCost(node, BOTH) ? plane : BOTH;
  }

  private place(node: i32, placement: i32): void {
    this.placements[node] = placement;
    if (placement === BOTH) this.editor.add(edgeAt(this.pointOf(node, 0), UP));
  }
}
