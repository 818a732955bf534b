// A user's program that calls every function of this release, in a folder with what it stored.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import * as g from "gridloom";

const read = (name: string): Uint8Array => readFileSync(name);
const example = (name: string): Uint8Array => read(`examples/${name}`);
const text = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);
const run: g.RunOptions = { effort: "fast", seed: 2, threads: 1 };
const titled: g.ReportOptions = { title: "Released" };
const isPage = async (page: Promise<string>): Promise<void> => assert.match(await page, /<title>Released/);

// Grids
const description: g.ProblemDescription = {
  width: 4,
  height: 4,
  layers: [{ horizontalCapacity: 2 }, { verticalCapacity: 2 }],
  nets: [{ name: "clock", pins: [[0, 0], [3, 2]] }],
};
const tiny: g.RoutingProblem = g.readProblem(g.writeProblem(g.createProblem(description)), { source: "tiny.gr" });
assert.equal(g.netName(tiny, 0), "clock");
const maps: g.EdgeMap[] = [];
const onProgress = (progress: g.RouteProgress): void => void maps.push(...progress.congestion());
const routing: g.Routing = await g.route(tiny, { ...run, timeLimit: 60, signal: new AbortController().signal, onProgress });
assert.deepEqual([routing.wire, routing.stoppedBy, maps.length > 0], [5, "done", true]);
const score: g.CheckSummary = await g.check(tiny, g.readRoutes(tiny, g.writeRoutes(tiny, routing.routes)));
assert.equal(score.wirelength, routing.wirelength);
await isPage(g.renderReport(tiny, { ...score, routes: routing.routes }, titled));
const stages: g.RouteStage[] = g.routeRecipe("nthu", "1.0");
assert.equal((await g.route(g.generate({ nets: 40, supply: 2 }), { stages })).totalOverflow, 0);

const chip = g.readProblem(read("chip.gr"));
const power: g.PowerPlan = g.readPowerPlan(chip, read("power.json"));
assert.equal((await g.check(chip, g.readRoutes(chip, read("chip.routes")), { power })).faults, 0);

const floorplan: g.BlockFloorplan = g.readFloorplan(example("floorplan.json"));
const channels: g.FloorplanRouting = await g.route(floorplan, run);
assert.equal(JSON.parse(text(g.writeFloorplanRoutes(channels))).verdict, "routable");
await isPage(g.renderReport(floorplan, channels, titled));

assert.throws(
  () => g.readProblem("nonsense", { source: "bad.gr" }),
  (error) => error instanceof g.InputError && error.source === "bad.gr" && error.line === 1,
);
assert.equal(new g.InputError("mine", { source: "a", line: 2 }).line, 2);

// Single nets
const nets: g.TreeNet[] = g.readNets(read("nets.jsonl"));
const trees: g.TreeResult = await g.tree(nets, { ...run, metric: "octilinear", details: true });
assert.match(g.drawTrees(nets, trees.trees), /<svg/);
await isPage(g.renderTreeReport(nets, trees, titled));
const map: g.MazeMap = g.readMaze(read("map.txt"));
const search: g.MazeResult = await g.maze(map, { method: "astar", viaCost: 2, trace: true });
assert.ok(search.found && search.trace?.length && search.visits instanceof Uint8Array);
await isPage(g.renderMazeReport(map, search, titled));

// A design is plain data, which a program may copy and change.
const library: g.Library = g.readLiberty([{ source: "cells.lib", contents: example("cells.lib") }]);
const design: g.Design = g.readDesign({ lef: example("cells.lef"), def: example("mac.def") });
assert.equal(text(g.writeDef(design)), text(example("mac.def")));
const index = design.instances.findIndex(({ name }) => name === "g96");
const cell: g.Instance = design.instances[index];
const master: g.Master | undefined = design.technology?.masters.get(cell.cell);
assert.ok(master?.pins.has("A") && library.cells.has(cell.cell));
const touches = ({ terminals }: g.Net): boolean => terminals.some(({ instance }: g.Terminal) => instance === index);
assert.ok(design.nets.filter(touches).length >= 3);
const placement: g.Placement = { ...cell.placement!, x: cell.placement!.x + 8000 };
const moved: g.Design = { ...design, instances: design.instances.map((it) => (it === cell ? { ...cell, placement } : it)) };
assert.notEqual(text(g.writeDef(moved)), text(g.writeDef(design)));
const netlist = g.readDesign({ verilog: g.writeVerilog(design), top: design.name, library });
const proof: g.Proof = await g.proveEquivalent(design, netlist, library, { seed: 1 });
assert.equal(proof.status, "proved");
assert.equal(g.readBookshelf(g.writeBookshelf(design)).nets.length > 0, true);

