// Commands about clocks.
import { type ByMinMax, type Clock, type ClockEdges, noValues, type Values } from "../../db/constraints.js";
import { FALL, RISE } from "../../db/library.js";
import { Unsupported } from "../tcl/errors.js";
import { textOf, type Value } from "../tcl/values.js";
import { type Call, CORNER_FLAGS, type Command } from "./call.js";
import { type Found, type Kind, membersOf } from "./objects.js";

/** A net stands for its driver. */
function sourcePins(call: Call, list: Value): string[] {
  const objects = call.objects(list, "port", "pin", "net");
  return objects.flatMap(({ kind, name }) => (kind === "net" ? call.reading.netlist.driversOf(name) : name));
}

function define(call: Call, shape: Clock["shape"]): void {
  const { clocks } = call.constraints;
  const pins = sourcePins(call, call.positional[0] ?? "");
  const [first] = membersOf(call.positional[0] ?? "").map(textOf);
  const name = call.text("name") ?? (pins.length > 0 && call.reading.netlist.modulePin(first) ? first : pins[0]);
  if (name === undefined && call.positional.length === 0) throw call.error("expected -name or a pin");
  if (name === undefined) return;
  call.reading.tcl.meter.spend(clocks.size);
  for (const other of call.has("add") ? [] : clocks.values()) {
    const kept = other.pins.filter((pin) => !pins.includes(pin));
    if (kept.length === 0 && other.pins.length > 0 && other.name !== name) clocks.delete(other.name);
    other.pins = kept;
  }
  // A clock that is defined again keeps what was set on it. As in OpenSTA, a generated one is ideal again.
  const earlier = clocks.get(name);
  clocks.set(name, {
    ...(earlier ?? noSettings()),
    name,
    pins,
    shape,
    isPropagated: pins.length > 0 && "period" in shape && earlier?.isPropagated === true,
    place: call.place,
  });
}

function noSettings(): Omit<Clock, "name" | "pins" | "shape" | "isPropagated" | "place"> {
  return {
    sourceLatency: noValues(),
    latency: noValues(),
    slew: noValues(),
    uncertainty: [undefined, undefined],
    gatingMargin: noValues(),
    maxSlew: {},
  };
}

function createClock(call: Call): void {
  const period = call.optionalNumber("period", "time");
  if (period === undefined || period <= 0) throw call.error("expected a -period above zero");
  const times = call.numbers("waveform", "time") ?? [0, period / 2];
  const [rise, fall] = times;
  // Equal pulses at equal distances are a faster clock.
  const cycle = period / Math.ceil(times.length / 2);
  if (times.length % 2 || !times.every((time, i) => i < 2 || Math.abs(time - times[i - 2] - cycle) < 1e-6 * period))
    throw call.error("expected a -waveform of one pulse, or of equal pulses at equal distances");
  if (!(fall > rise && fall - rise < cycle))
    throw call.error("expected a -waveform that rises, then falls within one period");
  define(call, { period: cycle, edges: [rise, fall] });
}

function createGeneratedClock(call: Call): void {
  const source = call.option("source");
  if (source === undefined) throw call.error("expected -source");
  const [divideBy, multiplyBy, duty] = ["divide_by", "multiply_by", "duty_cycle"].map((n) => call.optionalNumber(n));
  const [masterEdges, shifts] = [call.numbers("edges"), call.numbers("edge_shift", "time")];
  const factors = [divideBy ?? 1, multiplyBy ?? 1, ...(masterEdges ?? [])];
  if (!factors.every((factor) => Number.isInteger(factor) && factor > 0))
    throw call.error("expected whole numbers from 1 up for -divide_by, -multiply_by and -edges");
  if (masterEdges && masterEdges.length !== 3) throw call.error("expected three -edges, which make one pulse");
  if (duty !== undefined && !(duty > 0 && duty < 100)) throw call.error("expected a -duty_cycle between 0 and 100");
  const [pin] = sourcePins(call, source);
  const [master] = call.names(call.option("master_clock") ?? "", "clock");
  if (pin === undefined) return;
  const dutyCycle = duty && duty / 100;
  const isInverted = call.has("invert");
  define(call, { source: pin, master, divideBy, multiplyBy, dutyCycle, masterEdges, shifts, isInverted });
}

/** Applies a setting to each clock of a list, and to each pin if it can be set on pins. */
function forTargets(call: Call, list: Value, onClock: (clock: Clock) => void, onPin?: (pin: string) => void): void {
  const kinds: Kind[] = onPin ? ["clock", "port", "pin"] : ["clock"];
  for (const { kind, name } of call.objects(list, ...kinds)) {
    const clock = call.constraints.clocks.get(name);
    if (kind !== "clock") onPin?.(name);
    else if (clock) onClock(clock);
  }
}

function setPropagated(call: Call): void {
  const onClock = (clock: Clock): void => {
    // A virtual clock has no network, so the latency that stands for one stays.
    if (clock.pins.length > 0) Object.assign(clock, { isPropagated: true, latency: noValues() });
  };
  forTargets(call, call.positional[0], onClock, (pin) => {
    call.pin(pin).propagatesClocks = true;
    delete call.pin(pin).clockLatency;
  });
}

