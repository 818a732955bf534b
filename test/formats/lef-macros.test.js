import { describe, expect, test } from "vitest";
import { LazyMap } from "../../src/base/lazy-map.js";
import { readLefs } from "../../src/formats/lefdef/lef-reader.js";
import { box, DEF, LEFS, TECH_LEF } from "../support/lefdef-samples.js";
import { readDesign } from "../support/library.js";

function read(...texts) {
  const warnings = [];
  const files = [TECH_LEF, ...texts].map((text) => ({ source: "c.lef", text }));
  return { ...readLefs(files, undefined, warnings), warnings };
}
const macro = (name, body = "") => `MACRO ${name}\nSIZE 1 BY 2 ;\n${body}\nEND ${name}\n`;
const master = (body, before = "") => read(before + macro("M", body)).masters.get("M");
const port = (shapes) => `PORT ${shapes} END`;
const SQUARE = "LAYER m1 ; RECT 0 0 0.1 0.1 ;";

describe("a master", () => {
  test("has no optional field that its file does not state", () => {
    expect(master(`PIN A ${port(SQUARE)} END A`).pins.get("A")).toStrictEqual({
      name: "A",
      direction: "input",
      use: "signal",
      shapes: [box("m1", 0, 0, 100, 100)],
    });
  });

  test("has its pins' notes", () => {
    const body = `FIXEDMASK ; PIN A SHAPE abutment ; MUSTJOIN B<1> ; SUPPLYSENSITIVITY VDD ; GROUNDSENSITIVITY VSS ;
      ANTENNAGATEAREA 0.126 ; ANTENNAMODEL OXIDE2 ; ANTENNAGATEAREA 0.2 LAYER m2 ; ANTENNADIFFAREA 0.4 ; ANTENNAPARTIALCUTAREA 0.01 LAYER v1 ;
      ANTENNAMAXAREACAR 1.5 LAYER m1 ; ANTENNAPARTIALMETALAREA much ; NETEXPR "VDD VDD!" ; END A`;
    const { pins, fixedMask } = master(body, 'BUSBITCHARS "<>" ;\n');
    expect(fixedMask).toBe(true);
    expect(pins.get("A")).toEqual({
      name: "A",
      direction: "input",
      use: "signal",
      shapes: [],
      shapeKind: "abutment",
      mustJoin: "B[1]",
      supplySensitivity: "VDD",
      groundSensitivity: "VSS",
      antenna: [
        { kind: "gateArea", value: 126000 },
        { kind: "gateArea", value: 200000, layer: "m2", oxide: 2 },
        { kind: "diffusionArea", value: 400000 },
        { kind: "partialCutArea", value: 10000, layer: "v1" },
        { kind: "maxAreaCar", value: 1.5, layer: "m1", oxide: 2 },
      ],
      others: [
        ["ANTENNAPARTIALMETALAREA", "much"],
        ["NETEXPR", '"VDD VDD!"'],
      ],
    });
  });

  test("numbers a pin's ports, even if the pin is written twice", () => {
    const pin = (ports) => `PIN A ANTENNAGATEAREA 1 ; ${ports} END A `;
    const { shapes, antenna } = master(pin(`${port(SQUARE)} ${port("VIA 0 0 V12 ;")}`) + pin(port(SQUARE))).pins.get(
      "A",
    );
    expect(shapes.map((shape) => shape.port)).toEqual([undefined, 1, 1, 1, 2]);
    expect(antenna).toHaveLength(1);
  });

  test("keeps a layer's options and masks through ORIGIN and ITERATE, and up to the next layer", () => {
    const { obstructions } =
      master(`ORIGIN 1 0 ; OBS LAYER m1 EXCEPTPGNET SPACING 0 ; RECT MASK 2 ITERATE 0 0 0.1 0.1 DO 2 BY 1 STEP 0.2 0 ;
      LAYER m2 DESIGNRULEWIDTH 4 ; RECT MASK 0 0 0 0.1 0.1 ; ${SQUARE} END`);
    expect(obstructions).toStrictEqual([
      { ...box("m1", 1000, 0, 1100, 100), exceptPgNet: true, spacing: 0, mask: 2 },
      { ...box("m1", 1200, 0, 1300, 100), exceptPgNet: true, spacing: 0, mask: 2 },
      { ...box("m2", 1000, 0, 1100, 100), designRuleWidth: 4000 },
      box("m1", 1000, 0, 1100, 100),
    ]);
  });

  test("takes a via's colours, or shifts them to those that it names", () => {
    const via = `VIA two LAYER m1 ; RECT MASK 1 0 0 1 1 ; LAYER v1 ; RECT MASK 2 0.5 0 0.6 0.1 ; RECT MASK 1 0 0 0.1 0.1 ; LAYER m2 ; RECT 0 0 1 1 ; END two\n`;
    const masks = (words) => master(`OBS VIA ${words} 0 0 two ; END`, via).obstructions.map(({ mask }) => mask);
    expect(masks("")).toEqual([1, 2, 1, undefined]);
    expect(masks("MASK 320")).toEqual([1, 1, 2, 3]);
  });

  test("that is defined again with other notes gives no warning", () => {
    const [plain, noted] = [
      `PIN A ${port(`${SQUARE} ${SQUARE}`)} END A`,
      `PIN A ANTENNAGATEAREA 1 ; ${port(SQUARE)} ${port(SQUARE)} END A`,
    ];
    expect(read(macro("M", plain), macro("M", noted)).warnings).toEqual([]);
  });
});

