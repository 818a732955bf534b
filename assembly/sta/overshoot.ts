// OpenSTA gives up on a heavily shielded driver, and times it by its whole load. Its results show that it does so where
// Newton's method, started from the whole load and left undamped, overshoots. So that a design which passes here passes
// there, this takes the first few such steps to see whether they do.
import { PiLoad } from "./pi-load";
import { Response } from "./response";
import { Table } from "./table";

const STEPS = 3;
const CONVERGED: f64 = 0.01;
const NUDGE: f64 = 1e-6;

export function newtonOvershoots(driver: PiLoad, drive: f64, delays: Table, slews: Table, inputSlew: f64): bool {
  const capacitor = driver.intoCapacitor;
  const total = driver.near + driver.far;
  const perSwing = driver.slewDerate / (driver.upper - driver.lower);
  let load = total;
  let duration = slews.at(inputSlew, total) * perSwing;
  let start = delays.at(inputSlew, total) + Math.log(1 - driver.middle) * drive * total - driver.middle * duration;
  for (let step = 0; step < STEPS; step++) {
    const swingTime = slews.at(inputSlew, load) * perSwing;
    const middleTime = delays.at(inputSlew, load) - start;
    const lowerTime = middleTime - swingTime * (driver.middle - driver.lower);
    if (lowerTime <= 0) return true;

    // The three equations, and their derivatives by the ramp's start, its duration and the load.
    capacitor.setCapacitor(drive * load * (1 + NUDGE));
    const nudgedMiddle = capacitor.level(middleTime, duration);
    const nudgedLower = capacitor.level(lowerTime, duration);
    const nudgedCharge = excessCurrent(driver.intoPi, capacitor, duration, duration);
    capacitor.setCapacitor(drive * load);
    const middle = capacitor.level(middleTime, duration);
    const middleSlope = capacitor.slope;
    const middleDrift = capacitor.drift;
    const lower = capacitor.level(lowerTime, duration);
    const charge = excessCurrent(driver.intoPi, capacitor, duration, duration);
    const longer = duration * (1 + NUDGE);
    const chargeByDuration = (excessCurrent(driver.intoPi, capacitor, longer, longer) - charge) / (NUDGE * duration);
    const chargeByLoad = (nudgedCharge - charge) / (NUDGE * load);
    const chargeError = excessCurrent(driver.intoPi, capacitor, driver.windowOf(swingTime, duration), duration);

    // The start drops out of the two crossings, which leaves two equations.
    const ratio = capacitor.slope / middleSlope;
    const middleByLoad = (nudgedMiddle - middle) / (NUDGE * load);
    const gapByDuration = capacitor.drift - ratio * middleDrift;
    const gapByLoad = (nudgedLower - lower) / (NUDGE * load) - ratio * middleByLoad;
    const gapError = lower - driver.lower - ratio * (middle - driver.middle);
    const determinant = gapByDuration * chargeByLoad - gapByLoad * chargeByDuration;
    const durationChange = (gapByLoad * chargeError - chargeByLoad * gapError) / determinant;
    const loadChange = (chargeByDuration * gapError - gapByDuration * chargeError) / determinant;
    if (abs(durationChange) <= CONVERGED * duration && abs(loadChange) <= CONVERGED * load) return false;
    start += (middle - driver.middle + middleDrift * durationChange + middleByLoad * loadChange) / middleSlope;
    duration += durationChange;
    load += loadChange;
    if (!(duration > 0 && load > 0 && load <= total)) return true;
  }
  return false;
}

/** How much more the pi draws than the capacitor, on average over a window. */
function excessCurrent(pi: Response, capacitor: Response, window: f64, duration: f64): f64 {
  return (pi.charge(window) - capacitor.charge(window)) / (window * duration);
}
