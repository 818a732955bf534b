// Chang, Jiang and Chang, "ECO Optimization Using Metal-Configurable Gate-Array Spare Cells", section IV: extract the
// critical gates, assign them to spare arrays, pack each array, and repeat.

import { BUFFER, isSameLogic } from "../../opt/fits.js";
import type { Run } from "../pool.js";
import type { RepairEvaluator } from "../repair/evaluator.js";
import { sparesOf } from "../repair/moves.js";
import type { Forecast } from "../repair/outlook.js";
import type { Site } from "../repair/proposals.js";
import type { EcoState } from "../state.js";
import { pointsOf } from "../wire-estimates.js";
import { boxOf } from "../wire-rates.js";
import { boundingPolygon, byGain, inRounds, placeOf, type Round } from "./options.js";
import { type ArrayChoice, assignArrays, mostPinsOn, packArray, type SpareArray } from "./spare-arrays.js";

export function repairByIterativeMilp(evaluator: RepairEvaluator, trials: number): Promise<void> {
  const { state } = evaluator;
  return inRounds(evaluator, trials, async (round) => {
    const options = new Map(round.sitesOnPaths().map((site) => [site.net, configurationsOf(round, site)]));
    const best = new Map([...options].flatMap(([net, [first]]) => (first ? [[net, first]] : [])));
    const gates = round.criticalGates(best).map((net) => options.get(net) as Forecast[]);
    return pack(state, await assign(state, gates));
  });
}

/** For each array, the configuration that improves timing most. The best come first. */
function configurationsOf(round: Round, site: Site): Forecast[] {
  const { netlist } = site.state;
  const isBuffer = site.job && isSameLogic(site.job, BUFFER);
  const source = isBuffer && netlist.driverOf(netlist.netsOn(site.job?.inputs ?? [])[0]);
  const bypass = round.helpful(source ? [{ kind: "reconnect", loads: site.loads, source }] : []);
  const all = [...bypass, ...round.optionsAt(site, boundingPolygon(site))].sort(byGain);
  return all.filter((option, i) => all.findIndex((other) => placeOf(other) === placeOf(option)) === i);
}

async function assign({ pool, wires }: EcoState, gates: readonly Forecast[][]): Promise<Forecast[]> {
  const options = gates.flat();
  const places = [...new Set(options.flatMap((option) => placeOf(option) ?? []))];
  const arrays = places.map((place): SpareArray => {
    if (typeof place === "number") return { freeTiles: 1, mostPins: Infinity };
    const freeTiles = pool.freeTiles(place);
    return { freeTiles, mostPins: mostPinsOn(freeTiles * pool.tile.width, wires.pitch) };
  });
  // The borders of bins that a net crosses grow with its length, and the size of a bin drops out of the ratio.
  const longest = Math.max(1, ...options.map(({ length }) => length));
  const greatest = Math.max(...options.map(({ gains }) => gains.setup));
  const choices = gates.flatMap((own, gate) =>
    own.map((option): ArrayChoice => {
      const [spare, place] = [sparesOf(option.move)[0], placeOf(option)];
      return {
        gate,
        array: place === undefined ? undefined : places.indexOf(place),
        tiles: spare ? pool.sizeOf(spare) : 0,
        pins: option.draft.library.cells.get(spare?.cell)?.pins.length ?? 0,
        routability: 1 - option.length / longest,
        improvement: option.gains.setup / greatest,
      };
    }),
  );
  const chosen = await assignArrays({ arrays, choices, sizes: Math.max(1, new Set(pool.sizes.values()).size) });
  return chosen.map((index) => options[index]);
}

/** A cell takes the first free tiles of its run when it is made, so the order of making is the packing. */
async function pack({ pool }: EcoState, chosen: readonly Forecast[]): Promise<Forecast[]> {
  const ordered = chosen.filter((option) => typeof placeOf(option) !== "object");
  for (const run of new Set(chosen.map(placeOf).filter((place): place is Run => typeof place === "object"))) {
    const own = chosen.filter((option) => placeOf(option) === run);
    const spares = own.map(({ move }) => sparesOf(move)[0]);
    const lengthAt = (cell: number, firstTile: number): number => {
      const { draft, nets } = own[cell];
      const { at } = pool.carve(run, spares[cell].cell, firstTile);
      const [{ instance }] = draft.turnover.configured;
      const pins = [...draft.inputsOf(instance), ...draft.outputsOf(instance)];
      const attached = draft.netsOn(pins).filter((net) => nets.includes(net) || net >= draft.layout.nets.length);
      return attached.reduce((sum, net) => {
        const others = draft.terminalsOf(net).filter((terminal) => terminal.instance !== instance);
        const { xlo, ylo, xhi, yhi } = boxOf([at, ...pointsOf(draft, others)]);
        return sum + xhi - xlo + yhi - ylo;
      }, 0);
    };
    const order = await packArray(
      spares.map((spare) => pool.sizeOf(spare)),
      lengthAt,
    );
    ordered.push(...order.map((cell) => own[cell]));
  }
  return ordered;
}
