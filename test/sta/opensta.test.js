import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { library, randomCase } from "../support/circuits.js";
import { exampleBytes } from "../support/examples.js";
import {
  createTimer,
  readDesign,
  readLiberty,
  readSdc,
  readSpef,
  sta,
  writeSpef,
  writeVerilog,
} from "../support/library.js";
import { differences, openStaSlacks } from "../support/opensta.js";
import { synthesiseOnOsu018 } from "../support/osu018.js";

const PICOSECOND = 0.001;
const SEEDS = 6;

test.for([
  "ideal",
  "propagated derates latencies",
  "divider propagated derates",
  "drivers propagated groups",
  "false",
  "multicycle propagated",
  "limits propagated",
  "constants",
  "gating propagated derates",
  "latches",
])("every slack is within a picosecond of OpenSTA's: %s", async (features, context) => {
  for (let seed = 0; seed < SEEDS; seed++) {
    const { design, options, verilog, sdc } = randomCase(seed, features.split(" "));
    const timing = await sta(design, options);
    const theirs = openStaSlacks(context, "circuit", { lib: exampleBytes("cells.lib"), verilog, sdc });
    expect(theirs.size).toBeGreaterThan(3);
    expect(differences(timing, theirs, PICOSECOND), `seed ${seed}`).toEqual([]);
  }
});

test("a limit on delay may start at a register's output", async (context) => {
  const verilog = `module t (clk, a, y); input clk, a; output y; wire q, n;
DFF_X1 f (.CK(clk), .D(a), .Q(q)); INV_X1 i (.A(q), .Y(n)); DFF_X1 g (.CK(clk), .D(n), .Q(y)); endmodule`;
  const sdc = "create_clock -period 2 clk\nset_max_delay 0.01 -from [get_pins f/Q] -to [get_pins g/D]\n";
  const design = readDesign({ verilog });
  const timing = await sta(design, { library, constraints: readSdc(sdc, design, library) });
  const theirs = openStaSlacks(context, "t", { lib: exampleBytes("cells.lib"), verilog, sdc });
  expect(timing.wns).toBeLessThan(0);
  expect(timing.wns).toBeCloseTo(theirs.get("g/D").setup, 3);
  // OpenSTA cuts the path there, and so loses the hold check.
  expect(timing.hold.worstSlack).toBeGreaterThan(0);
});

test.for([false, true])(
  "a design that Yosys maps to the OSU cells agrees, with hierarchy: %s",
  async (keepsHierarchy, context) => {
    const paths = synthesiseOnOsu018(context, { keepsHierarchy });
    const [lib, verilog, sdc] = [paths.lib, paths.verilog, paths.sdc].map((path) => readFileSync(path));
    const cells = readLiberty(lib);
    const design = readDesign({ verilog, library: cells });
    const timing = await sta(design, { library: cells, constraints: readSdc(sdc, design, cells) });
    expect(timing.endpoints.length).toBeGreaterThan(40);
    expect(differences(timing, openStaSlacks(context, paths.top, { lib, verilog, sdc }), PICOSECOND)).toEqual([]);
  },
);

test("OpenSTA finds the same slacks on the parasitics that we estimate and write", async (context) => {
  const layout = readDesign({ lef: exampleBytes("cells.lef"), def: exampleBytes("mac.def") });
  const sdc = exampleBytes("mac.sdc");
  const timer = await createTimer(layout, { library, constraints: readSdc(sdc, layout, library) });
  const files = { lib: exampleBytes("cells.lib"), verilog: writeVerilog(layout), sdc };
  const spef = writeSpef(layout, timer.parasitics(), library);
  const timing = timer.summary();
  expect(differences(timing, openStaSlacks(context, layout.name, files), 10 * PICOSECOND)).not.toEqual([]);
  expect(differences(timing, openStaSlacks(context, layout.name, { ...files, spef }), 3 * PICOSECOND)).toEqual([]);

  const netlist = readDesign({ verilog: files.verilog });
  const parasitics = readSpef(spef, netlist);
  const again = await sta(netlist, { library, parasitics, constraints: readSdc(sdc, netlist, library) });
  expect(again.warnings).toEqual([]);
  expect(differences(again, new Map(timing.endpoints.map((end) => [end.name, end])), PICOSECOND / 10)).toEqual([]);
});

test("shielded drivers agree within 2%, but for a few at the edge of where OpenSTA's solver gives up", async (context) => {
  const loads = [0.1, 0.2, 0.4, 0.8, 1.6, 3, 6, 12].flatMap((resistance) =>
    [0.002, 0.01, 0.03].flatMap((near) => [0.03, 0.1].map((far) => ({ resistance, near, far }))),
  );
  const cases = ["INV_X1", "INV_X4", "BUF_X2", "BUF_X8"].flatMap((cell) => loads.map((load) => ({ cell, ...load })));
  const gates = cases.map(({ cell }, i) => `output y${i}; ${cell} g${i} (.A(a), .Y(y${i}));`);
  const verilog = `module fan (a, ${cases.map((_, i) => `y${i}`)}); input a;\n${gates.join("\n")}\nendmodule\n`;
  const sdc =
    "create_clock -name c -period 0.001\nset_input_delay 0 -clock c a\nset_output_delay 0 -clock c [all_outputs]\n";
  const design = readDesign({ verilog });
  const networks = design.nets.map(({ name, terminals }) => {
    const { near, far, resistance } = cases[name.slice(1)] ?? {};
    const terminalNodes = terminals.map(({ pin }) => Number(pin === name));
    return far && { capacitances: [near, far], ends: [0, 1], resistances: [resistance], terminalNodes };
  });
  const parasitics = { networks, warnings: [] };
  const { endpoints } = await sta(design, { library, parasitics, constraints: readSdc(sdc, design, library) });
  const spef = writeSpef(design, parasitics, library);
  const theirs = openStaSlacks(context, "fan", { lib: exampleBytes("cells.lib"), verilog, sdc, spef });
  const apart = endpoints.filter(({ name, setup }) => Math.abs(setup / theirs.get(name).setup - 1) > 0.02);
  expect(endpoints).toHaveLength(cases.length);
  expect(apart.length).toBeLessThan(0.03 * cases.length);
});
