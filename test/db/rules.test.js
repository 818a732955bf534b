import { describe, expect, test } from "vitest";
import { designRules } from "../../src/db/rules/table.js";
import { uncheckedLayerRules } from "../../src/drc/unchecked-rules.js";
import { readLefs } from "../../src/formats/lefdef/lef-reader.js";

const lef58 = (name, text) => `PROPERTY LEF58_${name} "\n  ${text} ;\n" ;`;
const routing = (name, more) =>
  `LAYER ${name} TYPE ROUTING ; DIRECTION HORIZONTAL ; PITCH 0.2 ; WIDTH 0.1 ; SPACING 0.1 ; ${more} END ${name}`;

function rulesOf({ m1 = "", v1 = "", top = "" }) {
  const text = `UNITS DATABASE MICRONS 1000 ; END UNITS
    ${routing("m1", m1)} LAYER v1 TYPE CUT ; ${v1} END v1 ${routing("Met2", "")} ${top}`;
  return designRules(readLefs([{ source: "a.lef", text }], undefined, []));
}

function understood(statements) {
  const rules = rulesOf(statements);
  expect(rules.notUnderstood).toEqual([]);
  return rules;
}

const pick = (rules, expected) => Object.fromEntries(Object.keys(expected).map((field) => [field, rules[field]]));

test.for([
  ["MASK 2 ; MAXWIDTH 2 ; WIREEXTENSION 0.07 ;", { masks: 2, maxWidth: 2000, wireExtension: 70 }],
  [
    "MINSIZE 0.1 0.3 0.2 0.2 ;",
    {
      minSizes: [
        { width: 100, length: 300 },
        { width: 200, length: 200 },
      ],
    },
  ],
  [
    "MINENCLOSEDAREA 0.14 ; MINENCLOSEDAREA 0.3 WIDTH 0.15 ;",
    { minEnclosedAreas: [{ area: 140000 }, { area: 300000, width: 150 }] },
  ],
  [
    "MINSTEP 0.04 STEP LENGTHSUM 0.08 ; MINSTEP 0.05 MAXEDGES 0 ;",
    {
      minSteps: [
        { length: 40, kind: "step", maxLengthSum: 80 },
        { length: 50, maxEdges: 0 },
      ],
    },
  ],
  [
    "MINIMUMCUT 2 WIDTH 1.4 ; MINIMUMCUT 4 WIDTH 2 WITHIN 0.3 FROMBELOW LENGTH 5 WITHIN 1 ;",
    {
      minCuts: [
        { cuts: 2, width: 1400 },
        { cuts: 4, width: 2000, cutsWithin: 300, side: "below", nearWide: { length: 5000, within: 1000 } },
      ],
    },
  ],
  [
    "SPACINGTABLE TWOWIDTHS WIDTH 0 0.1 0.2 WIDTH 0.5 PRL 0 0.2 0.3 ;",
    {
      twoWidthsTable: [
        { width: 0, spacings: [100, 200] },
        { width: 500, runLength: 0, spacings: [200, 300] },
      ],
    },
  ],
  [
    "SPACINGTABLE INFLUENCE WIDTH 1.5 WITHIN 0.5 SPACING 0.4 ;",
    { influenceTable: [{ width: 1500, within: 500, spacing: 400 }] },
  ],
  [
    "SPACING 0.08 SAMENET PGONLY ; SPACING 0.12 NOTCHLENGTH 0.15 ;",
    {
      spacing: 100,
      sameNetSpacing: { spacing: 80, isForSuppliesOnly: true },
      notchSpacings: [{ spacing: 120, length: 150 }],
    },
  ],
  [
    lef58("WIDTHTABLE", "WIDTHTABLE 0.1 0.3 ; WIDTHTABLE 0.2 WRONGDIRECTION"),
    {
      widthTables: [
        { widths: [100, 300], isWrongDirection: false },
        { widths: [200], isWrongDirection: true },
      ],
    },
  ],
  [
    lef58("RECTONLY", "RECTONLY ; RIGHTWAYONGRIDONLY CHECKMASK"),
    { rectOnly: { exceptNonCorePins: false }, rightWayOnGridOnly: { checksMask: true } },
  ],
  [lef58("PITCH", "PITCH 0.2 FIRSTLASTPITCH 0.25"), { firstLastPitch: 250 }],
  [
    lef58(
      "CORNERSPACING",
      "CORNERSPACING CONVEXCORNER CORNERONLY 0.01 EXCEPTEOL 0.08 WIDTH 0 SPACING 0.1 WIDTH 0.2 SPACING 0.3",
    ),
    {
      cornerSpacings: [
        {
          corner: "convex",
          isForSameMask: false,
          cornerOnlyWithin: 10,
          exceptEndWidth: 80,
          exceptSameNet: false,
          exceptSameMetal: false,
          rows: [
            { width: 0, spacing: 100 },
            { width: 200, spacing: 300 },
          ],
        },
      ],
    },
  ],
  [
    lef58("EOLKEEPOUT", "EOLKEEPOUT 0.025 EXTENSION 0.0 0.0125 0.031 CORNERONLY"),
    { endOfLineKeepOuts: [{ width: 25, backward: 0, side: 12.5, forward: 31, isCornerOnly: true }] },
  ],
  [
    lef58(
      "SPACING",
      `SPACING 0.12 ENDOFLINE 0.11 OPPOSITEWIDTH 0.3 WITHIN 0.03 ENDTOEND 0.14 OTHERENDWIDTH 0.13 MINLENGTH 0.2 TWOSIDES
      PARALLELEDGE SUBTRACTEOLWIDTH 0.15 WITHIN 0.16 MINLENGTH 0.05 TWOEDGES ENCLOSECUT BELOW 0.06 CUTSPACING 0.17`,
    ),
    {
      endsOfLine: [],
      conditionalEndsOfLine: [
        {
          spacing: 120,
          width: 110,
          oppositeWidth: 300,
          within: 30,
          endToEnd: 140,
          otherEndWidth: 130,
          minLength: { length: 200, onBothSides: true },
          subtractsEndWidth: true,
          parallelEdge: { spacing: 150, within: 160, onBothSides: true },
          parallelMinLength: 50,
          encloseCut: { side: "below", enclosure: 60, spacing: 170, isForAllCuts: false },
        },
      ],
    },
  ],
  [
    "MINIMUMDENSITY 15 ; MAXIMUMDENSITY 90.5 ; DENSITYCHECKWINDOW 20 30 ; DENSITYCHECKSTEP 10 ;",
    { density: { min: 15, max: 90.5, window: { length: 20000, width: 30000 }, step: 10000 } },
  ],
  [
    "DCCURRENTDENSITY AVERAGE 0.67 ; ACCURRENTDENSITY PEAK FREQUENCY 1 10 ; WIDTH 0.4 ; TABLEENTRIES 5 4 ;",
    {
      currentLimits: [
        { current: "dc", measure: "average", frequencies: [], sizes: [], limits: [0.67] },
        { current: "ac", measure: "peak", frequencies: [1, 10], sizes: [400], limits: [5, 4] },
      ],
    },
  ],
])("a routing layer's %s", ([m1, expected]) => {
  expect(pick(understood({ m1 }).metals.get("m1"), expected)).toEqual(expected);
});

