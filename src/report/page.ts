import { type Content, html, type Markup } from "./html.js";

export const THEMES = {
  light: `--page: #fbfbf9; --ink: #1c2128; --faint: #5c6570; --rule: #d9dce0; --card: #fff;
  --line: #1f66a8; --good: #13795b; --bad: #c4440a;`,
  dark: `--page: #14171b; --ink: #e6e8eb; --faint: #9aa3ad; --rule: #343a42;
  --card: #1c2026; --line: #6fb1ea; --good: #4cc49b; --bad: #ff8a50;`,
};

export const STYLE = html`<style>
:root { color-scheme: light dark; ${THEMES.light} }
@media (prefers-color-scheme: dark) { :root { ${THEMES.dark} } }
body { max-width: 68rem; margin: 0 auto; padding: 1.5rem 1rem 3rem; background: var(--page); color: var(--ink);
  font: 15px/1.5 system-ui, sans-serif; }
h1 { margin: 0; font-size: 1.5rem; overflow-wrap: anywhere; }
h2 { margin: 1.75rem 0 0.5rem; font-size: 1.1rem; }
p { margin: 0.25rem 0; }
.faint, figcaption span, dt, th { color: var(--faint); font-weight: normal; }
.verdict { margin: 1rem 0; padding: 0.5rem 0.9rem; border-left: 4px solid var(--good); background: var(--card); }
.verdict.bad { border-color: var(--bad); }
dl { display: grid; grid-template-columns: repeat(auto-fit, minmax(9rem, 1fr)); gap: 0.6rem; margin: 0; }
dl div { padding: 0.5rem 0.8rem; border: 1px solid var(--rule); border-radius: 6px; background: var(--card); }
dd { margin: 0; font-size: 1.35rem; font-variant-numeric: tabular-nums; }
.panels { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 19rem), 1fr)); gap: 1rem; }
h2, figcaption { overflow-wrap: anywhere; }
.panels.wide { grid-template-columns: repeat(auto-fit, minmax(min(100%, 28rem), 1fr)); }
figure { margin: 0; }
figcaption { display: flex; flex-wrap: wrap; justify-content: space-between; column-gap: 1rem; }
svg { display: block; width: 100%; max-height: 70vh; overflow: visible; }
svg image { image-rendering: pixelated; }
svg text { fill: var(--faint); font-size: 12px; }
.rule { stroke: var(--rule); }
.series { fill: none; stroke: var(--line); stroke-width: 2; stroke-linejoin: round; }
.mark { fill: var(--line); }
.outline { fill: none; stroke: #000; stroke-width: 1.5; vector-effect: non-scaling-stroke; }
.outline.proof { stroke: #c2188f; stroke-width: 2; stroke-dasharray: 5 3; }
.legend { display: flex; flex-wrap: wrap; gap: 0.2rem 1.2rem; margin-bottom: 0.6rem; }
.legend i { display: inline-block; width: 0.9rem; height: 0.9rem; margin: 0 0.35rem; vertical-align: -2px;
  border: 1px solid var(--rule); }
.legend i.scale { width: 7rem; }
table { width: 100%; border-collapse: collapse; }
th, td { padding: 0.3rem 0.8rem 0.3rem 0; border-bottom: 1px solid var(--rule); text-align: left; vertical-align: top; }
td:first-child { white-space: nowrap; }
td:last-child, li { overflow-wrap: anywhere; }
</style>`;

export function figureCards(figures: ReadonlyArray<[label: string, value: string]>): Markup {
  return html`<dl>${figures.map(([label, value]) => html`<div><dt>${label}</dt><dd>${value}</dd></div>`)}</dl>`;
}

/** A whole page that runs no script and loads nothing. */
export function page(title: string, body: Content): string {
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>${title} - Gridloom</title>
${STYLE}
</head>
<body>
<h1>${title}</h1>
${body}
</body>
</html>
`.text;
}

/** Nothing, if there are no rows. */
export function tableSection(
  heading: string,
  columns: readonly string[],
  rows: ReadonlyArray<readonly Content[]>,
): Markup | false {
  return (
    rows.length > 0 &&
    html`<h2>${heading}</h2>
<table><tr>${columns.map((column) => html`<th>${column}</th>`)}</tr>
${rows.map((row) => html`<tr>${row.map((cell) => html`<td>${cell}</td>`)}</tr>`)}</table>`
  );
}
