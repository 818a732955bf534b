import { Box } from "../../core/box";
import { List } from "../../core/list";
import { Span } from "../../core/span";
import { SpanPool } from "../../core/span-pool";
import { Nets } from "../../route/global/nets";
import { Grid } from "./grid";
import { isDiagonal } from "./metric";
import { courseOf, Node, Step } from "./node";
import { Traffic } from "./traffic";

/** A net's tree: its steps in depth-first order from the first pin. Never changed once stored. */
export type Route = Span<Step>;

/** Each net has a route in each slot. */
export enum Slot {
  Current,
  Best,
  /** For a method that may take back a pass. */
  Accepted,
}
const SLOTS = 3;

/** The route of every net on one grid, and checkpoints to return to. Routes are shared between slots, not copied. */
@final
@unmanaged
export class Routes {
  readonly grid: Grid;
  private readonly slots: Span<Route>;
  /** For each net, how many of its current steps are diagonal. */
  private readonly diagonals: Span<i32>;
  private readonly empty: Route;

  constructor(
    readonly traffic: Traffic,
    readonly nets: Nets,
  ) {
    this.grid = traffic.grid;
    this.slots = Span.of<Route>(SLOTS * nets.count);
    this.diagonals = Span.of<i32>(nets.count);
    this.empty = Span.of<Step>(0);
    this.slots.fill(this.empty);
  }

  @inline
  routeOf(net: i32): Route {
    return this.slots[SLOTS * net];
  }

  @inline
  rootOf(net: i32): Node {
    return this.grid.nodeOfPin(this.nets.pins[this.nets.firstPin(net)]);
  }

  /** Wire plus vias. */
  @inline
  lengthOf(net: i32): f64 {
    return f64(this.routeOf(net).length - this.diagonals[net]) + Math.SQRT2 * f64(this.diagonals[net]);
  }

  /** From whole counts, so that equal routings have equal lengths. */
  totalLength(): f64 {
    let steps: i64 = 0;
    let diagonals: i64 = 0;
    for (let net = 0; net < this.nets.count; net++) {
      steps += this.routeOf(net).length;
      diagonals += this.diagonals[net];
    }
    return f64(steps - diagonals) + Math.SQRT2 * f64(diagonals);
  }

  /** The box around a net's pins and route. */
  bound(net: i32, box: Box): void {
    const route = this.routeOf(net);
    this.nets.bound(net, box);
    for (let i = 0; i < route.length; i++) box.include(this.grid.endOf(route[i]).x, this.grid.endOf(route[i]).y);
  }

  overflows(net: i32): bool {
    const route = this.routeOf(net);
    let i = 0;
    while (i < route.length && !this.traffic.overflows(route[i])) i++;
    return i < route.length;
  }

  /** Adds a net's demand to the grid when `count` is 1, and takes it away when it is -1. */
  charge(net: i32, count: i32): void {
    const route = this.routeOf(net);
    for (let i = 0; i < route.length; i++) this.traffic.charge(route[i], this.nets.rules[net], count);
  }

  /** Records steps that are already charged to the grid. */
  store(net: i32, steps: List<Step>, pool: SpanPool): void {
    const route = steps.length > 0 ? pool.take(steps.length) : this.empty;
    for (let i = 0; i < steps.length; i++) route[i] = steps[i];
    this.adopt(net, route, pool);
  }

  save(slot: Slot, pool: SpanPool): void {
    for (let net = 0; net < this.nets.count; net++) this.place(net, slot, this.routeOf(net), pool);
  }

  restore(slot: Slot, pool: SpanPool): void {
    for (let net = 0; net < this.nets.count; net++) {
      const saved = this.slots[SLOTS * net + slot];
      if (saved === this.routeOf(net)) continue;
      this.charge(net, -1);
      this.adopt(net, saved, pool);
      this.charge(net, 1);
    }
  }

  private adopt(net: i32, route: Route, pool: SpanPool): void {
    let diagonals = 0;
    for (let i = 0; i < route.length; i++) diagonals += i32(isDiagonal(courseOf(route[i])));
    this.diagonals[net] = diagonals;
    this.place(net, Slot.Current, route, pool);
  }

  /** The route that makes way is recycled, unless another slot holds it. */
  private place(net: i32, slot: Slot, route: Route, pool: SpanPool): void {
    const first = SLOTS * net;
    const displaced = this.slots[first + slot];
    this.slots[first + slot] = route;
    for (let other = 0; other < SLOTS; other++) if (this.slots[first + other] === displaced) return;
    if (displaced !== this.empty) pool.release(displaced);
  }
}
