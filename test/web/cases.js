// A job for each command's library function. This file runs in Node and in browsers, which must give the same bytes.
import { LEF, syntheticDef } from "../../bench/synthetic-layout.js";
import { Random } from "../../dist/base/random.js";
import { TREE_METHOD_NAMES } from "../../dist/steiner/methods.js";
import { VARIANTS } from "../support/maze-variants.js";
import { digest } from "./digest.js";

/** Keeps a case from passing because nothing happened. */
function ensure(condition, what) {
  if (!condition) throw new Error(`expected ${what}`);
}

/** A routing without what the clock decides. */
function untimed({ times, ...routing }) {
  return routing;
}

async function forEach(names, run) {
  const results = {};
  for (const name of names) results[name] = await run(name);
  return results;
}

async function exampleChip({ readDesign, readLiberty }, example) {
  const library = readLiberty(await example("cells.lib"));
  const design = readDesign({ lef: await example("cells.lef"), def: await example("mac.def") });
  return { design, library };
}

/** Each returns its results by name. */
const CASES = {
  async "route and check"({ check, readProblem, route, writeRoutes }, { example, threads }) {
    const problem = readProblem(await example("chip.gr.gz"));
    const { routes, ...summary } = untimed(await route(problem, { threads }));
    return { summary, routes: writeRoutes(problem, routes), check: await check(problem, routes) };
  },

  "route by the published methods"({ generate, route }, { threads }) {
    const problem = generate({ nets: 150 });
    const methods = ["rrr", "fastroute", "nthu", "nctu", "grace", "ilp"];
    return forEach(methods, async (method) => untimed(await route(problem, { method, effort: "fast", threads })));
  },

  "route and check in the X architecture"({ check, generate, route }, { threads }) {
    const problem = generate({ nets: 300, macros: 0 });
    return forEach(["default", "drax", "xgrouter"], async (method) => {
      const routing = await route(problem, { architecture: "x", method, effort: "fast", threads });
      return [untimed(routing), await check(problem, routing.routes, { architecture: "x" })];
    });
  },

  "route and check among power domains"({ check, generate, route }, { threads }) {
    const problem = generate({ nets: 200 });
    const domains = [
      { name: "top", voltage: 1, drivingLength: 3 },
      { name: "cpu", voltage: 1.2, drivingLength: 3, rectangles: [[3, 3, 7, 7]] },
    ];
    const power = { domains, modes: [{ name: "run" }, { name: "sleep", off: ["cpu"] }] };
    return forEach(["default", "mdsv"], async (method) => {
      const routing = await route(problem, { power, method, threads });
      return [untimed(routing), await check(problem, routing.routes, { power })];
    });
  },

  async "route a floorplan"({ readFloorplan, route }, { example }) {
    const floorplan = readFloorplan(await example("floorplan.json"));
    const methods = ["default", "connectivity", "channel-intersection"];
    return forEach(methods, (method) => route(floorplan, { method }));
  },

  async generate({ generate, writeProblem }) {
    return { problem: writeProblem(generate({ nets: 500, seed: 7 })) };
  },

  async "route and check a layout"(gridloom, { example, threads }) {
    const { check, route, writeDef, writeGuides } = gridloom;
    const { design: whole } = await exampleChip(gridloom, example);
    const placed = { ...whole, nets: whole.nets.slice(0, 60) };
    const { guides } = await route(placed, { threads });
    const { design } = await route(placed, { detailed: true, threads });
    ensure(
      design.nets.some(({ paths }) => paths.length > 0),
      "wires",
    );
    return { guides: writeGuides(guides), def: writeDef(design), check: await check(design, { before: placed }) };
  },

  tree({ tree }, { threads }) {
    const nets = [8, 14].map((size) => {
      const random = new Random(1);
      return { pins: Array.from({ length: size }, () => [random.below(10_000), random.below(10_000)]) };
    });
    return forEach(TREE_METHOD_NAMES, (method) => tree(nets, { method, effort: "fast", maxStretch: 1.1, threads }));
  },

  async maze({ maze }, { example }) {
    const map = await example("maze.txt");
    return forEach(Object.keys(VARIANTS), (name) => maze(map, { ...VARIANTS[name], trace: true }));
  },

  async place({ place, readDesign, writeDef }, { threads }) {
    const unplaced = readDesign({ lef: LEF, def: syntheticDef({ cells: 1200 }) });
    const { design, history } = await place(unplaced, { spareRate: 0.03, effort: "fast", threads });
    return { history, def: writeDef(design) };
  },

  async "spares, eco and sta"(gridloom, { example }) {
    const { eco, readSdc, spares, sta, writeDef } = gridloom;
    const { design: plain, library } = await exampleChip(gridloom, example);
    const { design: stocked } = await spares(plain, { library, rate: 0.05 });
    const options = { library, constraints: readSdc(await example("mac.sdc"), stocked, library) };
    const { design, changes } = await eco(stocked, { ...options, effort: "fast" });
    ensure(changes.length > 0, "an ECO with changes");
    return { spares: writeDef(stocked), changes, def: writeDef(design), timing: await sta(design, options) };
  },

  async proveEquivalent({ proveEquivalent, readDesign, readLiberty }, { example }) {
    const library = readLiberty(await example("cells.lib"));
    const netlist = (body) =>
      readDesign({ verilog: `module top(a, b, c, y); input a, b, c; output y; ${body} endmodule`, library });
    // No two gates are shared with the factored form, so it takes SAT.
    const expanded = netlist(
      "NAND2_X1 g(.A(a), .B(b), .Y(m)); NAND2_X1 h(.A(a), .B(c), .Y(n)); NAND2_X1 i(.A(m), .B(n), .Y(y));",
    );
    const gates = { proved: "OR2_X1", different: "XOR2_X1" };
    return forEach(Object.keys(gates), async (status) => {
      const factored = netlist(`${gates[status]} g(.A(b), .B(c), .Y(n)); AND2_X1 h(.A(a), .B(n), .Y(y));`);
      const proof = await proveEquivalent(expanded, factored, library);
      ensure(proof.status === status, `the status ${status}`);
      return proof;
    });
  },

  async resynth(gridloom, { example, threads }) {
    const { readSdc, resynth, sta, writeDef } = gridloom;
    const { design: slow, library } = await exampleChip(gridloom, example);
    const options = { library, constraints: readSdc(await example("mac.sdc"), slow, library) };
    const { endpoints } = await sta(slow, options);
    // A small gain, so that it stops early.
    const slack = Math.min(...endpoints.map(({ setup }) => setup ?? Infinity)) + 0.02;
    const { design, changes, after } = await resynth(slow, { ...options, slack, effort: "fast", threads });
    ensure(Object.keys(changes).length > 0, "rewritten gates");
    return { changes, after, def: writeDef(design) };
  },

  async vdd({ readCircuit, vdd, writeSupplyAssignment }, { example, threads }) {
    const options = { supplies: 3, shifterPower: 0.5, shifterDelay: 1, effort: "fast", threads };
    return { assignment: writeSupplyAssignment(await vdd(readCircuit(await example("alu.bench")), options)) };
  },

  async fpga({ fpga, writeBlif }, { example }) {
    const framer = await example("framer.blif");
    return forEach(["mux", "lut"], async (target) => writeBlif((await fpga(framer, { target })).circuit));
  },
};

export const CASE_NAMES = Object.keys(CASES);

/** The digest of each of a case's results. `read` gives the bytes at a URL. */
export async function runCase(name, gridloom, { read, threads }) {
  const examples = new URL("../../examples/", import.meta.url);
  const results = await CASES[name](gridloom, { example: (file) => read(new URL(file, examples)), threads });
  return forEach(Object.keys(results), (part) => digest(results[part]));
}

/** On three threads, if the page may have them. */
export async function runInPage(name) {
  const read = async (url) => new Uint8Array(await (await fetch(url)).arrayBuffer());
  return runCase(name, await import("gridloom"), { read, threads: 3 });
}
