import fc from "fast-check";
import { expect, test } from "vitest";
import { guideFaults, overlaps, parseGuideText, trackCounts } from "../../../support/guide-judge.js";
import { InputError, readDesign, route, writeGuides } from "../../../support/library.js";
import { defOf, designOf, gatesAt, LEF, METALS, placedDesigns } from "../../../support/routable.js";

async function routed(description, options) {
  const routing = await route(designOf(description), options);
  const text = new TextDecoder().decode(writeGuides(routing.guides));
  return { ...routing, text, shapesOf: (net) => parseGuideText(text).get(net) };
}

const ranges = fc.tuple(fc.nat(4), fc.nat(4)).map((ends) => [Math.min(...ends), Math.max(...ends) + 1]);
const spell = ([low, high]) => `m${low + 1}-m${high + 1}`;
const FAR_APART = [
  [700, 8000],
  [16_000, 8000],
];

test("guides join every net, and the figures are those of a count by brute force", () =>
  fc.assert(
    fc.asyncProperty(
      placedDesigns,
      ranges,
      ranges,
      fc.constantFrom(0, 0.5, 0.9),
      async (design, range, clockRange, share) => {
        // A thin blockage may still lie over a port, between it and the layers.
        const sealsPort = design.blockages.some(([, box]) => design.ports.some((port) => overlaps(port.box, box)));
        fc.pre(!sealsPort);
        const options = { layers: spell(range), clockLayers: spell(clockRange), derate: [0.2, `m2-m4=${share}`] };
        const { text, layers, ...summary } = await routed(design, { ...options, effort: "fast" });
        expect(guideFaults(design, text, { range, clockRange })).toEqual([]);
        const counts = trackCounts(design, text, [0.2, share, share, share, 0.2, 0.2]);
        for (const { layer, capacity, demand, overflow, wire } of layers) {
          const expected = counts[METALS.findIndex(({ name }) => name === layer)];
          expect({ capacity, demand, overflow, wire }).toEqual({ ...expected, wire: expect.closeTo(expected.wire) });
        }
        expect(summary.totalOverflow).toBe(counts.reduce((sum, { overflow }) => sum + overflow, 0));
        expect(summary.lowerBound).toBeLessThanOrEqual(summary.wire + 1e-9);
      },
    ),
  ));

test("a net inside one gcell gets a stack up to a layer for each direction", async () => {
  const { text } = await routed(
    gatesAt([
      [1550, 1600],
      [2250, 1600],
    ]),
  );
  expect(text).toBe("n\n(\n1500 1500 3000 3000 m1\n1500 1500 3000 3000 m2\n1500 1500 3000 3000 m3\n)\n");
});

test.for([
  ["is met at its nearer end", 400, 4.5],
  ["is not met on a sliver", -170, 6],
])("a pin that lies in two gcells %s", async ([, x, wire]) => {
  const cells = [
    { master: "FLOP", x: 1500 + x, y: 1600 },
    { master: "GATE", x: 8000, y: 1600 },
  ];
  const pins = [
    [0, "B"],
    [1, "A"],
  ];
  expect(await routed(gatesAt([], { cells, nets: [{ name: "n", pins }] }))).toMatchObject({ wire });
});

test("the DEF's tracks take the place of the LEF's pitch, and set the gcell", async () => {
  const extra = "TRACKS X 100 DO 90 STEP 200 LAYER m2 ;\nTRACKS Y 100 DO 500 STEP 200 LAYER m3 m2 ;";
  const { gcellSize, layers } = await routed(gatesAt(FAR_APART, { extra }));
  expect(gcellSize).toBe(3);
  expect(layers.slice(0, 2).map(({ tracks }) => tracks)).toEqual([90 * 5, 90 * 5]);
  expect((await routed(gatesAt(FAR_APART), { gcell: 4 })).grid).toMatchObject({ size: 4000, columns: 4, rows: 4 });
});

test("wide power wiring takes the tracks that its spacing table asks for", async () => {
  const extra = "SPECIALNETS 1 ;\n- VDD + USE POWER + ROUTED m3 600 ( 0 3000 ) ( 18000 3000 ) ;\nEND SPECIALNETS";
  const def = defOf(gatesAt(FAR_APART, { extra }));
  const table = "SPACINGTABLE PARALLELRUNLENGTH 0 1 WIDTH 0 0.05 0.05 WIDTH 0.5 0.05 0.3 ; END m3";
  const lost = async (lef) => {
    const { tracks, capacity } = (await route(readDesign({ lef, def }))).layers[1];
    return (tracks - capacity) / 11;
  };
  expect([await lost(LEF), await lost(LEF.replace("END m3", table))]).toEqual([8, 12]);
});

test("a wholly derated layer carries nothing, even when the others overflow", async () => {
  const cells = Array.from({ length: 12 }, (_, i) => ({ master: "GATE", x: i % 2 ? 4000 : 100, y: 100 }));
  const nets = cells.slice(6).map((_, i) => ({ name: `n${i}`, pins: [0, 1].map((end) => [2 * i + end, "A"]) }));
  const design = { die: [0, 0, 4700, 1500], cells, nets };
  const { layers, totalOverflow, hotSpots, bottlenecks } = await routed(design, { derate: ["m3=1", "m5=0.99"] });
  expect(layers.map(({ demand }) => demand)).toEqual([0, 0, 0, 12, 0]);
  expect(totalOverflow).toBe(10);
  expect(hotSpots).toMatchObject([{ area: { xlo: 0, ylo: 0, xhi: 4.7, yhi: 1.5 }, layerNames: ["m5"], netCount: 6 }]);
  expect(bottlenecks[0]).toMatchObject({ nets: 6, tracksAvailable: 1 });
});

