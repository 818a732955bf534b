// Seeded small designs on the bundled cells, under a random mix of SDC commands in a random order.
// Every data input has a delay and every register a clock, since timers differ on what to do without them.
import { dice, inputsOf } from "./circuits.js";

const GATES = ["INV_X1", "BUF_X2", "DLY_X1", "NAND2_X1", "NOR2_X1", "AND2_X1", "XOR2_X1", "AOI21_X1", "MUX2_X1"];
const INPUTS = ["in0", "in1", "in2"];
const OUTPUTS = ["out0", "out1"];
const range = (count, prefix) => Array.from({ length: count }, (_, i) => `${prefix}${i}`);

function randomNetlist({ pick, chance, uses }) {
  const [lines, wires] = [[], []];
  const add = (cell, name, pins, output = "Y", net = `${name}_o`) => {
    if (!OUTPUTS.includes(net)) wires.push(net);
    const connections = Object.entries({ ...pins, [output]: net }).map(([pin, to]) => `.${pin}(${to})`);
    lines.push(`${cell} ${name} (${connections.join(", ")});`);
    return net;
  };
  const clocks = [add("BUF_X4", "ca", { A: "clka" }), add("BUF_X2", "cb", { A: "clkb" })];
  const [hasDivider, hasTap] = [chance(0.5), chance(0.25)];
  if (hasDivider) {
    add("DFF_X1", "div", { CK: "ca_o", D: add("INV_X1", "flip", { A: "div_o" }) }, "Q");
    clocks.push(add("BUF_X1", "cd", { A: "div_o" }));
  }
  if (hasTap) clocks.push(add("BUF_X1", "tap", { A: "cb_o" }));
  const tree = range(3, "c");
  const inverted = new Set();
  for (const name of tree) {
    const [cell, A] = [pick(["INV_X2", "BUF_X1", "DLY_X1"]), pick(clocks)];
    clocks.push(add(cell, name, { A }));
    if (inverted.has(A) !== (cell === "INV_X2")) inverted.add(clocks.at(-1));
  }
  const hasGate = chance(0.2);
  if (hasGate) {
    const enable = add("DFF_X1", "enable", { CK: pick(clocks), D: "in0" }, "Q");
    const A = pick(clocks);
    // OpenSTA ends a pulse a period too soon if the clock's falling edge begins it.
    clocks.push(add(pick(inverted.has(A) ? ["OR2_X1", "NOR2_X1"] : ["AND2_X1", "NAND2_X1"]), "gate", { A, B: enable }));
  }
  const hasLatches = chance(0.25) && uses("latches");
  // OpenSTA passes data through a latch for only one of its clocks.
  if (chance(0.15) && !hasLatches) clocks.push(add("MUX2_X1", "select", { A: "ca_o", B: "cb_o", S: "in1" }));

  const [registers, gates] = [range(6, "r"), range(12, "g")];
  const signals = [...INPUTS, ...registers.map((name) => `${name}_o`)];
  for (const name of gates) {
    const cell = pick(GATES);
    signals.push(add(cell, name, Object.fromEntries(inputsOf(cell).map((pin) => [pin, pick(signals)]))));
  }
  const clockPins = registers.map((name) => {
    const [D, clock] = [pick(signals.slice(-14)), pick(clocks)];
    const isLatch = hasLatches && chance(0.4);
    if (isLatch) add("LATCH_X1", name, { D, G: clock }, "Q");
    else if (chance(0.2)) add("DFFR_X1", name, { D, CK: clock, RN: pick(signals) }, "Q");
    else add("DFF_X1", name, { D, CK: clock }, "Q");
    return `${name}/${isLatch ? "G" : "CK"}`;
  });
  for (const name of OUTPUTS) add("BUF_X1", `${name}_driver`, { A: pick(signals.slice(-10)) }, "Y", name);
  const inputs = ["clka", "clkb", ...INPUTS];
  const header = `module top (${[...inputs, ...OUTPUTS]});\ninput ${inputs};\noutput ${OUTPUTS};\nwire ${wires};`;
  const verilog = [header, ...lines, "endmodule\n"].join("\n");
  const clockNames = ["a", "b", "v", ...(hasDivider ? ["d"] : []), ...(hasTap ? ["t"] : [])];
  const traits = Object.entries({
    latches: hasLatches,
    "gated clocks": hasGate,
    "generated clocks": hasDivider || hasTap,
  });
  const features = traits.flatMap(([name, isThere]) => (isThere ? name : []));
  return { verilog, features, registers, gates, clockPins, clockNames, tree: ["ca", "cb", ...tree] };
}

