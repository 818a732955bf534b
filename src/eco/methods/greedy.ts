// The baseline of Chang, Jiang and Chang, which they adapted from Chen, Chang and Hwang, "New Spare Cell Design for IR
// Drop Minimization in Engineering Change Order". It fixes one gate at a time, with no view of the others.
import { least } from "../../opt/fits.js";
import type { RepairEvaluator } from "../repair/evaluator.js";
import { shiftOf } from "../repair/outlook.js";
import { boxOf } from "../wire-rates.js";
import { inRounds, neighbourhoodOf } from "./options.js";

/** On each failing path, the most heavily loaded gate gets the spare in its bounding box that speeds it up most. */
export function repairGreedily(evaluator: RepairEvaluator, trials: number): Promise<void> {
  return inRounds(evaluator, trials, (round) => {
    const loadOf = ({ net }: { net: number }): number => round.outlook.sketch.wire(net).load;
    const seen = new Set<number>();
    for (const path of round.outlook.paths.setup) {
      for (const { net } of path.hops.toSorted((a, b) => loadOf(b) - loadOf(a))) {
        const site = seen.has(net) ? undefined : round.siteOf(net);
        seen.add(net);
        if (!site) continue;
        const { xlo, ylo, xhi, yhi } = boxOf(neighbourhoodOf(site));
        const options = round.optionsAt(site, ({ x, y }) => x >= xlo && x <= xhi && y >= ylo && y <= yhi);
        const best = least(options, (option) => shiftOf(path, option));
        if (best && shiftOf(path, best) < 0) return [best];
      }
    }
    return [];
  });
}
