// The path behind a path end, pin by pin.
import { edgeOf, LATE, minMaxOf } from "../db/constraints.js";
import { clockTime, sourceOf } from "./arrivals.js";
import type { ClockEdge } from "./clocks.js";
import { isLinkedBy } from "./cones.js";
import { totalLoad } from "./delays.js";
import type { Arrival, PathEnd } from "./pin.js";
import type { ClockEvent, PathStage, TimingPath } from "./results.js";
import type { Sources } from "./sources.js";
import { nanoseconds } from "./ticks.js";

const EDGE_NAMES = ["rise", "fall"] as const;

/** From the startpoint to an arrival. */
export function traceBack(sources: Sources, end: Arrival): Arrival[] {
  const trail = [end];
  for (let at = end, isStart = false; !isStart; ) {
    const before = sourceOf(at, (receiver) => sources.offer(at.pin, receiver));
    if (!before) break;
    const isLaunch = before.tag.isClock && at.pin.gate === before.pin.gate && isLinkedBy("launch", before.pin, at.pin);
    isStart = isLaunch || before.pin.passing.includes(before);
    trail.push(before);
    at = before;
  }
  return trail.reverse();
}

export function describePath(sources: Sources, pathEnd: PathEnd): TimingPath {
  const trail = traceBack(sources, pathEnd.arrival);
  const isLaunch = trail[0].tag.isClock && trail[1]?.tag.isClock === false && !trail[0].pin.isDriver;
  const times = trail.map((arrival, i) => (i === 0 && isLaunch ? clockTime(arrival) : arrival.time));
  const stages = trail.map(({ pin, lane }, i): PathStage => {
    const slews = (i === 0 && isLaunch && pin.idealSlews) || pin.slews;
    return {
      pin: pin.name,
      cell: pin.gate?.model.cell.name,
      edge: EDGE_NAMES[edgeOf(lane)],
      delay: nanoseconds(times[i] - (times[i - 1] ?? 0)),
      time: nanoseconds(times[i]),
      slew: nanoseconds(slews[lane]),
      ...(pin.isDriver ? { load: Number(totalLoad(pin, lane).toPrecision(6)), fanout: pin.loads.length } : {}),
    };
  });
  const { arrival } = pathEnd;
  return {
    side: minMaxOf(arrival.lane) === LATE ? "setup" : "hold",
    check: pathEnd.name,
    startpoint: stages[0].pin,
    endpoint: arrival.pin.name,
    launch: eventOf(arrival.tag.launch),
    capture: eventOf(pathEnd.capture),
    stages,
    arrival: nanoseconds(arrival.time),
    gap: nanoseconds(pathEnd.gap),
    latency: nanoseconds(pathEnd.latency),
    credit: nanoseconds(pathEnd.crprCredit),
    uncertainty: nanoseconds(pathEnd.uncertainty),
    margin: nanoseconds(pathEnd.margin),
    borrowed: nanoseconds(pathEnd.borrowing?.time ?? 0),
    required: nanoseconds(pathEnd.required),
    slack: nanoseconds(pathEnd.slack),
  };
}

function eventOf(event: ClockEdge | undefined): ClockEvent | null {
  return event ? { clock: event.clock.spec.name, edge: EDGE_NAMES[event.edge] } : null;
}
