import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as api from "gridloom";
import { judgeMasks } from "../test/support/klayout.js";
import { textOf } from "./eco.js";
import { example, list } from "./inputs.js";
import { MACHINE, markdownTable, scratchFolder } from "./measure.js";
import { caseFiles, healthyDesign, KINDS, plantCase } from "./planted.js";
import { rewired } from "./rewire.js";
import { loadViolations, openSta, withoutWireLoads } from "./signoff.js";

export function addDetailSuite(program) {
  const addLayout = (command) =>
    command
      .option("--lef <files>", "with commas between", list, [example("cells.lef")])
      .option("--def <file>", "a routed design, or a placed one to route first", example("mac.def"))
      .option("--seeds <list>", "one case for each", list, ["1", "2", "3"]);
  addLayout(program.command("detail"))
    .description("move pins to other nets at random, and route the changes on the fewest masks")
    .option("--nets <n>", "how many nets change", Number, 50)
    .option("--reach <µm>", "how far a pin may be from its new net", Number, 30)
    .action(runRewiring);
  addLayout(program.command("masks"))
    .description("repair planted faults down to the wires, and compare the masks with and without reuse")
    .option("--lib <file>", "Liberty cells", example("cells.lib"))
    .option("--sdc <file>", "its constraints", example("mac.sdc"))
    .option("--spef <file>", "its parasitics")
    .option("--kinds <list>", "what to plant", list, KINDS)
    .option("--klayout", "have KLayout compare the masks too")
    .option("--keep <dir>", "leave each case and its result here")
    .action(runPlanted);
}

async function routedDesign({ lef, def }, library) {
  const design = api.readDesign({ lef: lef.map(textOf), def: textOf(def), library });
  return design.nets.some(({ paths }) => paths.length > 0)
    ? design
    : (await api.route(design, { detailed: true })).design;
}

async function timed(work) {
  const start = process.cpuUsage();
  const result = await work();
  const { user, system } = process.cpuUsage(start);
  return { ...result, seconds: ((user + system) / 1e6).toFixed(1) };
}

async function runRewiring(flags) {
  const before = await routedDesign(flags);
  const rows = [];
  for (const seed of flags.seeds) {
    const after = rewired(before, { moves: Math.ceil(flags.nets / 2), reach: flags.reach, seed: Number(seed) });
    const { changedMasks, movedNets, blocked, violations, seconds } = await timed(() =>
      api.routeChanges(before, after),
    );
    const megabytes = (process.resourceUsage().maxRSS / 1024).toFixed(0);
    rows.push([seed, changedMasks.join(" "), movedNets.length, blocked.length + violations.length, seconds, megabytes]);
  }
  const header = ["Seed", "Masks", "Moved nets", "Faults", "CPU s", "Peak MB so far"];
  console.log(`${flags.nets} nets of ${before.name} on ${MACHINE}\n\n${markdownTable(header, rows, 2)}`);
}

async function runPlanted(flags) {
  const liberty = withoutWireLoads(textOf(flags.lib));
  const library = api.readLiberty(liberty);
  const design = await routedDesign(flags, library);
  const spef = flags.spef && textOf(flags.spef);
  const healthy = await healthyDesign(api, { design, library, sdc: textOf(flags.sdc), spef });
  const root = flags.keep ?? scratchFolder();
  const rows = [];
  for (const kind of flags.kinds) {
    for (const seed of flags.seeds) {
      const folder = join(root, `${design.name}-${kind}-${seed}`);
      mkdirSync(folder, { recursive: true });
      writeFileSync(join(folder, "cells.lib"), liberty);
      const planted = await withWires(healthy, await plantCase(api, healthy, kind, Number(seed)));
      rows.push([`${kind} ${seed}`, ...(await runCase(folder, planted, library, flags))]);
      console.error(rows.at(-1).join(" | "));
    }
  }
  const header = [
    "Case",
    "Masks",
    "Metals",
    "Fewest, with reuse / without",
    "Spares",
    "Moved",
    "Failing",
    "Slack error, ps",
    "Faults",
  ];
  const table = markdownTable([...header, "KLayout", "CPU s"], rows, 2);
  console.log(`${design.name} on ${MACHINE}\n\n${table}`);
}

/** The damage is routed too, so that the ECO starts from a chip that could have been made. */
async function withWires(healthy, planted) {
  const { design } = await api.routeChanges(healthy.design, planted.design);
  const intact = new Set(healthy.design.nets.map(({ paths }) => paths));
  const networks = design.nets.map(({ paths }, i) => (intact.has(paths) ? planted.parasitics.networks[i] : undefined));
  const timer = await api.createTimer(design, { library: healthy.library, parasitics: { networks, warnings: [] } });
  const wired = timer
    .parasitics()
    .networks.map((network, i) => (design.nets[i].terminals.length > 1 ? network : undefined));
  return { ...planted, design, parasitics: { networks: wired, warnings: [] } };
}

async function runCase(folder, planted, library, { lef, klayout }) {
  const { design, parasitics, sdc, target } = planted;
  const constraints = api.readSdc(sdc, design, library);
  const result = await timed(() => api.eco(design, { library, constraints, parasitics, target }));
  const { changedMasks, wiring } = result;
  const files = {
    ...caseFiles(api, planted, library),
    "eco.def": api.writeDef(result.design),
    "eco.v": api.writeVerilog(result.design),
    "eco.spef": api.writeSpef(result.design, result.parasitics, library),
    "masks.json": JSON.stringify(changedMasks),
  };
  for (const [name, contents] of Object.entries(files)) writeFileSync(join(folder, name), contents);

  const signoff = openSta(folder, { top: design.name, verilog: "eco.v", spef: "eco.spef" });
  const overloads = loadViolations(folder, "eco.spef", { design, library, limit: constraints.limits.capacitance });
  const errors = result.timing.after.endpoints.map(({ name, setup }) =>
    Math.abs(setup - (signoff.setup.get(name) ?? setup)),
  );
  const written = api.readDesign({ lef: lef.map(textOf), def: readFileSync(join(folder, "eco.def")) });
  const checked = await api.check(written, { before: design });
  const isSame = (masks) => String([...masks].sort()) === String([...changedMasks].sort());
  const judged = klayout && judgeMasks({ lef, def: join(folder, "eco.def"), before: join(folder, "design.def") });
  // Both draw the ECO's final connections in one go, so that nothing differs but the reuse.
  const netlist = { ...result.design, nets: result.design.nets.filter(({ terminals }) => terminals.length > 0) };
  const [reusing, plain] = [
    await api.routeChanges(design, netlist),
    await api.routeChanges(design, netlist, { reuse: false }),
  ];
  const metalsIn = (masks) =>
    design.technology.layers.filter(({ name, kind }) => kind === "routing" && masks.includes(name)).length;
  return [
    changedMasks.join(" "),
    metalsIn(changedMasks),
    `${metalsIn(reusing.changedMasks)} / ${metalsIn(plain.changedMasks)}`,
    result.sparesUsed,
    wiring.movedNets.length,
    signoff.failing.length + signoff.slewViolations + overloads,
    (1000 * errors.reduce((a, b) => Math.max(a, b), 0)).toFixed(2),
    checked.faults + wiring.blocked.length + Number(!isSame(checked.changedMasks)),
    judged ? (isSame(judged.changedMasks) && judged.newViolations.length === 0 ? "agrees" : "DIFFERS") : "",
    result.seconds,
  ];
}
