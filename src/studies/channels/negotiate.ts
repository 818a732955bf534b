// Negotiated congestion on the channel graph (McMurchie and Ebeling, "PathFinder").
import { findCut } from "./cuts.js";
import type { Run } from "./run.js";
import { costOfTree } from "./wiring.js";

// In mean lengths of a link. A full link's cost starts low and grows, so the nets with cheap detours leave first.
const FIRST_PENALTY = 0.5;
const GROWTH = 1.3;
/** Of the penalty, what a link that overflows keeps for good. */
const MEMORY = 0.3;
const HIGHEST_PENALTY = 1000;
const PASSES_BETWEEN_PROOFS = 6;

/** Leaves the routing with the least overflow. It gives up after `mostIdlePasses` without a gain, or on a proof. */
export async function negotiate(run: Run, order: readonly number[], mostIdlePasses: number): Promise<void> {
  const { wiring } = run;
  const { graph, search, lengths, room, history } = wiring;
  const unit = wiring.forbidden / (2 * lengths.length);
  let penalty = FIRST_PENALTY * unit;
  const costOf = (link: number): number => lengths[link] + history[link] + (room[link] > 0 ? 0 : penalty);
  await run.pass("route", order, (net) => wiring.set(net, search.grow(graph.nets[net], costOf)));

  let best = { overflow: wiring.overflow, trees: [...wiring.trees], pass: 0 };
  for (let pass = 1; wiring.overflow > 0 && pass - best.pass <= mostIdlePasses && !run.mustStop(); pass++) {
    if (pass % PASSES_BETWEEN_PROOFS === 0 && findCut(wiring)) break;
    penalty = Math.min(penalty * GROWTH, HIGHEST_PENALTY * unit);
    for (const [link, left] of room.entries()) if (left < 0) history[link] += MEMORY * penalty;
    await run.pass("negotiate", order, (net) => {
      if (!wiring.overflows(net)) return;
      wiring.set(net, undefined);
      wiring.set(net, search.grow(graph.nets[net], costOf, pass));
    });
    if (wiring.overflow < best.overflow) best = { overflow: wiring.overflow, trees: [...wiring.trees], pass };
  }
  wiring.setAll(best.trees);
}

/** Regrows each net, from another of its terminals each pass, and keeps the tree that overflows less or is shorter. */
export async function shorten(run: Run, order: readonly number[], passes: number): Promise<void> {
  const { wiring } = run;
  const { graph, search, strictCost } = wiring;
  for (let pass = 1; pass <= passes; pass++) {
    await run.pass("shorten", order, (net) => {
      const old = wiring.set(net, undefined);
      if (!old) return;
      const tree = search.grow(graph.nets[net], strictCost, pass) ?? old;
      wiring.set(net, costOfTree(tree, strictCost) < costOfTree(old, strictCost) ? tree : old);
    });
  }
}
