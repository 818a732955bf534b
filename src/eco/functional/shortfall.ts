import type { Point } from "../../base/geometry.js";

/** The inputs are sound, but the patch cannot be made. The message says what stands in the way. */
export class Shortfall extends Error {
  constructor(
    reason: string,
    /** In database units. */
    readonly at?: Point,
  ) {
    super(reason);
  }
}
