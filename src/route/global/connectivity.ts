import { UnionFind } from "../../base/union-find.js";
import { PIN_FIELDS, type RoutingProblem } from "./problem.js";
import { courseOf, type Routes, SEGMENT_FIELDS, strideOf } from "./routes.js";

/** Tells, net by net in ascending order, whether a route is one piece that reaches all its pins. */
export class ConnectivityChecker {
  /** For each point of the grid, the last segment over it, plus one. */
  private readonly lastSegment: Int32Array;
  private readonly pieces: UnionFind;

  constructor(
    private readonly problem: RoutingProblem,
    private readonly routes: Routes,
  ) {
    this.lastSegment = new Int32Array(problem.width * problem.height * problem.layers.length);
    this.pieces = new UnionFind(routes.segments.length / SEGMENT_FIELDS);
  }

  isConnected(net: number): boolean {
    const { firstPin, pins } = this.problem.nets;
    const first = this.routes.firstSegment[net];
    const end = this.routes.firstSegment[net + 1];
    for (let segment = first; segment < end; segment++) this.lay(segment, first);
    for (let segment = first; segment < end; segment++) if (this.pieces.find(segment) !== first) return false;
    const source = this.pointAt(pins, firstPin[net] * PIN_FIELDS);
    for (let pin = firstPin[net]; pin < firstPin[net + 1]; pin++) {
      const point = this.pointAt(pins, pin * PIN_FIELDS);
      if (first === end ? point !== source : this.lastSegment[point] <= first) return false;
    }
    return true;
  }

  private lay(segment: number, firstOfNet: number): void {
    const { segments } = this.routes;
    const { width, height } = this.problem;
    const at = segment * SEGMENT_FIELDS;
    const from = this.pointAt(segments, at);
    const to = this.pointAt(segments, at + SEGMENT_FIELDS / 2);
    const course = courseOf(segments[at + 3] - segments[at], segments[at + 4] - segments[at + 1]);
    const step = segments[at + 2] === segments[at + 5] ? strideOf(course, width) : width * height;
    for (let point = Math.min(from, to); point <= Math.max(from, to); point += step) {
      if (this.lastSegment[point] > firstOfNet) this.pieces.join(segment, this.lastSegment[point] - 1);
      this.lastSegment[point] = segment + 1;
    }
  }

  private pointAt(fields: Uint16Array, at: number): number {
    return (fields[at + 2] * this.problem.height + fields[at + 1]) * this.problem.width + fields[at];
  }
}
