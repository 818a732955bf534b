import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { generate, readProblem, readRoutes, route, writeRoutes } from "../../../support/library.js";
import { SAMPLE } from "../../../support/problems.js";

const problem = readProblem(SAMPLE);
const TEXT = "alpha 0 2\n(105,-40,1)-(135,-40,1)\n(135,-40,1)-(135,-40,2)\n!\nbeta 1 0\n!\n";
const rewrite = (contents) => Buffer.from(writeRoutes(problem, readRoutes(problem, contents))).toString();

test("segments are read as tiles, and written at their centres", () => {
  expect([...readRoutes(problem, TEXT).segments]).toEqual([0, 0, 0, 3, 0, 0, 3, 0, 0, 3, 0, 1]);
  expect(rewrite(TEXT)).toBe(TEXT);
});

test.for([
  ["spaces", TEXT.replace(/[,)]/g, " $& ")],
  ["CRLF in gzip", gzipSync(TEXT.replaceAll("\n", "\r\n"))],
  ["nets in another order, without counts", `beta 1\n!\n${TEXT.replace(" 0 2", " 0").replace("beta 1 0\n!\n", "")}`],
  ["other points of the same tiles", TEXT.replaceAll("135,-40", "130,-50")],
])("it reads %s", ([, contents]) => expect(rewrite(contents)).toBe(TEXT));

test.for([
  [TEXT.slice(0, 20), 'routes:2: expected ")", found the end of the file'],
  [TEXT.slice(0, -2), 'routes:5: expected a segment or "!", found the end of the file'],
  [TEXT.replace(")-(", ")("), 'routes:2: expected "-"'],
  [SAMPLE, "routes: expected an ISPD route file, but this is an ISPD routing problem"],
])("%j is refused", ([text, message]) => expect(() => readRoutes(problem, text)).toThrow(message));

test("a name keeps its bytes in any encoding", async () => {
  const latin1 = readProblem(Buffer.from(SAMPLE.replace("alpha", "größe"), "latin1"));
  const written = writeRoutes(latin1, (await route(latin1)).routes);
  expect(Buffer.from(written).toString("latin1")).toMatch(/^größe 0 /);
});

test("a file of several chunks is read back the same", async () => {
  const large = generate({ nets: 12_000 });
  const { routes } = await route(large, { timeLimit: 0 });
  const written = writeRoutes(large, routes);
  expect(written.length).toBeGreaterThan(2 ** 20);
  const again = readRoutes(large, written);
  expect(again.rejected.count).toBe(0);
  expect(Buffer.from(again.segments.buffer).equals(Buffer.from(routes.segments.buffer))).toBe(true);
});
