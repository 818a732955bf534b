import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { InvalidArgumentError } from "commander";
import { check, generate, InputError, readProblem, readRoutes, writeProblem } from "gridloom";
import { GRIDLOOM, MACHINE, markdownTable, measure, median, scratchFolder, shellQuote } from "./measure.js";

const HEADER = [
  "Case",
  "Router",
  "Overflow",
  "Wire",
  "Vias",
  "Wire + vias",
  "Seconds",
  "MB",
  "Length ratio",
  "Time ratio",
];
const GENERATED = {
  "generated-2-layers": { nets: 20_000, layers: 2 },
  "generated-6-layers": { nets: 20_000 },
  "generated-large": { nets: 200_000, layers: 8, macros: 30 },
};

export function addRouteSuite(program) {
  program
    .command("route")
    .description("time whole processes of gridloom route and of any peers, and check what they write")
    .option("--data <dir>", "the .gr and .txt problems in a folder, gzipped or not (default: generated cases)")
    .option("--only <pattern>", "only the cases whose names match a regular expression", (text) => new RegExp(text))
    .option("--peer <name=command>", "a shell command with {in} and {out}; may be repeated", addPeer, [])
    .option("--flags <text>", "more flags for gridloom route", "")
    .option("--repeat <n>", "runs of each router on each case", positive, 3)
    .option("--timeout <seconds>", "give up on a run after this long", positive, 600)
    .action(runSuite);
}

function addPeer(text, peers) {
  const [, name, command] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (!command?.includes("{in}") || !command.includes("{out}"))
    throw new InvalidArgumentError("Expected NAME=COMMAND {in} {out}.");
  return [...peers, { name, command }];
}

function positive(text) {
  if (!(Number(text) > 0)) throw new InvalidArgumentError("Expected a positive number.");
  return Number(text);
}

/** Each case gives plain text, since most peers cannot read gzip. */
export function listCases(folder) {
  if (!folder)
    return Object.entries(GENERATED).map(([name, options]) => ({ name, text: () => writeProblem(generate(options)) }));
  const read = (file) => (file.endsWith(".gz") ? gunzipSync : Buffer.from)(readFileSync(join(folder, file)));
  return readdirSync(folder)
    .filter((file) => /\.(gr|txt)(\.gz)?$/.test(file))
    .sort()
    .map((file) => ({ name: file.replace(/\.gz$/, ""), text: () => read(file) }));
}

async function runSuite({ data, only, peer, flags, ...limits }) {
  const cases = listCases(data).filter(({ name }) => only?.test(name) ?? true);
  if (cases.length === 0) throw new Error("no case to run");
  const own = {
    name: "Gridloom",
    command: `${GRIDLOOM} route {in} -o {out} ${flags}`,
  };
  const routers = [own, ...peer];
  const scratch = scratchFolder();

  const results = [];
  for (const testCase of cases) results.push(await runCase(testCase, routers, scratch, limits));
  const rows = results.flatMap((result, i) => tableRows(cases[i].name, routers, result));
  const complete = results.filter((result) => result.every(({ failure }) => !failure));
  if (complete.length > 1) {
    const totals = routers.map((_, i) => total(complete.map((result) => result[i])));
    rows.push(...tableRows(`Total of ${complete.length}`, routers, totals));
  }
  console.log(markdownTable(HEADER, rows, 2));
  console.log(`\nMedian of ${limits.repeat}, on ${MACHINE}.`);
  if (results.some(([result]) => result.failure)) process.exitCode = 1;
}

/** The routers take turns, so that a slow spell of the machine falls on all of them. */
async function runCase({ name, text }, routers, scratch, { repeat, timeout }) {
  const input = join(scratch, "problem.gr");
  const output = (router) => join(scratch, `routes-${router}`);
  writeFileSync(input, text());
  const runs = routers.map(() => []);
  for (let round = 0; round < repeat; round++) {
    for (const [i, router] of routers.entries()) {
      if (runs[i].some((run) => run.timedOut)) continue;
      console.error(`${name}: ${router.name}, run ${round + 1}`);
      rmSync(output(i), { force: true });
      const command = router.command.replace(/\{(in|out)\}/g, (_, slot) =>
        shellQuote(slot === "in" ? input : output(i)),
      );
      runs[i].push(await measure(command, timeout));
    }
  }
  const problem = readProblem(readFileSync(input), { source: name });
  const results = [];
  for (const [i, ofRouter] of runs.entries()) results.push(await judge(problem, output(i), ofRouter));
  return results;
}

/** Goes by the output alone: some routers exit with 1 on success. */
async function judge(problem, output, runs) {
  if (runs.some((run) => run.timedOut)) return { failure: "timed out" };
  if (!existsSync(output)) return { failure: "no output" };
  try {
    const { faults, totalOverflow, wire, vias } = await check(problem, readRoutes(problem, readFileSync(output)));
    if (faults > 0) return { failure: `${faults} faults` };
    const seconds = median(runs.map((run) => run.seconds));
    return { totalOverflow, wire, vias, seconds, megabytes: Math.max(...runs.map((run) => run.megabytes)) };
  } catch (error) {
    if (error instanceof InputError) return { failure: "unreadable output" };
    throw error;
  }
}

function total(results) {
  const sum = (key) => [key, results.reduce((value, result) => value + result[key], 0)];
  const megabytes = Math.max(...results.map((result) => result.megabytes));
  return { ...Object.fromEntries(["totalOverflow", "wire", "vias", "seconds"].map(sum)), megabytes };
}

/** A ratio is Gridloom's figure over the peer's, so below 1 is in Gridloom's favour. */
function tableRows(name, routers, results) {
  const [own] = results;
  return results.map(({ failure, totalOverflow, wire, vias, seconds, megabytes }, i) => {
    const labels = [i === 0 ? name : "", routers[i].name];
    if (failure) return [...labels, failure, ...HEADER.slice(3).fill("")];
    const counts = [totalOverflow, wire, vias, wire + vias].map((count) => count.toLocaleString("en"));
    const isCompared = i > 0 && !own.failure;
    const ratios = isCompared
      ? [((own.wire + own.vias) / (wire + vias)).toFixed(3), (own.seconds / seconds).toFixed(2)]
      : ["", ""];
    return [...labels, ...counts, seconds.toFixed(2), megabytes > 0 ? megabytes.toFixed(0) : "", ...ratios];
  });
}
