// Every format that Gridloom reads: a sample, its reader, and the command that takes what is read.

import { library } from "./circuits.js";
import { example } from "./examples.js";
import { CELLS_LEF, DEF, LEFS, TECH_LEF } from "./lefdef-samples.js";
import * as api from "./library.js";
import { bookshelfMesh } from "./placements.js";
import { SAMPLE, SAMPLE_ISPD98 } from "./problems.js";
import * as samples from "./samples.js";
import { gateArray, rowsLayout, tileLibrary } from "./spare-layouts.js";
import { expandSweep, readSweepPlan } from "./sweep-plans.js";
import { TINY_LEF, tinyDef } from "./tiny-chip.js";

const QUICK = { effort: "fast", threads: 1 };
const plain =
  (read, ...before) =>
  ({ source, contents }) =>
    read(...before, contents, { source });

const problem = api.readProblem(SAMPLE);
const routeProblem = async (chip, options) =>
  api.check(chip, (await api.route(chip, { ...QUICK, ...options })).routes, options);

const TINY_DEF = tinyDef({
  dots: { a: [1000, 1000], b: [9000, 5000], c: [3000, 7000], d: [5000, 3000] },
  nets: { n: "a b", m: "c d" },
  more: "TRACKS X 200 DO 30 STEP 400 LAYER m2 m4 ;\nBLOCKAGES 1 ;\n- LAYER m2 RECT ( 6000 0 ) ( 7000 4000 ) ;\nEND BLOCKAGES",
});
const tinyChip = api.readDesign({ lef: TINY_LEF, def: TINY_DEF });
const drawWires = (design) => api.route(design, { ...QUICK, detailed: true });

/** One refusal must not keep the input from the other commands. */
async function useIn(commands, input, options = QUICK) {
  const outcomes = await Promise.allSettled(commands.map((command) => command(input, options)));
  for (const { reason } of outcomes) if (reason && !(reason instanceof api.InputError)) throw reason;
}
const useLayout = (design) => useIn([api.check, api.route, api.place], design);

const [timed, wired] = [samples.SDC_NETLIST, samples.SPEF_NETLIST].map((verilog) => api.readDesign({ verilog }));
const TWO_CELLS =
  "module m (input c, a, output y); bank b (.G(c), .D({a, a}), .Q({p, q})); gate g (.A(p), .B(q), .Y(y)); endmodule";
function time(design, options) {
  const sdc =
    "create_clock -name c -period 1 [get_ports -quiet c]; set_input_delay 0 -clock c [all_inputs]; set_output_delay 0 -clock c [all_outputs]";
  return api.sta(design, { library, constraints: api.readSdc(sdc, design, options.library ?? library), ...options });
}

const wiredRow = rowsLayout([["INV_X1", "INV_X1"]]);
const MESH = bookshelfMesh(3);
const BENCH =
  "# two gates\nINPUT(a)\nINPUT(b)\nOUTPUT(y)\nq = DFF(y)\nn = NAND(a, b, q)\nt = LUT 0x6 (n, a)\ny = NOT(t)\n";
const circuit = api.readCircuit(BENCH);
const useCircuit = (given) => useIn([api.vdd, api.fpga], given, { ...QUICK, curvePoints: 0 });

const POWER = `{
  "version": 1,
  "domains": [
    { "name": "top", "voltage": 1.0, "drivingLength": 12 },
    { "name": "cpu", "voltage": 1.2, "drivingLength": 4, "drivingLengthFrom": { "top": 2 }, "rectangles": [[1, 0, 2, 1]] }
  ],
  "modes": [{ "name": "run" }, { "name": "idle", "off": ["cpu"], "voltages": { "top": 0.9 } }],
  "forbidden": [{ "name": "pll", "rectangles": [[3, 0, 3, 0]] }],
  "shifterCost": 5
}
`;

/**
 * `read` takes `{ source, contents }`. `holds` is what must be true of anything that is read, given its text too.
 * `names` lists other files that a refusal may blame.
 */
