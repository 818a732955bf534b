import { METHOD_NAMES } from "../../../studies/maze/methods.js";
import { mazeResultJson } from "../../../studies/maze/result-file.js";
import type { MazeMethod, MazeResult, MazeSummary } from "../../../studies/maze/results.js";
import { InputError, type MazeOptions, maze, readMaze } from "../../index.js";
import { fileOf } from "../files.js";
import { commandLine, type Recipe } from "../recipe.js";

export interface MazeRun {
  result: MazeResult;
  recipe: Recipe;
  /** How every method does on this map. Those that do not apply have no summary. */
  field: Array<[MazeMethod, MazeSummary | undefined]>;
}

export async function mazeJob({ text, options }: { text: string; options: MazeOptions }): Promise<MazeRun> {
  const input = fileOf("map.txt", [text]);
  const map = readMaze(text, { source: input.name });
  const result = await maze(map, { ...options, trace: true });
  const { paths, visits, trace, ...summary } = result;
  const output = fileOf("paths.json", [mazeResultJson(map, { ...summary, paths, visits })]);
  const traced = fileOf("trace.json", [mazeResultJson(map, result)]);
  const command = commandLine("maze", [input], { ...options, trace: traced }, output);

  const field: MazeRun["field"] = [];
  for (const method of METHOD_NAMES) {
    try {
      field.push([method, method === result.method ? summary : await maze(map, { method, viaCost: options.viaCost })]);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      field.push([method, undefined]);
    }
  }
  return { result, field, recipe: { commands: [command], inputs: [input], outputs: [output, traced] } };
}
