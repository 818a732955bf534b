import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { createReadStream, rmSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { example, repeatable } from "./inputs.js";
import { MACHINE, markdownTable, median, scratchFolder } from "./measure.js";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const HEADER = ["DEF", "Job", "DEF, MB", "CPU s", "Peak MB"];
const OTHER_HEADER = ["Other: CPU s", "Peak MB", "Time ratio", "Memory ratio", "Bytes"];

/** Node's arguments for each job. */
const JOBS = {
  "Read and write": (checkout, lef, def, output) => [here("round-trip.js"), checkout, output, def, ...lef],
  "To guides": (checkout, lef, def, output) => [
    ...[join(checkout, "bin/gridloom.cjs"), "route", "--def", def, "-o", output],
    ...lef.flatMap((file) => ["--lef", file]),
  ],
};

export function addScaleSuite(program) {
  program
    .command("scale")
    .description("read and write layouts of growing size, and route them to guides")
    .option("--lef <file>", "may be repeated", repeatable)
    .option("--def <file>", "may be repeated; default: the bundled example", repeatable)
    .option("--against <checkout>", "another built checkout, which takes turns with this one")
    .option("--repeat <n>", "runs of each whole process", Number, 3)
    .action((flags) =>
      runSuite(flags.def ? flags : { lef: [example("cells.lef")], def: [example("mac.def")], ...flags }),
    );
}

async function runSuite({ lef = [], def: defs, against, repeat }) {
  const output = join(scratchFolder(), "output");
  const checkouts = [here(".."), ...(against ? [against] : [])];
  const rows = [];
  for (const def of defs) {
    for (const [job, argumentsOf] of Object.entries(JOBS)) {
      console.error(`${basename(def)}: ${job}`);
      const runs = checkouts.map(() => []);
      for (let round = 0; round < repeat; round++)
        for (const [i, checkout] of checkouts.entries())
          runs[i].push(await run(argumentsOf(checkout, lef, def, output), output));
      const [own, other] = runs.map(summaryOf);
      if (!own) throw new Error(`${job} failed on ${def}`);
      if (job === "Read and write" && !def.endsWith(".gz") && own.digest !== (await digestOf(def)))
        throw new Error(`${def} did not come back as it was`);
      const size = (statSync(def).size / 1e6).toFixed(1);
      rows.push([basename(def), job, size, ...figuresOf(own), ...(against ? comparison(own, other) : [])]);
    }
  }
  console.log(`${markdownTable(against ? [...HEADER, ...OTHER_HEADER] : HEADER, rows, 2)}\n\n${MACHINE}`);
}

/** Undefined if it wrote nothing. */
async function run(args, output) {
  rmSync(output, { force: true });
  const stdio = ["ignore", "ignore", "ignore", "pipe"];
  const { status, output: streams } = spawnSync(process.execPath, ["--require", here("usage.cjs"), ...args], { stdio });
  const hasWritten = (status === 0 || status === 1) && statSync(output, { throwIfNoEntry: false });
  return hasWritten ? { ...JSON.parse(streams[3]), digest: await digestOf(output) } : undefined;
}

async function digestOf(path) {
  const hash = createHash("sha256");
  for await (const chunk of createReadStream(path)) hash.update(chunk);
  return hash.digest("hex");
}

function summaryOf(runs) {
  if (runs.includes(undefined)) return undefined;
  const [seconds, megabytes] = ["seconds", "megabytes"].map((key) => median(runs.map((each) => each[key])));
  return { seconds, megabytes, digest: runs[0].digest };
}

const figuresOf = ({ seconds, megabytes }) => [seconds.toFixed(2), megabytes.toFixed(0)];

function comparison(own, other) {
  if (!other) return ["refused", "", "", "", ""];
  const ratios = [own.seconds / other.seconds, own.megabytes / other.megabytes].map((ratio) => ratio.toFixed(2));
  return [...figuresOf(other), ...ratios, own.digest === other.digest ? "same" : "differ"];
}
