import { grouped } from "../../base/phrases.js";
import { lineChart } from "../../report/charts.js";
import { html, type Markup } from "../../report/html.js";
import { figureCards, page, tableSection } from "../../report/page.js";
import type { VddResult } from "./supplies.js";
import {
  CURVE_COLUMNS,
  curveRow,
  describeAssignment,
  microwatts,
  nanoseconds,
  supplyFigures,
  supplyName,
  supplyVerdict,
} from "./text-report.js";

const LISTED_SHIFTERS = 40;
const MOST_BARS = 64;

export function suppliesReport(title: string, result: VddResult): string {
  const { curve, warnings, levelShifters, supplies } = result;
  const points = curve.map(({ delayLimit, power }): [number, number] => [delayLimit, power]);
  const shifterRows = levelShifters
    .slice(0, LISTED_SHIFTERS)
    .map(({ net, supply, readers, delay, power }) => [
      net,
      supplyName(supplies[supply]),
      readers.length,
      nanoseconds(delay),
      microwatts(power),
    ]);
  const listed =
    levelShifters.length > LISTED_SHIFTERS ? `: the first ${LISTED_SHIFTERS} of ${grouped(levelShifters.length)}` : "";
  return page(
    title,
    html`<p class="faint">${describeAssignment(result)}.</p>
<div class="verdict">
<p>${supplyVerdict(result)}</p>
${warnings.length > 0 && html`<ul>${warnings.map((warning) => html`<li>${warning}</li>`)}</ul>`}
</div>
${figureCards(supplyFigures(result))}
<div class="panels">
${points.length > 1 && html`<figure><h2>Power against delay</h2>${lineChart(points, "delay limit, ns", "power, µW")}</figure>`}
<figure><h2>Supplies from inputs to outputs</h2>${depthChart(result)}</figure>
</div>
${tableSection("The curve", CURVE_COLUMNS, curve.map(curveRow))}
${tableSection(`Level shifters${listed}`, ["Net", "Up to", "Readers", "Delay", "Power"], shifterRows)}`,
  );
}

/** The gates at each depth, stacked by supply. */
function depthChart({ problem: { nodes, supplies }, assignment }: VddResult): Markup {
  const plot = { left: 48, right: 308, top: 16, bottom: 280 };
  const depths: number[] = [];
  for (const { kind, inputs } of nodes)
    depths.push(kind === "gate" ? 1 + inputs.reduce((most, { from }) => Math.max(most, depths[from]), 0) : 0);
  const deepest = depths.reduce((a, b) => Math.max(a, b), 1);
  const step = Math.ceil(deepest / MOST_BARS);
  const bars = Array.from({ length: Math.ceil(deepest / step) }, () => supplies.map(() => 0));
  for (const [node, depth] of depths.entries()) if (depth > 0) bars[Math.floor((depth - 1) / step)][assignment[node]]++;
  const sum = (counts: number[]): number => counts.reduce((a, b) => a + b, 0);
  const tallest = Math.max(1, ...bars.map(sum));
  const [width, unit] = [(plot.right - plot.left) / bars.length, (plot.bottom - plot.top) / tallest];
  const colour = (supply: number): string =>
    supply === 0
      ? "var(--bad)"
      : `color-mix(in srgb, var(--line) ${Math.round((100 * supply) / (supplies.length - 1))}%, var(--card))`;
  const blocks = bars.flatMap((counts, bar) =>
    counts.map((count, supply) => {
      const [x, y] = [plot.left + bar * width, plot.bottom - unit * sum(counts.slice(0, supply + 1))];
      return (
        count > 0 &&
        html`<rect style="fill: ${colour(supply)}" x="${x.toFixed(1)}" y="${y.toFixed(1)}" width="${(0.9 * width).toFixed(1)}" height="${(unit * count).toFixed(1)}"><title>${count} on ${supplyName(supplies[supply])}</title></rect>`
      );
    }),
  );
  return html`<svg viewBox="0 0 324 324" role="img" aria-label="Gates on each supply, by depth">${blocks}
<text x="${plot.left - 6}" y="${plot.top}" dy="4" text-anchor="end">${grouped(tallest)}</text>
<text x="${plot.left + width / 2}" y="${plot.bottom + 18}" text-anchor="middle">1</text>
<text x="${plot.right - width / 2}" y="${plot.bottom + 18}" text-anchor="middle">${deepest}</text>
<text x="${(plot.left + plot.right) / 2}" y="${plot.bottom + 34}" text-anchor="middle">depth in gates</text>
<text transform="translate(14 ${(plot.top + plot.bottom) / 2}) rotate(-90)" text-anchor="middle">gates</text>
</svg>
<div class="legend">${supplies.map((supply, index) => html`<span><i style="background: ${colour(index)}"></i>${supplyName(supply)}</span>`)}</div>`;
}
