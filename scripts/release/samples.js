// The files that a release is asked to read and write. A new format, or a new key of one, needs a sample here.

const json = (value) => `${JSON.stringify({ version: 1, ...value })}\n`;

/** With the bundled examples, these use every key of every format that users write. */
export const WRITTEN_BY_HAND = {
  "power.json": json({
    domains: [
      { name: "top", voltage: 1, drivingLength: 12 },
      { name: "cpu", voltage: 1.2, drivingLength: 6, drivingLengthFrom: { top: 8 }, rectangles: [[1, 1, 3, 3]] },
    ],
    modes: [
      { name: "slow", voltages: { cpu: 0.9 } },
      { name: "sleep", off: ["cpu"] },
    ],
    forbidden: [{ name: "pll", rectangles: [[5, 5, 5, 5]] }],
    shifterCost: 4,
  }),
  "model.json": json({
    supplies: [
      { name: "high", voltage: 1.2 },
      { name: "low", voltage: 0.8 },
    ],
    gates: { nand2: { delay: [0.03, 0.05], power: [1.4, 0.6] }, default: { delay: [0.05, 0.08], power: [2.2, 1] } },
    named: { y: { delay: [0.04], power: [2] } },
    wireDelay: 0.005,
    shifter: { delay: 0.01, power: [0.1] },
  }),
  "gates.bench": "INPUT(a)\nINPUT(b)\nOUTPUT(y)\nn = NAND(a, b)\nm = NOT(n)\nk = OR(m, a)\ny = XOR(k, b)\n",
  "map.txt": "maze 1\nvia-cost 3\n// Two layers.\nS..#....\n.55#..T.\n---\n........\n.####..t\n",
  "nets.jsonl": '{"name":"a","pins":[[0,0],[10,0],[5,9]],"obstacles":[[4,-1,6,1],[[20,0],[24,0],[22,3]]]}\n',
  "slew.sdc": "set_max_transition 0.18 [current_design]\n",
  "bad.gr": "nonsense\n",
  "plan.json": json({
    title: "Stored",
    command: "route",
    inputs: ["chip.gr", "bad.gr", { name: "mac", lef: ["examples/cells.lef"], def: "examples/mac.def" }],
    methods: ["default"],
    options: [{ effort: ["fast"], "time-limit": null }],
    seeds: [2],
    output: "routes.gz",
    metrics: ["wirelength", "timing.cpuSeconds"],
    timeout: 100,
  }),
};

const CELLS = "--lef examples/cells.lef --lib examples/cells.lib";
const TILES = `${CELLS} --lef examples/gate-array.lef --lib examples/gate-array.lib --gate-array examples/gate-array.json`;

/** Each is a command, and the results of it that are stored. It may read those of the commands before it. */
export const RUNS = [
  ["generate --nets 40 --layers 2 --macros 0 --supply 2 -o chip.gr", "chip.gr"],
  ["route chip.gr --power power.json -o chip.routes", "chip.routes"],
  ["check chip.gr chip.routes --power power.json"],
  // Help lists these values in prose, so only a run shows that they remain.
  ...["shortest", "longest", "enclosed-pins", "given"].map((name) => [`route chip.gr --method rrr --variant ${name}`]),
  ...["1.0", "2.0"].map((name) => [`route chip.gr --method nthu --variant ${name}`]),
  ...["heuristic", "optimal"].map((name) => [`route chip.gr --method nctu --variant ${name}`]),
  ...["e1,e2,e3", "none"].map((list) => [`route chip.gr --architecture x --method xgrouter --x-strategies ${list}`]),
  ["route examples/floorplan.json -o floorplan-routes.json", "floorplan-routes.json"],
  ["route --lef examples/cells.lef --def examples/mac.def"],
  ["check --lef examples/cells.lef --def examples/mac.def --before examples/mac.def"],
  [`sta ${CELLS} --def examples/mac.def --sdc examples/mac.sdc --paths 1`],
  [`place ${CELLS} --def examples/mac.def --spare-rate 0.02 --effort fast`],
  [`spares ${TILES} --def examples/mac.def --rate 0.05 -o tiled.def.gz`, "tiled.def.gz"],
  [
    `eco ${TILES} --def tiled.def.gz --sdc examples/mac.sdc --sdc slew.sdc --repair limits,hold -o eco`,
    "eco/changes.tcl",
    "eco/eco.v",
  ],
  ["vdd gates.bench --model model.json --delay-factor 1.5 -o supplies.json", "supplies.json"],
  ["fpga examples/framer.blif"],
  ["maze map.txt -o maze.json --trace maze-trace.json", "maze.json", "maze-trace.json"],
  ["tree nets.jsonl --details -o trees.jsonl", "trees.jsonl"],
  ["sweep plan.json -o sweep", "sweep"],
];
