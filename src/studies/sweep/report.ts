import { addTo } from "../../base/arrays.js";
import { counted } from "../../base/phrases.js";
import { lineChart } from "../../report/charts.js";
import { type Content, html, type Markup } from "../../report/html.js";
import { figureCards, page, tableSection } from "../../report/page.js";
import { spreadChart } from "./spread-chart.js";
import { groupRows, type SweepGroup, type SweepSpread, spreadOf } from "./statistics.js";
import { describePoint, describeVariant, figureText, sweepVerdict, tally, tallyFigures } from "./text-report.js";
import { hasResult, type SweepRow } from "./types.js";

const MOST_METRICS = 5;
const MOST_FAILURES = 100;
const FEWEST_TREND_POINTS = 3;

/** A group, with what sets it apart from the others of its input. */
type Labelled = SweepGroup & { label: string };

export function sweepReport(
  title: string,
  rows: readonly SweepRow[],
  planned: number,
  wanted?: readonly string[],
): string {
  const groups = groupRows(rows);
  const varying = varyingOptions(groups);
  const inputs = byInput(groups, varying);
  const known = distinct(groups.flatMap(({ figures }) => Object.keys(figures)));
  const metrics = wanted?.filter((name) => known.includes(name)) ?? usualMetrics(inputs, known);
  const absent = rows.some(hasResult) ? (wanted?.filter((name) => !known.includes(name)) ?? []) : [];
  const counts = tally(rows, planned);
  return page(
    title,
    html`${rows.length > 0 && html`<p class="faint">${describeSweep(rows, varying)}</p>`}
<div class="verdict ${counts.ok < counts.runs && "bad"}"><p>${sweepVerdict(counts)}</p>
${absent.length > 0 && html`<p>No run has a number called ${absent.join(" or ")}. They have ${known.join(", ")}.</p>`}</div>
${figureCards(tallyFigures(counts))}
<p class="faint" style="margin-top: 0.8rem">Tables give the median over the seeds, with the least and the most below it. In a plot, a dot is a run,
the upright bar is the median, and the box holds the middle half. Axes span just the values, and need not start at 0.</p>
${comparison(inputs, metrics)}
${inputs.map((members) => inputSection(members, metrics, varying))}
${failures(rows.filter((row) => !hasResult(row)))}`,
  );
}

function distinct<T>(values: T[]): T[] {
  return [...new Set(values)];
}

function varyingOptions(groups: SweepGroup[]): string[] {
  const names = distinct(groups.flatMap(({ options }) => Object.keys(options)));
  return names.filter((name) => distinct(groups.map(({ options }) => String(options[name]))).length > 1);
}

function someOptions({ options }: Pick<SweepGroup, "options">, keep: (name: string) => boolean): SweepGroup["options"] {
  return Object.fromEntries(Object.entries(options).filter(([name]) => keep(name)));
}

function byInput(groups: SweepGroup[], varying: string[]): Labelled[][] {
  const showsMethod = varying.length === 0 || distinct(groups.map(({ method }) => method)).length > 1;
  const inputs = new Map<string, Labelled[]>();
  for (const group of groups) {
    const options = someOptions(group, (name) => varying.includes(name));
    const label = describeVariant({ method: showsMethod ? group.method : null, options }) || "default";
    addTo(inputs, `${group.command} ${group.input}`, { ...group, label });
  }
  return [...inputs.values()];
}

function describeSweep(rows: readonly SweepRow[], varying: string[]): string {
  const all = (key: "command" | "version"): string => distinct(rows.map((row) => row[key])).join(" and ");
  const count = (key: "input" | "method" | "seed"): string =>
    counted(distinct(rows.map((row) => row[key])).length, key);
  const fixed = describeVariant({ method: null, options: someOptions(rows[0], (name) => !varying.includes(name)) });
  const scope = `${count("input")}, ${count("method")} and ${count("seed")}`;
  return `Gridloom ${all("version")}, ${all("command")}: ${scope}.${fixed && ` Every run has ${fixed}.`}`;
}

