import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { exportDesign } from "../../src/db/adapter.js";
import { Kernel } from "../../src/db/kernel.js";
import { DefReader } from "../../src/formats/lefdef/def-reader.js";
import { webHost } from "../../src/web/host.js";
import { contentsOf, defOf, readDatabase } from "../support/databases.js";
import { DEF, LEFS, lineOf, meaningOf, resaved } from "../support/lefdef-samples.js";
import { debugHost, InputError, onHost, openDesign, readDesign, toDesign, writeDef } from "../support/library.js";
import { mutationsOf } from "../support/mutations.js";

const lengths = fc.array(fc.oneof(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 1, max: 400 })), {
  minLength: 1,
  maxLength: 9,
});
const open = (contents, options) => openDesign({ lef: LEFS, def: { source: "a.def", contents } }, options);

function outcome(def, lengths) {
  try {
    const db = readDatabase(def, { lengths });
    const { technology, ...design } = exportDesign(db);
    const read = [design, defOf(db)];
    db.release();
    return read;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error.message;
  }
}

/** As a reader with one buffer does. */
function* reusedChunks(contents, length) {
  const [bytes, buffer] = [Buffer.from(contents), new Uint8Array(length)];
  for (let at = 0; at < bytes.length; at += length) yield buffer.subarray(0, bytes.copy(buffer, 0, at, at + length));
}

test("where a file is cut into chunks changes neither the design nor the error", () => {
  const accented = DEF.replaceAll("u2", "ü€2");
  const texts = fc.oneof(
    mutationsOf(DEF),
    fc.constantFrom(accented, accented.replaceAll("\n", "\r\n"), DEF.replaceAll(" ;", ";")),
  );
  fc.assert(fc.property(texts, lengths, (def, lengths) => void expect(outcome(def, lengths)).toEqual(outcome(def))));
  expect(outcome(accented, [1])[1]).toBe(accented);
});

test("any number of chunks may end inside a statement", () => {
  const nets = Array.from(
    { length: 6000 },
    (_, i) => `- n${i} + ROUTED m1 ( 0 0 ) ( 9 * ) V12 NEW m2 ( 9 0 ) ( * 9 ) ;\n`,
  );
  const def = DEF.replace("- MUSTJOIN", `${nets.join("")}- MUSTJOIN`);
  expect(defOf(readDatabase(def, { lengths: [41] }))).toBe(def);
});

describe.for([
  ["Node", debugHost],
  ["browsers", webHost],
])("in %s", ([, host]) => {
  test("a stream is read however its file was saved", () =>
    onHost(host, async () => {
      const expected = meaningOf(readDesign({ lef: LEFS, def: DEF }));
      const halves = Buffer.concat([DEF.slice(0, 999), DEF.slice(999)].map((half) => gzipSync(half)));
      for (const contents of [...resaved(DEF, "#"), gzipSync(DEF), halves, gzipSync(Buffer.from(DEF, "utf16le"))])
        expect(meaningOf(toDesign(await open(reusedChunks(contents, 7))))).toEqual(expected);
      expect(Buffer.from(writeDef(await open(new Blob([gzipSync(DEF)]).stream()))).toString()).toBe(DEF);
    }));

  test("gzip that is cut short, or that expands too far, is refused", () =>
    onHost(host, async () => {
      await expect(open([gzipSync(DEF).subarray(0, 900)])).rejects.toThrow(
        "a.def: the gzip data is damaged or cut short",
      );
      const bomb = [gzipSync(DEF), ...Array(200).fill(gzipSync(Buffer.alloc(1 << 20, " ")))];
      await expect(open(bomb)).rejects.toThrow("a.def: the gzip data expands past the limit");
    }));
});

