import { InputError } from "../../base/errors.js";
import type { DefPart, Floorplan, Layout } from "../../db/design.js";
import { masterOf } from "../../db/layout.js";
import type { Named } from "../../db/names.js";
import type { Stated, Technology } from "../../db/technology.js";
import type { TextFile } from "../decode.js";
import { Definitions, readPunctuation } from "./common.js";
import { checkUnits, inferDie } from "./def-checks.js";
import { readBlockage, readDie, readFill, readRow, readRule, readTracks, readVia } from "./def-floorplan.js";
import { connector, linkPorts, separateNames } from "./def-links.js";
import { type Connect, type DefPin, readComponent, readNet, readPin, readSpecialNet } from "./def-netlist.js";
import { DefTokens } from "./def-tokens.js";
import { findUnits, readLefs } from "./lef-reader.js";
import { DASH, SEMICOLON } from "./tokens.js";

const UNINTERPRETED_SECTIONS = new Set([
  ...["PROPERTYDEFINITIONS", "STYLES", "REGIONS", "PINPROPERTIES", "SLOTS", "SCANCHAINS", "GROUPS"],
  ...["IOTIMINGS", "CONSTRAINTS", "ASSERTIONS", "TIMINGDISABLES", "PARTITIONS", "FLOORPLANCONSTRAINTS"],
]);
const UNINTERPRETED_STATEMENTS = new Set(
  "VERSION NAMESCASESENSITIVE TECHNOLOGY UNITS GCELLGRID COMPONENTMASKSHIFT".split(" "),
);
const SINGLE = new Set(
  "DESIGN UNITS DIEAREA VIAS NONDEFAULTRULES COMPONENTS PINS BLOCKAGES FILLS SPECIALNETS NETS".split(" "),
);

export function readLayout(lefs: TextFile[], def: TextFile): Layout {
  const warnings: string[] = [];
  const units = findUnits(def, "DISTANCE", ["COMPONENTS", "NETS"]);
  const technology = readLefs(lefs, units, warnings);
  if (!units)
    warnings.push(
      `${def.source}: there is no UNITS statement, so a micron is taken as ${technology.unitsPerMicron} units`,
    );
  const layout = new DefReader(def, technology, warnings).read();
  if (units) checkUnits(layout, units);
  return layout;
}

class DefReader {
  private readonly def: DefTokens;
  private readonly layout: Layout;
  private readonly floorplan: Floorplan;
  private readonly parts: DefPart[] = [];
  private readonly pins: DefPin[] = [];
  private connect: Connect | undefined;

  constructor(file: TextFile, technology: Technology, warnings: string[]) {
    this.def = new DefTokens(file, new Definitions(technology));
    const die = { xlo: 0, ylo: 0, xhi: 0, yhi: 0 };
    const floorplan = { die, rows: [], tracks: [], specialNets: [], blockages: [], fills: [] };
    this.floorplan = floorplan;
    this.layout = {
      name: "",
      source: file.source,
      ports: [],
      instances: [],
      nets: [],
      technology,
      floorplan,
      warnings,
    };
  }

  read(): Layout {
    const { def, layout, parts } = this;
    while (!def.accept("END")) {
      if (def.acceptSymbol(SEMICOLON)) {
        parts.push({ keyword: ";", text: def.cut() });
        continue;
      }
      const { line, word } = def;
      const keyword = def.nextKeyword('"END DESIGN"');
      if (SINGLE.has(keyword) && parts.some((part) => part.keyword === keyword))
        throw def.error(`there is a second ${keyword}`, line);
      if (this.readSection(keyword)) continue;
      const object = this.readStatement(keyword, word, line);
      const text = def.cut();
      if (object) object.statement = text;
      parts.push({ keyword, text });
    }
    def.expect("DESIGN");
    parts.push({ keyword: "END", text: def.cutRest() });
    if (!layout.name) throw new InputError("there is no DESIGN statement", { source: def.source });
    if (!parts.some(({ keyword }) => keyword === "DIEAREA")) inferDie(layout);
    separateNames(layout.nets, this.refuseRepeat("net"));
    linkPorts(def, layout, this.pins);
    this.floorplan.file = { punctuation: def.punctuation, parts };
    return layout;
  }

