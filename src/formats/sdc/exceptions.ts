// Commands that take paths out of the timing, or give them more or less time.
import { drives, listens } from "../../db/connectivity.js";
import { EARLY, type Exception, LATE, type MinMax, type PathPoint } from "../../db/constraints.js";
import { type CellPin, type Edge, FALL, RISE } from "../../db/library.js";
import type { Value } from "../tcl/values.js";
import type { Call, Command } from "./call.js";
import { isRegisterClock } from "./properties.js";

const POINTS = ["from", "through", "to"].flatMap((end) => [end, `rise_${end}`, `fall_${end}`]).join(" ");

/** The pins that a cell stands for. */
const CELL_PINS: Record<"from" | "through" | "to", (pin: CellPin) => boolean> = {
  from: ({ direction }) => direction === "input",
  through: ({ direction }) => direction === "output",
  to: ({ direction, isClock }) => direction === "input" && !isClock,
};

/** A point, and those of its pins that only stand for the pin of a module before them. */
interface Point {
  point: PathPoint;
  standIns: Set<string>;
}

/** Paths start and end at a module's pin only under a limit on delay, which makes its own ends. */
function pathPoint(call: Call, option: string, list: Value, isLimit: boolean): Point {
  const { netlist } = call.reading;
  const edge = option.startsWith("rise") ? RISE : option.startsWith("fall") ? FALL : undefined;
  const point: PathPoint = { pins: [], clocks: [], edge };
  const standIns = new Set<string>();
  const end = option.replace(/^(rise|fall)_/, "") as keyof typeof CELL_PINS;
  const objects =
    end === "through"
      ? call.objects(list, "port", "pin", "module pin", "cell", "module", "net")
      : call.objects(list, "clock", "port", "pin", "module pin", "cell");
  const cross = (pin: string): void => {
    for (const load of netlist.crossingAt(pin).loads) standIns.add(load);
  };
  for (const { kind, name } of objects) {
    if (kind === "clock") point.clocks.push(name);
    else if (kind === "net") point.pins.push(...netlist.driversOf(name));
    else if (kind === "cell") point.pins.push(...netlist.pinsOf(netlist.instance(name), CELL_PINS[end]));
    else if (kind === "module") {
      for (const pin of netlist.modules.get(name)?.pins ?? [])
        if (pin.direction !== "input") cross(`${name}/${pin.name}`);
    } else if (kind !== "module pin") point.pins.push(name);
    else if (end === "through" || isLimit) cross(name);
    else call.warn(`no path ${end === "from" ? "starts" : "ends"} at ${name}, which is a module's pin; try -through`);
  }
  for (const pin of standIns) point.pins.push(pin);
  return { point, standIns };
}

/**
 * The lists of -through points that together mean the given one. A path that leaves one module and enters the next
 * passes two points on one wire, but only one pin that stands for them, so there the two are also made one.
 */
function throughLists(call: Call, points: Point[]): PathPoint[][] {
  let lists: Point[][] = [[]];
  for (const next of points) {
    lists = lists.flatMap((list) => {
      call.reading.tcl.meter.spend(16 + list.length + next.point.pins.length);
      const last = list.at(-1);
      const pins = next.point.pins.filter((pin) => last?.standIns.has(pin));
      const edge = next.point.edge ?? last?.point.edge;
      if (pins.length === 0 || (last?.point.edge ?? edge) !== edge) return [[...list, next]];
      const both = {
        point: { pins, clocks: [], edge },
        standIns: new Set(pins.filter((pin) => next.standIns.has(pin))),
      };
      return [
        [...list, next],
        [...list.slice(0, -1), both],
      ];
    });
  }
  return lists.map((list) => list.map(({ point }) => point));
}

/** Whether paths may start or end at a pin. Any gate's input may be an end, since it may gate a clock. */
function canBeAt(call: Call, end: "from" | "to", name: string): boolean {
  const { pins, clocks } = call.constraints;
  if (pins.get(name)?.[end === "from" ? "inputDelays" : "outputDelays"]) return true;
  if (end === "from" && [...clocks.values()].some((clock) => clock.pins.includes(name))) return true;
  const { netlist } = call.reading;
  if (netlist.port(name)) return (end === "from" ? drives : listens)(netlist.flowOf(name));
  const place = netlist.cellPin(name);
  if (!place) return false;
  return end === "from" ? isRegisterClock(place.cell, place.index) : place.pin.direction !== "output";
}

