// Multilevel global placement: cluster, place the coarsest clusters, and refine level by level.

import type { Master } from "../db/technology.js";
import { conjugateGradients } from "./bell.js";
import type { Core } from "./core.js";
import type { Descent, Level } from "./descent.js";
import { nesterov } from "./electrostatic.js";
import type { PlacementEngine } from "./engine.js";
import type { Size } from "./free-sites.js";
import { downloadPoints, uploadNetlist } from "./netlist.js";
import { PointList } from "./point-list.js";
import type { WorkingLayout } from "./working-layout.js";

const DESCENTS: Record<PlacementEngine["settings"]["method"], Descent> = {
  default: nesterov,
  bell: conjugateGradients,
};
/** Clustering stops at this many clusters. */
const COARSEST = 3000;
/** Mirrors assembly/place/global/poisson.ts. */
const STRIP = 8;
/** However empty the core, a grid has no more bins than this, or than this many for each cell. */
const MAX_BINS = { always: 2 ** 16, perCell: 16 };
/** Few large fillers move faster than many small ones, and push as well. */
const FILLERS_PER_CELL = 0.5;

export interface GlobalProblem {
  layout: WorkingLayout;
  core: Core;
  /** The instances to place. */
  cells: readonly number[];
  /** What each asks for spares, in square site widths. */
  spareAreas: readonly number[];
  density: number;
}

/** Returns the cells' centres on the chip, by instance. They overlap a little, and are not yet in rows. */
export async function placeGlobally(engine: PlacementEngine, problem: GlobalProblem): Promise<PointList> {
  const { kernel, spans, settings } = engine;
  const { layout, core, cells, spareAreas, density } = problem;
  const { sites } = core;
  const masters = cells.map((cell) => layout.masterOf(cell));
  const sizeOf = (master: Master): Size => ({
    width: sites.sitesFor(master),
    height: sites.rowsFor(master) * core.rowHeight,
  });
  const isCentred = (cell: number): boolean => sites.rowsFor(masters[cell]) === 1;
  const { netlist, restLength } = uploadNetlist(engine, layout, core, {
    cells,
    masters,
    sizeOf,
    spareAreas,
    isCentred,
  });
  const room = core.room(density);
  const spareArea = spareAreas.reduce((sum, area) => sum + area, 0);
  const area = masters.reduce((sum, master) => sum + sizeOf(master).width * sizeOf(master).height, spareArea);
  const descent = DESCENTS[settings.method];
  const fillerArea = descent.needsFillers ? Math.max(0, room.area - area) : 0;

  const levels = kernel.cluster(netlist, spans.upload(room.rects), core.width, core.height, COARSEST, settings.seed);
  let fillers = 0;
  let penalty: number | undefined;
  for (let depth = levels - 1; depth >= 0; depth--) {
    const count = kernel.cellsAt(depth);
    const { columns, rows } = gridFor(core, (descent.cellsPerBin * area) / count / density, count);
    // A filler is either kept or cut in four.
    const wanted = Math.ceil(Math.min(FILLERS_PER_CELL * count + 500, (count * fillerArea) / area));
    fillers ||= wanted;
    while (fillers > 0 && 2 * fillers < wanted) fillers *= 4;
    const each = fillerArea / Math.max(fillers, 1);
    kernel.enterLevel(
      depth,
      columns,
      rows,
      fillers,
      each,
      Math.min(Math.sqrt(each / density), core.width, core.height),
    );

    const level: Level = {
      bodies: count + fillers,
      isFinest: depth === 0,
      hasSpareDemand: depth === 0 && spareArea > 0,
      binSize: Math.sqrt((core.width * core.height) / (columns * rows)),
      area,
      penalty,
      record: (length, overflow) => {
        const hpwl = (length + restLength) * core.microns;
        engine.record({ stage: depth === 0 ? "global" : "clusters", hpwl, overflow }, 1 - overflow);
      },
    };
    penalty = await descent.run(engine, level);
  }
  const centreAt = downloadPoints(spans, kernel.centres());
  const centres = new PointList(layout.db.instances.count);
  for (const [i, cell] of cells.entries()) centres.set(cell, core.toChip(centreAt(i)));
  return centres;
}

/** Bins of about some area, and roughly square. The rows are a power of two and the columns whole strips. */
function gridFor({ width, height }: Core, binArea: number, cells: number): { columns: number; rows: number } {
  const bins = Math.min((width * height) / binArea, Math.max(MAX_BINS.always, MAX_BINS.perCell * cells));
  // The transforms' tables grow with the square of a side, however thin the core.
  const longest = Math.max(1024, 4 * Math.sqrt(cells));
  let rows = 4;
  while (2 * rows * rows < (bins * height) / width && rows < longest) rows *= 2;
  return { columns: STRIP * Math.max(1, Math.round(Math.min(bins / rows, longest) / STRIP)), rows };
}
