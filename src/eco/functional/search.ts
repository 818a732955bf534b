// The search for small patches. A copy of the target's logic at the wrong goals is always a patch, if a large one.
// Each move makes what is left to copy smaller. Simulation chooses the moves, and SAT checks what it claims of them.
import { countDifferences } from "../../logic/simulation.js";
import { Copier } from "./copy.js";
import type { Goal, Network } from "./network.js";
import { type Proposal, propose } from "./proposals.js";
import { retrace } from "./retrace.js";
import { Shortfall } from "./shortfall.js";
import { type Distance, Survey } from "./survey.js";
import { repairsOf, without } from "./undo.js";

/** The proposal of the lowest rank is taken. `gain` is what it takes off the work that is left. */
type Policy = (proposal: Proposal, gain: number, now: Distance) => number;

const POLICIES: Policy[] = [
  ({ cost }, gain) => cost - gain,
  // Where one change feeds another, a bold move would copy all that lies between them.
  ({ cost, left }, gain, now) => (now.cost - left.cost >= cost ? cost : now.cost) - gain / now.cost / 4,
  ({ cost }, gain) => -gain / (cost + 1),
];

const CONFLICTS_PER_GOAL = 100_000;
const MOST_REFUTATIONS = 10;
const MOST_IDLE_MOVES = 3;
/** A goal that is wrong under fewer patterns gets more. */
const ENOUGH_ERRORS = 24;
const GOALS_PROBED = 3;
/** No other policy is tried after a patch this small. A patch twice as costly is worth twice the work on others. */
const SMALL_COST = 2.5;
const LARGE_COST = 40;
const MOST_REPAIRS_REMADE = 6;
const MOST_PATCHES = 3;
const WORK_PER_COST = 1_000_000;

interface Step {
  distance: Distance;
  proposals: Proposal[];
  /** The networks that they have led to. */
  outcomes: Map<Proposal, Network>;
}

/** Networks that equal the target, the cheapest first. */
export function searchPatches(start: Network): Network[] {
  const { sweeper } = start.problem;
  const search = new Search();
  const found = new Set<Network>();
  const tried = new Set<Network>();
  let shortfall: unknown;
  const attempt = (from: Network, policy: Policy): void => {
    const best = search.descend(from, policy, () => !isWorthMore());
    // Without SAT, what is left to copy is not worth making.
    if (sweeper.isSpent) return;
    try {
      if (!tried.has(best)) found.add(complete(best));
    } catch (error) {
      if (!(error instanceof Shortfall)) throw error;
      shortfall ??= error;
    }
    tried.add(best);
  };
  const ranked = (): Network[] => [...found].sort((a, b) => a.cost() - b.cost());
  const isWorthMore = (): boolean => {
    const cost = ranked()[0]?.cost() ?? LARGE_COST;
    return cost > SMALL_COST && !sweeper.isSpent && search.work < WORK_PER_COST * Math.min(cost, LARGE_COST);
  };

  const retraced = retrace(start);
  if (retraced) attempt(retraced, POLICIES[0]);
  for (const policy of POLICIES) if (found.size === 0 || isWorthMore()) attempt(start, policy);
  if (found.size === 0) throw shortfall ?? outOfReach(start);
  if (!isWorthMore() && ranked()[0].cost() > LARGE_COST) return ranked().slice(0, 1);
  // Each costly repair is made again with all the others in place, and then with only the cheap ones.
  search.work = 0;
  for (let turn = 0; turn <= MOST_REPAIRS_REMADE && isWorthMore(); turn++) {
    const [best] = ranked();
    const repairs = repairsOf(best);
    const costly = repairs.filter(({ cost }) => cost > SMALL_COST);
    const undone = turn < costly.length ? [costly[turn]] : costly;
    if (undone.length === 0 || undone.length === repairs.length) break;
    attempt(
      without(
        best,
        undone.flatMap(({ slots }) => slots),
      ),
      POLICIES[0],
    );
    if (ranked()[0] !== best) turn = -1;
    else if (turn >= costly.length - 1 && undone.length === costly.length) break;
  }
  return ranked().slice(0, MOST_PATCHES);
}

