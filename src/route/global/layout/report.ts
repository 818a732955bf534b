import { describeArea, grouped } from "../../../base/phrases.js";
import type { Layout } from "../../../db/design.js";
import { html, type Markup } from "../../../report/html.js";
import { type HeatMap, layoutPicture, type Overlay } from "../../../report/layout-picture.js";
import { figureCards, page } from "../../../report/page.js";
import { timingOverlays, timingSections } from "../../../sta/report.js";
import { congestionMaps } from "../congestion-maps.js";
import { hotSpotTable, runCharts, verdictBox } from "../report.js";
import { gcellRect, type LayerSummary, type LayoutRouting } from "./results.js";
import {
  describeGrid,
  describeLayoutBottleneck,
  describeTimingGain,
  layoutFigures,
  rounded,
  slackFigures,
} from "./text-report.js";
import { sharesInUse, TRACK_USE } from "./track-use.js";

export async function guidesReport(
  title: string,
  layout: Layout,
  routing: Omit<LayoutRouting, "guides">,
): Promise<string> {
  const { grid, hotSpots, bottlenecks, timing } = routing;
  const spots = hotSpots.map((spot) => ({ spot, where: describeArea(spot.area), layers: spot.layerNames }));
  return page(
    title,
    html`<p class="faint">${describeGrid(routing, grid)}. Overflow is in tracks.</p>
${verdictBox(
  routing,
  bottlenecks.map((bottleneck) => describeLayoutBottleneck(grid, bottleneck)),
)}
${figureCards(layoutFigures(routing))}
${timing && html`<h2>Timing of the global routes</h2>${figureCards(slackFigures(routing))}`}
${describeTimingGain(routing).map((sentence) => html`<p class="faint">${sentence}</p>`)}
<h2>Layout</h2>
${await pictures(layout, routing)}
<h2>Congestion by layer</h2>
${await congestionMaps({ width: grid.columns, height: grid.rows, layerNames: grid.layers }, routing.congestion, routing)}
${layerTable(routing.layers)}
${hotSpotTable(spots)}
${timing && timingSections(timing)}
${runCharts(routing)}`,
  );
}

async function pictures(layout: Layout, routing: Omit<LayoutRouting, "guides">): Promise<Markup> {
  const { grid, hotSpots, timing } = routing;
  const boxes = hotSpots.map(({ box }) => gcellRect(grid, box));
  const spots: Overlay[] = boxes.length > 0 ? [{ label: "hot spot", tone: "green", boxes }] : [];
  const paths = timing ? timingOverlays(layout, timing) : [];
  return html`<div class="panels wide">
${await layoutPicture(layout, { caption: timing ? "Cells and worst paths" : "Cells", overlays: paths })}
${await layoutPicture(layout, { caption: "Tracks in use, on all layers", heat: useOfTracks(routing), overlays: spots })}
</div>`;
}

function useOfTracks({ grid: { bounds, columns, rows }, congestion }: Omit<LayoutRouting, "guides">): HeatMap {
  return { ...TRACK_USE, bounds, columns, rows, values: sharesInUse(columns, rows, congestion) };
}

function layerTable(layers: readonly LayerSummary[]): Markup {
  const row = ({ layer, tracks, capacity, demand, overflow, wire }: LayerSummary): Markup =>
    html`<tr><td>${layer}</td>${[tracks, capacity, demand, overflow].map((count) => html`<td>${grouped(count)}</td>`)}<td>${rounded(wire)}</td></tr>`;
  return html`<h2>Tracks by layer</h2>
<p class="faint">Summed over the borders between gcells. Capacity is what obstructions and derating leave.</p>
<table><tr><th>Layer</th><th>Tracks</th><th>Capacity</th><th>Used</th><th>Overflow</th><th>Wire, µm</th></tr>${layers.map(row)}</table>`;
}
