// Resynthesis of placed designs, and of .bench circuits that ABC maps and Gridloom places. OpenSTA measures the results.

import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import * as api from "gridloom";
import { textOf } from "./eco.js";
import { example, list, repeatable } from "./inputs.js";
import { GRIDLOOM, MACHINE, markdownTable, measure, scratchFolder, shellQuote } from "./measure.js";
import { openSta, withoutWireLoads } from "./signoff.js";

const TIMEOUT_SECONDS = 1200;
const MAP = "dch; map -G 250; topo; buffer -p -c; topo; upsize -c; dnsize -c";
/** Both map, buffer and size for the least delay. The second first restructures the logic for it, at a cost in area. */
const MAPPINGS = {
  delay: `strash; ${MAP}`,
  speed: `strash; &get -n; &st; &syn2; &if -g -K 6; &synch2; &if -g -K 6; &synch2; &if -g -K 6; &st; &put; ${MAP}`,
};
const UTILISATION = 0.6;
/** Of the delay as placed. */
const PERIOD_SHARE = 0.8;

export function addResynthSuite(program) {
  program
    .command("resynth")
    .description("resynthesise placed designs and mapped circuits, and have OpenSTA judge the results")
    .option("--lef <files>", "with commas between", list, [example("cells.lef")])
    .option("--lib <file>", "Liberty cells", example("cells.lib"))
    .option("--def <file>", "a placed design, with its SDC file beside it under the same stem; repeat it", repeatable)
    .option("--circuit <file.bench>", "a combinational circuit; repeat it", repeatable)
    .option("--mappings <list>", "ABC's scripts for the circuits", list, Object.keys(MAPPINGS))
    .option("--driver <cell>", "what drives a circuit's inputs; its outputs drive four of them", "BUF_X1")
    .option("--methods <list>", "what to compare", list, ["default", "ldr"])
    .option("--effort <level>", "of resynthesis", "default")
    .option("--keep <dir>", "leave each case and its results here")
    .action(runSuite);
}

async function runSuite(flags) {
  const liberty = withoutWireLoads(textOf(flags.lib));
  const kit = { lef: flags.lef.map(textOf), library: api.readLiberty(liberty), driver: flags.driver };
  const { circuit: circuits = [], def: defs = circuits.length > 0 ? [] : [example("mac.def")] } = flags;
  const cases = [
    ...circuits.flatMap((path) =>
      flags.mappings.map((mapping) => ({
        name: `${basename(path).split(".")[0]}-${mapping}`,
        make: (folder) => mapAndPlace(folder, path, MAPPINGS[mapping], kit),
      })),
    ),
    ...defs.map((path) => ({
      name: `${basename(dirname(resolve(path)))}-${basename(path).split(".")[0]}`,
      make: () => ({ def: textOf(path), sdc: textOf(path.replace(/\.def(\.gz)?$/, ".sdc")) }),
    })),
  ];
  const root = flags.keep ?? scratchFolder();
  const rows = [];
  for (const { name, make } of cases) {
    console.error(name);
    const folder = join(root, name);
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, "cells.lib"), liberty);
    const { def, sdc } = await make(folder);
    const design = api.readDesign({ lef: kit.lef, def, library: kit.library });
    const timer = await api.createTimer(design, { library: kit.library, wires: "estimated" });
    const spef = api.writeSpef(design, timer.parasitics(), kit.library);
    const files = { def, sdc, spef, v: api.writeVerilog(design) };
    for (const [kind, contents] of Object.entries(files)) writeFileSync(join(folder, `design.${kind}`), contents);
    const before = judge(folder, design.name, "design");
    for (const method of flags.methods) {
      const run = await resynthesise(folder, method, flags);
      rows.push(rowOf(name, method, before, judge(folder, design.name, `${method}/resynth`), run));
    }
  }
  const timings = ["Delay, ns", "Change", "TNS, ns", "after"];
  const header = ["Case", "Method", ...timings, ...timings.map((title) => `${title} (ideal)`)];
  console.log(`${MACHINE}\n\n${markdownTable([...header, "Cells", "Change", "Area", "HPWL", "s", "MB"], rows, 2)}`);
}

/** Gives the placed DEF, and an SDC whose clock is too fast for it. */
async function mapAndPlace(folder, path, script, { lef, library, driver }) {
  const input = library.cells.get(driver).pins.find(({ direction }) => direction === "input");
  const load = 4 * Math.max(...input.capacitance);
  writeFileSync(join(folder, "circuit.bench"), textOf(path));
  writeFileSync(join(folder, "abc.constr"), `set_driving_cell ${driver}\nset_load ${1000 * load}\n`);
  const steps = `read_lib cells.lib; read_constr abc.constr; read_bench circuit.bench; ${script}; write_verilog mapped.v`;
  execFileSync("berkeley-abc", ["-c", steps], { cwd: folder });
  const netlist = api.readDesign({ lef, verilog: readFileSync(join(folder, "mapped.v")), library });
  const { design } = await api.place(api.readDesign({ lef, def: floorplanFor(netlist), library }));
  const sdcFor = (period) => `create_clock -name clk -period ${period / library.units.time}
set_input_delay 0 -clock clk [all_inputs]
set_output_delay 0 -clock clk [all_outputs]
set_driving_cell -lib_cell ${driver} [all_inputs]
set_load ${load / library.units.capacitance} [all_outputs]
`;
  const { worstSlack } = await api.sta(design, { library, constraints: api.readSdc(sdcFor(1), design, library) });
  return { def: api.writeDef(design), sdc: sdcFor(Number((PERIOD_SHARE * (1 - worstSlack)).toFixed(3))) };
}

