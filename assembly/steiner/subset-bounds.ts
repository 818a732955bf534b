import { Span } from "../core/span";
import { greater, lesser } from "./geometry";

/** Cheap bounds on what a subtree may cost, for up to 16 terminals. A subset has a bit for each. */
@final
@unmanaged
export class SubsetBounds {
  private count: i32 = 0;
  private readonly x: Span<f64> = Span.of<f64>(16);
  private readonly y: Span<f64> = Span.of<f64>(16);
  /** The edges of the terminals' minimum spanning tree, shortest first: both ends' bits, and the length. */
  private readonly ends: Span<i32> = Span.of<i32>(16);
  private readonly lengths: Span<f64> = Span.of<f64>(16);
  /** For each of those edges, the two sides that it joins in Kruskal's order. */
  private readonly firstSides: Span<i32> = Span.of<i32>(16);
  private readonly secondSides: Span<i32> = Span.of<i32>(16);
  private readonly gaps: Span<f64> = Span.of<f64>(16);
  private readonly nearest: Span<i32> = Span.of<i32>(16);

  clear(): void {
    this.count = 0;
  }

  add(x: f64, y: f64): void {
    this.x[this.count] = x;
    this.y[this.count++] = y;
  }

  /** Call after the last `add`. */
  prepare(): void {
    this.span();
    const sides = this.nearest;
    for (let terminal = 0; terminal < this.count; terminal++) sides[terminal] = 1 << terminal;
    for (let edge = 0; edge < this.count - 1; edge++) {
      this.firstSides[edge] = sides[ctz(this.ends[edge])];
      this.secondSides[edge] = sides[31 - clz(this.ends[edge])];
      const joined = this.firstSides[edge] | this.secondSides[edge];
      for (let left = joined; left; left &= left - 1) sides[ctz(left)] = joined;
    }
  }

  /** No tree of the subset costs less: half the perimeter of its box. */
  @inline
  least(subset: i32): f64 {
    let left = Infinity;
    let bottom = Infinity;
    let right = -Infinity;
    let top = -Infinity;
    for (let rest = subset; rest; rest &= rest - 1) {
      left = lesser(left, this.x[ctz(rest)]);
      right = greater(right, this.x[ctz(rest)]);
      bottom = lesser(bottom, this.y[ctz(rest)]);
      top = greater(top, this.y[ctz(rest)]);
    }
    return right - left + (top - bottom);
  }

  /**
   * No subtree of a best tree costs more: this much joins each terminal of the subset to the others. Kruskal's
   * algorithm, with the others already one, takes just the edges that have a side wholly in the subset.
   */
  @inline
  most(subset: i32): f64 {
    let length: f64 = 0;
    for (let edge = 0; edge < this.count - 1; edge++) {
      const isTaken = i32((this.firstSides[edge] & ~subset) === 0) | i32((this.secondSides[edge] & ~subset) === 0);
      length += f64(isTaken) * this.lengths[edge];
    }
    return length;
  }

  private span(): void {
    for (let terminal = 0; terminal < this.count; terminal++) this.gaps[terminal] = Infinity;
    for (let outside = (1 << this.count) - 2, newest = 0, edges = 0; outside; outside ^= 1 << newest) {
      let next = ctz(outside);
      for (let left = outside; left; left &= left - 1) {
        const terminal = ctz(left);
        const distance = abs(this.x[terminal] - this.x[newest]) + abs(this.y[terminal] - this.y[newest]);
        this.nearest[terminal] = select<i32>(newest, this.nearest[terminal], distance < this.gaps[terminal]);
        this.gaps[terminal] = lesser(distance, this.gaps[terminal]);
        next = select<i32>(terminal, next, this.gaps[terminal] < this.gaps[next]);
      }
      newest = next;
      let hole = edges++;
      for (; hole > 0 && this.lengths[hole - 1] > this.gaps[next]; hole--) {
        this.lengths[hole] = this.lengths[hole - 1];
        this.ends[hole] = this.ends[hole - 1];
      }
      this.lengths[hole] = this.gaps[next];
      this.ends[hole] = (1 << next) | (1 << this.nearest[next]);
    }
  }
}
