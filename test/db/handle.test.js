import { expect, test } from "vitest";
import { exampleBytes } from "../support/examples.js";
import { meaningOf } from "../support/lefdef-samples.js";
import * as api from "../support/library.js";

const files = { lef: exampleBytes("cells.lef"), def: exampleBytes("mac.def") };
const design = api.readDesign(files);
const library = api.readLiberty(exampleBytes("cells.lib"));
const text = (bytes) => Buffer.from(bytes).toString();
const joined = (chunks) => text(Buffer.concat([...chunks]));
const QUICK = { effort: "fast", threads: 1 };

test("a handle says what it holds, and gives the objects that readDesign does", async () => {
  const handle = await api.openDesign(files);
  const counts = { ports: design.ports.length, instances: design.instances.length, nets: design.nets.length };
  expect(handle).toEqual({ name: "mac", source: "DEF", warnings: [], counts });
  expect(api.toDesign(handle)).toEqual(design);
  expect(api.toDesign(await api.openDesign(design))).toEqual(design);
  expect(joined(api.streamDef(handle))).toBe(text(files.def));
  expect(() => api.toDesign(design)).toThrow("expected a handle");
});

test("a netlist has a handle too, with its aliases, constants and buses", async () => {
  const verilog = "module m (input a, output y, z); wire w = a; assign z = 1'b1; c u (.A({w, a}), .Y(y)); endmodule";
  const [handle, objects] = [await api.openDesign({ verilog }), api.readDesign({ verilog })];
  expect(objects.nets.some(({ aliases }) => aliases)).toBe(true);
  expect(api.toDesign(handle)).toEqual(objects);
  expect(api.writeVerilog(handle)).toEqual(api.writeVerilog(objects));
  expect(() => api.writeDef(handle)).toThrow("needs a layout");
});

test("nothing that goes into a handle or comes out of it can change it", async () => {
  const given = structuredClone(design);
  const handle = await api.openDesign(given);
  const chunks = [...api.streamDef(await api.openDesign(files))];
  for (const { floorplan, ports, instances } of [given, api.toDesign(handle)]) {
    floorplan.rows.pop();
    ports[0].direction = "inout";
    instances.pop();
  }
  for (const chunk of chunks) chunk.fill(0);
  expect(text(api.writeDef(handle))).toBe(text(exampleBytes("mac.def")));
  expect(text(files.def)).toBe(text(exampleBytes("mac.def")));
});

test("routing a handle gives the guides that routing objects does, as often as they are asked for", async () => {
  const handle = await api.openDesign(files);
  const [{ guides, times, ...summary }, expected] = [await api.route(handle, QUICK), await api.route(design, QUICK)];
  expect(expected).toMatchObject(summary);
  expect([...guides]).toEqual(expected.guides);
  expect(joined(api.streamGuides(guides))).toBe(text(api.writeGuides(expected.guides)));
  expect(await api.renderReport(handle, { ...summary, guides, times })).toContain("<h2>Layout</h2>");
});

test("commands chain on handles as they do on objects", async () => {
  const chain = async (start) => {
    const { design: spared } = await api.spares(start, { rate: 0.03, library });
    const constraints = api.readSdc(exampleBytes("mac.sdc"), spared, library);
    const fixed = await api.eco(spared, { library, constraints, target: start, ...QUICK });
    return {
      isHandle: !("instances" in fixed.design),
      def: text(api.writeDef(fixed.design)),
      script: text(api.writeEcoScript(spared, fixed.design)),
      timing: await api.sta(fixed.design, { library, constraints }),
      check: meaningOf(await api.check(fixed.design, { before: spared })),
      proof: (await api.proveEquivalent(start, fixed.design, library)).status,
    };
  };
  expect(await chain(await api.openDesign(files))).toEqual({ ...(await chain(design)), isHandle: true });
});

test("an object that the columns cannot hold is refused by name", () => {
  const withNet = (changes) => ({ ...design, nets: design.nets.with(0, { ...design.nets[0], name: "n", ...changes }) });
  const withCell = (placement) => ({
    ...design,
    instances: design.instances.with(0, { name: "u", cell: "INV_X1", placement }),
  });
  const paths = [{ layer: "m1", steps: [{ x: 3e9, y: 0 }] }];
  for (const [edited, message] of [
    [withNet({ terminals: [{ instance: 99_999, pin: "A" }] }), "net n: instance 99999 does not exist"],
    [withNet({ paths }), "net n: a length must be a number that fits 32 bits, not 3000000000"],
    [withCell({ x: 0, y: 0, orientation: "R0" }), "cell u: an orientation must be one of N, W"],
    [withCell({ x: Number.NaN, y: 0 }), "cell u: a length must be a number that fits 32 bits, not NaN"],
    [api.openDesign(files), "expected a design, as readDesign returns or openDesign resolves with"],
  ])
    expect(() => api.writeDef(edited)).toThrow(message);
});

test("objects written by hand may leave out what is usual, or have it in capitals", () => {
  const instances = [...design.instances, { name: "u", cell: "INV_X1", placement: { x: 0.4, y: 7, status: "FIXED" } }];
  const nets = [
    ...design.nets,
    { name: "n", terminals: [], paths: [] },
    { name: "c", use: "CLOCK", terminals: [], paths: [] },
  ];
  const def = text(api.writeDef({ ...design, instances, nets }));
  for (const words of ["- u INV_X1 + FIXED ( 0 7 ) N ;", "- n + USE SIGNAL ;", "- c + USE CLOCK ;"])
    expect(def).toContain(words);
});

test("a timer's objects are its own, and a rerouter takes handles", async () => {
  const handle = await api.openDesign(files);
  const options = { library, constraints: api.readSdc(exampleBytes("mac.sdc"), handle, library) };
  const { tns } = await api.sta(handle, options);
  for (const instance of (await api.createTimer(handle, options)).design().instances) instance.placement.x = 0;
  expect((await api.sta(handle, options)).tns).toBe(tns);

  const rerouter = await api.openRerouter(handle, QUICK);
  expect(rerouter.reroute(handle).rerouted).toEqual([]);
  const nets = design.nets.filter(({ name }) => name !== design.nets[5].name);
  expect(rerouter.reroute(await api.openDesign({ ...design, nets }))).toMatchObject({
    rerouted: [],
    removed: [design.nets[5].name],
  });
});
