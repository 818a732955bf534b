import { instantiate } from "../../../wasm/power.js";
import type { PowerMap } from "../../model/power-map.js";
import { netCount, type RoutingProblem } from "../../model/problem.js";
import type { EdgeMap } from "../../model/results.js";
import type { Routes } from "../../model/routes.js";
import { createMemory, Spans } from "../../runtime/kernel.js";
import { Team } from "../../runtime/team.js";
import type { PassName, PassOptions, Score, Tariff } from "../engine.js";
import { kernelCost } from "../kernel.js";
import { capacityMaps, fullStack, type Stack } from "../planes.js";
import { compilePowerModule } from "../power-module.js";
import { contestRefinements } from "../refinements.js";
import type { PassEngine } from "../router.js";
import { domainTables } from "./tables.js";

type Kernel = Awaited<ReturnType<typeof instantiate>>;

/** The counterpart of `Engine` for assembly/power. No pass leaves a net further from the power plan than it was. */
export class PowerEngine implements PassEngine {
  /** Of the grid in use. */
  private stack: Stack;

  private constructor(
    private readonly problem: RoutingProblem,
    readonly fullStack: Stack,
    private readonly kernel: Kernel,
    private readonly spans: Spans,
    readonly team: Team,
  ) {
    this.stack = fullStack;
  }

  /** `isPublished` picks the paper's spanning trees and its look-ahead search. */
  static async load(problem: RoutingProblem, map: PowerMap, seed: number, isPublished: boolean): Promise<PowerEngine> {
    const module = await compilePowerModule();
    const memory = createMemory();
    const kernel = await instantiate(module, { env: { memory } });
    const spans = new Spans(kernel, memory);
    const refinements = contestRefinements(problem);
    const stack = fullStack(problem, refinements);
    const none = spans.upload(new Float64Array());
    const routing = kernel.createJob(
      problem.width,
      problem.height,
      spans.upload(problem.nets.firstPin),
      spans.upload(problem.nets.pins),
      spans.upload(refinements.rules),
      kernel.createTiming(none, none, none),
      ...uploadStack(spans, stack),
      seed,
    );
    const { higher, unpowered, drivingLengths } = domainTables(map);
    const domains = kernel.createDomains(
      spans.upload(map.domainAt),
      spans.upload(map.forbiddenAt),
      map.plan.forbidden?.length ?? 0,
      spans.upload(higher),
      spans.upload(unpowered),
      spans.upload(drivingLengths),
      Math.round(kernelCost(map.shifterCost)),
    );
    const job = kernel.createPowerJob(routing, domains, isPublished);
    return new PowerEngine(problem, stack, kernel, spans, new Team(kernel, { module, memory, job }));
  }

  /** The first pass. Returns a length that no routing can beat. */
  async prepareNets(): Promise<number> {
    await this.run("Prepare");
    return this.spans.download(Int32Array, this.kernel.netBounds()).reduce((sum, bound) => sum + bound, 0);
  }

  /** Moves on to an empty grid. The first must have two planes; "AssignLayers" lifts its routes onto the second. */
  useGrid(stack: Stack): void {
    const { kernel, spans } = this;
    this.stack = stack;
    kernel.useGrid(...uploadStack(spans, stack), spans.upload(stack.adjustments), spans.upload(stack.obstructions));
  }

  orderByWirePerPin(): void {
    this.kernel.orderByWirePerPin();
  }

  reprice({ caution = 0, slope = 0, penalty = 0, keep = 1, rise = 0, fall = 0, ceiling = Infinity }: Tariff): void {
    const tolls = [kernelCost(caution), kernelCost(slope), Math.round(kernelCost(penalty))] as const;
    this.kernel.reprice(...tolls, keep, kernelCost(rise), kernelCost(fall), kernelCost(ceiling));
  }

  async run(pass: PassName, { margin = 0, stagger = 0, rounds = 1, shouldCancel }: PassOptions = {}): Promise<void> {
    const { kernel } = this;
    const netsBefore = (round: number): number => Math.floor((netCount(this.problem) * round) / rounds);
    kernel.setRerouteRules(margin, stagger, false);
    for (let round = 0; round < rounds; round++) {
      kernel.startPass(kernel.Pass[pass], netsBefore(round), netsBefore(round + 1));
      await this.finishPass(shouldCancel);
    }
  }

  /** Whether any net breaks a rule that a search may yet mend. */
  get mayLegalise(): boolean {
    return this.kernel.mayLegalise();
  }

  /** Reroutes the branches that break a rule. */
  legalise(margin: number, shouldCancel: () => boolean): Promise<void> {
    this.kernel.setRerouteRules(margin, 0, false);
    this.kernel.startLegalising();
    return this.finishPass(shouldCancel);
  }

  survey(): Score {
    const { kernel } = this;
    return { totalOverflow: kernel.survey(), maxOverflow: kernel.maxOverflow(), wirelength: kernel.totalLength() };
  }

  get searchSteps(): number {
    return this.kernel.searchSteps();
  }

  congestion(): EdgeMap[] {
    return capacityMaps(this.stack, this.problem.width, this.problem.height).map((capacity, plane) => {
      const { layer, axis } = this.stack.planes[plane];
      const rooms = this.spans.download(Int32Array, this.kernel.roomOnPlane(plane));
      return { layer, axis, capacity, demand: rooms.map((room, tile) => capacity[tile] - room) };
    });
  }

  saveRoutes(): void {
    this.kernel.saveRoutes();
  }

  restoreRoutes(): void {
    this.kernel.restoreRoutes();
  }

  routes(): Routes {
    const { kernel, spans } = this;
    kernel.makeSegments();
    return {
      firstSegment: spans.download(Int32Array, kernel.firstSegmentSpan()),
      segments: spans.download(Uint16Array, kernel.segmentSpan()),
    };
  }

  private finishPass(shouldCancel?: () => boolean): Promise<void> {
    return this.team.finishPass(() => {
      if (shouldCancel?.()) this.kernel.cancelPass();
    });
  }
}

/** The arguments of `stackOf` in assembly/route/stack.ts. */
function uploadStack(spans: Spans, { planes, viaCost, pinPlanes }: Stack): [planes: number, pinPlanes: number] {
  const fields = planes.flatMap(({ layer, axis, capacity, demands }) => [layer, axis, capacity, ...demands]);
  const packed = Int32Array.from([planes[0].demands.length, kernelCost(viaCost)].concat(fields));
  return [spans.upload(packed), spans.upload(pinPlanes)];
}
