import type { Shape } from "../../../base/geometry.js";
import { AXES, HORIZONTAL, VERTICAL } from "../problem.js";
import type { Resources } from "./resources.js";
import { forEachPlace, type Segment } from "./segments.js";

// Marks on a place. The first two are for the wire that leaves it forward along each axis.
const VIA_UP = 4;
const COVERED = 8;
const USED = 16;

/** Turns nets' segments into guides, and keeps count of the wire and vias in them. */
export class GuideMaker {
  /** By level, from centre to centre of gcells, in database units. */
  readonly wire: number[];
  vias = 0;
  /** For each level and tile. Zero between nets. */
  private readonly marks: Uint8Array;

  constructor(private readonly resources: Resources) {
    this.wire = resources.metals.map(() => 0);
    this.marks = new Uint8Array(resources.metals.length * resources.gcells.count);
  }

  /** A rectangle for each straight run, and one for each other gcell that a via or a pin needs. */
  guidesOf(segments: readonly Segment[]): Shape[] {
    const { marks } = this;
    const places = this.mark(segments);
    const shapes: Shape[] = [];
    for (const place of places) {
      for (const axis of AXES) {
        if (!(marks[place] & (1 << axis))) continue;
        const step = this.resources.gcells.step(axis);
        let last = place;
        for (; marks[last] & (1 << axis); last += step) marks[last] = (marks[last] ^ (1 << axis)) | COVERED;
        marks[last] |= COVERED;
        shapes.push(this.guideBetween(place, last));
      }
      if (!(marks[place] & COVERED)) shapes.push(this.guideBetween(place, place));
      if (marks[place] & VIA_UP) this.vias++;
    }
    for (const place of places) marks[place] = 0;
    return shapes;
  }

  /** Returns the places in ascending order, so that each run is met at its start. */
  private mark(segments: readonly Segment[]): Int32Array {
    const { marks } = this;
    const { gcells, lowest } = this.resources;
    const places: number[] = [];
    for (const segment of segments) {
      const [from, to] = segment;
      const isWire = from.level === to.level;
      const link = !isWire ? VIA_UP : from.level < lowest ? 0 : 1 << (from.y === to.y ? HORIZONTAL : VERTICAL);
      let previous = -1;
      forEachPlace(segment, (x, y, level) => {
        const place = level * gcells.count + gcells.tileAt(x, y);
        if (marks[place] === 0) places.push(place);
        marks[place] |= USED;
        if (previous >= 0) marks[previous] |= link;
        previous = place;
      });
    }
    return Int32Array.from(places).sort();
  }

  private guideBetween(first: number, last: number): Shape {
    const { gcells, metals } = this.resources;
    const { x, y } = gcells;
    const level = Math.floor(first / gcells.count);
    const [start, end] = [first % gcells.count, last % gcells.count];
    const [left, bottom, right, top] = [
      gcells.columnOf(start),
      gcells.rowOf(start),
      gcells.columnOf(end),
      gcells.rowOf(end),
    ];
    this.wire[level] += x.centre(right) - x.centre(left) + y.centre(top) - y.centre(bottom);
    return { layer: metals[level].name, xlo: x.start(left), ylo: y.start(bottom), xhi: x.end(right), yhi: y.end(top) };
  }
}
