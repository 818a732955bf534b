import { List } from "../../core/list";
import { DIRECTIONS, NO_CELL } from "./grid";
import { Net } from "./net";
import { Event } from "./recorder";
import { START, Trail } from "./trail";

/** Soukup's search: straight lines while they get closer to a target, and a wave around whatever stops them. */
@final
@unmanaged
export class Soukup {
  private readonly trail: Trail;
  /** A stack, so that the search goes on from the tip of the latest line. */
  private front: List<i32> = new List<i32>();
  private nextFront: List<i32> = new List<i32>();
  private order: i32 = 0;
  private reached: i32 = NO_CELL;

  constructor(private readonly net: Net) {
    this.trail = new Trail(net.grid);
  }

  connect(): bool {
    this.start();
    while (this.reached === NO_CELL) {
      if (this.front.length === 0) {
        const spent = this.front;
        this.front = this.nextFront;
        this.nextFront = spent;
        if (this.front.length === 0) return false;
      }
      if (!this.runLine(this.front[this.front.length - 1])) this.spread(this.front.pop());
    }
    this.trail.retrace(this.reached, this.net.path);
    this.net.reversePath();
    return true;
  }

  private start(): void {
    const tree = this.net.tree;
    const closest = this.net.closestTreeCell();
    this.trail.clear();
    this.front.clear();
    this.nextFront.clear();
    this.order = 0;
    this.reached = NO_CELL;
    for (let i = 0; i < tree.length; i++) if (tree[i] !== closest) this.label(tree[i], START, this.front);
    this.label(closest, START, this.front);
  }

  /** Returns false if no new neighbour is closer to a target. */
  private runLine(base: i32): bool {
    for (let direction = 0; direction < DIRECTIONS; direction++) {
      let tip = base;
      while (this.leadsCloser(tip, direction)) {
        tip += this.net.grid.stride(direction);
        this.label(tip, direction, this.front);
      }
      if (tip !== base) return true;
    }
    return false;
  }

  private leadsCloser(cell: i32, direction: i32): bool {
    const net = this.net;
    const next = net.grid.neighbour(cell, direction);
    return next !== NO_CELL && !this.trail.has(next) && net.distanceToTargets(next) < net.distanceToTargets(cell);
  }

  private spread(cell: i32): void {
    for (let direction = 0; direction < DIRECTIONS; direction++) {
      const next = this.net.grid.neighbour(cell, direction);
      if (next !== NO_CELL && !this.trail.has(next)) this.label(next, direction, this.nextFront);
    }
  }

  private label(cell: i32, direction: i32, front: List<i32>): void {
    this.trail.enter(cell, direction);
    front.push(cell);
    this.net.recorder.visit(Event.FromSource, cell, this.order++);
    if (this.net.isTarget(cell)) this.reached = cell;
  }
}
