// The default repair. Each round forecasts many moves on the nets that matter most, times the most promising, and keeps
// those that do most for what they cost.

import type { Point } from "../../base/geometry.js";
import { functionOf } from "../../db/cell-function.js";
import { fitsOf } from "../../opt/fits.js";
import { currentHost } from "../../runtime/host.js";
import type { EcoState } from "../state.js";
import type { RepairGoal } from "../types.js";
import type { RepairEvaluator, Score } from "./evaluator.js";
import { type Move, sparesOf } from "./moves.js";
import { type Forecast, Outlook } from "./outlook.js";
import { Site } from "./proposals.js";
import { Stock } from "./stock.js";

export interface Budget {
  /** For each round: the nets to look at, and the moves to time. */
  nets: number;
  previews: number;
  /** The search ends when the evaluator has timed this many. */
  trials: number;
}

interface Candidate {
  net: number;
  move: Move;
  cost: number;
  /** Its gain for each unit of cost, at first as forecast and then as timed. */
  merit: number;
}

/** Costs, in spares. Every change must be routed, so none is free, least of all one that disturbs a healthy gate. */
const COSTS = { change: 0.15, freedCell: 0.3, bystander: 0.5, tile: 0.25, net: 0.1, pin: 0.01, wirePitch: 0.0005 };
/** A change must remove this share of what was wrong at the start, or half of what is left. */
const LEAST_GAIN = 0.001;
/** A round keeps the moves that have this share of the best one's merit. */
const FOLLOWER_SHARE = 0.5;
const RISK_DISCOUNT = 0.2;
const PREVIEWS_OF_A_KIND = 2;

export class Search {
  private readonly state: EcoState;
  private readonly start: Score;
  /** Nets that offered nothing, and are left alone until the others have had their turn. */
  private readonly resting = new Set<number>();
  private gates: Map<string, Array<{ instance: number; at: Point }>> | undefined;

  constructor(
    private readonly evaluator: RepairEvaluator,
    private readonly goals: readonly RepairGoal[],
    private readonly budget: Budget,
    private readonly onRound: () => void,
  ) {
    this.state = evaluator.state;
    this.start = evaluator.score;
  }

  async run(): Promise<void> {
    const { evaluator, state, resting, budget } = this;
    let changesAtRest = state.changes.length;
    while (this.worth(evaluator.score) > 0 && evaluator.trials < budget.trials) {
      const outlook = new Outlook(evaluator);
      const nets = this.rank(outlook).filter((net) => !resting.has(net));
      if (nets.length > 0) this.round(outlook, nets.slice(0, budget.nets));
      else if (state.changes.length === changesAtRest) return;
      else {
        resting.clear();
        changesAtRest = state.changes.length;
      }
      this.onRound();
      await currentHost().yieldControl();
    }
  }

  /** Each goal counts by the share of its starting score. */
  private worth(scores: Record<RepairGoal, number>): number {
    return this.goals.reduce((sum, goal) => sum + (this.start[goal] > 0 ? scores[goal] / this.start[goal] : 0), 0);
  }

  /** A net of a slow path counts by its share of the path's delay, and a net that feeds a broken one counts a little. */
  private rank({ paths, broken }: Outlook): number[] {
    const { netlist } = this.state;
    const weights = new Map<number, number>();
    const add = (net: number, goal: RepairGoal, amount: number): void => {
      const weight = this.worth({ limits: 0, setup: 0, hold: 0, [goal]: amount });
      if (weight > 0) weights.set(net, (weights.get(net) ?? 0) + weight);
    };
    for (const { hops, lack } of paths.setup) {
      const total = hops.reduce((sum, { delay }) => sum + Math.abs(delay), Number.MIN_VALUE);
      for (const { net, delay } of hops) add(net, "setup", (lack * Math.abs(delay)) / total);
    }
    for (const { hops, lack } of paths.hold) for (const { net } of hops) add(net, "hold", lack / hops.length);
    for (const [net, excess] of broken) {
      add(net, "limits", excess);
      const inputs = netlist.inputsOf(netlist.driverOf(net)?.instance ?? -1);
      for (const feeder of netlist.netsOn(inputs))
        if (netlist.levelOf(feeder) === undefined) add(feeder, "limits", excess / 20);
    }
    return [...weights].sort((a, b) => b[1] - a[1] || a[0] - b[0]).map(([net]) => net);
  }

