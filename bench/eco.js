import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import * as api from "gridloom";
import { insertSpares } from "../dist/place/spares/insert.js";
import { example, list } from "./inputs.js";
import { GRIDLOOM, MACHINE, markdownTable, measure, scratchFolder, shellQuote } from "./measure.js";
import { caseFiles, healthyDesign, KINDS, plantCase } from "./planted.js";
import { loadViolations, openSta, withoutWireLoads } from "./signoff.js";

const TIMEOUT_SECONDS = 1200;

export function addEcoSuite(program) {
  program
    .command("eco")
    .description("plant faults in a design, repair them, and have OpenSTA judge the results")
    .option("--lef <files>", "with commas between", list, [example("cells.lef")])
    .option("--lib <file>", "Liberty cells", example("cells.lib"))
    .option("--def <file>", "a placed or routed design", example("mac.def"))
    .option("--sdc <file>", "its constraints", example("mac.sdc"))
    .option("--spef <file>", "its parasitics")
    .option("--kinds <list>", "what to plant", list, KINDS)
    .option("--seeds <list>", "one case of each kind for each", list, ["1", "2", "3"])
    .option("--methods <list>", "what to compare", list, ["default", "greedy"])
    .option("--route", "draw the wires too, in a design that is routed")
    .option("--keep <dir>", "leave each case and its results here")
    .action(runSuite);
}

async function runSuite(flags) {
  const liberty = withoutWireLoads(textOf(flags.lib));
  const library = api.readLiberty(liberty);
  const design = api.readDesign({ lef: flags.lef.map(textOf), def: textOf(flags.def), library });
  // `spares` would wire the ties, which takes long and matters only to the router.
  const tools = flags.route ? api : { ...api, spares: insertSpares };
  const healthy = await healthyDesign(tools, {
    route: Boolean(flags.route),
    design,
    library,
    sdc: textOf(flags.sdc),
    spef: flags.spef && textOf(flags.spef),
  });
  const root = flags.keep ?? scratchFolder();
  const rows = [];
  for (const kind of flags.kinds) {
    for (const seed of flags.seeds) {
      const planted = await plantCase(api, healthy, kind, Number(seed));
      console.error(`${kind} ${seed}: ${planted.damage.join("; ")}`);
      const folder = join(root, `${design.name}-${kind}-${seed}`);
      mkdirSync(folder, { recursive: true });
      const files = { ...caseFiles(api, planted, library), "cells.lib": liberty };
      for (const [name, contents] of Object.entries(files)) writeFileSync(join(folder, name), contents);
      const limit = api.readSdc(planted.sdc, planted.design, library).limits.capacitance;
      const judge = (stem) => ({
        ...openSta(folder, { top: design.name, verilog: `${stem}.v`, spef: `${stem}.spef` }),
        overloads: loadViolations(folder, `${stem}.spef`, { design: planted.design, library, limit }),
      });
      const before = judge("design");
      for (const method of flags.methods) {
        const run = await repair(folder, method, flags, planted.target);
        rows.push({ name: `${kind} ${seed}`, method, before, after: judge(`${method}/eco`), ...run });
      }
    }
  }
  console.log(`${design.name} on ${MACHINE}\n\n${caseTable(rows)}\n\n${methodTable(rows, flags.methods)}`);
}

async function repair(folder, method, { lef: lefs, route }, hasTarget) {
  const at = (name) => shellQuote(join(folder, name));
  const inputs = [
    ...lefs.map((path) => `--lef ${shellQuote(path)}`),
    `--lib ${at("cells.lib")} --def ${at("design.def")} --sdc ${at("design.sdc")} --spef ${at("design.spef")}`,
    hasTarget ? `--target ${at("target.v")}` : "",
    route ? "" : "--no-route",
  ];
  const command = `${GRIDLOOM} eco ${inputs.join(" ")} --method ${method} -o ${at(method)} --json > ${at(`${method}.json`)}`;
  const usage = await measure(command, TIMEOUT_SECONDS);
  const summary = readFileSync(join(folder, `${method}.json`), "utf8");
  if (!summary) throw new Error(`this failed: ${command}`);
  return { ...usage, summary: JSON.parse(summary) };
}

const brokenLimits = ({ slewViolations, overloads }) => slewViolations + overloads;
const isClosed = ({ after, summary }) => after.failing.length + brokenLimits(after) + summary.obstacles.length === 0;
const sum = (rows, figure) => rows.reduce((total, row) => total + figure(row), 0);

function caseTable(rows) {
  const header = [
    "Case",
    "Method",
    "TNS before, ns",
    "after",
    "Limits before",
    "after",
    "Newly failing",
    "Spares",
    "Changes",
    "Nets",
    "s",
    "MB",
  ];
  const cells = rows.map(({ name, method, before, after, summary, seconds, megabytes }) => [
    name,
    method,
    ...[before, after].map(({ tns }) => tns.toFixed(3)),
    ...[before, after].map(brokenLimits),
    after.failing.filter((check) => !before.failing.includes(check)).length,
    summary.sparesUsed,
    summary.changes.length,
    summary.changedNets.length,
    seconds.toFixed(1),
    megabytes.toFixed(0),
  ]);
  return markdownTable(header, cells, 2);
}

/** Spares are compared with the first method's, over the cases that both close. */
function methodTable(rows, methods) {
  const first = new Map(rows.filter(({ method }) => method === methods[0]).map((row) => [row.name, row]));
  const cells = methods.map((method) => {
    const own = rows.filter((row) => row.method === method);
    const shared = own.filter((row) => isClosed(row) && isClosed(first.get(row.name)));
    return [
      method,
      `${own.filter(isClosed).length} of ${own.length}`,
      sum(own, ({ after }) => after.tns).toFixed(3),
      sum(shared, ({ summary }) => summary.sparesUsed),
      sum(shared, ({ name }) => first.get(name).summary.sparesUsed),
    ];
  });
  return markdownTable(
    ["Method", "Closed", "TNS left, ns", "Spares where both close", `Those of ${methods[0]}`],
    cells,
    1,
  );
}

export function textOf(path) {
  const bytes = readFileSync(path);
  return String(path.endsWith(".gz") ? gunzipSync(bytes) : bytes);
}
