// Turns the timer's design into a layout to hand on.

import type { Rect } from "../../base/geometry.js";
import type { Layout } from "../../db/design.js";
import { instanceOutline } from "../../db/layout.js";
import type { Library } from "../../db/library.js";
import { isSupply } from "../../db/technology.js";
import { dropWiring } from "../../place/prepare.js";
import { Catalogue } from "../../place/spares/catalogue.js";
import { refill } from "../../place/spares/fillers.js";
import { Room } from "../../place/spares/room.js";
import { connectSupplies } from "../../place/spares/supplies.js";
import { WorkingLayout } from "../../place/working-layout.js";
import type { Intake } from "./intake.js";

/** `edited` has the instances and nets of `given` at their old indices, and then the new ones. */
export function finish(
  given: Layout,
  edited: Layout,
  { layout: legal, fillers }: Intake,
  library: Library,
  warnings: string[],
): Layout {
  const [wasWired, isWired] = [given, edited].map(wiredCells);
  const count = given.instances.length;
  const all = [...edited.instances.keys()];
  const isGone = (i: number): boolean => !isWired.has(i) && (i >= count || wasWired.has(i));
  const changed = all.filter((i) => edited.instances[i] !== given.instances[i] || isGone(i));
  const vacated = changed.flatMap((i) =>
    i < count && given.instances[i] === legal.instances[i] ? instanceOutline(given, given.instances[i]) : [],
  );

  // The timer drops the wires of the nets that it edits. They are put back, so that one rule decides for all.
  const nets = edited.nets.flatMap((net, i) => {
    const { paths = [], terminals = [] } = given.nets[i] ?? {};
    const isEmptied = net.terminals.length === 0 && (i >= given.nets.length || terminals.length > 0);
    return isEmptied ? [] : { ...net, paths };
  });
  const layout = new WorkingLayout({ ...edited, nets });
  connectSupplies(layout, all.slice(count));
  dropWiring(layout, changed, warnings);
  const indices = layout.remove(isGone);
  const renumbered = (instances: number[]): number[] => instances.filter((i) => !isGone(i)).map((i) => indices[i]);
  if (fillers.size > 0)
    restoreFillers(layout, new Set(renumbered([...fillers])), renumbered(changed), vacated, library, warnings);
  return layout.finish() as Layout;
}

/** The instances with a pin on a signal net. */
function wiredCells({ nets }: Layout): Set<number> {
  return new Set(nets.flatMap((net) => (isSupply(net) ? [] : net.terminals.map(({ instance }) => instance))));
}

function restoreFillers(
  layout: WorkingLayout,
  fillers: ReadonlySet<number>,
  arrived: readonly number[],
  vacated: readonly Rect[],
  library: Library,
  warnings: string[],
): void {
  const room = new Room(layout, (instance) => !fillers.has(instance));
  const used = new Set([...fillers].map((filler) => layout.db.instances.cellOf(filler)));
  const catalogue = new Catalogue(layout.technology, layout.usedMasters(), room.sites, library);
  const masters = () => catalogue.fillers((name) => used.has(name));
  const { removed, added, openSites } = refill(layout, fillers, arrived, room, masters, vacated);
  if (openSites > 0) warnings.push(`sites beside the changed cells that no filler fits: ${openSites}`);
  connectSupplies(layout, added);
  layout.remove((instance) => removed.has(instance));
}
