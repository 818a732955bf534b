// Seeded sequential circuits on the bundled cells, with constraints that use one family of SDC commands each.

import { Random } from "../../src/base/random.js";
import { exampleBytes } from "./examples.js";
import { readDesign, readLiberty, readSdc } from "./library.js";

export const library = readLiberty(exampleBytes("cells.lib"));

export function dice(seed) {
  const random = new Random(seed);
  const fraction = () => random.fraction();
  const below = (count) => random.below(count);
  return {
    below,
    pick: (list) => list[below(list.length)],
    chance: (share) => fraction() < share,
    amount: (most) => (fraction() * most).toFixed(3),
  };
}

const GATES = [
  "INV_X1",
  "BUF_X2",
  "NAND2_X1",
  "NOR2_X1",
  "AND2_X1",
  "OR2_X1",
  "XOR2_X1",
  "AOI21_X1",
  "MUX2_X1",
  "NAND3_X1",
];
export const inputsOf = (cell) =>
  library.cells.get(cell).pins.flatMap(({ name, direction }) => (direction === "input" ? [name] : []));
const range = (count, prefix) => Array.from({ length: count }, (_, i) => `${prefix}${i}`);

/** Two clock trees and a divider. `features` may add "latches", "gating", "constants" and "buses". */
function randomCircuit(seed, features = []) {
  const { pick, chance } = dice(seed);
  const lines = [];
  const wires = [];
  const add = (cell, name, pins) => {
    const output = pins.Y ?? pins.Q;
    if (!wires.includes(output)) wires.push(output);
    lines.push(`${cell} ${name} (${Object.entries(pins).map(([pin, net]) => `.${pin}(${net})`)});`);
    return output;
  };
  const [inputs, outputs, registers, gates] = [range(4, "in"), range(3, "out"), range(10, "r"), range(40, "g")];

  const clocks = [add("BUF_X4", "ca", { A: "clka", Y: "ca_y" }), add("BUF_X2", "cb", { A: "clkb", Y: "cb_y" })];
  add("DFF_X1", "div", { CK: "ca_y", D: add("INV_X1", "div_n", { A: "div_q", Y: "div_d" }), Q: "div_q" });
  if (features.includes("divider")) clocks.push(add("BUF_X1", "cd", { A: "div_q", Y: "cd_y" }));
  for (const name of range(5, "c"))
    clocks.push(add(chance(0.3) ? "INV_X2" : "BUF_X1", name, { A: pick(clocks), Y: `${name}_y` }));
  if (features.includes("gating")) {
    add("DFF_X1", "enable", { CK: pick(clocks), D: "in0", Q: "enable_q" });
    for (const name of range(2, "gate"))
      clocks.push(
        add(pick(["AND2_X1", "OR2_X1", "NAND2_X1", "NOR2_X1"]), name, {
          A: pick(clocks.slice(0, 7)),
          B: "enable_q",
          Y: `${name}_y`,
        }),
      );
    clocks.push(add("MUX2_X1", "select", { A: "ca_y", B: "cb_y", S: "in1", Y: "select_y" }));
  }

  const signals = [...inputs, ...registers.map((name) => `${name}_q`)];
  if (features.includes("constants"))
    signals.push(add("TIELO", "low", { Y: "low_y" }), add("TIEHI", "high", { Y: "high_y" }));
  const recent = () => pick(chance(0.6) ? signals.slice(-8) : signals);
  for (const name of gates) {
    if (features.includes("buses") && chance(0.15)) {
      for (const side of ["", "b"]) add("TBUF_X2", name + side, { A: recent(), EN: recent(), Y: `${name}_y` });
    } else {
      const cell = pick(GATES);
      add(cell, name, { ...Object.fromEntries(inputsOf(cell).map((pin) => [pin, recent()])), Y: `${name}_y` });
    }
    signals.push(`${name}_y`);
  }
  const flipFlops = [];
  for (const name of registers) {
    const [D, Q, clock] = [pick(signals.slice(-30)), `${name}_q`, pick(clocks)];
    if (features.includes("latches") && chance(0.4)) add("LATCH_X1", name, { D, G: clock, Q });
    else {
      if (chance(0.3)) add("DFFR_X1", name, { D, CK: clock, RN: pick(signals), Q });
      else add("DFF_X1", name, { D, CK: clock, Q });
      flipFlops.push(name);
    }
  }
  for (const name of outputs) add("BUF_X1", `${name}_driver`, { A: pick(signals.slice(-20)), Y: name });
  const declared = (kind, names) => names.map((name) => `${kind} ${name};`);
  const verilog = [
    `module circuit (${["clka", "clkb", ...inputs, ...outputs]});`,
    ...declared("input", ["clka", "clkb", ...inputs]),
    ...declared("output", outputs),
    ...declared(
      "wire",
      wires.filter((name) => !outputs.includes(name)),
    ),
    ...lines,
    "endmodule\n",
  ].join("\n");
  return { verilog, inputs, outputs, flipFlops, gates };
}

