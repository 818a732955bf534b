import { Box } from "../core/box";
import { List } from "../core/list";
import { LINKS, UNREACHED } from "./cell";
import { NetEditor, triedFlag } from "./editor";
import { MazeSearch } from "./maze";
import { directionOf, Edge, lowerEnd, opposite, Point, xOf, yOf } from "./point";
import { WIRE_COST } from "./stack";

/** How much of the tree on each side of a branch a new path may attach to. */
const NEARBY_POINTS = 24;
const NEARBY_POINTS_PER_EDGE = 4;

/**
 * Improves a net one branch at a time. A branch runs between two pins or junctions; it is ripped up, and the
 * two parts that remain are joined again wherever that is cheapest, so the topology changes too.
 */
@final
@unmanaged
export class Rerouter {
  readonly search: MazeSearch;
  /** Whether to swap a branch for another of the same cost, which can open the way to a real gain. */
  takesTies: bool = false;
  private readonly branch: List<Edge> = new List<Edge>();
  // The points of the two parts near the ends of the branch.
  private readonly firstPart: List<Point> = new List<Point>();
  private readonly secondPart: List<Point> = new List<Point>();
  private readonly exits: List<i32> = new List<i32>();

  constructor(private readonly editor: NetEditor) {
    this.search = new MazeSearch(editor.grid);
  }

  /** Tries every branch, or only those that overflow. New paths stay in `region`, within `margin` tiles of the old. */
  improve(net: i32, onlyOverflow: bool, margin: i32, region: Box): void {
    const editor = this.editor;
    const grid = editor.grid;
    const route = editor.routes.current[net];
    let changed = false;
    editor.open(net);
    for (let i = 0; i < route.length; i++) {
      const edge = route[i];
      if (onlyOverflow && !grid.overflows(edge)) continue;
      if (!editor.has(edge) || grid.cell(lowerEnd(edge)).has(triedFlag(edge))) continue;
      if (this.replaceBranch(edge, margin, region)) changed = true;
    }
    if (changed) editor.close();
    else editor.closeUnchanged();
  }

  private replaceBranch(edge: Edge, margin: i32, region: Box): bool {
    const editor = this.editor;
    const grid = editor.grid;
    const branch = this.branch;
    const window = this.search.window;
    branch.clear();
    branch.push(edge);
    window.clear();
    const firstEnd = this.follow(edge);
    const secondEnd = this.follow(edge ^ 1);
    window.growWithin(margin, region);
    if (branch.length === 1 && grid.costOf(edge, 0) <= WIRE_COST) return false;

    let cost = 0;
    for (let i = 0; i < branch.length; i++) {
      editor.remove(branch[i]);
      cost = min(cost + grid.costOf(branch[i], editor.width), UNREACHED >> 1);
    }
    const improved = this.reconnect(firstEnd, secondEnd, cost + i32(this.takesTies));
    const path = improved ? this.search.path : branch;
    for (let i = 0; i < path.length; i++) {
      editor.add(path[i]);
      grid.cell(lowerEnd(path[i])).set(triedFlag(path[i]));
    }
    return improved;
  }

  /** Extends the branch beyond an edge, and returns the pin or junction where it ends. */
  private follow(start: Edge): Point {
    const grid = this.editor.grid;
    let edge = start;
    while (true) {
      const point = grid.endOf(edge);
      const cell = grid.cell(point);
      this.search.window.include(xOf(point), yOf(point));
      if (!cell.isPassage) return point;
      edge = grid.edgeFrom(point, ctz(i32(cell.flags) & LINKS & ~(1 << opposite(directionOf(edge)))));
      this.branch.push(edge);
    }
  }

  private reconnect(firstEnd: Point, secondEnd: Point, limit: i32): bool {
    const length = this.branch.length;
    const size = NEARBY_POINTS + NEARBY_POINTS_PER_EDGE * length;
    this.gather(firstEnd, size, this.firstPart);
    this.gather(secondEnd, size, this.secondPart);
    // The smaller part makes the sharper target for A*.
    const isFirstSmaller = this.firstPart.length < this.secondPart.length;
    const sources = isFirstSmaller ? this.secondPart : this.firstPart;
    const targets = isFirstSmaller ? this.firstPart : this.secondPart;
    // Where the old path pays tolls a new one will too. Expecting some narrows the search, and leaves a
    // crowded edge to be cleared by the nets that gain the most from moving.
    const expectedToll = min((limit / length - WIRE_COST) >> 2, WIRE_COST >> 1);
    return this.search.connect(sources, targets, this.editor.width, limit, WIRE_COST + max(0, expectedToll));
  }

  /** Lists up to `size` points of the tree, nearest first, so that a branch costs the same on a net of any size. */
  private gather(start: Point, size: i32, part: List<Point>): void {
    const grid = this.editor.grid;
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
