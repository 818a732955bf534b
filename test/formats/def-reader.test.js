import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { exportDesign, importDesign } from "../../src/db/adapter.js";
import { forEachNetShape, walkNet } from "../../src/db/wiring.js";
import { box, DEF, LEFS, lineOf, meaningOf, resaved } from "../support/lefdef-samples.js";
import { readDesign } from "../support/library.js";

const read = (contents) => readDesign({ lef: LEFS, def: { source: "a.def", contents } });
const layout = read(DEF);
const { floorplan, technology, nets, ports, instances } = layout;
const ends = ({ terminals }) => terminals.map(({ instance, pin }) => `${instances[instance]?.name ?? "port"} ${pin}`);

function walk(net) {
  const seen = [];
  walkNet(technology, net, {
    wire: ({ layer, width, from, to }) => seen.push(`${layer} ${width} ${from.x},${from.y} ${to.x},${to.y}`),
    via: ({ via, x, y, orientation }) => seen.push(`${via.name} ${x},${y} ${orientation}`),
    patch: (shape) => seen.push(shape),
  });
  return seen;
}

function shapesOf(net) {
  const shapes = [];
  forEachNetShape(technology, net, (shape) => shapes.push(shape));
  return shapes;
}

test("names are plain, and a scalar stays apart from the bit that it looks like", () => {
  expect(layout.warnings).toEqual([]);
  expect(instances.map(({ name }) => name)).toEqual(["top/u<0>", "u1", "u2", "ram"]);
  expect(nets.map(({ name }) => name)).toEqual(["in[0]", "in<0>", "n", "sub"]);
  const square = read(DEF.replaceAll("<", "[").replaceAll(">", "]"));
  expect(square.nets.map(({ name }) => name)).toEqual(["in[0]", "in\\[0\\]", "n", "sub"]);
  expect(nets.map(ends)).toEqual([
    ["port in[0]", "top/u<0> A"],
    ["u1 A", "ram D[1]"],
    ["top/u<0> Y", "port out"],
    ["u1 Y", "ram D[0]"],
  ]);
  expect(instances[1]).toMatchObject({
    line: lineOf(DEF, "- u1"),
    placement: { x: 3000, y: 2000, orientation: "FS", status: "fixed" },
  });
  expect(instances[2].placement).toBeUndefined();
});

test("a pin has the shapes of all its ports, turned and moved", () => {
  expect(ports.map(({ direction }) => direction)).toEqual(["input", "output", "inout", "inout"]);
  expect(ports[0].shapes).toMatchObject([
    box("m2", 940, 19700, 1060, 20000),
    { ...box("m1", 0, 5000, 200, 5100), polygon: { length: 3 } },
    box("m2", -50, 4930, 70, 5090),
    { layer: "v1" },
    { layer: "m1" },
  ]);
  expect(ports[1].shapes).toEqual([box("m3", 19600, 400, 20000, 600)]);
  expect(ports[2].shapes).toEqual([]);
});

test("the floorplan keeps its polygons, blockages and fills", () => {
  expect(floorplan.die).toMatchObject({ xhi: 20000, yhi: 20000, polygon: { length: 6 } });
  expect(floorplan.rows[1]).toMatchObject({ y: 2000, orientation: "FS", countX: 40, stepX: 500 });
  expect(floorplan.tracks[1]).toMatchObject({ axis: "y", start: 100, count: 100, step: 200, layers: ["m1", "m3"] });
  expect(floorplan.blockages).toMatchObject([
    { kind: "routing", layer: "m1", spacing: 50, areas: [{ xhi: 100 }, { polygon: { length: 3 } }] },
    { onlyFor: "fills", areas: [{ xlo: 0, xhi: 5 }] },
    { kind: "placement", maxDensity: 0.405 },
    { isSoft: true },
  ]);
  expect(floorplan.fills.map(({ layer }) => layer)).toEqual(["m3", "m3", "m2", "v1", "m1"]);
});

test("a generated via follows its origin, offsets and pattern", () => {
  const cut = (x, y) => box("v2", x, y, x + 100, y + 100);
  const cuts = [cut(750, -200), cut(950, -200), cut(1150, -200), cut(750, 100), cut(1150, 100)];
  expect(technology.vias.get("array").shapes).toEqual([
    box("m2", 740, -220, 1260, 220),
    ...cuts,
    box("m3", 725, -240, 1285, 240),
  ]);
});

test("wires change layer at vias, and take their width from rules and tapers", () => {
  expect(walk(nets[0])).toEqual([
    "m1 100 1200,500 2000,500",
    "V12 2000,500 N",
    "m2 240 2000,500 2000,3000",
    "m1 400 0,0 500,0",
  ]);
  expect(shapesOf(nets[0])).toContainEqual(box("m2", 1880, 380, 2120, 3000));
  expect(walk(nets[2])).toEqual([
    "V12 1800,500 FS",
    "V23 1800,500 N",
    "m3 200 1800,500 5000,500",
    "m3 200 6000,600 7000,600",
    box("m3", 6990, 580, 7030, 640),
    "m3 200 0,0 1000,1000",
  ]);
  expect(shapesOf(nets[2]).at(-1).polygon).toHaveLength(4);
  expect(walk(nets[3])).toEqual(["m1 400 0,0 100,0", "m2 120 0,0 0,100"]);
});

