import { InputError } from "../../base/errors.js";
import { boundsOf } from "../../base/polygon.js";
import { Random } from "../../base/random.js";
import { requireMethod } from "../../route/global/catalogue.js";
import { asksForRecipe, withDefaults } from "../../route/global/options.js";
import type { Effort } from "../../runtime/options.js";
import { findCut } from "./cuts.js";
import { flowVariables, routeExactly } from "./exact.js";
import type { BlockFloorplan, FloorplanRouting, Unroutability } from "./floorplan.js";
import { ChannelGraph } from "./graph.js";
import { negotiate, shorten } from "./negotiate.js";
import { tidy } from "./regions.js";
import { describeRegions, describeRoute, overflowingGates } from "./result.js";
import { type FloorplanOptions, Run } from "./run.js";
import { routeOnIntersections, routeOnRegions } from "./textbook.js";
import { Wiring } from "./wiring.js";

const EFFORT: Record<Effort, { mostIdlePasses: number; shortens: number; mostVariables: number }> = {
  fast: { mostIdlePasses: 6, shortens: 1, mostVariables: 0 },
  default: { mostIdlePasses: 25, shortens: 3, mostVariables: 5000 },
  best: { mostIdlePasses: 100, shortens: 8, mostVariables: 20_000 },
};
const NETS_NAMED = 8;

/** Routes a floorplan that it trusts. */
export async function routeBlocks(floorplan: BlockFloorplan, options: FloorplanOptions): Promise<FloorplanRouting> {
  const startTime = performance.now();
  if (asksForRecipe(options)) throw new InputError("the methods for floorplans take no variant and no stages");
  const method = requireMethod("floorplan", options.method);
  const { effort, seed, timeLimit } = withDefaults({ ...options, onProgress: undefined }, 0);
  options.signal?.throwIfAborted();
  const wiring = new Wiring(new ChannelGraph(floorplan));
  const run = new Run(wiring, options, startTime);

  // Small nets first, since they have the fewest ways round. The seed blurs the default method's ranks.
  const sizes = floorplan.nets.map(({ pins }) => {
    const [left, bottom, right, top] = boundsOf(pins);
    return right - left + top - bottom;
  });
  const random = new Random(seed);
  const ranks = sizes.map((size) => (method === "default" ? size * (1 + random.fraction()) : size));
  const order = [...ranks.keys()].sort((a, b) => ranks[a] - ranks[b] || a - b);
  if (method === "default") {
    await negotiate(run, order, EFFORT[effort].mostIdlePasses);
    await shorten(run, order, EFFORT[effort].shortens);
  } else await (method === "connectivity" ? routeOnRegions : routeOnIntersections)(run, order);

  let proof = fits(wiring) ? undefined : proveByCut(floorplan, wiring);
  const isWorthSolving = !proof && method === "default" && (!fits(wiring) || effort === "best");
  if (isWorthSolving && flowVariables(wiring.graph) <= EFFORT[effort].mostVariables && !run.mustStop()) {
    proof = await solve(wiring, run.secondsLeft);
    // The solver may have been cut short.
    run.mustStop();
  }

  const regions = describeRegions(wiring);
  const routes = floorplan.nets.map(({ name }, net) => describeRoute(wiring.graph, name, net, wiring.trees[net]));
  const overflows = overflowingGates(wiring);
  const channels = regions.filter(({ kind }) => kind === "channel").length;
  return {
    verdict: fits(wiring) ? "routable" : proof ? "unroutable" : "undecided",
    ...(proof && { proof }),
    nets: routes.length,
    unrouted: wiring.trees.filter((tree) => !tree).length,
    channels,
    switchboxes: regions.length - channels,
    totalOverflow: wiring.overflow,
    maxOverflow: overflows.length > 0 ? overflows[0].load - overflows[0].tracks : 0,
    wirelength: tidy(routes.reduce((sum, { length }) => sum + length, 0)),
    lowerBound: tidy(sizes.reduce((sum, size, net) => sum + (wiring.trees[net] ? size : 0), 0)),
    overflows,
    stoppedBy: run.interruption ?? (fits(wiring) ? "done" : "stalled"),
    ...(timeLimit === undefined ? {} : { timeLimit }),
    regions,
    routes,
  };
}

function fits({ overflow, trees }: Wiring): boolean {
  return overflow === 0 && !trees.includes(undefined);
}

function proveByCut({ nets }: BlockFloorplan, wiring: Wiring): Unroutability | undefined {
  const cut = findCut(wiring);
  if (!cut) return undefined;
  return {
    kind: "cut",
    nets: cut.nets.length,
    firstNets: cut.nets.slice(0, NETS_NAMED).map((net) => nets[net].name),
    tracks: cut.tracks,
    lines: cut.links.map((link) => wiring.graph.links[link].gate),
  };
}

/** Takes the exact routing if it is better, or returns the proof that there is none. */
async function solve(wiring: Wiring, seconds: number): Promise<Unroutability | undefined> {
  const exact = await routeExactly(wiring, seconds);
  if (typeof exact === "string") return exact === "none" ? { kind: "exhaustive" } : undefined;
  const before = { trees: [...wiring.trees], length: fits(wiring) ? wiring.length : Infinity };
  wiring.setAll(exact);
  if (wiring.length >= before.length) wiring.setAll(before.trees);
  return undefined;
}
