// The search for the cheapest set of masks on which an ECO can be routed.
// After Fang, Chien and Chang, "Redundant-wires-aware ECO timing and mask cost optimization", section V.
import type { Attempt } from "./router.js";
import { bit, isCut, type MaskSet, setOf } from "./stack.js";

export interface MaskSearch {
  /** The masks to choose from, from the bottom up. */
  choices: readonly number[];
  /** These are open in every attempt. */
  given: MaskSet;
  /** By mask. */
  prices: readonly number[];
  /** `isLast` is set when there are no more masks to open. */
  attempt(open: MaskSet, isLast: boolean): Promise<Attempt>;
}

/** Of two sets with one price, that with fewer metals is the better. */
const METAL_SURCHARGE = 1e-6;

/**
 * A run of masks starts at the bottom. It grows at its top while routing fails, and gives up its lowest mask while
 * routing succeeds or the run costs no less than the best. Last, each mask of the best is tried without.
 * Returns the best attempt, or else the failure with all masks open.
 */
export async function fewestMasks({ choices, given, prices, attempt }: MaskSearch): Promise<Attempt> {
  const priceOf = (set: MaskSet): number =>
    choices.reduce(
      (sum, mask) => (set & ~given & bit(mask) ? sum + prices[mask] + (isCut(mask) ? 0 : METAL_SURCHARGE) : sum),
      0,
    );
  const used = ({ written }: Attempt): MaskSet => written?.changedMasks ?? 0;
  const all = given | setOf(choices);
  const failed: Attempt[] = [];
  let best: Attempt | undefined;
  const succeeds = async (open: MaskSet): Promise<boolean> => {
    if (failed.some(({ openMasks, failures }) => (open & ~openMasks) === 0 || failures[0].cause === "interrupted"))
      return false;
    const result = await attempt(open, open === all);
    if (!result.written) failed.push(result);
    else if (!best || priceOf(used(result)) < priceOf(used(best))) best = result;
    return result.written !== undefined;
  };

  for (let low = 0, end = 0; end <= choices.length && low <= end; ) {
    const open = given | setOf(choices.slice(low, end));
    if ((best && priceOf(open) >= priceOf(used(best))) || (await succeeds(open))) low++;
    else end++;
  }
  for (const mask of [...choices].sort((a, b) => prices[b] - prices[a] || a - b))
    if (best && used(best) & ~given & bit(mask)) await succeeds(given | (used(best) & ~bit(mask)));
  return best ?? failed[failed.length - 1];
}
