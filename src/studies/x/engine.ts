import type { CongestionCosts, PassName, PassOptions, Score } from "../../route/global/engine.js";
import { netCount, type RoutingProblem } from "../../route/global/problem.js";
import type { EdgeMap } from "../../route/global/results.js";
import type { PassEngine } from "../../route/global/router.js";
import type { Routes } from "../../route/global/routes.js";
import { Spans } from "../../runtime/kernel.js";
import { WorkerPool } from "../../runtime/worker-pool.js";
import { project, type XStack } from "./capacity.js";
import { loadXKernel, type XKernel } from "./kernel.js";

/** See `Pass` in assembly/studies/x/job.ts. */
type XPassName = keyof XKernel["Pass"];

/** No net is critical here. */
interface XPassOptions extends PassOptions {
  /** The share of the overflowing nets that "Regrow" takes. */
  share?: number;
}

/** Mirrors assembly/studies/x/metric.ts. */
const WIRE_COST = 58;
/** A search step here takes about as long as this many of the rectilinear router's, in which limits are counted. */
const WORK_PER_STEP = 5;

/** One problem in the X kernels' memory, with the threads that work on it. */
export class XEngine implements PassEngine {
  /** Of the grid in use. */
  private stack: XStack;
  private edgeSpan: number | undefined;

  private constructor(
    private readonly problem: RoutingProblem,
    readonly fullStack: XStack,
    readonly kernel: XKernel,
    private readonly spans: Spans,
    readonly pool: WorkerPool,
  ) {
    this.stack = fullStack;
  }

  static async load(problem: RoutingProblem, stack: XStack, seed = 1): Promise<XEngine> {
    const { module, memory, kernel } = await loadXKernel();
    const spans = new Spans(kernel, memory);
    const { width, height, nets } = problem;
    const [firstPin, pins, rules] = [nets.firstPin, nets.pins, stack.rules].map((array) => spans.upload(array));
    const job = kernel.createJob(width, height, firstPin, pins, rules, seed);
    return new XEngine(problem, stack, kernel, spans, new WorkerPool(kernel, { module, memory, job }));
  }

  /** The first pass of any job. Returns a length that no routing can beat. */
  async prepareNets(): Promise<number> {
    await this.run("Prepare");
    return this.netBounds().reduce((sum, bound) => sum + bound, 0);
  }

  netBounds(): Float64Array {
    return this.spans.download(Float64Array, this.kernel.netBounds());
  }

  useFirstGrid(): void {
    this.useGrid(this.problem.layers.length > 1 ? project(this.fullStack) : this.fullStack);
  }

  /** Moves on to an empty grid. The first must have one layer; "AssignLayers" lifts its routes onto the second. */
  useGrid(stack: XStack): void {
    const { kernel, spans, problem } = this;
    const { lanes, sharedDecks, demands } = stack;
    this.stack = stack;
    kernel.useGrid(problem.width, problem.height, demands[0].length, spans.upload(Int32Array.from(demands.flat())));
    for (const { layer, axis, bounds } of lanes) kernel.openCourse(layer, axis, spans.upload(bounds));
    for (const [horizontal, vertical] of sharedDecks) kernel.shareTracks(horizontal.layer, vertical.layer);
  }

  updateCosts({
    caution = 0,
    slope = 0,
    penalty = 0,
    keep = 1,
    rise = 0,
    fall = 0,
    ceiling = Infinity,
  }: CongestionCosts): void {
    const cost = (tiles: number): number => tiles * WIRE_COST;
    this.kernel.updateCosts(
      cost(caution),
      cost(slope),
      Math.round(cost(penalty)),
      keep,
      cost(rise),
      cost(fall),
      cost(ceiling),
    );
  }

  async run(pass: PassName | XPassName, options: XPassOptions = {}): Promise<void> {
    const { margin = 0, stagger = 0, rounds = 1, share = 1, shouldCancel } = options;
    const { kernel } = this;
    const startOf = (round: number): number => Math.floor((netCount(this.problem) * round) / rounds);
    for (let round = 0; round < rounds; round++) {
      kernel.startPass(kernel.Pass[pass as XPassName], startOf(round), startOf(round + 1), margin, stagger, share);
      await this.pool.finishPass(() => shouldCancel?.() && kernel.cancelPass());
    }
  }

  survey(): Score {
    const { kernel } = this;
    return { totalOverflow: kernel.survey(), maxOverflow: kernel.maxOverflow(), wirelength: kernel.totalLength() };
  }

  get searchSteps(): number {
    return WORK_PER_STEP * this.kernel.searchSteps();
  }

  saveRoutes(): void {
    this.kernel.saveRoutes(this.kernel.Slot.Best);
  }

  restoreRoutes(): void {
    this.kernel.restoreRoutes(this.kernel.Slot.Best);
  }

  /** A map for each lane of the grid in use. */
  congestion(): EdgeMap[] {
    const { kernel, spans, problem } = this;
    this.edgeSpan ??= spans.upload(new Int32Array(problem.width * problem.height));
    const span = this.edgeSpan;
    return this.stack.lanes.map(({ layer, axis }) => {
      const [room, demand] = [true, false].map((wantsRoom) => {
        kernel.readEdges(layer, axis, wantsRoom, span);
        return spans.download(Int32Array, span);
      });
      return { layer, axis, capacity: room.map((units, tile) => units + demand[tile]), demand };
    });
  }

  /** Takes over routes that connect every net on the grid in use. */
  adopt({ firstSegment, segments }: Routes): void {
    this.kernel.adoptRoutes(this.spans.upload(firstSegment), this.spans.upload(segments));
  }

  result(): Routes {
    const { kernel, spans } = this;
    kernel.makeSegments();
    return {
      firstSegment: spans.download(Int32Array, kernel.firstSegmentSpan()),
      segments: spans.download(Uint16Array, kernel.segmentSpan()),
    };
  }
}
