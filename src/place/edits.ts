// Adds spares, and ties their inputs.
import type { Placement, Terminal } from "../db/design.js";
import type { Named } from "../db/names.js";
import { SPARE_PREFIX, signalPins } from "../db/roles.js";
import { freshNames } from "./spares/fresh-names.js";
import { connectSupplies } from "./spares/supplies.js";
import type { WorkingLayout } from "./working-layout.js";

export interface NewSpare {
  cell: string;
  placement: Placement;
}

/** Appends spares, named `spare_0` and so on, with their inputs tied to ground and their outputs open. */
export function addSpares(layout: WorkingLayout, spares: readonly NewSpare[]): number[] {
  const nextName = freshNames((name) => layout.db.instances.named(name) !== undefined, SPARE_PREFIX);
  const added = spares.map((spare) => layout.add({ name: nextName(), ...spare }));
  connectSupplies(layout, added);
  // A Bookshelf design has no metal, and so no ground.
  if (layout.technology.layers.length > 0) tieToGround(layout, added);
  return added;
}

export function inputsOf(layout: WorkingLayout, instance: number): Terminal[] {
  return signalPins(layout.masterOf(instance))
    .filter(({ direction }) => direction === "input")
    .map(({ name }) => ({ instance, pin: name }));
}

/**
 * Joins cells' inputs to the ground net among the ordinary nets, which is how DEF asks a router to wire them to the
 * rail. Returns its name, unless there are no inputs.
 */
export function tieToGround(layout: WorkingLayout, cells: readonly number[]): string | undefined {
  const terminals = cells.flatMap((cell) => inputsOf(layout, cell));
  if (terminals.length === 0) return undefined;
  const { nets } = layout.db;
  const { name, spelling } = groundRail(layout) ?? { name: newGroundName(layout, terminals[0].instance) };
  const net = nets.named(name) ?? nets.add({ name, spelling, use: "ground", terminals: [], paths: [] });
  for (const terminal of terminals) nets.connect(net, terminal);
  return name;
}

function groundRail({ db }: WorkingLayout): Named | undefined {
  for (const nets of [db.specialNets, db.nets])
    for (let net = 0; net < nets.count; net++) if (nets.useOf(net) === "ground") return nets.namedOf(net);
  return undefined;
}

function newGroundName(layout: WorkingLayout, instance: number): string {
  let name = [...layout.masterOf(instance).pins.values()].find(({ use }) => use === "ground")?.name ?? "VSS";
  while (layout.db.nets.named(name) !== undefined) name += "_";
  return name;
}
