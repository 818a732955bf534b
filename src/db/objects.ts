import type { Catalogues } from "./catalogues.js";
import type { Kernel } from "./kernel.js";
import type { NamePool } from "./name-pool.js";
import type { Named } from "./names.js";
import { isPlainWord, type Punctuation, plainName } from "./names.js";
import type { SourceText } from "./source-text.js";
import { NONE, type OwnerKind, type Table } from "./tables.js";

/** What the parts of one database share. */
export interface Store {
  kernel: Kernel;
  names: NamePool;
  catalogues: Catalogues;
  text: SourceText;
}

/** Instances or nets. Their rows count from 0 with no gap, and are their indices in a `Design` too. */
export abstract class Objects<Columns extends Table<"objects">> {
  constructor(
    protected readonly store: Store,
    readonly kind: OwnerKind,
    readonly columns: Columns,
  ) {}

  get count(): number {
    return this.columns.size.at(0);
  }

  nameOf(row: number): string {
    return this.store.names.text(this.columns.name.at(row));
  }

  /** As its DEF spells it, if it came from one. */
  spellingOf(row: number): string {
    const spelling = this.columns.spelling.at(row);
    return spelling === NONE ? this.nameOf(row) : this.store.names.text(spelling);
  }

  lineOf(row: number): number | undefined {
    const line = this.columns.line.at(row);
    return line === NONE ? undefined : line;
  }

  /** By its exact name. */
  named(name: string): number | undefined {
    const { kernel, names } = this.store;
    const row = kernel.exports.findNamed(this.columns.address, names.find(name));
    return row === NONE ? undefined : row;
  }

  /** By a name from any format. */
  find(spelling: string, punctuation?: Punctuation): number | undefined {
    return this.named(spelling) ?? this.named(plainName(spelling, punctuation));
  }

  /** Where its statement is in the file that the database was read from, if it is there. */
  rangeOf(row: number): [start: number, end: number] | undefined {
    const [start, length] = [this.columns.textStart.at(row) >>> 0, this.columns.textLength.at(row)];
    return length === NONE || this.store.text.length === 0 ? undefined : [start, start + length];
  }

  statementOf(row: number): string | undefined {
    const range = this.rangeOf(row);
    return range ? this.store.text.decode(...range) : this.store.text.strings[this.columns.textStart.at(row)];
  }

  /** False only if its statement is known to be true. */
  isEdited(row: number): boolean {
    return this.columns.isEdited.at(row) !== 0;
  }

  /** Its name, with its spelling and its line if it has them. */
  namedOf(row: number): Named {
    const { name, spelling, line } = this.columns;
    const named: Named = { name: this.nameOf(row) };
    if (line.at(row) !== NONE) named.line = line.at(row);
    if (spelling.at(row) === name.at(row)) {
      if (!isPlainWord(named.name)) named.spelling = named.name;
    } else if (spelling.at(row) !== NONE) named.spelling = this.spellingOf(row);
    return named;
  }

  reserve(rows: number): void {
    this.store.kernel.exports.reserve(this.columns.address, rows);
  }

  /** Counts it among the changes of the journal's step. */
  touch(row: number): void {
    this.store.kernel.exports.touch(this.columns.address, row);
  }

  protected addRow(object: Named): number {
    const row = this.store.kernel.exports.addNamed(this.columns.address, this.store.names.intern(object.name));
    this.setOrigin(row, object);
    return row;
  }

  protected setOrigin(row: number, { name, spelling, line = NONE, statement }: Named): void {
    const { columns } = this;
    const { names, text } = this.store;
    const isOwnSpelling = spelling === undefined ? isPlainWord(name) : spelling === name;
    const other = (): number => (spelling === undefined ? NONE : names.intern(spelling));
    columns.spelling.set(row, isOwnSpelling ? columns.name.at(row) : other());
    columns.line.set(row, line);
    columns.textStart.set(row, statement ? text.strings.push(statement) - 1 : NONE);
    columns.textLength.set(row, NONE);
    this.touch(row);
  }
}
