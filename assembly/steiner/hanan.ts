// Optimal rectilinear Steiner trees of a few terminals: Dreyfus and Wagner's recurrence on the Hanan grid,
// with the saving for boundary terminals from Erickson, Monma and Veinott,
// "Send-and-Split Method for Minimum-Concave-Cost Network Flows".
import { List } from "../core/list";
import { Span } from "../core/span";
import { lesser } from "./geometry";
import { SubsetBounds } from "./subset-bounds";
import { Topology } from "./topology";

export const MOST_EXACT_TERMINALS = 16;
const NONE = -1;

/** The distinct coordinates on one axis, and the terminals' places among them. */
@final
@unmanaged
class Axis {
  readonly values: Span<f64> = Span.of<f64>(MOST_EXACT_TERMINALS);
  readonly places: Span<i32> = Span.of<i32>(MOST_EXACT_TERMINALS);
  /** The places still in use. */
  first: i32 = 0;
  last: i32 = 0;

  /** Ranks by counting, which needs no branch. */
  load(coordinates: List<f64>, count: i32): void {
    let ranks = 0;
    for (let i = 0; i < count; i++) {
      let below = 0;
      for (let j = 0; j < count; j++) below += i32(coordinates[j] < coordinates[i]);
      this.places[i] = below;
      ranks |= 1 << below;
    }
    for (let i = 0; i < count; i++) {
      this.places[i] = popcnt(ranks & ((1 << this.places[i]) - 1));
      this.values[this.places[i]] = coordinates[i];
    }
    this.first = 0;
    this.last = popcnt(ranks) - 1;
  }

  @inline
  get size(): i32 {
    return this.last - this.first + 1;
  }

  get extent(): f64 {
    return this.values[this.last] - this.values[this.first];
  }

  @inline
  valueAt(index: i32): f64 {
    return this.values[this.first + index];
  }

  /** The subset of some terminals that lie at a place. */
  @inline
  at(place: i32, terminals: i32): i32 {
    let found = 0;
    for (let left = terminals; left; left &= left - 1) found |= i32(this.places[ctz(left)] === place) << ctz(left);
    return found;
  }
}

@final
@unmanaged
export class HananSolver {
  private readonly columns: Axis = new Axis();
  private readonly rows: Axis = new Axis();
  /** A bit for each terminal that is still a point of its own, and the tree node that now stands for each. */
  private active: i32 = 0;
  private readonly stand: Span<i32> = Span.of<i32>(MOST_EXACT_TERMINALS);
  /** Terminals in the order of the subsets' bits: the boundary's in turn round it, the inner ones, then the root. */
  private readonly order: List<i32> = new List<i32>();
  private onBoundary: i32 = 0;
  // For each subset, a grid of the cost of a tree that joins it to each point: one that branches there, and any.
  private readonly branching: List<f64> = new List<f64>();
  private readonly reaching: List<f64> = new List<f64>();
  private readonly gridOf: List<i32> = new List<i32>();
  /** For each subset, a bit for each point where it may be part of a best tree. Points 64 apart share a bit. */
  private readonly useful: List<u64> = new List<u64>();
  /** Keeps ties alive in spite of rounding. */
  private slack: f64 = 0;
  private readonly bounds: SubsetBounds = new SubsetBounds();
  private readonly points: Span<i32> = Span.of<i32>(MOST_EXACT_TERMINALS);
  /** Rows are padded to whole SIMD vectors. */
  private rowLength: i32 = 0;
  private gridSize: i32 = 0;
  private readonly pairs: Span<f64> = Span.of<f64>(2 * MOST_EXACT_TERMINALS);
  private readonly splits: List<i32> = new List<i32>();
  private readonly nodeAt: List<i32> = new List<i32>();

