// Commands that only give a value: variables, lists, and searches for objects.
import type { Instance } from "../../db/design.js";
import type { Cell, CellPin, Storage } from "../../db/library.js";
import { isSupply } from "../../db/technology.js";
import { type Call, type Command, Unsupported } from "./call.js";
import { type Found, MAX_COMMAND_SIZE, membersOf, textOf, type Value } from "./tcl.js";

const ANY_NUMBER: [number, number] = [0, Number.POSITIVE_INFINITY];

const found = (kind: Found["kind"], names: string[]): Found[] => names.map((name) => ({ kind, name }));

function search(kind: Found["kind"]): Command {
  return {
    flags: "quiet hierarchical nocase",
    options: "of_objects",
    arity: [0, 1],
    run(call) {
      const owners = call.option("of_objects");
      if (owners !== undefined) return belongingTo(call, kind, owners);
      const how = { isHierarchical: call.has("hierarchical"), ignoresCase: call.has("nocase") };
      const names = membersOf(call.positional[0] ?? "*").flatMap((pattern) => {
        const matches = call.reading.catalogue.find(kind, textOf(pattern), how);
        if (matches.length === 0 && !call.has("quiet")) call.warn(`no ${kind} matches ${textOf(pattern)}`);
        return matches;
      });
      return found(kind, [...new Set(names)]);
    },
  };
}

function belongingTo(call: Call, kind: Found["kind"], owners: Value): Found[] {
  const { catalogue } = call.reading;
  if (kind === "cell") {
    return found(kind, [...new Set(call.names(owners, "pin").map((pin) => pin.slice(0, pin.lastIndexOf("/"))))]);
  }
  if (kind !== "pin" && kind !== "port") throw new Unsupported("-of_objects");
  const pins = call.objects(owners, "cell", "net").flatMap(({ kind: owner, name }) => {
    return owner === "net" ? catalogue.terminalsOf(name) : found("pin", catalogue.pinsOf(catalogue.instance(name)));
  });
  return pins.filter((pin) => pin.kind === kind);
}

function ports(call: Call, except: "input" | "output"): Found[] {
  const clockPins = call.has("no_clocks") ? [...call.constraints.clocks.values()].flatMap(({ pins }) => pins) : [];
  return call.reading.catalogue.design.ports
    .filter((port) => port.direction !== except && !isSupply(port))
    .flatMap(({ name }) => (clockPins.includes(name) ? [] : found("port", [name])));
}

type PinTest = (cell: Cell, pin: CellPin, index: number) => boolean;

const REGISTER_PINS: Record<string, PinTest> = {
  clock_pins: ({ arcs }, _, index) => arcs.some(({ kind, from }) => kind === "launch" && from === index),
  data_pins: ({ arcs }, _, index) => arcs.some(({ kind, to }) => kind === "setup" && to === index),
  async_pins: ({ arcs }, _, index) => arcs.some(({ kind, to }) => kind === "recovery" && to === index),
  output_pins: (_, { direction }) => direction === "output",
};

/** A memory describes no storage, but a clock sets off its outputs. */
function storageOf({ storage, arcs }: Cell): Array<Storage["kind"]> {
  if (storage.length > 0) return storage.map(({ kind }) => kind);
  return arcs.some(({ kind }) => kind === "launch") ? ["flip-flop"] : [];
}

function registers(call: Call): Found[] {
  const { catalogue } = call.reading;
  const tests = Object.entries(REGISTER_PINS).flatMap(([flag, test]) => (call.has(flag) ? [test] : []));
  const kinds = {
    latch: call.selects("level_sensitive", "edge_triggered"),
    "flip-flop": call.selects("edge_triggered", "level_sensitive"),
  };
  return catalogue.design.instances.flatMap((instance: Instance) => {
    const cell = catalogue.cellOf(instance);
    if (!cell || !storageOf(cell).some((kind) => kinds[kind])) return [];
    const pins = catalogue.pinsOf(instance, (pin, index) => tests.some((test) => test(cell, pin, index)));
    return [...found("pin", pins), ...found("cell", tests.length === 0 || call.has("cells") ? [instance.name] : [])];
  });
}