/** A DEF with a square core, and with no cell or port placed. Names are replaced by plain ones. */
function floorplanFor({ name, instances, nets, ports, technology }) {
  const masters = instances.map(({ cell }) => technology.masters.get(cell));
  const { width, height } = technology.sites.get(masters[0].site);
  const side = Math.sqrt(masters.reduce((sum, master) => sum + master.width * master.height, 0) / UTILISATION);
  const [columns, rows] = [Math.ceil(side / width), Math.ceil(side / height)];
  const margin = width * Math.ceil(height / width);
  const plain = (text) => `p${text.replace(/\W/g, "_")}`;
  const isPort = ({ instance }) => instance < 0;
  const netName = (net) => plain(net.terminals.find(isPort)?.pin ?? net.name);
  const end = (terminal) =>
    isPort(terminal) ? `( PIN ${plain(terminal.pin)} )` : `( g${terminal.instance} ${terminal.pin} )`;
  const netOf = (port) =>
    nets.find(({ terminals }) => terminals.some((each) => isPort(each) && each.pin === port.name));
  const section = (keyword, lines) => [
    `${keyword} ${lines.length} ;`,
    ...lines.map((line) => `- ${line} ;`),
    `END ${keyword}`,
  ];
  return [
    `VERSION 5.8 ;\nDESIGN ${name} ;\nUNITS DISTANCE MICRONS ${technology.unitsPerMicron} ;`,
    `DIEAREA ( 0 0 ) ( ${columns * width + 2 * margin} ${(rows + 2) * height} ) ;`,
    ...Array.from({ length: rows }, (_, i) => {
      const place = `${margin} ${(i + 1) * height} ${i % 2 ? "FS" : "N"}`;
      return `ROW row${i} ${masters[0].site} ${place} DO ${columns} BY 1 STEP ${width} 0 ;`;
    }),
    ...section(
      "COMPONENTS",
      instances.map(({ cell }, i) => `g${i} ${cell}`),
    ),
    ...section(
      "PINS",
      ports.map(
        (port) => `${plain(port.name)} + NET ${netName(netOf(port))} + DIRECTION ${port.direction.toUpperCase()}`,
      ),
    ),
    ...section(
      "NETS",
      nets.map((net) => `${netName(net)} ${net.terminals.map(end).join(" ")}`),
    ),
    "END DESIGN\n",
  ].join("\n");
}

async function resynthesise(folder, method, { lef, effort }) {
  const at = (name) => shellQuote(join(folder, name));
  const inputs = `${lef.map((path) => `--lef ${shellQuote(path)}`).join(" ")} --lib ${at("cells.lib")} --def ${at("design.def")} --sdc ${at("design.sdc")}`;
  const command = `${GRIDLOOM} resynth ${inputs} --method ${method} --effort ${effort} -o ${at(method)} --json > ${at(`${method}.json`)}`;
  const usage = await measure(command, TIMEOUT_SECONDS);
  const summary = readFileSync(join(folder, `${method}.json`), "utf8");
  if (!summary) throw new Error(`this failed: ${command}`);
  return { ...usage, ...JSON.parse(summary) };
}

/** On estimated wires, and on ideal ones. The delay is the shortest period that the first clock could have. */
function judge(folder, top, stem) {
  const period = Number(/-period\s+([\d.]+)/.exec(readFileSync(join(folder, "design.sdc"), "utf8"))?.[1]);
  return [`${stem}.spef`, undefined].map((spef) => {
    const { setup, tns } = openSta(folder, { top, verilog: `${stem}.v`, spef });
    return { delay: period - Math.min(...setup.values()), tns };
  });
}

function rowOf(name, method, timesBefore, timesAfter, { before, after, seconds, megabytes }) {
  const change = (from, to) => `${to > from ? "+" : ""}${((100 * (to - from)) / from).toFixed(1)}%`;
  const timings = timesBefore.flatMap(({ delay, tns }, i) => [
    delay.toFixed(3),
    change(delay, timesAfter[i].delay),
    tns.toFixed(2),
    timesAfter[i].tns.toFixed(2),
  ]);
  const sizes = ["cells", "area", "hpwl"].map((key) => change(before[key], after[key]));
  return [name, method, ...timings, before.cells, ...sizes, seconds.toFixed(0), megabytes.toFixed(0)];
}
