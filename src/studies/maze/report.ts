import { html } from "../../report/html.js";
import { figureCards, page } from "../../report/page.js";
import type { MazeMap } from "./maze.js";
import { mazePictures } from "./pictures.js";
import type { MazeResult } from "./results.js";
import { describeMaze, mazeFigures, mazeVerdict } from "./text-report.js";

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
