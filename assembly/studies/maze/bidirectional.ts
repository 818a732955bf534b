import { Frontier } from "./frontier";
import { DIRECTIONS, NO_CELL } from "./grid";
import { Net } from "./net";
import { Event } from "./recorder";
import { START } from "./trail";

/**
 * A* from both ends in turn. Each side steers by half the difference of the two distances, so both see the same
 * reduced costs and may stop once their keys add up to the best path. Keys are doubled to stay whole.
 */
@final
@unmanaged
export class Bidirectional {
  private readonly forward: Frontier;
  private readonly backward: Frontier;
  /** More than any distance, to keep keys positive. */
  private readonly offset: i32;
  private meeting: i32 = NO_CELL;
  private bestCost: i32 = 0;

  constructor(private readonly net: Net) {
    const grid = net.grid;
    this.forward = new Frontier(grid);
    this.backward = new Frontier(grid);
    this.offset = grid.width + grid.height + grid.layers * grid.viaCost;
  }

  connect(): bool {
    const net = this.net;
    this.forward.clear();
    this.backward.clear();
    this.meeting = NO_CELL;
    for (let i = 0; i < net.tree.length; i++) this.offer(true, net.tree[i], START, 0);
    for (let i = 0; i < net.targets.length; i++) this.offer(false, net.targets[i], START, 0);
    this.search();
    if (this.meeting === NO_CELL) return false;
    this.forward.trail.retrace(this.meeting, net.path);
    net.reversePath();
    this.backward.trail.retrace(net.path.pop(), net.path);
    return true;
  }

  private search(): void {
    const grid = this.net.grid;
    let otherKey = 0;
    for (let isForward = true; ; isForward = !isForward) {
      const side = this.side(isForward);
      const cell = side.take(this.meeting === NO_CELL ? i32.MAX_VALUE : 2 * (this.bestCost + this.offset) - otherKey);
      if (cell === NO_CELL) return;
      const cost = side.labels[cell];
      otherKey = this.key(isForward, cell, cost);
      for (let direction = 0; direction < DIRECTIONS; direction++) {
        const next = grid.neighbour(cell, direction);
        if (next === NO_CELL) continue;
        // The path will take a backward step the other way, into `cell`.
        this.offer(isForward, next, direction, cost + grid.costToEnter(isForward ? next : cell, direction));
      }
    }
  }

  private offer(isForward: bool, cell: i32, direction: i32, cost: i32): void {
    const side = this.side(isForward);
    if (!side.improves(cell, cost)) return;
    side.add(cell, direction, cost, this.key(isForward, cell, cost));
    this.net.recorder.visit(isForward ? Event.FromSource : Event.FromTarget, cell, cost);
    const other = this.side(!isForward);
    if (!other.trail.has(cell)) return;
    const total = cost + other.labels[cell];
    if (this.meeting !== NO_CELL && total >= this.bestCost) return;
    this.meeting = cell;
    this.bestCost = total;
  }

  private key(isForward: bool, cell: i32, cost: i32): i32 {
    const lead = this.net.distanceToTargets(cell) - this.net.distanceToTree(cell);
    return 2 * cost + this.offset + (isForward ? lead : -lead);
  }

  @inline
  private side(isForward: bool): Frontier {
    return isForward ? this.forward : this.backward;
  }
}
