import { Span } from "../../core/span";
import { NetEditor } from "./editor";
import { directionOf, directionToward, Node, startOf, UP } from "./node";
import { Route, Routes } from "./routes";

const FIELDS = 6;

/** Routes as straight segments, laid out as `Routes` in src/route/global/routes.ts. */
@final
@unmanaged
export class Segments {
  readonly firstSegment: Span<i32>;
  readonly fields: Span<u16>;

  constructor(private readonly routes: Routes) {
    const firstSegment = Span.of<i32>(routes.nets.count + 1);
    let count = 0;
    for (let net = 0; net < routes.nets.count; net++) {
      for (let i = 0; i < routes.routeOf(net).length; i = endOfRun(routes, routes.routeOf(net), i)) count++;
      firstSegment[net + 1] = count;
    }
    this.firstSegment = firstSegment;
    this.fields = Span.of<u16>(FIELDS * count);
    for (let net = 0; net < routes.nets.count; net++) this.putRoute(routes.routeOf(net), FIELDS * firstSegment[net]);
  }

  private putRoute(route: Route, start: i32): void {
    for (let i = 0, at = start; i < route.length; at += FIELDS) {
      this.putEnd(startOf(route[i]), at);
      i = endOfRun(this.routes, route, i);
      this.putEnd(this.routes.grid.endOf(route[i - 1]), at + FIELDS / 2);
    }
  }

  private putEnd(node: Node, at: i32): void {
    this.fields[at] = node.x;
    this.fields[at + 1] = node.y;
    this.fields[at + 2] = node.layer;
  }
}

/** Replaces every net's route with these segments, which must join its pins. */
export function adoptSegments(editor: NetEditor, firstSegment: Span<i32>, fields: Span<u16>): void {
  const grid = editor.grid;
  for (let net = 0; net + 1 < firstSegment.length; net++) {
    editor.openEmpty(net);
    for (let at = FIELDS * firstSegment[net]; at < FIELDS * firstSegment[net + 1]; at += FIELDS) {
      const start = grid.node(fields[at], fields[at + 1], fields[at + 2]);
      const end = grid.node(fields[at + 3], fields[at + 4], fields[at + 5]);
      const along = directionToward(i32(end.x) - i32(start.x), i32(end.y) - i32(start.y));
      const direction = start.layer === end.layer ? along : UP + i32(end.layer < start.layer);
      for (let node = start; node !== end; node = grid.endOf(node.step(direction))) editor.add(node.step(direction));
    }
    editor.close();
  }
}

/** The index after the straight run that starts at `first`. */
function endOfRun(routes: Routes, route: Route, first: i32): i32 {
  let end = first + 1;
  while (end < route.length && route[end] === routes.grid.endOf(route[end - 1]).step(directionOf(route[first]))) end++;
  return end;
}
