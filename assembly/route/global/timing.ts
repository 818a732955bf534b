import { Span } from "../../core/span";

// See `uploadTiming` in src/route/global/kernel.ts.
const LAYER_FIELDS = 3;
const PIN_FIELDS = 2;

/** What timing asks of the router. Wire is measured in tiles. All is empty when timing plays no part. */
@final
@unmanaged
export class Timing {
  constructor(
    /** The typical wire, by which trees are shaped before they have layers; then each layer. */
    private readonly layers: Span<f64>,
    /** For each net; zero unless it is critical. */
    readonly driverResistances: Span<f64>,
    private readonly pins: Span<f64>,
  ) {}

  @inline
  get isSet(): bool {
    return this.layers.length > 0;
  }

  @inline
  get typicalResistance(): f64 {
    return this.layers[0];
  }

  @inline
  get typicalCapacitance(): f64 {
    return this.layers[1];
  }

  @inline
  resistanceOf(layer: i32): f64 {
    return this.layers[LAYER_FIELDS * (layer + 1)];
  }

  @inline
  capacitanceOf(layer: i32): f64 {
    return this.layers[LAYER_FIELDS * (layer + 1) + 1];
  }

  @inline
  resistanceOfViaBelow(layer: i32): f64 {
    return this.layers[LAYER_FIELDS * (layer + 1) + 2];
  }

  /** How many tiles of wire a unit of delay to the pin is worth. */
  @inline
  weightOf(pin: i32): f64 {
    return this.pins[PIN_FIELDS * pin];
  }

  @inline
  loadOf(pin: i32): f64 {
    return this.pins[PIN_FIELDS * pin + 1];
  }

  setPin(pin: i32, weight: f64, load: f64): void {
    this.pins[PIN_FIELDS * pin] = weight;
    this.pins[PIN_FIELDS * pin + 1] = load;
  }
}
