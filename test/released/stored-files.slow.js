// The second promise: what users stored with a release opens, whole, in every later one.
import { existsSync, readFileSync, rmSync } from "node:fs";
import * as api from "gridloom";
import { describe, expect, test } from "vitest";
import { openStaSlacks } from "../support/opensta.js";
import { fieldsOf, lostFields } from "./fields.js";
import { opened } from "./readers.js";
import { RELEASES } from "./releases.js";

const jsonLines = (text) => text.trim().split("\n").map(JSON.parse);
const declarationsOf = (script) => script.match(/^# Gridloom ECO script, version \d+|^proc \w+ {.*?}/gm);

/** Users' own tools read these, so today's file must have all that the stored one has. */
const COMPARISONS = {
  json(stored, today) {
    expect(lostFields(fieldsOf(JSON.parse(stored)), JSON.parse(today))).toEqual([]);
    expect(JSON.parse(today).format).toBe(JSON.parse(stored).format);
  },
  jsonl: (stored, today) => expect(lostFields(fieldsOf(jsonLines(stored)), jsonLines(today))).toEqual([]),
  tcl: (stored, today) => expect(declarationsOf(today)).toEqual(expect.arrayContaining(declarationsOf(stored))),
};

describe.for(RELEASES)("release $name", ({ text, json, project }) => {
  test.for(Object.entries(json("opened.json")))("its %s is read as it was", ([file, contents]) => {
    const { path } = project();
    expect(opened(api, file, (name) => readFileSync(path(name)))).toMatchObject(contents);
  });

  test.for(Object.entries(json("runs.json")))("%s still gives all that it gave", ([command, released]) => {
    const { path, gridloom } = project();
    for (const file of released.results) rmSync(path(file), { recursive: true });
    const { status, stdout, stderr } = gridloom(...command.split(" "), "--json");
    // A goal that was missed may be met now.
    expect([0, released.status], stderr).toContain(status);
    expect(lostFields(released.summary, JSON.parse(stdout))).toEqual([]);
    for (const file of released.results) {
      expect(existsSync(path(file)), file).toBe(true);
      COMPARISONS[file.split(".").at(-1)]?.(text(`stored/${file}`), readFileSync(path(file), "utf8"));
    }
  });

  test("its changes.tcl still turns the netlist of its layout into its eco.v", (context) => {
    const { path } = project();
    const read = (name) => readFileSync(path(name));
    const lef = ["cells", "gate-array"].map((name) => read(`examples/${name}.lef`));
    const verilog = api.writeVerilog(api.readDesign({ lef, def: read("tiled.def.gz") }));
    const lib = ["cells", "gate-array"].map((name) => read(`examples/${name}.lib`));
    const slacks = (netlist, script = "") =>
      openStaSlacks(context, "mac", { lib, verilog: netlist, sdc: `${script}\n${read("examples/mac.sdc")}` });
    const changed = slacks(read("eco/eco.v"));
    expect(slacks(verilog)).not.toEqual(changed);
    expect(slacks(verilog, read("eco/changes.tcl"))).toEqual(changed);
  });
});
