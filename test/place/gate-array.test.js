import { expect, test } from "vitest";
import { example } from "../support/examples.js";
import { configureTiles, findTiles, readDesign, readGateArray, spares, writeDef } from "../support/library.js";
import { gateArray, lef, library, occupancy, rowsLayout, SITE, tileLibrary } from "../support/spare-layouts.js";

const TILES = ["GA_TILE", "GA_TILE", "GA_TILE", "GA_TILE"];
const layout = rowsLayout([["INV_X1", ...TILES, 1, "GA_TILE", "INV_X1"]], { listsSupplies: true });
const lengths = (design) => findTiles(design, gateArray).map(({ tiles }) => tiles.length);

test("abutting tiles become a cell on the same sites", () => {
  expect(lengths(layout)).toEqual([4, 1]);
  const uses = [
    { tile: "c0_2", cell: "GA_BUF_X2", name: "fix" },
    { tile: "c0_6", cell: "GA_INV_X1" },
  ];
  const configured = readDesign({ lef, def: writeDef(configureTiles(layout, gateArray, uses)) });
  expect(configured.instances.map(({ name, cell }) => `${name} ${cell}`).slice(1, -1)).toEqual([
    "c0_1 GA_TILE",
    "fix GA_BUF_X2",
    "c0_4 GA_TILE",
    "c0_6 GA_INV_X1",
  ]);
  expect(occupancy(configured)).toEqual(occupancy(layout));
  expect(configured.floorplan.specialNets[0].terminals).toHaveLength(6);
  expect(configured.nets.at(-1).terminals[0]).toEqual({ instance: 5, pin: "Y" });
  expect(lengths(configured)).toEqual([1, 1]);
});

test.each([
  [[{ tile: "c0_4", cell: "GA_BUF_X2" }], "needs 2 free tiles side by side"],
  [
    [
      { tile: "c0_1", cell: "GA_BUF_X2" },
      { tile: "c0_2", cell: "GA_INV_X1" },
    ],
    "fewer from c0_2 on",
  ],
  [[{ tile: "c0_0", cell: "GA_INV_X1" }], "c0_0 is not a free tile"],
  [[{ tile: "c0_1", cell: "BUF_X1" }], "tiles cannot become a BUF_X1"],
  [[{ tile: "c0_1", cell: "GA_INV_X1", name: "c0_0" }], "a cell named c0_0 already"],
])("configuration %# is refused", (uses, message) => {
  expect(() => configureTiles(layout, gateArray, uses)).toThrow(message);
});

test.each([
  ['{"version": 1,\n"tile" "T"}', 'a.json:2: expected ":"'],
  ["[]", "a.json:1: expected an object"],
  ['{"version": 2}', "version: expected 1, found 2"],
  ['{"version": 1, "tile": "GA_TILE",\n"cells": []}', "a.json:2: cells: expected a list of 1 to"],
  ['{"version": 1, "tile": "T", "cells": ["INV_X1"]}', "a.json: no LEF defines the master T"],
  ['{"version": 1, "tile": "BUF_X1", "cells": ["INV_X1"]}', "has signal pins"],
  ['{"version": 1, "tile": "GA_TILE", "cells": ["INV_X1"]}', "INV_X1 is 1.2 by 3.6 µm, which is not a row of tiles"],
])("%s is refused", (contents, message) => {
  expect(() => findTiles(layout, readGateArray({ source: "a.json", contents }))).toThrow(message);
});

test("tiles are added in runs that hold the widest cell, and a later run of spares keeps them", async () => {
  const mac = readDesign({ lef, def: example("mac.def") });
  await expect(spares(mac, { library, gateArray })).rejects.toThrow("no Liberty file defines the cell GA_INV_X1");
  const open = rowsLayout(Array(4).fill([...Array(6).fill("INV_X1"), ...Array(5).fill("FILL8")]), { sites: 58 });
  const result = await spares(open, { library: tileLibrary, gateArray, rate: 0.5 });
  expect([result.spares, result.tieNets, lengths(result.design)]).toEqual([12, [], [6, 6]]);
  expect(occupancy(result.design)).toEqual(occupancy(open));
  expect(lengths((await spares(result.design, { library, rate: 0.2 })).design)).toEqual([6, 6]);
});

test("a run is cut where a wire crosses the metal that its cells would need", async () => {
  const wires = `+ ROUTED metal1 ( ${31.5 * SITE} 1400 ) ( * 2200 )`;
  const { design } = await spares(rowsLayout([Array(6).fill("INV_X1")], { sites: 45, wires }), { gateArray, rate: 1 });
  expect(lengths(design)).toEqual([3, 3]);
  expect(occupancy(design).has("0 31")).toBe(false);
});
