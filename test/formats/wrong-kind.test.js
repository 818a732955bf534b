import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { fileKind } from "../../src/formats/file-kind.js";
import { FORMATS } from "../support/format-table.js";
import { CELLS_LEF, DEF, LEFS } from "../support/lefdef-samples.js";
import { readDesign, readProblem, readRoutes, readSweepRows } from "../support/library.js";

const bytes = (text) => Buffer.from(text, "latin1");
const sample = (name) => FORMATS.find((format) => format.name === name).text;

const FOREIGN = {
  "a Git LFS pointer": "version https://git-lfs.github.com/spec/v1\noid sha256:4d7a21\nsize 12345\n",
  "an HTML page": '\n<!DOCTYPE html>\n<html lang="en"><body>404</body></html>\n',
  "a zip archive": "PK\x03\x04\x14\0\0\0",
  "a tar archive": `${"top.def".padEnd(257, "\0")}ustar\0`.padEnd(512, "\0"),
  "xz data": "\xfd7zXZ\0\0\x04",
  "bzip2 data": "BZh91AY&SY\x01",
  "zstd data": "\x28\xb5\x2f\xfd\x24",
  "gzip data inside": gzipSync(gzipSync("grid")).toString("latin1"),
  "a GDSII stream": "\0\x06\0\x02\x02\x58\0\x1c\x01\x02",
  "an OASIS stream": "%SEMI-OASIS\r\n\x01",
  "an OpenDB database": "EHTABDAN\0\0\0\0",
  "an SDF file": '(DELAYFILE\n (SDFVERSION "3.0")\n)\n',
  "a SPICE netlist": "* cells\n.subckt inv a y\n.ends\n",
};

/** What each sample is called, and the readers that it is for. */
const OURS = [
  ["a LEF file", sample("LEF"), /^LEF/],
  ["a LEF file", CELLS_LEF, /^LEF/],
  ["a DEF file", DEF, /^DEF/],
  ["a Verilog file", sample("Verilog"), /^Verilog/],
  ["a Liberty file", sample("Liberty"), /^Liberty/],
  ["an SDC file", "# made by hand\ncreate_clock -period 1 [get_ports c]\n", /^SDC/],
  ["a SPEF file", sample("SPEF"), /^SPEF/],
  ["a file of route guides", sample("guides"), /^guides/],
  ["an ISPD routing problem", sample("ISPD 2008"), /^ISPD/],
  ["an ISPD route file", sample("routes"), /^routes/],
  ["a BLIF file", sample("BLIF"), /^(bench|BLIF)/],
  ["a .bench file", sample("bench"), /^(bench|BLIF)/],
  ["part of a Bookshelf design", sample("Bookshelf .nodes"), /^Bookshelf/],
  ["a JSON file", sample("floorplan"), /^nets|plan$|array$|model$/],
];

const READERS = [
  ...FORMATS,
  { name: "rows of a plan", read: ({ source, contents }) => readSweepRows(contents, { source }) },
];

describe.for(READERS)("the reader of $name", ({ name, read }) => {
  const wrong = [...Object.entries(FOREIGN), ...OURS.filter(([, , readers]) => !readers.test(name))];

  test("says what a file of another kind is", () => {
    for (const [kind, text] of wrong)
      expect
        .soft(() => read({ source: "x", contents: bytes(text) }), kind)
        .toThrow(new RegExp(`^x: expected .*, but this is ${kind}`));
  });
});

test("the message says what to give, and where the file goes", () => {
  expect(() => readProblem(gzipSync(sample("SPEF")), { source: "a.spef.gz" })).toThrow(
    "a.spef.gz: expected an ISPD routing problem (.gr), but this is a SPEF file. This one goes to --spef, or to readSpef in the library",
  );
});

test("an error in a file of the right kind is left alone", () => {
  expect(() => readDesign({ lef: LEFS, def: DEF.replace("DIEAREA ( 0", "DIEAREA ( zero") })).toThrow(/^DEF:13: /);
});

test("a file that reads well is not refused for how it looks", () => {
  const problem = readProblem(sample("ISPD 2008").replace("alpha", "EHTABDAN"));
  const routes = sample("routes").replace("alpha", "EHTABDAN");
  expect(fileKind(bytes(routes))).toBe("odb");
  expect(() => readRoutes(problem, routes)).not.toThrow();
});
