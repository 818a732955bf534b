import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { tree } from "gridloom";
import { Random } from "../dist/base/random.js";
import { GRIDLOOM, MACHINE, markdownTable, measure, scratchFolder, shellQuote } from "./measure.js";
import { mean, methodTables, scatteredNets } from "./tree-methods.js";

/** The share of nets with 2, 3 and up to 9 pins, about as in the ISPD98 circuits. */
const PIN_MIX = [0.56, 0.14, 0.1, 0.075, 0.045, 0.03, 0.03, 0.02];
/** Nets with more pins and obstacles than this get a process and a row each. */
const LARGE_NET = 5000;
const TIMEOUT_SECONDS = 600;

const PARTS = { quality: qualityTable, stretch: stretchTable, speed: speedTable, methods: methodTables };

export function addTreeSuite(program) {
  program
    .command("tree")
    .description("measure the tree builders")
    .option("--data <dir>", 'JSON Lines files whose nets give their best known lengths as "rsmt" or "osmt"')
    .option("--only <pattern>", `only some of: ${Object.keys(PARTS).join(", ")}`, (text) => new RegExp(text))
    .action(async ({ data, only }) => {
      const files = data ? readdirSync(data).filter((name) => name.endsWith(".jsonl")) : [];
      const sets = files.sort().map((name) => ({ name, nets: readLines(join(data, name)) }));
      for (const [name, part] of Object.entries(PARTS)) {
        if (only && !only.test(name)) continue;
        console.error(name);
        const table = await part(sets, scratchFolder());
        if (table) console.log(`${table}\n`);
      }
      console.log(`On ${MACHINE}.`);
    });
}

function readLines(path) {
  return readFileSync(path, "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}

/** Times one whole process of the CLI. */
async function runCommand(nets, flags, scratch) {
  const [input, output] = ["nets.jsonl", "trees.jsonl"].map((name) => join(scratch, name));
  writeFileSync(input, nets.map((net) => `${JSON.stringify(net)}\n`).join(""));
  rmSync(output, { force: true });
  const { seconds, megabytes } = await measure(
    `${GRIDLOOM} tree ${shellQuote(input)} -o ${shellQuote(output)} ${flags}`,
    TIMEOUT_SECONDS,
  );
  if (!existsSync(output)) throw new Error(`gridloom tree ${flags} wrote nothing`);
  return { seconds, cells: [seconds.toFixed(2), megabytes.toFixed(0)], trees: () => readLines(output) };
}

const isLarge = ({ pins, obstacles = [] }) => pins.length + obstacles.length > LARGE_NET;

async function qualityTable(sets, scratch) {
  const rows = [];
  const cases = sets.flatMap(({ name, nets }) =>
    nets.some(isLarge) ? nets.map((net) => ({ name: net.name, nets: [net], efforts: ["default"] })) : [{ name, nets }],
  );
  for (const { name, nets, efforts = ["fast", "default", "best"] } of cases) {
    for (const [metric, key] of Object.entries({ rectilinear: "rsmt", octilinear: "osmt" })) {
      if (!nets.every((net) => net[key] > 0)) continue;
      for (const effort of efforts.filter((level) => metric === "rectilinear" || level !== "best")) {
        const { cells, trees } = await runCommand(nets, `--metric ${metric} --effort ${effort}`, scratch);
        const excesses = trees().map(({ length }, i) => 100 * (length / nets[i][key] - 1));
        rows.push([name, metric, effort, mean(excesses).toFixed(2), Math.max(...excesses).toFixed(2), ...cells]);
      }
    }
  }
  return (
    rows.length > 0 && markdownTable(["Nets", "Metric", "Effort", "Mean excess %", "Worst %", "Seconds", "MB"], rows, 3)
  );
}

/** On the set with the most nets. */
async function stretchTable(sets, scratch) {
  const [{ name, nets } = {}] = sets.toSorted((a, b) => b.nets.length - a.nets.length);
  if (!nets?.every((net) => net.rsmt > 0)) return undefined;
  const rows = [];
  for (const limit of [1, 1.07, 1.35]) {
    const { cells, trees } = await runCommand(nets, `--max-stretch ${limit}`, scratch);
    const built = trees();
    const means = [built.map(({ length }, i) => length / nets[i].rsmt), built.map(({ stretch }) => stretch)].map(mean);
    rows.push([name, limit, ...means.map((value) => value.toFixed(4)), cells[0]]);
  }
  return markdownTable(["Nets", "Limit", "Mean length / optimum", "Mean worst stretch", "Seconds"], rows, 1);
}

async function speedTable(_, scratch) {
  const random = new Random(1);
  const drawSize = () => {
    let left = random.fraction();
    let size = 2;
    while (size < 9 && left >= PIN_MIX[size - 2]) left -= PIN_MIX[size++ - 2];
    return size;
  };
  const million = Array.from({ length: 1_000_000 }, (_, i) => ({
    name: `n${i}`,
    ...scatteredNets(1, drawSize(), random)[0],
  }));
  const rows = [
    ["A million nets of 2 to 9 pins, whole process", ...(await runCommand(million, "", scratch)).cells, ""],
  ];
  const start = performance.now();
  await tree(million);
  rows.push(["The same as objects, through `tree()`", ((performance.now() - start) / 1000).toFixed(2), "", ""]);

  let before;
  for (const pins of [100, 1000, 10_000, 100_000]) {
    const count = Math.max(1, 10_000 / pins);
    const { seconds, cells } = await runCommand(scatteredNets(count, pins, random, 1e6), "--threads 1", scratch);
    const each = seconds / count;
    rows.push([
      `A net of ${pins.toLocaleString("en")} pins, on one thread`,
      each.toPrecision(3),
      cells[1],
      before ? (each / before).toFixed(1) : "",
    ]);
    before = each;
  }
  return markdownTable(["Case", "Seconds", "MB", "Times the row above"], rows, 1);
}
