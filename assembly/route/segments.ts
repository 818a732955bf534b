import { Span } from "../core/span";
import { Grid } from "./grid";
import { directionOf, Point, planeOf, tileOf, xOf, yOf } from "./point";
import { Route, Routes } from "./routes";

const FIELDS = 6;

/** Routes as straight segments between layers, laid out as `Routes` in src/model/routes.ts. */
@final
@unmanaged
export class SegmentWriter {
  private count: i32 = 0;

  /** With no room in `fields`, it only counts. */
  constructor(
    private readonly grid: Grid,
    private readonly fields: Span<u16>,
  ) {}

  /** Writes the segments of every net, and where each net's start. */
  writeAll(routes: Routes, firstSegment: Span<i32>): i32 {
    for (let net = 0; net < routes.nets.count; net++) {
      this.write(routes.current[net]);
      firstSegment[net + 1] = this.count;
    }
    return this.count;
  }

  private write(route: Route): void {
    const grid = this.grid;
    for (let i = 0; i < route.length; ) {
      const direction = directionOf(route[i]);
      const start = grid.startOf(route[i]);
      let end = start;
      for (; i < route.length && route[i] === grid.edgeFrom(end, direction); i++) end = grid.neighbour(end, direction);
      this.addSegment(start, end);
    }
  }

  @inline
  private addSegment(start: Point, end: Point): void {
    const isBend = tileOf(start) === tileOf(end) && this.layerOf(start) === this.layerOf(end);
    if (isBend) return;
    if (this.fields.length > 0) {
      this.addEnd(FIELDS * this.count, start);
      this.addEnd(FIELDS * this.count + FIELDS / 2, end);
    }
    this.count++;
  }

  @inline
  private addEnd(at: i32, point: Point): void {
    this.fields[at] = u16(xOf(point));
    this.fields[at + 1] = u16(yOf(point));
    this.fields[at + 2] = u16(this.layerOf(point));
  }

  @inline
  private layerOf(point: Point): i32 {
    return this.grid.planes[planeOf(point)].layer;
  }
}
