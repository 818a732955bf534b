import { grouped } from "../../base/phrases.js";
import { CHART_WIDTH } from "../../report/charts.js";
import { html, type Markup } from "../../report/html.js";
import type { Iteration } from "./results.js";

/** On a logarithmic scale with room for zero, since the last few units take the most iterations. */
export function overflowChart(history: readonly Iteration[]): Markup {
  const plot = { left: 62, right: CHART_WIDTH - 10, top: 10, bottom: 180 };
  const decades = Math.max(1, Math.ceil(Math.log10(Math.max(...history.map(({ totalOverflow }) => totalOverflow)))));
  const last = Math.max(1, history.length - 1);
  const x = (index: number): string => (plot.left + ((plot.right - plot.left) * index) / last).toFixed(1);
  const y = (overflow: number): string => {
    const height = overflow > 0 ? (Math.log10(overflow) + 0.5) / (decades + 0.5) : 0;
    return (plot.bottom - (plot.bottom - plot.top) * height).toFixed(1);
  };
  const levels = [0, ...Array.from({ length: decades + 1 }, (_, decade) => 10 ** decade)];
  const tickEvery = [1, 2, 5, 10, 20, 50, 100].find((step) => history.length / step <= 10) ?? 500;
  const ticks = Array.from({ length: Math.floor(history.length / tickEvery) }, (_, i) => (i + 1) * tickEvery);
  return html`<svg viewBox="0 0 ${CHART_WIDTH} 220" role="img" aria-label="Total overflow after each iteration">
${levels.map(
  (level) => html`<line class="rule" x1="${plot.left}" x2="${plot.right}" y1="${y(level)}" y2="${y(level)}"/>
<text x="${plot.left - 8}" y="${y(level)}" dy="4" text-anchor="end">${grouped(level)}</text>`,
)}
${ticks.map((tick) => html`<text x="${x(tick - 1)}" y="${plot.bottom + 18}" text-anchor="middle">${tick}</text>`)}
<text x="${(plot.left + plot.right) / 2}" y="${plot.bottom + 36}" text-anchor="middle">iteration</text>
<polyline class="series" points="${history.map(({ totalOverflow }, i) => `${x(i)},${y(totalOverflow)}`).join(" ")}"/>
${history.map(
  ({ stage, totalOverflow, wirelength }, i) =>
    html`<circle class="mark" r="${history.length > 60 ? 1.5 : 3}" cx="${x(i)}" cy="${y(totalOverflow)}"><title>${i + 1}, ${stage}: overflow ${grouped(totalOverflow)}, length ${grouped(wirelength)}</title></circle>`,
)}
</svg>`;
}
