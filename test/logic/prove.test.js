import { expect, test } from "vitest";
import { example } from "../support/examples.js";
import { proveEquivalent, readDesign, readLiberty, writeVerilog } from "../support/library.js";
import { isEquivalent } from "../support/netlist-tools.js";
import { requireProgram } from "../support/programs.js";
import { anonymous, resynthesise, revise } from "../support/revisions.js";

const [lef, lib, def, verilog] = ["cells.lef", "cells.lib", "mac.def", "mac.v"].map(example);
const MORE_CELLS = `library (more) {
  ${[1, 2]
    .map(
      (size) => `cell (GATE_X${size}) {
    pin (CK) { direction : input; } pin (E) { direction : input; } pin (IQ) { direction : internal; }
    pin (GCK) { direction : output; state_function : "CK & IQ"; }
  }`,
    )
    .join("\n")}
  cell (BANK) {
    ff_bank (IQ, IQN, 2) { clocked_on : "CK"; next_state : "D"; }
    pin (CK) { direction : input; }
    bundle (D) { members (D0, D1); direction : input; }
    bundle (Q) { members (Q0, Q1); direction : output; function : "IQ"; }
  }
}`;
const library = readLiberty([lib, MORE_CELLS]);
const layout = readDesign({ lef, def });

const netlist = (body, inputs = "a, b, c, ck") =>
  readDesign({ verilog: `module top(${inputs}, y); input ${inputs}; output y; ${body} endmodule`, library });
const prove = (a, b, inputs) => proveEquivalent(netlist(a, inputs), netlist(b, inputs), library);
const statusOf = async (...bodies) => (await prove(...bodies)).status;
const flop = (name, d, q, clock = "ck") => `DFF_X1 ${name}(.D(${d}), .CK(${clock}), .Q(${q}));`;

test("a layout equals its netlist, under other names and after resynthesis too", async (context) => {
  const proved = { status: "proved" };
  expect(await proveEquivalent(layout, readDesign({ verilog }), library)).toEqual(proved);
  expect(await proveEquivalent(layout, anonymous(layout), library)).toEqual(proved);
  requireProgram(context, "yosys");
  const fresh = anonymous(readDesign({ verilog: resynthesise(lib, verilog), library }));
  expect(fresh.instances.length).not.toBe(layout.instances.length);
  expect(await proveEquivalent(layout, fresh, library)).toEqual(proved);
});

test.for(["gate", "invert", "rewire", "logic"])(
  "ABC agrees on a netlist after a change of %s",
  async (change, context) => {
    const revised = revise(layout, library, 3, change);
    const { status } = await proveEquivalent(layout, revised, library);
    expect(status).toBe(isEquivalent(context, lib, verilog, writeVerilog(revised)) ? "proved" : "different");
  },
);

test("a difference under one pattern in four thousand million is found, and named", async () => {
  const bits = Array.from({ length: 32 }, (_, i) => `i${i}`);
  const gates = bits.map((bit, i) => `${i % 2 ? "NAND2" : "NOR2"}_X1 g${i}(.A(${bit}), .B(n${i}), .Y(n${i + 1}));`);
  const proof = await prove(`assign n0 = 1'b0; ${gates.join(" ")} assign y = n32;`, "assign y = 1'b1;", bits.join());
  expect(proof.counterexample).toEqual({
    output: "y",
    levels: [0, 1],
    inputs: bits.map((name, i) => ({ name, level: i % 2 })),
  });
  expect(proof.reason).toMatch(/^y is 0 in the first design and 1 in the second when i0=0, i1=1, .* and 24 more$/);
});

test("a register's clock, data and clear are all compared", async () => {
  const register = (d, clock, reset) => `DFFR_X1 r(.D(${d}), .CK(${clock}), .RN(${reset}), .Q(y));`;
  const outputOf = async (...pins) => (await prove(register("a", "ck", "b"), register(...pins))).counterexample.output;
  expect(await outputOf("c", "ck", "b")).toBe("r (data)");
  expect(await outputOf("a", "c", "b")).toBe("r (clock)");
  expect(await outputOf("a", "ck", "c")).toBe("r (clear)");
  expect(await statusOf(register("a", "ck", "1'b1"), flop("r", "a", "y"))).toBe("proved");
  expect(await statusOf("LATCH_X1 r(.D(a), .G(ck), .Q(y));", flop("r", "a", "y"))).toBe("undecided");
});

