import { List } from "../core/list";
import { Marks } from "../core/marks";
import { Span } from "../core/span";
import { greater, lesser, offsetOf, positionOf, xAt, yAt } from "./geometry";

export const NO_OBSTACLE = -1;
const MOST_BINS_ACROSS = 256;

/** A simple polygon. Only its interior is closed to wires. */
@final
@unmanaged
export class Polygon {
  left: f64;
  bottom: f64;
  right: f64;
  top: f64;
  private corners: Span<f64> = changetype<Span<f64>>(0);
  private first: i32;
  size: i32;

  load(corners: Span<f64>, first: i32, end: i32): void {
    this.corners = corners;
    this.first = first;
    this.size = end - first;
    this.left = this.bottom = Infinity;
    this.right = this.top = -Infinity;
    for (let i = 0; i < this.size; i++) {
      this.left = lesser(this.left, this.x(i));
      this.right = greater(this.right, this.x(i));
      this.bottom = lesser(this.bottom, this.y(i));
      this.top = greater(this.top, this.y(i));
    }
  }

  @inline
  x(corner: i32): f64 {
    return this.corners[2 * (this.first + corner)];
  }

  @inline
  y(corner: i32): f64 {
    return this.corners[2 * (this.first + corner) + 1];
  }

  /** Whether a point is inside by more than the tolerance. */
  encloses(x: f64, y: f64, tolerance: f64): bool {
    let isInside = false;
    for (let a = this.size - 1, b = 0; b < this.size; a = b++) {
      const dx = this.x(b) - this.x(a);
      const dy = this.y(b) - this.y(a);
      const side = dx * (y - this.y(a)) - dy * (x - this.x(a));
      const along = dx * (x - this.x(a)) + dy * (y - this.y(a));
      const margin = tolerance * (abs(dx) + abs(dy));
      if (margin > 0 && abs(side) <= margin && along >= -margin && along <= dx * dx + dy * dy + margin) return false;
      if (this.y(a) > y !== this.y(b) > y && side > 0 === dy > 0) isInside = !isInside;
    }
    return isInside;
  }

  /** Lists in order the positions at which a line meets the border. */
  listMeetings(direction: i32, offset: f64, tolerance: f64, positions: List<f64>): void {
    positions.clear();
    for (let a = this.size - 1, b = 0; b < this.size; a = b++) {
      const fromA = offsetOf(direction, this.x(a), this.y(a)) - offset;
      const fromB = offsetOf(direction, this.x(b), this.y(b)) - offset;
      const start = positionOf(direction, this.x(a), this.y(a));
      if (abs(fromA) <= tolerance) positions.push(start);
      else if (abs(fromB) > tolerance && fromA > 0 !== fromB > 0) {
        positions.push(start + ((positionOf(direction, this.x(b), this.y(b)) - start) * fromA) / (fromA - fromB));
      }
    }
    positions.sort();
  }
}

/** One net's obstacles, in bins so that a query meets only those near it. */
@final
@unmanaged
export class Obstacles {
  count: i32 = 0;
  tolerance: f64 = 0;
  /** A pool: the first `count` are this net's. */
  readonly polygons: List<Polygon> = new List<Polygon>();
  // The stretches of the last line asked about that lie inside an obstacle, in no order.
  readonly blockedFrom: List<f64> = new List<f64>();
  readonly blockedTo: List<f64> = new List<f64>();
  readonly blockedBy: List<i32> = new List<i32>();
  private left: f64 = 0;
  private bottom: f64 = 0;
  private binSize: f64 = 1;
  private binsAcross: i32 = 1;
  // A linked list of obstacles for each bin.
  private readonly firstEntry: List<i32> = new List<i32>();
  private readonly nextEntry: List<i32> = new List<i32>();
  private readonly entries: List<i32> = new List<i32>();
  private readonly seen: Marks = new Marks();
  private readonly nearby: List<i32> = new List<i32>();
  private readonly meetings: List<f64> = new List<f64>();

