// Assignments that meet the limit, made without the solver: by rounding its levels, and by annealing.
import type { Random } from "../../base/random.js";
import { type Assignment, type Graph, powerOf } from "./graph.js";
import { TimedAssignment } from "./timed-assignment.js";

/** How far towards a lower supply a level must be to be rounded down to it. */
const THRESHOLDS = [0.999, 0.9, 0.75, 0.6, 0.45, 0.3];
const NOISE = 1e-9;

export class Rounder {
  private readonly state: TimedAssignment;

  constructor(
    private readonly graph: Graph,
    limit: number,
  ) {
    this.state = new TimedAssignment(graph, limit);
  }

  /** The best of several roundings. */
  round(levels: ArrayLike<number>): Assignment {
    const candidates = THRESHOLDS.map((threshold) => this.settle(levels, threshold));
    const powers = candidates.map((supplies) => powerOf(this.graph, supplies));
    return candidates[powers.indexOf(Math.min(...powers))];
  }

  /** One rounding, after which the slack that is left is spent. Whole levels that meet the limit are kept, or bettered. */
  settle(levels: ArrayLike<number>, threshold = 0.5): Assignment {
    const { graph, state } = this;
    state.approach((node) => Math.floor(levels[node] + 1 - threshold));
    // What the relaxation nearly took goes first, and then what saves most.
    const worth = graph.map(({ power }, node) => (levels[node] - state.supplies[node] + 0.01) * power[0]);
    const order = [...graph.keys()].sort((a, b) => worth[b] - worth[a] || b - a);
    while (order.filter((node) => this.improve(node)).length > 0);
    return state.supplies.slice();
  }

  /** Shifters make gates worth moving only in clusters, which chance can find and single moves cannot. `heat` is the first temperature, as a share of what a typical gate can save. */
  anneal(start: Assignment, heat: number, sweeps: number, random: Random): Assignment {
    const { graph, state } = this;
    const savings = graph
      .map(({ power }) => Math.abs(power[0] - power[power.length - 1]))
      .filter((saving) => saving > 0);
    const typical = savings.reduce((sum, saving) => sum + saving, 0) / savings.length;
    state.approach((node) => start[node]);
    for (let sweep = 0; sweep < sweeps; sweep++) {
      const temperature = heat * typical * (1 - sweep / sweeps);
      state.sweep(sweep % 2 ? "forward" : "backward", (node) => {
        const present = state.supplies[node];
        const supply = random.below(graph[node].power.length);
        // Leading zeros fall off exponentially, as Boltzmann's distribution does.
        const allowance = (): number => temperature * (Math.clz32(random.below(2 ** 32)) + random.fraction());
        return supply !== present && state.costOfMove(node, supply) < allowance() && state.fits(node, supply)
          ? supply
          : present;
      });
    }
    return this.settle(state.supplies.slice());
  }

  /** Moves a node to a supply that saves power, or to a lower one that costs none, if it has the slack. */
  private improve(node: number): boolean {
    const { graph, state } = this;
    const { power } = graph[node];
    const present = state.supplies[node];
    for (let supply = power.length - 1; supply >= 0; supply--) {
      if (supply === present) continue;
      const cost = state.costOfMove(node, supply);
      if ((supply > present ? cost > 0 : cost >= -NOISE * power[0]) || !state.fits(node, supply)) continue;
      state.move(node, supply);
      return true;
    }
    return false;
  }
}
