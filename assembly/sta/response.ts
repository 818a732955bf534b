const MAX_STEPS = 30;
const TOLERANCE: f64 = 1e-4;
/** Past this many time constants, a transient is gone. */
const SETTLED: f64 = 20;

export function decay(time: f64, constant: f64): f64 {
  return time > SETTLED * constant ? 0 : Math.exp(-time / constant);
}

/** How a linear circuit with up to three poles follows a source that ramps from 0 to 1. */
@final
@unmanaged
export class Response {
  slow: f64 = 0;
  fast: f64 = 0;
  wire: f64 = 0;
  /** Each pole's share of a step. */
  slowShare: f64 = 1;
  fastShare: f64 = 0;
  wireShare: f64 = 0;
  /** At the time last given to `level`: the derivatives by that time and by the ramp's duration. */
  slope: f64 = 0;
  drift: f64 = 0;
  private step: f64 = 0;

  setCapacitor(constant: f64): void {
    this.slow = constant;
  }

  /** At the near end of a pi, driven through a resistance. */
  setPi(drive: f64, near: f64, resistance: f64, far: f64): void {
    const sum = drive * (near + far) + resistance * far;
    const product = drive * resistance * near * far;
    this.slow = (sum + Math.sqrt(sum * sum - 4 * product)) / 2;
    this.fast = product / this.slow;
    this.slowShare = (this.slow - resistance * far) / (this.slow - this.fast);
    this.fastShare = 1 - this.slowShare;
    this.wire = 0;
    this.wireShare = 0;
  }

  /** Moves on from the pi's near end to a load, through one more pole. */
  addWire(elmore: f64): void {
    const isDouble = min(abs(elmore - this.slow), abs(elmore - this.fast)) < TOLERANCE * elmore;
    this.wire = isDouble ? elmore * (1 + 3 * TOLERANCE) : elmore;
    this.slowShare *= this.slow / (this.slow - this.wire);
    this.fastShare *= this.fast / (this.fast - this.wire);
    this.wireShare = 1 - this.slowShare - this.fastShare;
  }

  level(time: f64, duration: f64): f64 {
    let area = this.underEndlessRamp(time);
    const rising = this.step;
    this.step = 0;
    if (time > duration) area -= this.underEndlessRamp(time - duration);
    const level = area / duration;
    this.slope = (rising - this.step) / duration;
    this.drift = (this.step - level) / duration;
    return level;
  }

  /** When the output reaches a level, by Newton's method inside a bracket. */
  crossing(level: f64, duration: f64, guess: f64): f64 {
    let low: f64 = 0;
    let high = duration + SETTLED * (this.slow + this.wire);
    let time = guess;
    for (let i = 0; i < MAX_STEPS; i++) {
      const excess = this.level(time, duration) - level;
      const next = time - excess / this.slope;
      if (abs(excess) < 10 * TOLERANCE) return next;
      if (excess > 0) high = time;
      else low = time;
      time = next > low && next < high ? next : (low + high) / 2;
    }
    return time;
  }

  /** The charge taken by some time from a ramp of slope 1, times the drive resistance. */
  charge(time: f64): f64 {
    return this.slowShare * chargeOf(this.slow, time) + this.fastShare * chargeOf(this.fast, time);
  }

  /** Also leaves the response to a step, which is its derivative, in `step`. */
  @inline
  private underEndlessRamp(time: f64): f64 {
    const slow = this.slowShare * (1 - decay(time, this.slow));
    const fast = this.fastShare * (1 - decay(time, this.fast));
    const wire = this.wireShare * (1 - decay(time, this.wire));
    this.step = slow + fast + wire;
    return time - this.slow * slow - this.fast * fast - this.wire * wire;
  }
}

function chargeOf(constant: f64, time: f64): f64 {
  return constant * (time - constant * (1 - decay(time, constant)));
}

/** The time constant of the capacitor that takes this `charge` by some time. */
export function constantWithCharge(charge: f64, time: f64, guess: f64): f64 {
  let constant = guess;
  for (let i = 0; i < MAX_STEPS; i++) {
    const left = decay(time, constant);
    const slope = time * (1 + left) - 2 * constant * (1 - left);
    const change = (charge - constant * (time - constant * (1 - left))) / slope;
    constant = max(constant + change, constant / 4);
    if (!(abs(change) > 10 * TOLERANCE * constant)) break;
  }
  return constant;
}
