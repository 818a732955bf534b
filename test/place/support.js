import { LEF, macroText, rowText, SITE, sectionText } from "../../bench/synthetic-layout.js";
import { Random } from "../../src/base/random.js";
import { place, readDesign, writeDef } from "../support/library.js";
import { judgeDef } from "../support/placements.js";

export const CELLS =
  LEF +
  macroText("TALL", 6, 2, { rows: 2 }) +
  macroText("RAM", 30, 4, { rows: 6, kind: "BLOCK" }) +
  macroText("ONE_WAY", 4, 2, { symmetry: "X" }) +
  macroText("FILL", 1, 0) +
  macroText("TAP", 1, 0, { kind: "CORE WELLTAP" });

export const text = (bytes) => new TextDecoder().decode(bytes);

/** Places a DEF, and judges the one that is written. */
export async function placeDef(def, options) {
  const result = await place(readDesign({ lef: CELLS, def: { source: "in.def", contents: def } }), options);
  const written = text(writeDef(result.design));
  return { result, written, ...judgeDef(CELLS, written) };
}

/** A corner in sites and rows, as DEF gives it. */
export const at = (site, row) => `( ${site * SITE.width} ${row * SITE.height} )`;

/** `cells` are masters, with any clauses after them. Each that has an input is driven by an earlier one. */
export function smallDef({ cells, rows = 10, sites = 80, rowTexts, die, more = "", nets = [], seed = 1 }) {
  const random = new Random(seed);
  const wired = [...cells.keys()].filter((cell) => !/^(FILL|TAP)/.test(cells[cell]));
  const sinks = wired.map(() => "");
  for (let i = 1; i < wired.length; i++) sinks[Math.max(0, i - 1 - random.below(4))] += ` ( c${wired[i]} A0 )`;
  return `VERSION 5.8 ;
DESIGN small ;
UNITS DISTANCE MICRONS 1000 ;
DIEAREA ${die ?? `( 0 0 ) ${at(sites, rows)}`} ;
${(rowTexts ?? Array.from({ length: rows }, (_, row) => rowText(row, 0, sites))).join("\n")}
${sectionText(
  "COMPONENTS",
  cells.map((cell, i) => `c${i} ${cell}`),
)}${more}${sectionText("NETS", [...wired.map((cell, i) => `n${cell} ( c${cell} Z )${sinks[i]}`), ...nets])}END DESIGN
`;
}

export const times = (count, cell) => new Array(count).fill(cell);