/** Only a limit on delay makes its own startpoints and endpoints. */
function warnOfEnd(call: Call, end: "from" | "to", point: PathPoint | undefined): void {
  if (!point || point.clocks.length > 0 || point.pins.some((pin) => canBeAt(call, end, pin))) return;
  call.warn(`has no effect, since no path ${end === "from" ? "starts" : "ends"} at ${point.pins[0]}; try -through`);
}

function addException(call: Call, rule: Omit<Exception, "from" | "through" | "to">): void {
  const points = (end: string): Point[] =>
    call.named.flatMap(({ name, value }) =>
      name.endsWith(end) ? [pathPoint(call, name, value, rule.kind === "delay")] : [],
    );
  const [from, lists, given] = [
    points("from")[0]?.point,
    throughLists(call, points("through")),
    points("to")[0]?.point,
  ];
  const [through] = lists;
  if (rule.kind === "false" && !from && !given && through.length === 0)
    throw call.error("expected -from, -through or -to");
  if ([from, ...through, given].some((point) => point && point.pins.length + point.clocks.length === 0)) {
    call.warn("has no effect, since one of its lists is empty");
    return;
  }
  if (rule.kind !== "delay") {
    warnOfEnd(call, "from", from);
    warnOfEnd(call, "to", given);
  }
  const endEdge: Edge | undefined = !call.selects("fall", "rise")
    ? RISE
    : !call.selects("rise", "fall")
      ? FALL
      : undefined;
  for (const list of lists) call.constraints.exceptions.push({ ...rule, from, through: list, to: given, endEdge });
}

function onlyMinMax(call: Call): MinMax | undefined {
  return !call.selects("hold", "setup") ? LATE : !call.selects("setup", "hold") ? EARLY : undefined;
}

function pathDelay(minMax: MinMax): Command {
  return {
    flags: "rise fall ignore_clock_latency",
    options: `${POINTS} comment`,
    arity: [1, 1],
    run(call) {
      const value = call.number(call.positional[0], "time");
      addException(call, { kind: "delay", value, mode: minMax, ignoresLatency: call.has("ignore_clock_latency") });
    },
  };
}

function setMulticycle(call: Call): void {
  const value = call.number(call.positional[0]);
  if (!Number.isInteger(value)) throw call.error("expected a whole number of cycles");
  const minMax = onlyMinMax(call) ?? LATE;
  const countedAt = call.has("start") || (minMax === EARLY && !call.has("end")) ? "start" : "end";
  const resetsHold = onlyMinMax(call) === undefined;
  addException(call, { kind: "multicycle", value, mode: minMax, countedAt, ...(resetsHold && { resetsHold }) });
}

function disableTiming(call: Call): void {
  const [from, to] = [call.text("from"), call.text("to")];
  const { disabledArcs } = call.constraints;
  for (const { kind, name } of call.objects(call.positional[0], "cell", "pin", "port", "library cell", "library pin")) {
    if (kind === "cell") disabledArcs.push({ instance: name, from, to });
    else if (kind === "library cell") disabledArcs.push({ cell: name, from, to });
    else if (kind !== "library pin") call.pin(name).isDisabled = true;
    else {
      const [cell, pin] = name.split("/");
      disabledArcs.push({ cell, from: pin }, { cell, to: pin });
    }
  }
}

export const EXCEPTION_COMMANDS: Record<string, Command> = {
  set_false_path: {
    flags: "setup hold rise fall",
    options: `${POINTS} comment`,
    arity: [0, 0],
    run: (call) => addException(call, { kind: "false", value: 0, mode: onlyMinMax(call) }),
  },
  set_multicycle_path: {
    flags: "setup hold rise fall start end",
    options: `${POINTS} comment`,
    arity: [1, 1],
    run: setMulticycle,
  },
  set_max_delay: pathDelay(LATE),
  set_min_delay: pathDelay(EARLY),
  set_disable_timing: { options: "from to", arity: [1, 1], run: disableTiming },
  // It only sorts paths for reports and for synthesis, and changes no slack.
  group_path: { flags: "default", options: `${POINTS} name weight critical_range comment`, arity: [0, 0], run() {} },
};
