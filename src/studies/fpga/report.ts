import { grouped } from "../../base/phrases.js";
import { html, type Markup } from "../../report/html.js";
import { figureCards, page, tableSection } from "../../report/page.js";
import { describeFpga, fpgaFigures, fpgaVerdict } from "./text-report.js";
import type { FpgaResult, ModuleCounts } from "./types.js";

const [WIDTH, LABEL_WIDTH, VALUE_WIDTH, ROW_HEIGHT] = [500, 110, 50, 26];
const PALE = 0.4;

type Bar = [label: string, dark: number, pale: number];

export function fpgaReport(title: string, result: FpgaResult): string {
  const { mappingAlone, circuit, stages, warnings } = result;
  const barOf = (label: string, { sequential, combinational }: ModuleCounts): Bar => [label, sequential, combinational];
  const modules: Bar[] = [
    ["Unmerged", mappingAlone.sequential, mappingAlone.unmerged - mappingAlone.sequential],
    barOf("Mapping alone", mappingAlone),
    barOf("Result", result),
  ];
  const widths = circuit.nodes.flatMap(({ kind, inputs }) => (kind === "cover" ? inputs.length : []));
  const usage = [...new Set(widths)]
    .sort((a, b) => a - b)
    .map((width): Bar => [String(width), widths.filter((each) => each === width).length, 0]);
  return page(
    title,
    html`<p class="faint">${describeFpga(result)}.</p>
<div class="verdict"><p>${fpgaVerdict(result)}</p>${warnings.map((warning) => html`<p>${warning}</p>`)}</div>
${figureCards(fpgaFigures(result))}
<div class="panels wide">
<figure><h2>Modules</h2><p class="faint">Sequential ones are solid, and combinational ones pale.</p>
${barChart(modules, "Modules before and after merging and retiming")}</figure>
<figure><h2>Inputs in use</h2><p class="faint">Modules with logic, by the number of signals that they read.</p>
${barChart(usage, "Modules by their number of inputs")}</figure>
</div>
${tableSection(
  "Stages",
  ["Stage", "Modules"],
  stages.map(({ stage, modules }) => [stage, grouped(modules)]),
)}`,
  );
}

function barChart(bars: readonly Bar[], description: string): Markup {
  const longest = Math.max(1, ...bars.map(([, dark, pale]) => dark + pale));
  const lengthOf = (count: number): number => Math.round(((WIDTH - LABEL_WIDTH - VALUE_WIDTH) * count) / longest);
  const rows = bars.map(
    ([label, dark, pale], row) => html`<g transform="translate(${LABEL_WIDTH} ${row * ROW_HEIGHT + 4})">
<text x="-8" y="13" text-anchor="end">${label}</text>
<rect class="mark" width="${lengthOf(dark + pale)}" height="18" opacity="${PALE}"/>
<rect class="mark" width="${lengthOf(dark)}" height="18"/>
<text x="${lengthOf(dark + pale) + 8}" y="13">${grouped(dark + pale)}</text>
</g>`,
  );
  return html`<svg viewBox="0 0 ${WIDTH} ${bars.length * ROW_HEIGHT}" role="img" aria-label="${description}">${rows}</svg>`;
}
