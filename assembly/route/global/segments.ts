import { Span } from "../../core/span";
import { Grid } from "./grid";
import { isVia, Point, xOf, yOf } from "./point";
import { Route, Routes } from "./routes";
import { layerOf, nextInRun } from "./runs";

const FIELDS = 6;

/** Routes as straight segments between layers, laid out as `Routes` in src/route/global/routes.ts. */
@final
@unmanaged
export class Segments {
  vias: i64 = 0;
  private fields: Span<u16> = Span.of<u16>(0);
  private capacity: i32 = 0;
  private count: i32 = 0;
  private readonly grid: Grid;

  constructor(private readonly routes: Routes) {
    this.grid = routes.grid;
  }

  /** The segments of a stretch of the nets. They last until the next call. */
  convert(first: i32, end: i32): Span<u16> {
    const routes = this.routes.current;
    let edges = 0;
    for (let net = first; net < end; net++) edges += routes[net].length;
    if (edges > this.capacity) {
      this.capacity = max(edges, 2 * this.capacity);
      this.fields = Span.of<u16>(FIELDS * this.capacity);
    }
    this.count = 0;
    this.fields.length = FIELDS * this.capacity;
    for (let net = first; net < end; net++) this.addRoute(routes[net]);
    this.fields.length = FIELDS * this.count;
    return this.fields;
  }

  private addRoute(route: Route): void {
    const grid = this.grid;
    for (let i = 0; i < route.length; i++) {
      const first = route[i];
      while (i + 1 < route.length && route[i + 1] === nextInRun(grid, route[i])) i++;
      const start = grid.startOf(first);
      const end = grid.endOf(route[i]);
      const vias = abs(layerOf(grid, start) - layerOf(grid, end));
      if (isVia(first) && vias === 0) continue;
      this.vias += vias;
      this.addEnd(FIELDS * this.count, start);
      this.addEnd(FIELDS * this.count++ + FIELDS / 2, end);
    }
  }

  @inline
  private addEnd(at: i32, point: Point): void {
    this.fields[at] = u16(xOf(point));
    this.fields[at + 1] = u16(yOf(point));
    this.fields[at + 2] = u16(layerOf(this.grid, point));
  }
}
