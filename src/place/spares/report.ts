import { instanceOutline } from "../../db/layout.js";
import { html } from "../../report/html.js";
import { layoutPicture } from "../../report/layout-picture.js";
import { figureCards, page } from "../../report/page.js";
import type { DistanceMap } from "../results.js";
import { spareSection } from "../spare-maps.js";
import { describeShortfall } from "../text-report.js";
import { describeSpares, sparesFigures, sparesVerdict } from "./text-report.js";
import type { SparesResult } from "./types.js";

export async function sparesReport(title: string, result: SparesResult, maps: readonly DistanceMap[]): Promise<string> {
  const { design, spareGroups, spareTypes, shortfalls } = result;
  const areas = spareGroups
    .flatMap(({ spares }) => spares)
    .map((index) => instanceOutline(design, design.instances[index]));
  const notes = [...shortfalls.map(describeShortfall), ...design.warnings, ...result.warnings];
  return page(
    title,
    html`<p class="faint">${describeSpares(result)}. Distances to spares are means over the logic cells.</p>
<div class="verdict ${shortfalls.length > 0 && "bad"}">
<p>${sparesVerdict(result)}</p>
${notes.length > 0 && html`<ul>${notes.map((note) => html`<li>${note}</li>`)}</ul>`}
</div>
${figureCards(sparesFigures(result))}
<h2>Layout</h2>
${await layoutPicture(design, { overlays: [{ label: "spare", tone: "red", areas }] })}
${await spareSection(design, spareGroups, spareTypes, maps)}`,
  );
}
