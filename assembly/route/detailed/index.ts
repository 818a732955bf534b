// The detailed router's geometry: an index of shapes, a search among them, and the rules of a net's own metal.
import { List } from "../../core/list";
import { Span } from "../../core/span";
import { Graph } from "./graph";
import { Guides } from "./guides";
import { Inspector } from "./inspector";
import { EndOfLine, Mask, Via } from "./masks";
import { Probe } from "./probe";
import { Rect } from "./rect";
import { Search } from "./search";
import { HISTORY_MARKER, NEVER, Shapes } from "./shapes";

export { allocateSpan } from "../../core/span";

let masks = changetype<List<Mask>>(0);
let shapes = changetype<Shapes>(0);
let probe = changetype<Probe>(0);
let graph = changetype<Graph>(0);
let guides = changetype<Guides>(0);
let search = changetype<Search>(0);
let inspector = changetype<Inspector>(0);
/** The rectangle that the next call is about. */
let given = changetype<Rect>(0);
let found = changetype<List<i32>>(0);

function span(address: i32): Span<i32> {
  return changetype<Span<i32>>(usize(address));
}

export function start(): void {
  masks = new List<Mask>();
  given = new Rect();
  found = new List<i32>();
}

export function give(xlo: i32, ylo: i32, xhi: i32, yhi: i32): void {
  given.set(xlo, ylo, xhi, yhi);
}

// The process.

export function addMask(widths: i32, runs: i32, spacings: i32): void {
  masks.push(new Mask(span(widths), span(runs), span(spacings)));
}

export function setMetal(mask: i32, width: i32, pitch: i32, minArea: f64, isHorizontal: bool): void {
  masks[mask].width = width;
  masks[mask].pitch = pitch;
  masks[mask].minArea = minArea;
  masks[mask].isHorizontal = isHorizontal;
}

export function setWireCosts(mask: i32, unitCost: f64, wrongWay: f64): void {
  masks[mask].unitCost = unitCost;
  masks[mask].wrongWay = wrongWay;
}

export function addEndOfLine(mask: i32, spacing: i32, width: i32, within: i32): void {
  masks[mask].endsOfLine.push(new EndOfLine(spacing, width, within));
}

/** `sides` are those of the pad below, the cut and the pad above. */
export function addVia(mask: i32, sides: i32): void {
  const via = new Via();
  const at = span(sides);
  via.below.set(at[0], at[1], at[2], at[3]);
  via.cut.set(at[4], at[5], at[6], at[7]);
  via.above.set(at[8], at[9], at[10], at[11]);
  masks[mask].vias.push(via);
}

/** The given rectangle is the die. */
export function openChip(pitch: i32, manufacturingGrid: i32): void {
  const die = new Rect().setGrown(given, 0);
  shapes = new Shapes(die, masks);
  probe = new Probe(shapes);
  graph = new Graph(probe, manufacturingGrid);
  guides = new Guides(die, (masks.length + 1) >> 1);
  search = new Search(graph, probe, guides, pitch);
  inspector = new Inspector(probe, manufacturingGrid);
}

/** For the next metal. */
export function addTracks(xs: i32, ys: i32): void {
  graph.xs.tracks.push(span(xs));
  graph.ys.tracks.push(span(ys));
}

// The shapes.

export function addShape(mask: i32, owner: i32, needs: i32, spacing: i32): i32 {
  return shapes.add(mask, given, owner, needs, spacing);
}

export function hide(first: i32, end: i32): void {
  for (let id = first; id < end; id++) shapes[id].isHidden = true;
}

export function freeze(first: i32, end: i32): void {
  for (let id = first; id < end; id++) shapes[id].needs = NEVER;
}

export function ownerOf(id: i32): i32 {
  return shapes[id].owner;
}

export function setOwner(id: i32, owner: i32): void {
  shapes[id].owner = owner;
}

/** The four sides of a shape, and then its mask. */
export function shapeField(id: i32, field: i32): i32 {
  return load<i32>(changetype<usize>(shapes[id]) + (usize(field) << 2));
}

export function seal(): void {
  shapes.seal();
}

export function beginAttempt(openMasks: i32): void {
  shapes.restore();
  probe.open = openMasks;
}

export function setEviction(owner: i32, pitches: f64): void {
  if (owner >= probe.evictions.length) probe.evictions.resize(owner + 1);
  probe.evictions[owner] = pitches;
}

// Questions about the given rectangle. Those that find shapes return how many, for `foundShape`.

export function findTouching(mask: i32): i32 {
  shapes.gather(mask, given, found);
  for (let i = found.length - 1; i >= 0; i--) {
    const shape = shapes[found[i]];
    if (shape.isHidden || shape.needs === HISTORY_MARKER || !shape.touches(given)) found.takeOut(i);
  }
  return found.length;
}

export function findConflicts(mask: i32, run: i32, net: i32): i32 {
  probe.actFor(net);
  probe.findConflicts(mask, given, run, found);
  return found.length;
}

export function foundShape(index: i32): i32 {
  return found[index];
}

export function isCovered(mask: i32, cover: i32): bool {
  return probe.isCovered(mask, given, cover);
}

export function inspect(id: i32): i32 {
  return inspector.inspect(id, given);
}

export function spotSide(side: i32): i32 {
  return load<i32>(changetype<usize>(inspector.spot) + (usize(side) << 2));
}

// The search.

export function beginSearch(net: i32): void {
  probe.actFor(net);
  graph.clearContacts();
  guides.clear();
  search.aims.clear();
}

export function addContact(metal: i32, group: i32): void {
  graph.addContact(metal, given, group);
}

export function allowBridge(owner: i32): void {
  probe.bridges[owner] = 0;
}

export function addGuide(metal: i32, gcellSize: i32): void {
  guides.add(metal, given, gcellSize);
}

export function addAim(metal: i32): void {
  search.aims.push(metal);
  search.aims.push(given.xlo);
  search.aims.push(given.ylo);
  search.aims.push(given.xhi);
  search.aims.push(given.yhi);
}

/** Searches within the given rectangle. */
export function runSearch(isFine: bool, mostSteps: i32): i32 {
  graph.build(given, isFine);
  return search.run(mostSteps);
}

export function stepsTaken(): i32 {
  return search.steps;
}

export function obstacle(): i32 {
  return search.obstacle;
}

export function pathLength(): i32 {
  return search.path.length;
}

export function pathWord(index: i32): i32 {
  return search.path[index];
}
