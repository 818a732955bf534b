import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { gunzipSync } from "node:zlib";
import { example } from "./inputs.js";
import { GRIDLOOM, MACHINE, markdownTable, measure, scratchFolder, shellQuote } from "./measure.js";

const TIMEOUT_SECONDS = 1200;
const COUNTS = ["Unmerged", "Mapping alone", "Modules", "Sequential", "Combinational"];

export function addFpgaSuite(program) {
  program
    .command("fpga")
    .description("map circuits to FPGA modules, beside mapping alone, and have ABC prove each result")
    .argument("[circuits...]", ".bench or BLIF", [example("framer.blif")])
    .option("--flags <text>", 'for gridloom fpga, such as "--lut-inputs 4 --method hsieh"', "")
    .option("--peer <program>", "ABC's program, such as berkeley-abc")
    .option("--peer-seconds <n>", "the CPU time that ABC may take for one proof", Number, 30)
    .action(runSuite);
}

async function runSuite(paths, options) {
  const { flags, peer } = options;
  const folder = scratchFolder();
  const [output, summaryPath] = ["mapped.blif", "summary.json"].map((name) => join(folder, name));
  const totals = COUNTS.map(() => 0);
  const rows = [];
  for (const path of paths) {
    const name = basename(path).replace(/\.gz$/, "");
    const files = `${shellQuote(path)} -o ${shellQuote(output)} --json > ${shellQuote(summaryPath)}`;
    const { seconds, megabytes } = await measure(`${GRIDLOOM} fpga ${flags} ${files}`, TIMEOUT_SECONDS);
    const summary = readFileSync(summaryPath, "utf8");
    if (!summary) throw new Error(`gridloom fpga failed on ${path}`);
    const { mappingAlone, modules, sequential, combinational, given } = JSON.parse(summary);
    const counts = [mappingAlone.unmerged, mappingAlone.modules, modules, sequential, combinational];
    for (const [column, count] of counts.entries()) totals[column] += count;
    const verdict = peer ? prove(path, options, folder, given.registers > 0) : "";
    if (peer && !verdict.startsWith("proved")) process.exitCode = 1;
    rows.push([name, verdict, ...counts, seconds.toFixed(1), megabytes.toFixed(0)]);
    console.error(rows.at(-1).join(" "));
  }
  const [unmerged, alone, modules] = totals;
  const saving = (before) => `${(100 * (1 - modules / before)).toFixed(1)}%`;
  console.log(`On ${MACHINE}\n`);
  console.log(markdownTable(["Circuit", "ABC", ...COUNTS, "s", "MB"], [...rows, ["Total", "", ...totals, "", ""]], 2));
  console.log(`\nThat saves ${saving(unmerged)} on unmerged modules, and ${saving(alone)} on mapping alone.`);
}

/** `dsec` starts by retiming both circuits, which can put equal signals out of step. `-r -m` turns that off. */
function prove(path, { peer, peerSeconds }, folder, isSequential) {
  // ABC reads no gzip, and tells the format by the file's ending.
  const given = /\.bench(\.gz)?$/.test(path) ? "given.bench" : "given.blif";
  const contents = readFileSync(path);
  writeFileSync(join(folder, given), path.endsWith(".gz") ? gunzipSync(contents) : contents);
  for (const command of isSequential ? ["dsec", "dsec -r -m"] : ["cec"]) {
    const line = `ulimit -t ${peerSeconds}; exec ${shellQuote(peer)} -c "${command} ${given} mapped.blif"`;
    const { stdout } = spawnSync(line, { shell: true, cwd: folder, encoding: "utf8" });
    if (stdout.includes("Networks are equivalent")) return `proved by ${command}`;
    if (stdout.includes("NOT EQUIVALENT")) return "different";
  }
  return "undecided";
}