  /** Connects the terminals of a tree that has no edges yet. */
  connect(tree: Topology): void {
    this.columns.load(tree.x, tree.terminals);
    this.rows.load(tree.y, tree.terminals);
    this.active = (1 << tree.terminals) - 1;
    for (let terminal = 0; terminal < tree.terminals; terminal++) {
      this.stand[terminal] = terminal;
      this.mergeWithTwin(tree, terminal, this.active & ((1 << terminal) - 1));
    }
    while (this.shrink(tree, this.columns) | this.shrink(tree, this.rows));
    if (popcnt(this.active) > 1) {
      this.orderTerminals();
      this.fillTables();
      this.nodeAt.assign(this.gridSize, NONE);
      for (let i = 0; i < this.order.length; i++) this.nodeAt[this.pointOf(i)] = this.stand[this.order[i]];
      this.trace(tree, (1 << (this.order.length - 1)) - 1, this.pointOf(this.order.length - 1));
    }
    tree.tidy();
  }

  /** A terminal alone on a side of the box can be wired straight to the next line at no loss. */
  private shrink(tree: Topology, axis: Axis): i32 {
    const size = axis.size;
    while (axis.size > 1 && this.moveLoner(tree, axis, axis.first, axis.first + 1)) axis.first++;
    while (axis.size > 1 && this.moveLoner(tree, axis, axis.last, axis.last - 1)) axis.last--;
    return size - axis.size;
  }

  private moveLoner(tree: Topology, axis: Axis, from: i32, to: i32): bool {
    const onSide = axis.at(from, this.active);
    if (popcnt(onSide) > 1) return false;
    const terminal = ctz(onSide);
    axis.places[terminal] = to;
    if (this.mergeWithTwin(tree, terminal, this.active ^ onSide)) return true;
    const node = tree.addNode(
      this.columns.values[this.columns.places[terminal]],
      this.rows.values[this.rows.places[terminal]],
    );
    tree.connect(this.stand[terminal], node);
    this.stand[terminal] = node;
    return true;
  }

  private mergeWithTwin(tree: Topology, terminal: i32, others: i32): bool {
    const twin = this.rows.at(this.rows.places[terminal], this.columns.at(this.columns.places[terminal], others));
    if (twin === 0) return false;
    tree.connect(this.stand[terminal], this.stand[ctz(twin)]);
    this.active ^= 1 << terminal;
    return true;
  }

  private orderTerminals(): void {
    const order = this.order;
    const width = this.columns.size - 1;
    const height = this.rows.size - 1;
    const inside = 4 * MOST_EXACT_TERMINALS;
    order.clear();
    this.onBoundary = -1;
    for (let left = this.active; left; left &= left - 1) {
      const x = this.columns.places[ctz(left)] - this.columns.first;
      const y = this.rows.places[ctz(left)] - this.rows.first;
      const turn = y === 0 || x === width ? x + y : y === height || x === 0 ? 2 * (width + height) - x - y : inside;
      this.onBoundary += i32(turn < inside);
      order.push(turn * MOST_EXACT_TERMINALS + ctz(left));
    }
    order.sort();
    const root = order[0];
    for (let i = 0; i < order.length; i++)
      order[i] = (i + 1 < order.length ? order[i + 1] : root) % MOST_EXACT_TERMINALS;
  }

  @inline
  private pointOf(index: i32): i32 {
    const terminal = this.order[index];
    return (
      (this.rows.places[terminal] - this.rows.first) * this.rowLength +
      this.columns.places[terminal] -
      this.columns.first
    );
  }

  /** A tree does not cross itself, so a subtree's boundary terminals are consecutive. No other subset is needed. */
  private fillTables(): void {
    const boundary = this.onBoundary;
    const innerSets = 1 << (this.order.length - 1 - boundary);
    this.rowLength = (this.columns.size + 1) & ~1;
    this.gridSize = this.rowLength * this.rows.size;
    this.gridOf.resize(innerSets << boundary);
    this.useful.resize(innerSets << boundary);
    this.branching.clear();
    this.slack = 1e-12 * (this.columns.extent + this.rows.extent);
    this.bounds.clear();
    for (let i = 0; i < this.order.length; i++) {
      const terminal = this.order[i];
      this.points[i] = this.pointOf(i);
      this.bounds.add(this.columns.values[this.columns.places[terminal]], this.rows.values[this.rows.places[terminal]]);
    }
    this.bounds.prepare();
    for (let inner = 0; inner < innerSets; inner++) {
      if (inner > 0) this.fillSubset(inner << boundary);
      for (let length = 1; length <= boundary; length++) {
        for (let start = 0; start + length <= boundary; start++)
          this.fillSubset((inner << boundary) | (((1 << length) - 1) << start));
      }
    }
  }

