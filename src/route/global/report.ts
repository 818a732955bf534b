import { grouped } from "../../base/phrases.js";
import { timeChart } from "../../report/charts.js";
import { html, type Markup } from "../../report/html.js";
import { figureCards, page } from "../../report/page.js";
import { congestionMaps } from "./congestion-maps.js";
import { overflowChart } from "./overflow-chart.js";
import type { RoutingProblem } from "./problem.js";
import type { CheckSummary, EdgeMap, HotSpot, Quality, RouteSummary, Routing } from "./results.js";
import {
  describeBottleneck,
  describeBox,
  describeNets,
  describeProblem,
  figures,
  isSuccess,
  verdict,
} from "./text-report.js";

export async function routingReport(
  title: string,
  problem: RoutingProblem,
  result: Routing | CheckSummary,
  maps: readonly EdgeMap[],
  powerSection: Markup | false,
): Promise<string> {
  const proofs = result.bottlenecks.map((bottleneck) => describeBottleneck(problem, bottleneck));
  return page(
    title,
    html`<p class="faint">${describeProblem(problem)}. Lengths are in grid edges, overflow in capacity units.</p>
${verdictBox(result, proofs)}
${figureCards(figures(result))}
${"faults" in result && result.faults > 0 && html`<h2>First faults</h2>${list(result.firstFaults)}`}
${powerSection}
<h2>Congestion by layer</h2>
${result.xModel && html`<p class="faint">${describeXModel(result)}</p>`}
${await congestionMaps(problem, maps, result)}
${hotSpotTable(result.hotSpots.map((spot) => ({ spot, where: describeBox(spot.box), layers: spot.layers })))}
${"history" in result && runCharts(result)}`,
  );
}

function describeXModel({ xModel, xAssignment }: Quality): string {
  if (xModel === "layers")
    return "X model layers: the diagonals have layers of their own, shown under the numbers that the route file gives them.";
  if (xAssignment === "static")
    return "X model shared, with static assignment: half of the tracks are set aside for the diagonals.";
  return "X model shared: an edge's capacity is what the wires on the four edges around it have left.";
}

function list(items: readonly string[]): Markup | false {
  return items.length > 0 && html`<ul>${items.map((item) => html`<li>${item}</li>`)}</ul>`;
}

export function verdictBox(summary: RouteSummary | CheckSummary, proofs: readonly string[]): Markup {
  return html`<div class="verdict ${!isSuccess(summary) && "bad"}">
<p>${verdict(summary)}</p>
${list(proofs)}
</div>`;
}

interface PlacedSpot {
  spot: HotSpot;
  where: string;
  layers: ReadonlyArray<number | string>;
}

export function hotSpotTable(spots: readonly PlacedSpot[]): Markup | false {
  if (spots.length === 0) return false;
  const row = ({ spot, where, layers }: PlacedSpot): Markup =>
    html`<tr><td>${where}</td><td>${grouped(spot.overflow)}</td><td>${layers.join(", ")}</td><td>${describeNets(spot)}</td></tr>`;
  return html`<h2>Hot spots</h2>
<table><tr><th>Where</th><th>Overflow</th><th>Layers</th><th>Nets</th></tr>${spots.map(row)}</table>`;
}

export function runCharts({ history, times }: Pick<Routing, "history" | "times">): Markup {
  return html`<div class="panels wide">
<section><h2>Overflow by iteration</h2>${overflowChart(history)}</section>
<section><h2>Time by stage</h2>${timeChart(times)}</section>
</div>`;
}
