// The placer's boundary with TypeScript. Arguments of type usize are spans that the caller has filled, or objects
// that an earlier call returned.
import { Span } from "../core/span";
import { Abacus } from "./detail/abacus";
import { Refiner, Sweep } from "./detail/refiner";
import { Rows } from "./detail/rows";
import { Freedom, SiteMap } from "./detail/site-map";
import { Hierarchy } from "./global/hierarchy";
import { Sum } from "./global/level";
import { Job, Pass, Thread } from "./global/passes";
import { Netlist } from "./netlist";
import { Points } from "./vectors";

export { allocateSpan } from "../core/span";
export { Sweep } from "./detail/refiner";
export { Sum } from "./global/level";
export { Pass } from "./global/passes";

// Globals belong to an instance, and each thread has its own. Workers use only the first two.
let job = changetype<Job>(0);
let thread = changetype<Thread>(0);
let hierarchy = changetype<Hierarchy>(0);
let siteMap = changetype<SiteMap>(0);
let refiner = changetype<Refiner>(0);

export function createJob(threads: i32): usize {
  return changetype<usize>(new Job(threads));
}

export function join(jobAddress: usize): void {
  job = changetype<Job>(jobAddress);
  thread = new Thread(job);
}

export function signalAddress(): usize {
  return job.signal.address;
}

export function work(items: i32): bool {
  let done = 0;
  while (done < items && thread.work()) done++;
  return done > 0;
}

export function isPassDone(): bool {
  return job.unfinished.value === 0;
}

/** The same in every JavaScript engine, as `Math.pow` is not. */
export function power(base: f64, exponent: f64): f64 {
  return base ** exponent;
}

export function createNetlist(
  sizes: usize,
  spareAreas: usize,
  firstPin: usize,
  cellOfPin: usize,
  offsets: usize,
): usize {
  const netlist = new Netlist(
    changetype<Points>(sizes),
    changetype<Span<f32>>(spareAreas),
    changetype<Span<i32>>(firstPin),
    changetype<Span<i32>>(cellOfPin),
    changetype<Points>(offsets),
  );
  return changetype<usize>(netlist);
}

/** Returns the number of levels. */
export function cluster(netlist: usize, room: usize, width: f32, height: f32, coarsest: i32, seed: u32): i32 {
  hierarchy = new Hierarchy(changetype<Netlist>(netlist), changetype<Span<f32>>(room), width, height, seed);
  hierarchy.coarsenTo(coarsest);
  return hierarchy.netlists.length;
}

export function cellsAt(depth: i32): i32 {
  return hierarchy.netlists[depth].cellCount;
}

export function enterLevel(depth: i32, columns: i32, rows: i32, fillers: i32, fillerArea: f32, fillerSide: f32): void {
  hierarchy.enter(depth, columns, rows, fillers, fillerArea, fillerSide);
}

export function openPass(pass: Pass, first: f32, second: f32): void {
  job.open(hierarchy.level, pass, first, second);
}

export function total(sum: Sum): f64 {
  return hierarchy.level.total(sum);
}

export function excessArea(): f64 {
  return hierarchy.level.density.excess();
}

export function centres(): usize {
  return changetype<usize>(hierarchy.level.bodies.centres);
}

export function createRows(
  columns: i32,
  height: f32,
  bottoms: usize,
  facings: usize,
  firstSegment: usize,
  starts: usize,
  ends: usize,
): usize {
  const rows = new Rows(
    columns,
    height,
    changetype<Span<f32>>(bottoms),
    changetype<Span<f32>>(facings),
    changetype<Span<i32>>(firstSegment),
    changetype<Span<i32>>(starts),
    changetype<Span<i32>>(ends),
  );
  return changetype<usize>(rows);
}

/** Puts the first cells in the site map, one for each corner. Returns -1, or a cell for which there is no room. */
export function legalise(netlist: usize, rows: usize, widths: usize, freedoms: usize, corners: usize): i32 {
  siteMap = new SiteMap(
    changetype<Netlist>(netlist),
    changetype<Rows>(rows),
    changetype<Span<i32>>(widths),
    changetype<Span<u8>>(freedoms),
  );
  return new Abacus(siteMap, changetype<Points>(corners)).run();
}

export function startRefining(room: usize, seed: u32): void {
  refiner = new Refiner(siteMap, changetype<Span<f32>>(room), seed);
}

export function startSweep(): void {
  refiner.startSweep();
}

export function continueSweep(sweep: Sweep, cells: i32, tries: i32, temperature: f32): bool {
  return refiner.continueSweep(sweep, cells, tries, temperature);
}

export function insert(cell: i32, x: f32, y: f32, range: f32, maxPushes: i32, limit: f32): bool {
  return refiner.inserter.insert(cell, x, y, range, maxPushes, limit);
}

export function pin(cell: i32): void {
  siteMap.freedoms[cell] = u8(Freedom.Pinned);
}

export function legalWirelength(): f64 {
  return refiner.trial.nets.total();
}

export function crowdedSites(): f64 {
  return refiner.trial.crowding.total();
}

export function cellRows(): usize {
  return changetype<usize>(siteMap.rowOf);
}

export function cellColumns(): usize {
  return changetype<usize>(siteMap.columnOf);
}

export function cellMirrors(): usize {
  return changetype<usize>(siteMap.isMirrored);
}
