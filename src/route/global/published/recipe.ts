// A routing method as plain data: a list of stages. Costs are in tiles of wire, and demand and capacity in tracks.

/** An edge's history h is the number of passes of this stage that ended with it overflowing. */
interface LawTerms {
  /** The cost is scaled by 1 + history x h. Default 0. */
  history?: number;
}

interface Growing {
  /** For each track beyond the capacity. Default 0. */
  penalty?: number;
  /** `penalty` and `height` grow by this share of their first values in each pass. Default 0. */
  growth?: number;
}

export type CostLaw =
  /** 1 + penalty x excess. */
  | ({ law: "negotiated" } & LawTerms & Growing)
  /** 1 + height / (1 + exp(-steepness x excess)) + penalty x excess, on a capacity that loses `shrink` x h. */
  | ({ law: "logistic"; height: number; steepness: number; shrink?: number } & LawTerms & Growing)
  /** 1 + (demand / capacity)^5. If `adaptive`, length fades from pass to pass, and history foretells overflow. */
  | ({ law: "power"; adaptive?: boolean } & LawTerms);

export const NET_ORDERS = ["shortest", "longest", "enclosed-pins", "given"] as const;
export const BRANCH_ORDERS = [...NET_ORDERS, "most-overflow", "regions-shortest", "regions-longest"] as const;
export const SEARCHES = ["L", "Z", "U", "monotonic", "unilateral", "hybrid", "adaptive", "multi-source"] as const;

export type NetOrder = (typeof NET_ORDERS)[number];
export type BranchOrder = (typeof BRANCH_ORDERS)[number];
export type Search = (typeof SEARCHES)[number];

export interface TreesStage {
  stage: "trees";
  cost: CostLaw;
  /** Default "shortest". */
  order?: NetOrder;
  /** Counts half a wire on each L of the nets that are still to come. */
  forecast?: boolean;
  congestionDriven?: boolean;
  shiftEdges?: boolean;
}

/** What the stages that rip up branches share. */
export interface Ripping {
  cost: CostLaw;
  /** By default, only those that overflow. */
  allBranches?: boolean;
  /** At most. By default one over all branches, and otherwise as many as lower the overflow. */
  passes?: number;
}

export interface Straying {
  /** How many tiles a path may stray beyond the old one. Default 10. */
  margin?: number;
  /** What each pass adds to the margin. Default 1. */
  widening?: number;
}

export interface RerouteStage extends Ripping, Straying {
  stage: "reroute";
  /** They are tried from the simplest up, until one finds a path with room. */
  searches: Search[];
  order?: BranchOrder;
}

export interface BoundedStage extends Ripping {
  stage: "bounded";
  optimal?: boolean;
  /** The longest path allowed, over the distance between its ends. By default it relaxes from pass to pass. */
  stretch?: number;
  order?: BranchOrder;
}

export interface ChooseStage extends Ripping, Straying {
  stage: "choose";
  /** The most branches in one integer programme. Default 100. */
  size?: number;
}

export type RouteStage =
  | TreesStage
  | RerouteStage
  | BoundedStage
  | ChooseStage
  | { stage: "patterns" }
  | { stage: "reshape"; passes?: number }
  | { stage: "negotiate"; pace?: number }
  | { stage: "layers" }
  | { stage: "shorten"; passes?: number };
