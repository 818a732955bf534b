import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { openPage, servePackage } from "../support/browser.js";
import { readCircuit, vdd } from "../support/library.js";
import { assignmentOf } from "../support/logic-text.js";

const OPTIONS = { supplies: 3, shifterPower: 0.5, shifterDelay: 1, delayFactor: 1.05, curvePoints: 2 };

// As text, because the test runner would rewrite the import in a function.
const ASSIGN_IN_PAGE = `(async () => {
  const { readCircuit, vdd, writeSupplyAssignment } = await import("gridloom");
  const circuit = readCircuit(await (await fetch("/examples/alu.bench")).text());
  return new TextDecoder().decode(writeSupplyAssignment(await vdd(circuit, ${JSON.stringify(OPTIONS)})));
})()`;

test("Chromium gives Node's assignment of supplies", async (context) => {
  const { page, errors } = await openPage(context);
  await page.goto(await servePackage({ isolated: false }));
  const circuit = readCircuit(readFileSync(new URL("../../examples/alu.bench", import.meta.url)));
  expect(await page.evaluate(ASSIGN_IN_PAGE)).toBe(assignmentOf(await vdd(circuit, OPTIONS)));
  expect(errors).toEqual([]);
});
