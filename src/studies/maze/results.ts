import type { MazeCell } from "./maze.js";

export type MazeMethod =
  "astar" | "bidirectional-astar" | "dijkstra" | "lee" | "hadlock" | "soukup" | "mikami" | "hightower";

export interface MazeSummary {
  method: MazeMethod;
  /** Whether every target is joined to the source. If not, the figures cover those that are. */
  found: boolean;
  /** Steps from cell to cell, vias included. */
  length: number;
  /** The same steps at their weights and via cost. */
  cost: number;
  vias: number;
  /** Turns from one step to the next, both within a layer. */
  bends: number;
  /** Cells that the search labelled, each counted once. */
  visited: number;
  unreached: MazeCell[];
  /** True if the search gave up without proving that the unreached targets are cut off. */
  pathMayExist: boolean;
}

/**
 * A search from the source's or the targets' side labels a cell, or a cell joins a path, or all labels are wiped
 * for another search.
 */
export type MazeEvent = { kind: "source" | "target" | "path"; cell: MazeCell; label: number } | { kind: "clear" };

export interface MazeResult extends MazeSummary {
  /** One for each target reached, in that order. Each starts at the source or on an earlier path. */
  paths: MazeCell[][];
  /** For each cell, in the order of `weights`: 0, or 1 if the source's side labelled it first, or 2 if the targets'. */
  visits: Uint8Array;
  /** Present if it was asked for. */
  trace?: MazeEvent[];
}
