// Chen, Huang and Hsieh, "Integer Linear Programming-based ECO Approach with Wire Length Consideration": one spare
// buffer for each slow connection, with the least wire in all, again and again while paths fail.

import { centreOf, manhattan, type Point, rectBetween } from "../../base/geometry.js";
import { functionOf } from "../../db/cell-function.js";
import { BUFFER } from "../../opt/fits.js";
import { Milp, type Term } from "../../runtime/milp.js";
import type { Spare } from "../pool.js";
import type { RepairEvaluator } from "../repair/evaluator.js";
import type { Forecast } from "../repair/outlook.js";
import type { Site } from "../repair/proposals.js";
import { boxOf } from "../wire-rates.js";
import { byGain, inRounds, nearestPlaces, placeOf, type Round } from "./options.js";

export interface Connection {
  from: Point;
  to: Point;
}

export const DISTANCES = {
  /** From the virtual node in the middle of the connection. */
  midpoint: ({ from, to }: Connection, spare: Point): number => manhattan(centreOf(rectBetween(from, to)), spare),
  /** Half the perimeter of the box round its ends and the spare. */
  hpwl({ from, to }: Connection, spare: Point): number {
    const { xlo, ylo, xhi, yhi } = boxOf([from, to, spare]);
    return xhi - xlo + yhi - ylo;
  },
};
export type Distance = keyof typeof DISTANCES;

export function repairByAssignment(evaluator: RepairEvaluator, trials: number, measure: Distance): Promise<void> {
  return inRounds(evaluator, trials, async (round) => {
    const buffers = buffersOf(round);
    const options = new Map(
      round.sitesOnPaths().map((site) => {
        const near = nearestPlaces(buffers, site.centreOf([site.driver, ...site.loads]), () => true);
        return [site.net, round.bufferings(site, near).sort(byGain)];
      }),
    );
    const best = new Map([...options].flatMap(([net, [first]]) => (first ? [[net, first]] : [])));
    const nets = round.criticalGates(best);
    const optionWith = (request: number, spare: Spare): Forecast | undefined =>
      options.get(nets[request])?.find((option) => placeOf(option) === (spare.run ?? spare.instance));
    const connections = nets.map((net): Connection => {
      const [site, { move }] = [round.siteOf(net) as Site, best.get(net) as Forecast];
      return { from: site.at, to: site.centreOf("loads" in move ? move.loads : site.loads) };
    });
    const lengths = connections.map((connection, request) =>
      buffers.map((spare) => (optionWith(request, spare) ? DISTANCES[measure](connection, spare.at) : Infinity)),
    );
    const chosen = await assignBuffers(lengths);
    return chosen.flatMap((spare, request) => (spare !== undefined && optionWith(request, buffers[spare])) || []);
  });
}

/**
 * Takes the length for each connection and spare, or infinity where a spare is of no use, and returns each connection's
 * spare. As many get one as can.
 */
export async function assignBuffers(lengths: ReadonlyArray<readonly number[]>): Promise<Array<number | undefined>> {
  const milp = new Milp();
  const longest = lengths.flat().reduce((most, length) => (length < Infinity ? Math.max(most, length) : most), 1);
  const takers = new Map<number, Term[]>();
  const picks = lengths.map((row) => {
    const own = row.flatMap((length, spare) => (length < Infinity ? { spare, pick: milp.binary(length) } : []));
    for (const { spare, pick } of own) takers.set(spare, [...(takers.get(spare) ?? []), [pick, 1]]);
    const unserved = milp.real(2 * lengths.length * longest);
    milp.require([...own.map(({ pick }): Term => [pick, 1]), [unserved, 1]], { least: 1, most: 1 });
    return own;
  });
  for (const terms of takers.values()) milp.require(terms, { most: 1 });
  const solution = await milp.solve();
  return picks.map((own) => own.find(({ pick }) => "values" in solution && solution.values[pick] === 1)?.spare);
}

/** The paper knows one type of buffer, so gates with tied inputs are left out, and a run offers only its strongest. */
function buffersOf({ stock }: Round): Spare[] {
  const resistance = (spare: Spare): number => functionOf(stock.cellOf(spare)).driveResistance;
  const buffers = stock.able(BUFFER).filter((spare) => functionOf(stock.cellOf(spare)).role === "buffer");
  const weakestFirst = buffers.sort((a, b) => resistance(b) - resistance(a));
  return [...new Map(weakestFirst.map((spare) => [spare.run ?? spare.instance, spare])).values()];
}
