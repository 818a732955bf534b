import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const SAMPLE_MS = 10;

export function shellQuote(text) {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

export const GRIDLOOM = [process.execPath, fileURLToPath(new URL("../bin/gridloom.cjs", import.meta.url))]
  .map(shellQuote)
  .join(" ");
export const MACHINE = `${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.versions.node}`;

/** A folder that goes when the process ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "gridloom-bench-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  process.on("SIGINT", () => process.exit(130));
  return folder;
}

/** A process and its descendants, with the peak resident kilobytes of each. Empty where there is no /proc. */
function processTree(pid) {
  try {
    const kilobytes = Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1] ?? 0);
    const children = readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8").split(" ").filter(Boolean);
    return [{ pid, kilobytes }, ...children.map(Number).flatMap(processTree)];
  } catch {
    return [];
  }
}

/** Runs a shell command. Returns its wall time and the peak memory of its largest process. */
export async function measure(command, timeoutSeconds) {
  const start = performance.now();
  const child = spawn(command, { shell: true, stdio: "ignore" });
  let kilobytes = 0;
  let timedOut = false;
  const sampler = setInterval(() => {
    const tree = processTree(child.pid);
    kilobytes = Math.max(kilobytes, ...tree.map((member) => member.kilobytes));
    if (timedOut || performance.now() - start < 1000 * timeoutSeconds) return;
    timedOut = true;
    for (const { pid } of tree.slice(1).reverse()) process.kill(pid, "SIGKILL");
    child.kill("SIGKILL");
  }, SAMPLE_MS);
  await once(child, "exit").finally(() => clearInterval(sampler));
  return { seconds: (performance.now() - start) / 1000, megabytes: kilobytes / 1024, timedOut };
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function markdownTable(header, rows, textColumns) {
  const line = (cells) => `| ${cells.map((cell) => String(cell).replaceAll("|", "\\|")).join(" | ")} |`;
  return [line(header), line(header.map((_, i) => (i < textColumns ? "---" : "---:"))), ...rows.map(line)].join("\n");
}