test("special nets have flush wires, via arrays, shapes and global pins", () => {
  const [vdd] = floorplan.specialNets;
  expect(vdd).toMatchObject({ use: "power", globalPins: ["VDD"], shapes: [box("m3", 0, 0, 10, 10), { layer: "m2" }] });
  expect(ends(vdd)).toEqual(["u2 A", "port VDD"]);
  expect(walk(vdd)).toEqual([
    "m1 200 0,2000 20000,2000",
    "V12 500,2000 N",
    "V12 800,2000 N",
    "m3 400 0,6000 1000,6000",
    "V23 100,100 E",
    "V23 900,100 E",
  ]);
  expect(shapesOf(vdd)).toEqual(
    expect.arrayContaining([box("m1", 0, 1900, 20000, 2100), box("m3", -100, 5800, 1000, 6200)]),
  );
});

test("a pattern in a regular net stands for each component that has the pin", () => {
  expect(ends(read(DEF.replace("( u1 A )", "( u* VDD )")).nets[1])).toEqual(["u1 VDD", "u2 VDD", "ram D[1]"]);
});

test("how a file was saved changes nothing", () => {
  for (const contents of [...resaved(DEF, "#"), gzipSync(DEF)]) {
    const again = read(contents);
    expect(meaningOf(again)).toEqual(meaningOf(layout));
    expect(again.nets[3].line).toBe(nets[3].line);
  }
  const mixed = Buffer.concat([Buffer.from("# café\n", "latin1"), Buffer.from(DEF.replaceAll("u2", "ü2"))]);
  expect(read(mixed).instances[2].name).toBe("ü2");
});

test.for([
  ["MICRONS 1000", "MICRONS 500", "MICRONS", "mismatched units: 500 in a micron, where the LEF has 1000, and row r0"],
  ["TECHNOLOGY sample", "DESIGN again", "again", "there is a second DESIGN"],
  ["u1 INV", "u1 NAND", "NAND", "no LEF defines the master NAND of u1"],
  ["( u1 A )", "( u1 Q )", "u1 Q", "master INV of u1 has no pin Q"],
  ["( u1 A )", "( u7 A )", "u7", "there is no component u7"],
  ["( PIN in<0> )", "( PIN gone )", "gone", "there is no pin gone among the PINS"],
  ["COVER m3", "COVER m7", "m7", "layer m7 is not defined"],
  ["FS V23", "FS V77", "V77", "via V77 is not defined"],
  ["NONDEFAULTRULE double", "NONDEFAULTRULE triple", "triple", "non-default rule triple is not defined"],
  ["- u2 INV", "-  u1 INV", "-  u1", `component u1 is already defined on line ${lineOf(DEF, "- u1")}`],
  ["( 1000 0 ) N", "( 1000 zero ) N", "zero", 'expected a coordinate, found "zero"'],
  ["( 1000 0 ) N", "( 1000 4294967296 ) N", "4294967296", "expected a coordinate that fits 32 bits"],
  ["( 1000 0 ) N", "( 1000 0 ) R0", "R0", "expected one of N, W"],
  ["+ UNPLACED ;", "+ UNPLACED", "- ram", 'expected ";", found "-"'],
  ["+ SOURCE USER", "+ SOURCE USER ;", "+ COVER m3", 'expected "-" or "END NETS", found "+"'],
])("a fault is named with its line: %s", ([good, bad, marker, message]) => {
  const contents = DEF.replace(good, bad);
  expect(() => read(contents)).toThrow(`a.def:${lineOf(contents, marker)}: ${message}`);
});

test("oddities are warnings", () => {
  const odd = DEF.replace("COMPONENTS 4", "COMPONENTS 9")
    .replace("GCELLGRID", "VENDORGRID")
    .replace(/DIEAREA.*/, "");
  const { warnings, floorplan } = read(odd);
  expect(warnings).toEqual([
    expect.stringContaining("VENDORGRID"),
    expect.stringContaining("promises 9 and has 4"),
    expect.stringContaining("no DIEAREA"),
  ]);
  expect(floorplan.die.xhi).toBe(20000);
});

test("a design needs the right files", () => {
  expect(() => readDesign({})).toThrow("needs LEF and DEF files, or Verilog");
  expect(() => readDesign({ def: DEF })).toThrow("needs the LEF files");
  expect(() => readDesign({ lef: LEFS, def: DEF, verilog: "module a; endmodule" })).toThrow("not from both");
  expect(() => readDesign({ lef: DEF, def: DEF })).toThrow(/^LEF: expected a LEF file .*, but this is a DEF file/);
});

