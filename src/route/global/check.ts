import { measureCongestion, measureOverflow } from "./congestion.js";
import { ConnectivityChecker } from "./connectivity.js";
import { diagnose } from "./diagnose.js";
import { RoutingEngine } from "./engine.js";
import { checkProblem, netCount, netName, PIN_FIELDS, type RoutingProblem } from "./problem.js";
import type { CheckSummary } from "./results.js";
import { addFault, checkRoutes, measureLength, type Routes } from "./routes.js";

/** The contests do not ask for nets with more pins than this. */
const LARGEST_REQUIRED_NET = 1000;

/** Scores any router's routes by the ISPD 2008 rules. Only the lower bound comes from the router's kernels. */
export async function check(problem: RoutingProblem, routes: Routes): Promise<CheckSummary> {
  checkProblem(problem);
  checkRoutes(problem, routes);
  const engine = await RoutingEngine.load(problem);
  await engine.prepareNets();
  const bounds = engine.netBounds();
  const maps = measureCongestion(problem, routes);
  const { wire, vias } = measureLength(routes);
  return {
    nets: netCount(problem),
    ...measureOverflow(maps),
    wire,
    vias,
    wirelength: wire + vias,
    ...inspectNets(problem, routes, bounds),
    ...diagnose(problem, routes, maps),
  };
}

/** Finds the nets that are not connected, and sums the bounds of all that the rules ask for. */
export function inspectNets(
  problem: RoutingProblem,
  routes: Routes,
  bounds: ArrayLike<number>,
): Pick<CheckSummary, "lowerBound" | "faults" | "firstFaults" | "excusedNets"> {
  const faults = { count: routes.rejected?.count ?? 0, first: [...(routes.rejected?.first ?? [])] };
  const connectivity = new ConnectivityChecker(problem, routes);
  let lowerBound = 0;
  let excusedNets = 0;
  for (let net = 0; net < netCount(problem); net++) {
    const isUnrouted = routes.firstSegment[net] === routes.firstSegment[net + 1];
    const isConnected = connectivity.isConnected(net);
    if (!isConnected && isExcused(problem, net, isUnrouted)) {
      excusedNets++;
      continue;
    }
    lowerBound += bounds[net];
    if (!isConnected)
      addFault(faults, () => `net ${netName(problem, net)} is not ${isUnrouted ? "routed" : "connected"}`);
  }
  return { lowerBound, faults: faults.count, firstFaults: faults.first, excusedNets };
}

function isExcused({ nets: { firstPin, pins } }: RoutingProblem, net: number, isUnrouted: boolean): boolean {
  if (firstPin[net + 1] - firstPin[net] > LARGEST_REQUIRED_NET) return true;
  const source = firstPin[net] * PIN_FIELDS;
  for (let at = source; at < firstPin[net + 1] * PIN_FIELDS; at += PIN_FIELDS) {
    if (pins[at] !== pins[source] || pins[at + 1] !== pins[source + 1]) return false;
  }
  return isUnrouted;
}
