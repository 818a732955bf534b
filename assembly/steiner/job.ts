import { SharedValue } from "../core/shared-value";
import { Span } from "../core/span";
import { Net } from "./net";
import { Settings } from "./settings";

/** The nets that all threads share, as src/steiner/engine.ts packs them, and where their records are. */
@final
@unmanaged
export class Job {
  /** Where each net's record starts, counted in numbers from the start of the memory. */
  readonly recordStarts: Span<i32>;
  readonly claimed: SharedValue<i32> = SharedValue.create<i32>();
  readonly finished: SharedValue<i32> = SharedValue.create<i32>();
  /** Changes when the last net is finished. */
  readonly signal: SharedValue<i32> = SharedValue.create<i32>();

  /** The last three are empty unless the settings want details. */
  constructor(
    readonly settings: Settings,
    private readonly firstPin: Span<i32>,
    private readonly pins: Span<f64>,
    private readonly firstObstacle: Span<i32>,
    private readonly firstCorner: Span<i32>,
    private readonly corners: Span<f64>,
    private readonly loads: Span<f64>,
    private readonly delayLimits: Span<f64>,
    private readonly driverResistances: Span<f64>,
  ) {
    this.recordStarts = Span.of<i32>(firstPin.length - 1);
  }

  @inline
  get count(): i32 {
    return this.recordStarts.length;
  }

  load(index: i32, net: Net): void {
    net.pins.clear();
    net.pins.isOctilinear = this.settings.isOctilinear;
    net.loads.clear();
    net.delayLimits.clear();
    for (let pin = this.firstPin[index]; pin < this.firstPin[index + 1]; pin++) {
      net.pins.addTerminal(this.pins[2 * pin], this.pins[2 * pin + 1]);
      if (!this.settings.wantsDetails) continue;
      net.loads.push(this.loads[pin]);
      net.delayLimits.push(this.delayLimits[pin]);
      net.driverResistance = this.driverResistances[index];
    }
    net.obstacles.count = 0;
    for (let obstacle = this.firstObstacle[index]; obstacle < this.firstObstacle[index + 1]; obstacle++) {
      net.obstacles.add(this.corners, this.firstCorner[obstacle], this.firstCorner[obstacle + 1]);
    }
    net.measure();
  }
}
