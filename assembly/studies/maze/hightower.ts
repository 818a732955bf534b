import { Span } from "../../core/span";
import { NO_CELL, opposite } from "./grid";
import { Net } from "./net";
import { Probes } from "./probes";
import { Event } from "./recorder";

/** Hightower's line search, in which a line has one escape point at most. It can miss a path that exists. */
@final
@unmanaged
export class Hightower {
  private readonly forward: Probes;
  private readonly backward: Probes;
  /** Where each cell of the path comes last in it. */
  private readonly lastPlaces: Span<i32>;
  /** The best escape point so far of the line in hand, and how far it is from the line's base. */
  private escape: i32 = NO_CELL;
  private escapeSteps: i32 = 0;

  constructor(private readonly net: Net) {
    this.forward = new Probes(net, Event.FromSource);
    this.backward = new Probes(net, Event.FromTarget);
    this.lastPlaces = Span.of<i32>(net.grid.size);
  }

  connect(): bool {
    const forward = this.forward;
    const backward = this.backward;
    let meeting = this.drawFirstLines();
    for (let isForward = true; meeting === NO_CELL; isForward = !isForward) {
      if (forward.branched === forward.count && backward.branched === backward.count) return false;
      const side = isForward ? forward : backward;
      if (side.branched === side.count) continue;
      const line = side.branched++;
      this.findEscape(side, line);
      if (this.escape !== NO_CELL) meeting = side.branch(line, this.escape, isForward ? backward : forward);
    }
    forward.joinAt(meeting, backward);
    this.cutLoops();
    return true;
  }

  /** Through every target, but through only the closest cell of the tree. */
  private drawFirstLines(): i32 {
    const forward = this.forward;
    const backward = this.backward;
    const closest = this.net.closestTreeCell();
    forward.start(this.net.tree);
    backward.start(this.net.targets);
    let meeting = NO_CELL;
    for (let line = 0; line < forward.count && meeting === NO_CELL; line++) {
      if (forward.bases[line] === closest) meeting = forward.extend(line, backward);
    }
    for (let line = 0; line < backward.count && meeting === NO_CELL; line++) meeting = backward.extend(line, forward);
    return meeting;
  }

  private findEscape(side: Probes, line: i32): void {
    const along = 2 * side.axes[line];
    const across = along ^ 2;
    this.escape = NO_CELL;
    for (let i = 0; i < 4; i++) this.slidePastWall(side, line, along + (i & 1), across + (i >> 1));
    if (this.escape !== NO_CELL) return;
    this.retreatFromEnd(side, line, along);
    this.retreatFromEnd(side, line, opposite(along));
  }

  /** The first escape process: the point just past the end of the wall that faces the base from `across`. */
  private slidePastWall(side: Probes, line: i32, along: i32, across: i32): void {
    const grid = this.net.grid;
    const base = side.bases[line];
    let shore = base;
    while (grid.neighbour(shore, across) !== NO_CELL) shore += grid.stride(across);
    const wall = shore + grid.stride(across);
    const isOffMap = u32(wall) >= u32(grid.size) || (across >> 1 === 0 && grid.y(wall) !== grid.y(shore));
    if (isOffMap) return;
    const end = endOf(side, line, along);
    for (let cell = base, steps = 1; cell !== end; steps++) {
      cell += grid.stride(along);
      if (grid.weights[wall + cell - base] === 0 || !this.opensNewLine(side, cell, across >> 1)) continue;
      this.consider(side, cell, steps);
      return;
    }
  }

  /** The second, for a line that passes no wall's end: the point nearest its own end where a new line can start. */
  private retreatFromEnd(side: Probes, line: i32, along: i32): void {
    for (let cell = endOf(side, line, along); cell !== side.bases[line]; cell -= this.net.grid.stride(along)) {
      if (!this.opensNewLine(side, cell, side.axes[line] ^ 1)) continue;
      this.consider(side, cell, 0);
      return;
    }
  }

  private opensNewLine(side: Probes, cell: i32, axis: i32): bool {
    const grid = this.net.grid;
    if (side.isCovered(cell, axis)) return false;
    return grid.neighbour(cell, 2 * axis) !== NO_CELL || grid.neighbour(cell, 2 * axis + 1) !== NO_CELL;
  }

  /** The nearest escape point wins, and then the one closest to the other side. */
  private consider(side: Probes, cell: i32, steps: i32): void {
    if (this.escape !== NO_CELL) {
      if (steps > this.escapeSteps) return;
      if (steps === this.escapeSteps && this.distanceToGoal(side, cell) >= this.distanceToGoal(side, this.escape))
        return;
    }
    this.escape = cell;
    this.escapeSteps = steps;
  }

  private distanceToGoal(side: Probes, cell: i32): i32 {
    return side === this.forward ? this.net.distanceToTargets(cell) : this.net.distanceToTree(cell);
  }

  /** A chain of lines may cross itself. */
  private cutLoops(): void {
    const path = this.net.path;
    for (let i = 0; i < path.length; i++) this.lastPlaces[path[i]] = i;
    let kept = 0;
    for (let i = 0; i < path.length; i = this.lastPlaces[path[i]] + 1) path[kept++] = path[i];
    path.resize(kept);
  }
}

function endOf(side: Probes, line: i32, direction: i32): i32 {
  return direction & 1 ? side.lows[line] : side.highs[line];
}
