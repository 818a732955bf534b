// What capacity the diagonals get. See docs/x-architecture.md.

import { capacityMaps, fullStack } from "../../route/global/planes.js";
import { HORIZONTAL, LIMITS, pitchOf, type RoutingProblem } from "../../route/global/problem.js";
import { contestRefinements } from "../../route/global/refinements.js";
import { COURSES, type Course, FALLING, RISING } from "../../route/global/routes.js";
import type { XRules } from "../../route/global/x-figures.js";

/** The edges of one layer along one course, indexed as in an `EdgeMap`. */
export interface Lane {
  layer: number;
  axis: Course;
  /** Each edge's capacity while the edges around it are empty. */
  bounds: Int32Array;
}

/** The four lanes, by course, of a layer that runs both ways or of two neighbours that run one way each. */
export type Deck = [Lane, Lane, Lane, Lane];

export interface XStack {
  lanes: Lane[];
  /** The decks whose diagonals and sides draw on each other. */
  sharedDecks: Deck[];
  /** For each rule and layer, the capacity that a wire takes. Rule 0 takes one track. */
  demands: number[][];
  /** Each net's rule. */
  rules: Uint16Array;
}

export function xStack(problem: RoutingProblem, { xAssignment }: XRules): XStack {
  const refinements = contestRefinements(problem);
  const stack = fullStack(problem, refinements);
  const lanes: Lane[] = capacityMaps(stack, problem.width, problem.height).map((bounds, plane) => ({
    layer: stack.planes[plane].layer,
    axis: stack.planes[plane].axis,
    bounds,
  }));
  const decks = pairUp(lanes).map(([horizontal, vertical]) => addDiagonals(problem, horizontal, vertical));
  if (xAssignment === "static") for (const lane of decks.flat()) halve(problem, lane);
  lanes.push(...decks.flatMap((deck) => deck.slice(RISING)));
  lanes.sort((a, b) => a.layer - b.layer || a.axis - b.axis);
  const { demands, rules } = refinements;
  return { lanes, sharedDecks: xAssignment === "dynamic" ? decks : [], demands, rules };
}

/** The tracks that fit, at the same pitch, between two neighbouring diagonals of tiles with these tracks on their sides. */
function diagonalTracks(across: number, up: number): number {
  // Not `Math.hypot`, which engines may round differently.
  return across * up === 0 ? 0 : Math.floor((across * up) / Math.sqrt(across * across + up * up));
}

/** From the bottom up, each pair with the horizontal lane first. A one-way layer may be left without a partner. */
function pairUp(lanes: readonly Lane[]): Array<[Lane, Lane]> {
  const pairs: Array<[Lane, Lane]> = [];
  for (let i = 0; i + 1 < lanes.length; i++) {
    const [lower, upper] = [lanes[i], lanes[i + 1]];
    if (lower.axis === upper.axis || upper.layer === lanes[i + 2]?.layer) continue;
    pairs.push(lower.axis === HORIZONTAL ? [lower, upper] : [upper, lower]);
    i++;
  }
  return pairs;
}

/** Both diagonals of a square between four tiles get their tracks from the scarcer side along each axis. */
function addDiagonals({ width, height, layers }: RoutingProblem, horizontal: Lane, vertical: Lane): Deck {
  const rising: Lane = { layer: horizontal.layer, axis: RISING, bounds: new Int32Array(width * height) };
  const falling: Lane = { layer: vertical.layer, axis: FALLING, bounds: new Int32Array(width * height) };
  const [acrossPitch, upPitch] = [pitchOf(layers[horizontal.layer]), pitchOf(layers[vertical.layer])];
  for (let y = 0; y + 1 < height; y++) {
    for (let tile = y * width; tile + 1 < (y + 1) * width; tile++) {
      const across = Math.floor(Math.min(horizontal.bounds[tile], horizontal.bounds[tile + width]) / acrossPitch);
      const up = Math.floor(Math.min(vertical.bounds[tile], vertical.bounds[tile + 1]) / upPitch);
      const tracks = diagonalTracks(across, up);
      rising.bounds[tile] = tracks * acrossPitch;
      falling.bounds[tile + 1] = tracks * upPitch;
    }
  }
  return [horizontal, vertical, rising, falling];
}

function halve({ layers }: RoutingProblem, { layer, bounds }: Lane): void {
  const pitch = pitchOf(layers[layer]);
  for (let tile = 0; tile < bounds.length; tile++) bounds[tile] = Math.floor(bounds[tile] / (2 * pitch)) * pitch;
}

/** The same chip on one layer, whose edges have the whole tracks of all the layers. */
export function project({ lanes, sharedDecks, demands, rules }: XStack): XStack {
  const [pitches] = demands;

  const deck = COURSES.map((axis): Lane => {
    const bounds = new Int32Array(lanes[0].bounds.length);
    for (const lane of lanes.filter((candidate) => candidate.axis === axis)) {
      for (let tile = 0; tile < bounds.length; tile++)
        bounds[tile] = Math.min(bounds[tile] + Math.floor(lane.bounds[tile] / pitches[lane.layer]), LIMITS.capacity);
    }
    return { layer: 0, axis, bounds };
  }) as Deck;
  const tracksTaken = (ofRule: number[]): number =>
    Math.min(...ofRule.map((units, i) => Math.ceil(units / pitches[i])));
  return {
    lanes: deck,
    sharedDecks: sharedDecks.length > 0 ? [deck] : [],
    demands: demands.map((ofRule) => [tracksTaken(ofRule)]),
    rules,
  };
}
