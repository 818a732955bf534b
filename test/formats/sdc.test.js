import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { library } from "../support/circuits.js";
import { workspace } from "../support/cli.js";
import { readDesign, readLiberty, readSdc } from "../support/library.js";
import { SDC_NETLIST } from "../support/samples.js";

const design = readDesign({ verilog: SDC_NETLIST });
const read = (text) => readSdc({ source: "a.sdc", contents: text }, design, library);
const through = (query) => read(`set_false_path -through ${query}`).exceptions[0].through[0].pins;

test.for([
  ["5 / 2", 2],
  ["5.0 / 2", 2.5],
  ["{$x * (1 + 2) - -1}", 13],
  ["[expr 8.0 / $x] / 4", 0.5],
  ["2 ** 3 ** 2 % 7", 1],
  ["{$x > 3 && !0 ? max(1, 2.5, abs(-2)) : 9}", 2.5],
  ["round(double($x) / 3) + 1e-1", 1.1],
])("expr %s is %d, as in Tcl", ([text, period]) => {
  expect(read(`set x 4\ncreate_clock -name c -period [expr ${text}]`).clocks.get("c").shape.period).toBe(period);
});

test.for([
  ["[get_ports {a[*]}]", ["a[1]", "a[0]"]],
  ["[get_ports a]", ["a[1]", "a[0]"]],
  ["a[0]", ["a[0]"]],
  ["[get_ports {? y\\[1\\]}]", ["a[1]", "a[0]", "b", "y[1]", "y[0]"]],
  ["[get_pins {u/r[0]/Q}]", ["u/r[0]/Q"]],
  ["[get_pins -hier r*/D]", ["u/r[0]/D"]],
  ["[get_cells g]", ["g/Y"]],
  ["[get_nets w]", ["hold/Q"]],
  ["[get_pins -of_objects [get_nets w]]", ["hold/Q", "g/A"]],
  ["[all_registers -data_pins -level_sensitive]", ["hold/D"]],
  ["[lreplace [all_inputs] [lsearch [all_inputs] clk] 0]", ["a[1]", "a[0]", "b"]],
  ["[remove_from_collection [all_inputs] [get_ports a*]]", ["clk", "b"]],
  ["[remove_from_collection [all_inputs] {a cl*}]", ["b"]],
  ["[lsearch -all -inline -not [all_inputs] a*]", ["clk", "b"]],
  ["[concat {*}[list b clk]]", ["b", "clk"]],
  ["[get_ports {*}]", ["clk", "a[1]", "a[0]", "b", "y[1]", "y[0]"]],
  ['[list b \\\n "clk"]', ["b", "clk"]],
])("%s finds its pins", ([query, pins]) => {
  expect(through(query).toSorted()).toEqual(pins.toSorted());
});

test("port delays replace each other, unless they are added", () => {
  const clocks = "create_clock -name c -period 2; create_clock -name d -period 3\n";
  const delays = (text) =>
    read(clocks + text)
      .pins.get("b")
      .inputDelays.map(({ clock, delays }) => `${clock} ${delays}`);
  expect(delays("set_input_delay 1 -clock c b; set_input_delay -0.5 -min -fall -clock c b")).toEqual(["c 1,-0.5,1,1"]);
  expect(delays("set_input_delay 1 -clock c b; set_input_delay 2 -clock d b")).toEqual(["d 2,2,2,2"]);
  expect(delays("set_input_delay 1 -clock c b; set_input_delay -add 2 -clock c b")).toEqual(["c 1,1,2,2"]);
});

