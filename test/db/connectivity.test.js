import { expect, test } from "vitest";
import { importDesign } from "../../src/db/adapter.js";
import { Connectivity, drives, libertyFlowOf, listens } from "../../src/db/connectivity.js";
import { readDesign, readLiberty } from "../support/library.js";
import { TINY_LEF } from "../support/tiny-chip.js";

const macro = (name, pins) => {
  const statements = Object.entries(pins).map(([pin, text]) => `  PIN ${pin} DIRECTION ${text} ; END ${pin}\n`);
  return `MACRO ${name}\n  CLASS CORE ; SIZE 0.4 BY 0.4 ;\n${statements.join("")}END ${name}\n`;
};
const VDD = "INOUT ; USE POWER";
const MACROS = [
  macro("GATE", { A: "INPUT", Y: "INOUT", TEST: "OUTPUT", WELL: "INOUT", VDD }),
  macro("PAD", { IO: "INOUT", Y: "OUTPUT", VDD }),
  macro("BARE", { A: "INPUT" }),
];
const DEF = `VERSION 5.8 ;
DESIGN top ;
UNITS DISTANCE MICRONS 1000 ;
DIEAREA ( 0 0 ) ( 12000 8000 ) ;
COMPONENTS 3 ;
- gate GATE ;
- pad PAD ;
- bare BARE ;
END COMPONENTS
PINS 3 ;
- in + NET in + DIRECTION INPUT ;
- out + NET out + DIRECTION OUTPUT ;
- io + NET io + DIRECTION INOUT ;
END PINS
SPECIALNETS 2 ;
- VDD ( * VDD ) + USE POWER ;
- VDDIO ( pad VDD ) + USE POWER ;
END SPECIALNETS
NETS 3 ;
- in ( gate A ) ( PIN in ) ( gate WELL ) ( gate VDD ) ;
- out ( PIN out ) ( gate Y ) ( bare A ) ;
- io ( PIN io ) ( pad IO ) ;
END NETS
END DESIGN
`;
const library = readLiberty(`library (one) {
  cell (GATE) {
    pg_pin (WELL) { pg_type : nwell; }
    pin (A) { direction : input; }
    pin (Y) { direction : output; function : "A"; }
    pin (STATE) { direction : internal; }
  }
}`);
const design = readDesign({ lef: TINY_LEF.replace("END LIBRARY", MACROS.join("")), def: DEF });
const db = importDesign(design, "none");
const connectivity = new Connectivity(db, library);

const flowsOf = (names, rule) => names.map((name) => rule.flowOf(db.findTerminal(name)));
const endsOf = (name) =>
  [connectivity.driversOf(db.nets.named(name)), connectivity.loadsOf(db.nets.named(name))].map((terminals) =>
    terminals.map((terminal) => db.terminalName(terminal)),
  );

test("an input port drives its net, and an output port is a load", () => {
  expect(endsOf("in")).toEqual([["in"], ["gate/A"]]);
  expect(endsOf("out")).toEqual([["gate/Y"], ["out", "bare/A"]]);
});

test("an inout is both a driver and a load", () => {
  const ends = ["io", "pad/IO"];
  expect(endsOf("io")).toEqual([ends, ends]);
});

test("Liberty overrules LEF, which speaks for the pins and cells that Liberty lacks", () => {
  const pins = ["gate/Y", "gate/STATE", "gate/TEST", "pad/Y"];
  expect(flowsOf(pins, connectivity)).toEqual(["output", "internal", "output", "output"]);
  expect(flowsOf(pins, new Connectivity(db))).toEqual(["inout", undefined, "output", "output"]);
  const libertyOnly = { flowOf: (terminal) => libertyFlowOf(design, library, terminal) };
  expect(flowsOf([...pins, "in"], libertyOnly)).toEqual(["output", "internal", undefined, undefined, "output"]);
  expect([drives("internal"), listens("internal")]).toEqual([true, false]);
});

test("a supply pin of either file neither drives nor listens, whatever its direction", () => {
  expect(flowsOf(["gate/VDD", "gate/WELL"], connectivity)).toEqual(["supply", "supply"]);
  expect([drives("supply"), listens("supply")]).toEqual([false, false]);
});

test("nor does a pin of a cell that no file describes", () => {
  const netlistOnly = new Connectivity(importDesign({ ...design, technology: undefined }, "none"), library);
  expect(flowsOf(["pad/IO", "gate/TEST"], netlistOnly)).toEqual([undefined, undefined]);
  const net = db.nets.named("io");
  const port = db.findTerminal("io");
  expect([netlistOnly.driversOf(net), netlistOnly.loadsOf(net)]).toEqual([[port], [port]]);
});

test("a global supply reaches the cells that have the pin, unless another net lists it", () => {
  const feeds = ["gate/VDD", "pad/VDD", "bare/VDD", "gate/A", "in"].map((name) =>
    connectivity.specialNetOn(db.findTerminal(name)),
  );
  expect(feeds).toEqual([db.specialNets.named("VDD"), db.specialNets.named("VDDIO"), undefined, undefined, undefined]);
});
