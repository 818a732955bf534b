import { Box } from "../../core/box";
import { List } from "../../core/list";
import { LINKS } from "./cell";
import { Grid } from "./grid";
import { directionOf, Edge, isVia, opposite, Point, reversed, xOf, yOf } from "./point";

/** The stretch of an open net between two pins or junctions. */
@final
@unmanaged
export class Branch {
  readonly edges: List<Edge> = new List<Edge>();
  readonly box: Box = new Box();
  vias: i32 = 0;
  firstEnd: Point = 0;
  secondEnd: Point = 0;
  /** The points of the two parts that the branch joins, nearest first. */
  readonly firstPart: List<Point> = new List<Point>();
  readonly secondPart: List<Point> = new List<Point>();
  private readonly exits: List<i32> = new List<i32>();

  constructor(private readonly grid: Grid) {}

  /** Becomes the branch that an edge is in. */
  trace(edge: Edge): void {
    this.edges.clear();
    this.edges.push(edge);
    this.box.clear();
    this.vias = i32(isVia(edge));
    this.firstEnd = this.follow(edge);
    this.secondEnd = this.follow(reversed(edge));
  }

  /** Once the branch is ripped up, lists up to `size` points of each part. */
  @inline
  gatherParts(size: i32): void {
    this.gather(this.firstEnd, size, this.firstPart);
    this.gather(this.secondEnd, size, this.secondPart);
  }

  /** Extends the branch beyond an edge, and returns the pin or junction where it ends. */
  private follow(start: Edge): Point {
    const grid = this.grid;
    let edge = start;
    while (true) {
      const point = grid.endOf(edge);
      const cell = grid.cell(point);
      this.box.include(xOf(point), yOf(point));
      if (!cell.isPassage) return point;
      edge = grid.edgeFrom(point, ctz(i32(cell.flags) & LINKS & ~(1 << opposite(directionOf(edge)))));
      this.edges.push(edge);
      this.vias += i32(isVia(edge));
    }
  }

  private gather(start: Point, size: i32, part: List<Point>): void {
    const grid = this.grid;
    const exits = this.exits;
    part.resize(size + 1);
    exits.resize(size + 1);
    part[0] = start;
    exits[0] = grid.cell(start).flags & LINKS;
    let count = 1;
    for (let i = i32(exits[0] === 0); i < count && count < size; count++) {
      const direction = ctz(exits[i]);
      const point = grid.neighbour(part[i], direction);
      exits[i] &= exits[i] - 1;
      part[count] = point;
      exits[count] = grid.cell(point).flags & LINKS & ~(1 << opposite(direction));
      while (i <= count && exits[i] === 0) i++;
    }
    part.resize(count);
  }
}
