// What happens to a layout before resynthesis: its checks, its legality, and what must be left alone.

import { InputError, locate } from "../../base/errors.js";
import { functionOf } from "../../db/cell-function.js";
import { type Instance, type Layout, type Placement, terminalName } from "../../db/design.js";
import { masterOf } from "../../db/layout.js";
import { isLogic } from "../../db/roles.js";
import { isSupply } from "../../db/technology.js";
import { FreeSites, isUpright } from "../../place/free-sites.js";
import { looseFillers } from "../../place/spares/fillers.js";
import { findSpares, nameMatcher } from "../../place/spares/find-spares.js";
import type { TimingEngine } from "../../sta/engine.js";
import type { Guard } from "../guard.js";
import type { ResynthSettings } from "./options.js";

export interface Intake {
  /** Legal, and with all its instances. */
  layout: Layout;
  /** Those that give way to new gates. */
  fillers: Set<Instance>;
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
  const fillers = looseFillers(given, ({ name }) => isSpare(name) || untouchable.has(name));
  const rows = new FreeSites(given, []);
  const isMovable = (instance: Instance): boolean => {
    const master = masterOf(given, instance);
    return instance.placement?.status === "placed" && isLogic(master) && rows.isOneRowHigh(master);
  };
  const anchored = given.instances.filter((instance) => !fillers.has(instance) && !isMovable(instance));
  const sites = new FreeSites(given, anchored);
  const claim = (instance: Instance): Placement => {
    const { name, line, placement } = instance;
    const found = sites.claim(masterOf(given, instance), placement as Placement);
    if (found) return found;
    const problem = `cell ${name} is not legally placed, and no free sites fit it; run \`gridloom place\` first`;
    throw new InputError(problem, { source: given.source, line });
  };
  const strays = given.instances.filter(isMovable).filter((instance) => {
    const [{ x, y, orientation }, found] = [instance.placement as Placement, claim(instance)];
    if (found.x === x && found.y === y && isUpright(found.orientation) === isUpright(orientation)) return false;
    sites.release(masterOf(given, instance), found);
    return true;
  });
  if (strays.length === 0) return { layout: given, fillers, sites };
  warnings.push(`cells that were not legally placed went to the nearest free sites first: ${strays.length}`);
  const moved = new Map(strays.map((instance) => [instance, { ...instance, placement: claim(instance) }]));
  const instances = given.instances.map((instance) => moved.get(instance) ?? instance);
  return { layout: { ...given, instances }, fillers, sites };
}

/** Logic that reads a net with no driver has no function to keep. Outputs, spares and macros may have none. */
export function requireDrivers({ design, graph }: TimingEngine, settings: ResynthSettings, warnings: string[]): void {
  const specials = new Set(design.floorplan?.specialNets.map(({ name }) => name));
  const undriven = graph
    .allPins()
    .filter(({ isDriver, wire }) => !isDriver && !wire?.drivers.length && wire?.constant === undefined);
  const spares = new Set(undriven.length > 0 ? findSpares(design, settings).map(({ name }) => name) : []);
  for (const { name, gate, port, wire, spec } of undriven) {
    const net = wire && design.nets[wire.index];
    if (net && specials.has(net.name)) continue;
    const place = { source: design.source, line: (net ?? port ?? design.instances[graph.gates.indexOf(gate)]).line };
    if (port) warnings.push(locate(`nothing drives the output ${name}`, place));
    if (!gate || spares.has(gate.name) || ["passive", "unknown"].includes(functionOf(gate.model.cell).role)) continue;
    if (net) throw new InputError(`nothing drives the net ${net.name}, which ${name} reads`, place);
    const isOnSpecialNet = design.floorplan?.specialNets.some(
      ({ terminals, globalPins }) =>
        globalPins?.includes(spec?.name as string) || terminals.some((each) => terminalName(design, each) === name),
    );
    if (!isOnSpecialNet) throw new InputError(`nothing drives ${name}, which is on no net`, place);
  }
}

/** Adds what matters only where cells may go or move. */
export function protect(guard: Guard, layout: Layout, settings: ResynthSettings): void {
  for (const { instance } of findSpares(layout, settings)) guard.cells.add(instance);
  layout.nets.forEach((net, index) => {
    if (!isSupply(net) && net.paths.some(({ status }) => status === "fixed" || status === "cover"))
      guard.nets.set(index, "a net with fixed wires");
  });
  const isListed = listedInDef(layout);
  layout.instances.forEach(({ name, cell, spelling, placement, statement }, index) => {
    const isBound = isSpecial(cell, settings) || isListed(spelling ?? name) || /\+\s+REGION\s/i.test(statement ?? "");
    if (isBound || placement?.status !== "placed") guard.named.add(index);
  });
}

/** A cell that stays, and is never brought in: it serves a power domain, or the constraints disable arcs of its kind. */
export function isSpecial(cell: string, { library, constraints }: ResynthSettings): boolean {
  return library.cells.get(cell)?.isForPower || constraints.disabledArcs.some((arc) => arc.cell === cell);
}

/** Groups and scan chains are kept as text, so the cells that they name must stay. */
function listedInDef({ floorplan }: Layout): (name: string) => boolean {
  const parts = floorplan.file?.parts.filter(({ keyword }) => keyword === "GROUPS" || keyword === "SCANCHAINS") ?? [];
  const words = new Set(parts.flatMap(({ text }) => text.split(/\s+/)));
  const matches = nameMatcher([...words].filter((word) => word.includes("*")));
  return (name) => words.has(name) || matches(name);
}
