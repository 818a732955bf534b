// The default method: each round looks for every kind of rewrite, at the signals where most is at stake.
import { Random } from "../../base/random.js";
import type { Effort } from "../../runtime/options.js";
import { fanoutProposals } from "./fanout.js";
import type { Forecaster } from "./forecast.js";
import { mean } from "./gate-types.js";
import { coneOf, coneProposals } from "./ldr/cones.js";
import type { MethodMaker } from "./method.js";
import { Cookbook } from "./recipes.js";
import { type RemapEffort, remapProposals } from "./remap.js";
import { replacing, type Signal, weightOf } from "./rewrite.js";
import { VARIABLES } from "./splits.js";
import { orders, type Proposal, places, sizes, tune, type Variation } from "./tune.js";
import type { RewriteKind } from "./types.js";

/** `work` is in visits to a signal. It is spent in as many rounds as it pays for, within these bounds. */
const EFFORT: Record<Effort, RemapEffort & { work: number; rounds: [number, number] }> = {
  fast: { work: 3000, rounds: [4, 12], windows: 2, forecasts: 4, tunings: 1 },
  default: { work: 11_000, rounds: [8, 64], windows: 3, forecasts: 6, tunings: 1 },
  best: { work: 50_000, rounds: [24, 240], windows: 5, forecasts: 10, tunings: 2 },
};
/** A round visits the larger share of a small design's signals, and the smaller share of a large one's. */
const VISITS = { fewest: 100, usual: 700, shares: [0.04, 0.35] };
/** To survey and to time a signal is this much of a visit's work. */
const UPKEEP = 0.04;
/** A signal regains its full stake over so many rounds after a visit. */
const RESTING_ROUNDS = 12;
/** Of a gate's price, the share that a rewrite may hope to save. */
const SAVING = 0.5;
/** What a remap may lose at first, in prices of a site. That pays only with many rounds to recover, and ends early. */
const HEAT = { most: 24, fromRounds: 16, until: 0.8 };

export const mixed: MethodMaker = (context, { effort, seed }) => {
  const { work, rounds: bounds, ...remapping } = EFFORT[effort];
  const size = context.engine.graph.wires.length;
  const [least, most] = VISITS.shares.map((share) => share * size);
  const count = Math.max(VISITS.fewest, least, Math.min(most, VISITS.usual));
  const rounds = Math.max(bounds[0], Math.min(Math.round(work / (count + UPKEEP * size)), bounds[1]));
  const firstHeat = HEAT.most * Math.max(0, Math.min(1, (rounds / HEAT.fromRounds - 1) / 2));
  const book = new Cookbook(context.types);
  const random = new Random(seed);
  /** By net: the last round in which it was visited. */
  const visits: number[] = [];

  function proposalsAt(forecaster: Forecaster, signal: Signal, heat: number): Proposal[] {
    const { gate } = signal;
    const isCritical = timingStake(signal) > forecaster.prices.site;
    const proposals = isCritical ? fanoutProposals(forecaster, signal) : [];
    if (!gate) return proposals;
    const varied = (kind: RewriteKind, variation: Variation): Proposal =>
      tune(forecaster, { rewrite: replacing(kind, gate, [gate]), gain: 0 }, [variation]);
    proposals.push(varied("size", sizes), varied("swap", orders));
    if (isCritical) proposals.push(varied("move", places));
    const remaps =
      gate.inputs.length > VARIABLES.length
        ? coneProposals(forecaster, coneOf(gate, 2))
        : remapProposals(forecaster, book, gate, remapping, random);
    return [...proposals, ...remaps.map((remap) => ({ ...remap, grace: heat * random.fraction() }))];
  }

  return {
    rounds,
    *visit({ signals }, forecaster, round) {
      const { prices } = forecaster;
      const heat = firstHeat * prices.site * Math.max(0, 1 - round / rounds / HEAT.until);
      const ranked = signals.map((signal) => {
        const price = signal.gate ? prices.cell + prices.site * signal.gate.type.sites : 0;
        const rest = Math.min(1, (round - (visits[signal.net] ?? -Infinity)) / RESTING_ROUNDS);
        return { signal, stake: (timingStake(signal) + SAVING * price) * rest * rest * (1 + random.fraction()) };
      });
      for (const { signal } of ranked.sort((a, b) => b.stake - a.stake).slice(0, count)) {
        visits[signal.net] = round;
        yield proposalsAt(forecaster, signal, heat);
      }
    },
  };
};

/** The weighted delay that a signal's driver causes: its own, and that of the load which it puts on its inputs. */
function timingStake(signal: Signal): number {
  const { gate, slew } = signal;
  if (!gate) return weightOf(signal) * mean(slew);
  const { lags, capacitances } = gate.type;
  return gate.inputs.reduce(
    (stake, input, pin) => stake + (weightOf(input) * mean(input.slew) * capacitances[pin]) / (input.load[0] || 1),
    weightOf(signal) * (mean(slew) + lags[0]),
  );
}
