// Fillers give way to spares, and smaller ones close what is left of their sites.
import type { Rect } from "../../base/geometry.js";
import type { Instance } from "../../db/design.js";
import { isFiller } from "../../db/roles.js";
import type { Master } from "../../db/technology.js";
import { FreeSites, firstIndex, type SiteRun } from "../free-sites.js";
import type { WorkingLayout } from "../working-layout.js";
import { freshNames, takenIn } from "./fresh-names.js";
import type { Room } from "./room.js";

export interface Refill {
  /** Those that must go. They are still in the layout. */
  removed: Set<number>;
  /** Their supply pins are still to be connected. */
  added: number[];
  /** Sites that had a filler, and that none fits now. */
  openSites: number;
}

/**
 * A fixed filler stays, since flows fix those that serve as end caps or hold a supply up. Where a flow has fixed most
 * of them, only those at the ends of rows stay.
 */
export function looseFillers(layout: WorkingLayout, isKept: (instance: number) => boolean): Set<number> {
  const core = new FreeSites(layout, () => false);
  const fillers = layout.instancesWhere((instance) => {
    const master = layout.masterOf(instance);
    return isFiller(master) && core.rowsFor(master) === 1 && !isKept(instance);
  });
  const ends = new Set(
    core.runs.map((run) => core.outlineOf(run)).flatMap(({ xlo, xhi, ylo }) => [`${xlo} ${ylo}`, `${xhi} ${ylo}`]),
  );
  const placed = fillers.filter((filler) => layout.placementOf(filler)?.status === "placed");
  const fixedInside = fillers.filter((filler) => {
    const { xlo, xhi, ylo } = layout.outlineOf(filler);
    return layout.placementOf(filler)?.status === "fixed" && !ends.has(`${xlo} ${ylo}`) && !ends.has(`${xhi} ${ylo}`);
  });
  return new Set(fixedInside.length > placed.length ? [...placed, ...fixedInside] : placed);
}

/** Once `spares` have taken their room. A filler that none of them touches stays, and so does whitespace. */
export function refill(
  layout: WorkingLayout,
  fillers: ReadonlySet<number>,
  spares: readonly number[],
  room: Room,
  /** Called only if there is something to fill. */
  findMasters: () => Master[],
  /** The outlines of cells that have gone, whose sites are filled too. */
  vacated: readonly Rect[] = [],
): Refill {
  const outlines = spares.map((spare) => layout.outlineOf(spare)).sort((a, b) => a.ylo - b.ylo || a.xlo - b.xlo);
  const isCovered = (filler: number): boolean => {
    const { xlo, ylo, xhi } = layout.outlineOf(filler);
    const next = outlines[firstIndex(outlines, (spare) => spare.ylo > ylo || (spare.ylo === ylo && spare.xhi > xlo))];
    return next?.ylo === ylo && next.xlo < xhi;
  };
  const removed = new Set([...fillers].filter(isCovered));
  const nextName = freshNames(takenIn(layout.db), "FILLER_");
  const result: Refill = { removed, added: [], openSites: 0 };
  const { siteWidth, lines } = room.sites;
  const gaps = [...[...removed].map((filler) => layout.outlineOf(filler)), ...vacated];
  const masters = gaps.length > 0 ? findMasters() : [];
  for (const { xlo, xhi, ylo } of gaps) {
    for (const run of lines[firstIndex(lines, ({ y }) => y >= ylo)].runs) {
      const [x, end] = [Math.max(xlo, run.x), Math.min(xhi, run.x + run.sites * siteWidth)];
      if (x >= end) continue;
      const { cells, openSites } = fill({ ...run, x, sites: Math.round((end - x) / siteWidth) }, masters, room);
      result.added.push(...cells.map((cell) => layout.add({ name: nextName(), ...cell })));
      result.openSites += openSites;
    }
  }
  return result;
}

/** The filling that leaves the fewest sites open, and of those the one that takes the earliest masters first. */
function fill(
  gap: SiteRun,
  masters: readonly Master[],
  room: Room,
): { cells: Array<Omit<Instance, "name">>; openSites: number } {
  const { y, orientation } = gap;
  const from: Array<ReturnType<typeof fill>> = [];
  from[gap.sites] = { cells: [], openSites: 0 };
  for (let site = gap.sites - 1; site >= 0; site--) {
    const placement = { x: gap.x + site * room.sites.siteWidth, y, orientation, status: "placed" as const };
    from[site] = { ...from[site + 1], openSites: from[site + 1].openSites + 1 };
    for (const master of masters) {
      const rest = from[site + room.sites.sitesFor(master)];
      if (rest && rest.openSites < from[site].openSites && room.isClear(master, placement))
        from[site] = { ...rest, cells: [{ cell: master.name, placement }, ...rest.cells] };
    }
  }
  return from[0];
}
