// The public face of maze routing.

import { InputError } from "../base/errors.js";
import { parseFile } from "../formats/input-file.js";
import type { FileContents } from "../formats/text.js";
import { parseMaze } from "../studies/maze/map-file.js";
import { checkMaze, type MazeMap } from "../studies/maze/maze.js";
import type { MazeOptions } from "../studies/maze/options.js";
import type { MazeResult } from "../studies/maze/results.js";
import type { ReadOptions, ReportOptions } from "./common.js";

export type { MazeCell, MazeMap } from "../studies/maze/maze.js";
export type { MazeEvent, MazeMethod, MazeResult, MazeSummary } from "../studies/maze/results.js";
export type { MazeOptions };

/** Reads a text map, gzipped or not. */
export function readMaze(contents: FileContents, { source = "map" }: ReadOptions = {}): MazeMap {
  return parseFile({ source, contents }, "map", parseMaze);
}

/** Joins a map's source to its targets. Finding no path is a result, with `found` false, and not an error. */
export async function maze(map: MazeMap | FileContents, options: MazeOptions = {}): Promise<MazeResult> {
  const { solveMaze } = await import("../studies/maze/solve.js");
  return solveMaze(asMap(map), options);
}

/** A self-contained HTML page about the result of `maze`. */
export async function renderMazeReport(
  map: MazeMap | FileContents,
  result: MazeResult,
  { title = "Maze" }: ReportOptions = {},
): Promise<string> {
  const parsed = asMap(map);
  checkMaze(parsed);
  if (result?.visits?.length !== parsed.weights.length)
    throw new InputError("expected the result of `maze` on this map");
  const { mazeReport } = await import("../studies/maze/report.js");
  return mazeReport(title, parsed, result);
}

function asMap(map: MazeMap | FileContents): MazeMap {
  return typeof map === "string" || map instanceof Uint8Array ? readMaze(map) : map;
}
