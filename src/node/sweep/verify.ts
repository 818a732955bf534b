// Runs a plan again, apart from its results, and says where the two differ.
import { existsSync, mkdirSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { InputError } from "../../base/errors.js";
import { hasResult, type RowHead, type SweepPoint, type SweepRow } from "../../studies/sweep/types.js";
import { distinctTasks, type Execute, recordedRows, resultPaths } from "./results.js";
import { cancelLeftovers } from "./slurm.js";
import { removeTree, type Store } from "./store.js";
import type { Experiment } from "./tasks.js";

export interface Difference extends SweepPoint {
  id: string;
  reason: string;
}

export interface Verification {
  runs: number;
  same: number;
  differences: Difference[];
}

export function requireResults(folder: string): void {
  const [path] = resultPaths(folder);
  if (!existsSync(path))
    throw new InputError("there are no results to verify; run the sweep without --verify first", { source: path });
}

/** The scratch store is left with just the runs that differ. */
export async function verify(
  experiment: Experiment,
  scratch: Store,
  execute: Execute,
  folder: string,
): Promise<Verification> {
  const rows = recordedRows(folder);
  const recorded = new Map(rows.map((row) => [row.id, row]));
  const tasks = distinctTasks(experiment.tasks);
  await cancelLeftovers(scratch);
  removeTree(scratch.root);
  mkdirSync(scratch.root);

  const fresh = new Map<string, SweepRow>();
  await execute(
    tasks.filter(({ head }) => recorded.has(head.id)),
    (row) => fresh.set(row.id, row),
  );

  const byCommandLine = new Map(rows.map((row) => [commandLineOf(row), row]));
  const verification: Verification = { runs: tasks.length, same: 0, differences: [] };
  for (const { head } of tasks) {
    const { id, command, input, method, options, seed } = head;
    const [before, now] = [recorded.get(id), fresh.get(id)];
    // An interruption came first.
    if (before && !now) continue;
    const reason = before && now ? differenceOf(before, now) : absenceOf(head, byCommandLine.get(commandLineOf(head)));
    if (reason) {
      verification.differences.push({ id, command, input, method, options, seed, reason });
    } else {
      verification.same++;
      scratch.forget(id);
    }
  }
  removeTree(verification.differences.length > 0 ? scratch.work : scratch.root);
  return verification;
}

function commandLineOf(head: RowHead): string {
  return JSON.stringify([head.command, head.arguments]);
}

function changedFiles(before: RowHead["inputs"], now: RowHead["inputs"]): string {
  return Object.keys({ ...before, ...now })
    .filter((name) => before[name] !== now[name])
    .join(", ");
}

function absenceOf(head: RowHead, namesake: SweepRow | undefined): string {
  const changed = namesake && changedFiles(namesake.inputs, head.inputs);
  return changed ? `its input has changed: ${changed}` : "it has no finished row";
}

function differenceOf(before: SweepRow, now: SweepRow): string | undefined {
  if (before.status !== now.status || before.exitCode !== now.exitCode)
    return `it was ${before.status}, and is now ${now.status}${hasResult(now) ? "" : `: ${now.error}`}`;
  const changed = changedFiles(before.outputs, now.outputs);
  if (changed) return `its output has changed: ${changed}`;
  const keys = ["inputs", "inputHash", "outputHash", "summary"] as const;
  const altered = keys.find((key) => !isDeepStrictEqual(before[key], now[key]));
  return altered && `its row's ${altered} differs`;
}