/** Each defines the clock of its name. */
const CLOCKS = {
  a: ({ pick }) => `create_clock -name a -period ${pick([0.8, 1.2, "1.6 -waveform {0.2 0.8}"])} [get_ports clka]`,
  b: ({ pick }) => `create_clock -name b -period ${pick([0.4, 1.2, "2 -waveform {0.5 1.25}"])} [get_ports clkb]`,
  v: ({ pick }) => `create_clock -name v -period ${pick([1.2, 2.4, "0.8 -waveform {0.4 0.6}"])}`,
  d({ pick }) {
    const shape = pick(["-divide_by 2", "-divide_by 4", "-edges {1 3 5}", "-edges {1 3 7}"]);
    const source = pick(["[get_ports clka]", "[get_pins div/CK]"]);
    return `create_generated_clock -name d -source ${source} ${shape} [get_pins div/Q]`;
  },
  t({ pick }) {
    const shape = pick(["-divide_by 1", "-divide_by 1 -combinational", "-multiply_by 2", "-divide_by 3"]);
    return `create_generated_clock -name t -source [get_ports clkb] ${shape} [get_pins tap/Y]`;
  },
};

const clock = ({ pick, clockNames }) => `[get_clocks ${pick(clockNames)}]`;
const masterClock = ({ pick }) => `[get_clocks ${pick(["a", "b", "v"])}]`;
const clockPin = ({ pick, tree, clockPins }) => `[get_pins ${pick([`${pick(tree)}/Y`, pick(clockPins)])}]`;
const clockPort = ({ pick }) => `[get_ports ${pick(["clka", "clkb"])}]`;
const clockEdge = ({ pick, maybe, clockNames }) => `-clock ${pick(clockNames)} ${maybe("-clock_fall")}`;
const corner = ({ maybe }) => `${maybe("-min", "-max")} ${maybe("-rise", "-fall")}`;

function point(d, end) {
  const { pick, maybe, registers, gates, clockPins } = d;
  // OpenSTA matches a latch's closing edge for its check, but its opening edge for what passes it.
  const edge = end === "to" && d.features.includes("latches") ? "" : maybe("rise_", "fall_");
  const option = `-${edge}${end}`;
  if (end === "through") return `${option} [get_pins {${pick(gates)}/Y ${pick(gates)}/${pick(["A", "Y"])}}]`;
  return `${option} ${pick([
    clock(d),
    clock(d),
    `[get_ports ${pick(end === "from" ? INPUTS : OUTPUTS)}]`,
    `[get_pins ${end === "from" ? pick(clockPins) : `${pick(registers)}/D`}]`,
    `[get_cells ${pick(registers)}]`,
  ])}`;
}

/** Often those of an earlier exception, which the new one may then replace or outrank. */
function points(d) {
  if (d.paths.length > 0 && d.chance(0.35)) return d.pick(d.paths);
  const ends = d.pick(["from", "to", "through", "from to", "from through", "through to", "through through"]);
  d.paths.push(ends.replace(/\w+/g, (end) => point(d, end)));
  return d.paths.at(-1);
}

/** OpenSTA gives a path from an open latch a CRPR credit at an output on a generated clock. */
const outputEdge = (d) => clockEdge(d.features.includes("latches") ? { ...d, clockNames: ["a", "b", "v"] } : d);

function portDelay(d, kind, ports) {
  const edge = kind === "output" ? outputEdge(d) : clockEdge(d);
  // OpenSTA credits a generated clock's source latency even to a delay that leaves it out.
  const latency = /-clock [dt]/.test(edge) ? "network" : d.pick(["source", "network"]);
  const included = d.chance(0.15) ? `-${latency}_latency_included` : "";
  const flags = `${edge} ${corner(d)} ${d.pick(["", "-add_delay"])} ${included}`;
  return `set_${kind}_delay ${d.amount(0.4)} ${flags} [get_ports ${d.pick(ports)}]`;
}

