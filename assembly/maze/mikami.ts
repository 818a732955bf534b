import { NO_CELL } from "./grid";
import { Net } from "./net";
import { Probes } from "./probes";
import { Event } from "./recorder";

/**
 * Mikami and Tabuchi's line search, in which every cell of a line is an escape point. The sides take turns to
 * draw a whole level of lines, and each level adds a bend, so the first meeting has the fewest bends.
 */
@final
@unmanaged
export class Mikami {
  private readonly forward: Probes;
  private readonly backward: Probes;

  constructor(private readonly net: Net) {
    this.forward = new Probes(net, Event.FromSource);
    this.backward = new Probes(net, Event.FromTarget);
  }

  connect(): bool {
    const forward = this.forward;
    const backward = this.backward;
    forward.start(this.net.tree);
    backward.start(this.net.targets);
    let meeting = drawFirstLevel(forward, backward);
    if (meeting === NO_CELL) meeting = drawFirstLevel(backward, forward);
    for (let isForward = true; meeting === NO_CELL; isForward = !isForward) {
      const side = isForward ? forward : backward;
      if (side.branched === side.count) return false;
      meeting = this.drawNextLevel(side, isForward ? backward : forward);
    }
    forward.joinAt(meeting, backward);
    return true;
  }

  private drawNextLevel(side: Probes, other: Probes): i32 {
    for (const end = side.count; side.branched < end; side.branched++) {
      const line = side.branched;
      const axis = side.axes[line];
      for (let cell = side.lows[line]; cell <= side.highs[line]; cell += this.net.grid.stride(2 * axis)) {
        if (side.isCovered(cell, axis ^ 1)) continue;
        const meeting = side.branch(line, cell, other);
        if (meeting !== NO_CELL) return meeting;
      }
    }
    return NO_CELL;
  }
}

function drawFirstLevel(side: Probes, other: Probes): i32 {
  let meeting = NO_CELL;
  for (let line = 0; line < side.count && meeting === NO_CELL; line++) meeting = side.extend(line, other);
  return meeting;
}
