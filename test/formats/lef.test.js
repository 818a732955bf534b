import { expect, test } from "vitest";
import { box, CELLS_LEF, LEFS, lineOf, resaved, TECH_LEF } from "../support/lefdef-samples.js";
import { readDesign } from "../support/library.js";

const emptyDef = (units = 1000) => ({
  source: "a.def",
  contents: `DESIGN a ;\nUNITS DISTANCE MICRONS ${units} ;\nDIEAREA ( 0 0 ) ( 9 9 ) ;\nEND DESIGN\n`,
});
const read = (lef, units) => readDesign({ lef, def: emptyDef(units) });
const { technology, warnings } = read(LEFS);
const layer = (name) => technology.layers.find((each) => each.name === name);

test("layers keep their rules, with the pitch across their direction", () => {
  expect(warnings).toEqual([]);
  expect(technology.layers.map(({ kind }) => kind)).toEqual(["other", "routing", "cut", "routing", "cut", "routing"]);
  expect(layer("m1")).toMatchObject({
    direction: "horizontal",
    width: 100,
    spacing: 80,
    pitch: 200,
    sheetResistance: 0.38,
    areaCapacitance: 7.7e-5,
    edgeCapacitance: 2.7e-5,
  });
  expect(layer("m1").others).toEqual([
    ["SPACING", "0.12", "ENDOFLINE", "0.11", "WITHIN", "0.03"],
    ["PROPERTY", "LEF58_SPACING", '"\nSPACING 0.1 ENDOFLINE 0.2 ; # END m1\n"'],
  ]);
  expect(layer("m2")).toMatchObject({ direction: "vertical", width: 120, spacing: 90, pitch: 300 });
  expect(layer("v1")).toMatchObject({ resistance: 5, others: [["SPACING", "0.1"]] });
  expect(technology.rules.get("broad").layers.get("m1")).toEqual({ width: 400, spacing: 200 });
  expect(technology.manufacturingGrid).toBe(5);
});

test("vias are drawn or generated", () => {
  expect(technology.vias.get("V12")).toMatchObject({ isDefault: true, resistance: 4 });
  expect(technology.vias.get("V23").shapes).toEqual([
    box("m2", -60, -70, 60, 70),
    box("v2", -50, -50, 50, 50),
    box("m3", -100, -100, 100, 100),
  ]);
});

test("polygons, paths, vias and repeats in a macro are moved by its origin", () => {
  const { pins, obstructions, kind } = technology.masters.get("RAM");
  expect(kind).toBe("BLOCK BLACKBOX");
  const [polygon, ...via] = pins.get("D[0]").shapes;
  expect(polygon).toMatchObject(box("m2", 1000, 2000, 2000, 3000));
  expect(polygon.polygon[3]).toEqual({ x: 1500, y: 2500 });
  expect(via).toEqual(
    [box("m2", 2940, 1920, 3060, 2080), box("v1", 2960, 1960, 3040, 2040), box("m1", 2920, 1950, 3080, 2050)].map(
      (shape) => ({ ...shape, port: 1 }),
    ),
  );
  expect(pins.get("D[1]").shapes).toEqual([box("m1", 900, 900, 2100, 1100), box("m1", 1900, 400, 2100, 1100)]);
  expect(obstructions.map(({ xlo, ylo }) => `${xlo} ${ylo}`)).toEqual(["0 0", "1000 0", "0 2000", "1000 2000"]);
  expect(technology.masters.get("INV").pins.get("Y")).toMatchObject({
    direction: "output",
    shapes: [{ ...box("m1", 700, 200, 900, 1800), mask: 2 }],
  });
});

test("files may come in any order, twice, or joined end to end", () => {
  for (const lef of [LEFS.toReversed(), [...LEFS, ...LEFS], TECH_LEF + CELLS_LEF])
    expect(read(lef)).toMatchObject({ technology, warnings: [] });
  const other = read([...LEFS, { source: "other.lef", contents: CELLS_LEF.replace("SIZE 1 BY 2", "SIZE 3 BY 2") }]);
  expect(other.technology).toEqual(technology);
  expect(other.warnings).toEqual(["other.lef:3: macro INV differs from its first definition, which is used"]);
});

test("how a file was saved changes nothing", () => {
  for (const cells of resaved(CELLS_LEF, "#")) expect(read([TECH_LEF, cells]).technology).toEqual(technology);
  expect(read([TECH_LEF.replaceAll("\n", " \r\n"), CELLS_LEF]).technology).toEqual(technology);
});

test("lengths are in the DEF's units, which must divide the LEF's", () => {
  expect(read(LEFS, 100).warnings).toEqual([expect.stringContaining("a.def:2: the units are 100 in a micron")]);
  expect(read(LEFS, 100).technology.masters.get("INV").width).toBe(100);
  expect(() => read(LEFS, 2000)).toThrow(
    "a.def:2: mismatched units: 2000 in a micron must equal or divide the 1000 of tech.lef:4",
  );
});

test("an obstruction on a layer that is not defined is only a warning", () => {
  const { warnings } = read([TECH_LEF, CELLS_LEF.replace("LAYER m3", "LAYER well")]);
  expect(warnings).toEqual([expect.stringMatching(/^LEF:\d+: layer well is not defined/)]);
});

test.for([
  ["LAYER m2 ;\n        POLYGON", "LAYER m9 ;\n        POLYGON", "m9", "layer m9 is not defined"],
  ["2 0 V12", "2 0 V99", "V99", "via V99 is not defined"],
  ["SIZE 1 BY 2", "SIZE 1 BY two", "two", 'expected a length, found "two"'],
  ["SIZE 1 BY 2 ;", "", "MACRO INV", "macro INV needs a SIZE"],
  ["END A", "END B", "END B", 'expected A after END, found "B"'],
  ["DO 2 BY 2", "DO 99999 BY 99999", "DO", "cannot make 99999 by 99999 copies"],
  ["MACRO RAM", "MARCO RAM", "MARCO", 'expected a LEF statement, found "MARCO"'],
  ["weight 1.5", 'weight "1.5', "weight", "a quote is never closed"],
])("a fault is named with its line: %s", ([good, bad, marker, message]) => {
  const contents = CELLS_LEF.replace(good, bad);
  expect(() => read([TECH_LEF, { source: "c.lef", contents }])).toThrow(
    `c.lef:${lineOf(contents, marker)}: ${message}`,
  );
});
