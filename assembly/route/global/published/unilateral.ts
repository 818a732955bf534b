// Liu, Li and Koh, "A Fast Maze-Free Routing Congestion Estimator with Hybrid Unilateral Monotonic Routing".
import { Box } from "../../../core/box";
import { List } from "../../../core/list";
import { Cell, UNREACHED } from "../cell";
import { NetEditor } from "../editor";
import { Grid } from "../grid";
import {
  BACKWARD,
  coordinateOf,
  Edge,
  FORWARD,
  HORIZONTAL,
  lowerEnd,
  Point,
  planeOf,
  pointAt,
  reversed,
  UP,
  VERTICAL,
} from "../point";

/** Wire that the net has already is all but free. With no cost at all, a path could not be traced back. */
const OWN_WIRE_COST = 1;

/**
 * The cheapest paths from one point to all of a window that never turn back along one axis. They are free along the
 * other, so each line across the axis follows from the one before it and a sweep each way.
 */
@final
@unmanaged
class UnilateralTable {
  /** Row by row, with both planes of a tile together. */
  readonly costs: List<i32> = new List<i32>();
  private origin: Point = 0;
  private rule: i32 = 0;

  constructor(
    private readonly grid: Grid,
    private readonly window: Box,
    private readonly axis: i32,
  ) {}

  fill(origin: Point, rule: i32): void {
    const window = this.window;
    this.origin = origin;
    this.rule = rule;
    this.costs.resize(2 * (window.right - window.left + 1) * (window.top - window.bottom + 1));
    const first = coordinateOf(origin, this.axis);
    this.startLine(first);
    for (let line = first + 1; line <= this.highest(this.axis); line++) this.extendTo(line, FORWARD);
    for (let line = first - 1; line >= this.lowest(this.axis); line--) this.extendTo(line, BACKWARD);
  }

  @inline
  slotOf(point: Point): i32 {
    const row = coordinateOf(point, VERTICAL) - this.window.bottom;
    return row * this.stride(VERTICAL) + 2 * (coordinateOf(point, HORIZONTAL) - this.window.left) + planeOf(point);
  }

  /** Appends the path from a point back to the origin. */
  traceBack(end: Point, path: List<Edge>): void {
    for (let point = end; point !== this.origin; ) {
      let direction = FORWARD;
      while (direction < UP && !this.leadsBack(point, direction)) direction++;
      if (direction === UP) direction += planeOf(point);
      path.push(this.grid.edgeFrom(point, direction));
      point = this.grid.neighbour(point, direction);
    }
  }

  private leadsBack(point: Point, direction: i32): bool {
    const grid = this.grid;
    const axis = grid.planes[planeOf(point)].axis;
    const here = coordinateOf(point, axis);
    const isFree = axis !== this.axis;
    if (direction === FORWARD) {
      if (here >= (isFree ? this.highest(axis) : coordinateOf(this.origin, axis))) return false;
    } else if (here <= (isFree ? this.lowest(axis) : coordinateOf(this.origin, axis))) return false;
    const before = this.costs[this.slotOf(grid.neighbour(point, direction))];
    const wire = grid.edgeFrom(point, direction);
    return (
      before + this.wireCost(grid.cell(lowerEnd(wire)), grid.demandOn(wire, this.rule)) ===
      this.costs[this.slotOf(point)]
    );
  }

  @inline
  private wireCost(cell: Cell, demand: i32): i32 {
    return select<i32>(OWN_WIRE_COST, cell.wireCost(demand, this.grid.penalty), cell.has(1 << FORWARD));
  }

  private startLine(line: i32): void {
    const stride = this.stride(this.axis ^ 1);
    for (let i = 0, slot = this.slotOf(this.headOf(line)); i < this.lineLength; i++, slot += stride) {
      this.costs[slot] = UNREACHED;
      this.costs[slot ^ 1] = UNREACHED;
    }
    this.costs[this.slotOf(this.origin)] = 0;
    this.costs[this.slotOf(this.origin ^ 1)] = this.grid.stack.viaAbove(0);
    this.sweep(line);
  }

  private extendTo(line: i32, direction: i32): void {
    const grid = this.grid;
    const costs = this.costs;
    const head = this.headOf(line);
    const demand = grid.planes[planeOf(head)].demandOf(this.rule);
    const back = direction === FORWARD ? -this.stride(this.axis) : this.stride(this.axis);
    const stride = this.stride(this.axis ^ 1);
    const cellStride = grid.stride(this.axis ^ 1);
    const via = grid.stack.viaAbove(0);
    let cell = grid.cell(head).shifted(direction === FORWARD ? -grid.stride(this.axis) : 0);
    for (let left = this.lineLength, slot = this.slotOf(head); left > 0; left--, slot += stride) {
      const cost = costs[slot + back] + this.wireCost(cell, demand);
      costs[slot] = cost;
      costs[slot ^ 1] = cost + via;
      cell = cell.shifted(cellStride);
    }
    this.sweep(line);
  }

