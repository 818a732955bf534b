// `gridloom sweep`, from its flags to its exit status.
import { basename, join, resolve } from "node:path";
import type { Command } from "commander";
import { InputError, requireInteger } from "../../base/errors.js";
import { counted, grouped } from "../../base/phrases.js";
import type { RunOptions } from "../../runtime/options.js";
import { describePoint, sweepVerdict, tally, tallyFigures } from "../../studies/sweep/text-report.js";
import { hasResult, type SweepRow } from "../../studies/sweep/types.js";
import { EXIT, type SummaryFlags } from "../cli/common.js";
import { checkOutputs } from "../cli/files.js";
import { ProgressBar, printJson, printTable, printWarnings } from "../cli/terminal.js";
import { nodeHost } from "../host.js";
import { localExecutor } from "./local.js";
import { withLock } from "./lock.js";
import { type Execute, type Resumption, resultPaths, resume } from "./results.js";
import { slurmExecutor } from "./slurm.js";
import { PRIVATE, Store } from "./store.js";
import { loadExperiment } from "./tasks.js";
import { requireResults, type Verification, verify } from "./verify.js";

export interface SweepCommandFlags extends SummaryFlags, RunOptions {
  output: string;
  executor: "local" | "slurm";
  sbatch?: string[];
  retry?: boolean;
  verify?: boolean;
}

const MOST_LISTED = 10;
const MOST_THREADS = 100_000;

export async function runSweep(
  program: Command,
  path: string,
  flags: SweepCommandFlags,
  signal: AbortSignal,
): Promise<number> {
  const { output: folder, threads, seed, effort, report, retry } = flags;
  checkFlags(flags);
  const experiment = await loadExperiment(program, path, { seed, effort });
  if (flags.verify) requireResults(folder);
  const executor =
    flags.executor === "slurm" ? await slurmExecutor(flags, signal) : localExecutor(threads ?? nodeHost.cores);
  const scratch = join(folder, PRIVATE, "verify");
  const store = new Store(resolve(flags.verify ? scratch : folder));

  const execute: Execute = (tasks, keep) => {
    const bar = new ProgressBar(flags.quiet ?? false);
    let done = 0;
    const onWait = (note?: string): void =>
      bar.update(done / (tasks.length || 1), `${done} of ${counted(tasks.length, "run")}${note ? `; ${note}` : ""}`);
    const onRow = (row: SweepRow): void => {
      // A run that our own interruption ended is simply yet to be done.
      if (row.status === "lost" && signal.aborted) return;
      keep(row);
      done++;
      onWait();
    };
    onWait();
    return executor(tasks, { store, signal, onRow, onWait }).finally(() => bar.show(""));
  };

  return withLock(folder, async () => {
    if (flags.verify) return tellVerification(await verify(experiment, store, execute, folder), scratch, flags);
    checkOutputs([...resultPaths(folder), report], experiment.paths);
    const title = experiment.plan.title ?? basename(path);
    const outcome = await resume(experiment, store, execute, { folder, title, retry, report });
    const versions = new Set(outcome.rows.map(({ version }) => version).filter((it) => it !== program.version()));
    printWarnings([...versions].map((it) => `some rows are from Gridloom ${it}; --verify shows if they still hold`));
    return tellResults(title, outcome, experiment.tasks.length, flags);
  });
}

function checkFlags({ output, threads, executor, sbatch }: SweepCommandFlags): void {
  if (output === "") throw new InputError("expected a folder's name", { source: '""' });
  if (threads !== undefined) requireInteger(threads, 1, MOST_THREADS, "the number of threads");
  if (sbatch && executor !== "slurm") throw new InputError("--sbatch is for --executor slurm");
  const stray = sbatch?.find((flag) => !flag.startsWith("-"));
  if (stray !== undefined) throw new InputError(`--sbatch takes a whole flag, such as --mem=4G, and not ${stray}`);
}

function listed(lines: string[]): string[] {
  const others = lines.length - MOST_LISTED;
  return [...lines.slice(0, MOST_LISTED), ...(others > 0 ? [`and ${grouped(others)} more`] : [])].map(
    (it) => `  ${it}`,
  );
}

function tellResults(title: string, { rows, reused }: Resumption, runs: number, flags: SweepCommandFlags): number {
  const counts = tally(rows, runs);
  const failures = rows.filter((row) => !hasResult(row)).map((row) => `${describePoint(row)}: ${row.error}`);
  if (flags.json) printJson({ ...counts, reused });
  else
    printTable(
      title,
      [...tallyFigures(counts), ["Finished before", grouped(reused)]],
      [sweepVerdict(counts), ...listed(failures)],
      [...resultPaths(flags.output), flags.report],
    );
  return counts.ok === runs ? EXIT.goalMet : EXIT.goalMissed;
}

function tellVerification(verification: Verification, scratch: string, flags: SweepCommandFlags): number {
  const { runs, same, differences } = verification;
  const figures: Array<[string, string]> = [
    ["Runs", grouped(runs)],
    ["The same", grouped(same)],
    ["Different", grouped(differences.length)],
  ];
  const remarks = listed(differences.map((run) => `${run.id} (${describePoint(run)}): ${run.reason}`));
  if (same === runs) remarks.push("Every run gave the recorded hashes.");
  if (differences.length > 0) remarks.push(`Any new results are in ${join(scratch, "runs")}`);
  if (flags.json) printJson(verification);
  else printTable(`Verification of ${resultPaths(flags.output)[0]}`, figures, remarks, []);
  return same === runs ? EXIT.goalMet : EXIT.goalMissed;
}