test("halos, regions, groups, gcells and MUSTJOIN are typed, and last through the database", () => {
  const def = DEF.replace("+ UNPLACED", "+ REGION corner + ROUTEHALO 40 m1 m2 + MASKSHIFT 012")
    .replace("COMPONENTS 4", "COMPONENTMASKSHIFT m2 v1 m1 ;\nCOMPONENTS 4")
    .replace("- g u1", "- g u1 top|*");
  const design = read(def);
  expect(design.instances[3].halo).toEqual({ left: 1, bottom: 2, right: 3, top: 4, isSoft: true });
  expect(design.instances[2]).toMatchObject({
    region: "corner",
    routeHalo: { distance: 40, minLayer: "m1", maxLayer: "m2" },
    maskShift: "012",
  });
  expect(Object.keys(design.instances[1]).sort()).toEqual(["cell", "line", "name", "placement", "statement"]);
  expect(design.floorplan).toMatchObject({
    regions: [{ name: "corner", kind: "fence", rects: [{ xlo: 0, ylo: 0, xhi: 5000, yhi: 5000 }] }],
    groups: [{ name: "g", members: ["u1", "top/*"], region: "corner" }],
    gcellGrids: [{ axis: "x", start: 0, count: 5, step: 4500 }],
    mustJoins: [{ component: "u2", pin: "Y" }],
    maskShiftLayers: ["m2", "v1", "m1"],
  });
  expect(exportDesign(importDesign(design))).toEqual(design);
});

test("ports, masks and the options of shapes and rules are typed", () => {
  const def = DEF.replace("+ COMPONENT ram + SPACING 50", "+ COMPONENT ram + EXCEPTPGNET + DESIGNRULEWIDTH 70 + MASK 2")
    .replace("+ VIA V12 ( 10 10 )", "+ VIA V12 MASK 102 ( 10 10 )")
    .replace("+ USE CLOCK + ANT", "+ USE CLOCK + SUPPLYSENSITIVITY VDD + ANT")
    .replace("+ SHAPE FOLLOWPIN", "+ SHAPE FOLLOWPIN + MASK 2");
  const { ports, floorplan, technology } = read(def);
  expect(ports[0].shapes.map(({ layer, port, mask, spacing }) => [layer, port, mask, spacing])).toEqual([
    ["m2", undefined, 1, 100],
    ["m1", 1, undefined, undefined],
    ["m2", 1, 1, undefined],
    ["v1", 1, undefined, undefined],
    ["m1", 1, 2, undefined],
  ]);
  expect(ports[0].antenna).toEqual([{ kind: "gateArea", value: 2, layer: "m1" }]);
  expect(ports[0].supplySensitivity).toBe("VDD");
  expect(ports.map(({ isSpecial }) => isSpecial)).toEqual([undefined, undefined, undefined, true]);
  expect(floorplan.blockages[0]).toMatchObject({ component: "ram", exceptPgNet: true, designRuleWidth: 70, mask: 2 });
  expect(floorplan.tracks[0]).toMatchObject({ mask: 1, isSameMask: true });
  expect(floorplan.fills.map(({ mask }) => mask)).toEqual([2, 2, undefined, undefined, undefined]);
  expect(floorplan.specialNets[0].shapes.map(({ mask }) => mask)).toEqual([1, undefined]);
  expect(floorplan.specialNets[0].paths[0].steps[1].mask).toBe("2");
  expect(technology.vias.get("drawn").shapes[0].mask).toBe(1);
  expect(technology.rules.get("double")).toMatchObject({
    hardSpacing: true,
    vias: ["V12"],
    minCuts: new Map([["v1", 2]]),
  });
  expect(technology.rules.get("double").layers.get("m2")).toEqual({ width: 240, wireExtension: 130 });
});

test("under other brackets, a bit is not taken for the scalar that it is spelt like", () => {
  const def = DEF.replace("- spare + NET spare", String.raw`- in\<0\> + NET in\<0\>`);
  expect(read(def).nets.slice(0, 2).map(ends)).toEqual([
    ["port in[0]", "top/u<0> A"],
    ["u1 A", "ram D[1]", "port in<0>"],
  ]);
});

test.for([
  ["DO 5 STEP 4500", "DO 1", "gcellGrids"],
  ["+ TYPE FENCE", "+ TYPE EXCLUSIVE", "regions"],
  ["corner ( 0 0 ) ( 5000 5000 )", "corner", "regions"],
  ["HALO SOFT 1 2 3 4", "HALO 1", "halo"],
  ["HALO SOFT 1 2 3 4", "ROUTEHALO 1 m1", "routeHalo"],
])("what strays from the standard where the design does not depend on it is a warning: %s", ([good, odd, field]) => {
  const { warnings, floorplan, instances } = read(DEF.replace(good, odd));
  expect(warnings).toEqual([expect.stringMatching(`^a.def:${lineOf(DEF, good)}: .* is kept, but not interpreted$`)]);
  expect(floorplan[field] ?? instances[3][field]).toBeUndefined();
});

test("the names of regions are plain", () => {
  const { floorplan, instances } = read(
    DEF.replace("+ UNPLACED", "+ REGION corner").replaceAll("corner", "a|r\\<2\\>"),
  );
  expect([floorplan.regions[0].name, floorplan.groups[0].region, instances[2].region]).toEqual(Array(3).fill("a/r<2>"));
});
