import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { instanceOutline } from "../src/db/layout.js";
import { ROOT, workspace } from "./support/cli.js";
import { example } from "./support/examples.js";
import { readDesign, readLiberty, writeVerilog } from "./support/library.js";
import { worstSlacks, yosys } from "./support/netlist-tools.js";

const [lef, lib, def, verilog, sdc] = ["cells.lef", "cells.lib", "mac.def", "mac.v", "mac.sdc"].map(example);

test("the committed example is what its script writes, and each file says that it is illustrative", () => {
  const { folder, path } = workspace();
  execFileSync(process.execPath, [join(ROOT, "scripts/make-example.js"), folder]);
  expect(readdirSync(folder)).toHaveLength(8);
  for (const name of readdirSync(folder)) {
    expect(readFileSync(path(name), "utf8") === example(name).replaceAll("\r\n", "\n"), name).toBe(true);
    expect(example(name).split("\n", 2).join()).toContain("ILLUSTRATIVE");
  }
});

test("the LEF and the Liberty have the same cells, and every pin lies on a vertical track", () => {
  const { technology, warnings } = readDesign({ lef, def });
  const library = readLiberty(lib);
  expect([...warnings, ...library.warnings]).toEqual([]);
  expect([...technology.masters.keys()]).toEqual([...library.cells.keys()]);
  for (const { name, pins, width, height } of technology.masters.values()) {
    const cell = library.cells.get(name);
    expect(cell.area).toBeCloseTo((width * height) / 1e6);
    expect([...pins.keys()]).toEqual([...cell.pins.map((pin) => pin.name), ...cell.supplyPins]);
    const columns = cell.pins.map((pin) => pins.get(pin.name).shapes[0]).map(({ xlo, xhi }) => (xlo + xhi - 400) / 800);
    expect(new Set(columns.filter(Number.isInteger)).size).toBe(cell.pins.length);
  }
});

test("the placement is legal, and of the same netlist as the Verilog", () => {
  const layout = readDesign({ lef, def });
  const taken = new Set();
  for (const instance of layout.instances) {
    const { xlo, xhi, ylo } = instanceOutline(layout, instance);
    const row = layout.floorplan.rows.find(({ y }) => y === ylo);
    expect(instance.placement.orientation).toBe(row.orientation);
    const first = (xlo - row.x) / row.stepX;
    const sites = Array.from({ length: (xhi - xlo) / row.stepX }, (_, i) => first + i);
    expect(
      sites.filter((site) => !Number.isInteger(site) || site < 0 || site >= row.countX || taken.has(`${ylo} ${site}`)),
    ).toEqual([]);
    for (const site of sites) taken.add(`${ylo} ${site}`);
  }
  const lines = (design) =>
    Buffer.from(writeVerilog(design))
      .toString()
      .split("\n")
      .filter((line) => !line.includes("TAP"))
      .sort();
  expect(lines(layout)).toEqual(lines(readDesign({ verilog })));
});

test("OpenSTA finds that it meets timing", (context) => {
  const { setup, hold, complaints } = worstSlacks(context, { lib, verilog, sdc, top: "mac" });
  expect(complaints).toEqual([]);
  expect(setup).toBeGreaterThan(0.1);
  expect(setup).toBeLessThan(0.6);
  expect(hold).toBeGreaterThan(0);
  expect(hold).toBeLessThan(0.6);
});

test("in Yosys it multiplies, accumulates, overflows and clears", (context) => {
  const steps = Array.from({ length: 40 }, (_, i) => ({
    a: 255 - ((i * 7) % 40),
    b: 255 - ((i * 11) % 30),
    valid: Number(i % 9 !== 4),
    clear: Number(i === 32),
  }));
  const inputs = steps.flatMap((step, i) =>
    Object.entries(step).map(([name, value]) => `-set-at ${i + 1} ${name} ${value}`),
  );
  const log = yosys(
    context,
    { "cells.lib": lib, "mac.v": verilog },
    "read_liberty -ignore_miss_func cells.lib; read_verilog mac.v; hierarchy -top mac; flatten; async2sync",
    `sat -seq ${steps.length} -set-init-zero -set reset_n 1 ${inputs.join(" ")} -show sum,overflow`,
  );
  const trace = (name) =>
    [...log.matchAll(new RegExp(`^ +\\d+ \\\\${name} +(\\d+)`, "gm"))].map((match) => Number(match[1]));
  const totals = [0, 0, 0];
  for (const { a, b, valid, clear } of steps.slice(0, -3)) totals.push((clear ? 0 : totals.at(-1)) + valid * a * b);
  expect(trace("sum")).toEqual(totals.map((total) => total % 2 ** 20));
  expect(trace("overflow")).toEqual(totals.map((total) => Number(total >= 2 ** 20)));
  expect(trace("overflow")).toContain(1);
});
