import fc from "fast-check";
import { expect, test } from "vitest";
import { ORIENTATIONS } from "../../src/base/geometry.js";
import { box, DEF, LEFS, meaningOf, tokensOf } from "../support/lefdef-samples.js";
import { openDesign, readDesign, writeDef } from "../support/library.js";

const PORT = -1;
/** These only report what a statement says. */
const READ_ONLY = [
  ...[
    "halo",
    "isSpecial",
    "antenna",
    "mask",
    "isSameMask",
    "component",
    "gcellGrids",
    "regions",
    "groups",
    "mustJoins",
  ],
  ...["hardSpacing", "minCuts", "wireExtension"],
];
const read = (def) => readDesign({ lef: LEFS, def });
const write = (design) => Buffer.from(writeDef(design)).toString();

/** Edits a copy of the sample, checks that its DEF means the same, and returns the DEF's words. */
function written(edit, def = DEF, unwritten = []) {
  const design = structuredClone(read(def));
  edit(design);
  const text = write(design);
  const again = read(text);
  expect(again.warnings).toEqual([]);
  expect(meaningOf(again, unwritten)).toEqual(meaningOf(design, unwritten));
  return tokensOf(text).join(" ");
}

const original = tokensOf(DEF).join(" ");

test("a DEF comes back as it was, comments and line ends included", () => {
  for (const text of [DEF, DEF.replaceAll("\n", "\r\n"), DEF.replace(/# A.*/g, "").replaceAll("\n", " ")])
    expect(write(read(text))).toBe(text);
});

test("a MUSTJOIN stays where it was among the nets", async () => {
  const def = DEF.replace("NETS 5 ;\n", "NETS 7 ;\n- MUSTJOIN ( u2 A ) ;\n").replace(
    "- n (",
    "- MUSTJOIN ( u1 Y ) ;\n- n (",
  );
  expect(write(read(def))).toBe(def);
  expect(write(await openDesign({ lef: LEFS, def }))).toBe(def);
});

test("a moved cell changes only its place", () => {
  const design = read(DEF);
  const instances = design.instances.with(1, {
    ...design.instances[1],
    placement: { x: 5, y: -6, orientation: "E", status: "placed" },
  });
  expect(write({ ...design, instances })).toBe(DEF.replace("FIXED ( 3000 2000 ) FS", "PLACED ( 5 -6 ) E"));
});

test("new objects get escaped names, and sections get new counts", () => {
  const words = written(({ instances, nets, ports }) => {
    instances.push({
      name: "eco/buf[3]<x>",
      cell: "INV",
      placement: { x: 0, y: 0, orientation: "N", status: "fixed" },
    });
    ports.push({ name: "tap[2]", direction: "output", use: "scan", shapes: [box("m2", 0, 0, 101, 50)] });
    nets.push({
      name: "#mem[1][2]",
      use: "signal",
      terminals: [
        { instance: 4, pin: "Y" },
        { instance: PORT, pin: "tap[2]" },
      ],
      paths: [],
    });
  });
  expect(words).toContain(String.raw`- eco|buf\[3\]\<x\> INV + FIXED ( 0 0 ) N ; END COMPONENTS`);
  expect(words).toContain(String.raw`- tap<2> + NET \#mem\[1\]<2> + DIRECTION OUTPUT + USE SCAN`);
  for (const header of ["COMPONENTS 5 ;", "PINS 5 ;", "NETS 6 ;"]) expect(words).toContain(header);
});

test("a removed or renamed cell leaves its nets, and their other clauses stay", () => {
  const words = written(({ instances, nets }) => {
    instances.pop();
    for (const net of nets) net.terminals = net.terminals.filter(({ instance }) => instance !== 3);
    instances[1].name = "second";
    nets[0].terminals.push({ instance: 1, pin: "VDD" });
  });
  expect(words).toContain("A + SYNTHESIZED ) ( second VDD ) + USE CLOCK");
  expect(words).toContain("+ SUBNET part ( VPIN vp ) NONDEFAULTRULE broad ROUTED m1");
});

test("a port follows its net, or leaves it", () => {
  expect(written(({ nets }) => nets[3].terminals.push(nets[2].terminals.pop()))).toContain("- out + NET sub + LAYER");
  expect(written(({ nets }) => nets[0].terminals.shift())).toContain("- in<0> + NET in\\[0\\]_open +");
});

test("rewired nets keep masks, tapers, styles and shields", () => {
  const extra = {
    status: "routed",
    layer: "m2",
    steps: [
      { x: 1, y: 2 },
      { x: 1, y: 9, via: "V23" },
    ],
  };
  const words = written(({ nets, floorplan }) => {
    for (const net of nets) net.paths.push(extra);
    floorplan.specialNets[0].paths.unshift({ ...extra, width: 300 });
  });
  for (const kept of [
    "TAPERRULE broad STYLE 1 ( 0 0 ) MASK 2",
    "MASK 031 V12 FS V23",
    "+ SOURCE USER",
    "+ VOLTAGE 1200",
    "+ SHAPE RING + MASK 1 + RECT",
  ]) {
    expect(words).toContain(kept);
  }
  const unrouted = written(({ nets }) => Object.assign(nets[0], { paths: [], rule: undefined, use: "signal" }));
  expect(unrouted).toBe(original.replace(/USE CLOCK \+ NONDEFAULTRULE double.*?( \+ PROPERTY)/, "USE SIGNAL$1"));
});

test("the floorplan, vias and rules may change too", () => {
  const words = written((design) => {
    const { floorplan, technology, ports } = design;
    design.name = "other";
    floorplan.die = { xlo: 0, ylo: 0, xhi: 30000, yhi: 30000 };
    floorplan.rows[0].countX = 20;
    floorplan.rows.push({ ...floorplan.rows[1], name: "r2", y: 4000 });
    floorplan.tracks[0].count = 7;
    for (const blockage of floorplan.blockages) blockage.areas.push({ xlo: 1, ylo: 2, xhi: 3, yhi: 4 });
    floorplan.fills.shift();
    floorplan.fills.push(box("m1", 1, 1, 2, 2));
    technology.vias.set("own", {
      name: "own",
      isLocal: true,
      isDefault: false,
      shapes: technology.vias.get("V12").shapes,
    });
    technology.rules.get("double").layers.set("m3", { width: 400 });
    ports[0].shapes.pop();
    ports[1].direction = "input";
  });
  for (const kept of [
    'STEP 500 0 + PROPERTY note "first"',
    "STEP 300 MASK 1 SAMEMASK",
    "+ COMPONENT ram",
    "+ PUSHDOWN",
    "m3 + MASK 2 + OPC RECT ( 1000",
    "+ MINCUTS v1 2",
  ]) {
    expect(words).toContain(kept);
  }
});

test("a layout that came from no file is written from the model alone", () => {
  const strip = (value) => {
    if (typeof value !== "object") return;
    for (const key of ["statement", "spelling", "file"]) delete value[key];
    for (const inner of value instanceof Map ? value.values() : Object.values(value)) strip(inner);
  };
  const words = written(
    strip,
    DEF.replace(/- sub [^;]*;/, "- sub ;")
      .replace("- in\\<0\\>", "- other")
      .replace(" + VIA V12 + MINCUTS", " + MINCUTS"),
    READ_ONLY,
  );
  expect(words).toMatch(
    /^VERSION 5.8 .* ROW .* TRACKS .* VIAS 2 .* COMPONENTS 4 .* PINS 4 .* SPECIALNETS 1 .* NETS 4 .* END DESIGN$/,
  );
});

test("random names, places and paths read back the same", () => {
  const name = fc.stringMatching(/^[a-c01_[\]<>|/#*;"$().+-]{1,6}$/);
  const coordinate = fc.integer({ min: -2, max: 2 });
  const step = fc.record(
    {
      x: coordinate,
      y: coordinate,
      extension: fc.nat(3),
      via: fc.constant("V12"),
      patch: fc.constant({ xlo: -1, ylo: 0, xhi: 1, yhi: 2 }),
    },
    { requiredKeys: ["x", "y"] },
  );
  const path = fc.record({
    status: fc.constantFrom("routed", "fixed"),
    layer: fc.constant("m1"),
    steps: fc.array(step, { minLength: 1, maxLength: 4 }),
  });
  const placement = fc.record({
    x: coordinate,
    y: coordinate,
    orientation: fc.constantFrom(...ORIENTATIONS),
    status: fc.constant("placed"),
  });
  fc.assert(
    fc.property(
      name,
      name,
      fc.option(placement, { nil: undefined }),
      fc.array(path, { maxLength: 3 }),
      (cell, net, placement, paths) => {
        written(({ instances, nets }) => {
          Object.assign(instances[0], { name: cell, placement });
          Object.assign(nets[2], { name: net, paths });
        });
      },
    ),
  );
});

test("a netlist has no DEF", () => {
  expect(() => writeDef(readDesign({ verilog: "module a; endmodule" }))).toThrow("needs a layout");
});