const point = ({ pick }, end, { inputs, outputs, flipFlops, gates }) => {
  if (end === "through")
    return `-${pick(["", "", "rise_", "fall_"])}through [get_pins {${pick(gates)}/Y ${pick(gates)}/Y}]`;
  const pin = end === "from" ? "CK" : "D";
  return `-${end} ${pick([
    `[get_clocks ${pick(["a", "b"])}]`,
    `[get_ports ${pick(end === "from" ? inputs : outputs)}]`,
    `[get_pins ${pick(flipFlops)}/${pin}]`,
    `[get_cells ${pick(flipFlops)}]`,
  ])}`;
};
const points = (random, circuit) =>
  random
    .pick(["from", "to", "through", "from to", "from through", "through to", "through through"])
    .split(" ")
    .map((end) => point(random, end, circuit))
    .join(" ");
const several = (count, make) => Array.from({ length: count }, make);

/** Each gives lines of SDC. Those named as features of the circuit are in `randomCircuit` too. */
export const FEATURES = {
  propagated: () => ["set_propagated_clock [all_clocks]"],
  derates: ({ pick }) => [
    `set_timing_derate -early ${pick(["", "-clock"])} 0.9`,
    `set_timing_derate -late ${pick(["", "-data", "-cell_delay"])} 1.08`,
  ],
  latencies: ({ amount, pick }) => [
    `set_clock_latency -source -early ${amount(0.1)} [get_clocks a]`,
    `set_clock_latency -source -late 0.15 [get_clocks a]`,
    `set_clock_uncertainty ${pick(["", "-setup", "-hold"])} ${amount(0.1)} [get_clocks b]`,
    `set_clock_uncertainty -from [get_clocks a] -to [get_clocks b] ${amount(0.1)}`,
  ],
  ideal: ({ amount }) => [
    `set_clock_latency ${amount(0.3)} [get_clocks b]`,
    `set_clock_transition ${amount(0.2)} [get_clocks a]`,
  ],
  divider: ({ pick }) => [
    `create_generated_clock -name d -source [get_ports clka] ${pick(["-divide_by 2", "-divide_by 4", "-edges {1 3 5}"])} [get_pins div/Q]`,
  ],
  drivers: ({ amount }) => [
    `set_driving_cell -lib_cell INV_X1 -input_transition_rise ${amount(0.2)} [get_ports {in0 clka}]`,
    "set_driving_cell -lib_cell NAND2_X1 -from_pin B -pin Y [get_ports in1]",
    `set_input_transition -rise ${amount(0.3)} [get_ports {in2 clkb}]`,
    `set_drive ${amount(3)} [get_ports in3]`,
    `set_load ${amount(0.05)} [get_ports out*]`,
  ],
  groups: () => ["set_clock_groups -asynchronous -group a -group b"],
  false: (random, circuit) =>
    several(3, () => `set_false_path ${random.pick(["", "-setup", "-hold"])} ${points(random, circuit)}`),
  multicycle: (random, circuit) =>
    several(2, () => points(random, circuit)).flatMap((path) => [
      `set_multicycle_path -setup ${random.pick(["", "-start", "-end"])} ${2 + random.below(2)} ${path}`,
      ...(random.chance(0.5) ? [`set_multicycle_path -hold ${random.pick(["", "-start", "-end"])} 1 ${path}`] : []),
    ]),
  limits: (random, circuit) => [
    `set_max_delay ${random.amount(1)} ${points(random, circuit)}`,
    `set_min_delay ${random.amount(1)} ${points(random, circuit)}`,
  ],
  constants: ({ pick }, { gates }) => [
    `set_case_analysis ${pick([0, 1])} [get_ports in1]`,
    `set_case_analysis ${pick([0, 1])} [get_pins ${pick(gates)}/Y]`,
    `set_disable_timing -from A -to Y [get_cells ${pick(["c3", "out0_driver"])}]`,
    `set_disable_timing [get_pins ${pick(gates)}/Y]`,
  ],
  gating: ({ amount }) => [`set_clock_gating_check -setup ${amount(0.1)} -hold ${amount(0.1)}`],
  latches: () => [],
  buses: () => [],
};

function randomSdc(seed, circuit, features) {
  const random = dice(seed + 1000);
  const { pick, amount } = random;
  const clock = () => `-clock ${pick(["a", "b", "v"])} ${pick(["", "", "-clock_fall"])}`;
  return [
    `create_clock -name a -period ${pick([0.8, 1.2])} [get_ports clka]`,
    `create_clock -name b ${pick(["-period 1.2", "-period 2 -waveform {0.5 1.25}", "-period 0.4"])} [get_ports clkb]`,
    "create_clock -name v -period 2.4",
    ...circuit.inputs.slice(0, 3).map((port) => `set_input_delay ${amount(0.3)} ${clock()} ${port}`),
    `set_input_delay -add_delay -max ${amount(0.3)} ${clock()} in0`,
    ...circuit.outputs.slice(0, 2).map((port) => `set_output_delay ${amount(0.3)} ${clock()} ${port}`),
    ...features.flatMap((feature) => FEATURES[feature](random, circuit)),
    "",
  ].join("\n");
}

export function randomCase(seed, features) {
  const circuit = randomCircuit(seed, features);
  const sdc = randomSdc(seed, circuit, features);
  const design = readDesign({ verilog: circuit.verilog });
  return { ...circuit, sdc, design, options: { library, constraints: readSdc(sdc, design, library) } };
}
