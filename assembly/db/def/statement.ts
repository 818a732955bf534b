import { Database } from "../database";
import { Objects } from "../tables";
import { Spelling } from "./spelling";
import { Tokens } from "./tokens";

/** What an object no longer has as its statement says. Mirrored in src/formats/lefdef/def-scanner.ts. */
export enum Difference {
  Name = 1,
  Master = 2,
  Placement = 4,
  Pins = 8,
  Wires = 16,
  Use = 32,
  Rule = 64,
}

/** A statement that has been read. It is then added to the design, or compared with the object that came from it. */
@unmanaged
export class Statement {
  spelt: i32 = 0;
  line: i32 = 0;

  constructor(
    protected readonly db: Database,
    protected readonly def: Tokens,
    protected readonly spelling: Spelling,
  ) {}

  protected readName(): void {
    this.line = this.def.line;
    this.spelt = this.def.name("a name");
  }

  /** Only after the cut. */
  protected addRow(objects: Objects, name: i32): i32 {
    const row = objects.add(this.db.journal, name);
    objects.spelling[row] = this.spelt;
    objects.line[row] = this.line;
    objects.textStart[row] = this.def.cutStart;
    objects.textLength[row] = this.def.cutEnd - this.def.cutStart;
    objects.isEdited[row] = 0;
    return row;
  }
}
