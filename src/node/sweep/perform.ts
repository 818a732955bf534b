// One run, in a process of its own. Every executor ends up here, which is why their rows agree.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, mkdirSync, openSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { isRecord, type SweepFigures, type SweepRow, type SweepStatus } from "../../studies/sweep/types.js";
import { EXIT } from "../cli/common.js";
import { hashFile, hashInput, hashListing } from "./hashes.js";
import { removeTree, type Store } from "./store.js";
import type { Task } from "./tasks.js";
import { USAGE_FD } from "./tether.js";

const [OUTPUT, SUMMARY, LOG] = ["output", "summary.json", "log.txt"];
const LONGEST_MESSAGE = 500;

/** What an executor is given besides its tasks. */
export interface Session {
  store: Store;
  signal: AbortSignal;
  onRow(row: SweepRow): void;
  onWait(note: string): void;
}

export type Executor = (tasks: Task[], session: Session) => Promise<void>;

interface Ending {
  exitCode: number | null;
  killedBy: NodeJS.Signals | null;
  timedOut: boolean;
  timing: SweepRow["timing"];
}

/** How to start this same Gridloom again. */
export function gridloomCommand(): string[] {
  return [process.execPath, process.argv[1]];
}

export function rowWithoutResult({ head }: Task, status: SweepStatus, error: string | null): SweepRow {
  return { ...head, status, exitCode: null, error, summary: {}, outputs: {}, outputHash: null, timing: {} };
}

/** The run is finished in the store unless its row says `lost`. */
export async function perform(task: Task, store: Store, signal?: AbortSignal): Promise<SweepRow> {
  const draft = store.draft(task.head.id);
  try {
    const row = await rowOf(task, draft, await execute(task, draft, signal));
    return row.status === "lost" ? row : store.finish(draft, row);
  } finally {
    removeTree(draft);
  }
}

async function execute(task: Task, draft: string, signal?: AbortSignal): Promise<Ending> {
  const { head, folder, writes, manner, timeout } = task;
  mkdirSync(join(draft, OUTPUT));
  const targets = Object.entries(writes).map(([flag, name]) => `--${flag}=${join(draft, OUTPUT, name)}`);
  const [node, script] = gridloomCommand();
  const words = [script, "sweep-run", "--", head.command, ...manner, ...targets, ...head.arguments];
  const files = [SUMMARY, LOG].map((name) => openSync(join(draft, name), "w"));
  const start = performance.now();
  const child = spawn(node, words, { cwd: folder, stdio: ["pipe", ...files, "pipe"] });
  for (const file of files) closeSync(file);

  let [usage, timedOut] = ["", false];
  child.stdio[USAGE_FD]?.on("data", (chunk) => {
    usage += chunk;
  });
  const kill = (): boolean => child.kill("SIGKILL");
  const expire = (): void => {
    timedOut = kill();
  };
  const timer = timeout === undefined ? undefined : setTimeout(expire, timeout * 1000);
  signal?.addEventListener("abort", kill);
  try {
    const [exitCode, killedBy] = await once(child, "close");
    const seconds = Math.round(performance.now() - start) / 1000;
    return { exitCode, killedBy, timedOut, timing: { seconds, ...JSON.parse(usage || "{}") } };
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", kill);
  }
}

async function rowOf(task: Task, draft: string, { exitCode, killedBy, timedOut, timing }: Ending): Promise<SweepRow> {
  const ended = (status: SweepStatus, error: string | null): SweepRow => ({
    ...rowWithoutResult(task, status, error),
    exitCode,
    timing,
  });
  if (timedOut && killedBy) return ended("failed", `still running at the timeout of ${task.timeout} s`);
  if (killedBy) return ended("lost", `ended by ${killedBy}`);
  if (exitCode === EXIT.interrupted) return ended("lost", "interrupted");
  for (const [name, hash] of Object.entries(task.head.inputs))
    if ((await hashInput(task.folder, name)) !== hash) return ended("lost", `${name} changed during the sweep`);

  const summary = exitCode === EXIT.goalMet || exitCode === EXIT.goalMissed ? summaryIn(draft) : undefined;
  if (!summary) {
    const log = readFileSync(join(draft, LOG), "utf8").replaceAll(join(draft, OUTPUT) + sep, "");
    return ended("failed", lastMessage(log) || `exit status ${exitCode}, and no summary`);
  }
  const outputs = await hashOutputs(task, draft);
  const status = exitCode === EXIT.goalMet ? "ok" : "unmet";
  return { ...ended(status, null), summary, outputs, outputHash: hashListing(outputs) };
}

function summaryIn(draft: string): SweepFigures | undefined {
  try {
    const text = readFileSync(join(draft, SUMMARY), "utf8");
    const summary = JSON.parse(text, (_, value) => (Array.isArray(value) ? value.length : value));
    return isRecord(summary) ? (summary as SweepFigures) : undefined;
  } catch {
    return undefined;
  }
}

/** Gridloom's own last complaint in a log, or else its last line. */
export function lastMessage(log: string): string {
  const lines = log.trim().split("\n");
  const line = lines.findLast((text) => /^(gridloom|\w*error): /i.test(text)) ?? lines[lines.length - 1];
  return line.replace(/^(gridloom|error): /, "").slice(0, LONGEST_MESSAGE);
}

/** A run's own page is left out, since it shows how long the run took. */
async function hashOutputs({ writes }: Task, draft: string): Promise<SweepRow["outputs"]> {
  const names = readdirSync(join(draft, OUTPUT), { recursive: true, encoding: "utf8" })
    .filter((name) => name !== writes.report && statSync(join(draft, OUTPUT, name)).isFile())
    .map((name) => `${OUTPUT}/${name.replaceAll(sep, "/")}`);
  const outputs: SweepRow["outputs"] = {};
  for (const name of [...names.sort(), SUMMARY]) outputs[name] = await hashFile(join(draft, name));
  return outputs;
}
