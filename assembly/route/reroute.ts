import { Box } from "../core/box";
import { List } from "../core/list";
import { LINKS, UNREACHED } from "./cell";
import { NetEditor, triedFlag } from "./editor";
import { MazeSearch } from "./maze";
import { directionOf, Edge, lowerEnd, opposite, Point, xOf, yOf } from "./point";
import { WIRE_COST } from "./stack";
import { knob } from "./knobs";

/**
 * Improves a net one branch at a time. A branch runs between two pins or junctions; it is ripped up, and the
 * two parts that remain are joined again wherever that is cheapest, so the topology changes too.
 */
@final
@unmanaged
export class Rerouter {
  readonly search: MazeSearch;
  private readonly branch: List<Edge> = new List<Edge>();
  // The points of the two parts near the ends of the branch.
  private readonly firstPart: List<Point> = new List<Point>();
  private readonly secondPart: List<Point> = new List<Point>();
  private readonly entrances: List<i32> = new List<i32>();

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

    let cost = 0;
    for (let i = 0; i < branch.length; i++) {
      editor.remove(branch[i]);
      cost = min(cost + grid.costOf(branch[i], editor.width), UNREACHED >> 1);
    }
    const improved = cost > WIRE_COST && this.reconnect(firstEnd, secondEnd, cost);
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
    const size = knob(0) + knob(1) * this.branch.length;
    this.gather(firstEnd, size, this.firstPart);
    this.gather(secondEnd, size, this.secondPart);
    // The smaller part makes the sharper target for A*.
    const isFirstSmaller = this.firstPart.length < this.secondPart.length;
    const sources = isFirstSmaller ? this.secondPart : this.firstPart;
    const targets = isFirstSmaller ? this.firstPart : this.secondPart;
    return this.search.connect(sources, targets, this.editor.width, limit);
  }

  /** Lists about `size` points of the tree, nearest first, so that a branch costs the same on a net of any size. */
  private gather(start: Point, size: i32, part: List<Point>): void {
    const grid = this.editor.grid;
    const entrances = this.entrances;
    part.clear();
    entrances.clear();
    part.push(start);
    entrances.push(0);
    for (let i = 0; i < part.length && part.length < size; i++) {
      const point = part[i];
      for (let exits = i32(grid.cell(point).flags) & LINKS & ~entrances[i]; exits; exits &= exits - 1) {
        part.push(grid.neighbour(point, ctz(exits)));
        entrances.push(1 << opposite(ctz(exits)));
      }
    }
  }
}