export const FORMATS = [
  ...Object.entries({ "ISPD 2008": SAMPLE, ISPD98: SAMPLE_ISPD98 }).map(([name, text]) => ({
    name,
    text,
    read: plain(api.readProblem),
    holds: ({ width }) => width > 0,
    use: routeProblem,
  })),
  {
    name: "routes",
    text: "alpha 0 2\n(105,-40,1)-(135,-40,1)\n(135,-40,1)-(135,-40,2)\n!\nbeta 1 0\n!\n",
    read: plain(api.readRoutes, problem),
    use: (routes) => api.check(problem, routes),
  },
  ...Object.entries(samples.NET_FILES).map(([name, [text]]) => ({
    name: `nets: ${name}`,
    text,
    read: plain(api.readNets),
    holds: Array.isArray,
    use: (nets) => api.tree(nets, { ...QUICK, details: true }),
  })),
  {
    name: "maze map",
    text: example("maze-layers.txt"),
    read: plain(api.readMaze),
    holds: ({ weights, width, height, layers }) => weights.length === width * height * layers,
    use: api.maze,
  },
  {
    name: "LEF",
    text: TECH_LEF + CELLS_LEF,
    read: (lef) => api.readDesign({ lef, def: DEF }),
    names: ["DEF"],
    use: useLayout,
  },
  {
    name: "DEF",
    text: DEF,
    read: (def) => api.readDesign({ lef: LEFS, def }),
    holds: (design, text) => /[^\t-~]/.test(text) || Buffer.from(api.writeDef(design)).toString() === text,
    use: useLayout,
  },
  {
    name: "LEF to draw wires on",
    text: TINY_LEF,
    read: (lef) => api.readDesign({ lef, def: TINY_DEF }),
    names: ["DEF"],
    use: drawWires,
  },
  {
    name: "DEF to draw wires in",
    text: TINY_DEF,
    read: (def) => api.readDesign({ lef: TINY_LEF, def }),
    use: drawWires,
  },
  {
    name: "Verilog",
    text: samples.VERILOG,
    read: (verilog) => api.readDesign({ verilog }),
    holds: (design) =>
      api.readDesign({ verilog: api.writeVerilog(design) }).instances.length === design.instances.length,
    use: api.writeVerilog,
  },
  {
    name: "Verilog to time",
    text: samples.SDC_NETLIST,
    read: (verilog) => api.readDesign({ verilog, library }),
    use: (design) => time(design, {}),
  },
  {
    name: "Liberty",
    text: samples.LIBERTY,
    read: api.readLiberty,
    use: (cells) => time(api.readDesign({ verilog: TWO_CELLS, library: cells }), { library: cells }),
  },
  {
    name: "SDC",
    text: samples.SDC,
    read: (file) => api.readSdc(file, timed, library),
    use: (constraints) => api.sta(timed, { library, constraints }),
  },
  {
    name: "SPEF",
    text: samples.SPEF,
    read: (file) => api.readSpef(file, wired),
    use: (parasitics) => time(wired, { parasitics }),
  },
  {
    name: "RC table",
    text: samples.RC_TABLE,
    read: (file) => api.readRc(file, library),
    use: (rc) => time(wiredRow, { rc }),
  },
  {
    name: "guides",
    text: "n\n(\n0 0 12000 6000 m1\n6000 0 12000 6000 m2\n)\nm (\n) # none\n",
    read: (file) => api.readGuides(file, tinyChip),
    use: api.writeGuides,
  },
  ...Object.entries(MESH).map(([part, text]) => ({
    name: `Bookshelf .${part}`,
    text,
    read: (file) => api.readBookshelf({ ...MESH, [part]: file }),
    names: Object.keys(MESH),
    use: (design) => api.place(design, QUICK),
  })),
  { name: "bench", text: BENCH, read: plain(api.readCircuit), use: useCircuit },
  { name: "BLIF", text: example("framer.blif"), read: plain(api.readCircuit), use: useCircuit },
  {
    name: "gate array",
    text: `${JSON.stringify({ version: 1, tile: gateArray.tile, cells: gateArray.cells.slice(0, 3) }, null, 1)}\n`,
    read: api.readGateArray,
    use: (tiles) =>
      api.spares(rowsLayout([["INV_X1", "FILL8", "FILL8"]]), { library: tileLibrary, gateArray: tiles, rate: 1 }),
  },
  {
    name: "power plan",
    text: POWER,
    read: plain(api.readPowerPlan, problem),
    use: (power) => routeProblem(problem, { power }),
  },
  {
    name: "floorplan",
    text: example("floorplan.json"),
    read: plain(api.readFloorplan),
    use: (floorplan) => api.route(floorplan, QUICK),
  },
  {
    name: "supply model",
    text: example("supplies.json"),
    read: api.readSupplyModel,
    use: (model) => api.vdd(circuit, { ...QUICK, curvePoints: 0, model }),
  },
  { name: "sweep plan", text: example("sweep.json"), read: plain(readSweepPlan), use: expandSweep },
];
