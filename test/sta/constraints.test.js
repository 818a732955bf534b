// What SDC commands mean. The figures are OpenSTA 3.1.0's, or are worked out from another run.
import { describe, expect, test } from "vitest";
import { library } from "../support/circuits.js";
import { createTimer, readDesign, readSdc } from "../support/library.js";

const top = (body) => `module top (input clk, input clk2, input a, output y);\n${body}\nendmodule\n`;
/** The launching clock is the later. */
const SKEWED = top(`DLY_X1 c (.A(clk), .Y(k)); DFF_X1 r1 (.D(a), .CK(k), .Q(q));
  DLY_X1 g (.A(q), .Y(n)); DFF_X1 r2 (.D(n), .CK(clk), .Q(y));`);
const pair = (capture) =>
  top(`DFF_X1 r1 (.D(a), .CK(clk), .Q(q)); DLY_X1 g (.A(q), .Y(n)); DFF_X1 r2 (.D(n), .CK(${capture}), .Q(y));`);
const PAIR = pair("clk");
const clock = (period) => `create_clock -name clk -period ${period} [get_ports clk]`;
const PROPAGATED = "set_propagated_clock [all_clocks]";

function timerOf(verilog, ...lines) {
  const design = readDesign({ verilog });
  return createTimer(design, { library, constraints: readSdc(lines.join("\n"), design, library) });
}

async function slacksAt(endpoint, verilog, ...lines) {
  const { endpoints } = (await timerOf(verilog, ...lines)).summary();
  return endpoints.find(({ name }) => name === endpoint);
}

const near = (value) => expect.closeTo(value, 3);

/** How much some more lines add to the slacks at r2/D, as setup and hold. */
async function gain(verilog, base, ...lines) {
  const [before, after] = [await slacksAt("r2/D", verilog, base), await slacksAt("r2/D", verilog, base, ...lines)];
  return [after.setup - before.setup, after.hold - before.hold];
}

describe("clocks", () => {
  test("one that is defined again keeps what was set on it", async () => {
    const lines = [clock(2), PROPAGATED, "set_clock_uncertainty 0.1 [get_clocks clk]", clock(0.5)];
    expect((await slacksAt("r2/D", SKEWED, ...lines)).setup).toEqual(near(-0.1674));
  });

  test("a virtual one keeps its latency when all are propagated", async () => {
    const io = "create_clock -name v -period 1; set_clock_latency 0.5 v; set_input_delay 0.7 -clock v a";
    expect((await slacksAt("r1/D", SKEWED, clock(1), io, PROPAGATED)).setup).toEqual(near(-0.1096));
  });

  test("a generated one starts as late as its propagated master makes it", async () => {
    const verilog = top(`DLY_X1 tree (.A(clk), .Y(ck)); DFF_X1 div (.D(flip), .CK(ck), .Q(half));
      INV_X1 i (.A(half), .Y(flip)); DFF_X1 r (.D(n), .CK(half), .Q(y)); INV_X1 j (.A(y), .Y(n));`);
    const lines = [
      clock(2),
      "create_generated_clock -name half -source [get_ports clk] -divide_by 2 [get_pins div/Q]",
      "set_propagated_clock [get_clocks clk]; set_output_delay 1.7 -clock clk y",
    ];
    expect(await slacksAt("y", verilog, ...lines)).toMatchObject({ setup: near(-0.1739), hold: near(2.1718) });
    const given = await slacksAt("y", verilog, ...lines, "set_clock_latency -source -max 0 [get_clocks half]");
    expect(given).toMatchObject({ setup: near(0.152), hold: near(2.1718) });
  });

  test("equal pulses make a faster clock, and unequal ones are refused", async () => {
    const pulsed = (times) => slacksAt("r2/D", PAIR, clock(`0.6 -waveform {${times}}`));
    expect((await pulsed("0 0.15 0.3 0.45")).setup).toEqual(near(-0.097));
    await expect(pulsed("0 0.1 0.2 0.45")).rejects.toThrow(/equal pulses/);
  });

  test("two with no common period leave the least time that they ever do, with a warning", async () => {
    const clocks = [clock(2), "create_clock -name clk2 -period 3.333 [get_ports clk2]"];
    const timer = await timerOf(pair("clk2"), ...clocks);
    expect(timer.path("r2/D").gap).toBe(0.001);
    expect(timer.summary().warnings).toEqual([expect.stringMatching(/clk and clk2 have no common period/)]);
    const apart = await timerOf(pair("clk2"), ...clocks, "set_clock_groups -asynchronous -group clk2");
    expect(apart.summary().warnings.join()).not.toMatch(/common period/);
  });

  test.for([
    ["set_clock_latency -min 0.1 [get_clocks clk]; set_clock_latency -max 0.4 [get_clocks clk]", -0.3, -0.3],
    ["set_clock_latency -source -late 0.2 [get_clocks clk]", -0.2, -0.2],
    [`set_clock_latency -source -late 0.2 [get_clocks clk]; ${PROPAGATED}`, 0, 0],
    ["set_clock_latency -source -late 0.2 [get_ports clk]; set_clock_latency -source 0 [get_clocks clk]", -0.2, -0.2],
    ["set_clock_latency 0.3 [get_clocks clk]; set_clock_latency -max 0.5 r1/CK", -0.2, 0],
    ["set_clock_uncertainty -hold 0.6 [get_pins r2/CK]", 0, -0.6],
    ["set_clock_uncertainty 0.6 [get_pins r1/CK]", 0, 0],
    ["set_clock_uncertainty 0.1 [get_clocks clk]; set_clock_uncertainty -hold 0.3 [get_ports clk]", -0.1, -0.3],
    ["set_clock_uncertainty 0.6 r2/CK; set_clock_uncertainty -setup 0.1 -from clk -to clk", -0.1, -0.6],
  ])("%s", async ([lines, setup, hold]) => {
    expect(await gain(PAIR, clock(2), lines)).toEqual([near(setup), near(hold)]);
  });
});

