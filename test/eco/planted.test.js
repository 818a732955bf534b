import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { KINDS } from "../../bench/planted.js";
import { faultsOf, gateArray, healthyExample, judge, library, plant, repair, silicon } from "../support/eco-cases.js";
import { example } from "../support/examples.js";
import { findSpares, findTiles, readDesign, writeDef } from "../support/library.js";

test.for(KINDS)("a planted %s case is fixed, by OpenSTA and Yosys", async (kind, context) => {
  const planted = await plant(kind, 1);
  const result = await repair(planted);
  const { before, after } = judge(context, planted, result);
  expect(faultsOf(before) > 0).toBe(kind !== "function");
  expect([faultsOf(after), after.complaints, result.obstacles]).toEqual([0, [], []]);
  expect(Math.min(...after.setup.values())).toBeCloseTo(result.after.worstSlack, 2);
  expect(silicon(result.design)).toEqual(silicon(planted.design));
  expect(findSpares(result.design, { library }).map(({ name }) => name)).toEqual(result.idle);
});

test.for([
  ["flow-ilp", "setup", { kinds: ["size", "buffer"] }],
  ["iterative-milp", "setup", { kinds: ["size", "buffer", "bypass"] }],
  ["assignment", "setup", { kinds: ["buffer"], distance: "hpwl" }],
  ["greedy", "setup", { kinds: ["size", "buffer"] }],
  ["moess", "slew", { kinds: ["buffer"] }],
])(
  "%s helps a %s case with its own kinds of change, and harms nothing",
  async ([method, kind, { kinds, distance }], context) => {
    const planted = await plant(kind, 1);
    const result = await repair(planted, { method, distance, repair: [kind === "slew" ? "limits" : kind] });
    const { before, after } = judge(context, planted, result);
    expect(kinds).toEqual(expect.arrayContaining(result.changes.map((change) => change.kind)));
    if (kind === "slew") expect(after.slewViolations).toBeLessThan(before.slewViolations / 2);
    else expect(after.tns).toBeGreaterThan(before.tns / 2);
    expect(before.failing).toEqual(expect.arrayContaining(after.failing));
  },
);

test("hold is repaired with delay, at no cost to setup", async (context) => {
  const { design, parasitics, sdc } = await plant("function", 1);
  const {
    before: { hold },
  } = await repair({ design, parasitics, sdc });
  const planted = {
    design,
    parasitics,
    sdc: `${sdc}set_clock_uncertainty -hold ${hold.worstSlack + 0.025} [all_clocks]\n`,
  };
  const { before, after } = judge(context, planted, await repair(planted));
  expect(before.failing[0]).toMatch(/^hold /);
  expect(faultsOf(after)).toBe(0);
});

test.for([
  ["setup", "default"],
  ["setup", "iterative-milp"],
  ["function", "default"],
])(
  "a gate array alone fixes %s by the %s method, and its free tiles stay together",
  async ([kind, method], context) => {
    const planted = await plant(kind, 1, { tiles: true });
    const others = findSpares(planted.design, { library }).filter(({ role }) => role !== "tie");
    planted.sdc += `set_dont_touch [get_cells {${others.map(({ name }) => name).join(" ")}}]\n`;
    const result = await repair(planted, { gateArray, method });
    planted.sdc = planted.sdc.replace(/^set_dont_touch.*$/m, "");
    expect(faultsOf(judge(context, planted, result).after)).toBe(0);
    const [runs, left] = [planted.design, result.design].map((design) => findTiles(design, gateArray));
    expect(result.tilesUsed).toBeGreaterThan(0);
    expect(left.flatMap(({ tiles }) => tiles).length).toBe(
      runs.flatMap(({ tiles }) => tiles).length - result.tilesUsed,
    );
    for (const { tiles } of runs) expect(left.filter((run) => tiles.includes(run.tiles[0])).length).toBeLessThan(2);
  },
);

test("changes.tcl turns the old netlist into the new one, whatever the names", async (context) => {
  const def = example("mac.def")
    .replace(/\bg(\d+)\b/g, 'u$1/[exit]$x{"')
    .replace(/\bn(\d+)\b/g, "w$1/$y;}[exit]");
  const planted = await plant("slew", 1, { def, tiles: true });
  const result = await repair(planted, { gateArray, method: "greedy" });
  const { space, time, after } = judge(context, planted, result);
  expect(readFileSync(space.path("changes.tcl"), "utf8")).toContain("exit");
  const dump = (file) => `write_verilog -sort ${file}`;
  const edited = time("eco", result.design, {
    verilog: "design.v",
    script: "source changes.tcl",
    after: dump("edited.v"),
  });
  time("eco", result.design, { after: dump("direct.v") });
  const instances = (file) => readFileSync(space.path(file), "utf8").split(/;\n/).sort();
  expect(edited.complaints).toEqual([]);
  expect(instances("edited.v")).toEqual(instances("direct.v"));
  for (const [name, slack] of after.setup) expect(edited.setup.get(name)).toBeCloseTo(slack, 4);
});

test("what cannot be fixed is explained, and clocks and dont-touch nets are left alone", async () => {
  const planted = await plant("setup", 1);
  const { changedNets } = await repair(planted);
  const fenced = { ...planted, sdc: `${planted.sdc}set_dont_touch [get_nets *]\n` };
  const stuck = await repair(fenced);
  expect(stuck.changes).toEqual([]);
  expect(stuck.obstacles[0]).toMatchObject({ check: "setup", reason: expect.stringContaining("dont-touch net") });
  expect((await repair(fenced, { ignoreDontTouch: true })).changedNets).toEqual(changedNets);

  const crowded = { ...(await healthyExample()), sdc: `${planted.sdc}set_max_fanout 0.5 [get_ports clk]\n` };
  expect((await repair(crowded)).obstacles[0]).toMatchObject({
    check: "fanout",
    reason: expect.stringContaining("clock net"),
  });
});

test("the same input gives the same bytes", async () => {
  const planted = await plant("load", 1);
  const [first, second] = [await repair(planted), await repair(planted, { threads: 1 })];
  expect(Buffer.compare(writeDef(first.design), writeDef(second.design))).toBe(0);
});

test("bad input is refused in plain words", async () => {
  const planted = await plant("setup", 1);
  const bare = readDesign({ lef: example("cells.lef"), def: example("mac.def"), library });
  await expect(repair({ design: bare, sdc: planted.sdc })).rejects.toThrow("no spare cells");
  await expect(repair(planted, { method: "magic" })).rejects.toThrow("the method must be one of");
  await expect(repair(planted, { repair: ["area"] })).rejects.toThrow("what to repair must be one of");
  await expect(repair(planted, { margin: -1 })).rejects.toThrow("the margin must be 0 or more");
});

test("an input that comes too early is delayed, however late its port says it is", async (context) => {
  const healthy = await healthyExample();
  const sdc = `${healthy.sdc}set_input_delay -min -0.05 -clock clk [get_ports {a[0]}]\n`;
  const planted = { design: healthy.design, parasitics: { networks: [] }, sdc };
  const result = await repair(planted);
  expect(result.before.hold.failing).toBe(1);
  expect(faultsOf(judge(context, planted, result).after)).toBe(0);
});
