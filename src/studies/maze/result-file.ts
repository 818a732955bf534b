import type { MazeMap } from "./maze.js";
import type { MazeResult } from "./results.js";

const VERSION = 1;

/** The text of a result file, which has the trace if the result has. */
export function mazeResultJson({ width, height, layers, source, targets }: MazeMap, result: MazeResult): string {
  const { visits, ...rest } = result;
  const head = { format: "gridloom-maze-result", version: VERSION, width, height, layers, source, targets };
  return `${JSON.stringify({ ...head, ...rest })}\n`;
}
