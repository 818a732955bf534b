import { expect, test } from "vitest";
import { workspace } from "../support/cli.js";
import { exampleBytes } from "../support/examples.js";
import { visit } from "./visit.js";

test("places, routes and times a chip, and shows each mask before and after an ECO", async (context) => {
  const user = await visit(context, "chip?effort=fast", { isolated: false });
  const { page, tab } = user;
  const step = async (name) => {
    await user.button(name).click();
    await user.settled();
  };
  expect(Number((await user.figure("Spares"))[0])).toBeGreaterThan(20);
  await user.reproduce();
  await step(/2\. Route/);
  expect(await user.details()).toContain("no open, short or rule violation");
  await user.reproduce();
  await step(/3\. Time/);
  expect(await user.details()).toContain("Every check and limit is met.");
  await user.reproduce();

  // This method needs HiGHS.
  await user.choose("Repair method", "iterative-milp");
  await step(/4\. ECO/);
  expect(page.url()).toContain("step=eco");
  expect((await user.reproduce("eco"))["eco.v"]).toMatch(/AND2_X1 spare_\d+ .*\(valid1\)/);
  const changed = (await user.button(/changed$/).allTextContents()).map((text) => text.split(" ")[0]);
  expect(await user.details()).toContain(`Masks changed: ${changed.join(", ")}.`);
  const captions = () => tab.locator("figcaption").allTextContents();
  expect((await captions()).join()).toMatch(new RegExp(`^${changed[0]} before .*,${changed[0]} after [1-9]`));
  await user.button("metal6").click();
  expect(await captions()).toEqual(["metal6 before 0 shapes removed", "metal6 after 0 shapes added"]);

  const files = { "cells.lef": exampleBytes("cells.lef"), "cut.def": exampleBytes("mac.def").subarray(0, 5000) };
  await user.drop(files);
  const { stderr } = workspace(files).gridloom("place", "--lef", "cells.lef", "--def", "cut.def");
  expect(`${await tab.getByRole("alert").textContent()}\n`).toBe(stderr);
  user.leave();
});
