import { Box } from "../core/box";
import { BucketQueue } from "../core/bucket-queue";
import { List } from "../core/list";
import { Span } from "../core/span";
import { CELL_BYTES, Cell, LINKS, PIN, TARGET, UNREACHED } from "./cell";
import { Grid } from "./grid";
import { BACKWARD, DOWN, Edge, FORWARD, HORIZONTAL, MAX_PLANES, Point, planeOf, UP, xOf, yOf } from "./point";
import { WIRE_COST } from "./stack";

/**
 * Multi-source, multi-target A* between two parts of the open net. It looks only for paths under a given cost,
 * so confirming that a path is already the best takes few steps. Other cells of the net are walls.
 */
@final
@unmanaged
export class MazeSearch {
  /** The search stays inside this box. */
  readonly window: Box = new Box();
  /** The last path found. */
  readonly path: List<Edge> = new List<Edge>();
  /** Cells expanded so far: the router's measure of effort. */
  steps: i64 = 0;
  private readonly queue: BucketQueue = new BucketQueue();
  private readonly targetBox: Box = new Box();
  /** For each plane, the least via cost to a target: first if it lies straight ahead, then if it lies to one side. */
  private readonly viaEstimates: Span<i32> = Span.of<i32>(2 * MAX_PLANES);
  private limit: i32 = 0;
  private found: Point = 0;

  constructor(private readonly grid: Grid) {}

  /** Returns whether a net of this width can join a source to a target for less than `limit`. */
  connect(sources: List<Point>, targets: List<Point>, width: i32, limit: i32): bool {
    this.aimAt(targets);
    this.limit = limit;
    if (this.enqueue(sources)) {
      for (let i = 0; i < targets.length; i++) this.grid.cell(targets[i]).set(TARGET);
      this.explore(width);
      for (let i = 0; i < targets.length; i++) this.grid.cell(targets[i]).unset(TARGET);
      const reached = this.queue.items;
      for (let i = 0; i < reached.length; i++) this.grid.cell(u32(reached[i])).reach = UNREACHED;
    }
    if (this.limit === limit) return false;
    this.traceBack();
    return true;
  }

  private aimAt(targets: List<Point>): void {
    const stack = this.grid.stack;
    const planes = stack.planes;
    let lowest = planes.length;
    let highest = 0;
    this.targetBox.clear();
    for (let i = 0; i < targets.length; i++) {
      this.targetBox.include(xOf(targets[i]), yOf(targets[i]));
      lowest = min(lowest, planeOf(targets[i]));
      highest = max(highest, planeOf(targets[i]));
    }
    for (let plane = 0; plane < planes.length; plane++) {
      const height = planes[plane].height;
      const climb = max(0, max(planes[lowest].height - height, height - planes[highest].height));
      const down = plane > 0 ? stack.viaAbove(plane - 1) : UNREACHED;
      const up = plane + 1 < planes.length ? stack.viaAbove(plane) : UNREACHED;
      // Turning means leaving the plane, and coming back if every target is on it.
      const turn = min(down, up) << i32(lowest === highest);
      this.viaEstimates[2 * plane] = climb;
      this.viaEstimates[2 * plane + 1] = climb > 0 ? climb : turn;
    }
  }

  /** Never more than the true cost from a point to the nearest target. */
  @inline
  private estimate(point: Point): i32 {
    const box = this.targetBox;
    const dx = max(0, max(box.left - xOf(point), xOf(point) - box.right));
    const dy = max(0, max(box.bottom - yOf(point), yOf(point) - box.top));
    const sideways = select<i32>(dy, dx, this.grid.planes[planeOf(point)].axis === HORIZONTAL);
    return (dx + dy) * WIRE_COST + this.viaEstimates[2 * planeOf(point) + i32(sideways !== 0)];
  }

  /** Queues the sources that might beat the limit, and returns whether there are any. */
  private enqueue(sources: List<Point>): bool {
    this.queue.reset(0, this.limit);
    for (let i = sources.length - 1; i >= 0; i--) {
      const source = sources[i];
      const estimate = this.estimate(source);
      if (estimate >= this.limit || !this.window.contains(xOf(source), yOf(source))) continue;
      this.grid.cell(source).reach = 0;
      this.queue.push(estimate, u64(source));
    }
    return this.queue.items.length > 0;
  }

  private explore(width: i32): void {
    const grid = this.grid;
    const planes = grid.planes;
    const penalty = grid.penalty;
    const window = this.window;
    const queue = this.queue;
    let steps = 0;
    while (queue.hasBelow(this.limit)) {
      const item = queue.pop();
      const point = u32(item);
      const spent = i32(item >> 32);
      const cell = grid.cell(point);
      if (cell.reach < spent) continue;
      steps++;

      const level = planeOf(point);
      const plane = planes[level];
      if (level + 1 < planes.length) {
        this.relax(point + 1, cell.shifted(CELL_BYTES), spent + planes[level + 1].height - plane.height, DOWN);
      }
      if (level > 0) this.relax(point - 1, cell.shifted(-CELL_BYTES), spent + plane.height - planes[level - 1].height, UP);

      const isHorizontal = plane.axis === HORIZONTAL;
      const position = select<i32>(xOf(point), yOf(point), isHorizontal);
      const stride = grid.stride(plane.axis);
      const demand = plane.demandOf(width);
      if (position < select<i32>(window.right, window.top, isHorizontal)) {
        this.relax(point + plane.step, cell.shifted(stride), spent + cell.wireCost(demand, penalty), BACKWARD);
      }
      if (position > select<i32>(window.left, window.bottom, isHorizontal)) {
        const behind = cell.shifted(-stride);
        this.relax(point - plane.step, behind, spent + behind.wireCost(demand, penalty), FORWARD);
      }
    }
    this.steps += steps;
  }

  @inline
  private relax(point: Point, cell: Cell, cost: i32, retreat: i32): void {
    const total = cost + this.estimate(point);
    if (!(i32(cost < cell.reach) & i32(total < this.limit))) return;
    if (!cell.has(LINKS | PIN)) {
      cell.reach = cost;
      cell.retreat = u8(retreat);
      this.queue.push(total, (u64(cost) << 32) | u64(point));
    } else if (cell.has(TARGET)) {
      cell.retreat = u8(retreat);
      this.found = point;
      this.limit = cost;
    }
  }

  private traceBack(): void {
    const grid = this.grid;
    this.path.clear();
    let point = this.found;
    do {
      const retreat = i32(grid.cell(point).retreat);
      this.path.push(grid.edgeFrom(point, retreat));
      point = grid.neighbour(point, retreat);
    } while (!grid.cell(point).has(LINKS | PIN));
  }
}
