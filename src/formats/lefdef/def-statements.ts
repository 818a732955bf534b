// The statements of a DEF in turn. The kernel reads components and nets, and cuts out each other statement for us.
import { InputError } from "../../base/errors.js";
import { Database, type Header, type LayoutDatabase } from "../../db/database.js";
import type { DefPart, GridLines, Group, Region } from "../../db/design.js";
import type { Kernel } from "../../db/kernel.js";
import { undefinedInLef, undefinedMaster } from "../../db/missing-lef.js";
import { PLAIN } from "../../db/names.js";
import type { Objects } from "../../db/objects.js";
import type { Table } from "../../db/tables.js";
import type { Stated, Technology } from "../../db/technology.js";
import type { Allowance } from "../allowance.js";
import { append, Definitions, readPunctuation } from "./common.js";
import { checkUnits, inferDie } from "./def-checks.js";
import * as floorplan from "./def-floorplan.js";
import { type DefPin, linkPorts, readPin, separateNames } from "./def-pins.js";
import { type DefListener, type DefScanner, STARVED } from "./def-scanner.js";
import { DefTokens } from "./def-tokens.js";
import type { StatedUnits } from "./lef-reader.js";
import { DASH, OPEN, SEMICOLON } from "./tokens.js";

const words = (list: string): Set<string> => new Set(list.split(" "));
/** The writer makes these anew from the design's objects. */
const SECTIONS = words("VIAS NONDEFAULTRULES COMPONENTS PINS BLOCKAGES FILLS SPECIALNETS NETS");
/** These it copies. */
const KEPT_SECTIONS = words(
  "PROPERTYDEFINITIONS STYLES REGIONS PINPROPERTIES SLOTS SCANCHAINS GROUPS " +
    "IOTIMINGS CONSTRAINTS ASSERTIONS TIMINGDISABLES PARTITIONS FLOORPLANCONSTRAINTS",
);
const STATEMENTS = words(
  "VERSION NAMESCASESENSITIVE DIVIDERCHAR BUSBITCHARS DESIGN TECHNOLOGY UNITS HISTORY DIEAREA ROW TRACKS GCELLGRID " +
    "COMPONENTMASKSHIFT BEGINEXT ;",
);
const SINGLE = new Set([...SECTIONS, "DESIGN", "UNITS", "DIEAREA"]);
/** A section's count may be false, so no more room than this is made on its word. */
const MOST_RESERVED = 1 << 22;

export function isDefKeyword(keyword: string): boolean {
  return SECTIONS.has(keyword) || KEPT_SECTIONS.has(keyword) || STATEMENTS.has(keyword);
}

/** A section that is being read. */
interface Section extends Pick<DefPart, "keyword" | "text"> {
  line: number;
  promised: number;
  count: number;
  /** Those that no one object stands for. */
  statements: string[];
  rows: number[];
}

/** Each step first lets the scanner find the statement's end, so that one that is starved has changed nothing. */
export class DefStatements implements DefListener {
  readonly db: LayoutDatabase;
  private readonly def: DefTokens;
  private readonly parts: DefPart[] = [];
  private readonly seen = new Set<string>();
  private readonly pins: DefPin[] = [];
  private readonly mustJoins: Array<{ component: string; pin: string }> = [];
  private readonly kept = { gcellGrids: [] as GridLines[], regions: [] as Region[], groups: [] as Group[] };
  private section: Section | undefined;

  constructor(
    header: Header & { technology: Technology },
    kernel: Kernel,
    private readonly scanner: DefScanner,
    private readonly allowance: Allowance,
    private readonly units: StatedUnits | undefined,
  ) {
    const file = { punctuation: PLAIN, parts: this.parts };
    const die = { xlo: 0, ylo: 0, xhi: 0, yhi: 0 };
    this.db = Database.create(header, kernel) as LayoutDatabase;
    this.db.setFloorplan({ die, rows: [], tracks: [], blockages: [], fills: [], file });
    this.def = new DefTokens(header.source, new Definitions(header.technology), allowance);
    scanner.listener = this;
  }

  /** Returns at the end of a whole file. Until then, it ends by throwing `STARVED`. */
  read(isWhole: boolean): void {
    const { scanner } = this;
    while (this.section || !scanner.accept("END")) {
      if (this.section) this.readInSection(this.section);
      else this.readStatement();
    }
    scanner.expect("DESIGN");
    if (!isWhole) throw STARVED;
    this.parts.push({ keyword: "END", text: scanner.rest() });
    this.finish();
  }

