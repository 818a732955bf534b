import { expect, test } from "vitest";
import { EcoState } from "../../src/eco/state.js";
import { slackSummary } from "../../src/sta/summary.js";
import { exampleBytes } from "../support/examples.js";
import { readDesign, readLiberty, readSdc, writeDef } from "../support/library.js";

const LABEL = { kind: "patch", description: "" };

async function open(sdc = "") {
  const library = readLiberty(exampleBytes("cells.lib"));
  const design = readDesign({ lef: exampleBytes("cells.lef"), def: exampleBytes("mac.def"), library });
  const constraints = readSdc([exampleBytes("mac.sdc"), new TextEncoder().encode(`${sdc}\n`)], design, library);
  return EcoState.open(design, { library, constraints });
}

/** A draft that moves the loads of the first data buffer to its input. */
function bypass(state) {
  const { netlist, guard, original } = state;
  const hasPort = (net) => netlist.terminalsOf(net).some(({ instance }) => instance < 0);
  const buffer = original.instances.findIndex(
    (_, i) =>
      netlist.functionOf(i)?.role === "buffer" &&
      guard.mayReplace(i) &&
      !state.pool.idle.has(i) &&
      !netlist.netsOn(netlist.outputsOf(i)).some(hasPort),
  );
  const [from, to] = [netlist.outputsOf(buffer), netlist.inputsOf(buffer)].flatMap((pins) => netlist.netsOn(pins));
  const draft = state.draft();
  for (const load of netlist.loadsOf(from)) draft.connect(load, to);
  return { draft, buffer, from, to };
}

test("a gate that loses its loads is tied off and joins the pool, and undoing restores everything", async () => {
  const state = await open();
  const [def, slacks] = [writeDef(state.layout()), slackSummary(state.engine, 1)];
  const { draft, buffer, from, to } = bypass(state);
  state.apply(draft, LABEL);
  const { netlist, pool, rails } = state;
  expect(pool.cells().map(({ instance }) => instance)).toContain(buffer);
  expect(netlist.netsOn([...netlist.inputsOf(buffer), ...netlist.outputsOf(buffer)])).toEqual([rails[0]]);
  expect(state.changedNets()).toEqual([from, to, rails[0]].sort((a, b) => a - b));
  state.undo();
  expect(pool.idle.has(buffer)).toBe(false);
  expect(state.changedNets()).toEqual([]);
  expect(slackSummary(state.engine, 1)).toEqual(slacks);
  expect(Buffer.compare(writeDef(state.layout()), def)).toBe(0);
});

test("clock nets and dont-touch cells refuse a change", async () => {
  const plain = await open();
  const { name } = plain.original.instances[bypass(plain).buffer];
  const state = await open(`set_dont_touch [get_cells ${name}]`);
  const draft = state.draft();
  draft.release(bypass(plain).buffer);
  expect(() => state.apply(draft, LABEL)).toThrow(`${name} is dont-touch`);
  const clocked = state.draft();
  clocked.tie(state.netlist.loadsOf(state.engine.db.nets.find("clk"))[0], 0);
  expect(() => state.apply(clocked, LABEL)).toThrow("clk is a clock net");
  expect(state.changes).toEqual([]);
});
