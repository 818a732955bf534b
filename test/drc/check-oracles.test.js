import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { defWith, drawn, layoutWith, lefWith } from "../support/check-layouts.js";
import { ROOT, workspace } from "../support/cli.js";
import { judgeMasks } from "../support/klayout.js";
import { check, readDesign } from "../support/library.js";
import { requireProgram } from "../support/programs.js";
import { leastRoomAhead, narrowest, pixelsOf, Raster } from "../support/raster-rules.js";

const rectIn = (span, least, most) =>
  fc
    .tuple(fc.nat(span), fc.nat(span), fc.integer({ min: least, max: most }), fc.integer({ min: least, max: most }))
    .map(([x, y, width, height]) => [x, y, x + width, y + height]);
const rects = fc.array(fc.oneof({ weight: 9, arbitrary: rectIn(16, 4, 11) }, rectIn(16, 1, 11)), {
  minLength: 1,
  maxLength: 6,
});
const on = (net, layer, list) => list.map((rect) => [net, layer, ...rect]);
const ofKind = ({ violations }, wanted) => violations.filter(({ kind }) => kind === wanted);
const leastFound = (result, kind) => Math.min(...ofKind(result, kind).map(({ found }) => 100 * found));
const ALL_RULES = { m1: "AREA 0.005 ; SPACING 0.07 ENDOFLINE 0.06 WITHIN 0.02 ;", v1: "ENCLOSURE 0.02 0 ;" };

test("width, spacing, line ends and area agree with a raster", () =>
  fc.assert(
    fc.asyncProperty(rects, async (list) => {
      const result = await check(layoutWith(drawn(on("a", "m1", list)), ALL_RULES));
      const raster = new Raster(list);
      expect(leastFound(result, "width")).toBeCloseTo(narrowest(raster, "metal", 4), 3);
      expect(leastFound(result, "spacing")).toBeCloseTo(narrowest(raster, "gap", 4), 3);
      expect(leastFound(result, "endOfLine")).toBeCloseTo(
        leastRoomAhead(raster, { spacing: 7, width: 6, within: 2 }),
        3,
      );
      const areas = raster
        .islands()
        .map(({ length }) => length)
        .filter((area) => area < 50);
      expect(100 * leastFound(result, "area")).toBeCloseTo(Math.min(...areas), 3);
    }),
  ));

test("enclosure agrees with a raster", () =>
  fc.assert(
    fc.asyncProperty(rects, fc.nat(2), fc.nat(2), async (list, right, up) => {
      const [x, y] = [list[0][0] + right, list[0][1] + up];
      const layout = layoutWith(drawn([...on("a", "m1", list), ["a", "v1", x, y, x + 2, y + 2]]), {
        v1: "ENCLOSURE BELOW 0.02 0.01 ;",
      });
      const raster = new Raster(list);
      const isEnclosed = raster.covers([x - 2, y - 1, x + 4, y + 3]) || raster.covers([x - 1, y - 2, x + 3, y + 4]);
      expect(ofKind(await check(layout), "enclosure").length).toBe(isEnclosed ? 0 : 1);
    }),
  ));

test("opens and shorts agree with a flood fill, through fill too", () =>
  fc.assert(
    fc.asyncProperty(
      rects,
      fc.array(rectIn(20, 2, 9), { maxLength: 3 }),
      rectIn(30, 2, 4),
      async (own, fills, other) => {
        const ports = [own[0], own.at(-1)].map(([x, y]) => [x, y, x + 1, y + 1]);
        const sections = drawn([...on("a", "m1", own), ["b", "m1", ...other]]);
        sections.pins = ports.map(([x, y], i) => `p${i} + NET a + LAYER m1 ( 0 0 ) ( 1 1 ) + PLACED ( ${x} ${y} ) N`);
        sections.nets = ["a ( PIN p0 ) ( PIN p1 )"];
        sections.fills = fills.map(([xlo, ylo, xhi, yhi]) => `LAYER m1 RECT ( ${xlo} ${ylo} ) ( ${xhi} ${yhi} )`);
        const islands = new Raster([...own, ...fills, other]).islands();
        const islandOf = ([x, y]) =>
          islands.findIndex((island) => island.some((pixel) => pixel[0] === x && pixel[1] === y));
        const isShorted = own.some((rect) => islandOf(rect) === islandOf(other));
        const { opens, shorts } = await check(layoutWith(sections));
        expect(shorts > 0).toBe(isShorted);
        if (!isShorted) expect(opens).toBe(islandOf(ports[0]) === islandOf(ports[1]) ? 0 : 1);
      },
    ),
  ));