test.for([
  ["a notch", [7500, 4500], [10_500, 4500]],
  ["a slanted notch", [8990, 4500], [9010, 4500]],
])("routes go round %s in the die", async ([, ...tip]) => {
  const outline = [
    [0, 0],
    [18_000, 0],
    [18_000, 18_000],
    [12_000, 18_000],
    ...tip.reverse(),
    [6000, 18_000],
    [0, 18_000],
  ];
  const design = gatesAt(
    FAR_APART.map(([x]) => [x, 15_000]),
    { outline },
  );
  const { text, shapesOf, totalOverflow } = await routed(design);
  expect([totalOverflow, guideFaults(design, text)]).toEqual([0, []]);
  expect(shapesOf("n").filter(([, box]) => overlaps(box, [8999, 6000, 9001, 18_000]))).toEqual([]);
});

test("no via passes through a layer that is covered", async () => {
  const design = gatesAt(FAR_APART, { blockages: [[2, [0, 4500, 18_000, 12_000]]] });
  const { text, shapesOf, totalOverflow } = await routed(design);
  expect([totalOverflow, guideFaults(design, text)]).toEqual([0, []]);
  expect(shapesOf("n").filter(([level, box]) => level === 2 && overlaps(box, [0, 4500, 18_000, 12_000]))).toEqual([]);
});

test.for([6000, 6400, 7000])("the pins on the sides of a macro at x = %i get out without overflow", async (x) => {
  const design = gatesAt(FAR_APART);
  design.cells.push({ master: "RAM", x, y: 6000 });
  design.nets = [
    {
      name: "a",
      pins: [
        [0, "Y"],
        [2, "A"],
      ],
    },
    {
      name: "b",
      pins: [
        [1, "Y"],
        [2, "B"],
      ],
    },
    {
      name: "y",
      pins: [
        [2, "Y"],
        [0, "A"],
      ],
    },
  ];
  const { text, totalOverflow } = await routed(design);
  expect([totalOverflow, guideFaults(design, text)]).toEqual([0, []]);
  const inside = [x + 1500, 7500, x + 4500, 10_500];
  expect([...parseGuideText(text).values()].flat().filter(([, box]) => overlaps(box, inside))).toEqual([]);
});

const DETOUR = "m1 ( 1200 8050 ) via1 ( * 2050 ) via2 ( 16100 * ) via2 ( * 8150 ) via1";

test("fixed wiring keeps its course, takes tracks, and is joined by the pins that it misses", async () => {
  const design = gatesAt([...FAR_APART, [9000, 100]]);
  design.nets[0].wiring = `+ FIXED ${DETOUR}`;
  const { text, shapesOf, layers } = await routed(design);
  expect(guideFaults(design, text)).toEqual([]);
  expect(shapesOf("n")).toContainEqual([2, [0, 1500, 16_500, 3000]]);
  expect(layers[1].capacity).toBeLessThan(layers[1].tracks);
  expect(layers.reduce((sum, { demand }) => sum + demand, 0)).toBe(1);
});

test("ordinary wiring is routed anew, and blocks nothing", async () => {
  const design = gatesAt(FAR_APART);
  const bare = await routed(design);
  design.nets[0].wiring = `+ ROUTED ${DETOUR}`;
  expect(await routed(design)).toMatchObject({ text: bare.text, layers: bare.layers });
});

const onAllLayers = (...boxes) => METALS.flatMap((_, level) => boxes.map((box) => [level, box]));
const RING = onAllLayers([0, 3000, 6000, 4500], [0, 12_000, 6000, 13_500], [4500, 3000, 6000, 13_500]);
const withPort = (box) => ({
  ports: [{ name: "p", level: 2, box }],
  nets: [
    {
      name: "n",
      pins: [
        [0, "Y"],
        ["PIN", "p"],
      ],
    },
  ],
});

test.for([
  [{ cells: [{ master: "GATE", x: 0, y: 0 }, { master: "GATE" }] }, {}, "small.def:7: cell c1 is not placed"],
  [
    { blockages: [[1, [600, 7900, 1400, 9100]]] },
    {},
    "small.def:6: pin c0/Y of net n cannot escape: obstructions cover it",
  ],
  [{ blockages: RING }, {}, "small.def:6: pin c0/Y of net n cannot escape: no track on m2 to m6"],
  [withPort([18_000, 100, 18_100, 200]), {}, "pin p of net n has no metal inside the die"],
  [{}, { layers: "m2-m9" }, '"m2-m9" is not a routing layer or a range of them; the layers are m1, m2, m3'],
  [{}, { layers: "m4-m2" }, "must start at its lower layer"],
  [{}, { clockLayers: "m3" }, "routing needs a vertical layer, and there is none among m3"],
  [{}, { derate: "m2=1.5" }, "a derate must be a share from 0 to 1"],
  [{}, { derate: "m2=" }, "a derate must be a share from 0 to 1"],
  [{}, { gcell: 0 }, "the gcell size must be a positive number"],
  [{}, { gcell: 0.001 }, "choose a larger gcell size"],
])("%j with %j is refused before routing starts", async ([changes, options, message]) => {
  let passes = 0;
  const run = routed(gatesAt(FAR_APART, changes), { ...options, onProgress: () => passes++ });
  await expect(run).rejects.toThrow(message);
  await expect(run).rejects.toBeInstanceOf(InputError);
  expect(passes).toBe(0);
});

test("a net that lies wholly inside a ring needs no way out", async () => {
  const design = gatesAt([FAR_APART[0], [2000, 10_000]], { blockages: RING });
  expect(guideFaults(design, (await routed(design)).text)).toEqual([]);
});

test("a design without nets has no guides", async () => {
  expect(await route(designOf(gatesAt([[0, 0]])))).toMatchObject({ nets: 0, wire: 0, guides: [] });
});
