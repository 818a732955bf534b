// The methods for power domains beside the plain router, and those for floorplans beside each other.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { check, readProblem, route } from "../dist/node/index.js";
import { slicedFloorplan } from "./floorplans.js";
import { example } from "./inputs.js";
import { MACHINE, markdownTable } from "./measure.js";

/** Name, voltage, driving length, and corners as shares of the chip. */
const ISLANDS = [
  ["cpu", 1.2, 10, [0.15, 0.15, 0.4, 0.4]],
  ["gpu", 1.1, 8, [0.6, 0.55, 0.85, 0.8]],
  ["dsp", 0.8, 6, [0.65, 0.1, 0.85, 0.35]],
  ["radio", 0.9, 8, [0.1, 0.65, 0.35, 0.85]],
];
/** Blocks, nets and pitch. */
const FLOORPLANS = [
  [30, 200, 0.45],
  [100, 600, 0.45],
  [100, 600, 0.6],
  [500, 3000, 0.35],
];

/** Four islands in a chip that is always on, and one forbidden region, scaled to any grid. */
function planFor({ width, height }) {
  const scaled = (shares) => [shares.map((share, i) => Math.round(share * (i % 2 ? height : width)) - (i < 2 ? 0 : 1))];
  const islands = ISLANDS.map(([name, voltage, drivingLength, shares]) => {
    return { name, voltage, drivingLength, rectangles: scaled(shares) };
  });
  return {
    domains: [{ name: "top", voltage: 1, drivingLength: 8 }, ...islands],
    modes: [{ name: "run" }, { name: "idle", off: ["gpu", "dsp"] }, { name: "sleep", off: ["cpu", "gpu", "radio"] }],
    forbidden: [{ name: "pll", rectangles: scaled([0.47, 0.85, 0.53, 0.93]) }],
  };
}

async function timed(work) {
  const start = process.cpuUsage();
  const result = await work();
  const { user, system } = process.cpuUsage(start);
  return { ...result, seconds: ((user + system) / 1e6).toFixed(1) };
}

async function comparePower(paths) {
  const rows = [];
  for (const path of paths.length > 0 ? paths : [example("chip.gr.gz")]) {
    const problem = readProblem(readFileSync(path), { source: path });
    const power = planFor(problem);
    for (const [name, options] of Object.entries({ plain: {}, mdsv: { power, method: "mdsv" }, default: { power } })) {
      console.error(`${basename(path)}: ${name}`);
      const { routes, seconds } = await timed(() => route(problem, { ...options, threads: 1 }));
      const { totalOverflow, wirelength, power: judged } = await check(problem, routes, { power });
      const shifters = [judged.levelShifters, judged.fewestLevelShifters];
      rows.push([basename(path), name, totalOverflow, judged.violations, wirelength, ...shifters, seconds]);
    }
  }
  const header = ["Problem", "Router", "Overflow", "Violations", "Length", "Shifters", "Fewest", "CPU s"];
  console.log(`${markdownTable(header, rows, 2)}\n\n${MACHINE}`);
}

async function compareFloorplans() {
  const rows = [];
  for (const size of FLOORPLANS) {
    const floorplan = slicedFloorplan(...size, 1);
    for (const method of ["connectivity", "channel-intersection", "default"]) {
      console.error(`${size.join(", ")}: ${method}`);
      const { verdict, totalOverflow, wirelength, seconds } = await timed(() => route(floorplan, { method }));
      rows.push([size.join(", "), method, verdict, totalOverflow, Math.round(wirelength), seconds]);
    }
  }
  const header = ["Blocks, nets, pitch", "Method", "Verdict", "Overflow", "Length", "CPU s"];
  console.log(`${markdownTable(header, rows, 3)}\n\n${MACHINE}`);
}

export function addPowerSuite(program) {
  program
    .command("power")
    .description("route problems among generated power domains, by each method and by the plain router")
    .argument("[problems...]", "ISPD problems (default: the example chip)")
    .action(comparePower);
  program.command("floorplan").description("route generated floorplans by each method").action(compareFloorplans);
}
