// The problems that the page makes for itself.

import { generate } from "../../../route/global/generate.js";
import { AXES, type RoutingProblem } from "../../../route/global/problem.js";

/** Squares of tiles, as x, y and side, that have lost all tracks but one on each of the top two layers. */
const CHOKED = [
  [9, 28, 4],
  [24, 8, 3],
  [37, 24, 5],
];

/** No router can succeed on it, since more nets have pins in those squares than can leave them. */
function choked(): RoutingProblem {
  const problem = generate({ nets: 4000, layers: 4, macros: 0, supply: 1.2 });
  const fields = [...problem.adjustments];
  for (const [left, bottom, side] of CHOKED) {
    for (let y = bottom; y < bottom + side; y++) {
      for (let x = left; x < left + side; x++) {
        for (const axis of AXES) fields.push(x, y, axis, axis, 0, x, y, axis + 2, axis, 2);
      }
    }
  }
  return { ...problem, adjustments: Int32Array.from(fields) };
}

export const MADE = { small: () => generate({ nets: 2000, layers: 2, macros: 0 }), choked };
