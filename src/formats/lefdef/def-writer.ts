// Writes a layout in the order and the words of the DEF that it came from, and changes only what the model has changed.
import type { DefPart, Layout } from "../../db/design.js";
import { PLAIN } from "../../db/names.js";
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

export function defText(layout: Layout): string {
  const { floorplan, technology } = layout;
  const def = new DefTokens({ source: layout.source, text: "" }, new Definitions(technology));
  def.punctuation = floorplan.file?.punctuation ?? PLAIN;
  const parts = [...(floorplan.file?.parts ?? blankParts(layout))];
  const statements = statementsOf(def, layout, parts);
  for (const [keyword, { length }] of statements) {
    if (length > 0 && !parts.some((part) => part.keyword === keyword)) addPart(parts, keyword);
  }
  const written = new Map<string, number>();
  const lastParts = new Map(parts.map((part) => [part.keyword, part]));
  const texts = parts.map((part) => {
    const { keyword, text, section } = part;
    const own = statements.get(keyword);
    if (!own) return headerText(def, layout, part);
    if (section)
      return (own.length === section.count ? text : reworded(def, text, own.length)) + own.join("") + section.end;
    // Rows and tracks take the places of those that were read, and any more follow the last.
    const index = written.get(keyword) ?? 0;
    written.set(keyword, index + 1);
    return own.slice(index, part === lastParts.get(keyword) ? undefined : index + 1).join("");
  });
  return texts.join("");
}

function statementsOf(def: DefTokens, layout: Layout, parts: DefPart[]): Map<string, string[]> {
  const { floorplan, technology } = layout;
  const netlist = new NetlistText(def, layout);
  const kept = (keyword: string): string[] => parts.find((part) => part.keyword === keyword)?.section?.statements ?? [];
  const local = <T extends { isLocal?: boolean }>(table: Map<string, T>): T[] =>
    [...table.values()].filter(({ isLocal }) => isLocal);
  const statements = {
    ROW: floorplan.rows.map((row) => rowText(def, row)),
    TRACKS: floorplan.tracks.map((tracks) => tracksText(def, tracks)),
    VIAS: local(technology.vias).map((via) => viaText(def, via)),
    NONDEFAULTRULES: local(technology.rules).map((rule) => ruleText(def, rule)),
    COMPONENTS: layout.instances.map((instance) => netlist.component(instance)),

    BLOCKAGES: floorplan.blockages.map((blockage) => blockageText(def, blockage)),
    FILLS: fillTexts(def, floorplan.fills, kept("FILLS")),
    SPECIALNETS: floorplan.specialNets.map((net) => netlist.net(net)),
    NETS: [...layout.nets.map((net) => netlist.net(net)), ...kept("NETS")],
    PINS: layout.ports.map((port) => netlist.pin(port)),
  };
  return new Map(Object.entries(statements));
}

function blankParts({ name, technology, floorplan }: Layout): DefPart[] {
  const lines = [
    "VERSION 5.8",
    'DIVIDERCHAR "/"',
    'BUSBITCHARS "[]"',
    `DESIGN ${name}`,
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

function headerText(def: DefTokens, { name, floorplan }: Layout, { keyword, text }: DefPart): string {
  if (keyword === "DESIGN") return reworded(def, text, name);
  const isResized = keyword === "DIEAREA" && !same(reread(def, text, readDie), floorplan.die);
  return isResized ? reworded(def, text, cornersText(floorplan.die)) : text;
}
