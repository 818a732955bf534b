import { Response } from "./response";

/** The charge is compared up to at most this many ramps' time. */
const LONGEST_WINDOW: f64 = 1.4;

/** What a gate drives, and the thresholds by which its waveform is measured. */
@unmanaged
export class PiLoad {
  // The load, as a pi.
  near: f64 = 0;
  resistance: f64 = 0;
  far: f64 = 0;
  // The library's thresholds.
  lower: f64 = 0;
  middle: f64 = 0;
  upper: f64 = 0;
  slewDerate: f64 = 1;

  readonly intoCapacitor: Response = new Response();
  readonly intoPi: Response = new Response();

  windowOf(swingTime: f64, duration: f64): f64 {
    return min(swingTime, LONGEST_WINDOW * duration);
  }
}
