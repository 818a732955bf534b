// The public face of maze routing.
import { parseMaze } from "../formats/maze-map.js";
import type { FileContents } from "../formats/text.js";
import type { MazeOptions } from "../maze/options.js";
import { InputError } from "../model/errors.js";
import { checkMaze, type MazeMap } from "../model/maze.js";
import type { MazeResult } from "../model/maze-results.js";
import { type ReadOptions, type ReportOptions, textBytes } from "./common.js";

export type { MazeCell, MazeMap } from "../model/maze.js";
export type { MazeEvent, MazeMethod, MazeResult, MazeSummary } from "../model/maze-results.js";
export type { MazeOptions };

/** Reads a text map, gzipped or not. */
export function readMaze(contents: FileContents, { source = "map" }: ReadOptions = {}): MazeMap {
  return parseMaze(textBytes(contents, source), source);
}

/** Joins a map's source to its targets. Finding no path is a result, with `found` false, and not an error. */
export async function maze(map: MazeMap | FileContents, options: MazeOptions = {}): Promise<MazeResult> {
  const { solveMaze } = await import("../maze/solve.js");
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
  const { mazeReport } = await import("../report/maze-report.js");
  return mazeReport(title, parsed, result);
}

function asMap(map: MazeMap | FileContents): MazeMap {
  return typeof map === "string" || map instanceof Uint8Array ? readMaze(map) : map;
}
