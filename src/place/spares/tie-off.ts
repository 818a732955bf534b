// Holds the inputs of new spares low in the netlist. The nets get no wires here.
import { functionOf, tiePin } from "../../db/cell-function.js";
import type { Layout, Net, Terminal } from "../../db/design.js";
import { masterOf } from "../../db/layout.js";
import type { Library } from "../../db/library.js";
import { SPARE_PREFIX, signalPins } from "../../db/roles.js";
import { tieToGround } from "../edits.js";
import { instanceCentres, NearestPoint } from "../spare-distance.js";
import { freshNames } from "./fresh-names.js";
import type { SparesSummary } from "./types.js";

/** Each spare joins the nearest tie cell among them. If there is none, they all join the ground net. */
export function tieOff(
  layout: Layout,
  spares: readonly number[],
  library?: Library,
): { design: Layout } & Pick<SparesSummary, "tieNets" | "longestTie"> {
  const inputsOf = (instance: number): Terminal[] =>
    signalPins(masterOf(layout, layout.instances[instance]))
      .filter(({ direction }) => direction === "input")
      .map(({ name }) => ({ instance, pin: name }));
  const sources = spares.flatMap((instance): Terminal[] => {
    const cell = library?.cells.get(layout.instances[instance].cell);
    const pin = cell && tiePin(functionOf(cell), 0);
    return pin ? [{ instance, pin }] : [];
  });
  if (sources.length === 0) {
    const design = tieToGround(layout, spares.flatMap(inputsOf));
    return {
      design,
      tieNets: design.nets.filter((net, i) => net !== layout.nets[i]).map(({ name }) => name),
      longestTie: null,
    };
  }

  const nearest = new NearestPoint(
    instanceCentres(
      layout,
      sources.map(({ instance }) => instance),
    ),
  );
  const terminals = sources.map((source) => [source]);
  let longest = 0;
  for (const [i, centre] of instanceCentres(layout, spares).entries()) {
    const inputs = inputsOf(spares[i]);
    const { index, distance } = nearest.to(centre);
    terminals[index].push(...inputs);
    if (inputs.length > 0) longest = Math.max(longest, distance);
  }
  const nextName = freshNames(layout, `${SPARE_PREFIX}tie_`);
  const nets = terminals
    .filter(({ length }) => length > 1)
    .map((ends): Net => ({ name: nextName(), use: "signal", terminals: ends, paths: [] }));
  return {
    design: { ...layout, nets: [...layout.nets, ...nets] },
    tieNets: nets.map(({ name }) => name),
    longestTie: longest / layout.technology.unitsPerMicron,
  };
}
