import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseNets } from "../../src/formats/nets.js";
import { treeChunks } from "../../src/formats/trees-json.js";
import { buildTrees } from "../../src/tree/tree.js";
import { InputError, readNets, tree } from "../support/library.js";

const FIRST = {
  pins: [
    [0, 0.5],
    [10, -2],
  ],
  obstacles: [[4, -1, 6, 1]],
};
const SECOND = {
  pins: [
    [0.25, 1],
    [3, 4],
    [5, 6],
  ],
};
const NAMED = [
  { name: "a b", ...FIRST },
  { name: "c", ...SECOND },
];
const stp = ({ name, pins, obstacles = [] }) => `33D32945 STP File, STP Format Version 1.0

SECTION Comments
Name "${name}"
END
SECTION Graph
Nodes ${pins.length}
Obstacles ${obstacles.length}
END
SECTION Coordinates
${pins.map((pin, i) => `DD ${i + 1} ${pin.join(" ").replace("0.", ".")}\n`).join("")}END
SECTION Obstacles
${obstacles.map((box) => `RR ${box.join(" ")}\n`).join("")}END

EOF
`;
const SAMPLES = {
  "JSON Lines": [`${NAMED.map((net) => JSON.stringify(net)).join("\n")}\n`, NAMED],
  "a JSON list": [JSON.stringify(NAMED, null, 2), NAMED],
  "a JSON object": [JSON.stringify({ nets: NAMED }), NAMED],
  "one net in JSON": [JSON.stringify({ ...SECOND, rsmt: 9 }, null, 1), [SECOND]],
  STP: [NAMED.map(stp).join(""), NAMED],
  "OR-Library": ["2\n3\n0.25 1\n3 4\n5 6\n1\n7 8e0\n", [SECOND, { pins: [[7, 8]] }]],
  "pins and rectangles": ["2 1\n0 .5\n10 -2\n4 -1 6 1\n", [FIRST]],
};

describe.for(Object.entries(SAMPLES))("%s", ([, [text, nets]]) => {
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

  test("gives nets or a located error when damaged", () => {
    fc.assert(
      fc.property(
        fc.nat(text.length),
        fc.nat(3),
        fc.constantFrom("", "-", "\n", "x", "[", "9e999", '"'),
        (at, length, insert) => {
          try {
            expect(readNets(text.slice(0, at) + insert + text.slice(at + length))).toBeInstanceOf(Array);
          } catch (error) {
            expect(error).toBeInstanceOf(InputError);
            expect(error.source).toBe("nets");
          }
        },
      ),
      { numRuns: 500 },
    );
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
  ['{"pins":[[0,0]]}\n{"pins":[[0,0]', "nets:2: expected one net in JSON"],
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
