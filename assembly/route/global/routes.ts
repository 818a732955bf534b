import { Box } from "../../core/box";
import { List } from "../../core/list";
import { Span } from "../../core/span";
import { SpanPool } from "../../core/span-pool";
import { Grid } from "./grid";
import { Nets } from "./nets";
import { Edge, isVia, lowerEnd, Point, planeOf, pointAt, xOf, yOf } from "./point";
import { countSegmentsOf } from "./runs";

/** A net's tree: its edges in depth-first order from the first pin. Never changed once stored. */
export type Route = Span<Edge>;

/** The route of every net on one grid, and a checkpoint to return to. Routes are shared with the checkpoint, not copied. */
@final
@unmanaged
export class Routes {
  readonly current: Span<Route>;
  /** Wire plus vias. */
  readonly lengths: Span<i32>;
  /** Counted while a route is in the cache, and on all threads. */
  readonly segmentCounts: Span<i32>;
  private readonly saved: Span<Route>;
  /** Two corners a net, around its pins and its route. */
  private readonly corners: Span<Point>;
  private readonly empty: Route;

  constructor(
    readonly grid: Grid,
    readonly nets: Nets,
  ) {
    this.current = Span.of<Route>(nets.count);
    this.saved = Span.of<Route>(nets.count);
    this.lengths = Span.of<i32>(nets.count);
    this.segmentCounts = Span.of<i32>(nets.count);
    this.corners = Span.of<Point>(2 * nets.count);
    this.empty = Span.of<Edge>(0);
    this.current.fill(this.empty);
    this.saved.fill(this.empty);
  }

  /** Makes room for first routes. */
  boundPins(): void {
    const box = new Box();
    for (let net = 0; net < this.nets.count; net++) {
      this.nets.bound(net, box);
      this.setCorners(net, box.left, box.bottom, box.right, box.top);
    }
  }

  @inline
  bound(net: i32, box: Box): void {
    const low = this.corners[2 * net];
    const high = this.corners[2 * net + 1];
    box.set(xOf(low), yOf(low), xOf(high), yOf(high));
  }

  /** Makes room for routes that will follow those on another grid. */
  copyBounds(other: Routes): void {
    for (let i = 0; i < this.corners.length; i++) this.corners[i] = other.corners[i];
  }

  /** Records edges that are already charged to the grid. */
  store(net: i32, edges: List<Edge>, pool: SpanPool): void {
    if (this.current[net] !== this.saved[net]) this.release(this.current[net], pool);
    const route = edges.length > 0 ? pool.take(edges.length) : this.empty;
    for (let i = 0; i < edges.length; i++) route[i] = edges[i];
    this.adopt(net, route);
  }

  /** Frees a saved route on a grid that is no longer in use. */
  discard(net: i32, pool: SpanPool): void {
    assert(this.saved[net] === this.current[net] || this.saved[net] === this.empty);
    this.release(this.current[net], pool);
    this.current[net] = this.empty;
    this.saved[net] = this.empty;
  }

  /** Adds a net's demand to the grid when `count` is 1, and takes it away when it is -1. */
  charge(net: i32, count: i32): void {
    const route = this.current[net];
    const rule = i32(this.nets.rules[net]);
    for (let i = 0; i < route.length; i++) this.grid.charge(route[i], rule, count);
  }

  overflows(net: i32): bool {
    const route = this.current[net];
    const grid = this.grid;
    for (let i = 0; i < route.length; i++) {
      if (grid.overflows(route[i])) return true;
    }
    return false;
  }

  totalLength(): i64 {
    let total: i64 = 0;
    for (let net = 0; net < this.lengths.length; net++) total += this.lengths[net];
    return total;
  }

  save(pool: SpanPool): void {
    for (let net = 0; net < this.current.length; net++) {
      if (this.saved[net] === this.current[net]) continue;
      this.release(this.saved[net], pool);
      this.saved[net] = this.current[net];
    }
  }

  restore(pool: SpanPool): void {
    for (let net = 0; net < this.current.length; net++) {
      if (this.saved[net] === this.current[net]) continue;
      this.charge(net, -1);
      this.release(this.current[net], pool);
      this.adopt(net, this.saved[net]);
      this.charge(net, 1);
    }
  }

  private adopt(net: i32, route: Route): void {
    const grid = this.grid;
    const root = this.nets.pinOn(grid.stack, this.nets.firstPin(net));
    let left = xOf(root);
    let bottom = yOf(root);
    let right = left;
    let top = bottom;
    let length = 0;
    for (let i = 0; i < route.length; i++) {
      const end = grid.endOf(route[i]);
      left = min(left, xOf(end));
      right = max(right, xOf(end));
      bottom = min(bottom, yOf(end));
      top = max(top, yOf(end));
      const plane = planeOf(lowerEnd(route[i]));
      length += isVia(route[i]) ? grid.planes[plane + 1].layer - grid.planes[plane].layer : 1;
    }
    this.current[net] = route;
    this.lengths[net] = length;
    this.segmentCounts[net] = countSegmentsOf(grid, route);
    this.setCorners(net, left, bottom, right, top);
  }

  @inline
  private setCorners(net: i32, left: i32, bottom: i32, right: i32, top: i32): void {
    this.corners[2 * net] = pointAt(left, bottom, 0);
    this.corners[2 * net + 1] = pointAt(right, top, 0);
  }

  @inline
  private release(route: Route, pool: SpanPool): void {
    if (route !== this.empty) pool.release(route);
  }
}