/** A figure that is the same for all runs of an input says nothing of methods or options. */
function usualMetrics(inputs: Labelled[][], known: string[]): string[] {
  const own = known.filter((name) => !name.startsWith("timing."));
  const varies = (name: string): boolean =>
    inputs.some((members) => distinct(members.flatMap(({ figures }) => figures[name]?.values ?? [])).length > 1);
  const telling = own.some(varies) ? own.filter(varies) : own;
  return [...telling.slice(0, MOST_METRICS), ...known.filter((name) => name === "timing.seconds")];
}

function spreadCell(spread: SweepSpread | undefined, text = figureText): Content {
  if (!spread) return "none";
  const { min, median, max } = spread;
  return html`<span style="white-space: nowrap">${text(median)}${max > min && html`<br><small class="faint">${text(min)} to ${text(max)}</small>`}</span>`;
}

function scrolling(table: Content): Markup {
  return html`<div style="overflow-x: auto">${table}</div>`;
}

/** Ratios, since inputs differ in size. */
function comparison(inputs: Labelled[][], metrics: string[]): Content {
  const labels = distinct(inputs.flat().map(({ label }) => label));
  if (inputs.length < 2 || labels.length < 2) return false;
  const figuresByLabel = inputs.map((members) => new Map(members.map(({ label, figures }) => [label, figures])));
  const ratioCell = (label: string, metric: string): Content => {
    const ratios = figuresByLabel.flatMap((figures) => {
      const [base, own] = [labels[0], label].map((key) => figures.get(key)?.[metric]?.median);
      return base && own !== undefined && own / base >= 0 ? [own / base] : [];
    });
    return spreadCell(ratios.length > 0 ? spreadOf(ratios) : undefined, (ratio) => ratio.toFixed(3));
  };
  const rows = labels.slice(1).map((label) => [label, ...metrics.map((metric) => ratioCell(label, metric))]);
  return html`${scrolling(tableSection(`All inputs, against ${labels[0]}`, ["Variant", ...metrics], rows))}
<p class="faint">Each input's median is divided by that of ${labels[0]}, and these are the median and the range of the
ratios. An input is left out where it has no result, where the divisor is 0, or where the signs differ.</p>`;
}

function inputSection(members: Labelled[], metrics: string[], varying: string[]): Markup {
  const rows = members.map(({ label, runs, results, figures }) => [
    label,
    results < runs ? `${results} of ${runs}` : runs,
    ...metrics.map((metric) => spreadCell(figures[metric])),
  ]);
  const plotted = metrics.filter((metric) => members.some(({ figures }) => figures[metric]));
  const panel = (caption: string, chart: Markup): Markup =>
    html`<figure><figcaption>${caption}</figcaption>${chart}</figure>`;
  const spreads = plotted.map((metric) =>
    panel(
      metric,
      spreadChart(
        metric,
        members.map(({ label, figures }) => [label, figures[metric]]),
      ),
    ),
  );
  const [option] = varying;
  const isTrend =
    varying.length === 1 &&
    members.length >= FEWEST_TREND_POINTS &&
    members.every(({ method, options }) => method === members[0].method && typeof options[option] === "number");
  const trends = (isTrend ? plotted : []).map((metric) => {
    const points = members.flatMap(
      ({ options, figures }): Array<[number, number]> =>
        figures[metric] ? [[Number(options[option]), figures[metric].median]] : [],
    );
    return panel(
      `Median ${metric} by ${option}`,
      lineChart(
        points.sort(([a], [b]) => a - b),
        option,
        metric,
      ),
    );
  });
  return html`${scrolling(tableSection(members[0].input || members[0].command, ["Variant", "Results", ...metrics], rows))}
<div class="panels" style="margin-top: 1rem">${spreads}${trends}</div>`;
}

function failures(rows: SweepRow[]): Content {
  const shown = rows.slice(0, MOST_FAILURES).map((row) => [row.status, describePoint(row), row.error ?? ""]);
  const heading = rows.length > shown.length ? `The first ${MOST_FAILURES} runs with no result` : "Runs with no result";
  return tableSection(heading, ["Status", "Run", "Reason"], shown);
}
