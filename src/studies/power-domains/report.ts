import { Field } from "../../base/field.js";
import { grouped } from "../../base/phrases.js";
import { html, type Markup } from "../../report/html.js";
import { tableSection } from "../../report/page.js";
import { type Colour, css, pngUrl } from "../../report/png.js";
import type { PowerPlan, PowerSummary } from "../../route/global/power-plan.js";
import type { RoutingProblem } from "../../route/global/problem.js";
import { mapPower } from "./power-map.js";
import { powerViolations } from "./text-report.js";

/** Pale, so that names and marks stand out on them. Domains are named on the map, so colours may repeat. */
const TINTS: readonly Colour[] = [
  [238, 238, 232],
  [166, 206, 227],
  [253, 205, 140],
  [178, 223, 178],
  [210, 190, 226],
  [250, 240, 160],
  [246, 190, 200],
  [160, 220, 212],
  [216, 196, 168],
];
const FORBIDDEN: Colour = [92, 101, 112];
const MARK = "#c2188f";
/** The picture's longer side, in the units of its text. */
const SIDE = 720;

/** The domains as a map and a table, with the forbidden regions and the first violations. */
export async function powerSection({ width, height }: RoutingProblem, power?: PowerSummary): Promise<Markup | false> {
  if (!power) return false;
  const { plan, firstViolations } = power;
  const { domainAt, forbiddenAt } = mapPower(Field.of(plan), { width, height });
  const picture = await pngUrl(width, height, [...TINTS, FORBIDDEN], (x, row) => {
    const tile = (height - 1 - row) * width + x;
    return forbiddenAt[tile] ? TINTS.length : domainAt[tile] % TINTS.length;
  });
  const scale = SIDE / Math.max(width, height);
  const [across, down] = [(x: number) => (x * scale).toFixed(1), (y: number) => ((height - y) * scale).toFixed(1)];
  const labels = plan.domains.flatMap(({ name, rectangles = [] }) =>
    rectangles.map(
      ([left, , , top]) =>
        html`<text x="${across(left)}" y="${down(top + 1)}" dx="4" dy="14" style="fill:#1c2128">${name}</text>`,
    ),
  );
  const faults = powerViolations({ power });
  const marks = firstViolations.map(
    ({ x, y }, i) =>
      html`<circle cx="${across(x + 0.5)}" cy="${down(y + 0.5)}" r="4" fill="${MARK}" stroke="#fff"><title>${faults[i]}</title></circle>`,
  );
  const columns = ["Domain", "Voltage", "Driving length", "Level shifters", "Shut down in"];
  return html`${tableSection("Power domains", columns, domainRows(plan, power.levelShiftersByDomain))}
<div class="legend faint" style="margin-top:1rem">
${(plan.forbidden?.length ?? 0) > 0 && html`<span><i style="background:${css(FORBIDDEN)}"></i>forbidden region</span>`}
${marks.length > 0 && html`<span><i style="background:${MARK};border-radius:50%"></i>where a violation begins</span>`}
</div>
<svg viewBox="0 0 ${across(width)} ${down(0)}" role="img" aria-label="The power domains">
<image width="${across(width)}" height="${down(0)}" href="${picture}"/>${labels}${marks}
</svg>
${faults.length > 0 && html`<h2>First power violations</h2><ul>${faults.map((fault) => html`<li>${fault}</li>`)}</ul>`}`;
}

function domainRows({ domains, modes = [] }: PowerPlan, shifters: number[]): Array<Array<Markup | string | number>> {
  return domains.map(({ name, voltage, drivingLength }, index) => [
    html`<span style="padding:0 0.5rem;margin-right:0.5rem;background:${css(TINTS[index % TINTS.length])}"></span>${name}`,
    `${voltage} V`,
    drivingLength,
    grouped(shifters[index]),
    modes.flatMap((mode) => (mode.off?.includes(name) ? [mode.name] : [])).join(", ") || "no mode",
  ]);
}