  private sweep(line: i32): void {
    const grid = this.grid;
    const costs = this.costs;
    const head = this.headOf(line) ^ 1;
    const demand = grid.planes[planeOf(head)].demandOf(this.rule);
    const stride = this.stride(this.axis ^ 1);
    const cellStride = grid.stride(this.axis ^ 1);
    const via = grid.stack.viaAbove(0);
    let slot = this.slotOf(head);
    let cell = grid.cell(head);
    let cost = costs[slot];
    for (let left = this.lineLength - 1; left > 0; left--, cell = cell.shifted(cellStride)) {
      slot += stride;
      cost = min(costs[slot], cost + this.wireCost(cell, demand));
      costs[slot] = cost;
    }
    costs[slot ^ 1] = min(costs[slot ^ 1], cost + via);
    for (let left = this.lineLength - 1; left > 0; left--) {
      slot -= stride;
      cell = cell.shifted(-cellStride);
      cost = min(costs[slot], cost + this.wireCost(cell, demand));
      costs[slot] = cost;
      costs[slot ^ 1] = min(costs[slot ^ 1], cost + via);
    }
  }

  /** The first point of a line, on the plane that runs along the axis. */
  private headOf(line: i32): Point {
    const plane = this.grid.stack.planeAlong(this.axis);
    return this.axis === HORIZONTAL ? pointAt(line, this.window.bottom, plane) : pointAt(this.window.left, line, plane);
  }

  @inline
  private get lineLength(): i32 {
    return this.highest(this.axis ^ 1) - this.lowest(this.axis ^ 1) + 1;
  }

  @inline
  private stride(axis: i32): i32 {
    return axis === HORIZONTAL ? 2 : 2 * (this.window.right - this.window.left + 1);
  }

  @inline
  private lowest(axis: i32): i32 {
    return axis === HORIZONTAL ? this.window.left : this.window.bottom;
  }

  @inline
  private highest(axis: i32): i32 {
    return axis === HORIZONTAL ? this.window.right : this.window.top;
  }
}

/** Unilateral monotonic paths, and hybrid ones: two of them that meet at the best point of the window. */
@final
@unmanaged
export class UnilateralSearch {
  readonly window: Box = new Box();
  /** From the start to the goal. */
  readonly path: List<Edge> = new List<Edge>();
  /** From the start along each axis, then from the goal. */
  private readonly tables: List<UnilateralTable> = new List<UnilateralTable>();
  private readonly firstHalf: List<Edge> = new List<Edge>();

  constructor(private readonly editor: NetEditor) {
    for (let i = 0; i < 4; i++) this.tables.push(new UnilateralTable(editor.grid, this.window, i & 1));
  }

  /** Returns the number of points whose cost was found. */
  connect(start: Point, goal: Point, isHybrid: bool): i32 {
    const tables = this.tables;
    for (let i = isHybrid ? 0 : 2; i < tables.length; i++) tables[i].fill(i < 2 ? start : goal, this.editor.rule);
    const meeting = isHybrid ? this.bestMeeting() : start;
    this.path.clear();
    if (isHybrid) {
      this.firstHalf.clear();
      this.cheaperTable(0, meeting).traceBack(meeting, this.firstHalf);
      while (this.firstHalf.length > 0) this.path.push(reversed(this.firstHalf.pop()));
    }
    this.cheaperTable(2, meeting).traceBack(meeting, this.path);
    return tables[2].costs.length;
  }

  private cheaperTable(first: i32, point: Point): UnilateralTable {
    const slot = this.tables[first].slotOf(point);
    return this.tables[first + i32(this.tables[first + 1].costs[slot] < this.tables[first].costs[slot])];
  }

  private bestMeeting(): Point {
    const tables = this.tables;
    let least = i32.MAX_VALUE;
    let best = 0;
    for (let slot = 0; slot < tables[0].costs.length; slot++) {
      const cost =
        min(tables[0].costs[slot], tables[1].costs[slot]) + min(tables[2].costs[slot], tables[3].costs[slot]);
      if (cost >= least) continue;
      least = cost;
      best = slot;
    }
    const columns = this.window.right - this.window.left + 1;
    return pointAt(this.window.left + ((best >> 1) % columns), this.window.bottom + (best >> 1) / columns, best & 1);
  }
}
