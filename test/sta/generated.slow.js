import { expect, test } from "vitest";
import { disagreements } from "../support/timer-comparison.js";

const COUNT = Number(process.env.TEST_RUNS ?? 600);

test(`${COUNT} generated designs agree with OpenSTA on every endpoint`, { timeout: 500 * COUNT }, async (context) => {
  expect(await disagreements(context, 80, COUNT)).toEqual([]);
});
