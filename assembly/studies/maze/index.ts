// The maze searches' boundary with TypeScript. Values of type usize are spans.
import { List } from "../../core/list";
import { Span } from "../../core/span";
import { BestFirst } from "./best-first";
import { Bidirectional } from "./bidirectional";
import { Grid, NO_CELL } from "./grid";
import { Hadlock } from "./hadlock";
import { Hightower } from "./hightower";
import { Lee } from "./lee";
import { Mikami } from "./mikami";
import { Net } from "./net";
import { Event, Recorder } from "./recorder";
import { Soukup } from "./soukup";

export { allocateSpan } from "../../core/span";

let net = changetype<Net>(0);

/** The first pin is the source. The trace keeps at most `maxEvents`. */
export function createNet(
  width: i32,
  height: i32,
  layers: i32,
  weights: usize,
  viaCost: i32,
  pins: usize,
  maxEvents: i32,
): void {
  const grid = new Grid(width, height, layers, changetype<Span<u8>>(weights), viaCost);
  net = new Net(grid, new Recorder(grid.size, maxEvents), changetype<Span<i32>>(pins));
}

/** Joins one target after another to the tree, for as long as the search finds one. */
function growTree<Search>(search: Search): void {
  while (search.connect()) {
    net.commitPath();
    if (net.targets.length === 0) return;
    net.recorder.note(Event.Clear, NO_CELL, 0);
  }
}

export function lee(usesFraming: bool, usesDoubleFanOut: bool): void {
  growTree(new Lee(net, usesFraming, usesDoubleFanOut));
}

export function hadlock(): void {
  growTree(new Hadlock(net));
}

export function soukup(): void {
  growTree(new Soukup(net));
}

export function mikami(): void {
  growTree(new Mikami(net));
}

export function hightower(): void {
  growTree(new Hightower(net));
}

export function dijkstra(): void {
  growTree(new BestFirst(net, false));
}

export function aStar(): void {
  growTree(new BestFirst(net, true));
}

export function bidirectionalAStar(): void {
  growTree(new Bidirectional(net));
}

function spanOf(list: List<i32>): usize {
  const span = Span.of<i32>(list.length);
  for (let i = 0; i < list.length; i++) span[i] = list[i];
  return changetype<usize>(span);
}

export function pathSpan(): usize {
  return spanOf(net.paths);
}

export function unreachedSpan(): usize {
  return spanOf(net.targets);
}

export function eventSpan(): usize {
  return spanOf(net.recorder.events);
}

export function visitSpan(): usize {
  return changetype<usize>(net.recorder.visits);
}

export function visitedCount(): i32 {
  return net.recorder.visited;
}
