import fc from "fast-check";
import { expect, test } from "vitest";
import { guideFaults, overlaps, trackCounts } from "../../../support/guide-judge.js";
import { openRerouter, route, writeGuides } from "../../../support/library.js";
import { designOf, gatesAt, placedDesigns } from "../../../support/routable.js";

const textOf = ({ guides }) => new TextDecoder().decode(writeGuides(guides));
const POINTS = [
  [700, 8000],
  [16_000, 8000],
];

function moved(design, index, x, y) {
  const instance = design.instances[index];
  return {
    ...design,
    instances: design.instances.with(index, { ...instance, placement: { ...instance.placement, x, y } }),
  };
}

/** Each edits the description and, sharing all else, the design. It returns them with the nets that it may disturb. */
const EDITS = {
  move(description, design, pick, other) {
    const index = pick % description.cells.length;
    const { x, y } = description.cells[other % description.cells.length];
    const cells = description.cells.with(index, { ...description.cells[index], x, y });
    const touched = design.nets.filter(({ terminals }) => terminals.some(({ instance }) => instance === index));
    return [{ ...description, cells }, moved(design, index, x, y), touched];
  },
  remove(description, design, pick) {
    const index = pick % (design.nets.length || 1);
    return [
      { ...description, nets: description.nets.toSpliced(index, 1) },
      { ...design, nets: design.nets.toSpliced(index, 1) },
      [],
    ];
  },
  add(description, design, pick, other) {
    const index = description.cells.length;
    const name = `new${index}`;
    const ends = [index, other % index];
    const net = { name, use: "signal", terminals: ends.map((instance) => ({ instance, pin: "A" })), paths: [] };
    const at = pick % (design.nets.length + 1);
    const nets = description.nets.toSpliced(at, 0, { name, pins: ends.map((cell) => [cell, "A"]) });
    const instances = [...design.instances, { ...design.instances[pick % index], name: `c${index}` }];
    return [
      { ...description, cells: [...description.cells, description.cells[pick % index]], nets },
      { ...design, instances, nets: design.nets.toSpliced(at, 0, net) },
      [net],
    ];
  },
  cut(description, design, pick) {
    const index = pick % design.nets.length;
    if (!design.nets[index]) return [description, design, []];
    const net = { ...design.nets[index], terminals: design.nets[index].terminals.slice(1) };
    const nets = description.nets.with(index, {
      ...description.nets[index],
      pins: description.nets[index].pins.slice(1),
    });
    return [{ ...description, nets }, { ...design, nets: design.nets.with(index, net) }, [net]];
  },
  reverse: (description, design) => [
    { ...description, nets: description.nets.toReversed() },
    { ...design, nets: design.nets.toReversed() },
    [],
  ],
};
const edits = fc.array(fc.tuple(fc.constantFrom(...Object.keys(EDITS)), fc.nat(999), fc.nat(999)), {
  minLength: 1,
  maxLength: 6,
});

test("after any edits the guides are sound, the counts are right, and other nets keep their routes", () =>
  fc.assert(
    fc.asyncProperty(placedDesigns, edits, async (first, steps) => {
      fc.pre(!first.blockages.some(([, box]) => first.ports.some((port) => overlaps(port.box, box))));
      let [description, design] = [first, designOf(first)];
      const rerouter = await openRerouter(design, { derate: 0.8, effort: "fast" });
      for (const [kind, pick, other] of steps) {
        const before = new Map(design.nets.map(({ name }) => [name, rerouter.guideOf(name)]));
        let touched;
        [description, design, touched] = EDITS[kind](description, design, pick, other);
        const { rerouted, removed, totalOverflow } = rerouter.reroute(design);
        expect(touched.map(({ name }) => name)).toEqual(expect.arrayContaining(rerouted));
        expect(removed).toEqual([...before.keys()].filter((name) => before.get(name) && !rerouter.guideOf(name)));
        for (const net of design.nets)
          if (!touched.includes(net)) expect(rerouter.guideOf(net.name)).toEqual(before.get(net.name));
        expect(totalOverflow).toBe(rerouter.result().totalOverflow);
      }
      const text = textOf(rerouter.result());
      expect(guideFaults(description, text)).toEqual([]);
      const counts = trackCounts(description, text, Array(6).fill(0.8)).slice(1);
      expect(rerouter.congestionIn(design.floorplan.die)).toMatchObject(counts.map(({ wire, ...tracks }) => tracks));
    }),
    { numRuns: 50 },
  ));