function sourceLatencies({ amount }, target) {
  const set = (side, least) =>
    `set_clock_latency -source ${side} ${(least + Number(amount(0.1))).toFixed(3)} ${target}`;
  return `${set("-early", 0)}; ${set("-late", 0.125)}`;
}

/** Each gives one line of SDC. */
const COMMANDS = {
  "clocks defined again": (d) => CLOCKS[d.pick(d.clockNames)](d),
  "propagated clocks": (d) => `set_propagated_clock ${d.pick([clock(d), "[all_clocks]"])}`,
  "propagation from a pin": (d) => `set_propagated_clock ${d.pick([clockPort, clockPin])(d)}`,
  "network latency": (d) => `set_clock_latency ${corner(d)} ${d.amount(0.3)} ${clock(d)}`,
  "latency on a pin": (d) => `set_clock_latency ${corner(d)} ${d.amount(0.3)} ${d.pick([clockPort, clockPin])(d)}`,
  "source latency": (d) => `set_clock_latency -source ${corner(d)} ${d.amount(0.3)} ${masterClock(d)}`,
  "source latency on generated clocks": (d) => `set_clock_latency -source ${corner(d)} ${d.amount(0.3)} ${clock(d)}`,
  "early and late source latency": (d) => sourceLatencies(d, masterClock(d)),
  "source latency on a port": (d) => sourceLatencies(d, clockPort(d)),
  "clock slews": (d) =>
    `set_clock_transition ${corner(d)} ${d.amount(0.2)} ${d.pick(d.clockNames.filter((name) => name !== "v"))}`,
  uncertainty: (d) => `set_clock_uncertainty ${d.maybe("-setup", "-hold")} ${d.amount(0.1)} ${clock(d)}`,
  // Both sides, since OpenSTA drops the clock's own uncertainty on a side that a pin leaves out.
  "uncertainty on a pin"(d) {
    const target = d.pick([clockPort, clockPin])(d);
    return ["-setup", "-hold"].map((side) => `set_clock_uncertainty ${side} ${d.amount(0.1)} ${target}`).join("; ");
  },
  "uncertainty between clocks"(d) {
    const ends = ["from", "to"].map((end) => `-${d.maybe("rise_", "fall_")}${end} ${clock(d)}`);
    return `set_clock_uncertainty ${d.maybe("-setup", "-hold")} ${ends.join(" ")} ${d.amount(0.1)}`;
  },
  "clock groups"({ pick, clockNames }) {
    const first = pick(clockNames);
    const second = pick(["", `-group ${pick(clockNames.filter((name) => name !== first))}`]);
    return `set_clock_groups ${pick(["-asynchronous", "-logically_exclusive"])} -group ${first} ${second}`;
  },
  derates({ pick, maybe }) {
    const side = pick(["-early 0.9", "-early 0.95", "-late 1.04", "-late 1.1"]);
    return `set_timing_derate ${maybe("-clock", "-data")} ${maybe("-cell_delay", "-net_delay", "-cell_check")} ${side}`;
  },
  "input delays": (d) => portDelay(d, "input", INPUTS),
  "output delays": (d) => portDelay(d, "output", OUTPUTS),
  drivers(d) {
    const command = d.pick([
      `set_driving_cell -lib_cell ${d.pick(["INV_X1", "BUF_X2"])} -input_transition_rise ${d.amount(0.2)}`,
      `set_input_transition ${d.amount(0.3)}`,
      `set_drive ${d.amount(3)}`,
    ]);
    return `${command} ${corner(d)} [get_ports ${d.pick(["clka", "in0", "in1"])}]`;
  },
  loads: (d) => `set_load ${d.maybe("-min", "-max")} ${d.amount(0.05)} [get_ports ${d.pick(OUTPUTS)}]`,
  "false paths": (d) => `set_false_path ${d.maybe("-setup", "-hold")} ${points(d)}`,
  "multicycle paths": (d) =>
    `set_multicycle_path ${d.pick(["", "-setup", "-hold"])} ${d.maybe("-start", "-end")} ${1 + d.below(3)} ${points(d)}`,
  "limits on delay": (d) => `set_${d.pick(["max", "min"])}_delay ${d.amount(1)} ${points(d)}`,
  "limits without latency": (d) => `${COMMANDS["limits on delay"](d)} -ignore_clock_latency`,
  "case analysis": (d) => `set_case_analysis ${d.pick([0, 1])} [get_pins ${d.pick(d.gates)}/${d.pick(["A", "Y"])}]`,
  "disabled arcs": (d) =>
    `set_disable_timing ${d.pick([
      `[get_pins ${d.pick(d.gates)}/${d.pick(["A", "Y"])}]`,
      `${d.pick(["", "-to Y"])} [get_cells ${d.pick(d.gates)}]`,
    ])}`,
  "disabled checks"(d) {
    const [register, pin] = d.pick(d.clockPins).split("/");
    return `set_disable_timing ${d.pick([`-from ${pin}`, "-to D", `-from ${pin} -to D`])} [get_cells ${register}]`;
  },
};
const EXCEPTIONS = ["false paths", "multicycle paths", "limits on delay"];
const LIMITS = ["limits on delay", "limits without latency"];
const SOURCE_LATENCIES = [
  "source latency",
  "early and late source latency",
  "source latency on a port",
  "source latency on generated clocks",
];

