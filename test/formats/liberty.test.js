import { expect, test } from "vitest";
import { evaluate } from "../../src/db/expression.js";
import { readDesign, readLiberty, readSdc, sta } from "../support/library.js";
import { LIBERTY as SAMPLE } from "../support/samples.js";

const read = (text) => readLiberty({ source: "a.lib", contents: text });

test("units, defaults and ranges come out in nanoseconds and picofarads", () => {
  const { cells, units } = read(SAMPLE);
  expect(units).toEqual({ time: 0.1, capacitance: 0.01, resistance: 1 });
  const { pins, area, isDontUse, supplyPins, thresholds } = cells.get("gate");
  expect({ area, isDontUse, supplyPins }).toEqual({ area: 2.5, isDontUse: true, supplyPins: ["VDD"] });
  expect(pins[1]).toMatchObject({
    name: "B",
    capacitance: [0.015, 0.01],
    leastCapacitance: [0.005, 0.01],
    maxSlew: 0.9,
  });
  expect(thresholds.slewLower).toEqual([0.1, 0.2]);
});

test("a missing sense follows from the function", () => {
  expect(
    read(SAMPLE)
      .cells.get("gate")
      .arcs.map(({ sense }) => sense),
  ).toEqual(["negative", "positive"]);
});

test("a table is read by its template's axes, between its points and beyond them", async () => {
  const library = read(SAMPLE);
  const design = readDesign({ verilog: "module t (a, y); input a; output y; gate g (.B(a), .Y(y)); endmodule" });
  const delayWith = async (slew, load) => {
    const sdc = `set_input_transition ${slew} a; set_load ${load} y; set_max_delay 0 -to y`;
    return -(await sta(design, { library, constraints: readSdc(sdc, design, library) })).wns;
  };
  expect([await delayWith(0, 2), await delayWith(0.5, 3), await delayWith(2, 6)]).toEqual([0.3, 0.55, 1.3]);
});

test("buses come apart into bits, and arcs pair them off", () => {
  const { pins, arcs, storage } = read(SAMPLE).cells.get("bank");
  expect(pins.map(({ name, capacitance }) => `${name} ${capacitance[0]}`).slice(1, 3)).toEqual([
    "D[1] 0.01",
    "D[0] 0.02",
  ]);
  expect(arcs.map(({ from, to, kind }) => `${pins[from].name} ${kind} ${pins[to].name}`)).toEqual([
    "D[1] combinational Q[1]",
    "G launch Q[1]",
    "D[0] combinational Q[0]",
    "G launch Q[0]",
  ]);
  expect(storage).toMatchObject([{ kind: "latch", states: ["S", "SN"], clock: { op: "not" } }]);
});

test.for([
  ["A+B*C", (a, b, c) => a | (b & c)],
  ["A B^C", (a, b, c) => a & (b ^ c)],
  ["!A|B'&C", (a, b, c) => (1 - a) | ((1 - b) & c)],
  ["(A|0)(!!B)'1", (a, b) => a & (1 - b)],
])("the function %s has Liberty's precedence", ([text, truth]) => {
  const logic = read(SAMPLE.replace("(A B')'", text)).cells.get("gate").pins[2].function;
  for (let row = 0; row < 8; row++) {
    const levels = { A: row & 1, B: (row >> 1) & 1, C: row >> 2 };
    expect(evaluate(logic, (name) => levels[name])).toBe(truth(levels.A, levels.B, levels.C));
  }
});

test("line ends, a byte-order mark and a Latin-1 comment change nothing", () => {
  const latin1 = Buffer.from(`/* \xb5m */${SAMPLE}`, "latin1");
  for (const contents of [`\ufeff${SAMPLE.replaceAll("\n", "\r\n")}`, latin1])
    expect(read(contents)).toEqual(read(SAMPLE));
});

test("of several files, the first to define a cell stands", () => {
  const library = readLiberty([SAMPLE, { source: "b.lib", contents: SAMPLE.replace("2.5", "7") }]);
  expect(library.cells.get("gate").area).toBe(2.5);
  expect(library.warnings).toEqual(["b.lib: the earlier definition stands for gate and 1 more cells"]);
});

test.for([
  ['"100ps"', '"100pF"', "a.lib:2: expected a unit of time"],
  ["area : 2.5", "area : big", 'a.lib:13: expected a number for area, found "big"'],
  ["(A B')'", "(A B", "a.lib:17: expected a Boolean function"],
  ['"A B";', '"A C";', "a.lib:20: the related pin C is not a pin"],
  ['"3, 4", ', "", "a.lib:22: expected 6 values in this table, found 4"],
  ["cell_rise (turned)", "cell_rise (other)", 'a.lib:22: there is no table template "other"'],
  ["1, 2, 4", "1, 4, 2", "a.lib:8: index_1 must rise"],
  [/\}\n$/, "", "a.lib:2: this library group is never closed"],
  [/[\s\S]*/, "", "a.lib:1: expected a library group, found the end of the file"],
])("a fault is named with its line: %s as %s", ([good, bad, message]) => {
  expect(() => read(SAMPLE.replace(good, bad))).toThrow(message);
});
