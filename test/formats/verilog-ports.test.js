import { expect, test } from "vitest";
import { readDesign } from "../support/library.js";

/** By pin of the one cell, the port that it is joined to. */
function wiring(verilog) {
  const { nets } = readDesign({ verilog });
  const pairs = nets.flatMap(({ terminals }) => {
    const port = terminals.find(({ instance }) => instance < 0)?.pin;
    return terminals.flatMap(({ instance, pin }) => (instance < 0 ? [] : [[pin, port]]));
  });
  return Object.fromEntries(pairs);
}

const GATE = "output o; NAND2_X1 u (.A(hi), .B(lo), .Y(o)); endmodule";
const BUS_GATE = "input [1:0] w; output o; NAND2_X1 u (.A(w[1]), .B(w[0]), .Y(o)); endmodule";

test.for([
  [`(.both({hi, lo}), .o(o)); input hi, lo; ${GATE}`, ".both(a), .o(y)"],
  [`({hi, lo}, o); input hi, lo; ${GATE}`, "a, y"],
  [`(.lo(hi), .hi(lo), .spare(), o); input hi, lo; ${GATE}`, ".lo(a[1]), .hi(a[0]), .spare(), .o(y)"],
  [`(w[0], w[1], .out(o)); ${BUS_GATE}`, "a[0], a[1], y"],
  [`(.w({w[0], w[1]}), o); ${BUS_GATE}`, ".w({a[0], a[1]}), .o(y)"],
])("port expressions connect as written: %s", ([pair, connections]) => {
  const top = `module t (input [1:0] a, output y); pair p (${connections}); endmodule`;
  expect(wiring(`module pair ${pair}\n${top}`)).toEqual({ A: "a[1]", B: "a[0]", Y: "y" });
});

test("the top module's ports have their outer names", () => {
  expect(wiring(`module t (.a({hi, lo}), .y(o)); input hi, lo; ${GATE}`)).toEqual({ A: "a[1]", B: "a[0]", Y: "y" });
});

test.for([
  [`module t (.a({hi, lo}), o); input hi; ${GATE}`, "port lo is not declared"],
  [`module t (.a(hi), .a(lo), o); input hi, lo; ${GATE}`, "there are two ports named a"],
  [`module t (.a(w[2]), o); ${BUS_GATE}`, "w[2] does not fit w[1:0]"],
  [`module p (.a({hi, lo}), o); input hi, lo; ${GATE} module t; p p (.hi(x)); endmodule`, "module p has no port hi"],
])("a fault in a port expression is named: %#", ([verilog, message]) => {
  expect(() => readDesign({ verilog })).toThrow(message);
});
