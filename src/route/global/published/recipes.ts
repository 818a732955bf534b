// The published routers. Where a paper gives no constants, they are those that did best on the ISPD98 circuits.
import { InputError, requireChoice } from "../../../base/errors.js";
import type { MethodFor } from "../catalogue.js";
import { type CostLaw, NET_ORDERS, type NetOrder, type RouteStage } from "./recipe.js";

export type PublishedMethod = Exclude<MethodFor<"grid">, "default">;

/** Keeps first routes off full edges, and is too mild to be worth a detour. */
const GENTLE: CostLaw = { law: "logistic", height: 0.8, steepness: 2, penalty: 0.1 };
const LOGISTIC = { law: "logistic", height: 1.5, steepness: 2, penalty: 0.3 } as const;
/** Only overflow counts, and length breaks ties. */
const OVERFLOW: CostLaw = { law: "negotiated", penalty: 1000 };

/** Kahng, Lienig, Markov and Hu, "VLSI Physical Design: From Graph Partitioning to Timing Closure". */
function rrr(order: NetOrder): RouteStage[] {
  const plain: CostLaw = { law: "negotiated", penalty: 1 };
  return [
    { stage: "trees", order, cost: plain },
    { stage: "reroute", order, searches: ["L", "Z", "U"], cost: plain, margin: 3, passes: 2 },
    { stage: "reroute", order, searches: ["multi-source"], cost: { ...plain, history: 0.3, growth: 0.2 } },
  ];
}

/** Pan and Chu, "FastRoute" and "FastRoute 2.0", with history and the virtual capacity of later versions. */
function fastroute(): RouteStage[] {
  return [
    { stage: "trees", forecast: true, congestionDriven: true, shiftEdges: true, cost: GENTLE },
    { stage: "reroute", searches: ["monotonic"], cost: GENTLE, allBranches: true },
    { stage: "reroute", searches: ["multi-source"], cost: { ...LOGISTIC, history: 0.2, growth: 0.1, shrink: 0.1 } },
  ];
}

/** Gao, Wu and Wang, "A New Global Router for Modern Designs"; Chang, Lee, Gao, Wu and Wang, "NTHU-Route 2.0". */
function nthu(version: string): RouteStage[] {
  const adaptive = version === "2.0";
  const order = adaptive ? "regions-longest" : "regions-shortest";
  return [
    { stage: "trees", forecast: true, shiftEdges: true, cost: GENTLE },
    { stage: "reroute", order, searches: ["monotonic", "adaptive"], cost: { law: "power", history: 1, adaptive } },
    { stage: "reroute", order: "most-overflow", searches: ["monotonic", "adaptive"], cost: OVERFLOW, passes: 5 },
  ];
}

/** Liu, Kao, Li and Chao, "NCTU-GR 2.0". */
function nctu(search: string): RouteStage[] {
  const optimal = search === "optimal";
  return [
    { stage: "trees", cost: GENTLE },
    { stage: "reroute", searches: ["monotonic"], cost: GENTLE, allBranches: true },
    { stage: "bounded", optimal, cost: { ...LOGISTIC, history: 0.5, growth: 0.1 } },
    // The schedule ends at a stretch of 4, which leaves close pins no way round a wall.
    { stage: "bounded", optimal, stretch: 16, cost: OVERFLOW, passes: 2 },
    { stage: "bounded", optimal, stretch: 4, cost: OVERFLOW, allBranches: true },
  ];
}

/** Liu, Li and Koh, "A Fast Maze-Free Routing Congestion Estimator with Hybrid Unilateral Monotonic Routing". */
function grace(): RouteStage[] {
  const steep = { ...LOGISTIC, history: 0.3, growth: 1, shrink: 0.3 };
  return [
    { stage: "trees", cost: GENTLE },
    { stage: "reroute", searches: ["monotonic"], cost: GENTLE, passes: 1 },
    { stage: "reroute", searches: ["unilateral", "hybrid"], cost: steep, margin: 4 },
  ];
}

/** Sait and Youssef, "VLSI Physical Design Automation". */
function ilp(): RouteStage[] {
  return [
    { stage: "trees", forecast: true, cost: GENTLE },
    { stage: "choose", cost: { law: "negotiated", penalty: 1.5, history: 0.3, growth: 0.3 } },
    { stage: "choose", cost: OVERFLOW, allBranches: true, margin: 2 },
  ];
}

/** A method's first variant is its default. */
const RECIPES: Record<PublishedMethod, { variants: readonly string[]; stages(variant: string): RouteStage[] }> = {
  rrr: { variants: NET_ORDERS, stages: rrr },
  fastroute: { variants: [], stages: fastroute },
  nthu: { variants: ["2.0", "1.0"], stages: nthu },
  nctu: { variants: ["heuristic", "optimal"], stages: nctu },
  grace: { variants: [], stages: grace },
  ilp: { variants: [], stages: ilp },
};

/** The stages of a published method, to run as they are or to change. */
export function routeRecipe(method: PublishedMethod, variant?: string): RouteStage[] {
  requireChoice(method, Object.keys(RECIPES), "a published method");
  const { variants, stages } = RECIPES[method];
  if (variant !== undefined && variants.length === 0) throw new InputError(`${method} has no variants`);
  if (variant !== undefined) requireChoice(variant, variants, `the variant of ${method}`);
  return structuredClone(stages(variant ?? variants[0]));
}
