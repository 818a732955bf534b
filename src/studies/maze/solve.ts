import { search } from "./engine.js";
import { checkMaze, type MazeMap } from "./maze.js";
import { measurePaths } from "./measure.js";
import { METHODS, requireApplicable } from "./methods.js";
import { type MazeOptions, withDefaults } from "./options.js";
import type { MazeResult } from "./results.js";

export async function solveMaze(given: MazeMap, options: MazeOptions): Promise<MazeResult> {
  const settings = withDefaults(options);
  const { method, viaCost } = settings;
  const map = viaCost === undefined ? { ...given } : { ...given, viaCost };
  checkMaze(map);
  requireApplicable(method, map);
  const { visited, unreached, ...details } = await search(map, settings);
  const found = unreached.length === 0;
  const pathMayExist = !found && !METHODS[method].isComplete;
  return { method, found, ...measurePaths(map, details.paths), visited, unreached, pathMayExist, ...details };
}