  add(corners: Span<f64>, first: i32, end: i32): void {
    if (this.count === this.polygons.length) this.polygons.push(new Polygon());
    this.polygons[this.count++].load(corners, first, end);
  }

  /** Call after the last `add`, with a square around all of them. */
  index(left: f64, bottom: f64, side: f64): void {
    this.left = left;
    this.bottom = bottom;
    this.binsAcross = min(1 + i32(sqrt(f64(this.count))), MOST_BINS_ACROSS);
    this.binSize = side > 0 ? side / this.binsAcross : 1;
    this.firstEntry.assign(this.binsAcross * this.binsAcross, NO_OBSTACLE);
    this.nextEntry.clear();
    this.entries.clear();
    for (let obstacle = 0; obstacle < this.count; obstacle++) {
      const polygon = this.polygons[obstacle];
      for (let row = this.binOf(polygon.bottom - bottom); row <= this.binOf(polygon.top - bottom); row++) {
        for (let column = this.binOf(polygon.left - left); column <= this.binOf(polygon.right - left); column++) {
          this.nextEntry.push(this.firstEntry[row * this.binsAcross + column]);
          this.firstEntry[row * this.binsAcross + column] = this.entries.length;
          this.entries.push(obstacle);
        }
      }
    }
  }

  /** An obstacle with this point in its interior, or NO_OBSTACLE. */
  around(x: f64, y: f64): i32 {
    this.findNearby(x, y, x, y);
    for (let i = 0; i < this.nearby.length; i++) {
      if (this.polygons[this.nearby[i]].encloses(x, y, this.tolerance)) return this.nearby[i];
    }
    return NO_OBSTACLE;
  }

  /** Fills the `blocked` lists for a line between two positions. */
  findBlocked(direction: i32, offset: f64, from: f64, to: f64): void {
    this.blockedFrom.clear();
    this.blockedTo.clear();
    this.blockedBy.clear();
    if (this.count === 0) return;
    const fromX = xAt(direction, offset, from);
    const toX = xAt(direction, offset, to);
    this.findNearby(lesser(fromX, toX), yAt(direction, offset, from), greater(fromX, toX), yAt(direction, offset, to));
    const meetings = this.meetings;
    for (let i = 0; i < this.nearby.length; i++) {
      const polygon = this.polygons[this.nearby[i]];
      polygon.listMeetings(direction, offset, this.tolerance, meetings);
      for (let j = 1; j < meetings.length; j++) {
        const start = greater(meetings[j - 1], from);
        const end = lesser(meetings[j], to);
        const middle = (start + end) / 2;
        if (
          end <= start ||
          !polygon.encloses(xAt(direction, offset, middle), yAt(direction, offset, middle), this.tolerance)
        )
          continue;
        this.blockedFrom.push(start);
        this.blockedTo.push(end);
        this.blockedBy.push(this.nearby[i]);
      }
    }
  }

  @inline
  private binOf(distance: f64): i32 {
    return min(max(i32(distance / this.binSize), 0), this.binsAcross - 1);
  }

  private findNearby(left: f64, bottom: f64, right: f64, top: f64): void {
    this.seen.reset(this.count);
    this.nearby.clear();
    for (let row = this.binOf(bottom - this.bottom); row <= this.binOf(top - this.bottom); row++) {
      for (let column = this.binOf(left - this.left); column <= this.binOf(right - this.left); column++) {
        for (
          let entry = this.firstEntry[row * this.binsAcross + column];
          entry !== NO_OBSTACLE;
          entry = this.nextEntry[entry]
        ) {
          const obstacle = this.entries[entry];
          const polygon = this.polygons[obstacle];
          if (this.seen.has(obstacle)) continue;
          this.seen[obstacle] = 0;
          if (polygon.left < right && polygon.right > left && polygon.bottom < top && polygon.top > bottom)
            this.nearby.push(obstacle);
        }
      }
    }
  }
}
