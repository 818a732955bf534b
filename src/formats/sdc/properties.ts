// What `get_property` and `-filter` can ask of an object, by OpenSTA's names. Nothing is timed yet, so slacks are not here.
import { functionOf } from "../../db/cell-function.js";
import type { Clock } from "../../db/constraints.js";
import type { Cell, CellPin, Storage } from "../../db/library.js";
import { Unsupported } from "../tcl/errors.js";
import { List, truth, type Value } from "../tcl/values.js";
import type { Call } from "./call.js";
import { pinsClockedBy } from "./clock-network.js";
import { splitPin } from "./netlist.js";
import { type Found, found, type Kind } from "./objects.js";

type Property = Value | boolean | number | undefined;
type Properties = Record<string, () => Property>;

/** Other timers' names. */
const SYNONYMS = new Map(
  Object.entries({
    port_direction: "direction",
    pin_direction: "direction",
    base_name: "name",
    is_clock_pin: "is_register_clock",
    clock_domains: "clocks",
  }),
);

/** A memory describes no storage, but a clock sets off its outputs. */
export function storageOf({ storage, arcs }: Cell): Array<Storage["kind"]> {
  if (storage.length > 0) return storage.map(({ kind }) => kind);
  return arcs.some(({ kind }) => kind === "launch") ? ["flip-flop"] : [];
}

export function isRegisterClock({ arcs }: Cell, index: number): boolean {
  return arcs.some(({ kind, from }) => kind === "launch" && from === index);
}

function directionOf(pin: Partial<Pick<CellPin, "direction" | "threeState">> | undefined): string {
  return pin?.direction === "inout" ? "bidirect" : pin?.threeState ? "tristate" : (pin?.direction ?? "unknown");
}

function ofCell(cell: Cell | undefined): Properties {
  return {
    area: () => cell?.area ?? 0,
    is_buffer: () => !!cell && functionOf(cell).role === "buffer",
    is_inverter: () => !!cell && functionOf(cell).role === "inverter",
    is_sequential: () => !!cell && storageOf(cell).length > 0,
  };
}

function ofTerminal(call: Call, { kind, name }: Found): Properties {
  const { netlist, constraints } = call.reading;
  const place = kind === "pin" ? netlist.cellPin(name) : undefined;
  const clocks = (): string[] => {
    const pins = kind === "module pin" ? netlist.standInsFor(name) : [name];
    const reaches = (clock: Clock): boolean => pins.some((pin) => pinsClockedBy(call, clock).has(pin));
    return [...constraints.clocks.values()].filter(reaches).map((clock) => clock.name);
  };
  const own = (): string => (kind === "port" ? name : splitPin(name)[1]);
  return {
    name: own,
    lib_pin_name: own,
    direction: () => directionOf(kind === "port" ? netlist.port(name) : (place ?? netlist.modulePin(name))?.pin),
    is_hierarchical: () => kind === "module pin",
    is_port: () => kind === "port",
    is_register_clock: () => !!place && isRegisterClock(place.cell, place.index),
    is_clock: () => clocks().length > 0,
    clocks: () => List.of(found("clock", clocks())),
  };
}

function ofInstance({ reading: { netlist } }: Call, { kind, name }: Found): Properties {
  const master = kind === "cell" ? netlist.instance(name).cell : netlist.modules.get(name)?.module;
  return {
    ...ofCell(kind === "cell" ? netlist.cellOf(netlist.instance(name)) : undefined),
    name: () => netlist.localName(name),
    ref_name: () => master,
    cell: () => (kind === "cell" && master ? { kind: "library cell", name: master } : master),
    is_hierarchical: () => kind === "module",
  };
}

function ofClock(call: Call, { name }: Found): Properties {
  const { constraints, netlist, units } = call.reading;
  const clock = constraints.clocks.get(name);
  if (!clock) throw call.error(`the clock ${name} is no longer defined`);
  return {
    period: () => {
      const period = periodOf(call, clock);
      if (period === undefined) throw new Unsupported("period of a generated clock with no plain master");
      return period / units.time;
    },
    sources: () => List.of(clock.pins.map((pin) => ({ kind: netlist.port(pin) ? "port" : "pin", name: pin }))),
    is_generated: () => "source" in clock.shape,
    is_virtual: () => clock.pins.length === 0,
    is_propagated: () => clock.isPropagated,
  };
}

function periodOf(call: Call, clock: Clock): number | undefined {
  const { clocks } = call.constraints;
  let [{ shape }, factor] = [clock, 1];
  for (let hops = 0; "source" in shape; hops++) {
    const { source, master, divideBy = 1, multiplyBy = 1, masterEdges: edges, shifts } = shape;
    const masters = [...clocks.values()].filter((each) =>
      master === undefined ? each.shape !== shape && pinsClockedBy(call, each).has(source) : each.name === master,
    );
    if (masters.length !== 1 || hops > clocks.size || shifts || (edges && (edges[2] - edges[0]) % 2)) return undefined;
    factor *= edges ? (edges[2] - edges[0]) / 2 : divideBy / multiplyBy;
    shape = masters[0].shape;
  }
  return factor * shape.period;
}

function ofLibraryCell({ reading: { netlist } }: Call, { name }: Found): Properties {
  const cell = netlist.library.cells.get(name);
  return { ...ofCell(cell), dont_use: () => cell?.isDontUse ?? false };
}

function ofLibraryPin({ reading: { netlist, units } }: Call, { name }: Found): Properties {
  const [owner, own] = splitPin(name);
  const cell = netlist.library.cells.get(owner) as Cell;
  const index = cell.pins.findIndex((pin) => pin.name === own);
  return {
    name: () => own,
    lib_cell: () => ({ kind: "library cell", name: owner }),
    direction: () => directionOf(cell.pins[index]),
    capacitance: () => Math.max(...cell.pins[index].capacitance) / units.capacitance,
    is_clock: () => cell.pins[index].isClock,
    is_register_clock: () => isRegisterClock(cell, index),
  };
}

const PROPERTIES: Record<Kind, (call: Call, object: Found) => Properties> = {
  port: ofTerminal,
  pin: ofTerminal,
  "module pin": ofTerminal,
  cell: ofInstance,
  module: ofInstance,
  net: ({ reading }, { name }) => ({ name: () => reading.netlist.localName(name) }),
  clock: ofClock,
  design: () => ({}),
  "library cell": ofLibraryCell,
  "library pin": ofLibraryPin,
};

/** Units turn 0.3 into 0.30000000000000004 on the way there and back. */
const DIGITS = 12;

export function propertyOf(call: Call, object: Found, given: string): Value {
  const name = SYNONYMS.get(given) ?? given;
  call.reading.netlist.meter.spend(4);
  if (name === "full_name") return object.name;
  if (name === "object_class")
    return object.kind
      .replace(/^module$/, "cell")
      .replace("module ", "")
      .replace("library ", "lib_");
  const properties: Properties = { name: () => object.name, ...PROPERTIES[object.kind](call, object) };
  if (!Object.hasOwn(properties, name)) throw new Unsupported(`with the property ${given} of a ${object.kind}`);
  const value = properties[name]() ?? "";
  if (typeof value !== "number") return typeof value === "boolean" ? truth(value) : value;
  // A float, so that halving a period of 5 gives 2.5.
  return String(Number(value.toPrecision(DIGITS))).replace(/^\d+$/, "$&.0");
}
