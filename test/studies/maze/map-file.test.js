import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { readMaze } from "../../support/library.js";

const MAP = "S.#\n.5.\n\n##T\nT..\n";

test("reads weights, walls, pins and layers", () => {
  expect(readMaze(MAP)).toEqual({
    width: 3,
    height: 2,
    layers: 2,
    weights: Uint8Array.of(1, 1, 0, 1, 5, 1, 0, 0, 1, 1, 1, 1),
    source: [0, 0, 1],
    targets: [
      [2, 0, 2],
      [0, 1, 2],
    ],
    viaCost: 1,
  });
});

test.for([
  ["CRLF", MAP.replaceAll("\n", "\r\n")],
  ["CR", MAP.replaceAll("\n", "\r")],
  ["a byte-order mark", `\ufeff${MAP}`],
  ["gzip", gzipSync(MAP)],
  ["UTF-16", Buffer.from(`\ufeff${MAP}`, "utf16le")],
  ["trailing spaces", MAP.replaceAll("\n", " \t\n")],
  ["no final newline", MAP.trimEnd()],
  ["more blank lines", `\n\n${MAP.replace("\n\n", "\n\n\n")}\n\n`],
  ["indentation", MAP.replace(/^/gm, "  ")],
  ["lower case", MAP.toLowerCase()],
  ["spaces between cells", MAP.replace(/(\S)(?=\S)/g, "$1 ")],
  ["a rule between layers", MAP.replace("\n\n", "\n---\n")],
  ["a header and markers", `maze 1\nVia cost: 1\nLayer 1:\n${MAP.replace("\n\n", "\nlayer 2\n")}`],
  ["comments", MAP.replace("\n", " // the source\n// between rows\n")],
])("%s changes nothing", ([, contents]) => {
  expect(readMaze(contents)).toEqual(readMaze(MAP));
});

test("under a solid top wall, a blank is a free cell", () => {
  expect(readMaze("#####\n#S T#\n# # #\n#####")).toEqual(readMaze("#####\n#S.T#\n#.#.#\n#####"));
});

test.for([
  ["", "m.txt:1: expected a map, found no rows"],
  ["S..\n.T", "m.txt:2: expected a row of 3 cells like the first, found 2"],
  ["S..\n.xT", 'm.txt:2: expected . # S T or a weight from 1 to 9 as cell 2 of the row, found "x"'],
  ["S0T", 'found "0"'],
  ["S  T", 'found " "'],
  ["S 12 T", 'found " "'],
  ["# my maze\nST", "a comment starts with //"],
  ["..\n.T\n\n", "m.txt:2: the map ends without a source"],
  ["S.", "m.txt:1: the map ends without a target"],
  ["ST\nS.", "m.txt:2: found a second S"],
  ["S.\n..\n\n.T\n", "m.txt:4: expected layer 2 to have as many rows as the first, 2, found 1"],
  ["maze 2\nST", 'm.txt:1: expected version 1 of the map format, found "2"'],
  ["via-cost -1\nST", "m.txt:1: expected a via cost from 0 to 100"],
  ["S.\nlayer 3\n.T", "m.txt:2: expected layer 2"],
])("refuses %j", ([text, message]) => {
  expect(() => readMaze(text, { source: "m.txt" })).toThrow(message);
});

test("refuses a map on the line where it passes a limit", () => {
  expect(() => readMaze(`${".".repeat(2048)}\n`.repeat(2050))).toThrow(":2049: the map is past the limit of 4194304");
  expect(() => readMaze(".\n\n".repeat(70))).toThrow(":129: the map is past the limit of 64 layers");
  expect(() => readMaze(`S${"T".repeat(257)}`)).toThrow(":1: the map is past the limit of 256 targets");
});
