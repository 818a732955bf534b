// The kernel that reads the bulk of a problem, against the careful reader that takes over from it.
import fc from "fast-check";
import { expect, test } from "vitest";
import { Scanner } from "../../../../src/formats/scanner.js";
import { readPlainNets } from "../../../../src/route/global/ispd/plain-nets.js";
import {
  createProblem,
  generate,
  readProblem,
  readRoutes,
  route,
  writeProblem,
  writeRoutes,
} from "../../../support/library.js";
import { SAMPLE, upTo } from "../../../support/problems.js";

/** The kernel takes no signs, so one on the first net's number leaves every net to the careful reader. */
const withSign = (text) => text.replace(/(num net \d+\s+\S+[ \t]+)(\d)/, "$1+$2");

function outcome(text) {
  try {
    return readProblem(text);
  } catch (error) {
    return [error.name, error.line];
  }
}

test("both readers agree on edited text, down to the line of an error", () => {
  const start = SAMPLE.indexOf("alpha 0 ") + "alpha 0 ".length;
  const piece = fc.constantFrom(
    "",
    " ",
    "\t",
    "\n",
    "\r\n",
    "\r",
    "\n\n ",
    "1",
    "0",
    "x",
    "-",
    "\0",
    "alpha",
    "99999999999",
  );
  const edit = fc.tuple(fc.integer({ min: start, max: SAMPLE.length }), fc.constantFrom(0, 1, 4, 200), piece);
  fc.assert(
    fc.property(fc.array(edit, { maxLength: 3 }), (edits) => {
      const text = edits.reduce((all, [at, cut, put]) => all.slice(0, at) + put + all.slice(at + cut), SAMPLE);
      expect(outcome(text)).toEqual(outcome(withSign(text)));
    }),
    { numRuns: 600 },
  );
});

test("it is the kernel that reads plain nets, however they fall across its windows", () => {
  const pins = upTo(60_000, (i) => [i % 250, Math.floor(i / 250)]);
  const nets = upTo(30_000, (i) => ({ name: `net${i}`, pins: i === 20_000 ? pins : pins.slice(i, i + 1 + (i % 3)) }));
  const problem = createProblem({ width: 250, height: 240, layers: [{ horizontalCapacity: 1 }], nets });
  const text = writeProblem(problem).replaceAll("\n", "\r\n");
  const scanner = new Scanner(new TextEncoder().encode(text.slice(text.indexOf("net0"))), "test");
  const read = readPlainNets(scanner, problem, nets.length);
  for (const [key, array] of Object.entries(problem.nets))
    expect([key, Buffer.compare(bytesOf(read[key]), bytesOf(array))]).toEqual([key, 0]);
  expect(outcome(text.replace("net29999 ", "net7 "))).toEqual([
    "InputError",
    text.slice(0, text.indexOf("net29999 ")).split("\n").length,
  ]);
  expect(outcome(`${text}x`)).toEqual(["InputError", text.split("\n").length]);
});

function bytesOf({ buffer, byteOffset, byteLength }) {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

test("routes of several chunks read back as they were, and a point off the grid is refused", async () => {
  const problem = generate({ nets: 9000, supply: 5 });
  const { routes } = await route(problem, { effort: "fast" });
  expect(
    Buffer.compare(bytesOf(readRoutes(problem, writeRoutes(problem, routes)).segments), bytesOf(routes.segments)),
  ).toBe(0);
  routes.segments[0] = problem.width;
  expect(() => writeRoutes(problem, routes)).toThrow("off the grid");
});
