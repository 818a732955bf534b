import { Span } from "../../core/span";
import { NONE } from "../column";
import { useMaster, warn } from "./host";
import { Difference, Statement } from "./statement";
import { OPEN, ORIENTATIONS, PLACEMENT_STATUSES } from "./tokens";

/** In the order of the columns of `Attributes`. */
enum Attribute {
  IsHaloSoft,
  HaloLeft,
  RouteHalo = 5,
  RouteHaloFrom,
  RouteHaloTo,
  Region,
  MaskShift,
  Count,
}

@final
@unmanaged
export class ComponentStatement extends Statement {
  private cell: i32 = NONE;
  private status: i32 = NONE;
  private x: i32 = NONE;
  private y: i32 = NONE;
  private orientation: i32 = NONE;
  private hasAttributes: bool = false;
  private readonly attributes: Span<i32> = Span.of<i32>(Attribute.Count);

  /** What follows the dash. */
  read(): void {
    const def = this.def;
    this.readName();
    this.cell = def.name("a master's name");
    this.status = this.x = this.y = this.orientation = NONE;
    this.hasAttributes = false;
    while (def.nextClause()) {
      const status = def.acceptChoice(PLACEMENT_STATUSES);
      if (status !== NONE) this.readPlacement(status);
      else if (this.readAttribute()) def.skipRestOfClause();
      else def.skipClause();
    }
  }

  add(): void {
    const db = this.db;
    const instances = db.instances;
    let master = db.masters.find(this.cell);
    if (master === NONE) master = useMaster(this.cell, this.spelling.plain(this.spelt), this.line);
    const name = this.spelling.claim(instances, this.spelt, this.line, "component % is already defined on line #");
    const row = this.addRow(instances, name);
    instances.master[row] = master;
    instances.status[row] = this.status;
    instances.x[row] = this.x;
    instances.y[row] = this.y;
    instances.orientation[row] = this.orientation;
    if (!this.hasAttributes) return;
    instances.attributes[row] = db.journal.addRow(db.attributes);
    for (let i = 0; i < Attribute.Count; i++) db.attributes.columns[i][instances.attributes[row]] = this.attributes[i];
  }

  differencesFrom(row: i32): i32 {
    const instances = this.db.instances;
    const isInPlace =
      instances.status[row] === this.status &&
      instances.x[row] === this.x &&
      instances.y[row] === this.y &&
      instances.orientation[row] === this.orientation;
    return (
      (this.spelling.isCurrent(instances, row, this.spelt) ? 0 : Difference.Name) |
      (this.db.masters.name[instances.master[row]] === this.cell ? 0 : Difference.Master) |
      (isInPlace ? 0 : Difference.Placement)
    );
  }

  private readPlacement(status: i32): void {
    const def = this.def;
    this.status = status;
    def.open();
    this.x = def.integer("a coordinate");
    this.y = def.integer("a coordinate");
    def.close();
    this.orientation = def.choice(ORIENTATIONS);
  }

  private readAttribute(): bool {
    const def = this.def;
    const line = def.line;
    if (def.accept("HALO")) {
      const isSoft = i32(def.accept("SOFT"));
      let sides = 0;
      for (; sides < 4 && !def.atClauseEnd; sides++) this.set(Attribute.HaloLeft + sides, def.integer("a length"));
      if (sides === 4) this.set(Attribute.IsHaloSoft, isSoft);
      else warn("a HALO without four lengths is kept, but not interpreted", line);
    } else if (def.accept("ROUTEHALO")) {
      if (!def.atClauseEnd) this.set(Attribute.RouteHalo, def.integer("a length"));
      this.readWord(Attribute.RouteHaloFrom);
      if (!this.readWord(Attribute.RouteHaloTo))
        warn("a ROUTEHALO without two layers is kept, but not interpreted", line);
    } else if (def.accept("REGION")) {
      // Before DEF 5.5, two corners could stand in place of a name.
      if (def.at(OPEN) || def.atClauseEnd) warn("a REGION without a name is kept, but not interpreted", line);
      else this.set(Attribute.Region, this.spelling.plain(def.name("a region's name")));
    } else if (def.accept("MASKSHIFT")) this.readWord(Attribute.MaskShift);
    else return false;
    return true;
  }

  private readWord(attribute: Attribute): bool {
    if (this.def.atClauseEnd) return false;
    this.set(attribute, this.def.name("a name"));
    return true;
  }

  private set(attribute: Attribute, value: i32): void {
    if (!this.hasAttributes) this.attributes.fill(NONE);
    this.hasAttributes = true;
    this.attributes[attribute] = value;
  }
}
