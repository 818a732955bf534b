import { InputError, requireChoice, requireInteger } from "../base/errors.js";
import { EARLY, LATE, type MinMax } from "../db/constraints.js";
import type { Design } from "../db/design.js";
import type { Parasitics } from "../db/parasitics.js";
import { type TimerOptions, TimingEngine } from "./engine.js";
import type { Edit } from "./netlist-editor.js";
import { describePath } from "./paths.js";
import type { Pin } from "./pin.js";
import type { PinTiming, Side, SlackSummary, Timing, TimingPath } from "./results.js";
import { pinTiming, slackSummary, summarise } from "./summary.js";

export interface SummaryOptions {
  /** How many of the worst endpoints of each side get a path report. Default 5. */
  paths?: number;
}

export type StaOptions = TimerOptions & SummaryOptions;

/** A timed design that can be edited. Each edit costs what it changes, and gives what timing from scratch would. */
export interface Timer {
  /** Makes the edits as one step. If any is refused, none is made. */
  edit(...edits: Edit[]): void;
  /** Takes back the last step that still stands. */
  undo(): void;
  slacks(side?: Side): SlackSummary;
  pin(name: string): PinTiming;
  /** The worst path to an endpoint, if it is checked. */
  path(endpoint: string, side?: Side): TimingPath | undefined;
  summary(options?: SummaryOptions): Timing;
  /** The design as edited, which later edits leave alone. */
  design(): Design;
  /** The wires that the timer sees on that design, wherever they came from. */
  parasitics(): Parasitics;
}

export async function createTimer(design: Design, options: TimerOptions): Promise<Timer> {
  return timerOn(await TimingEngine.load(design, options, "break"));
}

function timerOn(engine: TimingEngine): Timer {
  const pinsNamed = (name: string): Pin[] => {
    const pins = engine.pinsNamed(String(name));
    if (pins.length === 0) throw new InputError(`the design has no signal pin ${name}`);
    return pins;
  };
  return {
    edit: (...edits) => engine.edit(edits),
    undo: () => engine.undo(),
    slacks: (side) => slackSummary(engine, minMaxFor(side)),
    pin: (name) => pinTiming(engine, pinsNamed(name)),
    path(endpoint, side) {
      const pathEnd = pinsNamed(endpoint).at(-1)?.pathEnds[minMaxFor(side)];
      return pathEnd && describePath(engine.analysis.sources, pathEnd);
    },
    summary({ paths = 5 } = {}) {
      requireInteger(paths, 0, 2 ** 31, "the number of paths");
      return summarise(engine, paths);
    },
    design: () => engine.snapshot(),
    parasitics: () => engine.parasitics(),
  };
}

/** Times a design once. */
export async function sta(design: Design, options: StaOptions): Promise<Timing> {
  const engine = await TimingEngine.load(design, options, "break");
  const timing = timerOn(engine).summary(options);
  engine.release();
  return timing;
}

function minMaxFor(side: Side = "setup"): MinMax {
  requireChoice(side, ["setup", "hold"], "the side");
  return side === "setup" ? LATE : EARLY;
}
