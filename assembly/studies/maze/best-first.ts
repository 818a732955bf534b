import { Frontier } from "./frontier";
import { DIRECTIONS, NO_CELL } from "./grid";
import { Net } from "./net";
import { Event } from "./recorder";
import { START } from "./trail";

/** Dijkstra's search, which expands the cheapest cell first; or A*, which adds the distance still to go. */
@final
@unmanaged
export class BestFirst {
  private readonly frontier: Frontier;

  constructor(
    private readonly net: Net,
    private readonly looksAhead: bool,
  ) {
    this.frontier = new Frontier(net.grid);
  }

  connect(): bool {
    const net = this.net;
    const frontier = this.frontier;
    frontier.clear();
    for (let i = 0; i < net.tree.length; i++) this.offer(net.tree[i], START, 0);
    for (let cell = frontier.take(); cell !== NO_CELL; cell = frontier.take()) {
      if (net.isTarget(cell)) {
        frontier.trail.retrace(cell, net.path);
        net.reversePath();
        return true;
      }
      for (let direction = 0; direction < DIRECTIONS; direction++) {
        const next = net.grid.neighbour(cell, direction);
        if (next !== NO_CELL)
          this.offer(next, direction, frontier.labels[cell] + net.grid.costToEnter(next, direction));
      }
    }
    return false;
  }

  private offer(cell: i32, direction: i32, cost: i32): void {
    if (!this.frontier.improves(cell, cost)) return;
    this.frontier.add(cell, direction, cost, cost + (this.looksAhead ? this.net.distanceToTargets(cell) : 0));
    this.net.recorder.visit(Event.FromSource, cell, cost);
  }
}
