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
    let meeting = NO_CELL;
    const end = side.count;
    while (side.branched < end && meeting === NO_CELL) meeting = this.branchEverywhere(side, side.branched++, other);
    return meeting;
  }

  /** From the base outwards, so that of the paths with equal bends a short one tends to come first. */
  private branchEverywhere(side: Probes, line: i32, other: Probes): i32 {
    const axis = side.axes[line];
    const stride = this.net.grid.stride(2 * axis);
    const base = side.bases[line];
    const reach = max(base - side.lows[line], side.highs[line] - base);
    for (let offset = stride; offset <= reach; offset += stride) {
      for (let cell = base - offset; cell <= base + offset; cell += 2 * offset) {
        if (cell < side.lows[line] || cell > side.highs[line] || side.isCovered(cell, axis ^ 1)) continue;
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