test("spare flip-flops may idle, take a register over, or double it, and names may mislead", async () => {
  const idle = (name) => flop(name, "1'b0", "", "1'b0");
  const chain = (first, second) => flop(first, "a", `${first}q`) + flop(second, `${first}q`, "y");
  expect(await statusOf(chain("r", "s") + idle("spare"), chain("r", "s"))).toBe("proved");
  expect(await statusOf(chain("r", "s") + idle("spare"), chain("spare", "s") + idle("r"))).toBe("proved");
  expect(await statusOf(chain("r", "s"), chain("s", "r"))).toBe("proved");
  const doubled = `${flop("r", "a", "p")} ${flop("spare", "a", "q")} AND2_X1 g(.A(p), .B(q), .Y(y));`;
  expect(await statusOf(flop("r", "a", "y"), doubled)).toBe("proved");
  expect(await statusOf(doubled, flop("r", "a", "y"))).toBe("proved");
  expect((await prove(chain("r", "s"), flop("s", "a", "y"))).reason).toMatch(
    /depends on r, which has no sure counterpart/,
  );
});

test("three-state drivers count by when they drive, and what", async () => {
  const driver = (name, data, enable) => `TBUF_X2 ${name}(.A(${data}), .EN(${enable}), .Y(y));`;
  const both = `${driver("t", "a", "c")} ${driver("u", "b", "n")} INV_X1 i(.A(c), .Y(n));`;
  expect(await statusOf(both, "MUX2_X1 m(.A(b), .B(a), .S(c), .Y(y));")).toBe("proved");
  expect(await statusOf(driver("t", "a", "c"), `${driver("u", "n", "c")} AND2_X1 g(.A(a), .B(c), .Y(n));`)).toBe(
    "proved",
  );
  expect(await statusOf(driver("t", "a", "c"), driver("t", "a", "b"))).toBe("different");
  expect(await statusOf(driver("t", "a", "c"), "AND2_X1 g(.A(a), .B(c), .Y(y));")).not.toBe("proved");
});

test("clock gates, macros, banks and loops are compared at their inputs", async () => {
  const gated = (size, enable) => `GATE_X${size} g(.CK(ck), .E(${enable}), .GCK(n)); ${flop("r", "a", "y", "n")}`;
  expect(await statusOf(gated(1, "b"), gated(2, "b"))).toBe("proved");
  expect((await prove(gated(1, "b"), gated(1, "c"))).counterexample.output).toBe("g (E)");
  const macro = (name, input, output) => `RAM ${name}(.I(${input}), .J(b), .${output}(y));`;
  expect(await statusOf(macro("m", "a", "O"), `${macro("k", "n", "O")} BUF_X1 g(.A(a), .Y(n));`)).toBe("proved");
  expect(await statusOf(macro("m", "a", "O"), macro("m", "c", "O"))).toBe("different");
  expect(await statusOf(macro("m", "a", "O"), macro("m", "a", "P"))).toBe("different");
  const bank = (output) => `BANK k(.CK(ck), .D0(a), .D1(b), .${output}(y));`;
  expect(await statusOf(bank("Q0"), bank("Q1"))).toBe("different");
  const loop = (set) => `NAND2_X1 g(.A(${set}), .B(n), .Y(y)); NAND2_X1 h(.A(b), .B(y), .Y(n));`;
  expect(await statusOf(loop("a"), loop("a"))).toBe("proved");
  expect(await statusOf(loop("a"), loop("c"))).toBe("different");
});

test("other ports are an error that names them", async () => {
  await expect(proveEquivalent(netlist("", "a, b"), netlist("", "a, c"), library)).rejects.toThrow(
    /this netlist lacks input b, and adds input c/,
  );
});
