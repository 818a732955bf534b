import { expect, test } from "vitest";
import { example } from "../support/examples.js";
import { findSpares, openDesign, readDesign } from "../support/library.js";
import { lef, library } from "../support/spare-layouts.js";

const netlist = (body) => `module top (input a, input clk, output y, output z);
  BUF_X1 root (.A(clk), .Y(ck));
  DFF_X1 state (.D(a), .CK(ck), .Q(y));
  ${body}
endmodule`;
const found = (body, options) =>
  findSpares(readDesign({ verilog: netlist(body), library }), { library, ...options }).map(
    ({ name, reason, drivesPort }) => `${name} ${reason}${drivesPort ? " port" : ""}`,
  );

test("inputs on a literal, on a tie cell or open make a tied spare, and a flip-flop may keep its clock", () => {
  const body = `TIELO low (.Y(zero));
    NAND2_X1 g1 (.A(zero), .B(1'b1), .Y(unused));
    INV_X1 g2 ();
    DFF_X1 g3 (.D(zero), .CK(ck));`;
  expect(found(body)).toEqual(["low dead", "g1 tied", "g2 tied", "g3 tied"]);
});

test("logic that reaches no port is dead, through chains and loops", () => {
  const body = `NAND2_X1 g1 (.A(a), .B(q), .Y(d));
    DFF_X1 g2 (.D(d), .CK(ck), .Q(q));
    INV_X1 g3 (.A(y));`;
  expect(found(body)).toEqual(["g1 dead", "g2 dead", "g3 dead"]);
});

test("names follow the user's patterns, and a named cell that is in use is no spare", () => {
  const body = `TIEHI spare_tie (.Y(one));
    NAND2_X1 spare_used (.A(a), .B(one), .Y(z));
    INV_X1 My_SPARE (.A(a));
    INV_X1 \\eco[1] (.A(a));`;
  expect(found(body)).toEqual(["My_SPARE name", "eco[1] dead"]);
  expect(found(body, { spareNames: ["eco[?]"] })).toEqual(["My_SPARE dead", "eco[1] name"]);
  expect(() => found(body, { spareNames: "eco*" })).toThrow("a list of patterns");
});

test("a block of spare logic offers its cells through ports, but a constant output is not one", () => {
  const body = (prefix) => `TIELO ${prefix}0 (.Y(zero)); INV_X1 ${prefix}1 (.A(zero), .Y(z));`;
  expect(found(body("spare"))).toEqual(["spare0 name port", "spare1 name port"]);
  expect(found(body("g"))).toEqual([]);
});

test("taps, fillers, dummy loads on a clock, and what feeds an unknown cell are not spares", () => {
  const body = `TAP spare_tap (); FILL1 fill ();
    INV_X4 load0 (.A(ck));
    BUF_X1 branch (.A(clk), .Y(stub)); INV_X1 load1 (.A(stub));
    INV_X1 feeder (.A(a), .Y(hidden)); MYSTERY box (.P(hidden));`;
  expect(found(body)).toEqual([]);
});

test("the example has none, with or without its library", () => {
  const layout = readDesign({ lef, def: example("mac.def") });
  expect([findSpares(layout, { library }), findSpares(layout)]).toEqual([[], []]);
});

test("a handle gives the same spares as its objects", async () => {
  const design = readDesign({ verilog: netlist("INV_X1 idle (.A(1'b0), .Y());"), library });
  const spares = findSpares(design, { library });
  expect(spares.map(({ name }) => name)).toContain("idle");
  expect(findSpares(await openDesign(design), { library })).toEqual(spares);
});
