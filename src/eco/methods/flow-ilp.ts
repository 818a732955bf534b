// Fang, Chien and Chang, "Redundant-Wires-Aware ECO Timing and Mask Cost Optimization", section IV. Each failing path
// is a commodity that flows through a gate, or else through a spare that replaces or buffers it.

import type { Rect } from "../../base/geometry.js";
import { UnionFind } from "../../base/union-find.js";
import { RectIndex } from "../../drc/rect-index.js";
import { Milp, type Term } from "../../runtime/milp.js";
import type { RepairEvaluator } from "../repair/evaluator.js";
import { sparesOf } from "../repair/moves.js";
import { type Forecast, shiftOf } from "../repair/outlook.js";
import { pointsOf } from "../wire-estimates.js";
import { boxOf } from "../wire-rates.js";
import { boundingPolygon, byGain, inRounds, placeOf } from "./options.js";

/** A way round a gate, through a spare. */
export interface Detour {
  /** How much later it makes each path. */
  shifts: number[];
  /** The density of dummy metal round it, from 0 to 1. */
  dummyMetal: number;
  /** What it takes of each resource: a spare, tiles of a run, or a net that only one detour may change. */
  uses: Array<[resource: number, amount: number]>;
}

export interface FlowProblem {
  /** How much sooner each path must end. */
  lacks: number[];
  detours: Detour[];
  capacities: number[];
}

/** What the worst path's whole lack costs if it is left, in spares. */
export const UNMET_COST = 1000;
const DETOURS_FOR_A_GATE = 6;
const MOST_NODES = 100;

export function repairByFlow(evaluator: RepairEvaluator, trials: number): Promise<void> {
  const { pool, original } = evaluator.state;
  const fills = new RectIndex(original.floorplan.fills);
  return inRounds(evaluator, trials, async (round) => {
    const options = round
      .sitesOnPaths()
      .flatMap((site) => round.optionsAt(site, boundingPolygon(site)).slice(0, DETOURS_FOR_A_GATE));
    const resources = new Map<unknown, number>();
    const capacities: number[] = [];
    const resource = (key: unknown, capacity: number): number => {
      if (!resources.has(key)) resources.set(key, capacities.push(capacity) - 1);
      return resources.get(key) as number;
    };
    const detours = options.map((option): Detour => {
      const [spare] = sparesOf(option.move);
      return {
        shifts: round.paths.map((path) => shiftOf(path, option)),
        dummyMetal: densityIn(fills, boxAround(option)),
        uses: [
          [resource(placeOf(option), spare.run ? pool.freeTiles(spare.run) : 1), pool.sizeOf(spare)],
          ...option.nets.map((net): [number, number] => [resource(`net ${net}`, 1), 1]),
        ],
      };
    });
    const chosen = await solveFlow({ lacks: round.paths.map(({ lack }) => lack), detours, capacities });
    return chosen.map((index) => options[index]).sort(byGain);
  });
}

/** The fewest detours that bring every path in on time, and of those, the ones among most dummy metal. */
export async function solveFlow(problem: FlowProblem): Promise<number[]> {
  const { lacks, detours, capacities } = problem;
  // Paths that share no spare and no gate are separate problems.
  const groups = new UnionFind(detours.length + lacks.length + capacities.length);
  detours.forEach(({ shifts, uses }, detour) => {
    for (const [path, shift] of shifts.entries()) if (shift !== 0) groups.join(detour, detours.length + path);
    for (const [resource] of uses) groups.join(detour, detours.length + lacks.length + resource);
  });
  const chosen: number[] = [];
  for (const root of new Set(detours.map((_, detour) => groups.find(detour)))) {
    const members = [...detours.keys()].filter((detour) => groups.find(detour) === root);
    chosen.push(...(await solveGroup(problem, members)));
  }
  return chosen.sort((a, b) => a - b);
}

/**
 * The paper's reductions give a path variables only on its own edges, and make the flows that share an edge equal. That
 * leaves one variable for each detour, and conservation then says that a path takes at most one way round each gate.
 */
async function solveGroup({ lacks, detours, capacities }: FlowProblem, members: number[]): Promise<number[]> {
  const milp = new Milp();
  const flows = members.map((detour) => milp.binary(1 - detours[detour].dummyMetal / (detours.length + 1)));
  const unit = Math.max(...lacks);
  const start = flows.map(() => 0);
  lacks.forEach((lack, path) => {
    const terms = members.map((detour, i): Term => [flows[i], detours[detour].shifts[path] / unit]);
    if (terms.every(([, shift]) => shift === 0)) return;
    milp.require([...terms.filter(([, shift]) => shift !== 0), [milp.real(UNMET_COST), -1]], { most: -lack / unit });
    start.push(lack / unit);
  });
  const users = capacities.map((): Term[] => []);
  members.forEach((detour, i) => {
    for (const [resource, amount] of detours[detour].uses) users[resource].push([flows[i], amount]);
  });
  for (const [resource, terms] of users.entries())
    if (terms.length > 0) milp.require(terms, { most: capacities[resource] });
  const solution = await milp.solve({ maxNodes: MOST_NODES, start });
  return "values" in solution ? members.filter((_, i) => solution.values[flows[i]] === 1) : [];
}

function boxAround({ draft, nets }: Forecast): Rect {
  return boxOf(nets.flatMap((net) => pointsOf(draft, draft.terminalsOf(net))));
}

function densityIn(fills: RectIndex<Rect>, box: Rect): number {
  const overlap = ({ xlo, ylo, xhi, yhi }: Rect): number =>
    (Math.min(xhi, box.xhi) - Math.max(xlo, box.xlo)) * (Math.min(yhi, box.yhi) - Math.max(ylo, box.ylo));
  const covered = fills.touching(box).reduce((sum, fill) => sum + overlap(fill), 0);
  // Several layers may cover one place.
  return covered > 0 ? covered / (covered + overlap(box)) : 0;
}