describe("macros are read when first used", () => {
  const BAD = "ORIGIN zero 0 ;";

  test.for(["\n", "\r\n", "\r"])("and an error keeps its line: %j", (end) => {
    const { masters } = read(
      (macro("A", '# END A\nPROPERTY note "\nEND A\nMACRO" ;') + macro("B", BAD) + macro("C")).replaceAll("\n", end),
    );
    expect([masters.size, masters.has("B"), ...masters.keys()]).toEqual([3, true, "A", "B", "C"]);
    expect(() => masters.get("B")).toThrow('c.lef:10: expected a length, found "zero"');
    expect(masters.get("C")).toBe(masters.get("C"));
    expect(masters.get("A").height).toBe(2000);
  });

  test("with the bus characters of their place, and whatever their pins are called", () => {
    const text = `BUSBITCHARS "<>" ; ${macro("A", "PIN D<0> END D<0>")}${macro("B", "PIN B END B PIN C END C")}BUSBITCHARS "()" ;`;
    expect(Array.from(read(text).masters.values(), ({ pins }) => [...pins.keys()])).toEqual([["D[0]"], ["B", "C"]]);
  });

  test("but warnings come at once, and once", () => {
    const well = "OBS LAYER well ; RECT 0 0 1 1 ; END";
    const { masters, warnings } = read(
      macro("A") + macro("B", well) + macro("C", well) + macro("A", "CLASS PAD ;") + macro("D"),
    );
    const expected = [
      "c.lef:7: layer well is not defined, so its shapes block nothing",
      "c.lef:13: macro A differs from its first definition, which is used",
    ];
    expect(warnings).toEqual(expected);
    expect([...masters.values()]).toHaveLength(4);
    expect(warnings).toEqual(expected);
  });

  test("but readDesign gives plain data", () => {
    const { technology } = readDesign({ lef: LEFS, def: DEF });
    expect(technology.masters).not.toBeInstanceOf(LazyMap);
    expect(structuredClone(technology)).toEqual(technology);
  });
});

test("half a kit asks for the other half", () => {
  const [tech, cells] = LEFS;
  expect(() => readDesign({ lef: cells, def: DEF })).toThrow(
    /^cells.lef:12: layer m1 is not defined, .* give the technology LEF too/,
  );
  const verilog = "module top; INV u (); endmodule";
  for (const design of [{ def: DEF }, { verilog }])
    expect(() => readDesign({ lef: tech, ...design })).toThrow(/no LEF defines the master .* give the cells' LEF too/);
});
