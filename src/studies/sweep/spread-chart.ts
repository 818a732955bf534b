import { html, type Markup } from "../../report/html.js";
import type { SweepSpread } from "./statistics.js";
import { figureText } from "./text-report.js";

const [WIDTH, MARGIN, ROW_HEIGHT, AXIS_HEIGHT] = [340, 8, 38, 22];
const LONGEST_LABEL = 50;
const MOST_DOTS = 40;

/** A box plot on its side for each label, on one axis that spans just their range. */
export function spreadChart(title: string, rows: ReadonlyArray<[label: string, spread?: SweepSpread]>): Markup {
  const spreads = rows.flatMap(([, spread]) => spread ?? []);
  const [low, high] = [Math.min(...spreads.map(({ min }) => min)), Math.max(...spreads.map(({ max }) => max))];
  const x = (value: number): string =>
    (MARGIN + (WIDTH - 2 * MARGIN) * (high > low ? (value - low) / (high - low) : 0.5)).toFixed(1);
  const ticks = high > low ? { start: low, end: high } : { middle: low };
  const bottom = rows.length * ROW_HEIGHT;
  const box = ({ values, min, lowerQuartile, median, upperQuartile, max }: SweepSpread): Markup =>
    html`<path class="series" stroke-opacity="0.5" d="M${x(min)} 24H${x(max)}"/>
<path class="mark" opacity="0.25" d="M${x(lowerQuartile)} 18H${x(upperQuartile)}v12H${x(lowerQuartile)}z"/>
${values.length <= MOST_DOTS && values.map((value) => html`<circle class="mark" r="2.5" cx="${x(value)}" cy="24"><title>${figureText(value)}</title></circle>`)}
<path class="series" style="stroke: var(--ink)" d="M${x(median)} 17v14"><title>median ${figureText(median)}</title></path>`;
  return html`<svg viewBox="0 0 ${WIDTH} ${bottom + AXIS_HEIGHT}" style="max-width: 28rem; max-height: none" role="img" aria-label="${title}">
${rows.map(
  ([label, spread], row) => html`<g transform="translate(0 ${row * ROW_HEIGHT})">
<text x="${MARGIN}" y="12">${shortened(label)}<title>${label}</title></text>
<path class="rule" d="M${MARGIN} 24H${WIDTH - MARGIN}"/>
${spread && box(spread)}</g>`,
)}
${Object.entries(ticks).map(
  ([anchor, tick]) => html`<path class="rule" d="M${x(tick)} ${bottom - 4}v6"/>
<text x="${x(tick)}" y="${bottom + 15}" text-anchor="${anchor}">${figureText(tick)}</text>`,
)}
</svg>`;
}

/** Labels differ most at their ends. */
function shortened(label: string): string {
  const characters = [...label];
  return characters.length > LONGEST_LABEL ? `…${characters.slice(1 - LONGEST_LABEL).join("")}` : label;
}
