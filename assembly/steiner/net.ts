import { List } from "../core/list";
import { greater, lesser, RELATIVE_TOLERANCE } from "./geometry";
import { Obstacles } from "./obstacles";
import { Topology } from "./topology";

/** The net that a thread is working on. Pin 0 is the source. */
@final
@unmanaged
export class Net {
  /** The pins as terminals, with no edges. */
  readonly pins: Topology = new Topology();
  readonly obstacles: Obstacles = new Obstacles();
  // For each pin, its capacitance and the latest that a signal may reach it.
  readonly loads: List<f64> = new List<f64>();
  readonly delayLimits: List<f64> = new List<f64>();
  driverResistance: f64 = 0;
  // The box around the pins and the obstacles.
  left: f64 = 0;
  bottom: f64 = 0;
  right: f64 = 0;
  top: f64 = 0;
  tolerance: f64 = 0;

  @inline
  get size(): i32 {
    return this.pins.terminals;
  }

  get extent(): f64 {
    return greater(this.right - this.left, this.top - this.bottom);
  }

  get hasDelayLimits(): bool {
    for (let pin = 1; pin < this.delayLimits.length; pin++) {
      if (this.delayLimits[pin] < Infinity) return true;
    }
    return false;
  }

  /** Call once the pins and obstacles are in. */
  measure(): void {
    this.left = this.bottom = Infinity;
    this.right = this.top = -Infinity;
    for (let pin = 0; pin < this.size; pin++) this.include(this.pins.x[pin], this.pins.y[pin]);
    for (let obstacle = 0; obstacle < this.obstacles.count; obstacle++) {
      const polygon = this.obstacles.polygons[obstacle];
      this.include(polygon.left, polygon.bottom);
      this.include(polygon.right, polygon.top);
    }
    this.tolerance = RELATIVE_TOLERANCE * greater(greater(-this.left, this.right), greater(-this.bottom, this.top));
    if (this.obstacles.count === 0) return;
    this.obstacles.tolerance = this.tolerance;
    this.obstacles.index(this.left, this.bottom, this.extent);
  }

  @inline
  private include(x: f64, y: f64): void {
    this.left = lesser(this.left, x);
    this.right = greater(this.right, x);
    this.bottom = lesser(this.bottom, y);
    this.top = greater(this.top, y);
  }
}
