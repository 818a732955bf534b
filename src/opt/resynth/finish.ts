// Turns the timer's design into a layout to hand on.
import { type Instance, type Layout, removeInstances } from "../../db/design.js";
import { masterOf } from "../../db/layout.js";
import type { Library } from "../../db/library.js";
import { isSupply } from "../../db/technology.js";
import { dropWiring } from "../../place/prepare.js";
import { Catalogue } from "../../place/spares/catalogue.js";
import { refill } from "../../place/spares/fillers.js";
import { Room } from "../../place/spares/room.js";
import { addSupplied } from "../../place/spares/supplies.js";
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
  const gone = new Set(edited.instances.filter((_, i) => !isWired.has(i) && (i >= count || wasWired.has(i))));
  const changed = [...edited.instances.keys()].filter(
    (i) => edited.instances[i] !== given.instances[i] || gone.has(edited.instances[i]),
  );
  const vacated = changed.flatMap((i) =>
    i < count && given.instances[i] === legal.instances[i] ? given.instances[i] : [],
  );
  const arrived = changed.map((i) => edited.instances[i]).filter((instance) => !gone.has(instance));

  // The timer drops the wires of the nets that it edits. They are put back, so that one rule decides for all.
  const nets = edited.nets.flatMap((net, i) => {
    const { paths = [], terminals = [] } = given.nets[i] ?? {};
    const isEmptied = net.terminals.length === 0 && (i >= given.nets.length || terminals.length > 0);
    return isEmptied ? [] : { ...net, paths };
  });
  const supplied = addSupplied(
    { ...edited, nets, instances: edited.instances.slice(0, count) },
    edited.instances.slice(count),
  );
  const layout = removeInstances(dropWiring(supplied, changed, warnings), (instance) => gone.has(instance));
  return fillers.size > 0 ? refilled(layout, fillers, arrived, vacated, library, warnings) : layout;
}

/** The instances with a pin on a signal net. */
function wiredCells({ nets }: Layout): Set<number> {
  return new Set(nets.flatMap((net) => (isSupply(net) ? [] : net.terminals.map(({ instance }) => instance))));
}

function refilled(
  layout: Layout,
  fillers: ReadonlySet<Instance>,
  arrived: readonly Instance[],
  vacated: readonly Instance[],
  library: Library,
  warnings: string[],
): Layout {
  const room = new Room(
    layout,
    layout.instances.filter((instance) => !fillers.has(instance)),
  );
  const used = new Set([...fillers].map((filler) => masterOf(layout, filler)));
  const masters = new Catalogue(layout, room.sites, library).fillers((master) => !used.has(master));
  const { removed, added, openSites } = refill(layout, fillers, arrived, room, masters, vacated);
  if (openSites > 0) warnings.push(`sites beside the changed cells that no filler fits: ${openSites}`);
  return removeInstances(addSupplied(layout, added), (instance) => removed.has(instance));
}
