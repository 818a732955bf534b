import fc from "fast-check";
import { expect, test } from "vitest";
import { ORIENTATIONS } from "../../src/base/geometry.js";
import { exportDesign } from "../../src/db/adapter.js";
import { SpatialIndex } from "../../src/db/spatial-index.js";
import { contentsOf, defOf, readDatabase } from "../support/databases.js";
import { DEF } from "../support/lefdef-samples.js";

const PORT = -1;
/** DEF has no way to say in which order a net has a subnet's pins, or a port that it does not list. A MUSTJOIN outlasts its cell. */
const START = DEF.replace(/- sub [^;]*;/, "- sub ( u1 Y ) ( ram D<0> ) ;")
  .replace("A + SYNTHESIZED )", "A )")
  .replace("( top|u\\<0\\> Y )", "( top|u\\<0\\> Y ) ( PIN out )")
  .replace("NETS 5", "NETS 4")
  .replace("- MUSTJOIN ( u2 Y ) ;", "")
  .replace("( u2 A )", "( PIN VDD )")
  .replace("- out + NET n", "- out + NET n + DIRECTION OUTPUT");
const EVERYWHERE = { xlo: -1e6, ylo: -1e6, xhi: 1e6, yhi: 1e6 };
const INVERTER_PINS = ["A", "Y"];

const coordinate = fc.integer({ min: -500, max: 21_000 });
const point = fc.record({ x: coordinate, y: coordinate });
const placement = fc.record({
  x: coordinate,
  y: coordinate,
  orientation: fc.constantFrom(...ORIENTATIONS),
  status: fc.constantFrom("placed", "fixed"),
});
const path = fc.record({
  status: fc.constantFrom("routed", "fixed"),
  layer: fc.constantFrom("m1", "m2"),
  steps: fc
    .tuple(point, coordinate, fc.boolean())
    .map(([from, x, hasVia]) => [from, { x, y: from.y, ...(hasVia && { via: "V12" }) }]),
});

/** Each takes two random numbers, a fresh name, a placement and paths, and does nothing if it has nothing to work on. */
const EDITS = {
  addInstance: (db, { name, placement }) => db.instances.add({ name, cell: "INV", placement }),
  removeInstance: (db, { instance }) => instance !== undefined && db.instances.remove(instance),
  removeEveryOther: (db, { a }) =>
    db.instances.removeAll([...Array(db.instances.count).keys()].filter((row) => row % 3 === a % 3)),
  rename: (db, { instance, name }) =>
    instance !== undefined && db.instances.replace(instance, { ...db.instances.objectOf(instance), name }),
  place: (db, { instance, placement, b }) =>
    instance !== undefined && db.instances.place(instance, b % 4 ? placement : undefined),
  addNet: (db, { name, paths }) => db.nets.add({ name, use: "signal", terminals: [], paths }),
  removeNet: (db, { net }) => net !== undefined && db.nets.remove(net),
  connect(db, { terminal, net }) {
    if (net === undefined) return;
    db.nets.disconnect(terminal);
    db.nets.connect(net, terminal);
  },
  disconnect: (db, { terminal }) => db.nets.disconnect(terminal),
  setWires: (db, { net, paths }) => net !== undefined && db.nets.setWires(net, paths),
  tie(db, { terminal }) {
    if (terminal.instance !== PORT && db.specialNets.netOn(terminal) === undefined) db.specialNets.connect(0, terminal);
  },
  movePort: (db, { placement: { x, y } }) =>
    db.setPorts(
      db.ports.with(1, { ...db.ports[1], shapes: [{ layer: "m2", xlo: x, ylo: y, xhi: x + 40, yhi: y + 60 }] }),
    ),
  addFill: (db, { placement: { x, y } }) =>
    db.setFloorplan({
      ...db.floorplan,
      fills: [...db.floorplan.fills, { layer: "m3", xlo: x, ylo: y, xhi: x + 9, yhi: y + 9 }],
    }),
};

const edit = fc.record({
  kind: fc.constantFrom(...Object.keys(EDITS), "connect", "connect", "addInstance"),
  a: fc.nat(999),
  b: fc.nat(999),
  placement,
  paths: fc.array(path, { maxLength: 3 }),
});
const action = fc.oneof(
  {
    weight: 4,
    arbitrary: fc.record({
      edits: fc.array(edit, { minLength: 1, maxLength: 4 }),
      fails: fc.nat(5).map((n) => n === 0),
    }),
  },
  { weight: 2, arbitrary: fc.constant("undo") },
);