  private round(outlook: Outlook, nets: readonly number[]): void {
    const { evaluator, resting } = this;
    const stock = new Stock(this.state);
    const promising = nets.flatMap((net) => this.forecastAt(outlook, stock, net)).sort(byMerit);
    const timed = promising.slice(0, this.budget.previews).map((candidate) => {
      const score = evaluator.preview(candidate.move);
      return { ...candidate, merit: score ? this.meritOf(score, evaluator.score, candidate.cost) : 0 };
    });
    const good = timed.filter(({ merit }) => merit > 0).sort(byMerit);
    const waiting = new Set([...good, ...promising.slice(timed.length)].map(({ net }) => net));
    const tried = new Set(timed.map(({ net }) => net));
    let bar = 0;
    for (const { move, cost, merit } of good) {
      if (merit < bar || this.worth(evaluator.score) === 0) break;
      const isKept = evaluator.attempt(move, (score, before) => this.meritOf(score, before, cost) > bar);
      if (isKept) bar ||= FOLLOWER_SHARE * merit;
    }
    for (const net of nets) if (!waiting.has(net) || (bar === 0 && tried.has(net))) resting.add(net);
  }

  private meritOf(score: Score, before: Score, cost: number): number {
    const gain = this.worth(before) - this.worth(score);
    return gain >= Math.min(LEAST_GAIN, this.worth(before) / 2) ? gain / cost : 0;
  }

  /** The best few moves of each kind. */
  private forecastAt(outlook: Outlook, stock: Stock, net: number): Candidate[] {
    const site = Site.of(outlook, stock, net);
    if (!site) return [];
    const isEarly = this.goals.includes("hold") && site.loads.some((load) => outlook.isOnPath(load, "hold"));
    const isSlow = !isEarly || outlook.broken.has(net) || outlook.slackAt(site.driver) < 0;
    const moves = [...(isEarly ? site.delays() : []), ...(isSlow ? [...site.speedUps(), ...this.exchanges(site)] : [])];
    const candidates = moves.flatMap((move): Candidate[] => {
      const forecast = outlook.forecast(move);
      if (!forecast) return [];
      const cost = this.costOf(forecast);
      const isRisky = forecast.isRisky || (forecast.gains.limits < 0 && this.evaluator.score.limits === 0);
      const merit = (this.worth(forecast.gains) / cost) * (isRisky && !this.evaluator.isLenient ? RISK_DISCOUNT : 1);
      return merit > 0 ? [{ net, move, cost, merit }] : [];
    });
    const counts = new Map<Move["kind"], number>();
    return candidates.sort(byMerit).filter(({ move: { kind } }) => {
      counts.set(kind, (counts.get(kind) ?? 0) + 1);
      return (counts.get(kind) as number) <= PREVIEWS_OF_A_KIND;
    });
  }

  private exchanges(site: Site): Move[] {
    const { netlist } = this.state;
    const own = netlist.functionOf(site.driver.instance);
    if (!site.job || !own) return [];
    if (!this.gates) {
      this.gates = new Map();
      for (const [instance, { cell }] of netlist.layout.instances.entries()) {
        if (!netlist.isCombinational(instance)) continue;
        if (!this.gates.has(cell)) this.gates.set(cell, []);
        this.gates.get(cell)?.push({ instance, at: netlist.centreOf(instance) });
      }
    }
    const peers = [...this.gates].flatMap(([name, gates]) => {
      const cell = netlist.library.cells.get(name);
      const isStronger =
        cell && functionOf(cell).key === own.key && functionOf(cell).driveResistance < own.driveResistance;
      return isStronger && site.job && fitsOf(cell, site.job).length > 0 ? gates : [];
    });
    return site.exchanges(peers);
  }

  private costOf({ move, draft, nets, addedLength }: Forecast): number {
    const { pool, wires } = this.state;
    const spares = sparesOf(move).map((spare) =>
      spare.run ? 1 + COSTS.tile * (pool.sizeOf(spare) - 2) : pool.wasIdle(spare.instance) ? 1 : COSTS.freedCell,
    );
    const wiring =
      COSTS.net * nets.length + COSTS.pin * draft.moved.size + (COSTS.wirePitch * addedLength) / wires.pitch;
    return spares.reduce(
      (sum, cost) => sum + cost,
      COSTS.change + wiring + (move.kind === "exchange" ? COSTS.bystander : 0),
    );
  }
}

function byMerit(a: Candidate, b: Candidate): number {
  return b.merit - a.merit;
}
