import { indexOfCell, type MazeCell, type MazeMap } from "./maze.js";
import type { MazeSummary } from "./results.js";

type Figures = Pick<MazeSummary, "length" | "cost" | "vias" | "bends">;

export function measurePaths(map: MazeMap, paths: readonly MazeCell[][]): Figures {
  const { weights, viaCost = 1 } = map;
  const figures = { length: 0, cost: 0, vias: 0, bends: 0 };
  for (const path of paths) {
    for (let i = 1; i < path.length; i++) {
      const [x, y, layer] = path[i];
      const isVia = layer !== path[i - 1][2];
      figures.length++;
      figures.cost += weights[indexOfCell(map, path[i])] + (isVia ? viaCost - 1 : 0);
      if (isVia) figures.vias++;
      if (i > 1 && x !== path[i - 2][0] && y !== path[i - 2][1]) figures.bends++;
    }
  }
  return figures;
}
