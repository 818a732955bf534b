import { once } from "node:events";
import { Worker } from "node:worker_threads";
import fc from "fast-check";
import { expect, test } from "vitest";
import { rectanglesOf } from "../../src/base/geometry.js";
import { forEachShape, ownersIn } from "../../src/db/shapes.js";
import { SpatialIndex } from "../../src/db/spatial-index.js";
import { readDatabase } from "../support/databases.js";
import { DEF } from "../support/lefdef-samples.js";
import { debugHost } from "../support/library.js";

const db = readDatabase(DEF);
const index = SpatialIndex.of(db, {
  key: "fine",
  binSize: 700,
  forEachShape: (owner, visit) => forEachShape(db, owner, visit),
});
const sorted = (shapes) =>
  shapes.map(({ xlo, ylo, xhi, yhi, owner, label }) => `${xlo} ${ylo} ${xhi} ${yhi} ${owner} ${label}`).sort();

test("a search finds each shape that it touches once, inside the die and beyond it", () => {
  const all = [];
  for (const owner of ownersIn(db)) {
    forEachShape(db, owner, (shape, label) => {
      // The index rounds the sides of slanted shapes outward, to half units.
      for (const { xlo, ylo, xhi, yhi } of rectanglesOf(shape))
        all.push({
          layer: shape.layer,
          xlo: Math.floor(2 * xlo) / 2,
          ylo,
          xhi: Math.ceil(2 * xhi) / 2,
          yhi,
          owner,
          label,
        });
    });
  }
  expect(all.length).toBeGreaterThan(60);
  const edges = all.flatMap(({ xlo, ylo, xhi, yhi }) => [xlo, ylo, xhi, yhi]);
  const at = fc.oneof(fc.integer({ min: -3000, max: 25_000 }), fc.constantFrom(...edges));
  const range = fc.tuple(at, at).map((ends) => ends.sort((a, b) => a - b));
  fc.assert(
    fc.property(fc.constantFrom("m1", "v1", "m2", "m3", "poly"), range, range, (layer, [xlo, xhi], [ylo, yhi]) => {
      const touched = all.filter(
        (s) => s.layer === layer && s.xlo <= xhi && s.xhi >= xlo && s.ylo <= yhi && s.yhi >= ylo,
      );
      expect(sorted(index.search(layer, { xlo, ylo, xhi, yhi }))).toEqual(sorted(touched));
    }),
    { numRuns: 500 },
  );
});

test("a cell's pin lies where its master and its placement put it", () => {
  const [pin] = db.technology.masters.get("INV").pins.get("A").shapes;
  const moved = { xlo: pin.xlo + 1000, ylo: pin.ylo, xhi: pin.xhi + 1000, yhi: pin.yhi };
  expect(index.search(pin.layer, moved)).toContainEqual({ ...moved, owner: 0, label: "A" });
});

test("a search writes nothing but its own list", () => {
  const { kernel } = db.store;
  const everywhere = { xlo: 0, ylo: 0, xhi: 20_000, yhi: 20_000 };
  const snapshot = () => Buffer.from(kernel.bytesAt(0, kernel.usedBytes));
  index.search("m1", everywhere);
  index.search("m2", everywhere);
  const before = snapshot();
  index.search("m1", everywhere);
  index.search("m2", { xlo: 900, ylo: 0, xhi: 2000, yhi: 700 });
  index.search("m1", everywhere);
  index.search("m2", everywhere);
  expect(snapshot().equals(before)).toBe(true);
});

test("another thread reads the design and searches its index in place", async () => {
  const { kernel, catalogues } = db.store;
  const code = `
    const { parentPort, workerData: { module, memory, root, nets, index, layer } } = require("node:worker_threads");
    const host = new Proxy({}, { get: () => () => {} });
    const { exports } = new WebAssembly.Instance(module, { env: { memory, abort() {} }, host });
    exports.attach(root);
    exports.setBox(0, 0, 1e9, 1e9);
    exports.search(index, layer);
    parentPort.postMessage([new Int32Array(memory.buffer, exports.wordBuffer(-1))[0], exports.firstPinOf(nets, 1, -1)]);`;
  const module = debugHost.inlinedKernel("db");
  const workerData = {
    module,
    memory: kernel.memory,
    root: kernel.root,
    nets: db.nets.kind,
    index: index.address,
    layer: catalogues.layers.rowOf("m1"),
  };
  const [[count, pin]] = await once(new Worker(code, { eval: true, workerData }), "message");
  expect(count).toBe(index.search("m1", { xlo: 0, ylo: 0, xhi: 1e8, yhi: 1e8 }).length);
  expect(db.nets.terminalOf(pin)).toEqual({ instance: 1, pin: "Y" });
});
