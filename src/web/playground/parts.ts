// Pieces of markup that several tabs show.
import { type Content, html, type Markup } from "../../report/html.js";

export function verdictBox(isGood: boolean, sentence: string, remarks: readonly string[] = []): Markup {
  return html`<div class="verdict ${!isGood && "bad"}"><p>${sentence}</p>${list(remarks)}</div>`;
}

export function list(items: readonly Content[]): Content {
  return items.length > 0 && html`<ul>${items.map((item) => html`<li>${item}</li>`)}</ul>`;
}

/** Each row starts with its label. */
export function figureTable(rows: ReadonlyArray<readonly Content[]>, columns: readonly string[] = []): Markup {
  return html`<table class="figures">
${columns.length > 0 && html`<tr>${columns.map((column) => html`<th scope="col">${column}</th>`)}</tr>`}
${rows.map(([label, ...values]) => html`<tr><th scope="row">${label}</th>${values.map((value) => html`<td>${value}</td>`)}</tr>`)}
</table>`;
}

export function warningList(warnings: readonly string[]): Content {
  return (
    warnings.length > 0 && html`<details><summary>Warnings (${warnings.length})</summary>${list(warnings)}</details>`
  );
}