  spend(parts: number): void {
    this.allowance.spend(parts, (problem) => this.scanner.error(problem));
  }

  useMaster(cell: string, instance: string, line: number): number {
    const { technology, store } = this.db;
    if (!technology.masters.has(cell)) throw this.scanner.error(undefinedMaster(technology, cell, instance), line);
    return store.catalogues.masters.rowOf(cell);
  }

  keepMustJoin(statement: string): void {
    const def = this.def.enter(statement);
    this.section?.statements.push(statement);
    this.section?.rows.push(this.db.nets.count);
    def.advance();
    if (def.acceptSymbol(OPEN))
      this.mustJoins.push({ component: def.plainName("a name"), pin: def.plainName("a name") });
  }

  undefinedName(kind: string, name: string): string {
    return undefinedInLef(this.db.technology, kind, name);
  }

  private readStatement(): void {
    const { scanner } = this;
    const { line, word, keyword } = scanner;
    if (scanner.atEnd) throw scanner.unexpectedWord('"END DESIGN"');
    if (SINGLE.has(keyword) && this.seen.has(keyword)) throw scanner.error(`there is a second ${keyword}`);
    if (isDefKeyword(keyword)) this.skipKnown(keyword);
    else this.skipUnknown(word);
    const text = scanner.cut();
    this.seen.add(keyword);
    if (SECTIONS.has(keyword)) this.openSection(keyword, text, line);
    else {
      this.parts.push({ keyword, text });
      if (!isDefKeyword(keyword)) this.warnOnce(`${word} is not DEF 5.8; it is kept, but not interpreted`, line);
      else if (keyword !== "HISTORY") this.interpret(keyword, text, line);
    }
  }

  private skipKnown(keyword: string): void {
    const { scanner } = this;
    if (keyword !== ";") scanner.advance();
    if (keyword === "HISTORY") scanner.skipFreeText();
    else if (keyword === "BEGINEXT") scanner.skipPast("ENDEXT");
    else if (KEPT_SECTIONS.has(keyword)) scanner.skipPast("END", keyword);
    else scanner.skipStatement();
  }

  /** A vendor's own statement, or section. */
  private skipUnknown(word: string): void {
    const { scanner } = this;
    if (!/^[A-Z]\w{0,40}$/.test(word) || !this.db.header.name)
      throw scanner.error(`expected a DEF statement, found "${word.slice(0, 40)}"`);
    let length = 0;
    for (scanner.advance(); !scanner.accept(";"); scanner.advance(), length++)
      if (scanner.atEnd) throw scanner.unexpectedWord('";"');
    if (length === 1 && scanner.word === "-") scanner.skipPast("END", word);
  }

  private interpret(keyword: string, statement: string, line: number): void {
    const { db, kept } = this;
    const def = this.def.enter(statement, line);
    if (keyword === "ROW") {
      const row = floorplan.readRow(def);
      if (!db.technology.sites.has(row.site)) this.warnOnce(`site ${row.site} is not defined`, line);
      db.floorplan.rows.push({ ...row, statement });
    } else if (keyword === "TRACKS") db.floorplan.tracks.push({ ...floorplan.readTracks(def), statement });
    else if (keyword === "GCELLGRID")
      append(
        kept.gcellGrids,
        this.unlessOdd(keyword, () => [floorplan.readGcellGrid(def)]),
      );
    else if (keyword === "REGIONS")
      append(
        kept.regions,
        this.unlessOdd(keyword, () => listIn(def, floorplan.readRegion)),
      );
    else if (keyword === "GROUPS")
      append(
        kept.groups,
        this.unlessOdd(keyword, () => listIn(def, floorplan.readGroup)),
      );
    else if (keyword === "DIEAREA") db.floorplan.die = floorplan.readDie(def);
    else if (keyword === "COMPONENTMASKSHIFT") Object.assign(db.floorplan, { maskShiftLayers: def.restOfStatement() });
    else if (keyword === "DIVIDERCHAR" || keyword === "BUSBITCHARS") this.punctuate(keyword, line);
    else if (keyword === "DESIGN") {
      db.header.name = def.name("the design's name");
      def.expectSymbol(SEMICOLON);
    } else if (STATEMENTS.has(keyword) && keyword !== ";" && keyword !== "BEGINEXT") def.restOfStatement();
  }

