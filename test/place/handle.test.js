import { expect, test } from "vitest";
import { example } from "../support/examples.js";
import {
  openDesign,
  place,
  readBookshelf,
  readDesign,
  route,
  spares,
  writeDef,
  writeGuides,
  writeVerilog,
} from "../support/library.js";
import { bookshelfMesh } from "../support/placements.js";
import { lef, library } from "../support/spare-layouts.js";
import { at, CELLS, smallDef, text, times } from "./support.js";

const MAC = { lef, def: example("mac.def") };
const FILLED = {
  lef: CELLS,
  def: smallDef({
    cells: [`FILL + PLACED ${at(3, 0)} N`, `RAM + FIXED ${at(40, 2)} N`, ...times(30, "NAND2_X1"), "FILL", "TALL"],
  }),
};

const written = (design) => ({ def: text(writeDef(design)), verilog: text(writeVerilog(design)) });

async function chain(given) {
  const { design, times: _, ...summary } = await place(given, { effort: "fast", spareRate: 0.05 });
  const { guides } = await route(design, { effort: "fast" });
  return { summary, guides: text(writeGuides(guides)), ...written(design) };
}

test.for([
  ["the example", MAC],
  ["a layout with fillers", FILLED],
])("on a handle, %s is placed, routed and written as on objects", async ([, files]) => {
  const handle = await openDesign(files);
  const before = written(handle);
  const result = await chain(handle);
  expect(result).toEqual(await chain(readDesign(files)));
  expect(result.def).not.toBe(before.def);
  expect(written(handle)).toEqual(before);
});

test("spares are added to a copy of a handle as they are to objects", async () => {
  const handle = await openDesign(MAC);
  const [ofHandle, ofObjects] = [await spares(handle, { library }), await spares(readDesign(MAC), { library })];
  expect({ ...ofHandle, design: written(ofHandle.design) }).toEqual({
    ...ofObjects,
    design: written(ofObjects.design),
  });
  expect(text(writeDef(handle))).toBe(MAC.def);
});

test("objects that placement does not change are shared with the given design", async () => {
  const given = readDesign(FILLED);
  const { design } = await place(given, { effort: "fast" });
  expect(design.instances[0]).toBe(given.instances[1]);
  const mac = readDesign(MAC);
  const { nets } = (await place(mac, { effort: "fast" })).design;
  expect(nets.filter((net, i) => net !== mac.nets[i])).toEqual([]);
});

test("fractions of a Bookshelf unit survive the database", async () => {
  const mesh = readBookshelf(bookshelfMesh(3));
  const shifted = (point) => ({ ...point, x: point.x + 0.25 });
  const instances = mesh.instances.map((node) => ({ ...node, placement: node.placement && shifted(node.placement) }));
  const { die, rows } = mesh.floorplan;
  const floorplan = { ...mesh.floorplan, die: { ...die, xhi: die.xhi + 1 }, rows: rows.map(shifted) };
  const { design } = await place({ ...mesh, instances, floorplan });
  expect(new Set(design.instances.map(({ placement }) => (placement.x + 1000) % 1))).toEqual(new Set([0.25]));
});