  private fillSubset(subset: i32): void {
    this.useful[subset] = 0;
    const most = this.bounds.most(subset);
    if (this.bounds.least(subset) > most + this.slack) return;
    this.listSplits(subset);
    if (this.splits.length === 0 && popcnt(subset) > 1) return;
    const grid = this.branching.length;
    const size = this.gridSize;
    this.gridOf[subset] = grid;
    this.branching.resize(grid + size);
    this.reaching.resize(grid + size);
    const bytes = usize(size) * sizeof<f64>();
    const branching = this.branching.addressOf(grid);
    for (let at: usize = 0; at < bytes; at += 16) v128.store(branching + at, f64x2.splat(Infinity));
    if (popcnt(subset) === 1) this.branching[grid + this.points[ctz(subset)]] = 0;
    const splits = this.splits;
    // Two splits a sweep, which halves the stores. With an odd number, the last is taken twice.
    for (let i = 0; i < splits.length; i += 2) {
      const other = splits[min(i + 1, splits.length - 1)];
      const a = this.reachingOf(splits[i]);
      const b = this.reachingOf(splits[i] ^ subset);
      const c = this.reachingOf(other);
      const d = this.reachingOf(other ^ subset);
      for (let at: usize = 0; at < bytes; at += 16) {
        const joined = f64x2.pmin(
          f64x2.add(v128.load(a + at), v128.load(b + at)),
          f64x2.add(v128.load(c + at), v128.load(d + at)),
        );
        v128.store(branching + at, f64x2.pmin(v128.load(branching + at), joined));
      }
    }
    this.spread(grid);
    this.useful[subset] = this.findUsefulPoints(subset, most);
  }

  /** As in dreyfus.ts: a subtree is of no use where it costs more than joining it to some other terminal would. */
  private findUsefulPoints(subset: i32, most: f64): u64 {
    const grid = this.gridOf[subset];
    let bound = most;
    for (let others = ~subset & ((1 << this.order.length) - 1); others; others &= others - 1) {
      bound = lesser(bound, this.reaching[grid + this.points[ctz(others)]]);
    }
    const limit = f64x2.splat(bound + this.slack);
    const costs = this.reachingOf(subset);
    let points: u64 = 0;
    for (let point = 0; point < this.gridSize; point += 2) {
      points |= u64(i64x2.bitmask(f64x2.le(v128.load(costs + usize(point) * sizeof<f64>()), limit))) << u64(point & 63);
    }
    return points;
  }

  @inline
  private reachingOf(subset: i32): usize {
    return this.reaching.addressOf(this.gridOf[subset]);
  }

  /** One side of each way to split a subset in two: a start of its boundary run, with any of its inner terminals. */
  private listSplits(subset: i32): void {
    const run = subset & ((1 << this.onBoundary) - 1);
    // Without a run, the lowest inner terminal stays on the other side, so that no split comes twice.
    const inner = run ? subset ^ run : subset & (subset - 1);
    this.splits.clear();
    let rest = run;
    do {
      for (let part = inner; part; part = (part - 1) & inner) this.offerSplit(subset, (run ^ rest) | part);
      if (rest !== run) this.offerSplit(subset, run ^ rest);
      rest &= rest - 1;
    } while (rest);
  }

  @inline
  private offerSplit(subset: i32, part: i32): void {
    const count = this.splits.length;
    this.splits.push(part);
    this.splits.length = count + i32((this.useful[part] & this.useful[subset ^ part]) !== 0);
  }

  /** The rectilinear distance transform: two sweeps along each axis. */
  private spread(grid: i32): void {
    const height = this.rows.size;
    for (let y = 0; y < height; y += 2) this.sweepRows(grid + y * this.rowLength, y + 1 < height ? this.rowLength : 0);
    for (let y = 1; y < height; y++) this.relaxRow(grid, y - 1, y);
    for (let y = height - 1; y > 0; y--) this.relaxRow(grid, y, y - 1);
  }

