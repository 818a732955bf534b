// Liu, Kao, Li and Chao, "NCTU-GR 2.0: Multi-Threaded Collision-Aware Global Routing with Bounded-Length Maze Routing".
import { Box } from "../../../core/box";
import { Heap } from "../../../core/heap";
import { List } from "../../../core/list";
import { Marks, UNMARKED } from "../../../core/marks";
import { Grid } from "../grid";
import {
  coordinateOf,
  distance,
  Edge,
  FORWARD,
  HORIZONTAL,
  isVia,
  lowerEnd,
  Point,
  planeOf,
  UP,
  xOf,
  yOf,
} from "../point";
import { WIRE_COST } from "../stack";
import { Cut } from "./cut";

const NO_LABEL = -1;
/** The heuristic search never reconsiders a point that it has left. */
const SETTLED = -2;

enum Part {
  First,
  Second,
}

/** The paper's schedule: the bound is 1.05 times the distance at first, opens quickly around pass 9, and ends near 4. */
export function relaxedStretch(pass: i32): f64 {
  return Math.atan(f64(pass - 9)) + 2.5;
}

/** A path from the start to some point. */
@final
@unmanaged
class Label {
  point: Point;
  cost: i32;
  length: i32;
  parent: i32;
  /** From this point back to the parent's. */
  edge: Edge;
}

/**
 * The cheapest path across a cut that is no longer than a bound. The optimal search keeps every path to a point that no
 * other beats in both cost and length; the heuristic one keeps one. It only reads the grid, so many may run at once.
 */
@final
@unmanaged
export class BoundedSearch {
  steps: i64 = 0;
  /** A pool: the first `labelCount` are this search's. */
  private readonly labels: List<Label> = new List<Label>();
  private labelCount: i32 = 0;
  private readonly queue: Heap = new Heap();
  /** For each point: the least length that has left it if the search is optimal, and otherwise its one label. */
  private readonly kept: Marks = new Marks();
  private readonly parts: Marks = new Marks();
  /** The branch still lies on the grid, where it warns other tasks; these are its wires' costs without it. */
  private readonly ownCosts: Marks = new Marks();
  private readonly targets: Box = new Box();
  private goal: Point = 0;
  private bound: i32 = 0;
  private limit: i32 = 0;
  private isOptimal: bool = false;
  /** The old path's length over the distance: what the rest of a new one is expected to need. */
  private expectedStretch: f32 = 1;

  constructor(private readonly grid: Grid) {}

  /** Fills `path`, from the first part to the second, or leaves it empty if none is cheaper than the branch. */
  connect(cut: Cut, stretch: f64, isOptimal: bool, path: List<Edge>): void {
    const branch = cut.branch;
    const span = distance(branch.firstEnd, branch.secondEnd);
    this.isOptimal = isOptimal;
    const oldLength = this.load(cut);
    this.bound = max(i32(stretch * f64(span)), oldLength);
    this.expectedStretch = f32(oldLength) / f32(max(span, 1));
    // The search runs backwards, so that following the parents gives the path in order.
    for (let i = 0; i < branch.secondPart.length; i++) {
      const point = branch.secondPart[i];
      this.consider(point, 0, distance(point, branch.secondEnd), NO_LABEL, 0);
    }
    path.clear();
    for (let label = this.explore(cut.rule); label !== NO_LABEL; label = this.labels[label].parent) {
      if (this.labels[label].parent !== NO_LABEL) path.push(this.labels[label].edge);
    }
  }

  /** Returns the length of the branch. */
  private load(cut: Cut): i32 {
    const grid = this.grid;
    const branch = cut.branch;
    const cells = 2 * grid.width * grid.height;
    this.kept.reset(cells);
    this.parts.reset(cells);
    this.ownCosts.reset(cells);
    this.queue.clear();
    this.labelCount = 0;
    this.goal = branch.firstEnd;
    this.limit = cut.cost;
    this.targets.clear();
    for (let i = 0; i < branch.firstPart.length; i++) {
      this.parts[grid.indexOf(branch.firstPart[i])] = Part.First;
      this.targets.include(xOf(branch.firstPart[i]), yOf(branch.firstPart[i]));
    }
    for (let i = 0; i < branch.secondPart.length; i++) this.parts[grid.indexOf(branch.secondPart[i])] = Part.Second;
    let length = 0;
    for (let i = 0; i < branch.edges.length; i++) {
      if (isVia(branch.edges[i])) continue;
      this.ownCosts[grid.indexOf(lowerEnd(branch.edges[i]))] = cut.edgeCosts[i];
      length++;
    }
    return length;
  }

  /** Returns the label that reaches the first part. */
  private explore(rule: i32): i32 {
    const grid = this.grid;
    while (!this.queue.isEmpty) {
      const index = this.queue.pop();
      const label = this.labels[index];
      const point = label.point;
      const cell = grid.indexOf(point);
      if (this.isOptimal ? this.isOutrun(cell, label.length) : this.kept[cell] !== index) continue;
      this.kept[cell] = this.isOptimal ? label.length : SETTLED;
      this.steps++;
      if (this.parts[cell] === Part.First) return index;
      const axis = grid.planes[planeOf(point)].axis;
      const here = coordinateOf(point, axis);
      if (here + 1 < (axis === HORIZONTAL ? grid.width : grid.height)) this.step(index, FORWARD, rule);
      if (here > 0) this.step(index, FORWARD ^ 1, rule);
      this.step(index, UP + planeOf(point), rule);
    }
    return NO_LABEL;
  }

  private step(parent: i32, direction: i32, rule: i32): void {
    const grid = this.grid;
    const from = this.labels[parent];
    const point = grid.neighbour(from.point, direction);
    if (this.parts[grid.indexOf(point)] === Part.Second) return;
    const edge = grid.edgeFrom(point, direction ^ 1);
    const own = isVia(edge) ? UNMARKED : this.ownCosts[grid.indexOf(lowerEnd(edge))];
    const cost = own === UNMARKED ? grid.costOf(edge, rule) : own;
    this.consider(point, from.cost + cost, from.length + i32(!isVia(edge)), parent, edge);
  }

  private consider(point: Point, cost: i32, length: i32, parent: i32, edge: Edge): void {
    const cell = this.grid.indexOf(point);
    const total = cost + WIRE_COST * this.targets.distanceTo(xOf(point), yOf(point));
    if (total >= this.limit || length + distance(point, this.goal) > this.bound) return;
    if (this.isOptimal ? this.isOutrun(cell, length) : !this.displaces(this.kept[cell], cost, length)) return;
    if (this.labelCount === this.labels.length) this.labels.push(new Label());
    const label = this.labels[this.labelCount];
    label.point = point;
    label.cost = cost;
    label.length = length;
    label.parent = parent;
    label.edge = edge;
    if (!this.isOptimal) this.kept[cell] = this.labelCount;
    this.queue.push(f64(total), this.labelCount++);
  }

  /** Labels leave a point in order of cost, so a later one is of use only if it is shorter. */
  @inline
  private isOutrun(cell: i32, length: i32): bool {
    return this.kept.has(cell) && this.kept[cell] <= length;
  }

  /** The cheaper of two paths that both have slack enough for the detours ahead; failing that, the shorter. */
  private displaces(rival: i32, cost: i32, length: i32): bool {
    if (rival < 0) return rival !== SETTLED;
    const held = this.labels[rival];
    const longest = f32(this.bound) - this.expectedStretch * f32(distance(held.point, this.goal));
    return length === held.length || f32(max(length, held.length)) <= longest ? cost < held.cost : length < held.length;
  }
}
