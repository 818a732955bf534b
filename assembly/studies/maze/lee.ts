import { Box } from "../../core/box";
import { NO_CELL } from "./grid";
import { Net } from "./net";
import { Event } from "./recorder";
import { Wave } from "./wave";

/** A tenth of the pins' box on each side makes the first frame 20% larger than it. */
const MARGIN_DIVISOR = 10;

/** Lee's search: spread a wave until it reaches a target, then follow its labels back. */
@final
@unmanaged
export class Lee {
  private readonly forward: Wave;
  /** Only with double fan-out. */
  private readonly backward: Wave | null;
  private readonly whole: Box = new Box();
  private readonly frame: Box = new Box();
  /** After a search that failed, whether a wider frame could help. */
  private isHeldByFrame: bool = false;

  constructor(
    private readonly net: Net,
    private readonly usesFraming: bool,
    usesDoubleFanOut: bool,
  ) {
    this.forward = new Wave(net, Event.FromSource);
    this.backward = usesDoubleFanOut ? new Wave(net, Event.FromTarget) : null;
    this.whole.set(0, 0, net.grid.width - 1, net.grid.height - 1);
  }

  connect(): bool {
    return this.usesFraming ? this.searchInFrames() : this.search(this.whole);
  }

  /** Widens the frame until it holds a path that none outside it could beat. */
  private searchInFrames(): bool {
    const net = this.net;
    const frame = this.frame;
    const gap = net.distanceToTargets(net.closestTreeCell());
    net.enclose(frame);
    let margin = max(1, max(frame.right - frame.left, frame.top - frame.bottom) / MARGIN_DIVISOR);
    while (true) {
      net.enclose(frame);
      frame.growWithin(margin, this.whole);
      if (this.search(frame)) {
        // To leave the frame and come back takes `margin + 1` detours of two steps each.
        const excess = net.path.length - 1 - gap;
        if (excess <= 2 * (margin + 1) || frame.halfPerimeter === this.whole.halfPerimeter) return true;
        margin = (excess - 1) >> 1;
        net.path.clear();
      } else if (this.isHeldByFrame) margin *= 2;
      else return false;
      net.recorder.note(Event.Clear, NO_CELL, 0);
    }
  }

  private search(frame: Box): bool {
    const net = this.net;
    const forward = this.forward;
    const backward = this.backward;
    forward.start(net.tree, frame);
    if (backward) backward.start(net.targets, frame);
    let meeting = NO_CELL;
    while (meeting === NO_CELL) {
      const wave = backward && backward.distance < forward.distance ? backward : forward;
      meeting = wave.advance(wave === forward ? backward : forward);
      if (!wave.isSpent) continue;
      this.isHeldByFrame = wave.hasHitFrame;
      return false;
    }
    forward.retrace(meeting, net.path);
    net.reversePath();
    if (backward) backward.retrace(net.path.pop(), net.path);
    return true;
  }
}
