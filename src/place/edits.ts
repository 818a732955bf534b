// Adds cells. Each function returns a new layout, and leaves the given one as it is.
import type { Layout, Placement, Terminal } from "../db/design.js";
import { masterOf } from "../db/layout.js";
import { SPARE_PREFIX, signalPins } from "../db/roles.js";
import { addSupplied } from "./spares/supplies.js";

export interface NewSpare {
  cell: string;
  placement: Placement;
}

/** Appends spares, named `spare_0` and so on, with their inputs tied to ground and their outputs open. */
export function addSpares(layout: Layout, spares: readonly NewSpare[]): Layout {
  const taken = new Set(layout.instances.map(({ name }) => name));
  let number = 0;
  const instances = spares.map(({ cell, placement }) => {
    while (taken.has(`${SPARE_PREFIX}${number}`)) number++;
    return { name: `${SPARE_PREFIX}${number++}`, cell, placement };
  });
  const inputs = instances.flatMap((instance, i) =>
    signalPins(masterOf(layout, instance))
      .filter(({ direction }) => direction === "input")
      .map(({ name }) => ({ instance: layout.instances.length + i, pin: name })),
  );
  // A Bookshelf design has no metal, and so no ground.
  return tieToGround(addSupplied(layout, instances), layout.technology.layers.length > 0 ? inputs : []);
}

/** Joins pins to the ground net among the ordinary nets, which is how DEF asks a router to wire them to the rail. */
export function tieToGround(layout: Layout, terminals: readonly Terminal[]): Layout {
  if (terminals.length === 0) return layout;
  const nets = [...layout.nets];
  const rail =
    layout.floorplan.specialNets.find(({ use }) => use === "ground") ?? nets.find(({ use }) => use === "ground");
  let name = rail?.name ?? groundPinName(layout, terminals[0]);
  while (!rail && nets.some((net) => net.name === name)) name += "_";
  const index = nets.findIndex((net) => net.name === name);
  if (index >= 0) nets[index] = { ...nets[index], terminals: [...nets[index].terminals, ...terminals] };
  else nets.push({ name, spelling: rail?.spelling, use: "ground", terminals: [...terminals], paths: [] });
  return { ...layout, nets };
}

function groundPinName(layout: Layout, { instance }: Terminal): string {
  const pins = [...masterOf(layout, layout.instances[instance]).pins.values()];
  return pins.find(({ use }) => use === "ground")?.name ?? "VSS";
}
