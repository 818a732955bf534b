// Writes a layout in the order and the words of the DEF that it came from, and changes only what the model has changed.

import type { LayoutDatabase } from "../../db/database.js";
import type { DefPart } from "../../db/design.js";
import { PLAIN } from "../../db/names.js";
import type { Objects } from "../../db/objects.js";
import type { Table } from "../../db/tables.js";
import { encodeInChunks } from "../chunks.js";
import { Definitions } from "./common.js";
import { cornersText, reread } from "./def-draft.js";
import { readDie } from "./def-floorplan.js";
import { blockageText, fillTexts, rowText, ruleText, tracksText, viaText } from "./def-floorplan-text.js";
import { NetlistText } from "./def-netlist-text.js";
import { DefTokens } from "./def-tokens.js";
import { same } from "./same.js";

/** The order that the standard gives. A part that the file lacks goes before the first one that is later in it. */
const ORDER = [
  ...["ROW", "TRACKS", "GCELLGRID", "VIAS", "STYLES", "NONDEFAULTRULES", "REGIONS", "COMPONENTMASKSHIFT", "COMPONENTS"],
  ...["PINS", "PINPROPERTIES", "BLOCKAGES", "SLOTS", "FILLS", "SPECIALNETS", "NETS", "SCANCHAINS", "GROUPS", "END"],
];
const LOOSE = ["ROW", "TRACKS"];

type Piece = string | Uint8Array;

/** What is to stand in one section, or in the ROW or the TRACKS statements. */
interface Contents {
  count: number;
  pieces: Iterable<Piece>;
}

/** The chunks must not be changed, since most are parts of the file that was read. */
export function defChunks(db: LayoutDatabase): Generator<Uint8Array> {
  return encodeInChunks(defPieces(db));
}

function* defPieces(db: LayoutDatabase): Generator<Piece> {
  const { floorplan, technology } = db;
  const def = new DefTokens(db.source, new Definitions(technology));
  def.punctuation = floorplan.file?.punctuation ?? PLAIN;
  const parts = [...(floorplan.file?.parts ?? blankParts(db))];
  const contents = contentsOf(def, db, parts);
  for (const [keyword, { count }] of contents) {
    if (count > 0 && !parts.some((part) => part.keyword === keyword)) addPart(parts, keyword);
  }
  const written = new Map<string, number>();
  const lastParts = new Map(parts.map((part) => [part.keyword, part]));
  for (const part of parts) {
    const { keyword, text, section } = part;
    const own = contents.get(keyword);
    if (!own) yield headerText(def, db, part);
    else if (section) {
      yield own.count === section.count ? text : reworded(def, text, own.count);
      yield* own.pieces;
      yield section.end;
    } else {
      // Rows and tracks take the places of those that were read, and any more follow the last.
      const index = written.get(keyword) ?? 0;
      written.set(keyword, index + 1);
      yield* (own.pieces as string[]).slice(index, part === lastParts.get(keyword) ? undefined : index + 1);
    }
  }
}

function contentsOf(def: DefTokens, db: LayoutDatabase, parts: DefPart[]): Map<string, Contents> {
  const { floorplan, technology, instances, nets, specialNets } = db;
  const netlist = new NetlistText(def, db);
  const sectionOf = (keyword: string): DefPart["section"] => parts.find((part) => part.keyword === keyword)?.section;
  const local = <T extends { isLocal?: boolean }>(table: Map<string, T>): T[] =>
    [...table.values()].filter(({ isLocal }) => isLocal);
  const listed = (pieces: string[]): Contents => ({ count: pieces.length, pieces });
  const bulk = (
    objects: Objects<Table<"objects">>,
    revised: (row: number) => string,
    more?: DefPart["section"],
  ): Contents => ({
    count: objects.count + (more?.statements.length ?? 0),
    pieces: objectPieces(db, objects, revised, more),
  });
  const contents = {
    ROW: listed(floorplan.rows.map((row) => rowText(def, row))),
    TRACKS: listed(floorplan.tracks.map((tracks) => tracksText(def, tracks))),
    VIAS: listed(local(technology.vias).map((via) => viaText(def, via))),
    NONDEFAULTRULES: listed(local(technology.rules).map((rule) => ruleText(def, rule))),
    COMPONENTS: bulk(instances, (row) => netlist.component(row)),
    BLOCKAGES: listed(floorplan.blockages.map((blockage) => blockageText(def, blockage))),
    FILLS: listed(fillTexts(def, floorplan.fills, sectionOf("FILLS")?.statements ?? [])),
    SPECIALNETS: bulk(specialNets, (row) => netlist.net(specialNets, row)),
    NETS: bulk(nets, (row) => netlist.net(nets, row), sectionOf("NETS")),
    PINS: listed(db.ports.map((port) => netlist.pin(port))),
  };
  return new Map(Object.entries(contents));
}

/** Each run of objects that no edit has touched is one range of the file that they came from. */
function* objectPieces(
  { store }: LayoutDatabase,
  objects: Objects<Table<"objects">>,
  revised: (row: number) => string,
  more: DefPart["section"],
): Generator<Piece> {
  const { statements = [], rows = [] } = more ?? {};
  let [start, end, next] = [0, 0, 0];
  for (let row = 0; row < objects.count; row++) {
    const range = objects.isEdited(row) ? undefined : objects.rangeOf(row);
    if (range?.[0] === end && rows[next] !== row) end = range[1];
    else {
      yield* store.text.slices(start, end);
      while (rows[next] === row) yield statements[next++];
      [start, end] = range ?? [0, 0];
      if (!range) yield revised(row);
    }
  }
  yield* store.text.slices(start, end);
  yield* statements.slice(next);
}

function blankParts({ header, technology, floorplan }: LayoutDatabase): DefPart[] {
  const lines = [
    "VERSION 5.8",
    'DIVIDERCHAR "/"',
    'BUSBITCHARS "[]"',
    `DESIGN ${header.name}`,
    `UNITS DISTANCE MICRONS ${technology.unitsPerMicron}`,
    `DIEAREA ${cornersText(floorplan.die)}`,
  ];
  return [
    ...lines.map((line) => ({ keyword: line.split(" ")[0], text: `${line} ;\n` })),
    { keyword: "END", text: "END DESIGN\n" },
  ];
}

function addPart(parts: DefPart[], keyword: string): void {
  const later = ORDER.slice(ORDER.indexOf(keyword));
  const section = LOOSE.includes(keyword) ? undefined : { count: 0, statements: [], end: `END ${keyword}\n` };
  parts.splice(
    parts.findIndex((part) => later.includes(part.keyword)),
    0,
    { keyword, text: `${keyword} 0 ;\n`, section },
  );
}

/** A statement with other words after its keyword. */
function reworded(def: DefTokens, statement: string, words: string | number): string {
  const from = reread(def, statement, () => def.start);
  def.skipClause();
  return `${statement.slice(0, from)}${words}${statement.slice(def.lastEnd)}`;
}

function headerText(def: DefTokens, { header, floorplan }: LayoutDatabase, { keyword, text }: DefPart): string {
  if (keyword === "DESIGN") return reworded(def, text, header.name);
  const isResized = keyword === "DIEAREA" && !same(reread(def, text, readDie), floorplan.die);
  return isResized ? reworded(def, text, cornersText(floorplan.die)) : text;
}
