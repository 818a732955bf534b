// The timer's state as plain data.
import { EARLY, LATE, type MinMax } from "../db/constraints.js";
import { carriesClock } from "./arrivals.js";
import type { TimingEngine } from "./engine.js";
import { compareText, violationsAmong, worstLoad, worstSlew } from "./limits.js";
import { describePath } from "./paths.js";
import type { PathEnd, Pin } from "./pin.js";
import type { Endpoint, PinTiming, SlackSummary, Timing, TimingPath } from "./results.js";
import { nanoseconds } from "./ticks.js";

const orNull = (time = Number.POSITIVE_INFINITY): number | null => (Number.isFinite(time) ? nanoseconds(time) : null);

export function slackSummary({ analysis }: TimingEngine, minMax: MinMax): SlackSummary {
  let worst = Number.POSITIVE_INFINITY;
  let total = 0;
  let failing = 0;
  for (const { pathEnds } of analysis.endpoints) {
    const slack = pathEnds[minMax]?.slack;
    if (slack === undefined) continue;
    if (slack < worst) worst = slack;
    if (slack >= 0) continue;
    total += slack;
    failing++;
  }
  return { wns: nanoseconds(Math.min(worst, 0)), tns: nanoseconds(total), worstSlack: orNull(worst), failing };
}

/** The worst first. */
export function rankedPathEnds({ analysis }: TimingEngine, minMax: MinMax): PathEnd[] {
  const pathEnds = Array.from(analysis.endpoints, (pin) => pin.pathEnds[minMax]).filter(
    (pathEnd) => pathEnd !== undefined,
  );
  return pathEnds.sort((a, b) => a.slack - b.slack || compareText(a.arrival.pin.name, b.arrival.pin.name));
}

function worstPaths(engine: TimingEngine, minMax: MinMax, count: number): TimingPath[] {
  const pathEnds = count > 0 ? rankedPathEnds(engine, minMax).slice(0, count) : [];
  return pathEnds.map((pathEnd) => describePath(engine.analysis.sources, pathEnd));
}

export function pinTiming({ slacks }: TimingEngine, pins: readonly Pin[]): PinTiming {
  const slack = (minMax: MinMax): number | null => orNull(Math.min(...pins.map((pin) => slacks.at(pin, minMax))));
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

export function summarise(engine: TimingEngine, paths: number): Timing {
  const { analysis, graph, design } = engine;
  const endpoints = Array.from(
    analysis.endpoints,
    ({ name, pathEnds }): Endpoint => ({
      name,
      setup: orNull(pathEnds[LATE]?.slack),
      hold: orNull(pathEnds[EARLY]?.slack),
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
