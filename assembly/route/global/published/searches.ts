import { Box } from "../../../core/box";
import { List } from "../../../core/list";
import { LINKS } from "../cell";
import { NetEditor } from "../editor";
import { MazeSearch } from "../maze";
import { MAX_MONOTONE_AREA, MonotoneRouter } from "../monotone";
import { HORIZONTAL, Point, UP, VERTICAL, xOf, yOf } from "../point";
import { WIRE_COST } from "../stack";
import { growPastCongestion } from "./box-growth";
import { Cut } from "./cut";
import { ShapeSearch } from "./shapes";
import { UnilateralSearch } from "./unilateral";

/** A bit for each. See `Search` in src/route/global/published/recipe.ts. */
export enum Search {
  L = 1,
  Z = 2,
  U = 4,
  Monotonic = 8,
  Unilateral = 16,
  Hybrid = 32,
  /** A maze search between the pins, junctions and bends of the two parts. */
  Adaptive = 64,
  /** The same between any of their points. */
  MultiSource = 128,
}

const VIA_LINKS = LINKS & ~((1 << UP) - 1);

/** The searches that work on the open net. */
@final
@unmanaged
export class Searches {
  readonly maze: MazeSearch;
  readonly shapes: ShapeSearch;
  /** How many tiles a new path may stray beyond the box of the old. */
  margin: i32 = 0;
  private readonly monotone: MonotoneRouter;
  private readonly unilateral: UnilateralSearch;
  private readonly sources: List<Point> = new List<Point>();
  private readonly targets: List<Point> = new List<Point>();

  constructor(
    private readonly editor: NetEditor,
    private readonly chip: Box,
  ) {
    this.maze = new MazeSearch(editor.grid);
    this.shapes = new ShapeSearch(editor);
    this.monotone = new MonotoneRouter(editor);
    this.unilateral = new UnilateralSearch(editor);
  }

  /** Tries the chosen searches, the cheapest to run first, until one finds a path with room. */
  bridge(cut: Cut, chosen: i32): void {
    this.frame(cut);
    this.shapes.aim(cut.branch.firstEnd, cut.branch.secondEnd);
    for (let left = chosen; left && !cut.isRelieved; left &= left - 1) {
      const search = left & -left;
      if (search <= Search.U) this.tryShapes(cut, search);
      else if (search === Search.Monotonic) this.tryMonotonic(cut);
      else if (search <= Search.Hybrid) this.tryUnilateral(cut, search === Search.Hybrid);
      else this.tryMaze(cut, search);
    }
  }

  /** Sets the maze's window, which also bounds the Us. */
  frame(cut: Cut): void {
    this.maze.window.copy(cut.branch.box);
    this.maze.window.growWithin(this.margin, this.chip);
  }

  private tryShapes(cut: Cut, shape: Search): void {
    for (let axis = HORIZONTAL; axis <= VERTICAL; axis++) {
      if (shape === Search.L) this.shapes.tryL(axis);
      else if (shape === Search.Z) this.shapes.tryZs(axis);
      else this.shapes.tryUs(axis, this.maze.window);
    }
    if (this.shapes.cost < i32.MAX_VALUE) cut.offer(this.shapes.path);
  }

  private tryMonotonic(cut: Cut): void {
    const first = cut.branch.firstEnd;
    const second = cut.branch.secondEnd;
    if (abs(xOf(first) - xOf(second)) * abs(yOf(first) - yOf(second)) > MAX_MONOTONE_AREA) return;
    cut.offer(this.monotone.connect(second, first));
  }

  private tryUnilateral(cut: Cut, isHybrid: bool): void {
    const search = this.unilateral;
    search.window.copy(cut.branch.box);
    growPastCongestion(search.window, cut, this.editor.grid, this.margin, this.chip);
    this.maze.steps += search.connect(cut.branch.firstEnd, cut.branch.secondEnd, isHybrid);
    cut.offer(search.path);
  }

  private tryMaze(cut: Cut, search: Search): void {
    this.choosePoints(cut.branch.secondPart, search, this.sources);
    this.choosePoints(cut.branch.firstPart, search, this.targets);
    if (this.maze.connect(this.sources, this.targets, cut.rule, cut.cost, WIRE_COST)) cut.offer(this.maze.path);
  }

  private choosePoints(part: List<Point>, search: Search, chosen: List<Point>): void {
    chosen.assign(1, part[0]);
    for (let i = 1; i < part.length; i++) {
      const cell = this.editor.grid.cell(part[i]);
      const isNode = !cell.isPassage || cell.has(VIA_LINKS);
      if ((isNode || search === Search.MultiSource) && this.maze.window.contains(xOf(part[i]), yOf(part[i])))
        chosen.push(part[i]);
    }
  }
}
