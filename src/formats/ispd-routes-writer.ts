// The ISPD 2008 route format: "name id segments", then "(x,y,layer)-(x,y,layer)" for each, then "!".
import { netCount, type RoutingProblem } from "../model/problem.js";
import { checkRouteCounts, type Routes, SEGMENT_FIELDS } from "../model/routes.js";
import { tileCentres } from "./tile-centres.js";

const CHUNK_BYTES = 1 << 20;
/** Room for a net's number, its count of segments and its closing line, and for a phrase's overrun. */
const NET_OVERHEAD = 64;
const PHRASE_BYTES = 24;
const SPACE = 32;
const MINUS = 45;
const ZERO = 48;
const LINE_FEED = 10;
const EXCLAMATION_MARK = 33;

/** Short texts that are spelled once, then copied four bytes at a time. */
class Phrases {
  readonly longest: number;
  private readonly words: Int32Array;
  private readonly lengths: Uint8Array;

  constructor(texts: readonly string[]) {
    const bytes = new Uint8Array(texts.length * PHRASE_BYTES);
    const encoder = new TextEncoder();
    for (const [i, text] of texts.entries()) encoder.encodeInto(text, bytes.subarray(i * PHRASE_BYTES));
    this.words = new Int32Array(bytes.buffer);
    this.lengths = Uint8Array.from(texts, (text) => text.length);
    this.longest = Math.max(...this.lengths);
  }

  /** Returns where the phrase ends. Up to three bytes beyond that are overwritten. */
  put(index: number, target: DataView, start: number): number {
    const end = start + this.lengths[index];
    for (let at = start, word = index * (PHRASE_BYTES / 4); at < end; at += 4)
      target.setInt32(at, this.words[word++], true);
    return end;
  }
}

class RoutesWriter {
  private readonly columns: Phrases;
  private readonly rows: Phrases;
  private readonly layers: Phrases;
  private readonly longestLine: number;
  net = 0;

  constructor(
    private readonly problem: RoutingProblem,
    private readonly routes: Routes,
  ) {
    const { columns, rows } = tileCentres(problem);
    this.columns = new Phrases(columns.map((x) => `(${x},`));
    this.rows = new Phrases(rows.map((y) => `${y},`));
    this.layers = new Phrases(problem.layers.map((_, index) => `${index + 1})`));
    this.longestLine = 2 * (this.columns.longest + this.rows.longest + this.layers.longest + 1);
  }

  /** As many whole nets as fit in a chunk, and at least one. */
  nextChunk(space = new Uint8Array(CHUNK_BYTES)): Uint8Array {
    const count = netCount(this.problem);
    const bytes = this.mostBytes(this.net) > space.length ? new Uint8Array(this.mostBytes(this.net)) : space;
    const view = new DataView(bytes.buffer);
    let at = 0;
    while (this.net < count && at + this.mostBytes(this.net) <= bytes.length) at = this.putNet(this.net++, view, at);
    return bytes.subarray(0, at);
  }

  private mostBytes(net: number): number {
    const { firstNameByte } = this.problem.nets;
    const { firstSegment } = this.routes;
    const nameLength = firstNameByte[net + 1] - firstNameByte[net];
    return nameLength + NET_OVERHEAD + (firstSegment[net + 1] - firstSegment[net]) * this.longestLine;
  }

  private putNet(net: number, view: DataView, start: number): number {
    const { nameBytes, firstNameByte, ids } = this.problem.nets;
    const { firstSegment, segments } = this.routes;
    let at = start;
    for (let i = firstNameByte[net]; i < firstNameByte[net + 1]; i++) view.setUint8(at++, nameBytes[i]);
    at = putSpacedNumber(ids[net], view, at);
    at = putSpacedNumber(firstSegment[net + 1] - firstSegment[net], view, at);
    view.setUint8(at++, LINE_FEED);
    const end = firstSegment[net + 1] * SEGMENT_FIELDS;
    for (let i = firstSegment[net] * SEGMENT_FIELDS; i < end; i += SEGMENT_FIELDS / 2) {
      at = this.columns.put(segments[i], view, at);
      at = this.rows.put(segments[i + 1], view, at);
      at = this.layers.put(segments[i + 2], view, at);
      view.setUint8(at++, i % SEGMENT_FIELDS === 0 ? MINUS : LINE_FEED);
    }
    view.setUint8(at++, EXCLAMATION_MARK);
    view.setUint8(at++, LINE_FEED);
    return at;
  }
}

function putSpacedNumber(value: number, view: DataView, start: number): number {
  let end = start + 2;
  for (let rest = value; rest >= 10; rest = (rest / 10) | 0) end++;
  view.setUint8(start, SPACE);
  for (let at = end - 1, rest = value; at > start; at--, rest = (rest / 10) | 0) view.setUint8(at, ZERO + (rest % 10));
  return end;
}

/**
 * The route file in pieces of about a megabyte, so that a large one is never in memory whole.
 * If it `recycles`, each piece is overwritten by the one after next.
 */
export function* routeChunks(
  problem: RoutingProblem,
  routes: Routes,
  { recycles = false } = {},
): Generator<Uint8Array> {
  checkRouteCounts(problem, routes);
  const writer = new RoutesWriter(problem, routes);
  const spaces = recycles ? [new Uint8Array(CHUNK_BYTES), new Uint8Array(CHUNK_BYTES)] : [];
  for (let turn = 0; writer.net < netCount(problem); turn ^= 1) yield writer.nextChunk(spaces[turn]);
}
