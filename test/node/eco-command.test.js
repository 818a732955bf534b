import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { caseFiles } from "../../bench/planted.js";
import { workspace } from "../support/cli.js";
import { LIBERTY, library, plant } from "../support/eco-cases.js";
import { example } from "../support/examples.js";
import * as api from "../support/library.js";

async function open(files = {}) {
  const planted = caseFiles(api, await plant("setup", 1), library);
  const space = workspace({ ...planted, "cells.lef": example("cells.lef"), "cells.lib": LIBERTY, ...files });
  const eco = (stem, ...flags) =>
    space.gridloom(
      "eco",
      "--lef",
      "cells.lef",
      "--lib",
      "cells.lib",
      "--sdc",
      "design.sdc",
      "--def",
      `${stem}.def`,
      "--spef",
      `${stem}.spef`,
      ...flags,
    );
  return { ...space, eco };
}

test("eco writes its files, which the next ECO reads but never overwrites", async () => {
  const { eco, path } = await open();
  const first = eco("design", "-o", "out/one", "--json", "--report", "out/one/report.html");
  expect([first.status, first.stderr]).toEqual([0, ""]);
  const summary = JSON.parse(first.stdout);
  expect(summary).toMatchObject({ after: { wns: 0, tns: 0 }, sparesUsed: expect.any(Number), changedMasks: [] });
  expect(summary.before.tns).toBeLessThan(0);
  for (const name of ["eco.v", "changes.tcl"]) expect(existsSync(path(`out/one/${name}`))).toBe(true);
  expect(readFileSync(path("out/one/report.html"), "utf8")).toContain(summary.changes[0].description);

  const next = JSON.parse(eco("out/one/eco", "-o", "two", "--json").stdout);
  expect(next.changes).toEqual([]);
  expect(next.before.worstSlack).toBeCloseTo(summary.after.worstSlack, 4);
  const again = eco("out/one/eco", "-o", "out/one");
  expect([again.status, again.stderr]).toEqual([2, expect.stringContaining("would overwrite")]);
});

test("an unfinished ECO exits 1 with its result, and bad input exits 2 with none", async () => {
  const { eco, path } = await open({
    "fence.sdc": "set_dont_touch [get_nets *]\n",
    "other.v": "module mac (a); input a; endmodule\n",
  });
  const stuck = eco("design", "--sdc", "fence.sdc", "-o", "stuck");
  expect([stuck.status, stuck.stdout]).toEqual([1, expect.stringMatching(/setup from .* fails by .* µm/)]);
  expect(existsSync(path("stuck/eco.def"))).toBe(true);
  const refused = eco("design", "--target", "other.v", "-o", "refused");
  expect([refused.status, refused.stderr]).toEqual([2, expect.stringContaining("other.v")]);
  expect(existsSync(path("refused"))).toBe(false);
});
