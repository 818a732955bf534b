import type { MethodFor } from "../../route/global/catalogue.js";
import { Deadline } from "../../route/global/deadline.js";
import type { Iteration } from "../../route/global/results.js";
import { currentHost } from "../../runtime/host.js";
import type { RunOptions } from "../../runtime/options.js";
import type { Wiring } from "./wiring.js";

export interface FloorplanOptions extends RunOptions {
  method?: MethodFor<"floorplan">;
  /** Seconds after which to stop improving. A first complete routing is always finished. */
  timeLimit?: number;
  /** Stops the run as a time limit does: it resolves with the best routing so far. */
  signal?: AbortSignal;
  /** Called after each pass over the nets. `fraction` is a guess at how much is done, from 0 to 1. */
  onProgress?: (progress: Iteration & { fraction: number }) => void;
}

const YIELD_INTERVAL_MS = 25;
/** After this many passes, the progress shown is a half. */
const TYPICAL_PASSES = 12;

/** Takes passes over the nets, leaves the event loop room to run, and knows when to stop. */
export class Run extends Deadline {
  private passes = 0;
  private lastYield = performance.now();

  constructor(
    readonly wiring: Wiring,
    private readonly options: FloorplanOptions,
    startTime: number,
  ) {
    super(options, startTime);
  }

  /** The first pass gives every net its route, and is never cut short. */
  async pass(stage: string, nets: readonly number[], route: (net: number) => void): Promise<void> {
    for (const net of nets) {
      if (this.passes > 0 && this.mustStop()) return;
      route(net);
      if (performance.now() - this.lastYield < YIELD_INTERVAL_MS) continue;
      await currentHost().yieldControl();
      this.lastYield = performance.now();
    }
    const fraction = ++this.passes / (this.passes + TYPICAL_PASSES);
    const { wiring } = this;
    this.options.onProgress?.({
      stage,
      totalOverflow: wiring.overflow,
      wirelength: Math.round(wiring.length),
      fraction,
    });
  }
}
