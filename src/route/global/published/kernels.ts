import type { RoutingEngine } from "../engine.js";
import type { Kernel } from "../kernel.js";
import { type Candidate, readCandidates } from "./candidates.js";
import type { BranchOrder, CostLaw, Search, TreesStage } from "./recipe.js";

/** The law that has every term. */
type Logistic = Extract<CostLaw, { law: "logistic" }>;

const LAWS = { negotiated: "Negotiated", logistic: "Logistic", power: "Power" } as const;
const ORDERS = {
  given: "Given",
  shortest: "Shortest",
  longest: "Longest",
  "enclosed-pins": "EnclosedPins",
  "most-overflow": "MostOverflow",
  "regions-shortest": "RegionsShortest",
  "regions-longest": "RegionsLongest",
  place: "Place",
} as const;
const SEARCH_BITS = {
  L: "L",
  Z: "Z",
  U: "U",
  monotonic: "Monotonic",
  unilateral: "Unilateral",
  hybrid: "Hybrid",
  adaptive: "Adaptive",
  "multi-source": "MultiSource",
} as const;

/** The published routers' kernels, on an engine's grid of two planes. See assembly/route/global/published/boundary.ts. */
export class PublishedKernels {
  private readonly kernel: Kernel;
  /** The length of the worklist. */
  private listed = 0;

  /** The grid must be empty. */
  constructor(private readonly engine: RoutingEngine) {
    this.kernel = engine.instance.exports;
    this.kernel.preparePublished(engine.seed);
  }

  /** Pass 0 forgets all history. */
  enforce(cost: CostLaw, pass: number): void {
    const { history = 0, penalty = 0, growth = 0, height = 0, steepness = 0, shrink = 0 } = cost as Partial<Logistic>;
    const scale = 1 + growth * pass;
    this.kernel.setLaw(
      this.kernel.LawKind[LAWS[cost.law]],
      history,
      scale * penalty,
      scale * height,
      steepness,
      shrink,
    );
    this.kernel.enforceLaw(pass > 0, cost.law === "power" && cost.adaptive ? pass + 1 : 0);
  }

  async layTrees({
    order = "shortest",
    forecast = false,
    congestionDriven = false,
    shiftEdges = false,
  }: TreesStage): Promise<void> {
    const { kernel } = this;
    this.listed = kernel.listNets(kernel.Order[ORDERS[order]]);
    kernel.setTreeRules(forecast, congestionDriven, shiftEdges);
    if (forecast) await this.workThrough(kernel.forecastNet);
    await this.workThrough(kernel.layNet);
  }

  /** Makes the worklist for the methods below, and returns its length. */
  listBranches(order: BranchOrder | "place", onlyOverflow: boolean, margin: number): number {
    this.listed = this.kernel.listBranches(this.kernel.Order[ORDERS[order]], onlyOverflow, margin);
    return this.listed;
  }

  reroute(searches: readonly Search[], shouldCancel: () => boolean): Promise<void> {
    const chosen = searches.reduce((bits, search) => bits | this.kernel.Search[SEARCH_BITS[search]], 0);
    return this.workThrough((rank) => this.kernel.rerouteBranch(rank, chosen), shouldCancel);
  }

  /** The bound on length that NCTU-GR's schedule sets, over the distance. */
  stretchOf(pass: number): number {
    return this.kernel.stretchOfPass(pass + 1);
  }

  async rerouteInWaves(stretch: number, isOptimal: boolean, shouldCancel: () => boolean): Promise<void> {
    for (let rank = 0; rank < this.listed && !shouldCancel(); ) {
      rank = this.kernel.startWave(rank, stretch, isOptimal);
      await this.engine.pool.finishPass(() => {});
      this.kernel.commitWave();
    }
  }

  /** New routes for a stretch of the worklist. They stand until the next call. */
  propose(first: number, end: number): Candidate[] {
    return readCandidates(this.engine.instance.spans.download(Int32Array, this.kernel.proposeMoves(first, end)));
  }

  adopt({ id }: Candidate): void {
    this.kernel.makeMove(id);
  }

  edgeAt(edge: number): { room: number; overflowCost: number } {
    return { room: this.kernel.roomAt(edge), overflowCost: this.kernel.overflowCostAt(edge) };
  }

  private async workThrough(work: (rank: number) => void, shouldCancel?: () => boolean): Promise<void> {
    const { pool } = this.engine;
    for (let rank = 0; rank < this.listed; rank++) {
      work(rank);
      if (!pool.shouldYield) continue;
      await pool.yieldControl();
      if (shouldCancel?.()) return;
    }
  }
}
