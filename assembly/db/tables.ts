// The columns of a design. Names are ids of `Names`, lengths are database units, and `NONE` is "not stated".
// src/db/tables.ts lists the same columns in the same order, with the meaning of each code.
import { Column, lookUp, NONE, newColumn, Table } from "./column";
import { Journal } from "./journal";

/** What the journal reports changes to, and what shapes belong to. */
export enum OwnerKind {
  Instance,
  Net,
  SpecialNet,
  /** The ports and the rest of the floorplan. */
  Floorplan,
}

export function ownerOf(kind: OwnerKind, row: i32): i32 {
  return (row << 2) | kind;
}

/** Rows that can be found by name. Of two with one name, the later is found. */
@unmanaged
export class Catalogue extends Table {
  readonly name: Column = this.addColumn();
  readonly byName: Column = newColumn();

  @inline
  find(name: i32): i32 {
    return lookUp(this.byName, name);
  }

  add(journal: Journal, name: i32): i32 {
    const row = journal.addRow(this);
    this.rename(journal, row, name);
    return row;
  }

  rename(journal: Journal, row: i32, name: i32): void {
    const old = this.name[row];
    if (this.find(old) === row) journal.write(this.byName, old, NONE);
    journal.write(this.name, row, name);
    if (name !== NONE) journal.write(this.byName, name, row);
  }
}

/** Instances or nets: objects that a statement of a file may stand for. Rows are dense, and none is dead. */
@unmanaged
export class Objects extends Catalogue {
  /** The name as the DEF spells it. */
  readonly spelling: Column = this.addColumn();
  readonly line: Column = this.addColumn();
  /** Where the statement is in the design's text. */
  readonly textStart: Column = this.addColumn();
  readonly textLength: Column = this.addColumn();
  /** Zero while the statement is known to be true. */
  readonly isEdited: Column = this.addColumn();
  kind: OwnerKind = OwnerKind.Instance;

  touch(journal: Journal, row: i32): void {
    journal.write(this.isEdited, row, 1);
    journal.touch(ownerOf(this.kind, row));
  }

  /** The row `to` must have been vacated. */
  move(journal: Journal, from: i32, to: i32): void {
    const name = this.name[from];
    journal.copyRow(this, from, to);
    if (this.find(name) === from) journal.write(this.byName, name, to);
    journal.touch(ownerOf(this.kind, from));
    journal.touch(ownerOf(this.kind, to));
  }

  vacate(journal: Journal, row: i32): void {
    this.rename(journal, row, NONE);
    journal.touch(ownerOf(this.kind, row));
  }
}

@final
@unmanaged
export class Instances extends Objects {
  readonly master: Column = this.addColumn();
  /** `NONE` while it has no place. */
  readonly status: Column = this.addColumn();
  /** Of the lower left corner, once turned. */
  readonly x: Column = this.addColumn();
  readonly y: Column = this.addColumn();
  readonly orientation: Column = this.addColumn();
  /** A row of `Attributes`. */
  readonly attributes: Column = this.addColumn();
}

/** What few instances have. */
@final
@unmanaged
export class Attributes extends Table {
  /** `NONE` without a halo. */
  readonly isHaloSoft: Column = this.addColumn();
  readonly haloLeft: Column = this.addColumn();
  readonly haloBottom: Column = this.addColumn();
  readonly haloRight: Column = this.addColumn();
  readonly haloTop: Column = this.addColumn();
  readonly routeHalo: Column = this.addColumn();
  /** The rest are names. */
  readonly routeHaloFrom: Column = this.addColumn();
  readonly routeHaloTo: Column = this.addColumn();
  readonly region: Column = this.addColumn();
  readonly maskShift: Column = this.addColumn();
}

@final
@unmanaged
export class Nets extends Objects {
  readonly use: Column = this.addColumn();
  /** A non-default rule. */
  readonly rule: Column = this.addColumn();
  /** The level of a literal that it is tied to. */
  readonly constant: Column = this.addColumn();
  readonly firstPin: Column = this.addColumn();
  readonly lastPin: Column = this.addColumn();
  /** The address of a `Blob` of wire records. */
  readonly wires: Column = this.addColumn();
}

/** A pin that is on a net. Rows are reached only through their links, so one that is unlinked is gone. */
@final
@unmanaged
export class Pins extends Table {
  /** Or `PORT`, or `EVERY_INSTANCE`. */
  readonly instance: Column = this.addColumn();
  /** Of the cell's pin, or of the port. */
  readonly name: Column = this.addColumn();
  readonly net: Column = this.addColumn();
  readonly next: Column = this.addColumn();
  readonly previous: Column = this.addColumn();
  /** Among the pins of its instance or its port. */
  readonly nextOfOwner: Column = this.addColumn();
}

/** The cells that the design uses. */
@final
@unmanaged
export class Masters extends Catalogue {
  /** The address of a `Blob` with the names of its pins in ascending order, or `NONE` if no LEF defines it. */
  readonly pinNames: Column = this.addColumn();
}

@final
@unmanaged
export class Vias extends Catalogue {
  readonly lowerLayer: Column = this.addColumn();
}
