import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createProblem, netName, readProblem, writeProblem } from "../../../support/library.js";
import { descriptions, SAMPLE, SAMPLE_ISPD98 } from "../../../support/problems.js";

const read = (contents) => readProblem(contents, { source: "chip.gr" });

test("it reads the ISPD 2008 format", () => {
  const problem = read(SAMPLE);
  expect(problem).toMatchObject({
    width: 4,
    height: 3,
    frame: { left: 100, bottom: -50, tileWidth: 10, tileHeight: 20 },
  });
  expect(problem.layers[1]).toEqual({ horizontalCapacity: 0, verticalCapacity: 4, minWidth: 1, spacing: 1 });
  expect([netName(problem, 1), ...problem.nets.widths]).toEqual(["beta", 1, 2]);
  expect([...problem.nets.pins]).toEqual([0, 0, 0, 3, 2, 1, 1, 0, 0, 1, 2, 0, 3, 2, 0]);
  expect([...problem.adjustments]).toEqual([1, 0, 0, 0, 2]);
});

test("it reads the ISPD98 format as one layer", () => {
  const { layers, nets } = read(SAMPLE_ISPD98);
  expect(layers).toEqual([{ horizontalCapacity: 3, verticalCapacity: 2, minWidth: 1, spacing: 0 }]);
  expect([...nets.pins]).toEqual([0, 0, 0, 3, 2, 0]);
});

test("what is written is read back the same", () => {
  fc.assert(
    fc.property(
      descriptions(),
      fc.integer({ min: -1e10, max: 1e10 }),
      fc.integer({ min: 1, max: 50 }),
      (description, left, tileWidth) => {
        const problem = createProblem({ ...description, frame: { left, bottom: 7, tileWidth, tileHeight: 3 } });
        expect(read(writeProblem(problem))).toEqual(problem);
      },
    ),
  );
});

describe.for([SAMPLE, SAMPLE_ISPD98])("sample %# reads the same with", (sample) => {
  test.for(
    Object.entries({
      CRLF: (text) => text.replaceAll("\n", "\r\n"),
      CR: (text) => text.replaceAll("\n", "\r"),
      "a byte-order mark": (text) => `\ufeff${text}`,
      tabs: (text) => text.replaceAll(" ", "\t"),
      "blank lines and stray spaces": (text) => `\n ${text.replaceAll(" ", "  ").replaceAll("\n", " \n\t\n ")}`,
      "no final newline": (text) => text.trimEnd(),
      capitals: (text) =>
        text.replace(/^(grid|vertical|horizontal|minimum|via|num)\D+/gm, (words) => words.toUpperCase()),
      "signs and zero fractions": (text) => text.replace(/ (\d+)$/gm, " +$1.00"),
      gzip: (text) => gzipSync(text),
      "UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
      "big-endian UTF-16": (text) => Buffer.from(text, "utf16le").swap16(),
      "a repeated header label": (text) => text.replace("minimum spacing", "minimum width"),
      "default widths and layers left out": (text) =>
        text.replace("alpha 0 2 1", "alpha 0 2").replace("105 -45 1", "105 -45"),
    }),
  )("%s", ([, vary]) => expect(read(vary(sample))).toEqual(read(sample)));
});

test.for([
  ["grid 4 3 2", "mesh 4 3 2", 1, 'expected "grid", found "mesh"'],
  ["grid 4 3 2", "grid 5000 3 2", 1, "the grid's width from 1 to 4096"],
  ["grid 4 3 2", "grid 4096 4096 5", 1, "past the limit"],
  ["capacity 0 4", "capacity 0 -4", 2, `layer 2's vertical capacity from 0 to 1073741824, found "-4"`],
  ["capacity 0 4", "capacity 0", 2, "found the end of the line"],
  ["capacity 4 0", "capacity 4 0 4", 3, "expected the end of the line"],
  ["10 20", "0 20", 7, "the tile width"],
  ["num net 2", "num net 99999999999", 9, "the number of nets from 0 to 10000000"],
  ["num net 2", "num net 3", 18, "(in net 3 of 3)"],
  ["num net 2", "num net 9000000", 18, "(in net 3 of 9000000)"],
  ["num net 2", "num net 1", 13, 'after the 1 nets declared, found "beta"'],
  ["alpha 0 2", "alpha 0 3", 13, `a pin's x, found "beta"`],
  ["alpha 0 2", "alpha 0 0", 10, "number of pins from 1"],
  ["beta 1 3", "beta 1 2", 16, "found a longer line"],
  ["beta 1", "alpha 1", 13, 'a second net is named "alpha"'],
  ["135 5 2", "140 5 2", 12, `a pin's x from 100 to 139, found "140"`],
  ["135 5 2", "135 5 3", 12, "a pin's layer from 1 to 2"],
  ["135 5 2", "135.5 5 2", 12, 'found "135.5"'],
  ["135 5 2", "135 5 2 1", 12, "expected the end of the line"],
  ["2 0 1 2", "2 0 1 -2", 19, "an adjustment's capacity"],
  ["2 0 1 2", "3 0 1 2", 19, "two neighbouring tiles"],
  ["\n1\n", "\n2\n", 19, "capacity adjustment 2 of 2, found the end of the file"],
  ["\n1\n", "\n0\n", 19, "expected the end of the file"],
])("%j changed to %j is refused at line %i", ([before, after, line, words]) => {
  for (const newline of ["\n", "\r\n"]) {
    const damaged = SAMPLE.replace(before, after).replaceAll("\n", newline);
    expect(() => read(damaged)).toThrow(expect.objectContaining({ name: "InputError", source: "chip.gr", line }));
    expect(() => read(damaged)).toThrow(words);
  }
});

test("the contests' largest grid is within the limits", () => {
  const perLayer = " 1".repeat(16);
  const labels = ["vertical capacity", "horizontal capacity", "minimum width", "minimum spacing", "via spacing"];
  const header = `grid 2000 2000 16\n${labels.map((label) => label + perLayer).join("\n")}\n0 0 1 1\nnum net 0\n`;
  expect(read(header).layers).toHaveLength(16);
});

test("a file cut short is refused, except just after the nets, where some dialects end", () => {
  const text = SAMPLE.trimEnd();
  const endOfNets = text.indexOf("\n\n1\n");
  for (let length = 0; length < text.length; length++) {
    if (length < endOfNets || length > endOfNets + 2)
      expect(() => read(text.slice(0, length))).toThrow(/^chip\.gr:\d+: /);
  }
  expect(() => read(gzipSync(SAMPLE).subarray(0, 60))).toThrow("chip.gr: the gzip data is damaged or cut short");
});
