import { Span } from "../core/span";

export enum Method {
  Default,
  Spanning,
  Overlap,
  OneSteiner,
  Sequential,
  Exact,
  Cdc,
  DelayReroute,
  Mopso,
  SfbAco,
  Aco,
  AcoAbandon,
}

export enum Effort {
  Fast,
  Default,
  Best,
}

/** Why a net has no tree. */
export enum Fault {
  None,
  PinInObstacle,
  PinWalledOff,
  GraphTooLarge,
}

/** The options of a job. Resistance times capacitance is a delay, in the unit of the limits. */
@final
@unmanaged
export class Settings {
  readonly method: Method;
  readonly effort: Effort;
  readonly seed: u32;
  readonly isOctilinear: bool;
  /** Whether to measure each tree's radius, stretch, bends and delays. */
  readonly wantsDetails: bool;
  readonly maxStretch: f64;
  /** For delay-reroute: sinks slower than this share of the worst are rerouted. */
  readonly delayRatio: f64;
  readonly wireResistance: f64;
  readonly wireCapacitance: f64;

  /** See `packSettings` in src/steiner/engine.ts. */
  constructor(values: Span<f64>) {
    this.method = i32(values[0]);
    this.effort = i32(values[1]);
    this.seed = u32(values[2]);
    this.isOctilinear = values[3] !== 0;
    this.wantsDetails = values[4] !== 0;
    this.maxStretch = values[5];
    this.delayRatio = values[6];
    this.wireResistance = values[7];
    this.wireCapacitance = values[8];
  }

  byEffort(fast: i32, usual: i32, best: i32): i32 {
    return this.effort === Effort.Fast ? fast : this.effort === Effort.Default ? usual : best;
  }
}
