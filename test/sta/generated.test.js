import { expect, test } from "vitest";
import { disagreements } from "../support/timer-comparison.js";

test("generated designs with random constraints agree with OpenSTA on every endpoint", async (context) => {
  expect(await disagreements(context, 0, 80)).toEqual([]);
});
