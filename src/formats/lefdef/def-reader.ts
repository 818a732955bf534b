// Reads a DEF into a database as its bytes arrive.

import { InputError } from "../../base/errors.js";
import { grouped, mebibytes } from "../../base/phrases.js";
import { tooLarge } from "../../db/adapter.js";
import type { LayoutDatabase } from "../../db/database.js";
import { DatabaseFull, Kernel } from "../../db/kernel.js";
import { NamePool } from "../../db/name-pool.js";
import { Allowance } from "../allowance.js";
import { type TextFile, Utf8Repair } from "../decode.js";
import { DefScanner, STARVED } from "./def-scanner.js";
import { DefStatements, isDefKeyword } from "./def-statements.js";
import { findUnits, readLefs } from "./lef-reader.js";

/** The kernel gets this much at a time. */
const SLICE_BYTES = 1 << 20;
/** Columns hold a place in the file in 32 bits. */
const MAX_DEF_BYTES = 2 ** 32 - 2;
const MAX_STATEMENT_BYTES = 2 ** 29;

export interface DefOptions {
  /** False saves as much memory as the file has bytes, but the design cannot then be written as DEF. */
  keepsText?: boolean;
  /** The length of the file, if it is known, for messages. */
  size?: number;
}

export class DefReader {
  private readonly scanner: DefScanner;
  private readonly repair = new Utf8Repair();
  private readonly allowance = new Allowance(0);
  private readonly text: Uint8Array[] = [];
  /** Only once the units are known, since the LEFs are read in them. */
  private statements: DefStatements | undefined;
  /** A long statement is tried again only when there is twice as much of it, or reading would take quadratic time. */
  private awaitedBytes = 0;

  constructor(
    private readonly lefs: TextFile[],
    private readonly source: string,
    private readonly options: DefOptions = {},
    private readonly kernel = new Kernel(),
  ) {
    if ((options.size ?? 0) > MAX_DEF_BYTES) throw tooLarge(source, `${mebibytes(options.size ?? 0)} of DEF`);
    this.scanner = new DefScanner(kernel, new NamePool(kernel), source);
  }

  /** The next bytes of the file. The database keeps them, so they must never change. */
  push(bytes: Uint8Array): void {
    this.allowance.earn(bytes.length);
    for (let at = 0; at < bytes.length; at += SLICE_BYTES)
      this.take(this.repair.next(bytes.subarray(at, at + SLICE_BYTES)), false);
  }

  finish(): LayoutDatabase {
    this.take(this.repair.end(), true);
    const db = (this.statements as DefStatements).db;
    for (const bytes of this.text) db.store.text.append(bytes);
    return db;
  }

  private take(bytes: Uint8Array, isLast: boolean): void {
    const { scanner, source } = this;
    if (scanner.length + bytes.length > MAX_DEF_BYTES) throw this.tooLarge();
    if (scanner.pending > MAX_STATEMENT_BYTES)
      throw new InputError("a statement is past the limit of 512 MiB", { source, line: scanner.line });
    if (this.options.keepsText !== false) this.text.push(bytes);
    try {
      scanner.feed(bytes);
      if (!isLast && scanner.pending < this.awaitedBytes) return;
      this.statements ??= this.start(isLast);
      scanner.resume(isLast);
      this.statements.read(isLast);
    } catch (error) {
      if (error !== STARVED) throw error instanceof DatabaseFull ? this.tooLarge() : error;
      this.awaitedBytes = 2 * scanner.pending;
    }
  }

  private start(isWhole: boolean): DefStatements {
    const { scanner, source } = this;
    scanner.resume(isWhole);
    // A file of another kind would be searched to its end for units.
    const units = isDefKeyword(scanner.keyword) ? findUnits(scanner, "DISTANCE", ["COMPONENTS", "NETS"]) : undefined;
    const warnings: string[] = [];
    const technology = readLefs(this.lefs, units, warnings);
    if (!units)
      warnings.push(
        `${source}: there is no UNITS statement, so a micron is taken as ${technology.unitsPerMicron} units`,
      );
    const header = { name: "", source, technology, warnings };
    return new DefStatements(header, this.kernel, scanner, this.allowance, units);
  }

  private tooLarge(): InputError {
    const { size } = this.options;
    const db = this.statements?.db;
    const counts = `${grouped(db?.instances.count ?? 0)} components and ${grouped(db?.nets.count ?? 0)} nets`;
    const part = `the first ${mebibytes(this.scanner.length)}${size ? ` of ${mebibytes(size)}` : ""}`;
    return tooLarge(this.source, `${part}, with ${counts},`);
  }
}
