import type { StageTime } from "../runtime/stopwatch.js";
import { html, type Markup } from "./html.js";

export const CHART_WIDTH = 500;

export function timeChart(times: readonly StageTime[]): Markup {
  const [labelWidth, valueWidth, rowHeight] = [90, 70, 26];
  const longest = Math.max(...times.map(({ seconds }) => seconds), Number.EPSILON);
  const bars = times.map(({ stage, seconds }, row) => {
    const length = Math.max(1, Math.round(((CHART_WIDTH - labelWidth - valueWidth) * seconds) / longest));
    return html`<g transform="translate(${labelWidth} ${row * rowHeight + 4})">
<text x="-8" y="13" text-anchor="end">${stage}</text>
<rect class="mark" width="${length}" height="18"/>
<text x="${length + 8}" y="13">${seconds.toFixed(3)} s</text>
</g>`;
  });
  return html`<svg viewBox="0 0 ${CHART_WIDTH} ${times.length * rowHeight}" role="img" aria-label="Seconds in each stage">${bars}</svg>`;
}

/** Points joined in order, on axes that span just their range. */
export function lineChart(points: ReadonlyArray<[number, number]>, xLabel: string, yLabel: string): Markup {
  const plot = { left: 64, right: 300, top: 24, bottom: 280 };
  const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
  const ticksOf = (values: number[]): number[] => [...new Set([Math.min(...values), Math.max(...values)])];
  const place = (values: number[], from: number, to: number): ((value: number) => string) => {
    const [low, high = low] = ticksOf(values);
    return (value) => (from + (to - from) * (high > low ? (value - low) / (high - low) : 0.5)).toFixed(1);
  };
  const [x, y] = [place(xs, plot.left + 8, plot.right), place(ys, plot.bottom - 8, plot.top)];
  const short = (value: number): number => Number(value.toPrecision(5));
  return html`<svg viewBox="0 0 324 324" role="img" aria-label="${yLabel} against ${xLabel}">
<path class="rule" fill="none" d="M${plot.left} ${plot.top - 8}V${plot.bottom}H${plot.right + 8}"/>
${ticksOf(xs).map((tick) => html`<text x="${x(tick)}" y="${plot.bottom + 18}" text-anchor="middle">${short(tick)}</text>`)}
${ticksOf(ys).map((tick) => html`<text x="${plot.left - 6}" y="${y(tick)}" dy="4" text-anchor="end">${short(tick)}</text>`)}
<text x="${(plot.left + plot.right) / 2}" y="${plot.bottom + 34}" text-anchor="middle">${xLabel}</text>
<text transform="translate(14 ${(plot.top + plot.bottom) / 2}) rotate(-90)" text-anchor="middle">${yLabel}</text>
<polyline class="series" points="${points.map((point) => `${x(point[0])},${y(point[1])}`).join(" ")}"/>
${points.length <= 40 && points.map((point) => html`<circle class="mark" r="3.5" cx="${x(point[0])}" cy="${y(point[1])}"><title>${xLabel} ${short(point[0])}, ${yLabel} ${short(point[1])}</title></circle>`)}
</svg>`;
}