test("a fault far into a stream has its line, and the stream is closed", async () => {
  const count = 60_000;
  let isClosed = false;
  async function* chunks() {
    try {
      yield Buffer.from(DEF.slice(0, DEF.indexOf("- top|u")));
      for (let i = 0; i < 2 * count; i += 1000)
        yield Buffer.from(
          Array.from({ length: 1000 }, (_, j) => `- cell_${(i + j) % count} INV + PLACED ( 0 0 ) N ;\n`).join(""),
        );
    } finally {
      isClosed = true;
    }
  }
  const first = lineOf(DEF, "- top|u");
  await expect(open(chunks())).rejects.toThrow(
    `a.def:${first + count}: component cell_0 is already defined on line ${first}`,
  );
  expect(isClosed).toBe(true);
});

test("what is no DEF, or no stream, is named", async () => {
  const pointer = "version https://git-lfs.github.com/spec/v1\noid sha256:0123\nsize 176000000\n";
  await expect(open([Buffer.from(pointer)])).rejects.toThrow(/^a\.def: .* Git LFS pointer/);
  await expect(open([DEF])).rejects.toThrow("a.def: expected a stream of bytes");
  await expect(open(7)).rejects.toThrow("a.def: expected a file's contents");
  await expect(open([])).rejects.toThrow('a.def:1: expected "END DESIGN", found the end of the file');
});

test("a stream's own failure comes through as it is, gzipped or not", async () => {
  function* failing(bytes) {
    yield bytes;
    throw new Error("the disk has gone");
  }
  const long = Buffer.from(`${DEF}${"# comment\n".repeat(200_000)}`);
  for (const bytes of [long, gzipSync(long, { level: 0 }).subarray(0, 1_500_000)])
    await expect(open(failing(bytes))).rejects.toThrow("the disk has gone");
});

test("reading can be aborted", async () => {
  const controller = new AbortController();
  function* endless() {
    yield Buffer.from(DEF);
    for (const blank = Buffer.alloc(1 << 20, " "); ; controller.abort()) yield blank;
  }
  await expect(open(endless(), { signal: controller.signal })).rejects.toMatchObject({ name: "AbortError" });
  const stalled = new ReadableStream();
  await expect(open(stalled, { signal: AbortSignal.timeout(1) })).rejects.toMatchObject({ name: "TimeoutError" });
});

/** Pages that nothing touches cost nothing. */
function kernelWithRoom(bytes) {
  const kernel = new Kernel();
  kernel.exports.allocate(BigInt(2 ** 32 - bytes));
  return kernel;
}

test("addresses above 2 GiB work like any others", async () => {
  const db = readDatabase(DEF, { kernel: kernelWithRoom(2 ** 30) });
  const roomy = { ...debugHost, heapBytes: () => Infinity };
  expect(await onHost(roomy, () => contentsOf(db))).toEqual(contentsOf(readDatabase(DEF)));
  db.nets.setWires(2, db.nets.pathsOf(2));
  expect(defOf(db)).toBe(DEF);
});

test("a design past 4 GiB is refused with its size and the limit", () => {
  const cells = Array.from({ length: 200_000 }, (_, i) => `- cell_${i} INV ;\n`).join("");
  const read = () => readDatabase(DEF.replace("- u2", `${cells}- u2`), { kernel: kernelWithRoom(8 << 20) });
  expect(() => new DefReader([], "a.def", { size: 5 * 2 ** 30 })).toThrow("5,120 MiB of DEF do not fit the 4 GiB");
  expect(read).toThrow(InputError);
  expect(read).toThrow(
    /^a\.def: the design is too large: .*MiB.* [\d,]+ components and 0 nets, .* the 4 GiB that WebAssembly allows/,
  );
});

test("objects that would fill the heap are refused before any is made", () => {
  const db = readDatabase(DEF, { kernel: kernelWithRoom(2 ** 31) });
  const host = { ...debugHost, heapBytes: () => 2 ** 32 };
  return onHost(host, () =>
    expect(() => exportDesign(db)).toThrow(/^a\.def: .* MiB as objects, over half of .* 4,096 MiB/),
  );
});
