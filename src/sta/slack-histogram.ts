import { counted, grouped } from "../base/phrases.js";
import { html, type Markup } from "../report/html.js";

const PLOT = { left: 44, right: 488, top: 10, bottom: 160 };
const MOST_BINS = 32;

/** The bins have round borders, one of which is zero, so that no bar mixes passing with failing. */
export function slackHistogram(slacks: readonly number[], label: string): Markup {
  if (slacks.length === 0) return html`<p class="faint">No endpoint has such a check.</p>`;
  const low = slacks.reduce((a, b) => Math.min(a, b), 0);
  const high = slacks.reduce((a, b) => Math.max(a, b), 0);
  let width = 0.001;
  for (let step = 0; (high - low) / width > MOST_BINS; step++) width *= step % 3 === 1 ? 2.5 : 2;
  const first = Math.floor(low / width);
  const counts = new Array<number>(Math.floor(high / width) - first + 1).fill(0);
  for (const slack of slacks) counts[Math.floor(slack / width) - first]++;

  const tallest = Math.max(...counts);
  const pitch = (PLOT.right - PLOT.left) / counts.length;
  const x = (bin: number): string => (PLOT.left + bin * pitch).toFixed(1);
  const border = (bin: number): number => Number(((first + bin) * width).toPrecision(6));
  const tickEvery = [1, 2, 5].find((step) => counts.length / step <= 8) ?? 10;
  const ticks = [...counts.keys(), counts.length].filter((bin) => (first + bin) % tickEvery === 0);
  const bars = counts.map((count, bin) => {
    const height = Math.max(1.5, ((PLOT.bottom - PLOT.top) * count) / tallest);
    return (
      count > 0 &&
      html`<rect style="fill:var(--${first + bin < 0 ? "bad" : "line"})" x="${x(bin + 0.05)}" y="${(PLOT.bottom - height).toFixed(1)}" width="${(0.9 * pitch).toFixed(1)}" height="${height.toFixed(1)}"><title>${counted(count, "endpoint")} from ${border(bin)} to ${border(bin + 1)} ns</title></rect>`
    );
  });
  return html`<svg viewBox="0 0 500 200" role="img" aria-label="Endpoints by ${label}">
<path class="rule" fill="none" d="M${PLOT.left} ${PLOT.top}H${PLOT.right}M${PLOT.left} ${PLOT.bottom}H${PLOT.right}M${x(-first)} ${PLOT.top}V${PLOT.bottom + 4}"/>
<text x="${PLOT.left - 6}" y="${PLOT.top}" dy="4" text-anchor="end">${grouped(tallest)}</text>
<text x="${PLOT.left - 6}" y="${PLOT.bottom}" dy="4" text-anchor="end">0</text>
${bars}
${ticks.map((bin) => html`<text x="${x(bin)}" y="${PLOT.bottom + 18}" text-anchor="middle">${border(bin)}</text>`)}
<text x="${(PLOT.left + PLOT.right) / 2}" y="${PLOT.bottom + 36}" text-anchor="middle">${label}, ns</text>
</svg>`;
}