/** What no design mixes, because OpenSTA 3.1.0 then differs. docs/timing.md gives the reasons. */
const KEPT_APART = [
  // It borrows time on paths between clocks that are set apart.
  [["latches"], ["clock groups"]],
  // A disabled check hides whether a latch fails, and past one that does, slacks are not compared.
  [["latches"], ["disabled checks"]],
  // It counts a limit to a latch from time zero, drops a gating check under a limit, and lets a limit beat clock groups.
  [LIMITS, ["latches", "gated clocks", "clock groups"]],
  // It keeps source latency under -ignore_clock_latency, but for a propagated clock at a register.
  [["limits without latency"], [...SOURCE_LATENCIES, "generated clocks"]],
  // It credits a master's spread to a generated clock whose latency does not come from that master.
  [["source latency on generated clocks"], ["propagated clocks", "propagation from a pin"]],
  [["generated clocks"], ["propagation from a pin"]],
];

function fitsWith(features, kind) {
  const clashes = (own, other) => own.includes(kind) && other.some((feature) => features.includes(feature));
  return !KEPT_APART.some(([a, b]) => clashes(a, b) || clashes(b, a));
}

/** `without` names what to leave out: keys of `COMMANDS`, "latches" or "ideal clocks". */
export function constrainedDesign(seed, without = []) {
  const random = dice(seed);
  const uses = (feature) => !without.includes(feature);
  const maybe = (...flags) => (random.chance(0.3) ? random.pick(flags) : "");
  const d = { ...random, uses, maybe, paths: [], ...randomNetlist({ ...random, uses }) };
  const kinds = [...Object.keys(COMMANDS), ...EXCEPTIONS, ...EXCEPTIONS, "propagated clocks"].filter(uses);
  const isPropagated = d.chance(0.4) || !uses("ideal clocks");
  if (isPropagated) d.features.push("propagated clocks");
  const command = () => {
    d.features.push(d.pick(kinds.filter((kind) => fitsWith(d.features, kind))));
    return COMMANDS[d.features.at(-1)](d);
  };
  const lines = [
    ...d.clockNames.map((name) => CLOCKS[name](d)),
    ...INPUTS.map((port) => `set_input_delay ${d.amount(0.3)} ${clockEdge(d)} [get_ports ${port}]`),
    ...OUTPUTS.map((port) => `set_output_delay ${d.amount(0.3)} ${outputEdge(d)} [get_ports ${port}]`),
    ...(isPropagated ? ["set_propagated_clock [all_clocks]"] : []),
    ...Array.from({ length: 3 + d.below(12) }, command),
  ];
  return { verilog: d.verilog, sdc: `${lines.join("\n").replace(/ +/g, " ")}\n` };
}
