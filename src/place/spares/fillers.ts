// Fillers give way to spares, and smaller ones close what is left of their sites.
import type { Instance, Layout } from "../../db/design.js";
import { instanceOutline, masterOf } from "../../db/layout.js";
import { isFiller } from "../../db/roles.js";
import type { Master } from "../../db/technology.js";
import { FreeSites, firstIndex, type SiteRun } from "../free-sites.js";
import { freshNames } from "./fresh-names.js";
import type { Room } from "./room.js";

export interface Refill {
  removed: Set<Instance>;
  added: Instance[];
  /** Sites that had a filler, and that none fits now. */
  openSites: number;
}

/**
 * A fixed filler stays, since flows fix those that serve as end caps or hold a supply up. Where a flow has fixed most
 * of them, only those at the ends of rows stay.
 */
export function looseFillers(layout: Layout, isKept: (instance: Instance) => boolean): Set<Instance> {
  const core = new FreeSites(layout, []);
  const fillers = layout.instances.filter((instance) => {
    const master = masterOf(layout, instance);
    return isFiller(master) && core.rowsFor(master) === 1 && !isKept(instance);
  });
  const ends = new Set(
    core.runs.map((run) => core.outlineOf(run)).flatMap(({ xlo, xhi, ylo }) => [`${xlo} ${ylo}`, `${xhi} ${ylo}`]),
  );
  const placed = fillers.filter(({ placement }) => placement?.status === "placed");
  const fixedInside = fillers.filter((filler) => {
    const { xlo, xhi, ylo } = instanceOutline(layout, filler);
    return filler.placement?.status === "fixed" && !ends.has(`${xlo} ${ylo}`) && !ends.has(`${xhi} ${ylo}`);
  });
  return new Set(fixedInside.length > placed.length ? [...placed, ...fixedInside] : placed);
}

/** Once `spares` have taken their room. A filler that none of them touches stays, and so does whitespace. */
export function refill(
  layout: Layout,
  fillers: ReadonlySet<Instance>,
  spares: readonly Instance[],
  room: Room,
  masters: readonly Master[],
  /** Cells that have gone, whose sites are filled too. */
  vacated: readonly Instance[] = [],
): Refill {
  const outlines = spares.map((spare) => instanceOutline(layout, spare)).sort((a, b) => a.ylo - b.ylo || a.xlo - b.xlo);
  const isCovered = (filler: Instance): boolean => {
    const { xlo, ylo, xhi } = instanceOutline(layout, filler);
    const next = outlines[firstIndex(outlines, (spare) => spare.ylo > ylo || (spare.ylo === ylo && spare.xhi > xlo))];
    return next?.ylo === ylo && next.xlo < xhi;
  };
  const removed = new Set([...fillers].filter(isCovered));
  const nextName = freshNames(layout, "FILLER_");
  const result: Refill = { removed, added: [], openSites: 0 };
  const { siteWidth, lines } = room.sites;
  for (const filler of [...removed, ...vacated]) {
    const { xlo, xhi, ylo } = instanceOutline(layout, filler);
    for (const run of lines[firstIndex(lines, ({ y }) => y >= ylo)].runs) {
      const [x, end] = [Math.max(xlo, run.x), Math.min(xhi, run.x + run.sites * siteWidth)];
      if (x >= end) continue;
      const { cells, openSites } = fill({ ...run, x, sites: Math.round((end - x) / siteWidth) }, masters, room);
      result.added.push(...cells.map((cell) => ({ name: nextName(), ...cell })));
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
