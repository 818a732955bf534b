// Searches for objects.
import { drives, flowOfPort, listens } from "../../db/connectivity.js";
import type { Instance } from "../../db/design.js";
import { type Cell, type CellPin, FALL } from "../../db/library.js";
import { isSupply } from "../../db/technology.js";
import { Unsupported } from "../tcl/errors.js";
import { textOf, type Value } from "../tcl/values.js";
import type { Call, Command } from "./call.js";
import { INVERTED, pinsClockedBy, SAME } from "./clock-network.js";
import { filtered } from "./filter.js";
import { type Netlist, splitPin } from "./netlist.js";
import { distinct, expressionsOf, type Found, found, type Kind, membersOf } from "./objects.js";
import { isRegisterClock, storageOf } from "./properties.js";

function search(kind: Kind): Command {
  return {
    flags: "quiet hierarchical nocase regexp leaf",
    options: "of_objects filter hsc",
    arity: [0, 1],
    run(call) {
      const owners = call.option("of_objects");
      const objects = distinct(owners === undefined ? matching(call, kind) : belongingTo(call, kind, owners));
      const leaves = call.has("leaf") ? objects.filter((object) => object.kind === kind) : objects;
      const condition = call.text("filter");
      return condition === undefined ? leaves : filtered(call, leaves, condition);
    },
  };
}

function matching(call: Call, kind: Kind): Found[] {
  const [patterns] = call.positional;
  const isRegex = call.has("regexp") && patterns !== undefined;
  const how = { isHierarchical: call.has("hierarchical"), ignoresCase: call.has("nocase"), isRegex };
  const divider = call.text("hsc");
  const objects: Found[] = [];
  for (const member of isRegex ? expressionsOf(patterns) : membersOf(patterns ?? "*")) {
    const pattern = divider ? textOf(member).replaceAll(divider, "/") : textOf(member);
    const isFound = typeof member !== "string" && member.kind === kind;
    const matches = isFound ? [member] : call.reading.catalogue.find(kind, pattern, how);
    if (matches.length === 0 && !call.has("quiet")) call.warn(`no ${kind} matches ${pattern}`);
    for (const match of matches) objects.push(match);
  }
  return objects;
}

/** What -of_objects takes, by the kind that is searched for. */
const OWNERS: Partial<Record<Kind, Kind[]>> = {
  cell: ["pin", "module pin", "port", "net"],
  pin: ["cell", "module", "net"],
  port: ["net"],
  net: ["pin", "module pin", "port", "cell", "module"],
  clock: ["port", "pin"],
  "library cell": ["cell", "library pin"],
  "library pin": ["library cell", "pin"],
};

function belongingTo(call: Call, kind: Kind, list: Value): Found[] {
  const { netlist, constraints } = call.reading;
  if (call.positional.length > 0 && textOf(call.positional[0]) !== "*")
    call.warn("ignores its pattern beside -of_objects");
  const owners = call.objects(list, ...(OWNERS[kind] ?? []));
  netlist.meter.spend(8 * owners.length);
  if (kind !== "clock") return owners.flatMap((owner) => related(netlist, kind, owner));
  const clocks = [...constraints.clocks.values()].filter((clock) =>
    owners.some(({ name }) => pinsClockedBy(call, clock).has(name)),
  );
  return found(
    kind,
    clocks.map(({ name }) => name),
  );
}

function related(netlist: Netlist, kind: Kind, owner: Found): Found[] {
  const { name } = owner;
  const [parent, own] = splitPin(name);
  const through = (step: Kind): Found[] =>
    related(netlist, step, owner).flatMap((each) => related(netlist, kind, each));
  const pinsOf = (pinKind: Kind, pins: Array<{ name: string }> = []): Found[] =>
    found(
      pinKind,
      pins.map((pin) => `${name}/${pin.name}`),
    );
  switch (`${kind} of ${owner.kind}`) {
    case "cell of pin":
    case "library cell of library pin":
      return found(kind, [parent]);
    case "cell of module pin":
      return found("module", [parent]);
    case "cell of port":
      return through("net");
    case "cell of net":
    case "net of cell":
    case "net of module":
      return through("pin");
    case "pin of cell":
      return found(kind, netlist.pinsOf(netlist.instance(name)));
    case "pin of module":
      return pinsOf("module pin", netlist.modules.get(name)?.pins);
    case "pin of net":
    case "port of net":
      return netlist.terminalsOf(name).filter((terminal) => terminal.kind === kind);
    case "library cell of cell":
      return found(kind, [netlist.instance(name).cell]);
    case "library pin of library cell":
      return pinsOf(kind, netlist.library.cells.get(name)?.pins);
    case "library pin of pin":
      return netlist.cellPin(name) ? found(kind, [`${netlist.instance(parent).cell}/${own}`]) : [];
    default: {
      const net = netlist.netAt(name);
      return found("net", net === undefined ? [] : [net]);
    }
  }
}

