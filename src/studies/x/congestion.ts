import { measureCongestion, slotOf } from "../../route/global/congestion.js";
import type { RoutingProblem } from "../../route/global/problem.js";
import type { EdgeMap } from "../../route/global/results.js";
import type { Routes } from "../../route/global/routes.js";
import type { XStack } from "./capacity.js";

/** All of an edge's bound. Mirrored, like `shareOf`, in assembly/studies/x/traffic.ts. */
const WHOLE = 2 ** 22;

/** What an edge takes from each of the four around it, out of WHOLE: a quarter of the share that it fills. */
function shareOf({ capacity, demand }: EdgeMap, tile: number): number {
  if (capacity[tile] === 0) return 0;
  return Math.floor((Math.min(demand[tile], capacity[tile]) * (WHOLE / 4)) / capacity[tile]);
}

/** A map for every lane, and for wires outside any. An edge's capacity is what the edges around it have left. */
export function measureXCongestion(problem: RoutingProblem, routes: Routes, stack: XStack): EdgeMap[] {
  const maps: EdgeMap[] = [];
  for (const map of measureCongestion(problem, routes)) maps[slotOf(map.layer, map.axis)] = map;
  for (const { layer, axis, bounds } of stack.lanes) {
    const demand = maps[slotOf(layer, axis)]?.demand ?? new Int32Array(bounds.length);
    maps[slotOf(layer, axis)] = { layer, axis, capacity: bounds.slice(), demand };
  }
  for (const deck of stack.sharedDecks)
    draw(
      problem,
      deck.map(({ layer, axis }) => maps[slotOf(layer, axis)]),
    );
  return maps.filter((map) => map !== undefined);
}

/** In each square between four tiles, the diagonals draw on the sides and the sides on the diagonals. */
function draw({ width, height }: RoutingProblem, deck: EdgeMap[]): void {
  const [horizontal, vertical, rising, falling] = deck;
  const drawn = deck.map(() => new Int32Array(width * height));
  const [fromHorizontal, fromVertical, fromRising, fromFalling] = drawn;
  for (let y = 0; y + 1 < height; y++) {
    for (let tile = y * width; tile + 1 < (y + 1) * width; tile++) {
      const byDiagonals = shareOf(rising, tile) + shareOf(falling, tile + 1);
      const byHorizontals = shareOf(horizontal, tile) + shareOf(horizontal, tile + width);
      const bySides = byHorizontals + shareOf(vertical, tile) + shareOf(vertical, tile + 1);
      fromHorizontal[tile] += byDiagonals;
      fromHorizontal[tile + width] += byDiagonals;
      fromVertical[tile] += byDiagonals;
      fromVertical[tile + 1] += byDiagonals;
      fromRising[tile] = bySides;
      fromFalling[tile + 1] = bySides;
    }
  }
  for (const [course, { capacity }] of deck.entries()) {
    for (let tile = 0; tile < capacity.length; tile++)
      capacity[tile] = Math.floor((capacity[tile] * (WHOLE - drawn[course][tile])) / WHOLE);
  }
}
