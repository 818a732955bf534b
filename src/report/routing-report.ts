import type { RoutingProblem } from "../model/problem.js";
import type { CheckSummary, EdgeMap, HotSpot, Routing } from "../model/results.js";
import { overflowChart, timeChart } from "./charts.js";
import { congestionMaps } from "./congestion-maps.js";
import { html, type Markup } from "./html.js";
import { figureCards, page } from "./page.js";
import {
  describeBottleneck,
  describeBox,
  describeNets,
  describeProblem,
  figures,
  grouped,
  isSuccess,
  verdict,
} from "./words.js";

export async function routingReport(
  title: string,
  problem: RoutingProblem,
  result: Routing | CheckSummary,
  maps: readonly EdgeMap[],
): Promise<string> {
  return page(
    title,
    html`<p class="faint">${describeProblem(problem)}. Lengths are in grid edges, overflow in capacity units.</p>
<div class="verdict ${!isSuccess(result) && "bad"}">
<p>${verdict(result)}</p>
${list(result.bottlenecks.map((bottleneck) => describeBottleneck(problem, bottleneck)))}
</div>
${figureCards(figures(result))}
${"faults" in result && result.faults > 0 && html`<h2>First faults</h2>${list(result.firstFaults)}`}
<h2>Congestion by layer</h2>
${await congestionMaps(problem, maps, result)}
${result.hotSpots.length > 0 && hotSpotTable(result.hotSpots)}
${"history" in result && runCharts(result)}`,
  );
}

function list(items: readonly string[]): Markup | false {
  return items.length > 0 && html`<ul>${items.map((item) => html`<li>${item}</li>`)}</ul>`;
}

function hotSpotTable(spots: readonly HotSpot[]): Markup {
  const row = (spot: HotSpot): Markup =>
    html`<tr><td>${describeBox(spot.box)}</td><td>${grouped(spot.overflow)}</td><td>${spot.layers.join(", ")}</td><td>${describeNets(spot)}</td></tr>`;
  return html`<h2>Hot spots</h2>
<table><tr><th>Where</th><th>Overflow</th><th>Layers</th><th>Nets</th></tr>${spots.map(row)}</table>`;
}

function runCharts({ history, times }: Routing): Markup {
  return html`<div class="panels wide">
<section><h2>Overflow by iteration</h2>${overflowChart(history)}</section>
<section><h2>Time by stage</h2>${timeChart(times)}</section>
</div>`;
}
