import { Box } from "../../core/box";
import { BucketQueue } from "../../core/bucket-queue";
import { List } from "../../core/list";
import { Span } from "../../core/span";
import { CELL_BYTES, Cell, LINKS, PIN, TARGET, UNREACHED } from "./cell";
import { Exits, NO_WAY } from "./exits";
import { Grid } from "./grid";
import { AXIS_BITS, Edge, opposite, PLANE_BITS, Point, planeOf, xOf, yOf } from "./point";
import { ONE_TRACK } from "./stack";

/** How far each lane lies outside a range. */
function distanceTo(low: v128, high: v128, values: v128): v128 {
  return i32x4.max_s(i32x4.max_s(i32x4.sub(low, values), i32x4.sub(values, high)), i32x4.splat(0));
}

/**
 * Multi-source, multi-target A* between two parts of the open net. It looks only for paths under a given cost,
 * so confirming that a path is already the best takes few steps. Other cells of the net are walls.
 */
@final
@unmanaged
export class MazeSearch {
  // The box and the range of via heights that hold the targets, the same in every lane.
  private left: v128;
  private right: v128;
  private bottom: v128;
  private top: v128;
  private lowest: v128;
  private highest: v128;
  /** What the estimate charges for a tile. */
  private tileCost: v128;
  /** The search stays inside this box. */
  readonly window: Box = new Box();
  /** The last path found. */
  readonly path: List<Edge> = new List<Edge>();
  /** Cells handled so far: the router's measure of effort. */
  steps: i64 = 0;
  private readonly queue: BucketQueue = new BucketQueue();
  private readonly exits: Span<Exits>;
  /** Spills lanes, so that they can be picked by index. */
  private readonly lanes: Span<i32> = Span.of<i32>(8);
  private rule: i32 = ONE_TRACK;
  private limit: i32 = 0;
  private found: Point = 0;

  constructor(private readonly grid: Grid) {
    const exits = Span.of<Exits>(grid.planes.length);
    for (let level = 0; level < exits.length; level++) exits[level] = new Exits(grid, level);
    this.exits = exits;
  }

  /**
   * Returns whether a net of this rule can join a source to a target for less than `limit`. The estimate charges
   * `tileCost` for each tile still to go; with the cost of bare wire, the path found is the cheapest.
   */
  connect(sources: List<Point>, targets: List<Point>, rule: i32, limit: i32, tileCost: i32): bool {
    this.steps += (sources.length + targets.length) >> 1;
    this.aimAt(targets);
    this.limit = min(limit, NO_WAY);
    this.tileCost = i32x4.splat(tileCost);
    if (!this.enqueue(sources)) return false;
    const grid = this.grid;
    for (let i = 0; i < targets.length; i++) grid.cell(targets[i]).set(TARGET);
    if (rule !== this.rule) this.obey(rule);
    this.explore(rule);
    for (let i = 0; i < targets.length; i++) grid.cell(targets[i]).unset(TARGET);
    const reached = this.queue.items;
    for (let i = 0; i < reached.length; i++) grid.cell(u32(reached[i])).reach = UNREACHED;
    if (this.limit === min(limit, NO_WAY)) return false;
    this.traceBack();
    return true;
  }

  private obey(rule: i32): void {
    this.rule = rule;
    for (let level = 0; level < this.exits.length; level++)
      this.exits[level].barWires(this.grid.planes[level].bars(rule));
  }

  private aimAt(targets: List<Point>): void {
    let least = i32x4.splat(i32.MAX_VALUE);
    let most = i32x4.splat(0);
    for (let i = 0; i < targets.length; i++) {
      const place = i32x4(xOf(targets[i]), yOf(targets[i]), planeOf(targets[i]), 0);
      least = i32x4.min_s(least, place);
      most = i32x4.max_s(most, place);
    }
    this.left = i32x4.splat(i32x4.extract_lane(least, 0));
    this.right = i32x4.splat(i32x4.extract_lane(most, 0));
    this.bottom = i32x4.splat(i32x4.extract_lane(least, 1));
    this.top = i32x4.splat(i32x4.extract_lane(most, 1));
    this.lowest = i32x4.splat(this.grid.planes[i32x4.extract_lane(least, 2)].height);
    this.highest = i32x4.splat(this.grid.planes[i32x4.extract_lane(most, 2)].height);
  }

