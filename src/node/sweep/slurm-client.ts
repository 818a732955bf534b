// Slurm's commands, as functions.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { InputError } from "../../base/errors.js";

/** One task of an array, waiting or running. */
export interface QueuedJob {
  id: string;
  index: number;
  state: string;
  reason: string;
  folder: string;
}

async function slurm(program: string, words: string[], signal?: AbortSignal): Promise<string> {
  // A user's standing filters would hide jobs from us.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(SQUEUE|SCANCEL)_/.test(name)));
  // Detached, so that Ctrl-C cannot cut a submission or a cancellation short.
  const child = spawn(program, words, { env, signal, detached: true, stdio: ["ignore", "pipe", "pipe"] });
  try {
    const [[status], output, complaint] = await Promise.all([
      once(child, "close"),
      text(child.stdout),
      text(child.stderr),
    ]);
    if (status !== 0) throw new InputError(`Slurm's ${program} failed: ${(complaint || output).trim()}`);
    return output;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ENOENT") throw error;
    throw new InputError(`Slurm's ${program} is not on the PATH; use a cluster's login node, or --executor local`);
  }
}

export async function largestArray(signal: AbortSignal): Promise<number> {
  const settings = await slurm("scontrol", ["show", "config"], signal);
  const limits = [...settings.matchAll(/(?:^MaxArraySize *= *|max_array_tasks=)(\d+)/gm)].map(([, n]) => Number(n));
  if (limits.length === 0 || limits.includes(0)) throw new InputError("this Slurm cluster allows no job arrays");
  return Math.min(...limits);
}

export async function submit(words: string[]): Promise<void> {
  await slurm("sbatch", words);
}

export async function listJobs(name: string, signal?: AbortSignal): Promise<QueuedJob[]> {
  const words = ["--me", "--all", "--array", "--noheader", `--name=${name}`, "--format=%i|%K|%T|%r|%Z"];
  const lines = (await slurm("squeue", words, signal)).split("\n").filter((line) => line.includes("|"));
  return lines.map((line) => {
    const [id, index, state, reason, ...folder] = line.split("|");
    return { id, index: Number(index), state, reason, folder: folder.join("|") };
  });
}

export async function cancelJobs(jobs: readonly QueuedJob[]): Promise<void> {
  if (jobs.length > 0) await slurm("scancel", ["--quiet", ...jobs.map(({ id }) => id)]);
}

/** By name, which reaches a job too whose number we never learnt. */
export async function cancelNamed(name: string): Promise<void> {
  await slurm("scancel", ["--quiet", `--name=${name}`, `--user=${process.getuid?.()}`]);
}
