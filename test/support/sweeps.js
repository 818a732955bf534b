import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { onTestFinished } from "vitest";
import { CLI, ROOT, workspace } from "./cli.js";
import { generate, writeProblem } from "./library.js";

export const PLAN = { version: 1, command: "route", inputs: ["bad.gr", "chip.gr"], seeds: [1, 2, 3] };

export const smallProblem = (seed) => writeProblem(generate({ nets: 60, layers: 2, macros: 0, supply: 2, seed }));

const jsonLines = (path) =>
  existsSync(path) ? readFileSync(path, "utf8").split("\n").slice(0, -1).map(JSON.parse) : [];

/** A zombie is as good as gone. */
export function isAlive(pid) {
  try {
    return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}

/** A workspace with a plan, whose runs can be counted and held up. See sweep-gate.cjs. */
export function laboratory(plan = PLAN, environment = {}) {
  const space = workspace({ "chip.gr": smallProblem(1), "bad.gr": "grid 4 4\nnonsense\n" });
  const { folder, path } = space;
  const env = {
    PATH: process.env.PATH,
    ...environment,
    NODE_OPTIONS: `--require "${join(ROOT, "test/support/sweep-gate.cjs")}"`,
  };
  const replan = (changed) => writeFileSync(path("plan.json"), JSON.stringify(changed));
  replan(plan);

  /** In a process group of its own, as a shell would start it. */
  const start = (output, ...flags) => {
    const words = [CLI, "sweep", "plan.json", "-o", output, "--json", ...flags];
    const child = spawn(process.execPath, words, { cwd: folder, env, detached: true });
    onTestFinished(() => void child.kill("SIGKILL"));
    const ended = Promise.all([once(child, "exit"), text(child.stdout), text(child.stderr)]);
    return {
      pid: child.pid,
      ended: ended.then(([[status], stdout, stderr]) => ({ status, stderr, summary: stdout && JSON.parse(stdout) })),
    };
  };
  return {
    ...space,
    replan,
    start,
    sweep: (...words) => start(...words).ended,
    hold: (pattern) => writeFileSync(path("hold"), pattern),
    release: () => rmSync(path("hold")),
    starts: () => jsonLines(path("starts")),
    /** Without their timings. */
    rows: (output) => jsonLines(path(join(output, "results.jsonl"))).map(({ timing, ...row }) => row),
  };
}
