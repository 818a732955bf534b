import type { Point } from "../base/geometry.js";
import { grouped } from "../base/phrases.js";
import { type Design, type Layout, PORT } from "../db/design.js";
import { findPort, hasLayout, terminalCentre } from "../db/layout.js";
import { type Content, html, type Markup } from "../report/html.js";
import { layoutPicture, type Overlay } from "../report/layout-picture.js";
import { figureCards, page } from "../report/page.js";
import type { Side, Timing, TimingPath } from "./results.js";
import { slackHistogram } from "./slack-histogram.js";
import {
  describePathEnds,
  describeTimed,
  describeViolation,
  meetsTiming,
  requirementRows,
  STAGE_HEADINGS,
  stageRows,
  time,
  timingFigures,
  timingVerdict,
} from "./text-report.js";

const SIDES: readonly Side[] = ["setup", "hold"];
const MOST_LISTED = 50;
const MOST_MARKED = 2000;
const STYLE = html`<style>
details { padding: 0.35rem 0; border-bottom: 1px solid var(--rule); }
summary { cursor: pointer; overflow-wrap: anywhere; }
summary b { display: inline-block; min-width: 4.5rem; font-variant-numeric: tabular-nums; }
.failing { color: var(--bad); }
.stages { margin: 0.4rem 0; font-size: 0.9rem; font-variant-numeric: tabular-nums; }
.stages :is(td, th) { padding-block: 0.1rem; border: 0; }
.stages :is(td, th):not(:last-child) { width: 4.2rem; text-align: right; white-space: nowrap; }
</style>`;

export async function timingReport(title: string, design: Design, timing: Timing): Promise<string> {
  const picture =
    hasLayout(design) &&
    (await layoutPicture(design, { caption: "Worst paths", overlays: timingOverlays(design, timing) }));
  return page(
    title,
    html`<p class="faint">${describeTimed(design, timing)}.</p>
<div class="verdict ${!meetsTiming(timing) && "bad"}"><p>${timingVerdict(timing)}</p></div>
${figureCards(timingFigures(timing))}
${picture && html`<h2>Layout</h2>${picture}`}
${timingSections(timing)}
${listSection("Warnings", timing.warnings)}`,
  );
}

/** The histograms, the worst paths and the broken limits, for any report that has timed a design. */
export function timingSections({ endpoints, paths, violations }: Timing): Markup {
  const histograms = SIDES.map((side) => {
    const slacks = endpoints.flatMap((endpoint) => endpoint[side] ?? []);
    return html`<section><h2>Endpoints by ${side} slack</h2>${slackHistogram(slacks, `${side} slack`)}</section>`;
  });
  const worst = SIDES.map((side) => {
    const listed = paths.filter((path) => path.side === side);
    return (
      listed.length > 0 && html`<h2>Worst ${side} paths</h2>${listed.map((path, i) => pathDetails(path, i === 0))}`
    );
  });
  return html`${STYLE}<div class="panels wide">${histograms}</div>
${worst}
${listSection("Limits", violations.map(describeViolation))}`;
}

export function timingOverlays(layout: Layout, { paths, endpoints }: Timing): Overlay[] {
  const indices = new Map(layout.instances.flatMap(({ name, placement }, index) => (placement ? [[name, index]] : [])));
  const centres = (name: string): Point[] => {
    const split = name.lastIndexOf("/");
    const instance = findPort(layout, name) ? PORT : indices.get(name.slice(0, split));
    const centre =
      instance !== undefined &&
      terminalCentre(layout, { instance, pin: instance === PORT ? name : name.slice(split + 1) });
    return centre ? [centre] : [];
  };
  const [setup, hold] = SIDES.map((side) =>
    paths.filter((path) => path.side === side).map(({ stages }) => stages.flatMap(({ pin }) => centres(pin))),
  );
  const failing = endpoints.filter((endpoint) => SIDES.some((side) => (endpoint[side] ?? 0) < 0)).slice(0, MOST_MARKED);
  const markers = failing.flatMap(({ name, setup, hold }) =>
    centres(name).map((centre) => ({ ...centre, title: `${name}: setup ${time(setup)}, hold ${time(hold)}` })),
  );
  const overlays: Overlay[] = [
    { label: "next worst setup paths", tone: "orange", lines: setup.slice(1, MOST_LISTED) },
    { label: "worst setup path", tone: "red", lines: setup.slice(0, 1) },
    { label: "worst hold path", tone: "blue", lines: hold.slice(0, 1) },
    { label: "failing endpoint", tone: "purple", markers },
  ];
  return overlays.filter(({ lines, markers }) => (lines ?? markers)?.some(Boolean));
}

function pathDetails(path: TimingPath, isOpen: boolean): Markup {
  const row = (cells: string[]): Markup => html`<tr>${cells.map((cell) => html`<td>${cell}</td>`)}</tr>`;
  return html`<details ${isOpen && "open"}>
<summary><b class="${path.slack < 0 && "failing"}">${time(path.slack)}</b> ${describePathEnds(path)}</summary>
<table class="stages"><tr>${STAGE_HEADINGS.map((heading) => html`<th>${heading}</th>`)}</tr>
${stageRows(path).map(row)}
${requirementRows(path).map(([label, value]) => html`<tr><td></td><td>${value}</td><td colspan="5" class="faint">${label}</td></tr>`)}
</table>
</details>`;
}

export function listSection(heading: string, items: readonly string[]): Content {
  const shown = items.slice(0, MOST_LISTED);
  if (items.length > shown.length) shown.push(`and ${grouped(items.length - shown.length)} more`);
  return items.length > 0 && html`<h2>${heading}</h2><ul>${shown.map((item) => html`<li>${item}</li>`)}</ul>`;
}
