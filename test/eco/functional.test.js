import { expect, test } from "vitest";
import { applyTarget } from "../../src/eco/functional/index.js";
import { openProblem } from "../../src/eco/functional/problem.js";
import { searchPatches } from "../../src/eco/functional/search.js";
import { EcoState } from "../../src/eco/state.js";
import { example } from "../support/examples.js";
import {
  eco,
  findTiles,
  readDesign,
  readGateArray,
  readLiberty,
  readSdc,
  spares,
  writeDef,
  writeVerilog,
} from "../support/library.js";
import { isEquivalent } from "../support/netlist-tools.js";
import { requireProgram } from "../support/programs.js";
import { anonymous, resynthesise, revise } from "../support/revisions.js";

const [lib, verilog, lef] = [example("cells.lib"), example("mac.v"), [example("cells.lef"), example("gate-array.lef")]];
const library = readLiberty([lib, example("gate-array.lib")]);
const gateArray = readGateArray(example("gate-array.json"));
const plain = readDesign({ lef, def: example("mac.def"), library });
const stocked = async (options) => (await spares(plain, { library, ...options })).design;
const standard = await stocked({ rate: 0.08 });

const optionsFor = (layout, more) => ({
  library,
  constraints: readSdc(example("mac.sdc"), layout, library),
  repair: [],
  ...more,
});
const patched = (layout, target, more) => eco(layout, optionsFor(layout, { target, ...more }));
const edited = (...pairs) => {
  for (const [old] of pairs) expect(verilog).toContain(old);
  return readDesign({ verilog: pairs.reduce((text, pair) => text.replace(...pair), verilog), library });
};
const silicon = ({ instances }) => instances.map(({ cell, placement }) => [cell, placement]);

async function expectPatch(context, target, mostSpares, more) {
  const result = await patched(standard, target, more);
  expect(result.changes.map(({ kind }) => kind)).toEqual(["patch"]);
  expect(
    result.changes[0].used.filter(
      (name) => !/tie/i.test(result.design.instances.find((each) => each.name === name).cell),
    ).length,
  ).toBeLessThanOrEqual(mostSpares);
  const reread = readDesign({ lef, def: writeDef(result.design), library });
  expect(silicon(reread)).toEqual(silicon(standard));
  expect(isEquivalent(context, lib, writeVerilog(reread), writeVerilog(target))).toBe(true);
  return result;
}

test.for([
  ["gate", 2, 2],
  ["invert", 1, 1],
  ["rewire", 1, 0],
  ["logic", 2, 4],
  ["rewire rewire rewire gate gate gate", 7, 6],
])("a planted change of %s takes few spares, whatever the names", async ([changes, seed, mostSpares], context) => {
  await expectPatch(context, anonymous(revise(plain, library, seed, ...changes.split(" "))), mostSpares);
});

test.for([
  ["rewire", 1, 0],
  ["logic", 2, 4],
])("so does one of %s in a target that has been synthesised afresh", async ([change, seed, mostSpares], context) => {
  requireProgram(context, "yosys");
  const fresh = resynthesise(lib, writeVerilog(revise(plain, library, seed, change)));
  await expectPatch(context, readDesign({ verilog: fresh, library }), mostSpares);
});

test("ports may swap their signals, or be tied", async (context) => {
  const swapped = edited(
    [".Y(sum[8])", ".Y(sum[9] )"],
    [".Y(sum[9])", ".Y(sum[8])"],
    [".A(total10), .Y(sum[10])", ".A(1'b1), .Y(sum[10])"],
  );
  await expectPatch(context, swapped, 0);
});

test("a new register takes a spare flip-flop, but only if the clock net may change", async (context) => {
  const target = revise(plain, library, 1, "register");
  const reason = expect.stringMatching(/needs a spare flip-flop .*--touch-clocks/);
  expect(await patched(standard, target)).toMatchObject({ changes: [], obstacles: [{ check: "function", reason }] });
  await expectPatch(context, target, 3, { touchClocks: true });
});

test("spares of one kind do, with their inputs tied, and the result can be patched again", async (context) => {
  const first = revise(plain, library, 2, "logic");
  const { design } = await patched(await stocked({ rate: 0.05, mix: { NAND3_X1: 1 } }), first);
  const second = revise(first, library, 3, "invert");
  const result = await patched(readDesign({ lef, def: writeDef(design), library }), second);
  expect(isEquivalent(context, lib, writeVerilog(result.design), writeVerilog(second))).toBe(true);
});

test("a gate array takes a patch and a register, and its free tiles stay side by side", async (context) => {
  const layout = await stocked({ rate: 0.1, gateArray });
  const target = revise(plain, library, 2, "logic", "gate", "register");
  const { design, tilesUsed } = await patched(layout, target, { gateArray, touchClocks: true });
  const [before, after] = [layout, design].map((each) => findTiles(each, gateArray).map(({ tiles }) => tiles));
  expect(tilesUsed).toBeGreaterThan(0);
  expect(after.flat()).toHaveLength(before.flat().length - tilesUsed);
  for (const run of before) expect(after.filter((rest) => run.includes(rest[0])).length).toBeLessThanOrEqual(1);
  const cells = lib.replace(/\}\s*$/, "") + example("gate-array.lib").replace(/^[\s\S]*?(?=^\s*cell ?\()/m, "");
  expect(isEquivalent(context, cells, writeVerilog(design), writeVerilog(target))).toBe(true);
});

test("without the spares for all of a patch, nothing changes, and the missing kind is named with its place", async () => {
  const layout = await stocked({ mix: { BUF_X1: 1 } });
  const state = await EcoState.open(layout, optionsFor(layout));
  const outcome = await applyTarget(state, revise(plain, library, 2, "rewire", "logic"));
  expect(outcome).toMatchObject({ status: "failed", at: { x: expect.any(Number), y: expect.any(Number) } });
  expect(outcome.reason).toMatch(/new logic at \S+: it lacks \d like \w+_X1.*, near \(/);
  expect(state.changes).toEqual([]);
});

test("a search that runs out of work gives up, and says where", async () => {
  const freedom = { mayRead: () => true, mayMove: () => true };
  const start = await openProblem(plain, revise(plain, library, 2, "logic"), library, freedom, 1);
  const { sweeper } = start.problem;
  sweeper.mostWork = sweeper.work;
  expect(() => searchPatches(start)).toThrow(/limit of work with no patch for \S+.*fewer changes/);
  expect(sweeper.work).toBe(sweeper.mostWork);
});

test("a target with the same function changes nothing, and one with other ports is refused", async () => {
  expect((await patched(standard, anonymous(plain))).changes).toEqual([]);
  const target = { ...plain, ports: [...plain.ports, { name: "mode", direction: "input", use: "signal", shapes: [] }] };
  await expect(patched(standard, target)).rejects.toThrow(/adds input mode/);
});
