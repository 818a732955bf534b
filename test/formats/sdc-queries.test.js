import { expect, test } from "vitest";
import { library } from "../support/circuits.js";
import { exampleBytes } from "../support/examples.js";
import { createTimer, readDesign, readSdc, sta } from "../support/library.js";
import { differences, openStaSlacks } from "../support/opensta.js";

// Both inputs of u are on one net, and v is fed from u alone.
const verilog = `module pair (c, a, b, y, z);
  input c, a, b;
  output y, z;
  DFF_X1 ra (.CK(c), .D(a), .Q(y));
  DFF_X1 rb (.CK(c), .D(b), .Q(z));
endmodule
module delay (i, o);
  input i;
  output o;
  DLY_X1 g (.A(i), .Y(o));
endmodule
module top (clk, d, q, k);
  input clk;
  input [1:0] d;
  output [1:0] q;
  output k;
  wire ck, n, m, s, t;
  DLY_X1 tree (.A(clk), .Y(ck));
  INV_X1 flip (.A(ck), .Y(k));
  NAND2_X1 g (.A(d[0]), .B(d[1]), .Y(n));
  pair u (.c(ck), .a(n), .b(n), .y(m), .z(q[0]));
  delay v (.i(m), .o(s));
  DFF_X1 r (.CK(k), .D(s), .Q(q[1]));
  DFF_X1 e (.CK(clk), .D(n), .Q(t));
endmodule`;
const design = readDesign({ verilog });
const CLOCK = "create_clock -name c -period 0.3 [get_ports clk]\n";
const read = (text) => readSdc({ source: "a.sdc", contents: CLOCK + text }, design, library);

/** A script has no way to give a result but by failing with it. */
function resultOf(script) {
  try {
    read(`error [join [${script}]]`);
  } catch ({ message }) {
    return message.replace("a.sdc:2: ", "");
  }
}

test.for([
  ['get_ports * -filter "direction == output"', "q[1] q[0] k"],
  ["get_ports -filter {direction==in && !(name =~ d* || name == k)}", "clk"],
  ["get_cells -hierarchical -filter {ref_name =~ DFF* && name != r}", "u/ra u/rb e"],
  ["get_cells -filter is_hierarchical", "u v"],
  ["get_cells -filter {is_sequential == false && is_hierarchical == false && is_inverter}", "flip"],
  ["get_pins r/* -filter is_register_clock", "r/CK"],
  ["get_pins -hierarchical */A -filter {clocks == c}", "tree/A flip/A"],
  ["get_lib_cells */INV_X1 -filter {area > 0}", "INV_X1"],
  ["get_ports -regexp {d\\[[0-9]{1}\\] k|x}", "d[1] d[0] k"],
  ["get_cells -regexp -nocase -hierarchical {R[AB]}", "u/ra u/rb"],
  ["get_pins -hsc @ u@ra@D", "u/ra/D"],
  ["get_cells -of_objects [get_nets n]", "g u/ra u/rb e"],
  ["get_nets -of_objects [get_cells g]", "d[0] d[1] n"],
  ["get_nets -of_objects [get_pins u/y]", "m"],
  ["get_ports -of_objects [get_nets -of_objects r/Q]", "q[1]"],
  ["get_pins -of_objects [get_cells u] -filter {direction == output}", "u/y u/z"],
  ["get_lib_cells -of_objects g", "NAND2_X1"],
  ["get_clocks -of_objects u/c", "c"],
  ["get_pins v/?", "v/i v/o"],
  ["get_property [get_clocks c] period", "0.3"],
  ["create_generated_clock -name h -source clk -divide_by 10 e/Q; get_property h period", "3.0"],
  ["get_property -object_type cell u ref_name", "pair"],
  ["list [get_name [get_cells u/ra]] [get_name [get_pins u/ra/D]] [get_full_name [get_pins u/ra/D]]", "ra D u/ra/D"],
  ["all_registers -rise_clock c", "u/ra u/rb e"],
  ["all_registers -fall_clock c -data_pins", "r/D"],
  ["create_clock -name x -period 1 u/c; all_registers -clock x", "u/ra u/rb"],
  ["foreach_in_collection p [all_outputs] {append_to_collection s $p}; sizeof_collection $s", "3"],
  ["filter_collection [add_to_collection [all_inputs] [all_outputs]] {name =~ *k}", "clk k"],
  ["lmap i {0 1} {get_ports d[$i]}", "d[0] d[1]"],
])("%s gives %s", ([script, value]) => {
  expect(resultOf(script)).toBe(value);
});

