import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { example } from "../support/examples.js";
import { InputError, readCircuit } from "../support/library.js";
import { benchOf, blifOf } from "../support/logic-text.js";
import { abcVerdicts, randomBlif } from "../support/sequential.js";

const read = (text) => readCircuit(text, { source: "f" });
const blif = (body) => `.model m\n.inputs a b\n.outputs y\n${body}\n.end\n`;
const bench = (body) => `INPUT(a)\nINPUT(b)\nOUTPUT(y)\n${body}\n`;

test("ABC finds both writers true to what was read, and notices a change", (context) => {
  const texts = [
    example("alu.bench"),
    example("framer.blif"),
    bench("c = LUT 0xb (a, b)\nd = vdd\ny = AND(c, d)"),
    blif(".names one\n1\n.names zero\n.names a b \\\n one zero y\n1-10 0\n-0-- 0"),
    ...[1, 2, 3].map((seed) => randomBlif(seed)),
  ];
  const pairs = texts.flatMap((text) => [blifOf, benchOf].map((write) => [text, write(read(write(read(text))))]));
  pairs.push([
    bench("c = NOT(a)\nd = XOR(a, b)\ny = XNOR(d, c)"),
    blifOf(read(bench("c = NOT(a)\ny = XNOR(a, b, c)"))),
  ]);
  const changed = [texts[1], blifOf(read(texts[1].replace("d1 d2 0", "d1 d2 1")))];
  expect(abcVerdicts(context, [...pairs, changed])).toEqual([...pairs.map(() => true), false]);
});

test("gates come after what they read, with their lines", () => {
  expect(read("# a comment\ninput(a)\nOUTPUT( y )\ny = nand(n, q)\nq = DFF(y)\nn = INV(a) # another")).toMatchObject({
    nodes: [
      { kind: "input", name: "a", line: 2 },
      { kind: "register", name: "q", inputs: [3], line: 5 },
      { kind: "not", name: "n", inputs: [0], line: 6 },
      { kind: "nand", name: "y", inputs: [2, 1], line: 4 },
    ],
    outputs: [3],
  });
});

test("gzip, UTF-16 and line endings change nothing", () => {
  const text = example("framer.blif");
  for (const contents of [gzipSync(text), Buffer.from(`\ufeff${text}`, "utf16le"), text.replaceAll("\n", "\r\n")])
    expect(read(contents)).toEqual(read(text));
});

test("a latch keeps its trigger, clock and initial value", () => {
  const latches = ["a p", "a q 1", "a r fe b", "a s ah clk 0", "a y re NIL 3"].map((each) => `.latch ${each}`);
  const circuit = read(blif(`.clock clk\n.wire_load_slope 0.1\n.input_arrival a 0 0\n${latches.join("\n")}`));
  expect(blifOf(circuit).match(/^\.(latch|clock).*/gm)).toEqual([
    ".clock clk",
    ...["a p 2", "a q 1", "a r fe b 2", "a s ah clk 0", "a y re NIL 2"].map((each) => `.latch ${each}`),
  ]);
  expect(() => benchOf(circuit)).toThrow("f:9: r cannot be written");
});

test("what is left out gets a warning", () => {
  const { nodes, warnings } = read(blif(".names a y\n1 1\n.names nowhere idle\n1 1\n.exdc\n.names b y\n1 1"));
  expect(nodes.map(({ name }) => name)).toEqual(["a", "b", "y"]);
  expect(warnings).toEqual([
    expect.stringMatching(/^f:8: .*exdc/),
    expect.stringMatching(/^f:6: nothing drives nowhere/),
  ]);
});

test("names that .bench cannot hold are changed, and stay apart", () => {
  const text = benchOf(read(blif(".names a n(1)\n0 1\n.names b n_1_\n0 1\n.names n(1) n_1_ y\n11 1")));
  expect(text).toContain("y = AND(n_1__1, n_1_)");
});

test.for([
  [bench("y = AND(a, n)\nn = OR(m, b)\nm = NOT(y)"), "f:4: a combinational loop: y -> m -> n -> y"],
  [bench("n = NOT(x)\ny = AND(a, n)"), "f:4: nothing drives x, which n reads"],
  [bench(""), "f:3: nothing drives the output y"],
  [bench("y = NOT(a)\ny = NOT(b)"), "f:5: y is driven twice: here and on line 4"],
  [bench("y = MAJ(a, b, a)"), "f:4: MAJ is not supported"],
  [bench("y = NOT(a, b)"), "f:4: NOT takes one input"],
  [bench("y = AND(a,"), "f:4: expected INPUT(a)"],
  [blif(".names y y\n0 1"), "f:4: a combinational loop: y -> y"],
  [blif(".latch x y"), "f:4: nothing drives x"],
  [blif(".names a\n1\n.names y"), "f:4: a is driven twice"],
  [blif(".gate nand2 A=a B=b O=y"), 'f:4: ".gate" is not supported'],
  [blif(".names a b y\n1 1"), "f:5: expected a 0, 1 or - for each of the 2 inputs"],
  [blif(".names a b y\n11 1\n00 0"), "f:6: the rows of y must all end in 1, or all in 0"],
  [blif(".latch a y up b"), "f:4: expected .latch"],
  [blif(".subckt other x=a"), "f:4: the file has no model called other"],
  [blif(".subckt m a=a y=y"), "f:4: the model m contains itself"],
  [bench("y = LUT 0x1f8 (a, b)"), "the table of y needs more inputs"],
  [blif(".start_kiss"), "f:4: this .start_kiss has no .end_kiss"],
  [`${blif(".subckt s z=y")}.model s\n.outputs o\n.names o\n.end`, "f:4: z is no port of s"],
  [`${blif(".subckt s o=y")}.model s\n.outputs o\n.blackbox\n.end`, "f:8: .blackbox is not supported"],
  ["# nothing\n", "f: expected a circuit"],
])("bad input %# is named with its line", ([text, message]) => {
  expect(() => read(text)).toThrow(InputError);
  expect(() => read(text)).toThrow(message);
});

test("neither deep logic nor deep hierarchy overflows the stack, and a vast one is refused", () => {
  const depth = 12_000;
  const chain = Array.from({ length: depth }, (_, i) => `n${i} = NOT(n${i + 1})`);
  expect(read(bench(`y = NOT(n0)\n${chain.join("\n")}\nn${depth} = NOT(a)`)).nodes).toHaveLength(depth + 4);
  const nested = (levels, calls) =>
    blif(".subckt m0 o=y") +
    Array.from({ length: levels }, (_, i) => `.model m${i}\n.outputs o\n${calls(`.subckt m${i + 1}`)}\n.end\n`).join(
      "",
    ) +
    `.model m${levels}\n.outputs o\n.names o\n.end\n`;
  expect(read(nested(depth, (call) => `${call} o=o`)).nodes).toHaveLength(3);
  expect(() => read(nested(40, (call) => `${call} o=o\n${call}`))).toThrow("the hierarchy has over");
});