function apply(db, { kind, a, b, ...rest }, serial) {
  const [instance, net] = [a % db.instances.count, b % db.nets.count].map((row) =>
    Number.isNaN(row) ? undefined : row,
  );
  const isInverter = instance !== undefined && db.instances.cellOf(instance) === "INV";
  const terminal = isInverter && b % 5 ? { instance, pin: INVERTER_PINS[b % 2] } : { instance: PORT, pin: "out" };
  EDITS[kind](db, { ...rest, a, b, instance, net, terminal, name: `new/x[${serial}]_${a}` });
}

const shapesOf = (db) =>
  db.technology.layers.map(({ name }) =>
    SpatialIndex.of(db)
      .search(name, EVERYWHERE)
      .map((shape) => JSON.stringify(shape))
      .sort(),
  );

test("after random edits and undos, the database equals one read afresh from what it writes", () => {
  fc.assert(
    fc.property(fc.array(action, { minLength: 5, maxLength: 25 }), (actions) => {
      const db = readDatabase(START);
      const first = shapesOf(db);
      const history = [];
      let serial = 0;
      for (const action of actions) {
        const before = contentsOf(db);
        if (action === "undo") {
          if (history.length === 0) continue;
          db.journal.undo();
          expect(contentsOf(db)).toEqual(history.pop());
          continue;
        }
        const step = () =>
          db.journal.step(() => {
            for (const each of action.edits) apply(db, each, serial++);
            if (action.fails) throw new Error("refused");
          });
        if (action.fails) {
          expect(step).toThrow("refused");
          expect(contentsOf(db)).toEqual(before);
        } else {
          step();
          history.push(before);
        }
      }
      const afresh = readDatabase(defOf(db));
      expect(afresh.header.warnings).toEqual([]);
      expect(contentsOf(db)).toEqual(contentsOf(afresh));
      expect(shapesOf(db)).toEqual(shapesOf(afresh));
      afresh.release();

      while (db.journal.depth > 0) db.journal.undo();
      expect(defOf(db)).toBe(START);
      expect(shapesOf(db)).toEqual(first);
      db.release();
    }),
  );
});

test("a step and its undo both name what they touch", () => {
  const db = readDatabase(START);
  const heard = [];
  db.journal.subscribe((changes) => heard.push(changes));
  // The last instance, ram, takes the row of u1, so both their nets change.
  const changes = db.journal.step(() => db.instances.remove(1));
  expect(changes).toEqual({ instances: [1, 3], nets: [3, 1], specialNets: [], isFloorplanChanged: false });
  expect(db.journal.undo()).toEqual(changes);
  expect(heard).toEqual([changes, changes]);
  expect(() => db.journal.undo()).toThrow("no step to undo");
});

test("an edit that is made and then reversed leaves the DEF as it was", () => {
  const db = readDatabase(DEF);
  const [placement, paths] = [db.instances.placementOf(1), db.nets.pathsOf(2)];
  db.instances.place(1, undefined);
  db.nets.setWires(2, []);
  expect(defOf(db)).not.toBe(DEF);
  db.instances.place(1, placement);
  db.nets.setWires(2, paths);
  expect(defOf(db)).toBe(DEF);
});

test("a pattern stands for the components that were there when it was read", () => {
  const db = readDatabase(DEF.replace("( u1 A )", "( u* VDD )"));
  db.instances.add({ name: "u9", cell: "INV" });
  expect(defOf(db)).toContain("( u1 VDD ) ( u2 VDD ) ( ram D<1> )");
});

test("a copy and its original are edited apart", () => {
  const db = readDatabase(DEF);
  const copy = db.copy();
  copy.instances.remove(0);
  db.instances.add({ name: "extra", cell: "INV" });
  expect(exportDesign(copy).instances.map(({ name }) => name)).toEqual(["ram", "u1", "u2"]);
  expect(exportDesign(db).instances.map(({ name }) => name)).toEqual(["top/u<0>", "u1", "u2", "ram", "extra"]);
});

test("a released database cannot read the design that has its memory now", () => {
  const db = readDatabase(DEF);
  db.release();
  expect(readDatabase(START).store.kernel.memory).toBe(db.store.kernel.memory);
  for (const use of [() => db.instances.count, () => db.nets.named("n"), () => db.release()])
    expect(use).toThrow("has been released");
});
