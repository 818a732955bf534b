// Commands about what lies outside the design, and the limits inside it.
import type { Limits, PortDelay } from "../../db/constraints.js";
import { FALL, RISE, type Units } from "../../db/library.js";
import { Unsupported } from "../tcl/errors.js";
import { List, textOf } from "../tcl/values.js";
import { parseUnit } from "../units.js";
import { type Call, CORNER_FLAGS, type Command } from "./call.js";
import { clockNetwork } from "./clock-network.js";
import { type Found, found } from "./objects.js";

/** Undefined if -reference_pin names no pin. */
function referenceOf(
  call: Call,
  clock: string | undefined,
  targets: Found[],
): Pick<PortDelay, "referencePin"> | undefined {
  const list = call.option("reference_pin");
  if (list === undefined) return {};
  if (targets.some(({ kind }) => kind !== "port")) throw new Unsupported("-reference_pin for other than ports");
  const given = call.objects(list, "port", "pin", "module pin");
  if (given.length > 1) throw call.error(`expected one -reference_pin, found ${given.length}`);
  const [referencePin] = call.names(List.of(given), "port", "pin");
  if (referencePin === undefined) return void call.warn("has no effect, since it has no reference pin");
  const clocks = [...call.constraints.clocks.values()].filter(({ name }) => name === (clock ?? name));
  if (!clocks.some((each) => clockNetwork(call, each).pins.has(referencePin)))
    call.warn(`${clock ?? "a clock"} does not reach ${referencePin} yet; unless it comes to, the pin is ignored`);
  call.pin(referencePin).isReference = true;
  return { referencePin };
}

function portDelay(field: "inputDelays" | "outputDelays"): Command {
  return {
    flags: `${CORNER_FLAGS} clock_fall add_delay source_latency_included network_latency_included`,
    options: "clock reference_pin",
    arity: [2, 2],
    run(call) {
      const amount = call.number(call.positional[0], "time");
      const [clock] = call.names(call.option("clock") ?? "", "clock");
      if (call.has("clock") && clock === undefined) return;
      const clockEdge = call.has("clock_fall") ? FALL : RISE;
      const targets = call.objects(call.positional[1], "port", "pin");
      const reference = referenceOf(call, clock, targets);
      if (!reference) return;
      const isSame = (other: PortDelay): boolean =>
        other.clock === clock && other.clockEdge === clockEdge && other.referencePin === reference.referencePin;
      for (const { name: pin } of targets) {
        const earlier = call.pin(pin)[field] ?? [];
        call.reading.tcl.meter.spend(4 + earlier.length);
        const old = earlier.find(isSame)?.delays;
        // With -add_delay, the worse of two values for one clock edge stays.
        const delays = call.fill(old, amount).map((value, lane) => {
          const kept = call.has("add_delay") ? old?.[lane] : undefined;
          return kept === undefined || value === undefined ? value : (lane < 2 ? Math.min : Math.max)(kept, value);
        }) as PortDelay["delays"];
        const includesSourceLatency = call.has("source_latency_included");
        const includesNetworkLatency = call.has("network_latency_included");
        const others = call.has("add_delay") ? earlier.filter((other) => !isSame(other)) : [];
        call.pin(pin)[field] = [
          ...others,
          { clock, clockEdge, delays, includesSourceLatency, includesNetworkLatency, ...reference },
        ];
      }
    },
  };
}

function amountOf(call: Call, quantity: keyof Units): number {
  const amount = call.number(call.positional[0], quantity);
  if (amount < 0) throw call.error("expected a value of zero or more");
  return amount;
}

function setOnPorts(call: Call, field: "inputSlew" | "driveResistance", quantity: keyof Units): void {
  const amount = amountOf(call, quantity);
  for (const port of call.names(call.positional[1], "port"))
    call.pin(port)[field] = call.fill(call.pin(port)[field], amount);
}

function setLoad(call: Call): void {
  const amount = amountOf(call, "capacitance");
  const field = call.has("wire_load") ? "wireLoad" : "pinLoad";
  for (const { kind, name } of call.objects(call.positional[1], "port", "net")) {
    if (kind === "port") call.pin(name)[field] = call.fill(call.pin(name)[field], amount);
    for (const driver of kind === "net" ? call.reading.netlist.driversOf(name) : []) {
      const capacitance = call.fill(call.pin(driver).netLoad?.capacitance, amount);
      call.pin(driver).netLoad = { capacitance, includesPins: call.has("subtract_pin_load") };
    }
  }
}

function setDrivingCell(call: Call): void {
  const [name, from, to] = ["lib_cell", "from_pin", "pin"].map((option) => call.text(option));
  if (name === undefined) throw call.error("expected -lib_cell");
  const cell = call.reading.netlist.library.cells.get(name);
  if (!cell) throw call.error(`the library has no cell ${name}`);
  const fits = (pin: number, wanted?: string): boolean => wanted === undefined || cell.pins[pin].name === wanted;
  if (!cell.arcs.some((arc) => fits(arc.from, from) && fits(arc.to, to)))
    throw call.error(`${name} has no timing arc from ${from ?? "any pin"} to ${to ?? "any pin"}`);
  const [rise, fall] = ["rise", "fall"].map((edge) => call.optionalNumber(`input_transition_${edge}`, "time") ?? 0);
  for (const port of call.names(call.positional[0], "port")) {
    const rules = call.pin(port);
    rules.drivers ??= [undefined, undefined, undefined, undefined];
    for (const lane of call.lanes()) rules.drivers[lane] = { cell: name, from, to, inputSlews: [rise, fall] };
  }
}

