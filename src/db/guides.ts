import type { Shape } from "../base/geometry.js";

/** Where a detailed router should look for the wires of one net. */
export interface NetGuide {
  /** As the DEF spells it. */
  net: string;
  shapes: Shape[];
}
