// Small files that stand for far too much, and long ones that a careless scan would take for ever over. Nothing is
// timed: without its guard, each case would outlast the test's timeout or fill the memory.
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { webHost } from "../../src/web/host.js";
import { FORMATS } from "../support/format-table.js";
import { debugHost, InputError, onHost, readDesign, readMaze, readProblem, readSpef } from "../support/library.js";
import { upTo } from "../support/problems.js";
import { TINY_LEF, tinyDef } from "../support/tiny-chip.js";

const read = (format, contents) => FORMATS.find(({ name }) => name === format).read({ source: "f", contents });
const lines = (count, make) => upTo(count, make).join("\n");
const MANY = 300_000;
const EXPANDS = "this expands past the limit";

const module = (body) => `module m (output y);\n${body}\nendmodule\n`;
const macro = (shapes) => TINY_LEF.replace("END DOT", `OBS LAYER m1 ; ${shapes} END\nEND DOT`);
const def = (more) => tinyDef({ dots: {}, nets: {}, more });
const bus = (name, more = "") => `bus (${name}) { bus_type : t; direction : input; ${more} }`;
const cell = (width, body) => `library (l) { type (t) { bit_width : ${width}; }\ncell (c) { ${body} } }`;

test.for([
  [
    "nets: JSON Lines",
    "deep lists",
    () => `{"pins":[[0,0]]}\n{"pins":[${"[".repeat(MANY)}${"]".repeat(MANY)}]}`,
    "f:2: the JSON is nested",
  ],
  ["nets: a JSON list", "a bad net far down", () => `[\n{"pins":[[0,0]]},\n\n{"pins":[[0]]}]`, "f:4: net 2: pin 1"],
  ["nets: OR-Library", "a huge count", () => "9999999\n1\n0 0\n", "f:3: expected the number of pins of net 2"],
  ["floorplan", "deep lists", () => "[".repeat(MANY), "f:1: the JSON is nested more than 64 deep"],
  [
    "gate array",
    "a legacy code page",
    () => Buffer.from('{"version":1,\n"tile":"\xe9"}', "latin1"),
    "f:2: expected JSON in UTF-8",
  ],
  ["LEF", "endless digits", () => `SITE s SIZE ${"1".repeat(MANY)}x`, "f:1: expected a length"],
  ["LEF", "a huge length", () => "SITE s SIZE 1e300 BY 1 ;", "does not fit 32 bits"],
  ["LEF", "repeated repetitions", () => macro("RECT ITERATE 0 0 1 1 DO 2048 BY 2048 STEP 1 1 ;\n".repeat(99)), EXPANDS],
  ["LEF", "endless layers", () => lines(MANY, (i) => `LAYER l${i} END l${i}`), "f:1001: the layers are past the limit"],
  [
    "DEF to draw wires in",
    "endless tracks",
    () => def("TRACKS X 0 DO 2000000000 STEP 1 ;"),
    "tracks are past the limit",
  ],
  ["DEF to draw wires in", "huge vias", () => def(`VIAS 1 ; - v ${"+ ROWCOL 2048 2048 ".repeat(2)};`), EXPANDS],
  [
    "DEF to draw wires in",
    "arrays of vias",
    () => def("SPECIALNETS 1 ; - s + ROUTED m1 0 ( 0 0 ) V1 DO 2048 BY 2048 ;"),
    EXPANDS,
  ],
  ["Verilog", "macros that double", () => `\`define a x\n${"`define a `a `a\n".repeat(60)}`, EXPANDS],
  ["Verilog", "comments left open", () => `\`resetall ${"/* ".repeat(MANY)}`, "f:1: a comment is never closed"],
  ["Verilog", "quotes left open", () => `\`resetall "${'\\"'.repeat(MANY)}`, 'f:1: expected "module"'],
  ["Verilog", "deep brackets", () => module(`assign y = ${"{".repeat(MANY)}`), "f:2: brackets are nested too deeply"],
  ["Verilog", "a huge bus", () => module("wire [4000000000:0] w;"), "f:2: a width must be at most"],
  [
    "Verilog",
    "many uses of a wide bus",
    () => module(`wire [999999:0] w; ${lines(9999, (i) => `c u${i} (.A(w));`)}`),
    EXPANDS,
  ],
  [
    "Verilog",
    "many copies of nothing",
    () => module("assign y = {4000000000{{0{y}}}};"),
    "f:2: a width must be at most",
  ],
  [
    "Verilog",
    "huge arrays of cells",
    () => module(lines(99, (i) => `c u${i} [999999:0] ();`)),
    "f:1: the flat design has more",
  ],
  [
    "Verilog",
    "modules that double",
    () => lines(99, (i) => `module m${i}; m${i + 1} a (), b (); endmodule`),
    "f:1: the flat design has more",
  ],
  ["Verilog", "a deep hierarchy", () => lines(9999, (i) => `module m${i}; m${i + 1} a (); endmodule`), "levels deep"],
  [
    "Verilog",
    "a pin twice among many",
    () => module(`c u (${lines(MANY, (i) => `.p${i}(),`)} .p0());`),
    "pin p0 of u is connected twice",
  ],
  [
    "Liberty",
    "comments left open",
    () => `library (l) { cell (c) { ${"/* ".repeat(MANY)} } }`,
    "f:1: this cell group is never closed",
  ],
  ["Liberty", "deep groups", () => "library (l) {".repeat(MANY), "f:1: groups are nested"],
  ["Liberty", "a huge bus", () => cell(4e9, bus("A")), `f:2: ${EXPANDS}`],
  [
    "Liberty",
    "arcs from all to all",
    () => cell(2048, bus("A") + bus("B", `timing () { related_bus_pins : "${"A ".repeat(2000)}"; }`)),
    `f:2: ${EXPANDS}`,
  ],
  [
    "SDC",
    "lists that double",
    () => `set a ${"x".repeat(9999)}\n${"set a [list $a $a]\n".repeat(60)}`,
    "this value is too long",
  ],
  [
    "SDC",
    "a sum of long words",
    () => `set a ${"1".repeat(MANY)}\nexpr {${"$a+".repeat(9999)}}`,
    "f:2: expr has more than 1000 operands",
  ],
  ["SDC", "variables left open", () => `puts ${"${".repeat(MANY)}`, 'f:1: this "{" is never closed'],
  [
    "SDC",
    "a fault after many nested commands",
    () => `${"list [\nlist]\n".repeat(MANY / 3)}$x`,
    "f:200001: the variable x",
  ],
  ["SDC", "a fault after a long name", () => `llength ${"a".repeat(1e7)}\n$x`, "f:2: the variable x"],
  ["SPEF", "a unit of endless spaces", () => `*SPEF *C_UNIT "${" ".repeat(MANY)}"`, "f:1: expected a unit"],
  ["Bookshelf .nodes", "endless digits", () => `a ${"1".repeat(MANY)}x`, "f:1: expected a width"],
  ["Bookshelf .nets", "a huge count", () => "NetDegree : 2000000000", "f:1: expected pin 1 of"],
  [
    "BLIF",
    "models that double",
    () => lines(99, (i) => `.model m${i}\n${i < 98 ? `.subckt m${i + 1}\n`.repeat(2) : ""}.end`),
    "the hierarchy has over",
  ],
])("%s: %s", ([format, , make, message]) => {
  let error;
  try {
    read(format, make());
  } catch (thrown) {
    error = thrown;
  }
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(message);
  expect(error.line).toBeGreaterThan(0);
});

test("stray pins on a large net, and many types of bus, are each looked up at once", () => {
  const count = 60_000;
  const design = readDesign({ verilog: module(`c u [${count}:1] (.A(y));`) });
  const spef = `*SPEF *C_UNIT 1 FF *R_UNIT 1 OHM *D_NET y 1 *CONN ${lines(count, (i) => `*I x${i}:A I`)} *END`;
  expect(readSpef(spef, design).warnings[0]).toContain(`(and ${count - 1} more like it)`);
  const types = lines(
    count,
    (i) => `type (t${i}) {} cell (c${i}) { bus (A) { bus_type : t${i}; direction : input; } }`,
  );
  expect(read("Liberty", `library (l) { ${types} }`).cells.size).toBe(count);
});

/** Members of gzip may follow each other, so a bomb takes no time to make. */
const gzipOfBlanks = (mebibytes) => Buffer.concat(Array(mebibytes).fill(gzipSync(Buffer.alloc(1 << 20, " "))));

test.for([
  ["Node", debugHost],
  ["browsers", webHost],
])("in %s, gzip that expands to 20 GiB is refused, and a blank map is not", ([, host]) =>
  onHost(host, () => {
    expect(() => readProblem(gzipOfBlanks(20 << 10), { source: "f" })).toThrow(
      "f: the gzip data expands past the limit",
    );
    expect(readMaze(gzipSync(`S${".".repeat(999_998)}T`)).width).toBe(1e6);
  }),
);