function ports(call: Call, hasRole: typeof drives): Found[] {
  const { design, meter } = call.reading.netlist;
  const clockPins = new Set(
    call.has("no_clocks") ? [...call.constraints.clocks.values()].flatMap(({ pins }) => pins) : [],
  );
  meter.spend(design.ports.length / 8 + clockPins.size);
  const wanted = design.ports.filter(
    (port) => hasRole(flowOfPort(port)) && !isSupply(port) && !clockPins.has(port.name),
  );
  return found(
    "port",
    wanted.map(({ name }) => name),
  );
}

type PinTest = (cell: Cell, pin: CellPin, index: number) => boolean;

const REGISTER_PINS: Record<string, PinTest> = {
  clock_pins: (cell, _, index) => isRegisterClock(cell, index),
  data_pins: ({ arcs }, _, index) => arcs.some(({ kind, to }) => kind === "setup" && to === index),
  async_pins: ({ arcs }, _, index) => arcs.some(({ kind, to }) => kind === "recovery" && to === index),
  output_pins: (_, { direction }) => direction === "output",
};

/** By option, the senses in which a clock must reach a register that acts on a rising edge. */
const CLOCK_OPTIONS = { clock: SAME | INVERTED, rise_clock: SAME, fall_clock: INVERTED };

function clockTest(call: Call): (instance: Instance, cell: Cell) => boolean {
  const given = Object.entries(CLOCK_OPTIONS).filter(([option]) => call.has(option));
  const networks = given.flatMap(([option, senses]) =>
    call.names(call.option(option) ?? "", "clock").flatMap((name) => {
      const clock = call.constraints.clocks.get(name);
      return clock ? [{ senses, pins: pinsClockedBy(call, clock) }] : [];
    }),
  );
  if (given.length === 0) return () => true;
  return ({ name }, cell) =>
    cell.arcs.some(({ kind, from, clockEdge }) =>
      networks.some(({ senses, pins }) => {
        const wanted = clockEdge === FALL && senses !== CLOCK_OPTIONS.clock ? CLOCK_OPTIONS.clock - senses : senses;
        return kind === "launch" && (pins.get(`${name}/${cell.pins[from].name}`) ?? 0) & wanted;
      }),
    );
}

function registers(call: Call): Found[] {
  const { netlist } = call.reading;
  const tests = Object.entries(REGISTER_PINS).flatMap(([flag, test]) => (call.has(flag) ? [test] : []));
  const kinds = {
    latch: call.selects("level_sensitive", "edge_triggered"),
    "flip-flop": call.selects("edge_triggered", "level_sensitive"),
  };
  const isClocked = clockTest(call);
  netlist.meter.spend(2 * netlist.design.instances.length);
  return netlist.design.instances.flatMap((instance: Instance) => {
    const cell = netlist.cellOf(instance);
    if (!cell || !storageOf(cell).some((kind) => kinds[kind]) || !isClocked(instance, cell)) return [];
    const pins = netlist.pinsOf(instance, (pin, index) => tests.some((test) => test(cell, pin, index)));
    return [...found("pin", pins), ...found("cell", tests.length === 0 || call.has("cells") ? [instance.name] : [])];
  });
}

export const QUERIES: Record<string, Command> = {
  get_ports: search("port"),
  get_pins: search("pin"),
  get_cells: search("cell"),
  get_nets: search("net"),
  get_clocks: search("clock"),
  get_lib_cells: search("library cell"),
  get_lib_pins: search("library pin"),
  all_inputs: { flags: "no_clocks", arity: [0, 0], run: (call) => ports(call, drives) },
  all_outputs: { arity: [0, 0], run: (call) => ports(call, listens) },
  all_clocks: { arity: [0, 0], run: (call) => found("clock", call.constraints.clocks.keys()) },
  all_registers: {
    flags: `cells level_sensitive edge_triggered ${Object.keys(REGISTER_PINS).join(" ")}`,
    options: Object.keys(CLOCK_OPTIONS).join(" "),
    arity: [0, 0],
    run: registers,
  },
  current_design: {
    arity: [0, 1],
    run(call) {
      const { name } = call.reading.netlist.design;
      const [given = name] = call.positional.map(textOf);
      if (given !== name) call.warn(`the design is ${name}, not ${given}`);
      return found("design", [name]);
    },
  },
  set_hierarchy_separator: {
    arity: [1, 1],
    run(call) {
      if (textOf(call.positional[0]) !== "/") throw new Unsupported('with other than "/"');
    },
  },
};