describe("exceptions", () => {
  test.for([
    ["set_multicycle_path 2 -to r2/D; set_multicycle_path 3 -to {r1/D r2/D}", 4, -4],
    ["set_multicycle_path 2 -to r2/D; set_multicycle_path 1 -hold -to r2/D", 2, 0],
    ["set_multicycle_path 2 -to r2/D; set_multicycle_path 1 -hold -to [get_clocks clk]", 2, -2],
    ["set_multicycle_path 2 -through g/A; set_multicycle_path 3 -through g/Y", 2, -2],
    ["set_max_delay 1 -to r2/D; set_max_delay 1.5 -to r2/D", -0.5, 0],
    ["set_clock_latency -source 0.3 [get_clocks clk]; set_max_delay 1 -ignore_clock_latency -to r2/D", -1, 0],
  ])("%s", async ([lines, setup, hold]) => {
    expect(await gain(PAIR, clock(2), lines)).toEqual([near(setup), near(hold)]);
  });

  test.for([
    ["-start", "-end"],
    ["-end", "-start"],
  ])("of two equal multipliers, that of the shorter period counts: %s first", async ([first, second]) => {
    const clocks = `${clock(1)}; create_clock -name clk2 -period 3 [get_ports clk2]`;
    const lines = [`set_multicycle_path 2 ${first} -through g/A`, `set_multicycle_path 2 ${second} -through g/Y`];
    expect((await gain(pair("clk2"), clocks, ...lines))[0]).toEqual(near(1));
  });

  test("a limit to an output counts the launching clock's latency alone, unless it ignores that too", async () => {
    const io = "create_clock -name v -period 2; set_input_delay 0 -clock v a; set_output_delay 0 -clock v y";
    const limited = (flag) =>
      slacksAt("y", top("BUF_X1 g (.A(a), .Y(y));"), io, `set_clock_latency 0.3 v; set_max_delay 0.2 -to y ${flag}`);
    expect((await limited("")).setup).toEqual(near(-0.1382));
    expect((await limited("-ignore_clock_latency")).setup).toEqual(near(0.1618));
  });

  test.for(["-from CK", "-to D", "-from CK -to D", ""])("set_disable_timing %s ends a cell's checks", async (pins) => {
    expect(await slacksAt("r2/D", SKEWED, clock(0.3), `set_disable_timing ${pins} [get_cells r2]`)).toBeUndefined();
  });

  test.for([
    ["get_cells *_sync", true],
    ["get_pins *_sync/D", true],
    ["get_cells -hierarchical u*c", true],
    ["get_pins u/*", true],
    ["get_cells */*_sync", false],
    ["get_pins u/*/D", false],
    ["get_cells -hierarchical *_sync", false],
  ])("a wildcard stays within one level of hierarchy: %s", async ([query, isChecked]) => {
    const verilog = `module core (input clk, input d, output q); DFF_X1 fast_sync (.D(d), .CK(clk), .Q(q)); endmodule
      ${top("DFF_X1 in_sync (.D(a), .CK(clk), .Q(n)); core u (.clk(clk), .d(n), .q(y));")}`;
    const slacks = await slacksAt("u/fast_sync/D", verilog, clock(1), `set_false_path -to [${query}]`);
    expect(slacks !== undefined).toBe(isChecked);
  });
});

