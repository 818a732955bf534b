import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { workspace } from "../support/cli.js";
import { examplePath } from "../support/examples.js";
import { requireProgram } from "../support/programs.js";
import { faultsOf } from "../support/supplies.js";

/** An input that is an output, an output that gates read, and a name that a shifter would take. */
const AWKWARD = `INPUT(a)\nINPUT(b)\nOUTPUT(a)\nOUTPUT(x)\nOUTPUT(x_low)\nx = NAND(a, b)\nx_low = XOR(x, <b>)\n<b> = NOT(b)\n`;

test.for([
  [examplePath("alu.bench"), "out.blif", ["--model", examplePath("supplies.json"), "--effort", "fast"]],
  [examplePath("framer.blif"), "out.blif", ["--shifter-power", "0.1", "--shifter-delay", "0.5"]],
  ["awkward.bench", "out.bench", ["--high-outputs", "--delay-factor", "2", "--supplies", "3"]],
])("ABC confirms the netlist with shifters %#", ([circuit, netlist, flags], context) => {
  const { gridloom, path, folder } = workspace({ "awkward.bench": AWKWARD });
  const outputs = ["-o", "out.json", "--netlist", netlist, "--report", "out.html", "--json", "--curve-points", "2"];
  const { status, stdout } = gridloom("vdd", circuit, ...flags, ...outputs);
  expect(status).toBe(0);
  const [file, shifted, report] = ["out.json", netlist, "out.html"].map((name) => readFileSync(path(name), "utf8"));
  const summary = JSON.parse(stdout);
  expect(JSON.parse(file)).toMatchObject({ version: 1, ...summary });
  expect(faultsOf(JSON.parse(file))).toEqual([]);
  expect(summary.shifters).toBeGreaterThan(0);
  expect(new Set(shifted.match(/\S+_(shifted|low)_?\d*\b/g)).size).toBeGreaterThanOrEqual(summary.shifters);
  expect(report).toContain("Power against delay");
  expect(report).not.toContain("<b>");
  // ABC names the registers of a hierarchy in its own way, and cec pairs them by name.
  const proof = circuit.endsWith(".blif") ? "dsec" : "cec";
  const abc = requireProgram(context, "berkeley-abc", "yosys-abc");
  expect(execFileSync(abc, ["-c", `${proof} "${circuit}" ${netlist}`], { cwd: folder, encoding: "utf8" })).toContain(
    "Networks are equivalent",
  );
});

test("-o takes a netlist too, and bad input writes nothing", () => {
  const { gridloom, path } = workspace({
    "awkward.bench": AWKWARD,
    "loop.bench": "OUTPUT(x)\nx = NOT(y)\ny = NOT(x)\n",
  });
  expect(gridloom("vdd", "awkward.bench", "-o", "same.bench").stdout).toContain("Shifters are counted as free");
  expect(readFileSync(path("same.bench"), "utf8")).toContain("OUTPUT(x_low)");
  for (const [args, message] of [
    [["awkward.bench", "--delay-limit", "1"], /the least possible delay is \d+ ns/],
    [["loop.bench"], /loop.bench:2: a combinational loop/],
    [["awkward.bench", "--netlist", "out.v"], /only be written as .bench or BLIF/],
  ]) {
    expect(gridloom("vdd", ...args, "-o", "out.json")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
    expect(existsSync(path("out.json"))).toBe(false);
  }
});
