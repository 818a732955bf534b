import { expect, test } from "vitest";
import { rowsCsv } from "../../../src/studies/sweep/rows-file.js";
import { InputError, readSweepRows, renderSweepReport, summarizeSweep } from "../../support/library.js";
import { expandSweep, readSweepPlan } from "../../support/sweep-plans.js";

const plan = (members) => ({ version: 1, command: "route", ...members });
const row = (members) => ({
  format: "gridloom-sweep-1",
  version: "1.0.0",
  id: "r0123456789abcdef",
  ...{ command: "route", input: "a", method: "default", options: {}, seed: 1, inputs: {}, inputHash: "in" },
  ...{ status: "ok", exitCode: 0, error: null, summary: {}, outputs: {}, outputHash: "out", timing: {} },
  ...members,
});

test("a plan is every input, method, option and seed, with the seeds innermost", () => {
  const options = { effort: ["fast", "best"], detailed: [true, false], derate: [["a=1", "b=2"]] };
  const runs = expandSweep(plan({ inputs: ["a", ["b", "c"]], methods: ["m", "n"], options, seeds: [3, 1, 2] }));
  expect(new Set(runs.map((run) => JSON.stringify(run))).size).toBe(2 * 2 * 4 * 3);
  expect(runs.slice(0, 4).map(({ seed }) => seed)).toEqual([3, 1, 2, 3]);
  expect(runs.at(-1)).toEqual({
    command: "route",
    input: "b c",
    method: "n",
    options: { effort: "best", detailed: false, derate: ["a=1", "b=2"] },
    seed: 2,
    files: ["b", "c"],
    flags: { method: "n", effort: "best", derate: ["a=1", "b=2"], seed: 2 },
  });
});

test("grids add up without repeats, and inputs are named by what sets them apart", () => {
  const options = [{ method: "lee", framing: [false, true] }, { method: ["lee", "astar"] }];
  const inputs = ["x.def", "y.def"].map((def) => ({ lef: ["t.lef", "c.lef"], def }));
  expect(expandSweep(plan({ inputs, options })).map(({ input, method }) => `${input} ${method}`)).toEqual(
    ["x.def", "y.def"].flatMap((def) => [`${def} lee`, `${def} lee`, `${def} astar`]),
  );
  expect(expandSweep(plan({}))).toMatchObject([{ input: "", method: null, seed: null, files: [] }]);
});

test.each([
  ['"seeds": [1,\n2,\n]', "4: expected a JSON value"],
  ['"seed": [1]', "2: seed: unknown key"],
  ['"seeds": [1,\n1.5]', "3: seeds[1]: expected a whole number"],
  ['"inputs": []', "2: inputs: expected a list of 1 to"],
  ['"inputs": [{"files": ["a", 1]}]', "2: inputs[0].files[1]: expected text"],
  ['"inputs": ["a",\n"a"]', '3: inputs[1]: two inputs are called "a"'],
  ['"output": "../a"', "2: output: expected a file's name"],
  ['"options": {"a": [1,\n{}]}', "3: options.a[1]: expected text or a number"],
  ['"options": {"a": []}', "2: options.a: expected a list of 1 to"],
  ['"options": {"seed": 1}', '2: options.seed: seeds belong in "seeds"'],
  ['"inputs": [{"lef": "a"}],\n"options": [{}, {"lef": "b"}]', '3: options[1].lef: "lef" is set in "inputs" too'],
  [`"options": {${[..."abcdefghijklmnopq"].map((name) => `"${name}": [1, 2]`)}}`, "1: a plan may have 100000 runs"],
])("bad plan %# is refused at its line", (members, message) => {
  const text = `{"version": 1, "command": "route",\n${members}}`;
  expect(() => readSweepPlan(text, { source: "p.json" })).toThrow(`p.json:${message}`);
});

