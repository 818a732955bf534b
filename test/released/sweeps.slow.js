// The second promise, for a sweep's folder: its runs count as finished, and can be verified and reported on.
import { readFileSync, rmSync } from "node:fs";
import { readSweepRows, renderSweepReport } from "gridloom";
import { describe, expect, test } from "vitest";
import { RELEASES } from "./releases.js";

const SWEEP = ["sweep", "plan.json", "-o", "sweep", "--json"];
const columnsOf = (csv) => csv.split(/\r?\n/)[0].split(",");

describe.for(RELEASES)("the sweep of release $name", ({ text, project }) => {
  const stored = text("stored/sweep/results.jsonl");
  const rows = stored.trim().split("\n").map(JSON.parse);

  test.for([
    ["the whole folder", []],
    ["its rows alone", ["runs", "results.csv", "report.html"]],
    ["its runs alone", ["results.jsonl", "results.csv", "report.html"]],
  ])("is resumed from %s, with nothing run again", ([, removed]) => {
    const { path, gridloom } = project();
    const read = (name) => readFileSync(path(`sweep/${name}`), "utf8");
    for (const name of removed) rmSync(path(`sweep/${name}`), { recursive: true });
    expect(JSON.parse(gridloom(...SWEEP).stdout)).toMatchObject({ runs: rows.length, reused: rows.length });
    expect(readSweepRows(read("results.jsonl"))).toMatchObject(rows);
    const columns = columnsOf(text("stored/sweep/results.csv"));
    expect(columnsOf(read("results.csv"))).toEqual(expect.arrayContaining(columns));
    expect(read("report.html")).toContain(JSON.parse(text("stored/plan.json")).title);
  });

  test("is verified: each run finds its row, and ends as it did", () => {
    const { runs, same, differences } = JSON.parse(project().gridloom(...SWEEP, "--verify").stdout);
    expect([runs, same + differences.length]).toEqual([rows.length, rows.length]);
    // A better router or a longer summary is a true difference.
    expect(differences.filter(({ reason }) => !reason.startsWith("its output has changed"))).toEqual([]);
  });

  test("is reported on by the library", async () => {
    const page = await renderSweepReport(readSweepRows(stored));
    for (const { input } of rows) expect(page).toContain(input);
  });
});
