// Dartu, Menezes and Pileggi, "Performance Computation for Precharacterized CMOS Gates with RC Loads".
// A gate is a ramp behind a resistance. The ramp is fitted so that, into a capacitor, it gives the library's delay and
// slew; the effective capacitance is the one that takes as much charge as the real load does.
import { newtonOvershoots } from "./overshoot";
import { PiLoad } from "./pi-load";
import { constantWithCharge, decay } from "./response";
import { Table } from "./table";

const MAX_ROUNDS = 20;
const TOLERANCE: f64 = 2e-3;
/** A wire with less than this share of the gate's resistance shields nothing. */
const NEGLIGIBLE: f64 = 1e-3;
/** The gate's resistance is the slope of its delay between these shares of the load, where the effective one tends to be. */
const PROBE_LOW: f64 = 0.75;
const PROBE_HIGH: f64 = 0.825;
/** A load counts as heavily shielded once its driver sees less than this share of it. */
const SHIELDED: f64 = 0.85;

@final
@unmanaged
export class Driver extends PiLoad {
  /** Of the last `delay` or `wireDelay`. */
  slew: f64 = 0;
  /** The source that the last `delay` fitted: its resistance, or 0 if it fitted none, and its ramp. */
  drive: f64 = 0;
  duration: f64 = 0;

  /** When the ramp's response reaches the lower threshold. */
  private lowerTime: f64 = 0;

  delay(delays: Table, slews: Table, inputSlew: f64): f64 {
    const total = this.near + this.far;
    this.drive = 0;
    const lumpedDelay = delays.at(inputSlew, total);
    this.slew = slews.at(inputSlew, total);
    if (this.resistance === 0 || this.far <= NEGLIGIBLE * this.near) return lumpedDelay;
    const rise = delays.at(inputSlew, PROBE_HIGH * total) - delays.at(inputSlew, PROBE_LOW * total);
    const drive = abs(rise) / ((PROBE_HIGH - PROBE_LOW) * total);
    if (drive === 0 || this.resistance < NEGLIGIBLE * drive) return lumpedDelay;

    this.intoPi.setPi(drive, this.near, this.resistance, this.far);
    this.lowerTime = 0;
    let effective = total;
    let swingTime: f64 = 0;
    for (let round = 0; round < MAX_ROUNDS; round++) {
      swingTime = (slews.at(inputSlew, effective) * this.slewDerate) / (this.upper - this.lower);
      if (!this.fitRamp(drive * effective, swingTime)) return lumpedDelay;
      const window = this.windowOf(swingTime, this.duration);
      const before = effective;
      effective = min(constantWithCharge(this.intoPi.charge(window), window, drive * effective) / drive, total);
      if (abs(effective - before) < TOLERANCE * total) break;
    }
    if (!(effective > 0)) return lumpedDelay;
    if (effective < SHIELDED * total && newtonOvershoots(this, drive, delays, slews, inputSlew)) return lumpedDelay;
    const lowerTime = this.intoPi.crossing(this.lower, this.duration, this.lowerTime);
    const upperTime = this.intoPi.crossing(
      this.upper,
      this.duration,
      lowerTime + swingTime * (this.upper - this.lower),
    );
    this.slew = (upperTime - lowerTime) / this.slewDerate;
    this.drive = drive;
    return delays.at(inputSlew, effective);
  }

  /** From the driver's middle crossing to a load's, for a source that `delay` has fitted. */
  wireDelay(drive: f64, duration: f64, elmore: f64): f64 {
    const response = this.intoPi;
    response.setPi(drive, this.near, this.resistance, this.far);
    const atDriver = response.crossing(this.middle, duration, this.middle * duration + response.slow / 2);
    response.addWire(elmore);
    const atLoad = response.crossing(this.middle, duration, atDriver + elmore);
    const lowerTime = response.crossing(this.lower, duration, atLoad / 2);
    this.slew = (response.crossing(this.upper, duration, 2 * atLoad - lowerTime) - lowerTime) / this.slewDerate;
    return atLoad - atDriver;
  }

  /**
   * Finds the ramp whose response takes as long from the lower threshold to the middle as the library says.
   * The time of the lower crossing fixes the ramp, which leaves Newton's method one unknown, inside a bracket.
   */
  private fitRamp(constant: f64, swingTime: f64): bool {
    const response = this.intoCapacitor;
    const gap = swingTime * (this.middle - this.lower);
    const isStepFastEnough = decay(gap, constant) * (1 - this.lower) < 1 - this.middle;
    if (!isStepFastEnough || this.lower === 0) return false;
    response.setCapacitor(constant);
    let low: f64 = 0;
    let high = this.lower * swingTime + constant;
    let time = this.lowerTime;
    if (time === 0) time = this.lower * swingTime + constant * (0.8 - (0.45 * constant) / gap);
    for (let i = 0; i < MAX_ROUNDS; i++) {
      if (!(time > low && time < high)) time = (low + high) / 2;
      const risen = 1 - decay(time, constant);
      this.lowerTime = time;
      this.duration = (time - constant * risen) / this.lower;
      if (this.duration < time) {
        low = time;
        continue;
      }
      const excess = response.level(time + gap, this.duration) - this.middle;
      if (abs(excess) < TOLERANCE / 4) break;
      if (excess > 0) low = time;
      else high = time;
      time -= excess / (response.slope + (response.drift * risen) / this.lower);
    }
    return true;
  }
}
