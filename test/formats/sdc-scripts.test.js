// SDC as a program: other files, the environment, and the limits that stop it.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { library } from "../support/circuits.js";
import { workspace } from "../support/cli.js";
import { examplePath } from "../support/examples.js";
import { InputError, readDesign, readSdc } from "../support/library.js";
import { SDC_NETLIST } from "../support/samples.js";

const design = readDesign({ verilog: SDC_NETLIST });
const read = (text, files = {}, env = {}) =>
  readSdc({ source: "a.sdc", contents: text }, design, library, { env, readFile: (path) => files[path] });

test("source and the environment come from the options", () => {
  const env = Object.freeze({ KIT: "kit", PERIOD: "3" });
  const files = {
    "kit/all.sdc": "source [file dirname [info script]]/clock.sdc; return; error never",
    "kit/clock.sdc": "\ncreate_clock -period [expr {$env(PERIOD) * $scale}] clk",
  };
  const text = `set scale 2; set env(MORE) 1
if {[info exists ::env(HOME)] || [file exists nope]} {error no}
source $::env(KIT)/all.sdc`;
  const { clocks, warnings } = read(text, files, env);
  expect(clocks.get("clk")).toMatchObject({ shape: { period: 6 }, place: { source: "kit/clock.sdc", line: 2 } });
  expect(warnings).toEqual([]);
});

test.for([
  ["\nsource nope", "a.sdc:2: source: there is no file nope"],
  ["source bad", "bad:2: the variable x is not set"],
  ["source defines\nf", "defines:2: inside"],
  ["source netlist", "a.sdc:1: source: netlist: expected an SDC file (.sdc), but this is a Verilog file"],
  ["catch {source ping}", "source: the files form a cycle: ping -> pong -> ping"],
])("a fault in another file is named: %s", ([text, message]) => {
  const files = {
    bad: "\nset x",
    defines: "proc f {} {\nerror inside}",
    netlist: SDC_NETLIST,
    ping: "source pong",
    pong: "source ping",
  };
  expect(() => read(text, files)).toThrow(message);
});

test("a file that guards itself may be sourced from within", () => {
  const once = "if {[info exists done]} return; set done 1; source once; create_clock -period 1 clk";
  expect(read("source once", { once }).clocks.size).toBe(1);
});

test("options of the wrong type are refused", () => {
  for (const options of [{ env: { A: 1 } }, { env: "A" }, { readFile: {} }])
    expect(() => readSdc("", design, library, options)).toThrow(InputError);
});

test.for([
  ["\nwhile 1 {}", "a.sdc:2: this loop has not ended"],
  ["catch {for {} 1 {} {catch {error x}}}", "this loop has not ended"],
  ["while 1 {get_pins -hierarchical *; nothing}", "this loop has not ended"],
  ["while 1 {create_clock -name c[incr i] -period 1}", "this loop has not ended"],
  ["while 1 {lappend a x; lsort $a}", "this loop has not ended"],
  ["proc f {n} {if {$n < 60} {f [incr n]; f $n}}; f 0", "this loop has not ended"],
  ["proc f {} {catch f}; f", "nested more than 600 deep"],
  ["set s {eval $s}; eval $s", "nested more than 600 deep"],
  ["proc f {} {expr {1 + [lindex [f]]}}; f", "nested more than 600 deep"],
  ["set a x; while 1 {set a [list $a $a]}", "this value is too long"],
  ["set a x; while 1 {set a [list $a]}", "nested more than 100 deep"],
  ["string repeat abc 999999999", "this value is too long"],
  ["format %999999999d 1", "this value is too long"],
  ["expr {9 ** 9 ** 9}", "more than 1024 bits"],
  ["regexp {((a{255}){255}){255}} a", "this regular expression is too long"],
])("what would never end is refused: %s", ([text, message]) => {
  expect(() => read(text)).toThrow(message);
});

test("a pattern that makes other engines backtrack for ever is matched", () => {
  expect(() => read("error [regexp {^(a+)+$} [string repeat a 200]b]")).toThrow("a.sdc:1: 0");
});

test("long loops that end are run, and say each thing once", () => {
  const { warnings, clocks } = read(`for {set i 0} {$i < 20000} {incr i} {lappend all $i}
foreach i [lrange $all 0 99] {catch {set_nothing $i}}
create_clock -period [llength $all] clk`);
  expect(clocks.get("clk").shape.period).toBe(20000);
  expect(warnings).toEqual(["a.sdc:2: set_nothing is not supported, and was skipped"]);
});

test("the command reads sourced files and its environment, and overwrites none of them", (context) => {
  const common = "set_max_delay $::env(GRIDLOOM_TEST_DELAY) -from b";
  const { gridloom, path } = workspace({
    "t.v": SDC_NETLIST,
    "t.sdc": "catch {source common.sdc}",
    "common.sdc": common,
  });
  process.env.GRIDLOOM_TEST_DELAY = "7";
  context.onTestFinished(() => delete process.env.GRIDLOOM_TEST_DELAY);
  const sta = (...flags) =>
    gridloom("sta", "--lib", examplePath("cells.lib"), "--verilog", "t.v", "--sdc", "t.sdc", ...flags);
  expect(JSON.parse(sta("--json").stdout).worstSlack).toBeCloseTo(7, 0);
  expect(sta("-o", "./common.sdc")).toMatchObject({ status: 2, stderr: expect.stringContaining("would overwrite") });
  expect(readFileSync(path("common.sdc"), "utf8")).toBe(common);
});

test("a sweep counts what its constraints read among its inputs", async (context) => {
  const { Command } = await import("commander");
  const { loadExperiment } = await import("../../src/node/sweep/tasks.ts");
  const program = new Command();
  program.command("eco").option("--json").option("--seed <n>").option("--sdc <file>");
  const { path } = workspace({
    "plan.json": JSON.stringify({ version: 1, command: "eco", inputs: [{ sdc: "t.sdc" }] }),
    "t.sdc": "set name GRIDLOOM_TEST_PART\nsource $env($name).sdc\nif {[llength [get_cells x]]} {source rare.sdc}",
    "a.sdc": "file exists local.sdc",
    "b.sdc": "",
    "rare.sdc": "",
  });
  context.onTestFinished(() => delete process.env.GRIDLOOM_TEST_PART);
  const headWith = async (part) => {
    process.env.GRIDLOOM_TEST_PART = part;
    return (await loadExperiment(program, path("plan.json"), {})).tasks[0].head;
  };
  const { id, inputs } = await headWith("a");
  expect(Object.keys(inputs)).toEqual(["t.sdc", "a.sdc", "local.sdc", "rare.sdc", "$env(GRIDLOOM_TEST_PART)"]);
  expect(inputs["local.sdc"]).toBeNull();
  expect((await headWith("b")).id).not.toBe(id);
});
