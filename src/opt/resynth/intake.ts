// What happens to a layout before resynthesis: its checks, its legality, and what must be left alone.

import { InputError, locate } from "../../base/errors.js";
import { functionOf } from "../../db/cell-function.js";
import type { Layout, Placement } from "../../db/design.js";
import { plainName } from "../../db/names.js";
import { isLogic } from "../../db/roles.js";
import { isSupply } from "../../db/technology.js";
import { FreeSites, isUpright } from "../../place/free-sites.js";
import { looseFillers } from "../../place/spares/fillers.js";
import { nameMatcher, sparesOf } from "../../place/spares/find-spares.js";
import { WorkingLayout } from "../../place/working-layout.js";
import type { TimingEngine } from "../../sta/engine.js";
import type { Guard } from "../guard.js";
import type { ResynthSettings } from "./options.js";

export interface Intake {
  /** Legal, and with all its instances. */
  layout: Layout;
  /** Those that give way to new gates. */
  fillers: Set<number>;
  sites: FreeSites;
}

/** A cell that is off its row's sites, or on those of another, goes to the nearest that are free. */
export function takeIn(
  given: Layout,
  { spareNames, constraints, ignoreDontTouch }: ResynthSettings,
  warnings: string[],
): Intake {
  const isSpare = nameMatcher(spareNames);
  const untouchable = new Set(ignoreDontTouch ? [] : constraints.dontTouch.instances);
  const layout = new WorkingLayout(given);
  const { instances } = layout.db;
  const isKept = (name: string): boolean => isSpare(name) || untouchable.has(name);
  const fillers = looseFillers(layout, (instance) => isKept(instances.nameOf(instance)));
  const rows = new FreeSites(layout, () => false);
  const isMovable = (instance: number): boolean => {
    const master = layout.masterOf(instance);
    return layout.placementOf(instance)?.status === "placed" && isLogic(master) && rows.isOneRowHigh(master);
  };
  const sites = new FreeSites(layout, (instance) => !fillers.has(instance) && !isMovable(instance));
  const claim = (instance: number): Placement => {
    const found = sites.claim(layout.masterOf(instance), layout.placementOf(instance) as Placement);
    if (found) return found;
    const { name, line } = instances.namedOf(instance);
    const problem = `cell ${name} is not legally placed, and no free sites fit it; run \`gridloom place\` first`;
    throw new InputError(problem, { source: given.source, line });
  };
  const strays = layout.instancesWhere(isMovable).filter((instance) => {
    const [{ x, y, orientation }, found] = [layout.placementOf(instance) as Placement, claim(instance)];
    if (found.x === x && found.y === y && isUpright(found.orientation) === isUpright(orientation)) return false;
    sites.release(layout.masterOf(instance), found);
    return true;
  });
  if (strays.length === 0) return { layout: given, fillers, sites };
  warnings.push(`cells that were not legally placed went to the nearest free sites first: ${strays.length}`);
  for (const instance of strays) layout.place(instance, claim(instance));
  return { layout: layout.finish() as Layout, fillers, sites };
}

/** Logic that reads a net with no driver has no function to keep. Outputs, spares and macros may have none. */
export function requireDrivers(engine: TimingEngine, { spareNames }: ResynthSettings, warnings: string[]): void {
  const { design, graph, db, connectivity } = engine;
  const undriven = graph
    .allPins()
    .filter(({ isDriver, wire }) => !isDriver && !wire?.drivers.length && wire?.constant === undefined);
  const spares = new Set(undriven.length > 0 ? sparesOf(connectivity, spareNames).map(({ name }) => name) : []);
  for (const { name, gate, port, wire, spec } of undriven) {
    const net = wire && design.nets[wire.index];
    if (net && db.specialNets.named(net.name) !== undefined) continue;
    const place = { source: design.source, line: (net ?? port ?? design.instances[graph.gates.indexOf(gate)]).line };
    if (port) warnings.push(locate(`nothing drives the output ${name}`, place));
    if (!gate || spares.has(gate.name) || ["passive", "unknown"].includes(functionOf(gate.model.cell).role)) continue;
    if (net) throw new InputError(`nothing drives the net ${net.name}, which ${name} reads`, place);
    const terminal = { instance: db.instances.named(gate.name) as number, pin: spec?.name as string };
    if (connectivity.specialNetOn(terminal) === undefined)
      throw new InputError(`nothing drives ${name}, which is on no net`, place);
  }
}

/** Adds what matters only where cells may go or move. */
export function protect(guard: Guard, engine: TimingEngine, settings: ResynthSettings): void {
  const layout = engine.design as Layout;
  for (const { instance } of sparesOf(engine.connectivity, settings.spareNames)) guard.cells.add(instance);
  layout.nets.forEach((net, index) => {
    if (!isSupply(net) && net.paths.some(({ status }) => status === "fixed" || status === "cover"))
      guard.nets.set(index, "a net with fixed wires");
  });
  const [isGrouped, isScanned] = [groupedIn(layout), scannedIn(layout)];
  layout.instances.forEach(({ name, cell, spelling, placement, statement }, index) => {
    // Only the statement tells of a region that is given by its corners.
    const isListed = isGrouped(name) || isScanned(spelling ?? name) || /\+\s+REGION\s/i.test(statement ?? "");
    const isBound = isSpecial(cell, settings) || isListed;
    if (isBound || placement?.status !== "placed") guard.named.add(index);
  });
}

/** A cell that stays, and is never brought in: it serves a power domain, or the constraints disable arcs of its kind. */
export function isSpecial(cell: string, { library, constraints }: ResynthSettings): boolean {
  return library.cells.get(cell)?.isForPower || constraints.disabledArcs.some((arc) => arc.cell === cell);
}

/** Groups and scan chains are written back as they were, so the cells that they name must stay. */
function groupedIn({ floorplan }: Layout): (name: string) => boolean {
  const isListed = listedAmong(floorplan.groups?.flatMap(({ members }) => members) ?? []);
  return (name) => isListed(plainName(name));
}

function scannedIn({ floorplan }: Layout): (spelling: string) => boolean {
  const parts = floorplan.file?.parts.filter(({ keyword }) => keyword === "SCANCHAINS") ?? [];
  return listedAmong(parts.flatMap(({ text }) => text.split(/\s+/)));
}

function listedAmong(names: readonly string[]): (name: string) => boolean {
  const listed = new Set(names);
  const matches = nameMatcher([...listed].filter((name) => name.includes("*")));
  return (name) => listed.has(name) || matches(name);
}
