import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { functionOf, tiePin } from "../../src/db/cell-function.js";
import { ROOT } from "../support/cli.js";
import { readLiberty } from "../support/library.js";

/** A cell whose name says nothing, with one output for each function. */
function gate(...functions) {
  const inputs = [...new Set(functions.join().match(/[a-z]/g))]
    .sort()
    .map((pin) => `pin (${pin}) { direction : input; }`);
  const outputs = functions.map((text, i) => `pin (Y${i}) { direction : output; function : "${text}"; }`);
  return functionOf(
    readLiberty(`library (l) { cell (BUF_X1) { ${[...inputs, ...outputs].join(" ")} } }`).cells.get("BUF_X1"),
  );
}

test.each([
  ["!!a", "buffer"],
  ["a'", "inverter"],
  ["!a + !b", "nand"],
  ["!a * !b * !c", "nor"],
  ["!(!a | !b)", "and"],
  ["a + b", "or"],
  ["(a & !b) | (!a & b)", "xor"],
  ["!(a ^ b ^ c)", "xnor"],
  ["(!a & !c) | (!b & !c)", "aoi"],
  ["!((a & d) | (b & c))", "aoi"],
  ["(!a & !b) | !c", "oai"],
  ["(c & a) | (b & !a)", "mux"],
  ["!((a & b) | (b & c) | (a & c))", "logic"],
  ["(a & b) | c", "logic"],
  ["a & !b", "logic"],
  ["a | (a & b & c)", "logic"],
  ["STATE", "unknown"],
])("%s is a %s", (text, role) => {
  expect(gate(text).role).toBe(role);
});

test("tables count rows by the inputs' bits, and keys ignore how a function is spelt", () => {
  expect(gate("a & !b", "a ^ b").outputs.map(({ table }) => table)).toEqual([0b0010n, 0b0110n]);
  expect(gate("!(a & b)").key).toBe(gate("!p | !q").key);
  expect(gate("a & !b").key).not.toBe(gate("!a & b").key);
  expect([0, 1].map((level) => tiePin(gate("1", "0"), level))).toEqual(["Y1", "Y0"]);
});

test("storage, three-state and passive cells are told apart, and drive follows size", () => {
  const { cells } = readLiberty(readFileSync(join(ROOT, "examples/cells.lib")));
  const of = (name) => functionOf(cells.get(name));
  const roles = ["DFFR_X1", "LATCH_X1", "TBUF_X2", "TAP"].map((name) => of(name).role);
  expect(roles).toEqual(["flip-flop", "latch", "three-state", "passive"]);
  expect(of("DFF_X1").key).toBe(of("DFF_X2").key);
  expect(of("BUF_X1").driveResistance / of("BUF_X4").driveResistance).toBeCloseTo(4, 1);
  expect(of("DLY_X1").ownDelay).toBeGreaterThan(3 * of("BUF_X1").ownDelay);
});