test("a plan of another version, or none, is refused", () => {
  expect(() => readSweepPlan('{"version": 2, "novelty": 1}')).toThrow("plan:1: version: expected 1");
  expect(() => expandSweep(plan({ version: 2 }))).toThrow("version: expected 1, found 2");
  expect(() => expandSweep(null)).toThrow(InputError);
});

test("rows may be cut short at any byte, but not damaged in the middle", () => {
  const rows = [row({}), row({ input: "größe" })];
  const bytes = Buffer.from(rows.map((each) => `${JSON.stringify(each)}\n`).join(""));
  const ends = [bytes.indexOf("\n"), bytes.length - 1];
  for (let length = 0; length <= bytes.length; length++)
    expect(readSweepRows(bytes.subarray(0, length))).toEqual(rows.filter((_, i) => length >= ends[i]));
  expect(() => readSweepRows(`${bytes}{"form\n${bytes}`)).toThrow("rows:3: expected a sweep's row");
  expect(() => readSweepRows(JSON.stringify(row({ id: "../a" })))).toThrow('rows:1: the row\'s "id"');
});

test("medians and quartiles are over the runs that have a result", () => {
  const rows = [10, 1, 4, 2].map((wns, seed) => row({ seed, summary: { after: { wns }, stoppedBy: "done" } }));
  const [group, other] = summarizeSweep([...rows, row({ status: "failed" }), row({ options: { effort: "best" } })]);
  expect(group).toMatchObject({ runs: 5, results: 4 });
  expect(group.figures).toEqual({
    "after.wns": { values: [1, 2, 4, 10], min: 1, lowerQuartile: 1.75, median: 3, upperQuartile: 5.5, max: 10 },
  });
  expect(other.runs).toBe(1);
});

test("in CSV, numbers stay numbers and no text is a formula", () => {
  const csv = rowsCsv([
    row({ input: "=1+1", options: { gcell: -2 }, summary: { wns: -0.5 } }),
    row({ input: 'a,"b";@c\n -d', summary: { found: true } }),
  ]);
  expect(csv.split("\r\n")).toEqual([
    "id,command,input,method,options.gcell,seed,status,exitCode,summary.wns,summary.found,error,inputHash,outputHash,version,format",
    "r0123456789abcdef,route,'=1+1,default,-2,1,ok,0,-0.5,,,in,out,1.0.0,gridloom-sweep-1",
    `r0123456789abcdef,route,"a,""b"";'@c\n' -d",default,,1,ok,0,,true,,in,out,1.0.0,gridloom-sweep-1`,
    "",
  ]);
  expect(rowsCsv([row({ input: "µ" })])).toMatch(/^\ufeffid,/);
});

test("the page has medians, ranges, ratios, trends and failures, and names stay text", async () => {
  const name = "<script>alert(1)</script>";
  const rows = [name, "b"].flatMap((input) =>
    [1, 2, 4].flatMap((gcell) =>
      [1, 2, 9].map((seed) =>
        row({ input, seed, options: { gcell }, summary: { nets: 5, wire: 1000 * gcell * seed } }),
      ),
    ),
  );
  const failed = row({ input: "b", options: { gcell: 4 }, status: "failed", error: name });
  const page = await renderSweepReport([...rows, failed], { title: name });
  const text = page.replace(/<[^>]*>/g, " ").replace(/\s+/g, " ");
  expect(page).not.toMatch(/<script|NaN|undefined/);
  expect(text).toContain("Variant wire gcell 2 2.000 gcell 4 4.000");
  expect(text).toContain("gcell 4 3 of 4 8,000 4,000 to 36,000");
  expect(text).toContain("Median wire by gcell");
  expect(text).toContain("failed b, default, gcell 4, seed 1 &#60;script");
  expect(await renderSweepReport(rows, { metrics: ["wrie"] })).toContain("No run has a number called wrie");
  expect(await renderSweepReport([], { planned: 2 })).toContain("2 unfinished runs");
});
