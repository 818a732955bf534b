import fc from "fast-check";
import { expect, test } from "vitest";
import { TimingEngine } from "../../src/sta/engine.js";
import { dice, FEATURES, inputsOf, library, randomCase } from "../support/circuits.js";
import { exampleBytes } from "../support/examples.js";
import { createTimer, InputError, readDesign, readSdc } from "../support/library.js";

const mac = () => readDesign({ lef: exampleBytes("cells.lef"), def: exampleBytes("mac.def") });
const twinsOf = (cell) => [...library.cells.keys()].filter((other) => pinsOf(other) === pinsOf(cell));
const pinsOf = (cell) =>
  library.cells
    .get(cell)
    .pins.map(({ name }) => name)
    .join();

function randomEdits(random, design, serial) {
  const { pick, below } = random;
  const instance = pick(design.instances.filter(({ cell }) => inputsOf(cell).length > 0));
  const input = `${instance.name}/${pick(inputsOf(instance.cell))}`;
  const net = pick(design.nets).name;
  const placement = design.floorplan && { x: below(80_000), y: below(80_000), orientation: "N", status: "placed" };
  const [buffer, wire] = [`new_buffer${serial}`, `new_wire${serial}`];
  return pick([
    [{ kind: "replace-cell", instance: instance.name, cell: pick(twinsOf(instance.cell)) }],
    [{ kind: "connect", pin: input, net }],
    [{ kind: "connect", pin: input, net }],
    [{ kind: "disconnect", pin: input }],
    [{ kind: "remove-instance", instance: instance.name }],
    [{ kind: "move", instance: instance.name, placement }],
    [
      { kind: "add-instance", instance: buffer, cell: pick(twinsOf("BUF_X1")), placement },
      { kind: "add-net", net: wire },
      { kind: "connect", pin: `${buffer}/A`, net },
      { kind: "connect", pin: `${buffer}/Y`, net: wire },
      { kind: "connect", pin: input, net: wire },
    ],
  ]);
}

/** Ties between paths may fall either way, so only the figures are compared. */
function state(timer) {
  const { endpoints, violations, tns, wns, hold, wires } = timer.summary({ paths: 0 });
  const pins = timer
    .design()
    .instances.slice(-60)
    .flatMap(({ name, cell }) => library.cells.get(cell).pins.map((pin) => timer.pin(`${name}/${pin.name}`)));
  return { endpoints, violations, tns, wns, hold, wires, pins };
}

async function checkEdits(design, options, seed, steps) {
  const random = dice(seed);
  const timer = await createTimer(design, options);
  const history = [];
  const snapshot = () => ({ design: timer.design(), state: state(timer) });
  let now = snapshot();
  for (let step = 0; step < steps; step++) {
    const before = now;
    if (history.length > 0 && random.chance(0.3)) {
      timer.undo();
      now = snapshot();
      expect(now).toEqual(history.pop());
      continue;
    }
    try {
      timer.edit(...randomEdits(random, before.design, step));
      history.push(before);
    } catch (error) {
      expect(error.message).toMatch(/combinational loop/);
      expect(timer.design()).toEqual(before.design);
    }
    now = snapshot();
    expect(now.state, `step ${step}`).toEqual(state(await createTimer(timer.design(), options)));
  }
}

test("after random edits and undos, timing equals timing from scratch", async () => {
  const features = fc.subarray(Object.keys(FEATURES));
  await fc.assert(
    fc.asyncProperty(fc.nat(10_000), features, async (seed, chosen) => {
      const { design, options } = randomCase(seed, chosen);
      await checkEdits(design, options, seed, 12);
    }),
    { numRuns: Number(process.env.TEST_RUNS ?? 40), endOnFailure: true },
  );
});

test("so it does on a layout, whose wires follow the edits", async () => {
  const layout = mac();
  await checkEdits(layout, { library, constraints: readSdc(exampleBytes("mac.sdc"), layout, library) }, 1, 30);
});

test("a step with a bad edit changes nothing, and the caller's design is never touched", async () => {
  const { design, options } = randomCase(1, []);
  const original = structuredClone(design);
  const timer = await createTimer(design, options);
  const before = state(timer);
  const good = { kind: "replace-cell", instance: "ca", cell: "BUF_X1" };
  const refusals = [
    [{ kind: "connect", pin: "ca/Z", net: "clka" }, /BUF_X1 has no pin Z/],
    [{ kind: "connect", pin: "ca/A", net: "nowhere" }, /no net nowhere/],
    [{ kind: "replace-cell", instance: "div", cell: "INV_X1" }, /INV_X1 has no pin/],
    [{ kind: "replace-cell", instance: "ca", cell: "BUF_X99" }, /no Liberty file has the cell BUF_X99/],
    [{ kind: "add-net", net: "clka" }, /already has the net clka/],
    [{ kind: "connect", pin: "ca/A", net: "ca_y" }, /loop runs through ca\/Y/],
    [{ kind: "polish" }, /no edit of the kind "polish"/],
  ];
  for (const [edit, message] of refusals) expect(() => timer.edit(good, edit)).toThrow(message);
  expect(state(timer)).toEqual(before);
  expect(() => timer.undo()).toThrow(InputError);
  timer.edit(good);
  expect(state(timer)).not.toEqual(before);
  expect(design).toEqual(original);
});

test("special nets follow when an instance goes, and undo gives back the same objects", async () => {
  const layout = mac();
  const last = layout.instances.length - 1;
  layout.floorplan.specialNets[0].terminals = [0, last].map((instance) => ({ instance, pin: "VDD" }));
  const timer = await createTimer(layout, { library });
  timer.edit({ kind: "remove-instance", instance: layout.instances[0].name });
  expect(timer.design().instances[0]).toBe(layout.instances[last]);
  expect(timer.design().floorplan.specialNets[0].terminals).toEqual([{ instance: 0, pin: "VDD" }]);
  timer.undo();
  const objectsOf = ({ floorplan, instances, nets }) => [floorplan, ...instances, ...nets];
  const original = objectsOf(layout);
  expect(objectsOf(timer.design()).map((object, i) => object === original[i])).toEqual(original.map(() => true));
});

test("trials that are undone take no more of the database's memory", async () => {
  const layout = mac();
  const engine = await TimingEngine.load(layout, { library });
  const cell = twinsOf("BUF_X1").find((name) => layout.instances.every((instance) => instance.cell !== name));
  const bytesAfter = (trials) => {
    for (let trial = 0; trial < trials; trial++) {
      engine.edit([
        { kind: "add-instance", instance: "trial", cell },
        { kind: "add-net", net: "trial_y" },
        { kind: "connect", pin: "trial/Y", net: "trial_y" },
      ]);
      engine.undo();
    }
    return engine.db.store.kernel.usedBytes;
  };
  expect(bytesAfter(1)).toBe(bytesAfter(5000));
});

test("the least slack at any pin is the worst endpoint's, and holds all along its path", async () => {
  for (let seed = 0; seed < 10; seed++) {
    const { design, options } = randomCase(seed, ["propagated", "derates", "multicycle", "false"]);
    const timer = await createTimer(design, options);
    for (const path of timer.summary({ paths: 1 }).paths) {
      expect(path.slack).toBe(timer.slacks(path.side).worstSlack);
      expect(path.stages.at(-1).time).toBe(path.arrival);
      for (const { pin } of path.stages.slice(1)) expect(timer.pin(pin)[path.side]).toBe(path.slack);
    }
  }
});
