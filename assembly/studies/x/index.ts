// The X router's boundary with TypeScript. Arguments of type usize are spans that the caller has filled.
// Workers call only `join`, `signalAddress` and `work`.
import { catchUpWithGrowth } from "arena";
import { Span } from "../../core/span";
import { Nets } from "../../route/global/nets";
import { Timing } from "../../route/global/timing";
import { BoxExpansion } from "./boxes/expansion";
import { Grid } from "./grid";
import { Job, Pass } from "./job";
import { Routes, Slot } from "./routes";
import { adoptSegments, Segments } from "./segments";
import { Thread } from "./thread";
import { ONE_TRACK, Traffic } from "./traffic";

export { allocateSpan } from "../../core/span";
export { Pass } from "./job";
export { Slot } from "./routes";

// Globals belong to an instance, and each thread has its own.
let job = changetype<Job>(0);
let thread = changetype<Thread>(0);
let boxes = changetype<BoxExpansion>(0);
let segments = changetype<Segments>(0);

export function createJob(width: i32, height: i32, firstPin: usize, pins: usize, rules: usize, seed: u32): usize {
  const fields = changetype<Span<u16>>(pins);
  const none = Span.of<f64>(0);
  const nets = new Nets(fields.length / 3, changetype<Span<u16>>(rules), new Timing(none, none, none));
  nets.load(changetype<Span<i32>>(firstPin), fields);
  const created = new Job(width, height, nets, seed);
  created.orderBySize();
  return changetype<usize>(created);
}

export function join(jobAddress: usize): void {
  job = changetype<Job>(jobAddress);
  thread = new Thread(job);
}

export function signalAddress(): usize {
  return job.schedule.queue.signal.address;
}

export function work(netCount: i32): bool {
  return thread.work(netCount);
}

export function isPassDone(): bool {
  const isDone = job.schedule.queue.isDone;
  if (isDone) catchUpWithGrowth();
  return isDone;
}

/** Moves on to a grid without wire edges. The first must have one layer; AssignLayers lifts its routes onto the second. */
export function useGrid(width: i32, height: i32, layers: i32, needs: usize): void {
  job.routes = new Routes(new Traffic(new Grid(width, height, layers), changetype<Span<i32>>(needs)), job.nets);
  if (changetype<usize>(job.planar) === 0) job.planar = job.routes;
}

export function openCourse(layer: i32, course: i32, bounds: usize): void {
  job.routes.grid.open(layer, course, changetype<Span<i32>>(bounds), job.routes.traffic.needOn(layer, ONE_TRACK));
}

export function shareTracks(horizontalLayer: i32, verticalLayer: i32): void {
  job.routes.grid.share(horizontalLayer, verticalLayer);
}

/** Fills a span with a field of each tile's edge: what room it has left, or else its demand. */
export function readEdges(layer: i32, course: i32, wantsRoom: bool, target: usize): void {
  const grid = job.routes.grid;
  const values = changetype<Span<i32>>(target);
  for (let tile = 0; tile < values.length; tile++) {
    const edge = grid.nodeAt(tile * grid.layers + layer).edge(course);
    values[tile] = wantsRoom ? edge.room : edge.demand;
  }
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
  job.routes.traffic.setCongestionCosts(caution, slope, penalty);
  job.routes.traffic.updateCosts(keep, rise, fall, ceiling);
}

export function startPass(pass: Pass, first: i32, end: i32, margin: i32, stagger: i32, share: f64): void {
  job.rules.margin = margin;
  job.rules.stagger = stagger;
  job.share = share;
  job.start(pass, first, end);
}

export function cancelPass(): void {
  job.cancelled.exchange(1);
}

/** Returns the total overflow. */
export function survey(): f64 {
  job.routes.traffic.survey();
  return f64(job.routes.traffic.totalOverflow);
}

export function maxOverflow(): i32 {
  return job.routes.traffic.maxOverflow;
}

export function totalLength(): f64 {
  return job.routes.totalLength();
}

export function congestedNets(): i32 {
  return job.congestedNets();
}

export function searchSteps(): f64 {
  return f64(job.searchSteps.value);
}

export function saveRoutes(slot: Slot): void {
  job.routes.save(slot, thread.pool);
}

export function restoreRoutes(slot: Slot): void {
  job.routes.restore(slot, thread.pool);
}

/** The span of each net's lower bound. */
export function netBounds(): usize {
  return changetype<usize>(job.bounds);
}

/** The same in every JavaScript engine. */
export function exp(power: f64): f64 {
  return Math.exp(power);
}

// Box expansion runs on the calling thread. See `BoxExpansion`.

export function preroute(reserve: f64): void {
  boxes = new BoxExpansion(thread.tools, job.seed);
  boxes.preroute(reserve);
}

export function growBox(offersDetours: bool, mazeMargin: i32, iterations: i32): bool {
  return boxes.grow(offersDetours, mazeMargin, iterations);
}

export function finishConnections(count: i32, margin: i32): bool {
  return boxes.finish(count, margin);
}

export function assembleConnections(): void {
  boxes.connections.assemble();
  // Left with this thread, they would count or not by which thread got the next region.
  job.searchSteps.add(thread.tools.takeSteps());
}

export function adoptRoutes(firstSegment: usize, fields: usize): void {
  adoptSegments(thread.tools.editor, changetype<Span<i32>>(firstSegment), changetype<Span<u16>>(fields));
}

/** Converts the current routes. The next two functions return the result. */
export function makeSegments(): void {
  segments = new Segments(job.routes);
}

export function firstSegmentSpan(): usize {
  return changetype<usize>(segments.firstSegment);
}

export function segmentSpan(): usize {
  return changetype<usize>(segments.fields);
}