describe("a cut layer's", () => {
  const CLASSES = lef58("CUTCLASS", "CUTCLASS Va WIDTH 0.1 ; CUTCLASS Vb WIDTH 0.1 LENGTH 0.3 CUTS 2");
  const cut = (v1) => understood({ v1 }).cuts.get("v1");

  test("spacings with conditions leave the plain one alone", () => {
    const { spacing, conditionalSpacings, arraySpacings } =
      cut(`SPACING 0.1 ; SPACING 0.29 ADJACENTCUTS 3 WITHIN 0.311 ;
      SPACING 0.2 CENTERTOCENTER SAMENET LAYER Met2 STACK ; ARRAYSPACING LONGARRAY CUTSPACING 0.36 ARRAYCUTS 3 SPACING 1 ARRAYCUTS 4 SPACING 2 ;`);
    expect(spacing).toBe(100);
    expect(conditionalSpacings).toEqual([
      {
        spacing: 290,
        isCentreToCentre: false,
        isForSameNet: false,
        adjacentCuts: { count: 3, within: 311, exceptSameSupplyNet: false },
      },
      { spacing: 200, isCentreToCentre: true, isForSameNet: true, otherLayer: { name: "Met2", canStack: true } },
    ]);
    expect(arraySpacings).toEqual([
      {
        allowsLongArrays: true,
        fromWidth: 0,
        cutSpacing: 360,
        arrays: [
          { cuts: 3, spacing: 1000 },
          { cuts: 4, spacing: 2000 },
        ],
      },
    ]);
  });

  test("classes have a table of spacings", () => {
    const table =
      "SPACINGTABLE DEFAULT 0.1 CENTERTOCENTER Va TO Va CUTCLASS Va Vb END Va 0.2 - - 0.3 Vb SIDE - - 0.4 0.5";
    const { cutClasses, classSpacingTables } = cut(`${CLASSES} ${lef58("SPACINGTABLE", table)}`);
    expect(Object.fromEntries(cutClasses)).toEqual({
      VA: { width: 100, length: 100, cuts: 1 },
      VB: { width: 100, length: 300, cuts: 2 },
    });
    expect(classSpacingTables).toEqual([
      {
        defaultSpacing: 100,
        centreToCentre: [["VA", "VA"]],
        columns: [{ cutClass: "VA" }, { cutClass: "VB", edge: "end" }],
        rows: [{ cutClass: "VA" }, { cutClass: "VB", edge: "side" }],
        spacings: [
          [{ apart: 200 }, { facing: 300 }],
          [{}, { apart: 400, facing: 500 }],
        ],
      },
    ]);
  });

  test("enclosures go to their side", () => {
    const { below, above } = cut(`${CLASSES} ENCLOSURE ABOVE 0.01 0.02 LENGTH 0.7 ; PREFERENCLOSURE BELOW 0.05 0.06 ;
      ${lef58("ENCLOSURE", "ENCLOSURE CUTCLASS Vb BELOW END 0.03 SIDE 0 ; ENCLOSURE CUTCLASS Va ABOVE EOL 0.12 0.011 0")}
      ${lef58("EOLENCLOSURE", "EOLENCLOSURE 0.34 0.06")}`);
    expect(below).toEqual({
      layer: "m1",
      enclosures: [{ overhangs: [30, 0], fromWidth: 0, isEndAndSide: true, cutSize: [100, 300] }],
      conditionalEnclosures: [],
      preferredEnclosures: [{ overhangs: [50, 60], fromWidth: 0 }],
      endOfLineEnclosures: [{ endWidth: 340, overhang: 60 }],
    });
    expect(above).toEqual({
      layer: "Met2",
      enclosures: [],
      conditionalEnclosures: [{ overhangs: [10, 20], fromWidth: 0, fromLength: 700 }],
      preferredEnclosures: [],
      endOfLineEnclosures: [
        { endWidth: 120, overhang: 11, otherOverhang: 0, cutSize: [100, 100] },
        { endWidth: 340, overhang: 60 },
      ],
    });
  });
});

