// Commands that take paths out of the timing, or give them more or less time.
import { EARLY, type Exception, LATE, type MinMax, type PathPoint } from "../../db/constraints.js";
import { type CellPin, type Edge, FALL, RISE } from "../../db/library.js";
import type { Call, Command } from "./call.js";
import type { Value } from "./tcl.js";

const POINTS = ["from", "through", "to"].flatMap((end) => [end, `rise_${end}`, `fall_${end}`]).join(" ");

/** The pins that a cell stands for. */
const CELL_PINS: Record<"from" | "through" | "to", (pin: CellPin) => boolean> = {
  from: ({ direction }) => direction === "input",
  through: ({ direction }) => direction === "output",
  to: ({ direction, isClock }) => direction === "input" && !isClock,
};

function pathPoint(call: Call, option: string, list: Value): PathPoint {
  const { catalogue } = call.reading;
  const edge = option.startsWith("rise") ? RISE : option.startsWith("fall") ? FALL : undefined;
  const point: PathPoint = { pins: [], clocks: [], edge };
  const objects = option.endsWith("through")
    ? call.objects(list, "port", "pin", "cell", "net")
    : call.objects(list, "clock", "port", "pin", "cell");
  const end = option.replace(/^(rise|fall)_/, "") as keyof typeof CELL_PINS;
  for (const { kind, name } of objects) {
    if (kind === "clock") point.clocks.push(name);
    else if (kind === "net") point.pins.push(...catalogue.driversOf(name));
    else if (kind !== "cell") point.pins.push(name);
    else point.pins.push(...catalogue.pinsOf(catalogue.instance(name), CELL_PINS[end]));
  }
  return point;
}

/** Whether paths may start or end at a pin. Any gate's input may be an end, since it may gate a clock. */
function canBeAt(call: Call, end: "from" | "to", name: string): boolean {
  const { pins, clocks } = call.constraints;
  if (pins.get(name)?.[end === "from" ? "inputDelays" : "outputDelays"]) return true;
  if (end === "from" && [...clocks.values()].some((clock) => clock.pins.includes(name))) return true;
  const { catalogue } = call.reading;
  const port = catalogue.port(name);
  if (port) return port.direction !== (end === "from" ? "output" : "input");
  const split = name.lastIndexOf("/");
  const cell = catalogue.cellOf(catalogue.instance(name.slice(0, split)));
  const index = cell?.pins.findIndex((pin) => pin.name === name.slice(split + 1)) ?? -1;
  if (!cell || index < 0) return false;
  if (end === "from") return cell.arcs.some(({ kind, from }) => kind === "launch" && from === index);
  return cell.pins[index].direction !== "output";
}

/** Only a limit on delay makes its own startpoints and endpoints. */
function warnOfEnd(call: Call, end: "from" | "to", point: PathPoint | undefined): void {
  if (!point || point.clocks.length > 0 || point.pins.some((pin) => canBeAt(call, end, pin))) return;
  call.warn(`has no effect, since no path ${end === "from" ? "starts" : "ends"} at ${point.pins[0]}; try -through`);
}

function addException(call: Call, rule: Omit<Exception, "from" | "through" | "to">): void {
  const points = (end: string): PathPoint[] =>
    call.named.flatMap(({ name, value }) => (name.endsWith(end) ? [pathPoint(call, name, value)] : []));
  const [[from], through, [given]] = [points("from"), points("through"), points("to")];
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
  call.constraints.exceptions.push({ ...rule, from, through, to: given, endEdge });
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
  addException(call, { kind: "multicycle", value, mode: minMax, countedAt });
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
};
