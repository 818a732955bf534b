// The published routers' costs of an edge, in tiles of wire beyond its length. Demand and capacity are in tracks, and
// demand includes the wire in question. An edge's history is the number of passes that ended with it overflowing.
import { Span } from "../../core/span";

/** See `CostLaw` in src/route/global/published/recipe.ts. */
export enum LawKind {
  Negotiated,
  Logistic,
  Power,
}

// NTHU-Route 2.0's slides give no constants. These make the base cost fade between passes 10 and 40.
const FADE_HEIGHT: f32 = 5;
const FADE_RATE: f32 = 0.1;
const LEAST_BASE: f32 = 0.01;
const NEAREST_HORIZON: f32 = 1.25;
const HORIZON_RANGE: f32 = 3;
/** Keeps the congestion of a closed edge finite. */
const LEAST_CAPACITY: f32 = 0.1;

@final
@unmanaged
export class Law {
  kind: LawKind = LawKind.Negotiated;
  history: f32 = 0;
  penalty: f32 = 0;
  height: f32 = 0;
  steepness: f32 = 0;
  shrink: f32 = 0;
  private base: f32 = 1;
  /** The history at which the power law holds an edge certain to overflow. */
  private horizon: f32 = Infinity;
  /** For each cell, the demand expected of nets that are not routed yet. */
  readonly forecasts: Span<f32>;

  /** `capacities` has a number for each cell. */
  constructor(readonly capacities: Span<f32>) {
    this.forecasts = Span.of<f32>(capacities.length);
  }

  /** The adaptive power law counts length for less as passes go by, and history for more. Pass 0 turns that off. */
  adaptTo(pass: i32): void {
    this.base = pass === 0 ? 1 : max(LEAST_BASE, 1 - Mathf.exp(-FADE_HEIGHT * Mathf.exp(-FADE_RATE * f32(pass))));
    this.horizon = pass === 0 ? Infinity : f32(pass) * (NEAREST_HORIZON + HORIZON_RANGE * this.base);
  }

  surcharge(cell: i32, freeTracks: f32, history: f32): f32 {
    const excess: f32 = 1 + this.forecasts[cell] - freeTracks;
    const weight: f32 = 1 + this.history * history;
    if (this.kind === LawKind.Negotiated) return weight * (1 + this.penalty * max<f32>(0, excess)) - 1;
    if (this.kind === LawKind.Logistic) return weight * this.logistic(excess + this.shrink * history);
    const capacity = max(this.capacities[cell], LEAST_CAPACITY);
    const amplified: f32 = (1 + excess / capacity) / max<f32>(1 - history / this.horizon, LEAST_BASE);
    const squared = amplified * amplified;
    // Wire always costs a tile in the searches, so where the paper lowers the base, this raises the rest.
    return (weight * squared * squared * amplified) / this.base;
  }

  /** Half way up between the last wire that fits and the first that does not. */
  private logistic(excess: f32): f32 {
    return this.height / (1 + Mathf.exp(this.steepness * (0.5 - excess))) + this.penalty * max<f32>(0, excess);
  }
}
