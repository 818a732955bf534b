// The slack of the worst path through a pin. Worked out on demand, over the pin's cone, and kept until the next change.
import { type MinMax, minMaxOf } from "../db/constraints.js";
import type { Analysis } from "./analysis.js";
import type { Arrival, Pin } from "./pin.js";

export class Slacks {
  private version = -1;
  /** For each pin, by its arrivals. */
  private readonly known = new Map<Pin, number[]>();

  constructor(private readonly analysis: Analysis) {}

  /** Infinite if no path through the pin is checked. */
  at(pin: Pin, minMax: MinMax): number {
    const { known, analysis } = this;
    if (this.version !== analysis.version) known.clear();
    this.version = analysis.version;
    if (!known.has(pin))
      for (const next of analysis.cones.postorder([pin], (each) => known.has(each))) this.settle(next);
    const slacks = known.get(pin) as number[];
    return pin.arrivals.reduce(
      (worst, { lane }, i) => (minMaxOf(lane) === minMax ? Math.min(worst, slacks[i]) : worst),
      Number.POSITIVE_INFINITY,
    );
  }

  private settle(pin: Pin): void {
    const { arrivals } = pin;
    const slacks = arrivals.map(() => Number.POSITIVE_INFINITY);
    this.known.set(pin, slacks);
    const lower = (arrival: Arrival | undefined, slack: number): void => {
      const index = arrivals.indexOf(arrival as Arrival);
      if (index >= 0 && slack < slacks[index]) slacks[index] = slack;
    };
    if (pin.pathEnds.length > 0)
      for (const { arrival, slack } of this.analysis.checks.pathEndsAt(pin)) lower(arrival, slack);
    for (const next of pin.feeds.concat(pin.loads)) {
      const later = this.known.get(next);
      if (!later) continue;
      this.analysis.sources.offer(
        next,
        {
          receive(from, tag, lane, time, origin) {
            // A path that did not survive is needed when those that hid it are.
            const rivals = next.arrivals.filter((each) => each.tag === tag && each.lane === lane);
            const own = rivals.filter((each) => each.origin === origin);
            for (const rival of own.length > 0 ? own : rivals)
              lower(from, later[next.arrivals.indexOf(rival)] + Math.abs(rival.time - time));
          },
        },
        pin,
      );
    }
  }
}
