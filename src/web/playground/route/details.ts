// What the side panel says of one routing or two, and of whatever is picked on the map.

import { counted, grouped } from "../../../base/phrases.js";
import { type Content, html, type Markup } from "../../../report/html.js";
import { swatch } from "../../../report/layout-overlays.js";
import { overflowChart } from "../../../route/global/overflow-chart.js";
import type { EdgeMap } from "../../../route/global/results.js";
import { isSuccess, verdict } from "../../../route/global/text-report.js";
import { acts } from "../dom.js";
import { figureTable, verdictBox, warningList } from "../parts.js";
import { layerColour } from "./map-view.js";
import { nameOf, netsOn, shapeOf, type Tile } from "./nets.js";
import type { Routed } from "./routed.js";

export interface Finished {
  label: string;
  routed: Routed;
}

const NETS_LISTED = 24;
const AXIS_NAMES = ["horizontal", "vertical", "45°", "135°"];

function named(runs: readonly Finished[], { label }: Finished): string {
  return runs.length > 1 ? ` (${label})` : "";
}

export function summaryOf(runs: readonly Finished[]): Markup {
  const [{ routed: first }] = runs;
  const valuesOf = (label: string): Content[] =>
    runs.map(({ routed }) => routed.figures.find(([name]) => name === label)?.[1] ?? "–");
  const labels = [...new Set(runs.flatMap(({ routed }) => routed.figures.map(([label]) => label)))];
  const rows = labels.map((label) => [label, ...valuesOf(label)]);
  const verdicts = runs.map(({ label, routed: { summary, proofs } }, i) => {
    const areNew = i === 0 || String(proofs) !== String(first.proofs);
    const words = verdict(areNew ? summary : { ...summary, bottlenecks: [] });
    return verdictBox(isSuccess(summary), runs.length > 1 ? `${label}: ${words}` : words, areNew ? proofs : []);
  });
  return html`<p class="faint">${first.heading}</p>${verdicts}
${figureTable(rows, runs.length > 1 ? ["", ...runs.map(({ label }) => label)] : [])}${warningList(first.warnings)}`;
}

export function spotsAndCharts(runs: readonly Finished[]): Content {
  return runs.map((run, pane) => {
    const { spots, history } = run.routed;
    const rows = spots.map(({ where, overflow }, i) => [
      html`<button type="button" class="plain" ${acts("spot", `${pane} ${i}`)}>${i + 1}. ${where}</button>`,
      grouped(overflow),
    ]);
    return html`${rows.length > 0 && html`<h2>Hot spots${named(runs, run)}</h2>${figureTable(rows, ["Where", "Overflow"])}`}
${history.length > 0 && html`<h2>Overflow by iteration${named(runs, run)}</h2>${overflowChart(history)}`}`;
  });
}

function netButtons(names: readonly string[], count: number): Markup {
  const buttons = names.map((name) => html`<button type="button" ${acts("net", name)}>${name}</button>`);
  return html`<p class="names">${buttons}${count > names.length && html`<span class="faint">and ${grouped(count - names.length)} more</span>`}</p>`;
}

export function describeSpot({ spots, layerNames }: Routed, index: number): Markup {
  const { where, overflow, layers, nets, netCount } = spots[index];
  return html`<h2>Hot spot ${index + 1}</h2>
<p>Overflow of ${grouped(overflow)} in ${where}, on ${layers.map((layer) => layerNames[layer - 1]).join(", ")}, from ${counted(netCount, "net")}:</p>
${netButtons(nets, netCount)}`;
}

export function describeTile(routed: Routed, [x, y]: Tile, layers: ReadonlySet<number>): Markup {
  const tile = y * routed.width + x;
  const row = ({ layer, axis, demand, capacity }: EdgeMap): Content[] => [
    `${routed.layerNames[layer]}, ${AXIS_NAMES[axis]}`,
    demand[tile] > capacity[tile] ? html`<b class="over">${grouped(demand[tile])}</b>` : grouped(demand[tile]),
    grouped(capacity[tile]),
  ];
  const nets = netsOn(routed, [x, y], layers);
  const names = nets.slice(0, NETS_LISTED).map((net) => nameOf(routed, net));
  return html`<h2>Tile (${x}, ${y})</h2>
${figureTable(routed.maps.filter(({ layer }) => layers.has(layer)).map(row), ["Edge that leaves it", "Used", "Capacity"])}
${netButtons(names, nets.length)}`;
}

export function describeNet(runs: readonly Finished[], net: number): Markup {
  const [{ routed: first }] = runs;
  const lengths = runs.map(({ routed }) => {
    const byLayer = routed.layerNames.map(() => 0);
    for (const { from, to, layer } of shapeOf(routed, net).segments)
      byLayer[layer] += Math.hypot(from[0] - to[0], from[1] - to[1]);
    return byLayer.map((length) => grouped(Math.round(length)));
  });
  const rows = first.layerNames.flatMap((name, layer) =>
    lengths.some((each) => each[layer] !== "0")
      ? [[html`<span class="legend">${swatch(layerColour(layer), name)}</span>`, ...lengths.map((each) => each[layer])]]
      : [],
  );
  const columns = ["Wire, in tiles", ...runs.map(({ label }) => (runs.length > 1 ? label : ""))];
  return html`<h2>Net ${nameOf(first, net)}</h2><p>${counted(shapeOf(first, net).pins.length, "pin")}${rows.length === 0 && ", within one tile"}.</p>
${rows.length > 0 && figureTable(rows, columns)}`;
}
