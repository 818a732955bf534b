// Every tree method on the same generated nets, in the terms of its paper's claim.
import { tree } from "gridloom";
import { Random } from "../dist/base/random.js";
import { markdownTable } from "./measure.js";

const SIDE = 10_000;
const NETS = 20;
const PINS = 16;
const METHODS = [
  ...["default", "exact", "mst", "overlap", "one-steiner", "sequential", "cdc", "sfb-aco", "aco"].map((name) => [
    name,
    "rectilinear",
  ]),
  ...["default", "mst", "delay-reroute", "mopso", "eco-aware"].map((name) => [name, "octilinear"]),
];

export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

export function scatteredNets(count, pins, random, side = SIDE) {
  return Array.from({ length: count }, () => ({
    pins: Array.from({ length: pins }, () => [random.below(side), random.below(side)]),
  }));
}

const worstDelay = ({ delays }) => Math.max(...delays);
const lengthOf = ({ length }) => length;

/** The mean change from one run's trees to another's. */
function change(figure, from, to) {
  const percent = 100 * mean(to.trees.map((built, i) => figure(built) / figure(from.trees[i]) - 1));
  return `${percent > 0 ? "+" : ""}${percent.toFixed(1)}%`;
}

export async function methodTables() {
  const random = new Random(1);
  const nets = scatteredNets(NETS, PINS, random).map((net) => ({
    ...net,
    spares: scatteredNets(1, 100, random)[0].pins,
  }));
  return [await sideBySide(nets), await underLimits(nets), await claims(nets, random)].join("\n\n");
}

async function sideBySide(nets) {
  const optimum = await tree(nets, { method: "exact", details: true });
  const rows = [];
  for (const [method, metric] of METHODS) {
    const start = performance.now();
    const result = await tree(nets, { method, metric, details: true, threads: 1 });
    const milliseconds = (performance.now() - start) / nets.length;
    const changes = [lengthOf, ({ radius }) => radius, worstDelay].map((figure) => change(figure, optimum, result));
    rows.push([
      `\`${method}\``,
      metric,
      ...changes,
      mean(result.trees.map(({ bends }) => bends)).toFixed(1),
      milliseconds.toFixed(1),
    ]);
  }
  return markdownTable(["Method", "Metric", "Length", "Radius", "Worst delay", "Bends", "ms a net"], rows, 2);
}

/** Each net's limit is a tenth above the worst delay of its tree of stretch 1, so that it is tight but can be met. */
async function underLimits(nets) {
  const technology = "mcm";
  const shallow = await tree(nets, { technology, maxStretch: 1 });
  const limited = nets.map(({ pins }, i) => ({ pins, limits: pins.map(() => 1.1 * worstDelay(shallow.trees[i])) }));
  const shortest = await tree(limited, { technology, method: "exact" });
  const rows = [];
  for (const method of ["exact", "default", "delay-reroute", "sfb-aco", "aco-abandon", "aco"]) {
    const result = await tree(limited, { technology, method, metric: "rectilinear" });
    rows.push([`\`${method}\``, `${nets.length - result.unmet} of ${nets.length}`, change(lengthOf, shortest, result)]);
  }
  return markdownTable(["Method", "Limits met", "Length"], rows, 1);
}

async function claims(nets, random) {
  const run = (method, options, of = nets) => tree(of, { method, details: true, ...options });
  const rows = [];
  const add = (method, against, from, to, figures) =>
    rows.push([
      `\`${method}\``,
      against,
      Object.entries(figures)
        .map(([name, figure]) => `${name} ${change(figure, from, to)}`)
        .join(", "),
    ]);

  const mst = await run("mst");
  for (const method of ["overlap", "one-steiner"])
    add(method, "the spanning tree", mst, await run(method), { length: lengthOf });

  const large = scatteredNets(NETS, 100, random);
  for (const technology of ["tost", "ic3"]) {
    const [first, rerouted] = await Promise.all(
      [1, 0.7].map((delayRatio) => run("delay-reroute", { technology, delayRatio }, large)),
    );
    add("delay-reroute", `its first tree, 100 pins, ${technology}`, first, rerouted, {
      "worst delay": worstDelay,
      length: lengthOf,
    });
  }

  const tens = scatteredNets(NETS, 10, random);
  const shallowest = { trees: (await run("mopso", {}, tens)).trees.map(({ front }) => front.at(-1)) };
  const shortest = await run("default", { metric: "octilinear" }, tens);
  add("mopso", "the shortest X tree, 10 pins, least radius", shortest, shallowest, {
    radius: ({ radius }) => radius,
    length: lengthOf,
  });

  add("sfb-aco", "`aco`", await run("aco"), await run("sfb-aco"), { length: lengthOf });

  const withSpares = large.map((net) => ({ ...net, spares: scatteredNets(1, 100, random)[0].pins }));
  for (const [size, of] of [
    [PINS, nets],
    [100, withSpares],
  ]) {
    const drawn = await run("eco-aware", { virtualNodes: 4 }, of);
    const plain = {
      trees: drawn.trees.map((it) => ({ length: it.length - it.addedLength, sparesInReach: it.sparesInReachBefore })),
    };
    add("eco-aware", `no virtual nodes, ${size} pins`, plain, drawn, {
      spares: ({ sparesInReach }) => sparesInReach,
      length: lengthOf,
    });
  }
  return markdownTable(["Method", "Against", "Measured"], rows, 3);
}
