// The router's boundary with TypeScript. Arguments of type usize are spans that the caller has filled.
// Workers call only `join`, `signalAddress` and `work`.
import { catchUpWithGrowth } from "arena";
import { Span } from "../../core/span";
import { Grid } from "./grid";
import { Job, Pass } from "./job";
import { Nets } from "./nets";
import { Routes } from "./routes";
import { Segments } from "./segments";
import { stackOf } from "./stack";
import { job, thread } from "./state";
import { Timing } from "./timing";

export { allocateSpan } from "../../core/span";
export * from "./incremental-boundary";
export { Pass } from "./job";
export * from "./published/boundary";
export { join } from "./state";

let segments = changetype<Segments>(0);
let rooms = changetype<Span<i32>>(0);

export function createTiming(layers: usize, driverResistances: usize, pins: usize): usize {
  return changetype<usize>(
    new Timing(changetype<Span<f64>>(layers), changetype<Span<f64>>(driverResistances), changetype<Span<f64>>(pins)),
  );
}

export function createJob(
  width: i32,
  height: i32,
  firstPin: usize,
  pins: usize,
  rules: usize,
  timing: usize,
  planes: usize,
  pinPlanes: usize,
  seed: u32,
): usize {
  const fields = changetype<Span<u16>>(pins);
  const nets = new Nets(fields.length / 3, changetype<Span<u16>>(rules), changetype<Timing>(timing));
  nets.load(changetype<Span<i32>>(firstPin), fields);
  const created = new Job(width, height, nets, stackOf(planes, pinPlanes));
  created.orderBySize(seed);
  return changetype<usize>(created);
}

export function signalAddress(): usize {
  return job.schedule.queue.signal.address;
}

export function work(netCount: i32): bool {
  return thread.work(netCount);
}

/** Moves on to an empty grid. The first must have two planes; layer assignment lifts its routes onto the second. */
export function useGrid(planes: usize, pinPlanes: usize, adjustments: usize, obstructions: usize): void {
  const grid = new Grid(job.width, job.height, stackOf(planes, pinPlanes));
  grid.setCapacities(changetype<Span<i32>>(adjustments));
  grid.setObstructions(changetype<Span<u8>>(obstructions));
  job.routes = new Routes(grid, job.nets);
  if (changetype<usize>(job.planar) === 0) {
    job.planar = job.routes;
    job.routes.boundPins();
  } else job.routes.copyBounds(job.planar);
}

export function updateCosts(
  caution: f32,
  slope: f32,
  penalty: i32,
  keep: f32,
  rise: f32,
  fall: f32,
  ceiling: f32,
): void {
  job.routes.grid.setCongestionCosts(caution, slope, penalty);
  job.routes.grid.updateCosts(keep, rise, fall, ceiling);
}

export function setRerouteRules(margin: i32, stagger: i32, sparesCritical: bool, leastVias: i32): void {
  job.rules.leastVias = leastVias;
  job.rules.margin = margin;
  job.rules.stagger = stagger;
  job.rules.sparesCritical = sparesCritical;
}

export function startPass(pass: Pass, first: i32, end: i32): void {
  job.start(pass, first, end);
}

export function orderByWirePerPin(): void {
  job.orderByWirePerPin();
}

export function cancelPass(): void {
  job.cancelled.exchange(1);
}

export function isPassDone(): bool {
  if (!job.schedule.queue.isDone) return false;
  catchUpWithGrowth();
  return true;
}

/** Returns the total overflow. */
export function survey(): f64 {
  job.overflow.survey(job.routes.grid);
  return f64(job.overflow.total);
}

export function maxOverflow(): i32 {
  return job.overflow.worst;
}

export function totalLength(): f64 {
  return f64(job.routes.totalLength());
}

export function searchSteps(): f64 {
  return f64(job.searchSteps.value);
}

/** Returns a span of the room on each edge of a plane, which lasts until the next call. */
export function roomOnPlane(plane: i32): usize {
  if (changetype<usize>(rooms) === 0) rooms = Span.of<i32>(job.width * job.height);
  const grid = job.routes.grid;
  for (let tile = 0; tile < rooms.length; tile++) rooms[tile] = grid.cell(plane).shifted(tile * grid.tileBytes).room;
  return changetype<usize>(rooms);
}

export function saveRoutes(): void {
  job.routes.save(thread.pool);
}

export function restoreRoutes(): void {
  job.routes.restore(thread.pool);
}

export function lowerBound(): f64 {
  let total: i64 = 0;
  for (let net = 0; net < job.bounds.length; net++) total += job.bounds[net];
  return f64(total);
}

/** The span of each net's lower bound. */
export function netBounds(): usize {
  return changetype<usize>(job.bounds);
}

export function wireBounds(): usize {
  return changetype<usize>(job.wireBounds);
}

/** Returns a span of where each net's segments start, and prepares for `convertSegments`. */
export function countSegments(): usize {
  const routes = job.routes;
  const firstSegment = Span.of<i32>(routes.nets.count + 1);
  for (let net = 0; net < routes.nets.count; net++)
    firstSegment[net + 1] = firstSegment[net] + routes.segmentCounts[net];
  segments = new Segments(routes);
  return changetype<usize>(firstSegment);
}

/** Returns a span of the segments of a stretch of the nets, which lasts until the next call. */
export function convertSegments(first: i32, end: i32): usize {
  return changetype<usize>(segments.convert(first, end));
}

/** Among all the segments converted since they were counted. */
export function viaCount(): f64 {
  return f64(segments.vias);
}
