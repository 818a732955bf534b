// Runs as Slurm job arrays. Jobs finish their runs in the store by themselves and are named after it, so they go on
// if the sweep is killed, and the next sweep finds them in the queue with no record that could be out of date.
import { existsSync, mkdirSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { InputError } from "../../base/errors.js";
import { printWarnings } from "../cli/terminal.js";
import { hashText } from "./hashes.js";
import { type Executor, gridloomCommand, lastMessage, perform, rowWithoutResult, type Session } from "./perform.js";
import { cancelJobs, cancelNamed, largestArray, listJobs, type QueuedJob, submit } from "./slurm-client.js";
import { namesIn, Store } from "./store.js";
import { lanesFor, mostThreads, type Task } from "./tasks.js";

export interface SlurmOptions {
  /** Default: as many as Slurm grants. */
  threads?: number;
  sbatch?: string[];
}

interface ArrayFile {
  root: string;
  tasks: Task[];
}

const ARRAY = "array";
const TASKS = "tasks.json";
const SCRIPT = '#!/bin/sh\nexec "$@" "$SLURM_ARRAY_TASK_ID"\n';
/** The queue is asked often at first, and then seldom, since all of a cluster's users share its controller. */
const PAUSE = { firstMs: 200, growth: 1.15, longestMs: 10_000 };
/** A controller that restarts is silent for a while. */
const MOST_SILENCES = 10;
const CANCEL_POLLS = 300;

/** Fails before anything is written if there is no Slurm to talk to. */
export async function slurmExecutor(options: SlurmOptions, signal: AbortSignal): Promise<Executor> {
  const arraySize = await largestArray(signal);
  return async (tasks, session) => {
    const waiting = new Map(tasks.map((task) => [task.head.id, task]));
    try {
      const earlier = await listJobs(jobName(session.store), session.signal);
      await cancelJobs(unwanted(earlier, waiting, session.store));
      if (earlier.length > 0) await drain(waiting, session);
      collect(waiting, session);
      while (waiting.size > 0) await runArray([...waiting.values()].slice(0, arraySize), waiting, session, options);
    } catch (error) {
      if (!session.signal.aborted) throw error;
      await cancelAll(session.store);
      collect(waiting, session);
    }
  };
}

function jobName({ root }: Store): string {
  return `gridloom-${hashText(realpathSync(root)).slice(0, 12)}`;
}

function readArray(folder: string): ArrayFile {
  return JSON.parse(readFileSync(join(folder, TASKS), "utf8"));
}

/** The jobs of an earlier sweep that a changed plan or input has no use for. */
function unwanted(jobs: QueuedJob[], waiting: Map<string, Task>, { work }: Store): QueuedJob[] {
  const present = namesIn(work).filter((name) => jobs.some(({ folder }) => basename(folder) === name));
  const arrays = new Map(present.map((name) => [name, readArray(join(work, name)).tasks]));
  return jobs.filter(({ folder, index }) => !waiting.has(arrays.get(basename(folder))?.[index]?.head.id ?? ""));
}

async function runArray(
  tasks: Task[],
  waiting: Map<string, Task>,
  session: Session,
  { threads, sbatch = [] }: SlurmOptions,
): Promise<void> {
  const { store, signal, onRow } = session;
  signal.throwIfAborted();
  // Made here, since a network file system may be slow to show a folder that it has once reported absent.
  mkdirSync(store.runs, { recursive: true });
  const folder = store.draft(ARRAY);
  writeFileSync(join(folder, TASKS), JSON.stringify({ root: store.root, tasks } satisfies ArrayFile));
  writeFileSync(join(folder, "job.sh"), SCRIPT);
  await submit([
    `--cpus-per-task=${mostThreads(tasks)}`,
    ...sbatch,
    `--job-name=${jobName(store)}`,
    `--array=0-${tasks.length - 1}${threads === undefined ? "" : `%${lanesFor(tasks, threads)}`}`,
    `--chdir=${folder}`,
    `--output=${join(folder.replaceAll("%", "%%"), "%a.log")}`,
    join(folder, "job.sh"),
    ...gridloomCommand(),
    "sweep-job",
    folder,
  ]);
  await drain(waiting, session);
  for (const [index, task] of tasks.entries()) {
    if (!waiting.delete(task.head.id)) continue;
    const reason = fateOf(join(folder, `${index}.log`));
    onRow(rowWithoutResult(task, "lost", `the Slurm job left no result: ${reason}`));
  }
}

/** Slurm's own notice, between stars, says more than the job's last words. */
function fateOf(log: string): string {
  if (!existsSync(log)) return "it was cancelled before it began, or its node does not share this folder";
  const text = readFileSync(log, "utf8");
  return /\*{3} (.*) \*{3}/.exec(text)?.[1] ?? (lastMessage(text) || "it was killed");
}

/** Hands on rows as they come, until the queue has no job of this store's. */
async function drain(waiting: Map<string, Task>, session: Session): Promise<void> {
  const { store, signal, onWait } = session;
  let silences = 0;
  for (let pause = PAUSE.firstMs; ; pause = Math.min(pause * PAUSE.growth, PAUSE.longestMs)) {
    await setTimeout(pause, undefined, { signal });
    const jobs = await listJobs(jobName(store), signal).catch((error) => {
      if (++silences < MOST_SILENCES) return undefined;
      throw new InputError(`${error.message}\nThe jobs are left in the queue, and the same command takes them up.`);
    });
    // After the queue, since a job finishes its run before it leaves.
    collect(waiting, session);
    if (!jobs) continue;
    if (jobs.length === 0) return;
    silences = 0;
    const running = jobs.filter(({ state }) => state !== "PENDING").length;
    onWait(running > 0 ? `${running} running on Slurm` : `waiting for Slurm (${jobs[0].reason})`);
  }
}

function collect(waiting: Map<string, Task>, { store, onRow }: Session): void {
  for (const id of namesIn(store.runs)) {
    const row = waiting.has(id) && store.read(id);
    if (!row) continue;
    waiting.delete(id);
    onRow(row);
  }
}

async function cancelAll(store: Store): Promise<void> {
  const name = jobName(store);
  await cancelNamed(name);
  for (let poll = 0; (await listJobs(name)).length > 0; poll++) {
    if (poll === CANCEL_POLLS) throw new Error(`the jobs called ${name} are cancelled, but Slurm has yet to end them`);
    await setTimeout(PAUSE.firstMs);
  }
}

/** Ends the jobs of a killed sweep that will not be waited for. */
export async function cancelLeftovers(store: Store): Promise<void> {
  if (!namesIn(store.work).some((name) => name.startsWith(ARRAY))) return;
  try {
    await cancelAll(store);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    printWarnings([`an earlier sweep may have left Slurm jobs called ${jobName(store)}, which cannot be reached`]);
  }
}

/** What one job of an array does. */
export async function runJob(folder: string, index: number): Promise<void> {
  const { root, tasks } = readArray(folder);
  const store = new Store(root);
  const { status, error } = store.read(tasks[index].head.id) ?? (await perform(tasks[index], store));
  if (status === "lost") throw new Error(error ?? status);
}
