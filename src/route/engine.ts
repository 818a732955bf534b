import { netCount, type RoutingProblem } from "../model/problem.js";
import type { EdgeMap } from "../model/results.js";
import type { Routes } from "../model/routes.js";
import { Team } from "../runtime/team.js";
import { type Kernel, kernelCost, RouteKernel } from "./kernel.js";
import { capacityMaps, fullStack, type Stack } from "./planes.js";
import { contestRefinements } from "./refinements.js";

/** See `Pass` in assembly/route/job.ts. */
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

/** What edges cost beyond their length, in tiles of wire. See `Grid` in assembly/route/grid.ts. */
export interface Tariff {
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

/** One problem in the routing kernels' memory, with the threads that work on it. */
export class Engine {
  private readonly kernel: Kernel;
  /** Of the grid in use. */
  private stack: Stack;

  private constructor(
    private readonly problem: RoutingProblem,
    readonly fullStack: Stack,
    readonly seed: number,
    readonly instance: RouteKernel,
    readonly team: Team,
  ) {
    this.kernel = instance.exports;
    this.stack = fullStack;
  }

  static async load(problem: RoutingProblem, seed = 1, refinements = contestRefinements(problem)): Promise<Engine> {
    const instance = await RouteKernel.load();
    const { exports: kernel, spans, module, memory } = instance;
    const { width, height, nets } = problem;
    const stack = fullStack(problem, refinements);
    const job = kernel.createJob(
      width,
      height,
      spans.upload(nets.firstPin),
      spans.upload(nets.pins),
      spans.upload(refinements.rules),
      instance.uploadTiming(refinements.timing),
      ...instance.uploadStack(stack),
      seed,
    );
    return new Engine(problem, stack, seed, instance, new Team(kernel, { module, memory, job }));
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

  /** Sets the tariff, and moves each edge's price one step. */
  reprice({
    caution = 0,
    slope = 0,
    penalty = 0,
    keep = 1,
    rise = 0,
    fall = 0,
    ceiling = Number.POSITIVE_INFINITY,
  }: Tariff): void {
    this.kernel.reprice(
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
    kernel.setRerouteRules(margin, stagger, sparesCritical);
    kernel.setLeastVias(leastVias);
    for (let round = 0; round < rounds; round++) {
      kernel.startPass(
        kernel.Pass[pass],
        Math.floor((nets * round) / rounds),
        Math.floor((nets * (round + 1)) / rounds),
      );
      await this.team.finishPass(() => {
        if (shouldCancel?.()) kernel.cancelPass();
      });
    }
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
      const room = this.instance.spans.download(Int32Array, this.kernel.roomOnPlane(plane));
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

  /** The first pass of any job. Returns, for each net, a length that no route of it can beat. */
  async prepareNets(): Promise<Int32Array> {
    await this.run("Prepare");
    return this.instance.spans.download(Int32Array, this.kernel.netBounds());
  }

  /** The part of each net's bound that is wire. */
  wireBounds(): Int32Array {
    return this.instance.spans.download(Int32Array, this.kernel.wireBounds());
  }

  result(): { routes: Routes; vias: number } {
    const { exports: kernel, spans } = this.instance;
    kernel.makeSegments();
    const firstSegment = spans.download(Int32Array, kernel.firstSegmentSpan());
    return {
      routes: { firstSegment, segments: spans.download(Uint16Array, kernel.segmentSpan()) },
      vias: kernel.viaCount(),
    };
  }
}
