import { List } from "../../core/list";
import { NONE } from "../column";
import { Database } from "../database";
import { Field, WireRecord } from "../wires";
import { spendCopies, unexpected } from "./host";
import { CLOSE, OPEN, ORIENTATIONS, Tokens, WIRE_STATUSES } from "./tokens";

export const ROUTED = 0;

/** Reads routing statements into wire records. */
@final
@unmanaged
export class PathReader {
  readonly words: List<i32> = new List<i32>();
  /** The point that is being read. Before `readSteps`, what is to be said of the whole path. */
  readonly record: WireRecord = new WireRecord();
  /** The colour of a special path's wires and vias, where they state none of their own. */
  private pathMask: i32 = NONE;

  constructor(
    private readonly db: Database,
    private readonly def: Tokens,
  ) {}

  clear(): void {
    this.words.clear();
    this.record.clear();
  }

  layer(): i32 {
    return this.def.defined(this.db.layers, "layer % is not defined");
  }

  via(): i32 {
    return this.def.defined(this.db.vias, "via % is not defined");
  }

  rule(): i32 {
    return this.def.defined(this.db.rules, "non-default rule % is not defined");
  }

  /** Sets a field of the record unless the value is `NONE`. */
  note(field: Field, value: i32): void {
    if (value !== NONE) this.record[field] = value;
  }

  /** What follows a status in a regular net. */
  readRegular(status: i32, subnet: i32, rule: i32): void {
    const def = this.def;
    const record = this.record;
    do {
      record[Field.Layer] = this.layer();
      if (status !== ROUTED) record[Field.Status] = status;
      this.note(Field.Subnet, subnet);
      this.note(Field.Rule, rule);
      while (!def.at(OPEN)) {
        if (def.accept("TAPER")) record[Field.Taper] = NONE;
        else if (def.accept("TAPERRULE")) record[Field.Taper] = this.rule();
        else if (def.accept("STYLE")) record[Field.Style] = def.integer("a style");
        else unexpected('"("');
      }
      this.readSteps(NONE);
    } while (def.accept("NEW"));
  }

  readSteps(pathMask: i32): void {
    const def = this.def;
    this.pathMask = pathMask;
    this.readPoint(false, false);
    while (!def.atClauseEnd && !def.atKeyword("NEW")) {
      if (def.at(OPEN)) {
        this.readNextPoint(pathMask);
        continue;
      }
      const via = def.rowIn(this.db.vias);
      if (via !== NONE) {
        def.advance();
        this.addVia(via, NONE);
      }
      // In a subnet, a status has no plus before it.
      else if (def.placeIn(WIRE_STATUSES) !== NONE) break;
      else this.readRarity();
    }
    this.record.flush(this.words);
  }

  /** A point with no extension. */
  readCorner(hasLast: bool): void {
    this.readCoordinates(hasLast);
    this.def.close();
  }

  private readCoordinates(hasLast: bool): void {
    const record = this.record;
    this.def.open();
    record[Field.X] = this.def.coordinate(hasLast, record[Field.X]);
    record[Field.Y] = this.def.coordinate(hasLast, record[Field.Y]);
  }

  private readPoint(hasLast: bool, hasLastExtension: bool): void {
    this.readCoordinates(hasLast);
    if (this.def.acceptSymbol(CLOSE)) return;
    this.record[Field.Extension] = this.def.coordinate(hasLastExtension, this.record[Field.Extension]);
    this.def.close();
  }

  private readNextPoint(mask: i32): void {
    const hasExtension = this.record.has(Field.Extension);
    this.record.flush(this.words);
    this.readPoint(true, hasExtension);
    this.note(Field.Mask, mask);
  }

  private readRarity(): void {
    const def = this.def;
    if (def.accept("VIRTUAL")) {
      this.readNextPoint(NONE);
      this.record[Field.Virtual] = 1;
      return;
    }
    const mask = def.accept("MASK") ? def.name("a mask") : NONE;
    if (def.at(OPEN)) this.readNextPoint(mask);
    else if (def.accept("RECT")) this.readPatch(mask);
    else this.addVia(this.via(), mask);
  }

  /** A point has room for one patch and then one via. Any more go on a new point in the same place. */
  private stack(): void {
    const record = this.record;
    record.flush(this.words);
    record[Field.X] = record[Field.X];
    record[Field.Y] = record[Field.Y];
  }

  private readPatch(mask: i32): void {
    const def = this.def;
    const record = this.record;
    if (record.has(Field.Via) || record.has(Field.PatchXlo)) this.stack();
    def.open();
    const x1 = def.integer("a length");
    const y1 = def.integer("a length");
    const x2 = def.integer("a length");
    const y2 = def.integer("a length");
    def.close();
    record[Field.PatchXlo] = min(x1, x2);
    record[Field.PatchYlo] = min(y1, y2);
    record[Field.PatchXhi] = max(x1, x2);
    record[Field.PatchYhi] = max(y1, y2);
    this.note(Field.PatchMask, mask);
  }

  private addVia(via: i32, mask: i32): void {
    const def = this.def;
    if (this.record.has(Field.Via)) this.stack();
    this.record[Field.Via] = via;
    this.note(Field.ViaMask, mask === NONE ? this.pathMask : mask);
    // Orientations and DO are short, unlike the NEW that mostly follows.
    if (def.length > 2 || def.at(OPEN)) return;
    this.note(Field.ViaOrientation, def.acceptChoice(ORIENTATIONS));
    if (def.accept("DO")) this.readViaArray();
  }

  private readViaArray(): void {
    const def = this.def;
    const record = this.record;
    const line = def.line;
    record[Field.CountX] = def.integer("a count");
    if (!def.accept("BY")) unexpected('"BY"');
    record[Field.CountY] = def.integer("a count");
    const hasStep = def.accept("STEP");
    record[Field.StepX] = hasStep ? def.integer("a length") : 0;
    record[Field.StepY] = hasStep ? def.integer("a length") : 0;
    spendCopies(record[Field.CountX], record[Field.CountY], line);
  }
}
