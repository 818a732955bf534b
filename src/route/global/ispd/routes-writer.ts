// The ISPD 2008 route format: "name id segments", then "(x,y,layer)-(x,y,layer)" for each, then "!".
import { withRoom } from "../../../base/arrays.js";
import { InputError } from "../../../base/errors.js";
import { netCount, type RoutingProblem } from "../problem.js";
import { checkRouteCounts, type Routes, SEGMENT_FIELDS } from "../routes.js";
import { IspdKernel } from "./kernel.js";
import { tileCentres } from "./tile-centres.js";

const NETS_PER_CHUNK = 2048;
const SEGMENTS_PER_CHUNK = 10_000;
/** Mirrors assembly/route/global/ispd/routes-writer.ts. */
const PHRASE_BYTES = 24;

function startWriting(problem: RoutingProblem): IspdKernel {
  const { columns, rows } = tileCentres(problem);
  const phrases = [
    ...columns.map((x) => `(${x},`),
    ...rows.map((y) => `${y},`),
    ...problem.layers.map((_, index) => `${index + 1})-`),
  ];
  const padded = phrases.map((phrase) => phrase.padEnd(PHRASE_BYTES - 1) + String.fromCharCode(phrase.length));
  const kernel = new IspdKernel();
  kernel.fill("text", new TextEncoder().encode(padded.join("")));
  kernel.exports.startWriting(problem.width, problem.height, problem.layers.length);
  return kernel;
}

/**
 * The route file in pieces of a few hundred kilobytes, so that a large one is never in memory whole.
 * If it `recycles`, each piece is overwritten by the one after next.
 */
export function* routeChunks(
  problem: RoutingProblem,
  routes: Routes,
  { recycles = false } = {},
): Generator<Uint8Array> {
  checkRouteCounts(problem, routes);
  const { nameBytes, firstNameByte, ids } = problem.nets;
  const { firstSegment, segments } = routes;
  const kernel = startWriting(problem);
  const spaces = [new Uint8Array(), new Uint8Array()];
  for (let first = 0, end = 0; first < netCount(problem); first = end) {
    end = Math.min(first + NETS_PER_CHUNK, netCount(problem));
    while (end > first + 1 && firstSegment[end] - firstSegment[first] > SEGMENTS_PER_CHUNK) end = (first + end) >> 1;
    kernel.fill("nameEnds", firstNameByte.subarray(first, end + 1));
    kernel.fill("nameBytes", nameBytes.subarray(firstNameByte[first], firstNameByte[end]));
    kernel.fill("ids", ids.subarray(first, end));
    kernel.fill("rowEnds", firstSegment.subarray(first, end + 1));
    kernel.fill("rows", segments.subarray(SEGMENT_FIELDS * firstSegment[first], SEGMENT_FIELDS * firstSegment[end]));
    if (!kernel.exports.writeRoutes()) throw new InputError("a net has a segment off the grid");
    const text = kernel.view("text");
    spaces.reverse();
    spaces[0] = recycles ? withRoom(spaces[0], text.length) : new Uint8Array(text.length);
    spaces[0].set(text);
    yield spaces[0].subarray(0, text.length);
  }
}
