import { Frontier } from "./frontier";
import { DIRECTIONS, NO_CELL } from "./grid";
import { Net } from "./net";
import { Event } from "./recorder";
import { START } from "./trail";

/**
 * Hadlock's search. A path is as long as the Manhattan distance plus twice its detours, the steps away from the
 * target, so cells are expanded by fewest detours. Labels count half detours: among several targets, a step can
 * leave the distance as it was.
 */
@final
@unmanaged
export class Hadlock {
  private readonly frontier: Frontier;

  constructor(private readonly net: Net) {
    this.frontier = new Frontier(net.grid);
  }

  connect(): bool {
    const net = this.net;
    const frontier = this.frontier;
    const gap = net.distanceToTargets(net.closestTreeCell());
    frontier.clear();
    for (let i = 0; i < net.tree.length; i++) this.offer(net.tree[i], START, net.distanceToTargets(net.tree[i]) - gap);
    for (let cell = frontier.take(); cell !== NO_CELL; cell = frontier.take()) {
      const distance = net.distanceToTargets(cell);
      for (let direction = 0; direction < DIRECTIONS; direction++) {
        const next = net.grid.neighbour(cell, direction);
        if (next === NO_CELL) continue;
        this.offer(next, direction, frontier.labels[cell] + 1 + net.distanceToTargets(next) - distance);
        if (!net.isTarget(next)) continue;
        frontier.trail.retrace(next, net.path);
        net.reversePath();
        return true;
      }
    }
    return false;
  }

  private offer(cell: i32, direction: i32, halfDetours: i32): void {
    if (!this.frontier.improves(cell, halfDetours)) return;
    this.frontier.add(cell, direction, halfDetours, halfDetours);
    this.net.recorder.visit(Event.FromSource, cell, halfDetours >> 1);
  }
}
