import { List } from "../../core/list";
import { NONE } from "../column";
import { Database } from "../database";
import { Field } from "../wires";
import { fault, unexpected } from "./host";
import { PathReader, ROUTED } from "./paths";
import { appendText } from "./spelling";
import { capitalAt, OPEN, ORIENTATIONS, PLUS, Tokens, WIRE_STATUSES } from "./tokens";
import { SPACE } from "./words";

const SHIELD = 3;

/** Reads the clauses that draw a special net. A status, a purpose or a mask may stand in clauses before a shape. */
@final
@unmanaged
export class SpecialWiring {
  /** They follow the paths, wherever the file has them. */
  private readonly figures: List<i32> = new List<i32>();
  private status: i32 = ROUTED;
  private shielded: i32 = NONE;
  private purpose: i32 = NONE;
  private mask: i32 = NONE;
  private maskNumber: i32 = NONE;
  /** The text of those clauses, which a figure keeps. */
  private readonly clauses: List<u8> = new List<u8>();

  constructor(
    private readonly db: Database,
    private readonly def: Tokens,
    private readonly paths: PathReader,
  ) {}

  clear(): void {
    this.figures.clear();
    this.forgetClauses();
  }

  finish(): void {
    for (let i = 0; i < this.figures.length; i++) this.paths.words.push(this.figures[i]);
  }

  /** Reads a clause, if it is one of these. */
  read(): bool {
    const def = this.def;
    const status = def.placeIn(WIRE_STATUSES);
    if (status !== NONE) {
      this.status = status;
      this.keepKeyword();
      if (status === SHIELD) this.shielded = this.keepValue("a net's name");
      if (def.atClauseEnd) return true;
      do this.readPath();
      while (def.accept("NEW"));
    } else if (def.atKeyword("SHAPE")) {
      this.keepKeyword();
      this.purpose = this.keepValue("a value");
      return true;
    } else if (def.atKeyword("MASK")) {
      this.keepKeyword();
      this.mask = def.name("a value");
      this.keepName(this.mask);
      this.maskNumber = this.numberIn(this.mask);
      return true;
    } else if (def.accept("RECT")) this.readFigure(false);
    else if (def.accept("POLYGON")) this.readFigure(true);
    else if (def.accept("VIA")) this.readVias();
    else return false;
    this.forgetClauses();
    return true;
  }

  private forgetClauses(): void {
    this.status = ROUTED;
    this.shielded = this.purpose = this.mask = this.maskNumber = NONE;
    this.clauses.clear();
  }

  private keepKeyword(): void {
    const def = this.def;
    appendText(this.clauses, this.clauses.length > 0 ? " + " : "+ ");
    for (let at = def.start; at < def.end; at++) this.clauses.push(u8(capitalAt(at)));
    def.advance();
  }

  private keepValue(expected: string): i32 {
    const name = this.def.name(expected);
    this.keepName(name);
    return name;
  }

  private keepName(name: i32): void {
    const bytes = this.db.names.bytesOf(name);
    this.clauses.push(u8(SPACE));
    for (let i = 0; i < bytes.length; i++) this.clauses.push(u8(bytes.byte(i)));
  }

  /** A shape's mask is one digit; a via's has three. */
  private numberIn(name: i32): i32 {
    const bytes = this.db.names.bytesOf(name);
    return bytes.length === 1 && u32(bytes.byte(0) - 48) < 10 ? bytes.byte(0) - 48 : NONE;
  }

  private startPath(layer: i32, width: i32): void {
    const paths = this.paths;
    paths.record[Field.Layer] = layer;
    paths.record[Field.Width] = width;
    if (this.status !== ROUTED) paths.record[Field.Status] = this.status;
    paths.note(Field.Shielded, this.shielded);
  }

  private readPath(): void {
    const def = this.def;
    const layer = this.paths.layer();
    this.startPath(layer, def.integer("a width"));
    let mask = NONE;
    while (def.acceptSymbol(PLUS)) {
      if (def.accept("SHAPE")) this.paths.record[Field.Purpose] = def.name("a kind of shape");
      else if (def.accept("STYLE")) this.paths.record[Field.Style] = def.integer("a style");
      else if (def.accept("MASK")) mask = def.name("a mask");
      else unexpected('"SHAPE" or "STYLE"');
    }
    this.paths.readSteps(mask);
  }

  private readVias(): void {
    const def = this.def;
    const paths = this.paths;
    const line = def.line;
    const via = paths.via();
    const layer = this.db.vias.lowerLayer[via];
    if (layer === NONE) fault("via % has no metal", line, this.db.vias.name[via], 0, 0);
    const orientation = def.at(OPEN) || def.at(PLUS) ? NONE : def.choice(ORIENTATIONS);
    this.skipToPoint();
    for (let count = 0; count === 0 || def.at(OPEN); count++) {
      this.startPath(layer, 0);
      paths.readCorner(count > 0);
      paths.record[Field.Via] = via;
      paths.note(Field.Purpose, this.purpose);
      paths.note(Field.ViaMask, this.mask);
      paths.note(Field.ViaOrientation, orientation);
      paths.record.flush(paths.words);
    }
  }

  private readFigure(isPolygon: bool): void {
    const paths = this.paths;
    const record = paths.record;
    record[Field.Layer] = paths.layer();
    record[Field.Figure] = i32(isPolygon);
    this.skipToPoint();
    paths.note(Field.FigureMask, this.maskNumber);
    if (this.clauses.length > 0) record[Field.Clauses] = this.db.names.internList(this.clauses);
    if (!isPolygon) this.readRectangle();
    for (let count = 0; isPolygon && (count < 3 || this.def.at(OPEN)); count++) {
      paths.readCorner(count > 0);
      record.flush(this.figures);
    }
  }

  /** Its lower left corner comes first. */
  private readRectangle(): void {
    const record = this.paths.record;
    this.paths.readCorner(false);
    const x1 = record[Field.X];
    const y1 = record[Field.Y];
    this.paths.readCorner(true);
    const x2 = record[Field.X];
    const y2 = record[Field.Y];
    this.addCorner(min(x1, x2), min(y1, y2));
    this.addCorner(max(x1, x2), max(y1, y2));
  }

  private addCorner(x: i32, y: i32): void {
    const record = this.paths.record;
    record[Field.X] = x;
    record[Field.Y] = y;
    record.flush(this.figures);
  }

  private skipToPoint(): void {
    const def = this.def;
    while (!def.at(OPEN)) {
      if (def.acceptSymbol(PLUS) && def.accept("OPC")) continue;
      if (def.accept("MASK")) this.maskNumber = def.integer("a number");
      else if (def.accept("SPACING") || def.accept("DESIGNRULEWIDTH")) def.integer("a number");
      else unexpected('"("');
    }
  }
}