test("it starts from the routing that `route` gives, and a design that is read again changes nothing", async () => {
  const [description] = fc.sample(placedDesigns, { seed: 3, numRuns: 1 });
  const { times, ...expected } = await route(designOf(description));
  const rerouter = await openRerouter(designOf(description));
  expect(rerouter.reroute(designOf(description))).toMatchObject({ rerouted: [], removed: [] });
  expect(rerouter.result()).toMatchObject(expected);
});

test("a macro that moves onto a net overflows it, until that net is rerouted", async () => {
  const description = gatesAt(POINTS);
  description.cells.push({ master: "RAM", x: 6000, y: 0 });
  const design = designOf(description);
  const rerouter = await openRerouter(design);
  const edited = moved(design, 2, 6000, 6000);
  const middle = { xlo: 8000, ylo: 8000, xhi: 8100, yhi: 8100 };
  expect(rerouter.reroute(edited)).toEqual({ rerouted: [], removed: [], totalOverflow: 5 });
  expect(rerouter.congestionIn(middle)[1]).toEqual({ layer: "m3", capacity: 0, demand: 1, overflow: 1 });
  expect(rerouter.reroute(edited, { nets: ["n"] })).toEqual({ rerouted: ["n"], removed: [], totalOverflow: 0 });
  expect(rerouter.congestionIn({ ...middle, ylo: 2000, yhi: 2100 })[1].capacity).toBe(15);
});

test("told where the edits are, it gives what it would have found by itself", async () => {
  const design = designOf(gatesAt([...POINTS, [9000, 100]]));
  const [net] = design.nets;
  const nets = [
    { ...net, terminals: net.terminals.slice(1) },
    { ...net, name: "twin" },
  ];
  const [told, untold] = [await openRerouter(design), await openRerouter(design)];
  for (const [edit, edited] of [
    [moved(design, 2, 3000, 15_000), { instances: [2] }],
    [
      { ...design, nets },
      { instances: [2, 2], nets: [0, 1] },
    ],
    [design, { nets: [0, 1] }],
  ]) {
    expect(told.reroute(edit, { edited })).toEqual({
      ...untold.reroute(edit),
      rerouted: expect.arrayContaining(["n"]),
    });
    expect(told.result().guides).toEqual(untold.result().guides);
  }
});

test("a new net goes round edges that are full", async () => {
  const design = designOf(gatesAt(POINTS));
  const rerouter = await openRerouter(design, { layers: "m2-m3", derate: 0.99 });
  const twin = { ...design.nets[0], name: "twin" };
  expect(rerouter.reroute({ ...design, nets: [...design.nets, twin] })).toMatchObject({ totalOverflow: 0 });
  expect(rerouter.result().wire).toBe(2 * 15 + 2 * 1.5);
});

test.for([
  ["buries a pin", (design) => moved(design, 2, 0, 6000), "pin c0/Y of net n cannot escape"],
  [
    "unplaces a cell",
    (design) => ({ ...design, instances: design.instances.with(2, { name: "c2", cell: "RAM" }) }),
    "c2 is not placed",
  ],
  ["drops a cell in use", (design) => ({ ...design, instances: design.instances.slice(0, 1) }), "does not exist"],
  [
    "repeats a name",
    (design) => ({ ...design, nets: [...design.nets, { ...design.nets[0] }] }),
    "two nets are named n",
  ],
  ["changes the die", () => designOf(gatesAt(POINTS, { die: [0, 0, 30_000, 18_000] })), "must be routed anew"],
])("an edit that %s is refused, and changes nothing", async ([, edit, message]) => {
  const description = gatesAt(POINTS);
  description.cells.push({ master: "RAM", x: 6000, y: 0 });
  const design = designOf(description);
  const rerouter = await openRerouter(design);
  const before = rerouter.result();
  expect(() => rerouter.reroute(moved(edit(design), 0, 700, 8000))).toThrow(message);
  expect(() => rerouter.reroute(design, { nets: ["absent"] })).toThrow("there is no net absent");
  expect(rerouter.reroute(design, { nets: ["n"] }).totalOverflow).toBe(0);
  expect(rerouter.result()).toEqual(before);
});
