import { SharedValue } from "../core/shared-value";
import { Span } from "../core/span";
import { Net } from "./net";
import { Settings } from "./settings";

/** The nets that all threads share, as src/tree/engine.ts packs them, and where their records are. */
@final
@unmanaged
export class Job {
  readonly recordAddresses: Span<usize>;
  readonly recordLengths: Span<i32>;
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
    this.recordAddresses = Span.of<usize>(firstPin.length - 1);
    this.recordLengths = Span.of<i32>(firstPin.length - 1);
  }

  @inline
  get count(): i32 {
    return this.recordLengths.length;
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

  /** Where each net's record starts among all of them. */
  recordStarts(): Span<i32> {
    const starts = Span.of<i32>(this.count + 1);
    for (let net = 0; net < this.count; net++) starts[net + 1] = starts[net] + this.recordLengths[net];
    return starts;
  }

  gatherRecords(starts: Span<i32>): Span<f64> {
    const values = Span.of<f64>(starts[this.count]);
    for (let net = 0; net < this.count; net++) {
      memory.copy(
        values.addressOf(starts[net]),
        this.recordAddresses[net],
        usize(this.recordLengths[net]) * sizeof<f64>(),
      );
    }
    return values;
  }
}
