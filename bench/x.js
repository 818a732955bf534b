import { readProblem, route } from "gridloom";
import { MACHINE, markdownTable } from "./measure.js";
import { listCases } from "./route.js";

const HEADER = ["Case", "Method", "Model", "Own overflow", "Overflow", "Wire + vias", "Ratio", "Crossovers", "CPU s"];
const MODELS = {
  shared: { xModel: "shared" },
  "shared/static": { xModel: "shared", xAssignment: "static" },
  layers: { xModel: "layers" },
};
const STRATEGY_SETS = [[], ["e1"], ["e2"], ["e3"], ["e1", "e2"], ["e1", "e3"], ["e2", "e3"], ["e1", "e2", "e3"]];

const variant = (method, model, xStrategies) => ({
  labels: [xStrategies ? `${method} ${xStrategies.join(",") || "none"}` : method, model],
  options: { architecture: "x", method, ...MODELS[model], xStrategies },
});
const RECTILINEAR = { labels: ["default", "rectilinear"], options: {} };
const METHODS = [
  ...["default", "drax", "xgrouter"].flatMap((method) => [variant(method, "shared"), variant(method, "layers")]),
  variant("drax", "shared/static"),
];
const STRATEGIES = ["shared", "layers"].flatMap((model) => STRATEGY_SETS.map((set) => variant("xgrouter", model, set)));

export function addXSuite(program) {
  program
    .command("x")
    .description("route in the X architecture by each method and model, beside the rectilinear router")
    .option("--data <dir>", "the .gr and .txt problems in a folder, gzipped or not (default: generated cases)")
    .option("--only <pattern>", "only the cases whose names match a regular expression", (text) => new RegExp(text))
    .option("--strategies", "run xgrouter with every set of its strategies instead")
    .action(runSuite);
}

async function runSuite({ data, only, strategies }) {
  const cases = listCases(data).filter(({ name }) => only?.test(name) ?? true);
  if (cases.length === 0) throw new Error("no case to run");
  const variants = [RECTILINEAR, ...(strategies ? STRATEGIES : METHODS)];
  const results = [];
  for (const { name, text } of cases)
    results.push(await runCase(name, readProblem(text(), { source: name }), variants));
  const totals = variants.map((_, i) => total(results.map((ofCase) => ofCase[i])));
  const rows = results.flatMap((ofCase, i) => tableRows(cases[i].name, variants, ofCase));
  if (cases.length > 1) rows.push(...tableRows(`Total of ${cases.length}`, variants, totals));
  console.log(markdownTable(HEADER, rows, 3));
  const megabytes = Math.round(process.resourceUsage().maxRSS / 1024);
  console.log(
    `\nOwn overflow is what a method leaves to negotiation. One thread, at most ${megabytes} MB, on ${MACHINE}.`,
  );
}

async function runCase(name, problem, variants) {
  const results = [];
  for (const { labels, options } of variants) {
    console.error(`${name}: ${labels.join(", ")}`);
    const start = process.cpuUsage();
    const { totalOverflow, wirelength, crossovers = 0, history } = await route(problem, { ...options, threads: 1 });
    const { user, system } = process.cpuUsage(start);
    const own = history.filter(({ stage }) => ["grow", "regrow", "maze"].includes(stage));
    const ownOverflow = own.length > 0 ? Math.min(...own.map((pass) => pass.totalOverflow)) : Number.NaN;
    results.push({ ownOverflow, totalOverflow, wirelength, crossovers, seconds: (user + system) / 1e6 });
  }
  return results;
}

function total(results) {
  const sum = (key) => [key, results.reduce((value, result) => value + result[key], 0)];
  return Object.fromEntries(Object.keys(results[0]).map(sum));
}

/** The ratio is a length over the rectilinear router's. */
function tableRows(name, variants, results) {
  const count = (value) => (Number.isNaN(value) ? "" : Math.round(value).toLocaleString("en"));
  return results.map(({ ownOverflow, totalOverflow, wirelength, crossovers, seconds }, i) => [
    i === 0 ? name : "",
    ...variants[i].labels,
    ...[ownOverflow, totalOverflow, wirelength].map(count),
    (wirelength / results[0].wirelength).toFixed(3),
    i === 0 ? "" : count(crossovers),
    seconds.toFixed(1),
  ]);
}