test("antenna rules belong to the oxide that was named last", () => {
  const m1 = `ANTENNAAREARATIO 20 ; ANTENNADIFFSIDEAREARATIO PWL ( ( 0 75 ) ( 0.0125 75 ) (22.5 10200) ) ; ANTENNAGATEPLUSDIFF 2 ;
    ANTENNAMODEL OXIDE2 ; ANTENNACUMAREARATIO 200 ; ANTENNACUMDIFFAREARATIO 1e4 ; ANTENNASIDEAREAFACTOR 1.5 DIFFUSEONLY ;
    ANTENNACUMROUTINGPLUSCUT ; ANTENNAAREAMINUSDIFF 3 ; ANTENNAAREADIFFREDUCEPWL ( ( 0 1 ) ( 0.1 0.2 ) ) ;`;
  const table = (...points) => points.map(([diffusionArea, value]) => ({ diffusionArea, value }));
  expect(understood({ m1 }).metals.get("m1").antennas).toEqual([
    {
      oxide: 1,
      area: { ratio: 20 },
      sideArea: { diffusionRatio: table([0, 75], [12500, 75], [22.5e6, 10200]) },
      gatePlusDiffusion: 2,
    },
    {
      oxide: 2,
      area: { cumulativeRatio: 200, cumulativeDiffusionRatio: table([0, 10000]) },
      sideArea: { factor: { value: 1.5, isDiffusionOnly: true } },
      isRoutingPlusCut: true,
      areaMinusDiffusion: 3,
      diffusionReduction: table([0, 1], [100000, 0.2]),
    },
  ]);
});

