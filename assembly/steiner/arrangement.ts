import { List } from "../core/list";
import { Sorter } from "../core/sorter";
import { Span } from "../core/span";
import { UnionFind } from "../core/union-find";
import {
  DIRECTIONS,
  greater,
  lesser,
  nearestDirection,
  offsetOf,
  positionOf,
  xAt,
  xOfCrossing,
  yAt,
  yOfCrossing,
} from "./geometry";
import { Graph } from "./graph";
import { Topology } from "./topology";

/** The stretches of line in one direction. */
@final
@unmanaged
class Lines {
  readonly offsets: List<f64> = new List<f64>();
  readonly starts: List<f64> = new List<f64>();
  readonly ends: List<f64> = new List<f64>();
  /** The number of the first among the lines of all directions. */
  firstId: i32 = 0;

  @inline
  get count(): i32 {
    return this.offsets.length;
  }

  clear(): void {
    this.offsets.clear();
    this.starts.clear();
    this.ends.clear();
  }

  add(offset: f64, start: f64, end: f64): void {
    this.offsets.push(offset);
    this.starts.push(start);
    this.ends.push(end);
  }
}

/** Turns lines in the four directions into a graph, with a node at each pin and wherever two lines meet. */
@final
@unmanaged
export class Arrangement {
  private tolerance: f64 = 0;
  private readonly drawn: Span<Lines> = Span.of<Lines>(DIRECTIONS);
  /** The same without overlaps, by offset. */
  private readonly merged: Span<Lines> = Span.of<Lines>(DIRECTIONS);
  // Points on lines, each with its line and its position there. A crossing has two stops, and a pin has one.
  private readonly x: List<f64> = new List<f64>();
  private readonly y: List<f64> = new List<f64>();
  private readonly stopPoints: List<i32> = new List<i32>();
  private readonly stopLines: List<f64> = new List<f64>();
  private readonly stopPositions: List<f64> = new List<f64>();
  private pinCount: i32 = 0;
  private readonly sorter: Sorter = new Sorter();
  private readonly secondSorter: Sorter = new Sorter();
  private readonly entries: List<f64> = new List<f64>();
  private readonly exits: List<f64> = new List<f64>();
  private readonly openLines: List<u64> = new List<u64>();
  private readonly places: UnionFind = new UnionFind();
  private readonly nodeOf: List<i32> = new List<i32>();

  constructor() {
    for (let direction = 0; direction < DIRECTIONS; direction++) {
      this.drawn[direction] = new Lines();
      this.merged[direction] = new Lines();
    }
  }

  /** A pin is drawn as a horizontal line of no length, so that any line through it meets it. */
  start(pins: Topology, tolerance: f64): void {
    this.tolerance = tolerance;
    this.pinCount = pins.terminals;
    this.x.clear();
    this.y.clear();
    for (let direction = 0; direction < DIRECTIONS; direction++) this.drawn[direction].clear();
    for (let pin = 0; pin < pins.terminals; pin++) {
      this.x.push(pins.x[pin]);
      this.y.push(pins.y[pin]);
      this.drawn[0].add(pins.y[pin], pins.x[pin], pins.x[pin]);
    }
  }

  addLine(direction: i32, offset: f64, from: f64, to: f64): void {
    if (abs(to - from) > this.tolerance) this.drawn[direction].add(offset, lesser(from, to), greater(from, to));
  }

  addSegment(x1: f64, y1: f64, x2: f64, y2: f64): void {
    const direction = nearestDirection(x2 - x1, y2 - y1);
    this.addLine(direction, offsetOf(direction, x1, y1), positionOf(direction, x1, y1), positionOf(direction, x2, y2));
  }

  /** Returns false, leaving the graph as it was, if the lines cross more than `mostCrossings` times. */
  build(graph: Graph, mostCrossings: i32): bool {
    this.stopPoints.clear();
    this.stopLines.clear();
    this.stopPositions.clear();
    for (let direction = 0, firstId = 0; direction < DIRECTIONS; direction++) {
      this.merged[direction].firstId = firstId;
      this.mergeOverlaps(direction);
      firstId += this.merged[direction].count;
    }
    for (let first = 0; first < DIRECTIONS; first++) {
      for (let second = first + 1; second < DIRECTIONS; second++) {
        if (!this.addCrossings(first, second, this.pinCount + mostCrossings)) return false;
      }
    }
    this.sorter.sort(this.stopPositions);
    const stops = this.sorter.resort(this.stopLines);
    graph.clear();
    this.addNodes(graph, stops);
    this.addEdges(graph, stops);
    graph.index();
    return true;
  }

  private mergeOverlaps(direction: i32): void {
    const drawn = this.drawn[direction];
    const merged = this.merged[direction];
    let order = this.sorter.sort(drawn.offsets);
    for (let i = 1; i < order.length; i++) {
      if (drawn.offsets[order[i]] - drawn.offsets[order[i - 1]] <= this.tolerance)
        drawn.offsets[order[i]] = drawn.offsets[order[i - 1]];
    }
    this.sorter.sort(drawn.starts);
    order = this.sorter.resort(drawn.offsets);
    merged.clear();
    for (let i = 0; i < order.length; i++) {
      const line = order[i];
      const last = merged.count - 1;
      if (
        last >= 0 &&
        merged.offsets[last] === drawn.offsets[line] &&
        drawn.starts[line] <= merged.ends[last] + this.tolerance
      ) {
        merged.ends[last] = greater(merged.ends[last], drawn.ends[line]);
      } else {
        merged.add(drawn.offsets[line], drawn.starts[line], drawn.ends[line]);
      }
      if (direction === 0 && line < this.pinCount) this.addStop(line, 0, merged.count - 1);
    }
  }

