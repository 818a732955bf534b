// Sentences about a maze search, shared by the terminal and the report.

import { counted, grouped, listed } from "../../base/phrases.js";
import type { MazeMap } from "./maze.js";
import type { MazeSummary } from "./results.js";

const LISTED_TARGETS = 5;

export function describeMaze({ width, height, layers, targets }: MazeMap, { method }: MazeSummary): string {
  return `${counted(targets.length, "target")} on ${width} x ${height} cells and ${counted(layers, "layer")}, by ${method}`;
}

export function mazeFigures({
  length,
  cost,
  vias,
  bends,
  visited,
}: MazeSummary): Array<[label: string, value: string]> {
  return Object.entries({ Length: length, Cost: cost, Vias: vias, Bends: bends, Visited: visited }).map(
    ([label, value]) => [label, grouped(value)],
  );
}

export function mazeVerdict({ layers, targets }: MazeMap, { method, unreached, pathMayExist }: MazeSummary): string {
  if (unreached.length === 0) return targets.length === 1 ? "Found a path." : "Joined every target to the source.";
  const places = unreached
    .slice(0, LISTED_TARGETS)
    .map(([x, y, layer]) => `(${x}, ${y})${layers > 1 ? ` on layer ${layer}` : ""}`);
  const reason = pathMayExist
    ? `A path may still exist: ${method} tries only some lines, and any other method would settle it.`
    : "Walls block every way from the source.";
  return `No path found to the target${unreached.length > 1 ? "s" : ""} at ${listed(places, unreached.length)}. ${reason}`;
}
