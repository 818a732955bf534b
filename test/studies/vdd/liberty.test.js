import { expect, test } from "vitest";
import { example } from "../../support/examples.js";
import { readCircuit, readDesign, readSupplyLibraries, vdd, writeVerilog } from "../../support/library.js";
import { assignmentOf } from "../../support/logic-text.js";
import { isEquivalent, worstSlacks } from "../../support/netlist-tools.js";
import { atVoltage, faultsOf } from "../../support/supplies.js";

const HIGH = example("cells.lib");
const LOW = atVoltage(HIGH, 0.7, 1.3, "_LV");
/** The judges take one file. */
const BOTH = HIGH.replace(/}\s*$/, LOW.slice(LOW.indexOf("  cell (")));
const libraries = readSupplyLibraries([LOW, HIGH]);
const QUICK = { libraries, effort: "fast", curvePoints: 0 };

/** In picoseconds, femtofarads and millivolts. */
const tinyLibrary = (millivolts, delay) => {
  const cell = (name, logic, more) => `cell (${name}) { area : 1; ${more}
    pin (A) { direction : input; capacitance : 4; }
    pin (Y) { direction : output; function : "${logic}";
      timing () { related_pin : A; cell_rise (scalar) { values ("${delay}"); } cell_fall (scalar) { values ("10"); } }
      internal_power () { rise_power (byLoad) { values ("2e6, 12e6"); } fall_power (scalar) { values ("4e6"); } } } }`;
  return `library (tiny${millivolts}) { time_unit : "1ps"; capacitive_load_unit (1, ff); voltage_unit : "1mV";
    leakage_power_unit : "1nW"; nom_voltage : ${millivolts};
    power_lut_template (byLoad) { variable_1 : total_output_net_capacitance; index_1 ("0, 10"); }
    ${cell("INV", "!A", 'leakage_power () { when : "A"; value : 100; } leakage_power () { when : "!A"; value : 300; }')}
    ${cell("BUF", "A", "")}
    ${cell("UP", "A", "is_level_shifter : true; cell_leakage_power : 700;")} }`;
};

test("delay and power are those of the tables, in any units", async () => {
  const tiny = readSupplyLibraries([tinyLibrary(2000, 30), tinyLibrary(1000, 50)]);
  const circuit = readCircuit("INPUT(a)\nOUTPUT(y)\nx = NOT(a)\ny = NOT(x)\n");
  const { problem, warnings } = await vdd(circuit, { libraries: tiny, frequency: 100, activity: 0.5 });
  // A transition takes 5 fJ inside, and 8 or 2 fJ for the load; there are 50 million a second, and 0.2 µW leaks.
  expect(problem.nodes[1]).toMatchObject({
    cells: ["INV", "INV"],
    power: [0.85, 0.55],
    inputs: [{ pin: [0.03, 0.05] }],
  });
  // The shifter adds 5 fJ inside, 2 fJ at its input, and the 6 fJ more that the load then takes.
  expect(problem.nodes[1].shifter).toEqual({ delay: [0.03], power: [1.35] });
  expect(warnings).toEqual([]);
});

test("a gate that no cell matches is built of several", async () => {
  const inputs = [..."abcdefg"];
  const text = `${inputs.map((name) => `INPUT(${name})\n`).join("")}OUTPUT(q)\nw = NAND(${inputs})\nn = NAND(w, q)\nb2 = BUFF(n)\nq = DFF(b2)\n`;
  const { problem } = await vdd(readCircuit(text), QUICK);
  const [wide, narrow, buffer, register] = ["w", "n", "b2", "q"].map((name) =>
    problem.nodes.find((node) => node.name === name),
  );
  expect([narrow, buffer, register].map(({ cells }) => cells)).toEqual([
    ["NAND2_X1", "NAND2_X1_LV"],
    ["BUF_X1", "BUF_X1_LV"],
    ["DFF_X1"],
  ]);
  expect(wide.cells[0].split(" ").length).toBeGreaterThan(2);
  for (const { pin } of wide.inputs) expect(pin[0]).toBeGreaterThan(narrow.inputs[0].pin[0]);
});

test("a mapped netlist keeps its function by ABC, and its limit by OpenSTA", async (context) => {
  const design = readDesign({ verilog: example("mac.v"), library: libraries[0] });
  const result = await vdd(design, { ...QUICK, delayFactor: 1.1, highOutputs: true, shifterPower: 0.01 });
  expect(faultsOf(JSON.parse(assignmentOf(result)))).toEqual([]);
  expect(result.shifters).toBeGreaterThan(0);
  expect(result.savingPercent).toBeGreaterThan(10);

  const { instances, nets } = result.netlist;
  const isLow = ({ instance }) => instances[instance]?.cell.endsWith("_LV");
  const isShifter = ({ instance }) => instance >= design.instances.length;
  const lowNets = nets.filter(({ terminals }) => terminals.some((each) => isLow(each) && each.pin === "Y"));
  expect(lowNets.length).toBe(result.supplies[1].gates);
  expect(lowNets.flatMap(({ terminals }) => terminals).filter((each) => !isLow(each) && !isShifter(each))).toEqual([]);

  const verilog = writeVerilog(result.netlist);
  expect(isEquivalent(context, BOTH, example("mac.v"), verilog)).toBe(true);
  const sdc = `create_clock -period ${result.delayLimit} clk\nset_input_delay 0 -clock clk [all_inputs]\nset_output_delay 0 -clock clk [all_outputs]`;
  const { setup } = worstSlacks(context, { lib: BOTH, verilog, sdc, top: design.name });
  expect(setup).toBeGreaterThanOrEqual(0);
  expect(setup).toBeLessThan(0.25 * result.delayLimit);
});

test.each([
  ["INV_X1 u (.A(w), .Y(y));\nINV_X1 v (.A(y), .Y(w));", /:2: a combinational loop: u -> v -> u/],
  ["INV_X1 u (.A(w), .Y(y));", /:2: nothing drives w, which u\/A reads/],
  ["INV_X1 u (.A(a), .Y(y));\nINV_X1 v (.A(a), .Y(y));", /:3: v\/Y shares the net y/],
  ["INV_X1 u (.A(a), .Y(w));\nROM v (.A(w), .Y(y));", /:3: no Liberty file has the cell ROM of v/],
])("a faulty netlist %# is refused with its line", async (body, message) => {
  const verilog = `module m (input a, output y); wire w;\n${body}\nendmodule`;
  await expect(vdd(readDesign({ verilog }), QUICK)).rejects.toThrow(message);
});

test("files of one voltage are one supply, and a cell that a lower supply lacks stays above it", async () => {
  const circuit = readCircuit(example("alu.bench"));
  await expect(vdd(circuit, { libraries: readSupplyLibraries([HIGH, example("gate-array.lib")]) })).rejects.toThrow(
    /found 1.2 V$/,
  );
  const design = readDesign({ verilog: "module m (input a, b, output y); XOR2_X1 u (.A(a), .B(b), .Y(y)); endmodule" });
  const result = await vdd(design, { libraries: readSupplyLibraries([HIGH, tinyLibrary(800, 50)]), delayFactor: 9 });
  expect(result).toMatchObject({ savingPercent: 0, warnings: [expect.stringContaining("no cell like XOR2_X1")] });
});
