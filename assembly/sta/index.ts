// The timer's arithmetic, which needs `exp` and so must be the same in every engine, and its wire estimates.
import { List } from "../core/list";
import { SteinerTreeBuilder } from "../steiner/steiner";
import { Topology } from "../steiner/topology";
import { Driver } from "./driver";
import { Table } from "./table";

export { allocateSpan } from "../core/span";

const EXACT_UP_TO = 7;

let driver = changetype<Driver>(0);
let builder = changetype<SteinerTreeBuilder>(0);
let tree = changetype<Topology>(0);
let arcs = changetype<List<i32>>(0);

export function start(): void {
  driver = new Driver();
  builder = new SteinerTreeBuilder();
  tree = new Topology();
  arcs = new List<i32>();
}

export function lookUp(table: i32, x: f64, y: f64): f64 {
  return changetype<Table>(usize(table)).at(x, y);
}

export function log(x: f64): f64 {
  return Math.log(x);
}

export function setThresholds(lower: f64, middle: f64, upper: f64, slewDerate: f64): void {
  driver.lower = lower;
  driver.middle = middle;
  driver.upper = upper;
  driver.slewDerate = slewDerate;
}

export function setLoad(near: f64, resistance: f64, far: f64): void {
  driver.near = near;
  driver.resistance = resistance;
  driver.far = far;
}

export function gateDelay(delays: i32, slews: i32, inputSlew: f64): f64 {
  return driver.delay(changetype<Table>(usize(delays)), changetype<Table>(usize(slews)), inputSlew);
}

export function wireDelay(drive: f64, duration: f64, elmore: f64): f64 {
  return driver.wireDelay(drive, duration, elmore);
}

export function lastSlew(): f64 {
  return driver.slew;
}

export function lastDrive(): f64 {
  return driver.drive;
}

export function lastDuration(): f64 {
  return driver.duration;
}

export function clearTree(): void {
  tree.clear();
}

export function addTerminal(x: f64, y: f64): void {
  tree.addTerminal(x, y);
}

/** Returns the number of edges. Nodes past the terminals are Steiner points. */
export function connectTree(): i32 {
  builder.connect(tree, EXACT_UP_TO);
  tree.orderArcs(arcs);
  return arcs.length;
}

export function edgeStart(edge: i32): i32 {
  return tree.head[arcs[edge] ^ 1];
}

export function edgeEnd(edge: i32): i32 {
  return tree.head[arcs[edge]];
}

export function edgeLength(edge: i32): f64 {
  return tree.distance(edgeStart(edge), edgeEnd(edge));
}
