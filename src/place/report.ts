import { grouped } from "../base/phrases.js";
import { instanceOutline } from "../db/layout.js";
import { timeChart } from "../report/charts.js";
import { html, type Markup } from "../report/html.js";
import { layoutPicture } from "../report/layout-picture.js";
import { figureCards, page } from "../report/page.js";
import type { DistanceMap, PlaceIteration, PlaceResult } from "./results.js";
import { spareSection } from "./spare-maps.js";
import { describePlacement, describeShortfall, percent, placementFigures } from "./text-report.js";

const PLOT = { left: 80, right: 490, top: 24, bottom: 190 };
/** The width that each stage has at least, so that a few sweeps show beside a thousand steps. */
const LEAST_STAGE_SHARE = 0.2;

export async function placementReport(
  title: string,
  result: PlaceResult,
  maps: readonly DistanceMap[],
): Promise<string> {
  const { design, spareGroups, shortfalls, history, times } = result;
  const spares = spareGroups
    .flatMap((group) => group.spares)
    .map((index) => instanceOutline(design, design.instances[index]));
  const notes = [...shortfalls.map(describeShortfall), ...design.warnings, ...result.warnings];
  return page(
    title,
    html`<p class="faint">${describePlacement(result)}. Distances to spares are means over the logic cells.</p>
<div class="verdict ${shortfalls.length > 0 && "bad"}">
<p>The placement is legal${shortfalls.length > 0 && ", but some spares found no room"}.</p>
${notes.length > 0 && html`<ul>${notes.map((note) => html`<li>${note}</li>`)}</ul>`}
</div>
${figureCards(placementFigures(result))}
<h2>Placement</h2>
${await layoutPicture(design, { overlays: spares.length > 0 ? [{ label: "spare", tone: "red", areas: spares }] : [] })}
${
  history.length > 0 &&
  html`<div class="panels wide">
<section><h2>Wirelength by iteration</h2>${historyChart(history, "hpwl", (length) => grouped(Math.round(length)), "Wirelength in µm")}</section>
<section><h2>Area above the density limit</h2>${historyChart(history, "overflow", percent, "Area above the density limit")}</section>
<section><h2>Time by stage</h2>${timeChart(times)}</section>
</div>`
}
${spareGroups.length > 0 && (await spareSection(design, spareGroups, result.spareTypes, maps))}`,
  );
}

/** Iterations in a row that belong to one stage. Legalisation is one, and opens detailed placement. */
function stagesOf(history: readonly PlaceIteration[]): Array<{ name: string; iterations: PlaceIteration[] }> {
  const stages: ReturnType<typeof stagesOf> = [];
  for (const iteration of history) {
    const name = iteration.stage === "legal" ? "detailed" : iteration.stage;
    if (stages.at(-1)?.name !== name) stages.push({ name, iterations: [] });
    stages[stages.length - 1].iterations.push(iteration);
  }
  return stages;
}

function historyChart(
  history: readonly PlaceIteration[],
  key: "hpwl" | "overflow",
  format: (value: number) => string,
  label: string,
): Markup {
  const values = history.map((iteration) => iteration[key]).sort((a, b) => a - b);
  const [low, high] = [values[0], values[values.length - 1]];
  const y = (value: number): string =>
    (PLOT.bottom - ((PLOT.bottom - PLOT.top) * (value - low)) / (high - low || 1)).toFixed(1);
  const stages = stagesOf(history);
  const shares = stages.map(({ iterations }) => Math.max(LEAST_STAGE_SHARE, iterations.length / history.length));
  const scale = (PLOT.right - PLOT.left) / shares.reduce((sum, share) => sum + share);
  let right = PLOT.left;
  const bands = stages.map(({ name, iterations }, stage) => {
    const [left, width] = [right, shares[stage] * scale];
    right += width;
    const points = iterations.map(
      (iteration, i) => `${(left + (width * i) / (iterations.length - 1 || 1)).toFixed(1)},${y(iteration[key])}`,
    );
    const middle = (left + width / 2).toFixed(1);
    return html`<path class="rule" d="M${left.toFixed(1)} ${PLOT.top - 8}V${PLOT.bottom + 8}"/>
<polyline class="series" points="${points.join(" ")}"/>
<text x="${middle}" y="${PLOT.bottom + 20}" text-anchor="middle">${name}</text>
<text x="${middle}" y="${PLOT.bottom + 35}" text-anchor="middle">${grouped(iterations.length)}</text>`;
  });
  return html`<svg viewBox="0 0 500 232" role="img" aria-label="${label} after each iteration">
${[low, (low + high) / 2, high].map(
  (level) => html`<path class="rule" d="M${PLOT.left} ${y(level)}H${PLOT.right}"/>
<text x="${PLOT.left - 8}" y="${y(level)}" dy="4" text-anchor="end">${format(level)}</text>`,
)}
<text x="${PLOT.left - 8}" y="${PLOT.bottom + 35}" text-anchor="end">iterations</text>
${bands}
</svg>`;
}
