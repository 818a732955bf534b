import type { MazeMap } from "../model/maze.js";
import type { MazeResult } from "../model/maze-results.js";
import { html } from "./html.js";
import { mazePictures } from "./maze-pictures.js";
import { describeMaze, mazeFigures, mazeVerdict } from "./maze-words.js";
import { figureCards, page } from "./page.js";

export async function mazeReport(title: string, map: MazeMap, result: MazeResult): Promise<string> {
  return page(
    title,
    html`<p class="faint">${describeMaze(map, result)}. Length is in steps from cell to cell.</p>
<div class="verdict ${!result.found && "bad"}"><p>${mazeVerdict(map, result)}</p></div>
${figureCards(mazeFigures(result))}
<h2>The search</h2>
${await mazePictures(map, result)}`,
  );
}