function setLatency(call: Call): void {
  const [amount, targets] = call.positional;
  const latency = call.number(amount, "time");
  const lanes = call.lanes("early", "late").filter((lane) => call.lanes().includes(lane));
  const onClock = (clock: Clock): void => {
    const field = call.has("source") ? "sourceLatency" : "latency";
    clock[field] = call.fill(clock[field], latency, lanes);
    if (field === "latency") clock.isPropagated = false;
  };
  forTargets(call, targets, onClock, (pin) => {
    const rules = call.pin(pin);
    const field = call.has("source") ? "sourceLatency" : "clockLatency";
    rules[field] = call.fill(rules[field], latency, lanes);
    if (field === "clockLatency") delete rules.propagatesClocks;
    else if (![...call.constraints.clocks.values()].some(({ pins }) => pins.includes(pin)))
      call.warn(`-source counts only where a clock is defined, and none is at ${pin} yet`);
  });
}

function clockEdges(call: Call, end: "from" | "to"): ClockEdges | undefined {
  const given = call.named.find(({ name }) => name.endsWith(end));
  const edge = given?.name.startsWith("rise") ? RISE : given?.name.startsWith("fall") ? FALL : undefined;
  return given && { clocks: call.names(given.value, "clock"), edge };
}

function setUncertainty(call: Call): void {
  const amount = call.number(call.positional[0], "time");
  const updated = ([hold, setup]: ByMinMax<number | undefined>): ByMinMax<number | undefined> => [
    call.selects("hold", "setup") ? amount : hold,
    call.selects("setup", "hold") ? amount : setup,
  ];
  const [from, to] = [clockEdges(call, "from"), clockEdges(call, "to")];
  if (from && to) {
    call.constraints.uncertainties.push({ from, to, value: updated([undefined, undefined]) });
    return;
  }
  if (from || to || call.positional.length < 2) throw call.error("expected clocks, or both -from and -to");
  const onClock = (clock: Clock): void => {
    clock.uncertainty = updated(clock.uncertainty);
  };
  forTargets(call, call.positional[1], onClock, (pin) => {
    call.pin(pin).uncertainty = updated(call.pin(pin).uncertainty ?? [undefined, undefined]);
  });
}

/** The pins that a list of pins and cells stands for. */
function gatingTargets(call: Call, list: Value, ...others: Kind[]): Found[] {
  const { netlist } = call.reading;
  return call.objects(list, ...others, "pin", "cell").flatMap((object): Found[] => {
    if (object.kind !== "cell") return [object];
    return netlist.pinsOf(netlist.instance(object.name)).map((name) => ({ kind: "pin", name }));
  });
}

function setGatingCheck(call: Call): void {
  const updated = (margins: Values | undefined): Values => {
    const [hold, setup] = ["hold", "setup"].map((name) => call.optionalNumber(name, "time"));
    return (margins ?? noValues()).map((old, lane) => (lane < 2 ? hold : setup) ?? old) as Values;
  };
  const [targets] = call.positional;
  if (targets === undefined) call.constraints.gatingMargin = updated(call.constraints.gatingMargin);
  for (const { kind, name } of gatingTargets(call, targets ?? "", "clock")) {
    const holder = kind === "clock" ? call.constraints.clocks.get(name) : call.pin(name);
    if (holder) holder.gatingMargin = updated(holder.gatingMargin);
  }
}

const stopClocks: Command = {
  flags: "stop_propagation",
  options: "clocks type",
  arity: [1, 1],
  run(call) {
    if (!call.has("stop_propagation") || call.text("type") === "data") throw new Unsupported("for data");
    const clocks = call.option("clocks");
    for (const pin of call.names(call.positional[0], "pin", "port")) {
      const { stopsClocks = [] } = call.pin(pin);
      const stopsAll = clocks === undefined || stopsClocks === "all";
      call.pin(pin).stopsClocks = stopsAll ? "all" : [...stopsClocks, ...call.names(clocks, "clock")];
    }
  },
};

export const CLOCK_COMMANDS: Record<string, Command> = {
  create_clock: { flags: "add", options: "name period waveform comment", arity: [0, 1], run: createClock },
  create_generated_clock: {
    flags: "add invert combinational",
    options: "name source master_clock divide_by multiply_by duty_cycle edges edge_shift comment",
    arity: [1, 1],
    run: createGeneratedClock,
  },
  set_propagated_clock: { arity: [1, 1], run: setPropagated },
  set_clock_latency: { flags: `${CORNER_FLAGS} source early late`, arity: [2, 2], run: setLatency },
  set_clock_transition: {
    flags: CORNER_FLAGS,
    arity: [2, 2],
    run(call) {
      forTargets(call, call.positional[1], (clock) => {
        clock.slew = call.fill(clock.slew, call.number(call.positional[0], "time"));
      });
    },
  },
  set_clock_uncertainty: {
    flags: "setup hold",
    options: "from to rise_from fall_from rise_to fall_to",
    arity: [1, 2],
    run: setUncertainty,
  },
  set_clock_groups: {
    flags: "asynchronous logically_exclusive physically_exclusive allow_paths",
    options: "name group comment",
    arity: [0, 0],
    run(call) {
      const groups = call.named.flatMap(({ name, value }) => (name === "group" ? [call.names(value, "clock")] : []));
      if (!call.has("allow_paths")) call.constraints.clockGroups.push(groups);
    },
  },
  set_clock_gating_check: { options: "setup hold", arity: [0, 1], run: setGatingCheck },
  set_disable_clock_gating_check: {
    arity: [1, 1],
    run(call) {
      for (const { name } of gatingTargets(call, call.positional[0])) call.pin(name).skipsGatingCheck = true;
    },
  },
  set_sense: stopClocks,
  set_clock_sense: stopClocks,
};