  /** The least cost from the far end of each exit to a target, in wire and in vias. */
  @inline
  private estimate(x: v128, y: v128, exits: Exits): v128 {
    const dx = distanceTo(this.left, this.right, x);
    const dy = distanceTo(this.bottom, this.top, y);
    const climb = distanceTo(this.lowest, this.highest, exits.heights);
    // A target to one side means leaving the plane, and coming back if every target is on it.
    const isStraight = i32x4.eq(v128.bitselect(dy, dx, exits.isHorizontal), i32x4.splat(0));
    const wayBack = v128.and(exits.cheapestVias, i32x4.eq(this.lowest, this.highest));
    const turn = v128.andnot(
      v128.and(i32x4.add(exits.cheapestVias, wayBack), i32x4.eq(climb, i32x4.splat(0))),
      isStraight,
    );
    return i32x4.add(i32x4.dot_i16x8_s(i32x4.add(dx, dy), this.tileCost), i32x4.add(climb, turn));
  }

  /** Queues the sources that might beat the limit, and returns whether there are any. */
  private enqueue(sources: List<Point>): bool {
    this.queue.clear();
    for (let i = sources.length - 1; i >= 0; i--) {
      const source = sources[i];
      const estimates = this.estimate(i32x4.splat(xOf(source)), i32x4.splat(yOf(source)), this.exits[planeOf(source)]);
      const estimate = i32x4.extract_lane(estimates, 0);
      if (estimate >= this.limit || !this.window.contains(xOf(source), yOf(source))) continue;
      this.grid.cell(source).reach = 0;
      this.queue.push(estimate, u64(source));
    }
    return this.queue.items.length > 0;
  }

  private explore(rule: i32): void {
    const grid = this.grid;
    const queue = this.queue;
    const lanes = this.lanes;
    const penalty = grid.penalty;
    const hasObstructions = grid.hasObstructions;
    let steps = 0;
    while (queue.hasBelow(this.limit)) {
      const item = queue.pop();
      const point = u32(item);
      const spent = i32(item >> 32);
      const cell = grid.cell(point);
      if (cell.reach < spent) continue;
      steps++;

      const exits = this.exits[planeOf(point)];
      const stride = i32x4.extract_lane(exits.strides, 0);
      const demand = grid.planes[planeOf(point)].demandOf(rule);
      const behind = cell.shifted(-stride);
      let edgeCosts = i32x4(cell.wireCost(demand, penalty), behind.wireCost(demand, penalty), 0, 0);
      if (hasObstructions) edgeCosts = i32x4.add(edgeCosts, this.viaObstructionCosts(cell));
      const costs = i32x4.add(i32x4.add(edgeCosts, exits.fixedCosts), i32x4.splat(spent));
      const reaches = i32x4(
        cell.shifted(stride).reach,
        behind.reach,
        cell.shifted(CELL_BYTES).reach,
        cell.shifted(-CELL_BYTES).reach,
      );
      const points = i32x4.add(i32x4.splat(point), exits.steps);
      const x = v128.and(i32x4.shr_u(points, PLANE_BITS), i32x4.splat((1 << AXIS_BITS) - 1));
      const y = i32x4.shr_u(points, PLANE_BITS + AXIS_BITS);
      const totals = i32x4.add(costs, this.estimate(x, y, exits));
      const isPromising = v128.and(i32x4.lt_s(costs, reaches), i32x4.lt_s(totals, i32x4.splat(this.limit)));
      v128.store(lanes.addressOf(0), costs);
      v128.store(lanes.addressOf(4), totals);

      for (let open = i32x4.bitmask(isPromising) & this.exitsInWindow(point, exits); open; ) {
        // Vias first, so that on a tie the search carries straight on.
        const direction = 31 - clz(open);
        open ^= 1 << direction;
        const lane = changetype<usize>(exits) + usize(direction << 2);
        const next = point + load<u32>(lane, offsetof<Exits>("steps"));
        this.arrive(
          next,
          cell.shifted(load<i32>(lane, offsetof<Exits>("strides"))),
          direction,
          lanes[direction],
          lanes[4 + direction],
        );
      }
    }
    this.steps += steps;
  }

  @inline
  private viaObstructionCosts(cell: Cell): v128 {
    return i32x4(0, 0, this.grid.viaObstructionCost(cell.shifted(CELL_BYTES)), this.grid.viaObstructionCost(cell));
  }

  /** A bit for each direction. */
  @inline
  private exitsInWindow(point: Point, exits: Exits): i32 {
    const window = this.window;
    const alongX = i32(xOf(point) < window.right) | (i32(xOf(point) > window.left) << 1);
    const alongY = i32(yOf(point) < window.top) | (i32(yOf(point) > window.bottom) << 1);
    return select<i32>(alongX, alongY, i32x4.extract_lane(exits.isHorizontal, 0)) | 0b1100;
  }

  @inline
  private arrive(point: Point, cell: Cell, direction: i32, cost: i32, total: i32): void {
    if (!cell.has(LINKS | PIN)) {
      cell.reach = cost;
      cell.retreat = u8(opposite(direction));
      this.queue.push(total, (u64(cost) << 32) | u64(point));
    } else if (cell.has(TARGET) && cost < this.limit) {
      cell.retreat = u8(opposite(direction));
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
