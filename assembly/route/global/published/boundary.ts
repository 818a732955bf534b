// The published routers' boundary with TypeScript. They work on the grid of two planes, and in the order of a worklist,
// so all but the searches of a wave runs on the calling thread. `rank` is a place in that list.
import { Span } from "../../../core/span";
import { NetEditor } from "../editor";
import { LawKind } from "../law";
import { Point, planeOf } from "../point";
import { job, thread } from "../state";
import { relaxedStretch } from "./bounded";
import { Cut } from "./cut";
import { Moves } from "./moves";
import { Searches } from "./searches";
import { TreeLayer } from "./trees";
import { Wave } from "./wave";
import { Order, Worklist } from "./worklist";

export { LawKind } from "../law";
export { Search } from "./searches";
export { Order } from "./worklist";

let worklist = changetype<Worklist>(0);
let trees = changetype<TreeLayer>(0);
let searches = changetype<Searches>(0);
let cut = changetype<Cut>(0);
let moves = changetype<Moves>(0);
let descriptions = changetype<Span<i32>>(0);
let onlyOverflow = false;

/** Comes before the rest, while the grid is empty. */
export function preparePublished(seed: u32): void {
  const editor = new NetEditor(job.planar, thread.pool);
  const chip = job.schedule.regions.chip;
  editor.grid.admitLaws();
  worklist = new Worklist(editor, chip, seed);
  trees = new TreeLayer(editor);
  searches = new Searches(editor, chip);
  cut = new Cut(editor);
  moves = new Moves(editor, cut, searches);
  descriptions = Span.of<i32>(0);
  job.wave = new Wave(editor);
}

export function setLaw(kind: LawKind, history: f32, penalty: f32, height: f32, steepness: f32, shrink: f32): void {
  const law = job.planar.grid.law;
  law.kind = kind;
  law.history = history;
  law.penalty = penalty;
  law.height = height;
  law.steepness = steepness;
  law.shrink = shrink;
}

/** Costs every edge by the law. Either adds the overflow of the moment to the history, or forgets all of it. */
export function enforceLaw(remembers: bool, adaptivePass: i32): void {
  job.planar.grid.law.adaptTo(adaptivePass);
  job.planar.grid.enforceLaw(remembers);
}

/** Returns the length of the list. */
export function listNets(order: Order): i32 {
  worklist.listNets(order);
  return worklist.length;
}

export function listBranches(order: Order, thatOverflow: bool, margin: i32): i32 {
  onlyOverflow = thatOverflow;
  searches.margin = margin;
  worklist.listBranches(order, thatOverflow);
  return worklist.length;
}

export function setTreeRules(isForecast: bool, isCongestionDriven: bool, shiftsEdges: bool): void {
  trees.isForecast = isForecast;
  trees.isCongestionDriven = isCongestionDriven;
  trees.shiftsEdges = shiftsEdges;
}

export function forecastNet(rank: i32): void {
  trees.forecast(worklist.netAt(rank), 1);
}

export function layNet(rank: i32): void {
  trees.lay(worklist.netAt(rank));
}

export function rerouteBranch(rank: i32, chosenSearches: i32): void {
  if (!cut.open(worklist.netAt(rank), worklist.edgeAt(rank), onlyOverflow)) return;
  searches.bridge(cut, chosenSearches);
  cut.close();
  countSteps();
}

export function stretchOfPass(pass: i32): f64 {
  return relaxedStretch(pass);
}

/** Starts a pass over as many branches as fit into a wave. Returns the rank of the first that did not. */
export function startWave(first: i32, stretch: f64, isOptimal: bool): i32 {
  const wave = job.wave;
  wave.stretch = stretch;
  wave.isOptimal = isOptimal;
  let rank = first;
  for (; rank < worklist.length && wave.hasRoomFor(worklist.netAt(rank)); rank++)
    wave.add(worklist.netAt(rank), worklist.edgeAt(rank), onlyOverflow);
  job.startWave();
  return rank;
}

export function commitWave(): void {
  job.wave.commit(onlyOverflow);
}

/** Returns a span that describes the moves, ends with a -1, and lasts until the next call. */
export function proposeMoves(first: i32, end: i32): usize {
  moves.clear();
  for (let rank = first; rank < end; rank++) moves.propose(worklist.netAt(rank), worklist.edgeAt(rank), onlyOverflow);
  for (let rank = first; rank < end; rank++) moves.proposeInTurn(worklist.netAt(rank), worklist.edgeAt(rank));
  moves.endTrials();
  countSteps();
  const list = moves.descriptions;
  list.push(-1);
  if (list.length > descriptions.length) descriptions = Span.of<i32>(2 * list.length);
  for (let i = 0; i < list.length; i++) descriptions[i] = list[i];
  return changetype<usize>(descriptions);
}

export function makeMove(move: i32): void {
  moves.make(move);
}

export function roomAt(point: Point): i32 {
  return job.planar.grid.cell(point).room;
}

/** In tiles, for each unit of capacity: what the law of the moment charges the first wire that does not fit. */
export function overflowCostAt(point: Point): f64 {
  const grid = job.planar.grid;
  return (
    grid.law.surcharge(grid.indexOf(point), 0, f32(grid.cell(point).historyCost)) *
    grid.planes[planeOf(point)].tracksPerUnit
  );
}

function countSteps(): void {
  job.searchSteps.add(searches.maze.steps);
  searches.maze.steps = 0;
}
