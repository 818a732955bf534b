// Holds the inputs of new spares low in the netlist. The nets get no wires here.
import { functionOf, tiePin } from "../../db/cell-function.js";
import type { Terminal } from "../../db/design.js";
import type { Library } from "../../db/library.js";
import { SPARE_PREFIX } from "../../db/roles.js";
import { inputsOf, tieToGround } from "../edits.js";
import { NearestPoint } from "../spare-distance.js";
import type { WorkingLayout } from "../working-layout.js";
import { freshNames, takenIn } from "./fresh-names.js";
import type { SparesSummary } from "./types.js";

/** Each spare joins the nearest tie cell among them. If there is none, they all join the ground net. */
export function tieOff(
  layout: WorkingLayout,
  spares: readonly number[],
  library?: Library,
): Pick<SparesSummary, "tieNets" | "longestTie"> {
  const { db } = layout;
  const sources = spares.flatMap((instance): Terminal[] => {
    const cell = library?.cells.get(db.instances.cellOf(instance));
    const pin = cell && tiePin(functionOf(cell), 0);
    return pin ? [{ instance, pin }] : [];
  });
  if (sources.length === 0) {
    const ground = tieToGround(layout, spares);
    return { tieNets: ground === undefined ? [] : [ground], longestTie: null };
  }

  const ties = sources.map(({ instance }) => instance);
  const nearest = NearestPoint.amongCells(layout, ties);
  const ends = sources.map((source) => [source]);
  let longest = 0;
  for (const spare of spares) {
    const inputs = inputsOf(layout, spare);
    const { index, distance } = nearest.to(layout.centreOf(spare));
    ends[index].push(...inputs);
    if (inputs.length > 0) longest = Math.max(longest, distance);
  }
  const nextName = freshNames(takenIn(db), `${SPARE_PREFIX}tie_`);
  const tieNets = ends
    .filter(({ length }) => length > 1)
    .map((terminals) => db.nets.nameOf(db.nets.add({ name: nextName(), use: "signal", terminals, paths: [] })));
  return { tieNets, longestTie: longest / layout.technology.unitsPerMicron };
}