  private readStatement(keyword: string, word: string, line: number): Stated | undefined {
    const { def, floorplan, layout } = this;
    if (keyword === "ROW") {
      const row = readRow(def);
      if (!layout.technology.sites.has(row.site)) this.warnOnce(`site ${row.site} is not defined`, line);
      floorplan.rows.push(row);
      return row;
    }
    if (keyword === "TRACKS") {
      floorplan.tracks.push(readTracks(def));
      return floorplan.tracks.at(-1);
    }
    if (keyword === "DESIGN") {
      layout.name = def.name("the design's name");
      def.expectSymbol(SEMICOLON);
    } else if (keyword === "DIEAREA") floorplan.die = readDie(def);
    else if (keyword === "DIVIDERCHAR" || keyword === "BUSBITCHARS")
      def.punctuation = readPunctuation(def, keyword, def.punctuation);
    else if (keyword === "HISTORY") def.skipFreeText();
    else if (keyword === "BEGINEXT") def.skipPast("ENDEXT");
    else if (UNINTERPRETED_SECTIONS.has(keyword)) def.skipPast("END", keyword);
    else if (UNINTERPRETED_STATEMENTS.has(keyword)) def.restOfStatement();
    else this.skipUnknown(word, line);
    return undefined;
  }

  /** A vendor's own statement, or section. */
  private skipUnknown(word: string, line: number): void {
    const { def } = this;
    if (!/^[A-Z]\w{0,40}$/.test(word) || !this.layout.name) {
      throw def.error(`expected a DEF statement, found "${word.slice(0, 40)}"`, line);
    }
    const isCounted = def.restOfStatement().length === 1;
    if (isCounted && def.at(DASH)) def.skipPast("END", word);
    this.warnOnce(`${word} is not DEF 5.8; it is kept, but not interpreted`, line);
  }

  private readSection(keyword: string): boolean {
    const { def, layout, floorplan } = this;
    const { vias, rules } = layout.technology;
    switch (keyword) {
      case "VIAS":
        this.section(keyword, readVia, (via) => vias.set(via.name, via));
        return true;
      case "NONDEFAULTRULES":
        this.section(keyword, readRule, (rule) => rules.set(rule.name, rule));
        return true;
      case "COMPONENTS":
        this.connect = undefined;
        this.section(
          keyword,
          readComponent,
          (instance) => masterOf(layout, instance) && layout.instances.push(instance),
        );
        separateNames(layout.instances, this.refuseRepeat("component"));
        return true;
      case "PINS":
        this.connect = undefined;
        this.section(
          keyword,
          () => this.readPort(),
          (port) => layout.ports.push(port),
        );
        separateNames(layout.ports, (_, { name, line }) =>
          this.warnOnce(`pin ${name} is defined more than once`, line),
        );
        return true;
      case "BLOCKAGES":
        this.section(keyword, readBlockage, (blockage) => floorplan.blockages.push(blockage));
        return true;
      case "FILLS": {
        const statements: string[] = [];
        const keep = (fill: Stated & { shapes: Floorplan["fills"] }): void => {
          for (const shape of fill.shapes) floorplan.fills.push(shape);
          statements.push(fill.statement ?? "");
        };
        this.section(keyword, () => ({ shapes: readFill(def) }), keep, statements);
        return true;
      }
      case "SPECIALNETS": {
        const connect = this.connector();
        this.section(
          keyword,
          () => readSpecialNet(def, connect),
          (net) => floorplan.specialNets.push(net),
        );
        return true;
      }
      case "NETS": {
        const connect = this.connector();
        const statements: string[] = [];
        const read = () => readNet(def, connect);
        this.section(
          keyword,
          read,
          (net) => (net.name === "MUSTJOIN" ? statements.push(net.statement ?? "") : layout.nets.push(net)),
          statements,
        );
        return true;
      }
      default:
        return false;
    }
  }

  private section<T extends Stated>(
    keyword: string,
    read: (def: DefTokens) => T,
    keep: (object: T) => void,
    statements: string[] = [],
  ): void {
    const { def } = this;
    const { line } = def;

    const promised = def.integer("a count");
    def.expectSymbol(SEMICOLON);
    const text = def.cut();
    let count = 0;
    for (; def.acceptSymbol(DASH); count++) {
      const object = read(def);
      object.statement = def.cut();
      keep(object);
    }
    if (!def.accept("END")) throw def.unexpected(`"-" or "END ${keyword}"`);
    def.expect(keyword);
    if (count !== promised) this.warnOnce(`${keyword} promises ${promised} and has ${count}`, line);
    this.parts.push({ keyword, text, section: { count, statements, end: def.cut() } });
  }

  private readPort(): DefPin["port"] {
    const pin = readPin(this.def);
    this.pins.push(pin);
    return pin.port;
  }

  private connector(): Connect {
    this.connect ??= connector(this.def, this.layout, (problem, line) => {
      throw this.def.error(problem, line);
    });
    return this.connect;
  }

  private refuseRepeat(kind: string): (first: Named, second: Named) => never {
    return (first, { name, line }) => {
      throw this.def.error(`${kind} ${name} is already defined on line ${first.line}`, line);
    };
  }

  private warnOnce(problem: string, line: number | undefined): void {
    this.layout.warnings.push(...this.def.firstRemark(problem, line));
  }
}
