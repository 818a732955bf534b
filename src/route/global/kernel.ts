import { instantiate } from "../../../wasm/route-global.js";
import { compileOnce, createMemory, Spans } from "../../runtime/kernel.js";
import type { Stack } from "./planes.js";
import type { KernelTiming } from "./refinements.js";

export type Kernel = Awaited<ReturnType<typeof instantiate>>;

/** What every module that is built on the router's grid exports. */
export type GridKernel = Pick<
  Kernel,
  | "Pass"
  | "allocateSpan"
  | "createTiming"
  | "createJob"
  | "join"
  | "signalAddress"
  | "work"
  | "useGrid"
  | "updateCosts"
  | "setRerouteRules"
  | "startPass"
  | "cancelPass"
  | "isPassDone"
  | "orderByWirePerPin"
  | "survey"
  | "maxOverflow"
  | "totalLength"
  | "searchSteps"
  | "roomOnPlane"
  | "saveRoutes"
  | "restoreRoutes"
  | "lowerBound"
  | "netBounds"
  | "wireBounds"
  | "countSegments"
  | "convertSegments"
  | "viaCount"
>;

/** Mirrors assembly/route/global/stack.ts. */
const WIRE_COST = 32;

/** From tiles of wire to the kernels' units. */
export function kernelCost(tiles: number): number {
  return tiles * WIRE_COST;
}

/** The routing kernels on a memory of their own. */
export class RouteKernel<K extends GridKernel = Kernel> {
  readonly spans: Spans;

  private constructor(
    readonly module: WebAssembly.Module,
    readonly memory: WebAssembly.Memory,
    readonly exports: K,
  ) {
    this.spans = new Spans(exports, memory);
  }

  static load(): Promise<RouteKernel> {
    return RouteKernel.from(compileOnce(new URL("../../../wasm/route-global.wasm", import.meta.url)), instantiate);
  }

  static async from<K extends GridKernel>(
    compiled: Promise<WebAssembly.Module>,
    bind: (module: WebAssembly.Module, imports: { env: unknown }) => Promise<K>,
  ): Promise<RouteKernel<K>> {
    const module = await compiled;
    const memory = createMemory();
    return new RouteKernel(module, memory, await bind(module, { env: { memory } }));
  }

  /** The arguments of `stackOf` in assembly/route/global/stack.ts. */
  uploadStack({ planes, viaCost, pinPlanes }: Stack): [planes: number, pinPlanes: number] {
    const fields = planes.flatMap(({ layer, axis, capacity, demands }) => [layer, axis, capacity, ...demands]);
    const packed = Int32Array.from([planes[0].demands.length, kernelCost(viaCost)].concat(fields));
    return [this.spans.upload(packed), this.spans.upload(pinPlanes)];
  }

  uploadTiming(timing?: KernelTiming): number {
    const wires = timing ? [timing.typical, ...timing.layers] : [];
    const fields = wires.flatMap((wire) => [wire.resistance, wire.capacitance, wire.viaResistance]);
    return this.exports.createTiming(
      this.spans.upload(Float64Array.from(fields)),
      this.spans.upload(timing?.driverResistances ?? new Float64Array()),
      this.spans.upload(timing?.pins ?? new Float64Array()),
    );
  }
}
