import { grouped } from "../../base/phrases.js";
import { html } from "../../report/html.js";
import { layoutPicture } from "../../report/layout-picture.js";
import { figureCards, page } from "../../report/page.js";
import type { DetailedRouting } from "./results.js";
import { describeFaults, describeUnchecked, detailFigures, isClean, wiringVerdict } from "./text-report.js";

export async function detailReport(title: string, routing: DetailedRouting): Promise<string> {
  const { design, layers, blocked } = routing;
  const units = design.technology.unitsPerMicron;
  const markers = blocked.flatMap(({ at, pin }) => (at ? [{ x: at.x * units, y: at.y * units, title: pin }] : []));
  const overlays = markers.length > 0 ? [{ label: "unreached pin", tone: "ink" as const, markers }] : [];
  const panels = [];
  for (const { layer, wire } of layers.filter((each) => each.wire > 0)) {
    const note = `${grouped(Math.round(wire))} µm`;
    panels.push(await layoutPicture(design, { caption: layer, note, wires: [layer] }));
  }
  return page(
    title,
    html`<p class="verdict ${isClean(routing) ? "" : "bad"}">${wiringVerdict(routing)}</p>
${figureCards(detailFigures(routing))}
<ul>${describeFaults(routing).map((fault) => html`<li>${fault}</li>`)}</ul>
<p class="faint">${describeUnchecked(routing)}</p>
<h2>Wires</h2>
${await layoutPicture(design, { wires: true, overlays })}
<h2>Layers</h2>
<div class="panels">${panels}</div>`,
  );
}