function append(call: Call): Value {
  const earlier = stored(call) ?? "";
  const more = membersOf(call.positional.slice(1));
  // Lists are flat, so one that is a list already need not be split again.
  const members = (Array.isArray(earlier) ? earlier : membersOf(earlier)).concat(more);
  if (members.length > MAX_COMMAND_SIZE / 4) throw call.error("this list is too long");
  return assign(call, members);
}

/** Among objects, a bare name is a pattern, as it is in any other command. */
function without(call: Call, [all, unwanted]: Value[]): Value {
  const members = membersOf(all);
  const kinds = new Set(
    members.flatMap((member) => (typeof member === "string" || call.has("exact") ? [] : member.kind)),
  );
  const matches = (pattern: string): string[] =>
    [...kinds].flatMap((kind) => call.reading.catalogue.find(kind, pattern));
  const names = new Set(
    membersOf(unwanted).flatMap((each) => (typeof each === "string" ? [each, ...matches(each)] : each.name)),
  );
  return members.filter((member) => !names.has(textOf(member)));
}

function position(call: Call, index: Value, length: number): number {
  const fromEnd = textOf(index).match(/^end(-\d+)?$/);
  return fromEnd ? length - 1 + Number(fromEnd[1] ?? 0) : call.number(index);
}

export function variableKey(name: string): string {
  return name.replace(/^::/, "");
}

function assign({ reading, positional }: Call, value: Value): Value {
  reading.variables.set(variableKey(textOf(positional[0])), value);
  return value;
}

function stored({ reading, positional }: Call): Value | undefined {
  return reading.variables.get(variableKey(textOf(positional[0])));
}

export const QUERIES: Record<string, Command> = {
  set: { arity: [1, Number.POSITIVE_INFINITY], run: (call) => assign(call, call.positional[1] ?? stored(call) ?? "") },
  lappend: { arity: [1, Number.POSITIVE_INFINITY], run: append },
  list: { arity: ANY_NUMBER, run: (call) => membersOf(call.positional) },
  concat: { arity: ANY_NUMBER, run: (call) => membersOf(call.positional) },
  llength: { arity: [1, 1], run: (call) => String(membersOf(call.positional[0]).length) },
  lindex: {
    arity: [2, 2],
    run(call) {
      const members = membersOf(call.positional[0]);
      return members[position(call, call.positional[1], members.length)];
    },
  },
  lsearch: {
    flags: "exact all inline not",
    arity: [2, 2],
    run(call) {
      const [all, wanted] = call.positional;
      const given = ["all", "inline", "not"].filter((flag) => call.has(flag));
      if (given.length === 3) return without(call, call.positional);
      if (given.length > 0) throw new Unsupported(`-${given[0]}`);
      return String(membersOf(all).map(textOf).indexOf(textOf(wanted)));
    },
  },
  lreplace: {
    arity: [3, Number.POSITIVE_INFINITY],
    run(call) {
      const members = membersOf(call.positional[0]);
      const [first, last] = [1, 2].map((i) => position(call, call.positional[i], members.length));
      const start = Math.max(first, 0);
      return membersOf([members.slice(0, start), call.positional.slice(3), members.slice(Math.max(last + 1, start))]);
    },
  },
  remove_from_collection: { arity: [2, 2], run: (call) => without(call, call.positional) },
  delete_from_list: { arity: [2, 2], run: (call) => without(call, call.positional) },
  // It only prints.
  puts: { arity: ANY_NUMBER, run: () => "" },

  get_ports: search("port"),
  get_pins: search("pin"),
  get_cells: search("cell"),
  get_nets: search("net"),
  get_clocks: search("clock"),
  get_lib_cells: search("library cell"),
  get_lib_pins: search("library pin"),
  all_inputs: { flags: "no_clocks", arity: [0, 0], run: (call) => ports(call, "output") },
  all_outputs: { arity: [0, 0], run: (call) => ports(call, "input") },
  all_clocks: { arity: [0, 0], run: (call) => found("clock", [...call.constraints.clocks.keys()]) },
  all_registers: {
    flags: `cells level_sensitive edge_triggered ${Object.keys(REGISTER_PINS).join(" ")}`,
    arity: [0, 0],
    run: registers,
  },
  current_design: {
    arity: [0, 1],
    run(call) {
      const { name } = call.reading.catalogue.design;
      const [given = name] = call.positional.map(textOf);
      if (given !== name) call.warn(`the design is ${name}, not ${given}`);
      return found("design", [name]);
    },
  },
};
