// The timer's state as plain data.
import { EARLY, LATE, type Mode } from "../db/constraints.js";
import { carriesClock } from "./arrivals.js";
import type { Engine } from "./engine.js";
import { compareText, violationsAmong, worstLoad, worstSlew } from "./limits.js";
import { describePath } from "./paths.js";
import type { Pin, Verdict } from "./pin.js";
import type { Endpoint, PinTiming, SlackSummary, Timing, TimingPath } from "./results.js";
import { nanoseconds } from "./ticks.js";

const orNull = (time = Number.POSITIVE_INFINITY): number | null => (Number.isFinite(time) ? nanoseconds(time) : null);

export function slackSummary({ analysis }: Engine, mode: Mode): SlackSummary {
  let worst = Number.POSITIVE_INFINITY;
  let total = 0;
  let failing = 0;
  for (const { verdicts } of analysis.endpoints) {
    const slack = verdicts[mode]?.slack;
    if (slack === undefined) continue;
    if (slack < worst) worst = slack;
    if (slack >= 0) continue;
    total += slack;
    failing++;
  }
  return { wns: nanoseconds(Math.min(worst, 0)), tns: nanoseconds(total), worstSlack: orNull(worst), failing };
}

/** The worst first. */
export function rankedVerdicts({ analysis }: Engine, mode: Mode): Verdict[] {
  const verdicts = Array.from(analysis.endpoints, (pin) => pin.verdicts[mode]).filter(
    (verdict) => verdict !== undefined,
  );
  return verdicts.sort((a, b) => a.slack - b.slack || compareText(a.arrival.pin.name, b.arrival.pin.name));
}

function worstPaths(engine: Engine, mode: Mode, count: number): TimingPath[] {
  const verdicts = count > 0 ? rankedVerdicts(engine, mode).slice(0, count) : [];
  return verdicts.map((verdict) => describePath(engine.analysis.sources, verdict));
}

export function pinTiming({ slacks }: Engine, pins: readonly Pin[]): PinTiming {
  const slack = (mode: Mode): number | null => orNull(Math.min(...pins.map((pin) => slacks.at(pin, mode))));
  const times = pins.flatMap(({ arrivals }) => arrivals.map(({ time }) => time));
  const [pin] = pins;
  const driver = pin.wire?.drivers[0];
  return {
    setup: slack(LATE),
    hold: slack(EARLY),
    arrival: orNull(Math.max(...times)),
    slew: worstSlew(pin),
    load: driver ? worstLoad(driver) : 0,
    isClock: carriesClock(pin),
    constant: pin.value ?? null,
  };
}

export function summarise(engine: Engine, paths: number): Timing {
  const { analysis, graph, design } = engine;
  const endpoints = Array.from(
    analysis.endpoints,
    ({ name, verdicts }): Endpoint => ({
      name,
      setup: orNull(verdicts[LATE]?.slack),
      hold: orNull(verdicts[EARLY]?.slack),
    }),
  );
  const wires = { spef: 0, routed: 0, estimated: 0, ideal: 0, capacitance: 0 };
  for (const { index, source, capacitance } of graph.wires) {
    if (design.nets[index].terminals.length > 1) wires[source]++;
    wires.capacitance += capacitance;
  }
  wires.capacitance = Number(wires.capacitance.toPrecision(6));
  const unchecked =
    endpoints.length === 0 ? ["nothing is checked: no clocked path reaches a register or a constrained port"] : [];
  return {
    ...slackSummary(engine, LATE),
    hold: slackSummary(engine, EARLY),
    endpoints: endpoints.sort((a, b) => compareText(a.name, b.name)),
    violations: violationsAmong(graph.allPins(), analysis.constraints),
    paths: [...worstPaths(engine, LATE, paths), ...worstPaths(engine, EARLY, paths)],
    wires,
    warnings: [...engine.warnings, ...unchecked],
  };
}
