// The objective, as the timer measures it: the worst slack, the total of the negative ones, and area, in nanoseconds.
import { EARLY, edgeOf, LATE, type MinMax, minMaxOf } from "../../db/constraints.js";
import type { ByEdge } from "../../db/library.js";
import type { TimingEngine } from "../../sta/engine.js";
import { violationsAmong } from "../../sta/limits.js";
import { traceBack } from "../../sta/paths.js";
import type { Pin } from "../../sta/pin.js";
import { rankedPathEnds, slackSummary } from "../../sta/summary.js";
import { nanoseconds } from "../../sta/ticks.js";
import { exp, later } from "./smooth.js";

/** In nanoseconds of the objective. */
export interface Prices {
  site: number;
  cell: number;
  /** For each database unit. */
  wire: number;
}

export interface Standing {
  worstSlack: number;
  /** What the endpoints lack of the margin, in all. */
  lack: number;
}

/** As shares of the delay: the hold slack that an endpoint keeps if it had it, and the room within which its path is watched. */
const HOLD = { margin: 0.01, watched: 0.25 };
const SHORTEST_DELAY = 1e-3;
const NOISE = 1e-9;

export class TimingObjective {
  /** Of the worst path at the start. Softness and prices are shares of it. */
  readonly delay: number;
  private readonly lackWeight: number;
  /** Each endpoint's least hold slack. */
  private readonly holdFloors = new Map<Pin, number>();
  private limits: { count: number; excess: number };

  constructor(
    private readonly engine: TimingEngine,
    readonly margin: number,
  ) {
    const { endpoints, sources } = engine.analysis;
    const path = traceBack(sources, rankedPathEnds(engine, LATE)[0].arrival);
    this.delay = Math.max(SHORTEST_DELAY, nanoseconds(path[path.length - 1].time - path[0].time));
    this.lackWeight = 1 / Math.max(1, [...endpoints].filter((pin) => slackAt(pin) < margin).length);
    for (const pin of endpoints) {
      const slack = slackAt(pin, EARLY);
      if (slack < Infinity) this.holdFloors.set(pin, Math.min(slack, HOLD.margin * this.delay));
    }
    this.limits = this.brokenLimits();
  }

  standing(): Standing {
    let lack = 0;
    for (const pin of this.engine.analysis.endpoints) lack += Math.max(0, this.margin - slackAt(pin));
    return { worstSlack: this.worstSlack(), lack };
  }

  costOf({ worstSlack, lack }: Standing): number {
    return this.lackWeight * lack - worstSlack;
  }

  /** The same, smoothed, so that an endpoint counts before it is the worst and before it fails. */
  smoothCost(softness: number): number {
    const worst = this.worstSlack();
    let [rivals, lack] = [0, 0];
    for (const pin of this.engine.analysis.endpoints) {
      const slack = slackAt(pin);
      if (slack === Infinity) continue;
      rivals += exp((worst - slack) / softness);
      lack += later(this.margin - slack, 0, softness);
    }
    return this.lackWeight * lack + softness * this.engine.kernel.log(rivals) - worst;
  }

  /** The derivatives of that by the times at the endpoints. */
  weights(softness: number): Map<Pin, ByEdge<number>> {
    const { endpoints, checks } = this.engine.analysis;
    const worst = this.worstSlack();
    const checked = [...endpoints].filter((pin) => slackAt(pin) < Infinity);
    const rivalry = (pin: Pin): number => exp((worst - slackAt(pin)) / softness);
    const rivals = checked.reduce((sum, pin) => sum + rivalry(pin), 0);
    const weightsAt = (pin: Pin): ByEdge<number> => {
      const weight = rivalry(pin) / rivals + this.lackWeight / (1 + exp((slackAt(pin) - this.margin) / softness));
      const shares: ByEdge<number> = [0, 0];
      for (const { arrival, slack } of checks.pathEndsAt(pin)) {
        const edge = edgeOf(arrival.lane);
        if (minMaxOf(arrival.lane) === LATE)
          shares[edge] = Math.max(shares[edge], exp((slackAt(pin) - nanoseconds(slack)) / softness));
      }
      return shares.map((share) => (weight * share) / (shares[0] + shares[1])) as ByEdge<number>;
    };
    return new Map(checked.map((pin) => [pin, weightsAt(pin)]));
  }

  /** For the pins on the shortest path to each endpoint that is near its floor: how much earlier they may come. */
  holdRooms(): Map<Pin, number> {
    const rooms = new Map<Pin, number>();
    for (const [endpoint, floor] of this.holdFloors) {
      const [room, pathEnd] = [slackAt(endpoint, EARLY) - floor, endpoint.pathEnds[EARLY]];
      if (!pathEnd || room > HOLD.watched * this.delay) continue;
      for (const { pin } of traceBack(this.engine.analysis.sources, pathEnd.arrival))
        rooms.set(pin, Math.min(room, rooms.get(pin) ?? room));
    }
    return rooms;
  }

  /** Whether no hold check and no limit has come to fail, or to fail by more. If so, this is the state to keep to. */
  approves(): boolean {
    for (const [pin, floor] of this.holdFloors) if (slackAt(pin, EARLY) < floor) return false;
    const limits = this.brokenLimits();
    if (limits.count > this.limits.count || limits.excess > this.limits.excess + NOISE) return false;
    this.limits = limits;
    return true;
  }

  private worstSlack(): number {
    return slackSummary(this.engine, LATE).worstSlack ?? 0;
  }

  private brokenLimits(): TimingObjective["limits"] {
    const violations = violationsAmong(this.engine.graph.allPins(), this.engine.analysis.constraints);
    return {
      count: violations.length,
      excess: violations.reduce((sum, { value, limit }) => sum + value / limit - 1, 0),
    };
  }
}

export function slackAt({ pathEnds }: Pin, minMax: MinMax = LATE): number {
  return nanoseconds(pathEnds[minMax]?.slack ?? Infinity);
}
