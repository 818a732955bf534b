// Finished runs. Each is made in a folder of its own, and one rename finishes it, so no kill can leave half of one.
import { randomUUID } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../base/errors.js";
import { parseRows, rowLine } from "../../studies/sweep/rows-file.js";
import type { SweepRow } from "../../studies/sweep/types.js";

/** Where a sweep keeps what is not a result. Hidden, so that clearing it takes nothing of the user's. */
export const PRIVATE = ".sweep";
const ROW = "row.json";

export function removeTree(path: string): void {
  rmSync(path, { recursive: true, force: true, maxRetries: 3 });
}

export function namesIn(folder: string): string[] {
  return existsSync(folder) ? readdirSync(folder) : [];
}

export class Store {
  readonly runs: string;
  readonly work: string;

  constructor(readonly root: string) {
    this.runs = join(root, "runs");
    this.work = join(root, PRIVATE, "work");
  }

  folderOf(id: string): string {
    return join(this.runs, id);
  }

  /** A row that a power cut has emptied counts as none. */
  read(id: string): SweepRow | undefined {
    const path = join(this.folderOf(id), ROW);
    try {
      return existsSync(path) ? parseRows(readFileSync(path), path)[0] : undefined;
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }

  /** A folder that no other process writes to, not even one left over from an earlier sweep. */
  draft(kind: string): string {
    const folder = join(this.work, `${kind}-${randomUUID()}`);
    mkdirSync(folder, { recursive: true });
    return folder;
  }

  /** If two processes finish one run, the first stands. Returns the row that does. */
  finish(draft: string, row: SweepRow): SweepRow {
    writeFileSync(join(draft, ROW), rowLine(row));
    mkdirSync(this.runs, { recursive: true });
    try {
      renameSync(draft, this.folderOf(row.id));
      return row;
    } catch (error) {
      const first = this.read(row.id);
      if (!first) throw error;
      return first;
    }
  }

  /** Takes in a row whose folder is gone or damaged. */
  restore(row: SweepRow): void {
    mkdirSync(this.folderOf(row.id), { recursive: true });
    writeFileSync(join(this.folderOf(row.id), ROW), rowLine(row));
  }

  /** By way of a rename too, or a kill could leave a row without its files. */
  forget(id: string): void {
    if (existsSync(this.folderOf(id))) renameSync(this.folderOf(id), join(this.draft("old"), id));
  }
}