describe("outside the layers", () => {
  test("settings have LEF's defaults, and the last stands", () => {
    expect(understood({})).toMatchObject({
      clearanceMeasure: "euclidean",
      useMinSpacing: { obstructions: true },
      hasFixedMasks: false,
    });
    const top = `USEMINSPACING OBS ON ; CLEARANCEMEASURE MAXXY ; FIXEDMASK ; NOWIREEXTENSIONATPIN ON ; USEMINSPACING OBS OFF ;
      MAXVIASTACK 4 RANGE m1 Met2 ; SPACING SAMENET v1 v1 0.08 STACK ; END SPACING`;
    expect(understood({ top })).toMatchObject({
      clearanceMeasure: "maxXY",
      useMinSpacing: { obstructions: false },
      hasFixedMasks: true,
      noWireExtensionAtPin: true,
      maxViaStack: { vias: 4, range: ["m1", "Met2"] },
      sameNetSpacings: [{ layers: ["v1", "v1"], spacing: 80, canStack: true }],
    });
  });

  test("a VIARULE may list its layers in any order, and come twice", () => {
    const rule = `VIARULE Gen12 GENERATE DEFAULT LAYER Met2 ; WIDTH 0.1 TO 9 ; ENCLOSURE 0.03 0.04 ; LAYER m1 ; ENCLOSURE 0 0.02 ;
      LAYER v1 ; SPACING 0.2 BY 0.25 ; RECT ( -0.05 -0.04 ) ( 0.05 0.04 ) ; RESISTANCE 5 ; END Gen12 `;
    expect(understood({ top: rule + rule }).viaRules.get("Gen12")).toEqual({
      name: "Gen12",
      isDefault: true,
      below: { layer: "m1", overhangs: [0, 20] },
      cut: { layer: "v1", rect: { xlo: -50, ylo: -40, xhi: 50, yhi: 40 }, stepX: 200, stepY: 250, resistance: 5 },
      above: { layer: "Met2", overhangs: [30, 40], widths: [100, 9000] },
    });
  });

  test("a non-default rule has its vias and cuts", () => {
    const top = `NONDEFAULTRULE wide HARDSPACING ; LAYER m1 WIDTH 0.2 ; WIREEXTENSION 0.15 ; END m1
      VIA own LAYER v1 ; RECT 0 0 0.1 0.1 ; END own USEVIA other ; USEVIARULE Gen12 ; MINCUTS v1 2 ; END wide`;
    expect(understood({ top }).nonDefaultRules.get("wide")).toEqual({
      name: "wide",
      hardSpacing: true,
      layers: new Map([["m1", { width: 200, wireExtension: 150 }]]),
      vias: ["own", "other"],
      viaRules: ["Gen12"],
      minCuts: new Map([["v1", 2]]),
    });
  });
});

test.for([
  ["m1", lef58("MINSTEP", "MINSTEP 0.05 MAXEDGES 1 MINADJACENTLENGTH 0.1")],
  ["m1", lef58("CORNERSPACING", "CORNERSPACING CONVEXCORNER WIDTH 0 SPACING 0.1 WIDTH 0.2 SPACING 0.1 0.2")],
  ["m1", "SPACINGTABLE TWOWIDTHS WIDTH 0 0.1 0.2 WIDTH 0.5 0.2 ;"],
  ["m1", "ANTENNADIFFAREARATIO PWL ( ( 1 20 ) ( 0 20 ) ) ;"],
  ["m1", "ANTENNAMODEL NITRIDE ; ANTENNAAREARATIO 20 ;", 2],
  ["v1", "SPACING 0.1 LAYER nowhere ;"],
  ["v1", lef58("SPACINGTABLE", "SPACINGTABLE CUTCLASS Vx Vx 0.1 0.1")],
  ["top", "VIARULE old GENERATE LAYER m1 ; DIRECTION VERTICAL ; OVERHANG 0.1 ; END old"],
  ["top", "LAYER vt TYPE IMPLANT ; WIDTH 0.3 ; END vt"],
  ["top", 'PROPERTYDEFINITIONS LIBRARY LEF58_MAXVIASTACK STRING "MAXVIASTACK 4 NOSINGLE ;" ; END PROPERTYDEFINITIONS'],
])("what is not understood in full is listed, and none of it is taken: %s %s", ([place, text, count = 1]) => {
  const { notUnderstood, layerStatements, ...table } = rulesOf({ [place]: text });
  expect(notUnderstood).toHaveLength(count);
  expect(rulesOf({})).toEqual({ ...table, notUnderstood: [], layerStatements: [] });
});

test("of two values for one rule the first stands, and the second is listed", () => {
  const { metals, notUnderstood } = rulesOf({ m1: "MAXWIDTH 2 ; MAXWIDTH 2 ; MAXWIDTH 3 ;" });
  expect(metals.get("m1").maxWidth).toBe(2000);
  expect(notUnderstood).toMatchObject([{ layer: "m1", text: "MAXWIDTH 3" }]);
});

test("a rule that is typed is still unchecked until the checker knows it", () => {
  const rules = understood({
    m1: `AREA 0.1 ; MAXWIDTH 2 ; ${lef58("RECTONLY", "RECTONLY")}`,
    v1: "SPACING 0.1 SAMENET ;",
  });
  expect(uncheckedLayerRules(rules)).toEqual([
    { rule: "MAXWIDTH", layers: ["m1"] },
    { rule: "LEF58_RECTONLY", layers: ["m1"] },
    { rule: "SPACING SAMENET", layers: ["v1"] },
  ]);
});
