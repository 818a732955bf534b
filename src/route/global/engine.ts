import { WorkerPool } from "../../runtime/worker-pool.js";
import { type GridKernel, type Kernel, kernelCost, RouteKernel } from "./kernel.js";
import { capacityMaps, fullStack, planarStack, type Stack } from "./planes.js";
import { netCount, type RoutingProblem } from "./problem.js";
import { contestRefinements, type Refinements } from "./refinements.js";
import type { EdgeMap } from "./results.js";
import { type Routes, SEGMENT_FIELDS } from "./routes.js";

/** See `Pass` in assembly/route/global/job.ts. */
export type PassName = keyof Kernel["Pass"];

export interface PassOptions {
  /** How many tiles a new path may stray beyond the old one. */
  margin?: number;
  /** A branch sits out a pass for every this many edges of its length. By default none does. */
  stagger?: number;
  /** Critical nets sit the pass out. */
  sparesCritical?: boolean;
  /** "Improve" and "Revisit" leave alone the branches with fewer vias than this, where little is to be gained. */
  leastVias?: number;
  /** Regions reorder the nets. More rounds, each over a share of them, keep closer to their order. */
  rounds?: number;
  /** Asked now and then. Once it says yes, the nets not yet begun keep their routes. */
  shouldCancel?: () => boolean;
}

/** What edges cost beyond their length, in tiles of wire. See `Grid` in assembly/route/global/grid.ts. */
export interface CongestionCosts {
  caution?: number;
  slope?: number;
  penalty?: number;
  keep?: number;
  rise?: number;
  fall?: number;
  ceiling?: number;
}

export interface Score {
  totalOverflow: number;
  maxOverflow: number;
  wirelength: number;
}

/** Segments leave the kernels this many nets at a time, so that they are never in memory twice. */
const NETS_PER_BATCH = 2048;

/** One problem in the routing kernels' memory, with the threads that work on it. */
export class RoutingEngine<K extends GridKernel = Kernel> {
  readonly fullStack: Stack;
  readonly pool: WorkerPool;
  protected readonly kernel: K;
  /** Of the grid in use. */
  private stack: Stack;

  /** `extendJob` is for a module whose threads join a job of its own around the router's. */
  protected constructor(
    readonly instance: RouteKernel<K>,
    private readonly problem: RoutingProblem,
    readonly seed: number,
    refinements: Refinements,
    extendJob = (job: number): number => job,
  ) {
    const { exports: kernel, spans, module, memory } = instance;
    const { width, height, nets } = problem;
    this.kernel = kernel;
    this.stack = this.fullStack = fullStack(problem, refinements);
    const job = kernel.createJob(
      width,
      height,
      spans.upload(nets.firstPin),
      spans.upload(nets.pins),
      spans.upload(refinements.rules),
      instance.uploadTiming(refinements.timing),
      ...instance.uploadStack(this.fullStack),
      seed,
    );
    this.pool = new WorkerPool(kernel, { module, memory, job: extendJob(job) });
  }

  static async load(
    problem: RoutingProblem,
    seed = 1,
    refinements = contestRefinements(problem),
  ): Promise<RoutingEngine> {
    return new RoutingEngine(await RouteKernel.load(), problem, seed, refinements);
  }

  /** Whether the first grid is a projection, from which the routes must be lifted. */
  get hasLayers(): boolean {
    return this.fullStack.planes.length > 2;
  }

  useFirstGrid(): void {
    const { fullStack, problem } = this;
    this.useGrid(this.hasLayers ? planarStack(fullStack, problem.width, problem.height) : fullStack);
  }

  /** Moves on to an empty grid. The first must have two planes; "AssignLayers" lifts its routes onto the second. */
  useGrid(stack: Stack): void {
    const { kernel, instance } = this;
    const { spans } = instance;
    this.stack = stack;
    kernel.useGrid(...instance.uploadStack(stack), spans.upload(stack.adjustments), spans.upload(stack.obstructions));
  }

  /** From now on, passes take the nets with the least planar wire for each pin first. */
  orderByWirePerPin(): void {
    this.kernel.orderByWirePerPin();
  }

  /** Sets the cost parameters, and moves each edge's history cost one step. */
  updateCosts({
    caution = 0,
    slope = 0,
    penalty = 0,
    keep = 1,
    rise = 0,
    fall = 0,
    ceiling = Number.POSITIVE_INFINITY,
  }: CongestionCosts): void {
    this.kernel.updateCosts(
      kernelCost(caution),
      kernelCost(slope),
      Math.round(kernelCost(penalty)),
      keep,
      kernelCost(rise),
      kernelCost(fall),
      kernelCost(ceiling),
    );
  }

  /** Runs a pass over the nets on all threads. "Relieve" finds its nets by the last `survey`. */
  async run(pass: PassName, options: PassOptions = {}): Promise<void> {
    const { margin = 0, stagger = 0, sparesCritical = false, leastVias = 0, rounds = 1, shouldCancel } = options;
    const { kernel } = this;
    const nets = netCount(this.problem);
    kernel.setRerouteRules(margin, stagger, sparesCritical, leastVias);
    for (let round = 0; round < rounds; round++) {
      kernel.startPass(
        kernel.Pass[pass],
        Math.floor((nets * round) / rounds),
        Math.floor((nets * (round + 1)) / rounds),
      );
      await this.finishPass(shouldCancel);
    }
  }

  protected finishPass(shouldCancel?: () => boolean): Promise<void> {
    return this.pool.finishPass(() => {
      if (shouldCancel?.()) this.kernel.cancelPass();
    });
  }

  survey(): Score {
    const { kernel } = this;
    return { totalOverflow: kernel.survey(), maxOverflow: kernel.maxOverflow(), wirelength: kernel.totalLength() };
  }

  /** Cells that maze searches have expanded: a measure of effort that no machine or thread count changes. */
  get searchSteps(): number {
    return this.kernel.searchSteps();
  }

  /** A map for each plane of the grid in use. */
  congestion(): EdgeMap[] {
    const { width, height } = this.problem;
    return capacityMaps(this.stack, width, height).map((capacity, plane) => {
      const room = this.instance.spans.view(Int32Array, this.kernel.roomOnPlane(plane));
      const { layer, axis } = this.stack.planes[plane];
      return { layer, axis, capacity, demand: capacity.map((units, tile) => units - room[tile]) };
    });
  }

  saveRoutes(): void {
    this.kernel.saveRoutes();
  }

  restoreRoutes(): void {
    this.kernel.restoreRoutes();
  }

  /** The first pass of any job. Returns a length that no routing can beat. */
  async prepareNets(): Promise<number> {
    await this.run("Prepare");
    return this.kernel.lowerBound();
  }

  netBounds(): Int32Array {
    return this.instance.spans.download(Int32Array, this.kernel.netBounds());
  }

  /** The part of each net's bound that is wire. */
  wireBounds(): Int32Array {
    return this.instance.spans.download(Int32Array, this.kernel.wireBounds());
  }

  result(): { routes: Routes; vias: number } {
    const { exports: kernel, spans } = this.instance;
    const nets = netCount(this.problem);
    const firstSegment = spans.download(Int32Array, kernel.countSegments());
    const segments = new Uint16Array(SEGMENT_FIELDS * firstSegment[nets]);
    for (let first = 0; first < nets; first += NETS_PER_BATCH) {
      const batch = kernel.convertSegments(first, Math.min(first + NETS_PER_BATCH, nets));
      segments.set(spans.view(Uint16Array, batch), SEGMENT_FIELDS * firstSegment[first]);
    }
    return { routes: { firstSegment, segments }, vias: kernel.viaCount() };
  }
}
