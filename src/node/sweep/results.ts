// A sweep's tables and its page, and carrying them on from where they stand.

import { appendFileSync, existsSync } from "node:fs";
import { join } from "node:path";
import { readSweepRows, renderSweepReport } from "../../api/sweep.js";
import { rowLine, rowsCsv } from "../../studies/sweep/rows-file.js";
import type { SweepRow } from "../../studies/sweep/types.js";
import { readInput, writeOutput } from "../cli/files.js";
import { removeTree, type Store } from "./store.js";
import type { Experiment, Task } from "./tasks.js";

export function resultPaths(folder: string): [lines: string, csv: string, page: string] {
  return [join(folder, "results.jsonl"), join(folder, "results.csv"), join(folder, "report.html")];
}

/** The rows of finished runs that a folder's JSON Lines hold. */
export function recordedRows(folder: string): SweepRow[] {
  const [path] = resultPaths(folder);
  const rows = existsSync(path) ? readSweepRows(readInput(path), { source: path }) : [];
  return rows.filter(({ status }) => status !== "lost");
}

/** One for each id, since a plan may give one run two names. */
export function distinctTasks(tasks: readonly Task[]): Task[] {
  return [...new Map(tasks.map((task) => [task.head.id, task])).values()];
}

/** An executor, ready to go. */
export type Execute = (tasks: Task[], onRow: (row: SweepRow) => void) => Promise<void>;

export interface Resumption {
  rows: SweepRow[];
  /** How many of them were finished before. */
  reused: number;
}

export interface ResumeOptions {
  folder: string;
  title: string;
  retry?: boolean;
  report?: string;
}

/** Gives `execute` the runs that are not finished, and keeps the JSON Lines up to date meanwhile. */
export async function resume(
  { plan, tasks }: Experiment,
  store: Store,
  execute: Execute,
  { folder, title, retry, report }: ResumeOptions,
): Promise<Resumption> {
  // The tables will hold only this plan's rows, so the store must first have all the others.
  for (const row of recordedRows(folder)) if (!store.read(row.id)) store.restore(row);
  const done = new Map<string, SweepRow>();
  const obsolete: string[] = [];
  for (const { head } of tasks.filter(({ head }) => existsSync(store.folderOf(head.id)))) {
    const row = store.read(head.id);
    if (row && !(retry && row.status === "failed")) done.set(head.id, row);
    else obsolete.push(head.id);
  }

  const [lines, csv, page] = resultPaths(folder);
  const save = async (): Promise<SweepRow[]> => {
    // The plan may have renamed what was run earlier.
    const rows = tasks.flatMap(({ head }) => {
      const row = done.get(head.id);
      return row ? [{ ...row, ...head, version: row.version }] : [];
    });
    await writeOutput(lines, rows.map(rowLine));
    await writeOutput(csv, [rowsCsv(rows)]);
    const html = await renderSweepReport(rows, { title, metrics: plan.metrics, planned: tasks.length });
    for (const path of [page, report]) if (path) await writeOutput(path, [html]);
    return rows;
  };

  const reused = (await save()).length;
  const pending = distinctTasks(tasks).filter(({ head }) => !done.has(head.id));
  for (const id of obsolete) store.forget(id);
  await execute(pending, (row) => {
    done.set(row.id, row);
    appendFileSync(lines, rowLine(row));
  }).catch(async (error) => {
    await save();
    throw error;
  });
  removeTree(store.work);
  return { rows: await save(), reused };
}
