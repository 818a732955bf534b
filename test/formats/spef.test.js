import { expect, test } from "vitest";
import { library } from "../support/circuits.js";
import { readDesign, readRc, readSpef, writeSpef } from "../support/library.js";
import { SPEF as SAMPLE, SPEF_NETLIST } from "../support/samples.js";

const design = readDesign({ verilog: SPEF_NETLIST });
const read = (text) => readSpef({ source: "a.spef", contents: text }, design);
const netIndex = (name) => design.nets.findIndex((net) => net.name === name);

test("a net is read through the file's own names and units, with coupling as if to ground", () => {
  const { networks, warnings } = read(SAMPLE);
  expect(networks[netIndex("n.1")]).toEqual({
    capacitances: [0.001, 0.003, 0.004, 0.002],
    ends: [0, 3, 3, 1, 2, 3],
    resistances: [0.1, 0.0025, 0],
    terminalNodes: [0, 1, 2],
  });
  expect(networks[netIndex("a[0]")].capacitances).toEqual([0.007]);
  expect(warnings).toEqual(["a.spef: covers only 2 of 3 nets"]);
});

test("what is written reads back the same", () => {
  const parasitics = read(SAMPLE);
  const written = writeSpef(design, parasitics, library);
  expect(read(written).networks[netIndex("n.1")]).toEqual(parasitics.networks[netIndex("n.1")]);
  expect(writeSpef(design, read(written), library).length).toBeGreaterThan(300);
});

test("line ends and a byte-order mark change nothing", () => {
  expect(read(`\ufeff${SAMPLE.replaceAll("\n", "\r\n")}`)).toEqual(read(SAMPLE));
});

test("a file for another netlist is told apart, once for each kind of mismatch", () => {
  const { warnings } = read(`${SAMPLE.replaceAll("h|B", "k|B")}*D_NET x 1\n*END\n*D_NET z 1\n*END\n`);
  expect(warnings.slice(0, 3)).toEqual([
    "a.spef:17: k/B is not on net n.1",
    "a.spef:13: net n.1 has no wire to h/B",
    "a.spef:32: the design has no net x (and 1 more like it)",
  ]);
});

test.for([
  ["1 FF", "1 NS", "a.spef:6: expected a unit of capacitance"],
  ["*R_UNIT 10 OHM", "", "a.spef:13: expected *C_UNIT and *R_UNIT"],
  ["*D_NET *1", "*D_NET *9", "a.spef:13: *9 is not in the name map"],
  ["2.5e-1", "2.5x", 'a.spef:25: expected a resistance, found "2.5x"'],
  [/\*END\n$/, "", 'expected "*END", found the end of the file'],
  ["*SPEF", "module", 'a.spef:1: expected "*SPEF", found "module"'],
])("a fault is named with its line: %s as %s", ([good, bad, message]) => {
  expect(() => read(SAMPLE.replace(good, bad))).toThrow(message);
});

test("a table of RC figures gives layers, vias and defaults", () => {
  const text =
    "# units\nkind\tlayer\nlayer\tm1\t2e-3\t1e-4\nvia v1 0.01 # one cut\ndefault_signal m1\ndefault_clock 1 2\n";
  const wire = { resistance: 0.002, capacitance: 0.0001 };
  const clock = { resistance: 1, capacitance: 2 };
  expect(readRc(text, library)).toEqual({
    layers: new Map([["m1", wire]]),
    vias: new Map([["v1", 0.01]]),
    signal: wire,
    clock,
  });
  expect(() => readRc(text.replace("1e-4", ""), library)).toThrow("RC table:3: expected a capacitance");
});