test("the areas that a mask gains and loses agree with a raster", () =>
  fc.assert(
    fc.asyncProperty(rects, rects, rects, async (kept, gone, fresh) => {
      const lists = [
        [...kept, ...gone],
        [...fresh, ...kept],
      ];
      const [before, after] = lists.map((list, i) => layoutWith(drawn(on(`net${i}`, "m2", list))));
      const only = (a, b) =>
        new Set(
          a
            .flatMap(pixelsOf)
            .map(String)
            .filter((key) => !b.pixels.has(key)),
        ).size / 1e4;
      const [removed, added] = lists.map((list, i) => only(list, new Raster(lists[1 - i])));
      expect((await check(after, { before })).maskChanges).toMatchObject(
        added + removed > 0 ? [{ layer: "m2", added, removed }] : [],
      );
    }),
  ));

const scattered = fc.array(
  fc
    .oneof(
      fc.tuple(fc.constantFrom(..."abcdef"), fc.constantFrom("m1", "m2"), rectIn(120, 3, 25)),
      fc.tuple(fc.constantFrom(..."abcdef"), fc.constant("v1"), rectIn(120, 2, 2)),
    )
    .map((parts) => parts.flat()),
  { minLength: 30, maxLength: 60 },
);

test("a net or a window has the violations that the whole layout gives it, and none of them is new", () =>
  fc.assert(
    fc.asyncProperty(scattered, rectIn(100, 1, 40), async (list, corners) => {
      const layout = layoutWith(drawn(list), ALL_RULES);
      const { violations } = await check(layout);
      const [xlo, ylo, xhi, yhi] = corners.map((length) => length / 100);
      const inWindow = violations.filter(
        ({ box }) => box.xlo <= xhi && box.xhi >= xlo && box.ylo <= yhi && box.yhi >= ylo,
      );
      const net = list[0][0];
      const sorted = (found) => found.map((each) => JSON.stringify(each)).sort();
      expect(sorted((await check(layout, { windows: [{ xlo, ylo, xhi, yhi }] })).violations)).toEqual(sorted(inWindow));
      expect(sorted((await check(layout, { nets: [net] })).violations)).toEqual(
        sorted(violations.filter(({ nets }) => nets.includes(net))),
      );
      expect(await check(layout, { before: layout })).toMatchObject({ violations: [], existingViolations: violations });
    }),
  ));

test("KLayout finds the same faults of width and spacing in heaps of rectangles", async (context) => {
  const program = requireProgram(context, "klayout");
  const heaps = fc.sample(rects, 300);
  const moved = heaps.flatMap((heap, i) =>
    heap.map(([xlo, ylo, xhi, yhi]) => [xlo + 100 * i, ylo, xhi + 100 * i, yhi]),
  );
  const files = { "tiny.lef": lefWith(), "tiny.def": defWith(drawn(on("a", "m1", moved))) };
  const { path } = workspace(files);
  const theirs = judgeMasks({ lef: path("tiny.lef"), def: path("tiny.def") }, program).violations;
  const ours = (await check(readDesign({ lef: files["tiny.lef"], def: files["tiny.def"] }))).violations;
  // Corners that meet are a fault of both kinds to KLayout.
  const pinched = new Set(ours.filter(({ found }) => found === 0).map(({ box }) => Math.floor(box.xlo)));
  const faulty = (faults) => new Set(faults.filter(([heap]) => !pinched.has(heap)).map(String));
  const expected = faulty(theirs.map(({ kind, box }) => [Math.floor(box[0]), kind]));
  expect(expected.size).toBeGreaterThan(50);
  expect(faulty(ours.map(({ kind, box }) => [Math.floor(box.xlo), kind]))).toEqual(expected);
});

test("KLayout finds the same masks and new faults in an edit of the example", async (context) => {
  const program = requireProgram(context, "klayout");
  const [lef, def] = ["cells.lef", "mac.def"].map((name) => join(ROOT, "examples", name));
  const text = readFileSync(def, "utf8");
  const fills =
    "FILLS 1 ;\n- LAYER metal2 RECT ( 20000 20000 ) ( 21000 20400 ) RECT ( 20000 20500 ) ( 21000 20900 ) ;\nEND FILLS\n";
  const edited = text
    .replace(/^SPECIALNETS/m, `${fills}$&`)
    .replace("ROUTED metal1", "$& 480 ( 98400 8400 ) ( * 9000 ) NEW metal1");
  const { path } = workspace();
  writeFileSync(path("edited.def"), edited);
  const theirs = judgeMasks({ lef, def: path("edited.def"), before: def }, program);
  const [before, after] = [text, edited].map((contents) => readDesign({ lef: readFileSync(lef), def: contents }));
  const ours = await check(after, { before });
  expect([ours.changedMasks, theirs.changedMasks]).toEqual([
    ["metal1", "metal2"],
    ["metal1", "metal2"],
  ]);
  for (const { layer, added, removed } of ours.maskChanges) expect(added + removed).toBeCloseTo(theirs.xor[layer], 6);
  const kinds = (violations) => new Set(violations.map(({ kind, layer }) => `${kind} ${layer}`));
  expect(kinds(ours.violations)).toContain("spacing metal2");
  expect(kinds(ours.violations)).toEqual(kinds(theirs.newViolations));
});