// Timing
const constraints: g.Constraints = g.readSdc(example("mac.sdc"), design, library);
const rc: g.RcTable = g.readRc("layer metal2 1e-3 1e-4\n", library);
const timing: g.Timing = await g.sta(design, { library, constraints, rc, wires: "best", strict: false, paths: 1 });
await isPage(g.renderTimingReport(design, timing, titled));
const timer: g.Timer = await g.createTimer(design, { library, constraints });
const slacks: g.SlackSummary = timer.slacks("setup");
const edit: g.Edit = { kind: "replace-cell", instance: "g96", cell: "NAND2_X2" };
timer.edit(edit);
const resized = timer.design();
assert.match(text(g.writeEcoScript(design, resized)), /NAND2_X2/);
timer.undo();
assert.deepEqual(timer.slacks(), slacks);
assert.ok(timer.pin("g96/Y").load > 0 && timer.path(timer.summary({ paths: 1 }).endpoints[0].name));
const parasitics: g.Parasitics = g.readSpef(g.writeSpef(design, timer.parasitics(), library), design);
assert.ok(Math.abs((await g.sta(design, { library, constraints, parasitics })).wns - slacks.wns) < 0.01);

// From placement to an ECO
const guided: g.LayoutRouting = await g.route(design, { ...run, layers: "metal2-metal4", derate: 0.1 });
assert.equal(g.readGuides(g.writeGuides(guided.guides), design).length, guided.guides.length);
await isPage(g.renderReport(design, guided, titled));
const rerouter: g.Rerouter = await g.openRerouter(design);
assert.ok(rerouter.guideOf(rerouter.reroute(moved).rerouted[0]) && rerouter.result().guides.length > 0);

const placed: g.PlaceResult = await g.place(design, { ...run, library, spareRate: 0.03, spareMethod: "aware" });
await isPage(g.renderPlacementReport(placed, titled));
const found: g.Spare[] = g.findSpares(placed.design, { library });
assert.ok(found.length >= placed.spares && placed.spares > 0);
const spared: g.SparesResult = await g.spares(design, { library, rate: 0.05 });
await isPage(g.renderSparesReport(spared, titled));
const wired: g.DetailedRouting = await g.route(spared.design, { detailed: true, threads: 1 });
const checked: g.LayoutCheck = await g.check(wired.design, { before: spared.design });
assert.ok(checked.opens + checked.shorts === 0 && checked.changedMasks?.includes("metal2"));
const unchanged: g.ChangeRouting = await g.routeChanges(wired.design, wired.design, { reuse: false });
assert.deepEqual(unchanged.changedMasks, []);

const limits = g.readSdc([example("mac.sdc"), read("slew.sdc")], spared.design, library);
const method: g.EcoMethod = "default";
const repair: g.EcoOptions = { library, constraints: limits, method, repair: ["limits"], route: false };
const repaired: g.EcoResult = await g.eco(spared.design, repair);
assert.ok(repaired.sparesUsed > 0 && repaired.timing.after.violations.length < repaired.timing.before.violations.length);
await isPage(g.renderEcoReport(spared.design, repaired, titled));
const faster: g.ResynthResult = await g.resynth(design, { ...run, library, constraints, maxGrowth: 0.01 });
await isPage(g.renderResynthReport(design, faster, titled));

const array: g.GateArray = g.readGateArray(example("gate-array.json"));
const lef = [example("cells.lef"), example("gate-array.lef")];
const tiled = g.readDesign({ lef, def: read("tiled.def.gz") }) as g.Layout;
const runs: g.TileRun[] = g.findTiles(tiled, array);
assert.ok(runs.length > 0);
assert.equal(g.configureTiles(tiled, array, []).instances.length, tiled.instances.length);

// Logic
const circuit: g.Circuit = g.readCircuit(g.writeBench(g.readCircuit(read("gates.bench"))));
const mapped: g.FpgaResult = await g.fpga(circuit, { ...run, target: "lut", lutInputs: 4 });
assert.match(text(g.writeBlif(mapped.circuit)), /\.names/);
await isPage(g.renderFpgaReport(mapped, titled));
const model: g.SupplyModel = g.readSupplyModel(read("model.json"));
const assigned: g.VddResult<g.Circuit> = await g.vdd(circuit, { model, delayFactor: 1.5 });
assert.ok(JSON.parse(text(g.writeSupplyAssignment(assigned))).savingPercent > 0);
await isPage(g.renderVddReport(assigned, titled));
const supplies: g.SupplyLibrary[] = g.readSupplyLibraries([example("cells.lib")]);
assert.equal(supplies.length, 1);

// Sweeps
const rows: g.SweepRow[] = g.readSweepRows(read("sweep/results.jsonl"));
const groups: g.SweepGroup[] = g.summarizeSweep(rows);
assert.equal(groups[0].figures.wirelength.median, rows[0].summary.wirelength);
await isPage(g.renderSweepReport(rows, { ...titled, metrics: ["wirelength"], planned: 3 }));