test("set_units sets the file's units, and says so where they are not the library's", () => {
  const { clocks, warnings } = read("set_units -time ps -capacitance pF\ncreate_clock -period 500 clk");
  expect(clocks.get("clk").shape.period).toBe(0.5);
  expect(warnings).toEqual([expect.stringMatching(/^a.sdc:1: set_units: ps is not the library's unit of time/)]);
});

test("nothing is run: each other command is named, with its line", () => {
  const { path } = workspace();
  const { warnings, clocks } = read(`exec touch ${path("made")}
# a comment \\
  goes on
set f [open ${path("made")} w] ;# so does this
try {
  create_clock -period 1 clk
}
source other.sdc
constructor
set_load -someday 1 y`);
  const lines = {
    1: "exec",
    4: "open",
    5: "try",
    8: "source other.sdc, with no way to read other files,",
    9: "constructor",
    10: "set_load -someday",
  };
  expect(warnings).toEqual(
    Object.entries(lines).map(([line, name]) => `a.sdc:${line}: ${name} is not supported, and was skipped`),
  );
  expect([clocks.size, existsSync(path("made"))]).toEqual([0, false]);
});

test("a constraint that matches nothing is named, and does not widen to everything", () => {
  const { warnings, exceptions } = read("\nset_false_path -from [get_pins nope/*] -to y\nset_load 1 z");
  expect(exceptions).toEqual([]);
  expect(warnings).toEqual([
    "a.sdc:2: get_pins: no pin matches nope/*",
    "a.sdc:2: set_false_path: has no effect, since one of its lists is empty",
    "a.sdc:3: set_load: no port or net matches z",
  ]);
});

test.for([
  ["set_false_path -from hold/Q", "no path starts at hold/Q"],
  ["set_false_path -from y", "no path starts at y[1]"],
  ["set_multicycle_path 2 -from [get_cells g]", "no path starts at g/A"],
  ["set_false_path -to g/Y", "no path ends at g/Y"],
  ["set_false_path -from [get_pins hold/*] -to [get_pins hold/*]"],
  ["set_false_path -from b -to y"],
  ["create_clock -period 1 g/Y; set_false_path -from g/Y"],
  ["set_max_delay 1 -from hold/Q -to g/Y"],
])("an exception that no path can match is named: %s", ([text, problem]) => {
  expect(read(text).warnings).toEqual(problem ? [expect.stringContaining(problem)] : []);
});

test("a memory is among the registers", () => {
  const cells = readLiberty(`library (l) { cell (RAM) {
    pin (CK) { direction: input; }
    pin (Q) { direction: output; timing () { related_pin: CK; timing_type: rising_edge; } } } }`);
  const top = readDesign({ verilog: "module t (input c, output q); RAM m (.CK(c), .Q(q)); endmodule" });
  const { exceptions } = readSdc("set_false_path -from [all_registers -clock_pins]", top, cells);
  expect(exceptions[0].from.pins).toEqual(["m/CK"]);
});

test.for([
  ["\ncreate_clock -period fast clk", 'a.sdc:2: create_clock: expected a number, found "fast"'],
  ["create_clock -period 0 clk", "a.sdc:1: create_clock: expected a -period above zero"],
  ["set_load 1", "a.sdc:1: set_load: expected at least 2 arguments, found 1"],
  ["set_load $::env(LOAD) y", "a.sdc:1: the variable ::env(LOAD) is not set"],
  ["\n\nset_load [expr 1 / 0] y", "a.sdc:3: expr: division by zero"],
  ["set_driving_cell -lib_cell BIG b", "a.sdc:1: set_driving_cell: the library has no cell BIG"],
  ["\nset_load 1 [get_ports y\n\n", 'a.sdc:2: this "[" is never closed'],
  ["set a {b", 'a.sdc:1: this "{" is never closed'],
  ["[".repeat(5000), "nested more than 100 deep"],
  [`set a x\n${"set a $a$a\n".repeat(40)}`, "this value is too long"],
  ["if 1 {\n  foreach a {1} {\n    set_load \\\n x y\n  }\n}", "a.sdc:3: set_load: expected a number"],
  ["if 0 {\n  oops 1\n} else {\n  error 1\n}", "a.sdc:4: 1"],
  ["proc f {} {\n  list \\\n  $nope\n}\nf", "a.sdc:3: the variable nope is not set"],
  ["proc f {a} {}\n\nf", "a.sdc:3: f: expected at least 1 argument, found 0"],
  ["switch b {\n  a {}\n  b {\n    incr x y\n  }\n}", 'a.sdc:4: expected an integer, found "y"'],
  ["if {1 &&\n  clk} {}", 'a.sdc:2: expr: expected a value, found "clk"'],
  ['if 1 {\n  set a "b\n}', 'a.sdc:2: expected a closing "'],
  ["set s {\n\nerror made}\neval $s", "a.sdc:4: made"],
  ["catch {error 1}\nset_load [list\n] y", 'a.sdc:2: set_load: expected a number, found ""'],
  ["\nif 1 {exit 1}", "a.sdc:2: the script gives up here"],
  ["create_clock -name c -period 1 \\ \n  [get_ports clk]", "a.sdc:1: a blank follows the backslash"],
  ["create_clock -name c -period 1\n  [get_ports clk]", 'a.sdc:2: expected a command, found "clk"'],
  ["set_false_path -from b\n  -to y", 'a.sdc:2: expected a command, found "-to"; does the line before lack'],
  ["get_ports -filter {name ==}", "a.sdc:1: get_ports: expected a value, found the end in the filter"],
])("a fault is named with its line: %#", ([text, message]) => {
  expect(() => read(text)).toThrow(message);
});
