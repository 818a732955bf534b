// Planted ECO cases on the bundled library, and Debian's tools as their judges.

import { expect } from "vitest";
import { caseFiles, healthyDesign, plantCase } from "../../bench/planted.js";
import { loadViolations, openSta } from "../../bench/signoff.js";
import { workspace } from "./cli.js";
import { example } from "./examples.js";
import * as api from "./library.js";
import { isEquivalent } from "./netlist-tools.js";
import { requireProgram } from "./programs.js";

const [cells, tiles] = [example("cells.lib"), example("gate-array.lib")];
/** The judges read one file, so the gate array's cells join the others. */
export const LIBERTY = cells.slice(0, cells.lastIndexOf("}")) + tiles.slice(tiles.search(/^\s*cell ?\(/m));
export const LEFS = [example("cells.lef"), example("gate-array.lef")];
export const library = api.readLiberty(LIBERTY);
export const gateArray = api.readGateArray(example("gate-array.json"));

const healthy = new Map();

/** With `tiles`, most of the spares are a gate array's. `def` is the example's, perhaps edited. */
export function healthyExample({ tiles = false, def = example("mac.def"), limits = "" } = {}) {
  const key = `${tiles} ${limits} ${def}`;
  const design = () => api.readDesign({ lef: LEFS, def, library });
  const stock = { library, sdc: example("mac.sdc") + limits, rate: 0.06, gateArray: tiles ? gateArray : undefined };
  if (!healthy.has(key)) healthy.set(key, healthyDesign(api, { design: design(), ...stock }));
  return healthy.get(key);
}

export async function plant(kind, seed, options) {
  // The example's heaviest nets have no buffers to lose, until a limit has given them some.
  const limits = kind === "load" ? "set_max_capacitance 0.08 [current_design]\n" : "";
  return plantCase(api, await healthyExample({ limits, ...options }), kind, seed);
}

export function repair({ design, parasitics, sdc, target }, options) {
  return api.eco(design, { library, constraints: api.readSdc(sdc, design, library), parasitics, target, ...options });
}

/** What OpenSTA makes of a case before and after, once Yosys has found the function right. */
export function judge(context, planted, result) {
  requireProgram(context, "sta");
  const files = {
    ...caseFiles(api, planted, library),
    "cells.lib": LIBERTY,
    "eco.v": api.writeVerilog(result.design),
    "eco.spef": api.writeSpef(result.design, result.parasitics, library),
    "changes.tcl": api.writeEcoScript(planted.design, result.design),
  };
  const working = (design) => withoutTiles(api.writeVerilog(design));
  expect(isEquivalent(context, LIBERTY, working(planted.target ?? planted.design), working(result.design))).toBe(true);
  const space = workspace(files);
  const limit = api.readSdc(planted.sdc, planted.design, library).limits.capacitance;
  const time = (stem, design, more) => ({
    ...openSta(space.folder, { top: design.name, verilog: `${stem}.v`, spef: `${stem}.spef`, ...more }),
    overloads: loadViolations(space.folder, `${stem}.spef`, { design, library, limit }),
  });
  return { space, time, before: time("design", planted.design), after: time("eco", result.design) };
}

export function faultsOf({ failing, slewViolations, overloads }) {
  return failing.length + slewViolations + overloads;
}

export function silicon({ instances }) {
  return instances.map(({ name, cell, placement }) => [name, cell, placement]);
}

/** Yosys is given no cell that has no pins. */
function withoutTiles(verilog) {
  return new TextDecoder().decode(verilog).replace(/^.* \(\);\n/gm, "");
}
