import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseNets } from "../../src/steiner/formats/nets.js";
import { treeChunks } from "../../src/steiner/formats/trees-json.js";
import { buildTrees } from "../../src/steiner/tree.js";
import { readNets, tree } from "../support/library.js";
import { NAMED, NET_FILES, stp } from "../support/samples.js";

describe.for(Object.entries(NET_FILES))("%s", ([, [text, nets]]) => {
  test("is read the same however it was saved", () => {
    const variants = [
      text,
      `\ufeff\n${text.replaceAll("\n", " \r\n\r\n")}`,
      text.trimEnd(),
      gzipSync(text),
      Buffer.from(text, "utf16le"),
    ];
    for (const variant of variants) expect(readNets(variant)).toEqual(nets);
  });
});

const coordinates = fc.oneof(
  fc.integer(),
  fc.integer().map((value) => value / 1000),
  fc.double({ min: -1e12, max: 1e12, noNaN: true }).map((value) => value + 0),
);
const names = fc.oneof(fc.string(), fc.string({ unit: "binary" }));
const anyNets = fc.array(
  fc.record(
    { name: names, pins: fc.array(fc.tuple(coordinates, coordinates), { minLength: 1, maxLength: 5 }) },
    { requiredKeys: ["pins"], noNullPrototype: true },
  ),
  { minLength: 1 },
);

test("the fast way of reading agrees with JSON.parse", () => {
  fc.assert(
    fc.property(
      anyNets,
      (nets) => void expect(readNets(nets.map((net) => JSON.stringify(net)).join("\n"))).toEqual(nets),
    ),
  );
});

test("the fast way of writing agrees with JSON.stringify", () =>
  fc.assert(
    fc.asyncProperty(anyNets, async (nets) => {
      const written = Buffer.concat([
        ...treeChunks(
          await buildTrees(parseNets(Buffer.from(nets.map((net) => JSON.stringify(net)).join("\n")), "nets"), {}),
        ),
      ]).toString();
      expect(written).toBe((await tree(nets)).trees.map((built) => `${JSON.stringify(built)}\n`).join(""));
    }),
  ));

test.for([
  ['{"pins":[[0,0]]}\n{"pins":[[0,0]', 'nets:2: expected "," or "]", found the end of the line'],
  ['{"pins":[[0,0]]}\n\n{"name":"b","pins":[[0,0],[1e999,2]]}', "nets:3: net b: pin 2 must be two finite numbers"],
  ['{"name": "b", "pins": [[0, 0], [NaN, 1]]}', "nets:1: net b: pin 2 must be two finite numbers"],
  ["2 0\n0 0\n1 nan\n", 'nets:3: expected a finite number for pin 2 of net 1, found "nan"'],
  ["2\n1\n0 0\n", "nets:3: expected the number of pins of net 2, found the end of the file"],
  [stp(NAMED[1]).replace("Nodes 3", "Nodes 4"), "4 pins were declared, but 3 are listed"],
  [stp(NAMED[1]).replace("EOF", ""), 'expected "EOF" after net c'],
  [stp(NAMED[1]).replace("Obstacles 0", "E 1 2 5"), "nets:8: this is a problem on a graph"],
  ["", "nets:1: expected nets as JSON Lines"],
])("%j is refused", ([text, message]) => expect(() => readNets(text)).toThrow(message));

test("JSON in a legacy code page is refused at its line, not garbled", () => {
  const net = '{"name":"caf\xe9","pins":[[0,0]]}';
  const read = (text) => () => readNets(Buffer.from(text, "latin1"), { source: "a" });
  expect(read(`{"pins":[[0,0]]}\n${net}\n`)).toThrow(/^a:2: expected JSON in UTF-8/);
  expect(read(`[\n{"pins":[[0,0]]},\n${net}\n]`)).toThrow(/^a:3: expected JSON in UTF-8/);
});
