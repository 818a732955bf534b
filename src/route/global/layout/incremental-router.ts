import { kernelCost, RouteKernel } from "../kernel.js";
import { fullStack, planarStack, type Stack } from "../planes.js";
import { LIMITS } from "../problem.js";
import { FORBIDDEN, NEARBY, WIDEST_MARGIN } from "../stages.js";
import type { Chip } from "./chip.js";
import type { RoutedNet } from "./job.js";
import type { KernelNet, NetCriticality, NetWeights } from "./net-weights.js";
import { type NetPlan, VIA_COST } from "./plan.js";
import { outlineProblem } from "./problem.js";
import type { Usage } from "./usage.js";

/** In tiles: a small charge for an edge's last tracks, which later changes may need more. */
const CAUTION = 0.15;
const SLOPE = 0.06;

/** Routes single nets through the room that others have left. See assembly/route/global/incremental-router.ts. */
export class IncrementalRouter {
  private constructor(
    private readonly instance: RouteKernel,
    private readonly chip: Chip,
    private readonly usage: Usage,
    private readonly netWeights?: NetWeights,
  ) {}

  /** From now on, it follows every change to `usage`. */
  static async load(chip: Chip, usage: Usage, netWeights?: NetWeights): Promise<IncrementalRouter> {
    const instance = await RouteKernel.load();
    const kernel = instance.exports;
    const problem = outlineProblem(chip, []);
    const { width, height } = problem;
    const { demands } = chip.resources;
    const full = fullStack(problem, { demands, viaCost: VIA_COST, obstructions: new Uint8Array() });
    const gridOf = (stack: Stack): number => kernel.createGrid(width, height, ...instance.uploadStack(stack));
    const timing = netWeights && {
      ...netWeights.wires,
      driverResistances: new Float64Array(1),
      pins: new Float64Array(2 * LIMITS.pinsPerNet),
    };
    kernel.createIncrementalRouter(
      gridOf(planarStack(full, width, height)),
      gridOf(full),
      LIMITS.pinsPerNet,
      instance.uploadTiming(timing),
    );
    kernel.setIncrementalCosts(kernelCost(CAUTION), kernelCost(SLOPE), kernelCost(FORBIDDEN));
    const router = new IncrementalRouter(instance, chip, usage, netWeights);
    usage.onChange = (layer, tile) => router.follow(layer, tile);
    for (const layer of chip.layers.keys())
      for (let tile = 0; tile < chip.gcells.count; tile++) router.follow(layer, tile);
    return router;
  }

  /** The caller charges the route to the usage. */
  route(plan: NetPlan, criticality?: NetCriticality): RoutedNet {
    const { exports: kernel, spans } = this.instance;
    const { pins, driverResistance }: KernelNet = this.netWeights?.kernelNet(plan, criticality) ?? {
      pins: plan.pins,
      driverResistance: 0,
    };
    kernel.startNet(plan.rule, pins.length, driverResistance);
    for (const [pin, { x, y, level, weight = 0, load = 0 }] of pins.entries()) {
      kernel.setPin(pin, x, y, level - this.chip.resources.lowest, weight, load);
    }
    const route = spans.download(Uint16Array, kernel.routeNetIncrementally(NEARBY, WIDEST_MARGIN));
    return { plan, route, wireBound: kernel.incrementalWireBound() };
  }

  private follow(layer: number, tile: number): void {
    const { gcells, layers } = this.chip;
    const { capacity, demand } = this.usage.maps[layer];
    const room = capacity[tile] - demand[tile];
    this.instance.exports.setEdge(
      gcells.columnOf(tile),
      gcells.rowOf(tile),
      layer,
      room,
      layers[layer].obstructionAt(tile),
    );
  }
}
