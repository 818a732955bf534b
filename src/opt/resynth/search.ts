// The loop of all methods: survey the design, gather proposals, have the timer confirm them, and remember the best.
import type { Layout } from "../../db/design.js";
import { currentHost } from "../../runtime/host.js";
import { Committer } from "./commit.js";
import type { OptimiserContext } from "./context.js";
import { Forecaster } from "./forecast.js";
import { ldr } from "./ldr/method.js";
import type { MethodMaker } from "./method.js";
import { mixed } from "./mixed.js";
import { type Prices, type Standing, TimingObjective } from "./objective.js";
import type { ResynthMethod, ResynthSettings } from "./options.js";
import { addedCells, addedSites, type Rewrite } from "./rewrite.js";
import { Survey } from "./survey.js";
import type { Proposal } from "./tune.js";
import type { ResynthFigures, ResynthSummary } from "./types.js";

export interface Outcome {
  edited: Layout;
  changes: ResynthSummary["changes"];
}

const METHODS: Record<ResynthMethod, MethodMaker> = { default: mixed, ldr };
/** As shares of the worst path's delay. A soft start spreads the work over many paths, and a sharp end finds the worst. */
const [FIRST_SOFTNESS, LAST_SOFTNESS] = [0.045, 0.008];
/** One per cent more area, cells or wire must buy so many per cent of the delay. */
const WORTH = { area: 0.12, cells: 0.1, wire: 0.06 };
/** The share of the allowance of cells that may be in use, early and late. Beyond it, their price rises each round. */
const SPENDING = { first: 0.4, last: 0.9 };
const INFLATION = { step: 1.4, most: 30 };
/** A proposal is not worth the timer's time unless it gains this share of the price of a site. */
const LEAST_GAIN = 0.3;
/** For how many rounds a kind of rewrite that the timer has refused is not tried at the same signal. */
const BAN_ROUNDS = 5;
const VISITS_PER_YIELD = 64;

export async function search(
  context: OptimiserContext,
  start: ResynthFigures,
  settings: ResynthSettings,
): Promise<Outcome> {
  const { slack, signal, onProgress } = settings;
  const method = METHODS[settings.method](context, settings);
  const objective = new TimingObjective(context.engine, slack ?? 0);
  const prices = pricesOf(context, start, objective.delay);
  const ledger = new Ledger(context, objective, prices.site);
  const [leastCellPrice, allowance] = [prices.cell, Math.floor(settings.maxGrowth * start.cells)];
  const bans = new Map<string, number>();
  const keyOf = ({ kind, site }: Rewrite): string => `${kind} ${site.net}`;

  for (let round = 0; round < method.rounds && !signal?.aborted; round++) {
    if (slack !== undefined && ledger.best.worstSlack >= slack) break;
    const done = round / method.rounds;
    onProgress("searching", done);
    const softness = objective.delay * (LAST_SOFTNESS + (FIRST_SOFTNESS - LAST_SOFTNESS) * (1 - done) * (1 - done));
    const survey = new Survey(context, softness, objective.weights(softness), objective.holdRooms());
    const forecaster = new Forecaster(context, softness, prices);
    const isWorthTiming = ({ rewrite, gain, grace = 0 }: Proposal): boolean =>
      gain + grace > LEAST_GAIN * prices.site && round >= (bans.get(keyOf(rewrite)) ?? 0);
    const proposals: Proposal[] = [];
    let visits = 0;
    for (const found of method.visit(survey, forecaster, round)) {
      proposals.push(...found.filter(isWorthTiming));
      if (visits++ % VISITS_PER_YIELD === 0) await currentHost().yieldControl();
      if (signal?.aborted) break;
    }
    const committer = new Committer(forecaster, objective, allowance - ledger.cells);
    committer.commit(proposals.sort((a, b) => b.gain - a.gain));
    for (const rewrite of committer.refused) bans.set(keyOf(rewrite), round + BAN_ROUNDS);
    ledger.add(committer.kept);
    const isShort = ledger.cells + 1 > allowance * Math.min(SPENDING.first + done, SPENDING.last);
    const cellPrice = isShort ? prices.cell * INFLATION.step : prices.cell / INFLATION.step;
    prices.cell = Math.max(leastCellPrice, Math.min(cellPrice, INFLATION.most * leastCellPrice));
  }
  return ledger.outcome;
}

function pricesOf({ sites, netlist }: OptimiserContext, { area, cells, hpwl }: ResynthFigures, delay: number): Prices {
  const { unitsPerMicron } = netlist.layout.technology;
  const siteArea = (sites.siteWidth * sites.rowHeight) / unitsPerMicron ** 2;
  return {
    site: (WORTH.area * delay * siteArea) / (area || siteArea),
    cell: (WORTH.cells * delay) / (cells || 1),
    wire: (WORTH.wire * delay) / (hpwl * unitsPerMicron || 1),
  };
}

/** The best design that the timer has seen. */
class Ledger {
  outcome: Outcome;
  best: Standing;
  /** Added so far. */
  cells = 0;
  private sites = 0;
  private readonly changes: Outcome["changes"] = {};
  private readonly start: Standing;
  private leastCost: number;

  constructor(
    private readonly context: OptimiserContext,
    private readonly objective: TimingObjective,
    private readonly sitePrice: number,
  ) {
    this.outcome = this.snapshot();
    this.start = this.best = objective.standing();
    this.leastCost = objective.costOf(this.start);
  }

  /** A design counts only if it is faster than at the start, and in neither measure slower. */
  add(rewrites: readonly Rewrite[]): void {
    const { objective, start, changes } = this;
    for (const rewrite of rewrites) {
      this.cells += addedCells(rewrite);
      this.sites += addedSites(rewrite);
      changes[rewrite.kind] = (changes[rewrite.kind] ?? 0) + 1;
    }
    const now = objective.standing();
    const isFaster =
      now.worstSlack >= start.worstSlack && now.lack <= start.lack && objective.costOf(now) < objective.costOf(start);
    const cost = objective.costOf(now) + this.sitePrice * this.sites;
    // To meet the constraints is worth any area.
    const [isMet, wasMet] = [now.lack === 0, this.best.lack === 0];
    if (!isFaster || (isMet === wasMet ? cost >= this.leastCost : wasMet)) return;
    [this.outcome, this.best, this.leastCost] = [this.snapshot(), now, cost];
  }

  private snapshot(): Outcome {
    return { edited: this.context.engine.snapshot() as Layout, changes: { ...this.changes } };
  }
}