function outOfReach(start: Network): Shortfall {
  const { name } = wrongGoals(start)[0] ?? start.problem.goals[0];
  const advice = "the target is too unlike the layout, so try fewer changes at a time";
  return new Shortfall(`the search reached its limit of work with no patch for ${name}: ${advice}`);
}

function wrongGoals({ problem, literals }: Network): Goal[] {
  const { goals, sweeper, target } = problem;
  return goals.filter(
    ({ node, wanted }) =>
      sweeper.canDiffer(literals[node], target.literals[wanted.index], CONFLICTS_PER_GOAL) !== "impossible",
  );
}

function complete(network: Network): Network {
  const goals = wrongGoals(network);
  return goals.length === 0 ? network : network.after(new Copier(network).rectify(goals));
}

/** Adds patterns like those under which the goals that are seldom wrong are so. */
function probe({ problem, literals }: Network, goals: readonly Goal[], mostErrors: number): void {
  const { simulation } = problem.sweeper;
  const pairs = goals.map(({ node, wanted }) => [literals[node], problem.target.literals[wanted.index]] as const);
  const rare = pairs
    .filter(([a, b]) => countDifferences(simulation.row(a), simulation.row(b)) < mostErrors)
    .slice(0, GOALS_PROBED);
  for (const pattern of rare.map(([a, b]) => simulation.difference(a, b)))
    if (pattern >= 0) simulation.addNeighbours(pattern);
}

class Search {
  /** Nodes times words of patterns, over all surveys. */
  work = 0;
  /** Policies that agree share their work. */
  private readonly steps = new Map<Network, Step>();

  /** The network on the way that is cheapest to complete. */
  descend(start: Network, policy: Policy, isSpent: () => boolean): Network {
    let best = { network: start, total: Infinity };
    for (let network: Network | undefined = start, idle = 0; network && idle <= MOST_IDLE_MOVES; idle++) {
      const total = network.cost() + this.stepAt(network).distance.cost;
      if (total < best.total) [best, idle] = [{ network, total }, 0];
      network = network.cost() < best.total ? this.advance(network, policy, isSpent) : undefined;
    }
    return best.network;
  }

  private advance(network: Network, policy: Policy, isSpent: () => boolean): Network | undefined {
    for (let refutations = 0; !isSpent(); refutations++) {
      const { distance, proposals, outcomes } = this.stepAt(network);
      const [chosen] = proposals
        .map((proposal) => ({ proposal, gain: gainOf(proposal, distance) }))
        .filter(({ proposal, gain }) => gain > proposal.cost)
        .map(({ proposal, gain }) => ({ proposal, rank: policy(proposal, gain, distance) }))
        .sort((a, b) => a.rank - b.rank);
      if (!chosen || outcomes.has(chosen.proposal)) return outcomes.get(chosen?.proposal);
      const next = network.after([chosen.proposal]);
      const surprises = wrongGoals(next).filter((goal) => !chosen.proposal.left.goals.includes(goal));
      if (surprises.length === 0 || refutations === MOST_REFUTATIONS) {
        outcomes.set(chosen.proposal, next);
        return next;
      }
      probe(next, surprises, Infinity);
      this.steps.delete(network);
    }
    return undefined;
  }

  private stepAt(network: Network): Step {
    let step = this.steps.get(network);
    if (step) return step;
    const goals = wrongGoals(network);
    for (let round = 0; round < 3; round++) probe(network, goals, ENOUGH_ERRORS);
    const survey = goals.length > 0 ? new Survey(network) : undefined;
    this.work += network.order.length * (survey?.simulator.words ?? 0);
    const distance = survey?.distance() ?? { cost: 0, errors: 0, goals };
    step = { distance, proposals: survey ? propose(survey) : [], outcomes: new Map() };
    this.steps.set(network, step);
    return step;
  }
}

/** Fewer wrong bits count too, since a goal that two changes reach is fixed by neither alone. */
function gainOf({ left }: Proposal, now: Distance): number {
  return now.cost - (left.cost * (1 + left.errors / now.errors)) / 2;
}
