import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { library } from "../support/circuits.js";
import { workspace } from "../support/cli.js";
import { exampleBytes } from "../support/examples.js";
import { readDesign, readSdc, sta } from "../support/library.js";

const FILES = Object.fromEntries(
  ["cells.lib", "cells.lef", "mac.v", "mac.def", "mac.sdc"].map((name) => [name, exampleBytes(name)]),
);
const NETLIST = ["sta", "--lib", "cells.lib", "--verilog", "mac.v", "--sdc", "mac.sdc"];
const LAYOUT = ["sta", "--lib", "cells.lib", "--lef", "cells.lef", "--def", "mac.def", "--sdc", "mac.sdc"];

test("the command gives what the library does", async () => {
  const { status, stdout, stderr } = workspace(FILES).gridloom(...NETLIST, "--json");
  const design = readDesign({ verilog: FILES["mac.v"] });
  const timing = await sta(design, { library, constraints: readSdc(FILES["mac.sdc"], design, library) });
  expect([status, stderr]).toEqual([0, ""]);
  expect(JSON.parse(stdout)).toEqual(JSON.parse(JSON.stringify(timing)));
  expect(timing).toMatchObject({ wns: 0, tns: 0, failing: 0 });
});

test("a design that fails exits with 1, shows its worst path, and writes every file", () => {
  const sdc = String(FILES["mac.sdc"]).replace(/-period \S+/, "-period 1");
  const def = String(FILES["mac.def"]).replace(/^DESIGN \S+/m, "DESIGN <script>");
  const { gridloom, path } = workspace({ ...FILES, "mac.sdc": sdc, "mac.def": def });
  const { status, stdout } = gridloom(...LAYOUT, "-o", "t.txt", "--report", "t.html", "--write-spef", "t.spef");
  expect(status).toBe(1);
  expect(stdout).toMatch(/wires: \d+ estimated[\s\S]*Not met: setup at \d+ endpoints[\s\S]*-\d\.\d{4} {2}slack/);
  expect(readFileSync(path("t.txt"), "utf8")).toMatch(/Setup +Hold +Endpoint\n +-?\d/);
  const page = readFileSync(path("t.html"), "utf8");
  for (const part of ["worst setup path", "Endpoints by hold slack", "Worst hold paths"]) expect(page).toContain(part);
  expect(page).not.toContain("<script");
  const { wns, wires } = JSON.parse(gridloom(...LAYOUT, "--spef", "t.spef", "--json").stdout);
  expect(wires.estimated).toBe(0);
  expect(stdout).toContain(wns.toFixed(3).slice(0, -1));
});

test.for([
  ["MYSTERY u (.A(a), .Y(y));", "t.v:2: no Liberty file has the cell MYSTERY of u"],
  ["INV_X1 u (.I(a), .Y(y));", /t.v:2: .*INV_X1.* no (pin|port) I/],
])("a netlist that cannot be timed is refused: %s", ([body, message]) => {
  const { gridloom } = workspace({ ...FILES, "t.v": `module t (input a, output y);\n${body}\nendmodule` });
  const { status, stderr } = gridloom("sta", "--lib", "cells.lib", "--verilog", "t.v");
  expect(status).toBe(2);
  expect(stderr).toMatch(message);
});

test("fillers need no Liberty entry, and set_disable_timing opens a loop", () => {
  const verilog = `module t (input a, output y); TAPCELL tap (.VPWR(p)); PAD_FILL fill ();
NAND2_X1 u (.A(a), .B(w), .Y(y)); INV_X1 v (.A(y), .Y(w)); endmodule`;
  const sdc = "set_disable_timing -from B -to Y u\nset_max_delay 1\nset_wire_load_model -name big";
  const { gridloom } = workspace({ ...FILES, "t.v": verilog, "t.sdc": sdc });
  const { status, stderr } = gridloom("sta", "--lib", "cells.lib", "--verilog", "t.v", "--sdc", "t.sdc");
  expect([status, stderr]).toEqual([0, "warning: t.sdc:3: set_wire_load_model is not supported, and was skipped\n"]);
});

test("an unplaced cell is named", () => {
  const def = String(FILES["mac.def"]).replace(/(- \S+ NAND2_X1) \+ PLACED \( \d+ \d+ \) \w+/, "$1");
  expect(workspace({ ...FILES, "mac.def": def }).gridloom(...LAYOUT).stderr).toMatch(
    /mac.def:\d+: cell \S+ is not placed/,
  );
});

test("the flags of every command are taken, and checked", () => {
  const { gridloom } = workspace(FILES);
  const common = ["--method", "default", "--effort", "fast", "--seed", "2", "--threads", "1", "--quiet"];
  expect(gridloom(...NETLIST, ...common).status).toBe(0);
  expect(gridloom("spares", ...LAYOUT.slice(1, -2), ...common).status).toBe(0);
  expect(gridloom(...NETLIST, "--threads", "0").status).toBe(2);
});

test("a port with no shape is named", async () => {
  const layout = readDesign({ lef: FILES["cells.lef"], def: FILES["mac.def"] });
  const ports = layout.ports.map((port) => (port.name === "clk" ? { ...port, shapes: [] } : port));
  const { warnings } = await sta({ ...layout, ports }, { library });
  expect(warnings[0]).toMatch(/:\d+: port clk is not placed; /);
});