describe("latches", () => {
  const LATCH = top("LATCH_X1 l (.D(a), .G(clk), .Q(y));");

  test.for([
    [0.1, 0.7, 0],
    [1, 0, 0.2],
  ])("a limit on delay stands for the opening edge: data at %s", async ([delay, slack, borrowed]) => {
    const timer = await timerOf(LATCH, clock(2), `set_input_delay ${delay} -clock clk a; set_max_delay 0.8 -to l/D`);
    expect(timer.path("l/D")).toMatchObject({ slack: near(slack), borrowed: near(borrowed) });
  });

  test("late data passes one whose check is disabled", async () => {
    const lines = [clock(2), "set_input_delay 2.5 -clock clk a; set_output_delay 0 -clock clk y"];
    const disabled = await slacksAt("y", LATCH, ...lines, "set_disable_timing -from G -to D l");
    expect(disabled).toEqual(await slacksAt("y", LATCH, ...lines));
  });

  test("the CRPR credit at one does not make its data leave sooner", async () => {
    const verilog = top(`DFF_X1 r (.D(a), .CK(clk), .Q(q)); DLY_X1 g (.A(q), .Y(n));
      INV_X1 i (.A(clk), .Y(k)); LATCH_X1 l (.D(n), .G(k), .Q(y));`);
    const lines = [clock(0.5), PROPAGATED, "create_clock -name v -period 0.5; set_output_delay 0 -clock v y"];
    const late = await slacksAt("y", verilog, ...lines, "set_clock_latency -source -late 0.05 [get_clocks clk]");
    expect(late.setup).toEqual(near((await slacksAt("y", verilog, ...lines)).setup - 0.05));
  });
});

describe("a combinational loop", () => {
  const LOOP = top(`DFF_X1 r0 (.D(a), .CK(clk), .Q(s)); DFF_X1 r1 (.D(x), .CK(clk), .Q(y));
    NAND2_X1 n0 (.A(s), .B(xn), .Y(x)); NAND2_X1 n1 (.A(a), .B(x), .Y(xn));`);

  test("is broken with a warning", async () => {
    const { endpoints, warnings } = (await timerOf(LOOP, clock(1))).summary();
    expect(endpoints).toEqual([{ name: "r1/D", setup: near(0.7299), hold: near(0.1884) }]);
    expect(warnings).toEqual([expect.stringMatching(/n0\/B -> n0\/Y, which would close a combinational loop/)]);
  });

  test("is broken in the same place after edits", async () => {
    const timer = await timerOf(LOOP, clock(1));
    const before = timer.summary().endpoints;
    timer.edit({ kind: "replace-cell", instance: "n1", cell: "NAND2_X2" });
    timer.edit({ kind: "disconnect", pin: "n1/B" });
    timer.undo();
    timer.edit({ kind: "replace-cell", instance: "n1", cell: "NAND2_X1" });
    expect(timer.summary().endpoints).toEqual(before);
  });
});