function limit(field: keyof Limits, quantity?: keyof Units): Command {
  return {
    flags: field === "slew" ? "clock_path data_path" : undefined,
    arity: [1, 2],
    run(call) {
      const amount = call.number(call.positional[0], quantity);
      const { constraints, reading } = call;
      const targets = call.positional[1] ?? { kind: "design", name: "" };
      const clockKind = field === "slew" ? (["clock"] as const) : [];
      for (const { kind, name } of call.objects(targets, "design", "port", "pin", "cell", ...clockKind)) {
        const clock = kind === "clock" && constraints.clocks.get(name);
        if (clock && call.selects("clock_path", "data_path")) clock.maxSlew.clock = amount;
        if (clock && call.selects("data_path", "clock_path")) clock.maxSlew.data = amount;
        if (kind === "design") constraints.limits[field] = amount;
        if (kind === "design" || kind === "clock") continue;
        for (const pin of kind === "cell" ? reading.netlist.pinsOf(reading.netlist.instance(name)) : [name])
          call.pin(pin).limits = { ...call.pin(pin).limits, [field]: amount };
      }
    },
  };
}

function setUnits(call: Call): void {
  for (const quantity of ["time", "capacitance", "resistance"] as const) {
    const text = call.text(quantity);
    if (text === undefined) continue;
    const unit = parseUnit(text, quantity);
    if (!unit) throw call.error(`expected a unit of ${quantity}, found "${text}"`);
    if (unit !== call.reading.netlist.library.units[quantity])
      call.warn(`${text} is not the library's unit of ${quantity}; this file is read in ${text}`);
    call.reading.units[quantity] = unit;
  }
}

function setCase(call: Call, value: string, targets = call.positional[0]): void {
  const level = /^(0|zero)$/.test(value) ? 0 : /^(1|one)$/.test(value) ? 1 : undefined;
  const onlyEdge = /^ris(e|ing)$/.test(value) ? RISE : /^fall(ing)?$/.test(value) ? FALL : undefined;
  if ((level ?? onlyEdge) === undefined) throw call.error(`expected 0, 1, rising or falling, found "${value}"`);
  for (const pin of call.names(targets, "port", "pin")) Object.assign(call.pin(pin), { level, onlyEdge });
}

function setDontTouch(call: Call): void {
  const { dontTouch } = call.constraints;
  const isLifted = /^(0|false)$/.test(textOf(call.positional[1] ?? ""));
  const { netlist } = call.reading;
  const objects = call
    .objects(call.positional[0], "cell", "module", "net")
    .flatMap((object) => (object.kind === "module" ? found("cell", netlist.cellsIn(object.name)) : object));
  netlist.meter.spend((dontTouch.instances.length + dontTouch.nets.length) / 4);
  for (const [field, wanted] of [["instances", "cell"] as const, ["nets", "net"] as const]) {
    const names = new Set(objects.flatMap(({ kind, name }) => (kind === wanted ? [name] : [])));
    dontTouch[field] = [...dontTouch[field].filter((name) => !names.has(name)), ...(isLifted ? [] : names)];
  }
}

export const ENVIRONMENT_COMMANDS: Record<string, Command> = {
  set_units: { options: "time capacitance resistance voltage current power distance", arity: [0, 0], run: setUnits },
  set_input_delay: portDelay("inputDelays"),
  set_output_delay: portDelay("outputDelays"),
  set_load: { flags: `${CORNER_FLAGS} pin_load wire_load subtract_pin_load`, arity: [2, 2], run: setLoad },
  set_input_transition: { flags: CORNER_FLAGS, arity: [2, 2], run: (call) => setOnPorts(call, "inputSlew", "time") },
  set_drive: { flags: CORNER_FLAGS, arity: [2, 2], run: (call) => setOnPorts(call, "driveResistance", "resistance") },
  set_driving_cell: {
    flags: `${CORNER_FLAGS} dont_scale no_design_rule`,
    options: "lib_cell library pin from_pin input_transition_rise input_transition_fall",
    arity: [1, 1],
    run: setDrivingCell,
  },
  set_max_transition: limit("slew", "time"),
  set_max_capacitance: limit("capacitance", "capacitance"),
  set_max_fanout: limit("fanout"),
  set_case_analysis: { arity: [2, 2], run: (call) => setCase(call, textOf(call.positional[0]), call.positional[1]) },
  set_logic_zero: { arity: [1, 1], run: (call) => setCase(call, "0") },
  set_logic_one: { arity: [1, 1], run: (call) => setCase(call, "1") },
  set_dont_touch: { arity: [1, 2], run: setDontTouch },
  set_dont_use: {
    arity: [1, 1],
    run: (call) => void call.constraints.dontUse.push(...call.names(call.positional[0], "library cell")),
  },
  // Goals for synthesis, and the choice among wire-load models, which are not used. None of them changes a slack.
  set_max_area: { flags: "ignore_tns", arity: [1, 1], run: (call) => void call.number(call.positional[0]) },
  set_max_dynamic_power: { arity: [1, 2], run: (call) => void call.number(call.positional[0]) },
  set_max_leakage_power: { arity: [1, 2], run: (call) => void call.number(call.positional[0]) },
  set_wire_load_mode: { arity: [1, 1], run() {} },
  // As in OpenSTA: a clock is ideal until it is propagated, and any other net keeps its delay.
  set_ideal_network: {
    flags: "no_propagate no_propagation",
    arity: [1, 1],
    run: (call) => void call.objects(call.positional[0], "port", "pin", "net"),
  },
};
