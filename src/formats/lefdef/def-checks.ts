// What is settled once a whole DEF has been read.
import { InputError } from "../../base/errors.js";
import { boundingRect } from "../../base/geometry.js";
import type { LayoutDatabase } from "../../db/database.js";
import { rowOutline } from "../../db/layout.js";
import type { StatedUnits } from "./lef-reader.js";

/** A DEF may have coarser units than its LEF, but its rows show whether it really is in them. */
export function checkUnits({ technology, floorplan, header }: LayoutDatabase, stated: StatedUnits): void {
  const { sites, lefUnitsPerMicron = stated.perMicron } = technology;
  const ratio = lefUnitsPerMicron / stated.perMicron;
  if (ratio === 1) return;
  const difference = `${stated.perMicron} in a micron, where the LEF has ${lefUnitsPerMicron}`;
  const row = floorplan.rows.find(({ site, stepX }) => stepX === ratio * (sites.get(site)?.width ?? Number.NaN));
  if (row) throw new InputError(`mismatched units: ${difference}, and row ${row.name} is in the LEF's`, stated);
  header.warnings.push(`${stated.source}:${stated.line}: the units are ${difference}, so the LEF's lengths are scaled`);
}

export function inferDie({ technology, floorplan, ports, source, header }: LayoutDatabase): void {
  const rows = floorplan.rows.map((row) => rowOutline(technology, row));
  floorplan.die = boundingRect([floorplan.die, ...rows, ...ports.flatMap(({ shapes }) => shapes)]);
  header.warnings.push(`${source}: there is no DIEAREA, so the die is taken to reach as far as the rows and pins`);
}
