// The incremental router's boundary with TypeScript. A net goes in pin by pin, so that routing allocates nothing.
import { Span } from "../../core/span";
import { Grid } from "./grid";
import { IncrementalRouter, NET } from "./incremental-router";
import { Nets } from "./nets";
import { pointAt } from "./point";
import { stackOf } from "./stack";
import { Timing } from "./timing";

let router = changetype<IncrementalRouter>(0);

/** Returns a grid on which no edge has room yet. */
export function createGrid(width: i32, height: i32, planes: usize, pinPlanes: usize): usize {
  const grid = new Grid(width, height, stackOf(planes, pinPlanes));
  grid.setCapacities(Span.of<i32>(0));
  return changetype<usize>(grid);
}

/** `timing` has room for one net of `mostPins`. */
export function createIncrementalRouter(planarGrid: usize, fullGrid: usize, mostPins: i32, timing: usize): void {
  const nets = new Nets(mostPins, Span.of<u16>(1), changetype<Timing>(timing));
  nets.setRange(NET, 0, 1);
  router = new IncrementalRouter(changetype<Grid>(planarGrid), changetype<Grid>(fullGrid), nets);
}

/** Holds for the edges that are set from now on. */
export function setIncrementalCosts(caution: f32, slope: f32, penalty: i32): void {
  router.setCongestionCosts(caution, slope, penalty);
}

export function setEdge(x: i32, y: i32, plane: i32, room: i32, obstruction: u8): void {
  router.setEdge(pointAt(x, y, plane), room, obstruction);
}

export function startNet(rule: u16, pins: i32, driverResistance: f64): void {
  const nets = router.nets;
  nets.rules[NET] = rule;
  nets.setRange(NET, 0, pins);
  if (nets.timing.isSet) nets.timing.driverResistances[NET] = driverResistance;
}

export function setPin(pin: i32, x: i32, y: i32, layer: i32, weight: f64, load: f64): void {
  const nets = router.nets;
  nets.pins[pin] = pointAt(x, y, layer);
  if (nets.timing.isSet) nets.timing.setPin(pin, weight, load);
}

/** Returns the span of the route's segments, which lasts until the next call. */
export function routeNetIncrementally(margin: i32, farthest: i32): usize {
  return changetype<usize>(router.route(margin, farthest));
}

export function incrementalWireBound(): i32 {
  return router.bound.wire;
}
