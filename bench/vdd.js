import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { gunzipSync } from "node:zlib";
import { bruteForce, faultsOf } from "../test/support/supplies.js";
import { example, repeatable } from "./inputs.js";
import { GRIDLOOM, MACHINE, markdownTable, measure, scratchFolder, shellQuote } from "./measure.js";

const TIMEOUT_SECONDS = 1800;
const MOST_TRIED = 2 ** 20;
const CASES = { free: "--shifter-power 0 --shifter-delay 0", priced: "--shifter-power 1 --shifter-delay 1" };
const COLUMNS = ["Circuit", "Case", "Judged", "Saving %", "Gap %", "Shifters", "Seconds", "MB"];

export function addVddSuite(program) {
  program
    .command("vdd")
    .description("assign supplies with free and with priced shifters, and judge each result by separate code and ABC")
    .option("--data <folder>", "of .bench and BLIF circuits, gzipped or not (default: the bundled example)")
    .option("--case <name=flags>", "in place of the two usual cases; repeat it for several", repeatable)
    .option("--abc <program>", "ABC's program", "berkeley-abc")
    .action(runSuite);
}

async function runSuite({ data, case: given, abc }) {
  const cases = given?.map((text) => text.split(/=(.*)/s)) ?? Object.entries(CASES);
  const names = data && readdirSync(data).filter((name) => /\.(bench|blif)(\.gz)?$/.test(name));
  const paths = names?.sort(new Intl.Collator("en", { numeric: true }).compare).map((name) => join(data, name));
  const folder = scratchFolder();
  const rows = [];
  for (const [name, flags] of cases) {
    const savings = [];
    for (const path of paths ?? [example("alu.bench")]) {
      const row = await runCase(path, flags, abc, folder);
      console.error(basename(path), name, ...row);
      rows.push([basename(path).split(".")[0], name, ...row]);
      savings.push(Number(row[1]));
    }
    rows.push(["mean", name, "", (savings.reduce((sum, saving) => sum + saving, 0) / savings.length).toFixed(2)]);
  }
  console.log(`On ${MACHINE}\n\n${markdownTable(COLUMNS, rows, 3)}`);
}

async function runCase(path, flags, abc, folder) {
  const plain = basename(path, ".gz");
  writeFileSync(join(folder, plain), path.endsWith(".gz") ? gunzipSync(readFileSync(path)) : readFileSync(path));
  const [result, netlist] = ["result.json", "shifted.blif"].map((name) => join(folder, name));
  writeFileSync(result, "");
  const command = `${GRIDLOOM} vdd ${shellQuote(path)} -o ${shellQuote(result)} --netlist ${shellQuote(netlist)} ${flags}`;
  const { seconds, megabytes } = await measure(command, TIMEOUT_SECONDS);
  const file = JSON.parse(readFileSync(result, "utf8") || "null");
  if (!file) return ["no output"];

  const [passed, faults] = [["paths"], faultsOf(file)];
  const { stdout } = spawnSync(abc, ["-c", `cec "${plain}" shifted.blif`], { cwd: folder, encoding: "utf8" });
  if (stdout) (stdout.includes("Networks are equivalent") ? passed : faults).push("cec");
  if (file.nodes.reduce((count, { power }) => count * power.length, 1) <= MOST_TRIED)
    (Math.abs(bruteForce(file).powers[0] / file.power - 1) < 1e-9 ? passed : faults).push("brute force");
  const verdict = faults.length > 0 ? `FAILED: ${faults.join(", ")}` : passed.join(", ");
  const { savingPercent, gapPercent, shifters } = file;
  return [verdict, savingPercent.toFixed(2), gapPercent.toFixed(2), shifters, seconds.toFixed(1), megabytes.toFixed(0)];
}
