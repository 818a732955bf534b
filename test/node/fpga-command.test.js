import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { workspace } from "../support/cli.js";
import { fpga } from "../support/library.js";
import { blifOf } from "../support/logic-text.js";

const framer = readFileSync(new URL("../../examples/framer.blif", import.meta.url), "utf8");

test("fpga writes the library's result, its summary and a report", async () => {
  const { gridloom, path } = workspace({ "<b>.blif": framer });
  const { status, stdout } = gridloom("fpga", "<b>.blif", "-o", "out.blif", "-k", "3", "--json", "--report", "r.html");
  const { circuit, stages, ...summary } = await fpga(framer, { lutInputs: 3 });
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toEqual(summary);
  expect(readFileSync(path("out.blif"), "utf8")).toBe(blifOf(circuit));
  expect(readFileSync(path("r.html"), "utf8")).toContain("<h1>&#60;b&#62;.blif</h1>");
});

test("a loop is named with its line, and nothing is written", () => {
  const { gridloom, path } = workspace({ "loop.bench": "INPUT(a)\nOUTPUT(y)\ny = AND(a, y)\n" });
  const { status, stderr } = gridloom("fpga", "loop.bench", "-o", "out.blif");
  expect([status, stderr]).toEqual([2, "gridloom: loop.bench:3: a combinational loop: y -> y\n"]);
  expect(existsSync(path("out.blif"))).toBe(false);
});
