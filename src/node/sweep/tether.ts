// Inside the process of one run.
import { writeSync } from "node:fs";
import { Worker } from "node:worker_threads";

/** Where a run says what it used. */
export const USAGE_FD = 3;

/** Standard input is a pipe from the parent, and closes however the parent ends. */
const WATCH = `
const die = () => process.kill(process.pid, "SIGKILL");
new (require("node:net").Socket)({ fd: 0, writable: false }).on("end", die).on("error", die).resume();`;

/** Makes this process die with its parent. A thread keeps watch, since a kernel may hold the main one for minutes. */
export function tether(): void {
  new Worker(WATCH, { eval: true, execArgv: [] }).unref();
  process.on("exit", () => {
    const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
    const cpuSeconds = Math.round((userCPUTime + systemCPUTime) / 1000) / 1000;
    writeSync(USAGE_FD, JSON.stringify({ cpuSeconds, peakMegabytes: Math.round(maxRSS / 1024) }));
  });
}