  /** Two rows at once, a lane each. */
  @inline
  private sweepRows(row: i32, toSecondRow: i32): void {
    const second = usize(toSecondRow) * sizeof<f64>();
    const source = this.branching.addressOf(row);
    const target = this.reaching.addressOf(row);
    this.reaching[row + this.rowLength - 1] = Infinity;
    this.reaching[row + toSecondRow + this.rowLength - 1] = Infinity;
    const xs = this.columns.values.addressOf(this.columns.first);
    const end = usize(this.columns.size) * sizeof<f64>();
    const pairs = this.pairs.addressOf(0);
    // In terms of cost less x, then cost plus x, each sweep is a running minimum.
    let least = f64x2.splat(Infinity);
    for (let at: usize = 0; at < end; at += sizeof<f64>()) {
      const x = f64x2.splat(load<f64>(xs + at) - load<f64>(xs));
      least = f64x2.pmin(least, f64x2.sub(v128.load64_lane(source + second + at, v128.load64_zero(source + at), 1), x));
      v128.store(pairs + 2 * at, f64x2.add(least, x));
    }
    least = f64x2.splat(Infinity);
    for (let at = end; at > 0; ) {
      at -= sizeof<f64>();
      const x = f64x2.splat(load<f64>(xs + at) - load<f64>(xs));
      least = f64x2.pmin(least, f64x2.add(v128.load(pairs + 2 * at), x));
      v128.store64_lane(target + at, f64x2.sub(least, x), 0);
      v128.store64_lane(target + second + at, f64x2.sub(least, x), 1);
    }
  }

  @inline
  private relaxRow(grid: i32, from: i32, to: i32): void {
    const gap = f64x2.splat(abs(this.rows.valueAt(to) - this.rows.valueAt(from)));
    const source = this.reaching.addressOf(grid + from * this.rowLength);
    const target = this.reaching.addressOf(grid + to * this.rowLength);
    for (let at: usize = 0; at < usize(this.rowLength) * sizeof<f64>(); at += 16) {
      v128.store(target + at, f64x2.pmin(v128.load(target + at), f64x2.add(v128.load(source + at), gap)));
    }
  }

  /** Adds the edges of the best tree that joins a subset to a point. */
  private trace(tree: Topology, subset: i32, point: i32): void {
    const fork = popcnt(subset) === 1 ? this.points[ctz(subset)] : this.bestFork(subset, point);
    if (fork !== point) tree.connect(this.nodeFor(tree, point), this.nodeFor(tree, fork));
    this.listSplits(subset);
    for (let i = 0; i < this.splits.length; i++) {
      const part = this.splits[i];
      const cost = this.reaching[this.gridOf[part] + fork] + this.reaching[this.gridOf[part ^ subset] + fork];
      if (cost !== this.branching[this.gridOf[subset] + fork]) continue;
      this.trace(tree, part, fork);
      this.trace(tree, part ^ subset, fork);
      return;
    }
  }

  private bestFork(subset: i32, point: i32): i32 {
    const fromX = this.columns.valueAt(point % this.rowLength);
    const fromY = this.rows.valueAt(point / this.rowLength);
    let best = 0;
    let least = Infinity;
    for (let y = 0; y < this.rows.size; y++) {
      for (let x = 0; x < this.columns.size; x++) {
        const fork = y * this.rowLength + x;
        const cost =
          this.branching[this.gridOf[subset] + fork] +
          (abs(this.columns.valueAt(x) - fromX) + abs(this.rows.valueAt(y) - fromY));
        best = select<i32>(fork, best, cost < least);
        least = lesser(cost, least);
      }
    }
    return best;
  }

  private nodeFor(tree: Topology, point: i32): i32 {
    if (this.nodeAt[point] === NONE) {
      this.nodeAt[point] = tree.addNode(
        this.columns.valueAt(point % this.rowLength),
        this.rows.valueAt(point / this.rowLength),
      );
    }
    return this.nodeAt[point];
  }
}
