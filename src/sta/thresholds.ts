// One waveform as two libraries measure it. It is taken to be a straight ramp.
import { type Edge, RISE, type Thresholds } from "../db/library.js";

/** How long the whole swing takes, for a slew of 1 in the library's tables. */
export function swingOf({ slewLower, slewUpper, slewDerate }: Thresholds, edge: Edge): number {
  return slewDerate / (slewUpper[edge] - slewLower[edge]);
}

export function convertedSlew(slew: number, driver: Thresholds, load: Thresholds, edge: Edge): number {
  return Math.round((slew * swingOf(driver, edge)) / swingOf(load, edge));
}

/** From where the driver's delay ends to where the load's begins. */
export function thresholdDelay(slew: number, driver: Thresholds, load: Thresholds, edge: Edge): number {
  const climb = (load.input ?? load.output)[edge] - driver.output[edge];
  return Math.round(slew * swingOf(driver, edge) * (edge === RISE ? climb : -climb));
}
