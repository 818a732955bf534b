// A sweep's rows as JSON Lines, and as CSV.

import { InputError, type Place } from "../../base/errors.js";
import { JsonText } from "../../formats/json-file.js";
import { SourceText } from "../../formats/source-text.js";
import { flatFigures, isRecord, ROW_FORMAT, SWEEP_STATUSES, type SweepRow, type SweepValue } from "./types.js";

export function rowLine(row: SweepRow): string {
  return `${JSON.stringify(row)}\n`;
}

/** A last line that a kill has cut short is passed over. */
export function parseRows(bytes: Uint8Array, source: string): SweepRow[] {
  const rows: SweepRow[] = [];
  const file = new SourceText(bytes, source);
  for (const { 0: text, index } of file.text.matchAll(/\S[^\n]*/g)) {
    const place = file.placeOf(index);
    let value: unknown;
    try {
      value = new JsonText(new TextEncoder().encode(text), source, place.line).parse();
    } catch {
      if (index + text.length === file.text.length) break;
      throw new InputError("expected a sweep's row, in JSON; mend this line or remove it", place);
    }
    rows.push(checkRow(value, place));
  }
  return rows;
}

export function checkRow(value: unknown, place?: Place): SweepRow {
  if (!isRecord(value) || value.format !== ROW_FORMAT)
    throw new InputError(`expected a sweep's row, with "format": "${ROW_FORMAT}"`, place);
  const row = value as unknown as SweepRow;
  const damaged = [
    ...(["version", "id", "command", "input"] as const).filter((key) => typeof row[key] !== "string"),
    ...(["options", "inputs", "summary", "outputs", "timing"] as const).filter((key) => !isRecord(row[key])),
    // An id names a folder.
    ...(/^r[0-9a-f]{16}$/.test(row.id) ? [] : ["id"]),
    ...(SWEEP_STATUSES.includes(row.status) ? [] : ["status"]),
  ];
  if (damaged.length > 0) throw new InputError(`the row's "${damaged[0]}" is missing or damaged`, place);
  return row;
}

type Cells = Array<[column: string, value: SweepValue]>;

/** As RFC 4180 has it, with a column for every option and figure that any row has. */
export function rowsCsv(rows: readonly SweepRow[]): string {
  const fields = (...keys: Array<keyof SweepRow>): Array<(row: SweepRow) => Cells> =>
    keys.map((key) => (row) => [[key, row[key] as SweepValue]]);
  const sections = [
    ...fields("id", "command", "input", "method"),
    ({ options }: SweepRow): Cells => Object.entries(options).map(([name, value]) => [`options.${name}`, value]),
    ...fields("seed", "status", "exitCode"),
    ({ summary }: SweepRow) => flatFigures({ summary }),
    ({ timing }: SweepRow) => flatFigures({ timing }),
    ...fields("error", "inputHash", "outputHash", "version", "format"),
  ];
  const columns = [...new Set(sections.flatMap((cellsOf) => rows.flatMap(cellsOf).map(([column]) => column)))];
  const records = rows.map((row) => {
    const cells = new Map(sections.flatMap((cellsOf) => cellsOf(row)));
    return columns.map((column) => cells.get(column) ?? null);
  });
  const text = [columns, ...records].map((record) => `${record.map(csvCell).join(",")}\r\n`).join("");
  // Excel takes a file for UTF-8 only by its mark, which other readers would sooner do without.
  return /\P{ASCII}/u.test(text) ? `\ufeff${text}` : text;
}

/** An apostrophe disarms a formula, also where a spreadsheet set for other separators would start a cell. */
function csvCell(value: SweepValue): string {
  if (value === null) return "";
  if (typeof value === "number" || typeof value === "boolean") return String(value);
  const text = [value].flat().join(" ");
  const inert = text.replace(/(^|[;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'");
  return /[",;\s]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