test.for([
  "eval set_false_path -from $ports",
  "proc f {args} {eval set_false_path $args}; f -from $ports",
  'set_false_path -from "$ports [get_ports {d[0]}]"',
  "foreach p [lsort $ports] {set_false_path -from [join [list $p]]}",
])("a port is not taken for the clock of its name: %s", (script) => {
  const { from } = read(`create_clock -period 1 clk; set ports [get_ports clk]; ${script}`).exceptions[0];
  expect([from.clocks, from.pins[0]]).toEqual([[], "clk"]);
});

test.for([
  ["get_pins -filter {slack_max < 0}", "get_pins with the property slack_max of a pin is not supported"],
  ["get_ports -filter {name == x}", 'no port passes the filter "name == x"'],
  ["set_false_path -to [list u/a e/D]", "no path ends at u/a, which is a module's pin"],
  ["set_disable_timing [get_cells u]", "does not apply to the module u"],
  ["set_input_delay 1 -clock c -reference_pin g/Y d", "c does not reach g/Y"],
])("what has no effect is named: %s", ([text, problem]) => {
  expect(read(text).warnings).toEqual([expect.stringContaining(problem)]);
});

test("commands that change no slack are taken", () => {
  const text = "group_path -name io -to [all_outputs]; set_max_area 0; set_wire_load_mode top; set_ideal_network clk";
  expect(read(text)).toEqual(read(""));
});

const PORTS = "set_input_delay 0.1 -clock c [get_ports d*]\nset_output_delay 0.1 -clock c [get_ports q*]\n";
const REFERENCES = `set_input_delay 0.2 -clock c -reference_pin u/ra/CK [get_ports d*]
set_output_delay 0.1 -clock c -reference_pin [get_ports k] [get_ports q*]\n`;

test.for([
  `${PORTS}foreach p [get_pins -hierarchical */D -filter {direction == input}] {
    if {[string match u/* [get_full_name $p]]} {set_multicycle_path 2 -to $p}
  }`,
  `${PORTS}set_false_path -through [get_pins u/a]`,
  `${PORTS}set_multicycle_path 2 -through [get_pins u/z]`,
  `${PORTS}set_false_path -through [get_pins u/y] -through [get_pins v/o]`,
  `${PORTS}create_clock -name x -period 0.6 [get_pins v/o]`,
  `${PORTS}set_disable_timing [get_pins u/b]`,
  `${PORTS}set_load 0.1 [get_nets s]\nset_load -max 0.05 [get_nets n]`,
  `${PORTS}set_timing_derate -late -data 1.1
  set_timing_derate -late -cell_delay 1.5 [get_lib_cells */DFF_X1]
  set_timing_derate -late -cell_delay 1.3 [get_cells {u/ra g}]
  set_timing_derate -early -cell_delay 0.7 [get_cells v/g]`,
  `${REFERENCES}set_propagated_clock c`,
  `${REFERENCES}set_clock_latency 0.07 c\nset_clock_latency -source 0.02 c`,
])("slacks are OpenSTA's: %#", async (text, context) => {
  const theirs = openStaSlacks(context, "top", { lib: exampleBytes("cells.lib"), verilog, sdc: CLOCK + text });
  const constraints = read(text);
  expect(constraints.warnings).toEqual([]);
  expect(differences(await sta(design, { library, constraints }), theirs, 0.001)).toEqual([]);
});

test("a path may leave one module and enter the next on one wire", async () => {
  const { endpoints } = await sta(design, { library, constraints: read("set_false_path -through u/y -through v/i") });
  expect(endpoints).toEqual([]);
});

test("a delay follows its reference pin through an edit", async () => {
  const options = { library, constraints: read(`${REFERENCES}set_propagated_clock c`) };
  const timer = await createTimer(design, options);
  const before = timer.summary().endpoints;
  timer.edit({ kind: "replace-cell", instance: "tree", cell: "BUF_X1" });
  expect(timer.summary().endpoints).not.toEqual(before);
  expect(timer.summary().endpoints).toEqual((await sta(timer.design(), options)).endpoints);
});

test("a net's load takes the place of its wires", async () => {
  const layout = readDesign({ lef: exampleBytes("cells.lef"), def: exampleBytes("mac.def") });
  const time = async (flags, wires) => {
    const constraints = readSdc([exampleBytes("mac.sdc"), `set_load ${flags} 0.01 [get_nets *]`], layout, library);
    return (await sta(layout, { library, constraints, wires })).worstSlack;
  };
  expect(await time("", "best")).toBe(await time("", "ideal"));
  expect(await time("-subtract_pin_load", "best")).toBeGreaterThan(await time("", "best"));
});
