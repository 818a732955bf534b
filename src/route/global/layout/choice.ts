// Picks one landing for each pin that has several, so that the tree between them can be short.
import { manhattan } from "../../../base/geometry.js";
import type { Place } from "./segments.js";

/** The choice takes time quadratic in the pins. */
const MOST_PINS = 2000;
const ROUNDS = 2;

/** `surcharge` is what a landing costs by itself, in tiles. On a tie, the earlier landing wins. */
export function chooseLandings<T extends Place>(pins: T[][], surcharge: (landing: T) => number): T[] {
  // Until a pin has chosen, the others count on whichever of its landings suits them.
  const options = [...pins];
  for (let round = 0; round < ROUNDS && pins.length <= MOST_PINS; round++) {
    for (const [pin, landings] of pins.entries()) {
      if (landings.length === 1) continue;
      const costs = landings.map((landing) => wireTo(landing, options, pin) + surcharge(landing));
      options[pin] = [landings[costs.indexOf(costs.reduce((a, b) => Math.min(a, b)))]];
    }
  }
  return options.map(([first]) => first);
}

/** The wire that a pin adds to a tree lies between its distance to the box of the others and that to the nearest. */
function wireTo(place: Place, options: Place[][], self: number): number {
  let nearest = Infinity;
  let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let pin = 0; pin < options.length; pin++) {
    if (pin === self) continue;
    let other = options[pin][0];
    for (const each of options[pin]) if (manhattan(each, place) < manhattan(other, place)) other = each;
    nearest = Math.min(nearest, manhattan(other, place));
    left = Math.min(left, other.x);
    right = Math.max(right, other.x);
    bottom = Math.min(bottom, other.y);
    top = Math.max(top, other.y);
  }
  const toBox = Math.max(left - place.x, 0, place.x - right) + Math.max(bottom - place.y, 0, place.y - top);
  return (toBox + nearest) / 2;
}