  /** Sweeps over the lines of the first direction, with a bit for each line of the second that the sweep is on. */
  private addCrossings(first: i32, second: i32, mostPoints: i32): bool {
    const swept = this.merged[first];
    const crossed = this.merged[second];
    if (swept.count === 0 || crossed.count === 0) return true;
    this.entries.resize(crossed.count);
    this.exits.resize(crossed.count);
    for (let line = 0; line < crossed.count; line++) {
      const atStart = this.offsetAt(first, second, line, crossed.starts[line]);
      const atEnd = this.offsetAt(first, second, line, crossed.ends[line]);
      this.entries[line] = lesser(atStart, atEnd) - this.tolerance;
      this.exits[line] = greater(atStart, atEnd) + this.tolerance;
    }
    const entering = this.sorter.sort(this.entries);
    const leaving = this.secondSorter.sort(this.exits);
    this.openLines.assign((crossed.count >> 6) + 1, 0);
    for (let line = 0, entered = 0, left = 0; line < swept.count && this.x.length <= mostPoints; line++) {
      const offset = swept.offsets[line];
      while (entered < crossed.count && this.entries[entering[entered]] <= offset) this.toggle(entering[entered++]);
      while (left < crossed.count && this.exits[leaving[left]] < offset) this.toggle(leaving[left++]);
      this.crossOpenLines(first, line, second);
    }
    return this.x.length <= mostPoints;
  }

  private crossOpenLines(first: i32, line: i32, second: i32): void {
    const swept = this.merged[first];
    const offsets = this.merged[second].offsets;
    const atStart = this.offsetAt(second, first, line, swept.starts[line]);
    const atEnd = this.offsetAt(second, first, line, swept.ends[line]);
    const low = countUpTo(offsets, lesser(atStart, atEnd) - 2 * this.tolerance);
    const end = countUpTo(offsets, greater(atStart, atEnd) + this.tolerance);
    for (let word = low >> 6; word <= end >> 6; word++) {
      for (let open = this.openLines[word]; open; open &= open - 1) {
        const other = (word << 6) + i32(ctz(open));
        if (other >= low && other < end) this.addCrossing(first, line, second, other);
      }
    }
  }

  private addCrossing(first: i32, line: i32, second: i32, other: i32): void {
    const a = this.merged[first].offsets[line];
    const b = this.merged[second].offsets[other];
    this.x.push(xOfCrossing(first, a, second, b));
    this.y.push(yOfCrossing(first, a, second, b));
    this.addStop(this.x.length - 1, first, line);
    this.addStop(this.x.length - 1, second, other);
  }

  /** The offset, in one direction, of a position on a line of another. */
  private offsetAt(direction: i32, lineDirection: i32, line: i32, position: f64): f64 {
    const offset = this.merged[lineDirection].offsets[line];
    return offsetOf(direction, xAt(lineDirection, offset, position), yAt(lineDirection, offset, position));
  }

  @inline
  private toggle(line: i32): void {
    this.openLines[line >> 6] ^= u64(1) << u64(line & 63);
  }

  private addStop(point: i32, direction: i32, line: i32): void {
    this.stopPoints.push(point);
    this.stopLines.push(this.merged[direction].firstId + line);
    this.stopPositions.push(positionOf(direction, this.x[point], this.y[point]));
  }

  private addNodes(graph: Graph, stops: List<i32>): void {
    const places = this.places;
    places.reset(this.x.length);
    for (let i = 1; i < stops.length; i++) {
      const isSameLine = this.stopLines[stops[i]] === this.stopLines[stops[i - 1]];
      if (isSameLine && this.stopPositions[stops[i]] - this.stopPositions[stops[i - 1]] <= 2 * this.tolerance) {
        places.join(this.stopPoints[stops[i]], this.stopPoints[stops[i - 1]]);
      }
    }
    this.nodeOf.resize(this.x.length);
    for (let point = 0; point < this.x.length; point++) {
      const place = places.find(point);
      this.nodeOf[point] = place === point ? graph.nodes++ : this.nodeOf[place];
      if (place !== point) continue;
      graph.x.push(this.x[point]);
      graph.y.push(this.y[point]);
    }
    for (let pin = 0; pin < this.pinCount; pin++) graph.pinNodes.push(this.nodeOf[pin]);
  }

  private addEdges(graph: Graph, stops: List<i32>): void {
    for (let i = 1; i < stops.length; i++) {
      const from = this.nodeOf[this.stopPoints[stops[i - 1]]];
      const to = this.nodeOf[this.stopPoints[stops[i]]];
      if (from === to || this.stopLines[stops[i]] !== this.stopLines[stops[i - 1]]) continue;
      graph.addEdge(from, to, graph.distance(from, to, true));
    }
  }
}

/** How many of some sorted values are at most the limit. */
function countUpTo(values: List<f64>, limit: f64): i32 {
  let low = 0;
  for (let high = values.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (values[middle] <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