  /** Tools stray from the standard in these, and the rest of the design does not depend on them. */
  private unlessOdd<T>(keyword: string, read: () => T[]): T[] {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.db.header.warnings.push(`${error.message}, so this ${keyword} is kept, but not interpreted`);
      return [];
    }
  }

  private punctuate(keyword: string, line: number): void {
    const { def } = this;
    const punctuation = readPunctuation(def, keyword, def.punctuation);
    if (/[^ -~]/.test(punctuation.divider + punctuation.brackets)) throw def.error(`${keyword} must be ASCII`, line);
    def.punctuation = this.scanner.punctuation = punctuation;
    this.db.floorplan.file = { punctuation, parts: this.parts };
  }

  private openSection(keyword: string, text: string, line: number): void {
    const def = this.def.enter(text, line);
    const promised = def.integer("a count");
    def.expectSymbol(SEMICOLON);
    this.objectsIn(keyword)?.reserve(Math.min(promised, MOST_RESERVED));
    this.section = { keyword, text, line, promised, count: 0, statements: [], rows: [] };
  }

  private objectsIn(keyword: string): Objects<Table<"objects">> | undefined {
    const { instances, nets, specialNets } = this.db;
    return { COMPONENTS: instances, NETS: nets, SPECIALNETS: specialNets }[keyword];
  }

  private readInSection(section: Section): void {
    const { scanner } = this;
    const { keyword, text, promised, statements, rows } = section;
    const objects = this.objectsIn(keyword);
    if (objects) scanner.readObjects(objects.kind);
    else while (scanner.word === "-") this.readItem(section);
    if (!scanner.accept("END")) throw scanner.unexpectedWord(`"-" or "END ${keyword}"`);
    scanner.expect(keyword);
    const count = objects ? objects.count + statements.length : section.count;
    if (count !== promised) this.warnOnce(`${keyword} promises ${promised} and has ${count}`, section.line);
    this.parts.push({
      keyword,
      text,
      section: {
        count,
        statements,
        ...(rows.some((row) => row < count - rows.length) && { rows }),
        end: scanner.cut(),
      },
    });
    this.section = undefined;
    if (keyword !== "PINS") return;
    const ports = this.pins.map(({ port }) => port);
    separateNames(ports, ({ name, line }) => this.warnOnce(`pin ${name} is defined more than once`, line));
    this.db.setPorts(ports);
  }

  private readItem(section: Section): void {
    const { db, scanner } = this;
    const { line } = scanner;
    scanner.skipStatement();
    const statement = scanner.cut();
    const def = this.def.enter(statement, line);
    const stated = <T extends Stated>(object: T): T => Object.assign(object, { statement });
    section.count++;
    if (section.keyword === "VIAS") {
      const via = stated(floorplan.readVia(def));
      db.technology.vias.set(via.name, via);
      db.store.catalogues.addVia(via);
    } else if (section.keyword === "NONDEFAULTRULES") {
      const rule = stated(floorplan.readRule(def));
      db.technology.rules.set(rule.name, rule);
      db.store.catalogues.rules.rowOf(rule.name);
    } else if (section.keyword === "PINS") {
      const pin = readPin(def);
      this.pins.push({ ...pin, port: stated(pin.port) });
    } else if (section.keyword === "BLOCKAGES") db.floorplan.blockages.push(stated(floorplan.readBlockage(def)));
    else {
      append(db.floorplan.fills, floorplan.readFill(def));
      section.statements.push(statement);
    }
  }

  private finish(): void {
    const { db, mustJoins } = this;
    if (!db.header.name) throw new InputError("there is no DESIGN statement", { source: db.source });
    for (const [key, list] of Object.entries({ ...this.kept, mustJoins }))
      if (list.length > 0) Object.assign(db.floorplan, { [key]: list });
    if (!this.seen.has("DIEAREA")) inferDie(db);
    linkPorts(db, this.pins);
    if (this.units) checkUnits(db, this.units);
  }

  warnOnce(problem: string, line: number | undefined): void {
    this.db.header.warnings.push(...this.def.firstRemark(problem, line));
  }
}

/** The items of a section that is read whole. */
function listIn<T>(def: DefTokens, read: (def: DefTokens) => T): T[] {
  const items: T[] = [];
  def.restOfStatement();
  while (def.acceptSymbol(DASH)) items.push(read(def));
  def.expect("END");
  return items;
}
