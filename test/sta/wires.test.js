import { expect, test } from "vitest";
import { library, randomCase } from "../support/circuits.js";
import { exampleBytes } from "../support/examples.js";
import { createTimer, readDesign, readLiberty, readRc, readSdc, sta } from "../support/library.js";

const lef = exampleBytes("cells.lef");
const { layers, vias, unitsPerMicron } = readDesign({ lef, def: exampleBytes("mac.def") }).technology;
const [lower, upper] = layers
  .filter(({ kind }) => kind === "routing")
  .slice(1)
  .map(({ name }) => name);
const via = [...vias.values()].find(({ shapes }) =>
  [lower, upper].every((name) => shapes.some(({ layer }) => layer === name)),
);
const cut = via.shapes.find(({ layer }) => layer !== lower && layer !== upper).layer;
const rc = readRc(
  `layer ${lower} 0.01 0.001\nlayer ${upper} 0.02 0.002\nvia ${cut} 0.5\ndefault_signal ${lower}`,
  library,
);

/** A wire of 100 µm from a to y, with a branch of 50 µm to z from a via on its middle. */
function tee(isRouted) {
  const at = (x, y) => `( ${x * unitsPerMicron} ${y * unitsPerMicron} )`;
  const port = (name, direction, layer, place) =>
    `- ${name} + NET a + DIRECTION ${direction} + LAYER ${layer} ( -5 -5 ) ( 5 5 ) + FIXED ${place} N ;`;
  const wires = `+ ROUTED ${lower} ${at(0, 0)} ${at(0, 100)} NEW ${lower} ${at(0, 50)} ${via.name} ${at(50, 50)}`;
  const def = `DESIGN tee ; UNITS DISTANCE MICRONS ${unitsPerMicron} ; DIEAREA ${at(0, 0)} ${at(100, 100)} ;
PINS 3 ; ${port("a", "INPUT", lower, at(0, 0))} ${port("y", "OUTPUT", lower, at(0, 100))}
${port("z", "OUTPUT", upper, at(50, 50))} END PINS
NETS 1 ; - a ( PIN a ) ( PIN y ) ( PIN z ) ${isRouted ? wires : ""} ; END NETS END DESIGN`;
  const design = readDesign({ lef, def });
  return [design, { library, rc, constraints: readSdc("set_max_delay 0", design, library) }];
}

test("a route gives the Elmore delays that are worked out by hand", async () => {
  const { endpoints, wires } = await sta(...tee(true));
  expect(wires).toMatchObject({ routed: 1, capacitance: 0.2 });
  const toBranch = 0.5 * (0.025 + 0.05 + 0.1);
  const elmore = [toBranch + 0.5 * 0.025, toBranch + 0.5 * 0.1 + 1 * 0.05];
  // A step crosses the middle after ln 2 time constants.
  for (const [i, { setup }] of endpoints.entries()) expect(-setup).toBeCloseTo(Math.LN2 * elmore[i], 4);
});

test("a net with no route gets a Steiner tree, or nothing if that is asked for", async () => {
  const [design, options] = tee(false);
  expect((await sta(design, options)).wires).toMatchObject({ estimated: 1, capacitance: 0.15 });
  expect((await sta(design, { ...options, wires: "ideal" })).wires).toMatchObject({ ideal: 1, capacitance: 0 });
});

test("where the LEF has no figures, usual ones stand in and are named", async () => {
  const bare = String(lef).replace(/^ *(EDGECAPACITANCE|CAPACITANCE CPERSQDIST).*/gm, "");
  const { wires, warnings } = await sta(readDesign({ lef: bare, def: exampleBytes("mac.def") }), { library });
  expect(wires.capacitance).toBeGreaterThan(1);
  expect(warnings[0]).toContain(
    `lacks the resistance or capacitance of ${layers.find(({ kind }) => kind === "routing").name},`,
  );
});

test("a table for another process is refused", async () => {
  const [design, options] = tee(true);
  await expect(sta(design, { ...options, rc: readRc("layer li9 1 1", library) })).rejects.toThrow("the layer li9");
});

test("resistance shields a driver from its load, and delays the far end", async () => {
  const design = readDesign({ verilog: "module t (a, y); input a; output y; INV_X4 g (.A(a), .Y(y)); endmodule" });
  const timer = await createTimer(design, { library, constraints: readSdc("set_max_delay 0", design, library) });
  const stagesWith = (resistance) => {
    const { terminals } = design.nets.find(({ name }) => name === "y");
    const terminalNodes = terminals.map(({ pin }) => Number(pin === "y"));
    timer.edit({
      kind: "set-wires",
      net: "y",
      network: { capacitances: [0.005, 0.05], ends: [0, 1], resistances: [resistance], terminalNodes },
    });
    return timer.path("y").stages.slice(-2);
  };
  const [[gate, end], [shieldedGate, farEnd]] = [0, 0.4].map(stagesWith);
  expect(end.delay).toBe(0);
  expect(shieldedGate.delay).toBeLessThan(0.9 * gate.delay);
  expect(farEnd.delay / 0.02).toBeGreaterThan(Math.LN2);
  expect(farEnd.delay / 0.02).toBeLessThan(1);
  expect(farEnd.slew).toBeGreaterThan(shieldedGate.slew);
});

test("strict timing gives late signals the top of a pin's range on wired nets", async () => {
  const ranges = "$& rise_capacitance_range (0, $1); fall_capacitance_range (0, $1);";
  const ranged = readLiberty(String(exampleBytes("cells.lib")).replace(/ capacitance : ([\d.]+);/g, ranges));
  const layout = readDesign({ lef, def: exampleBytes("mac.def") });
  const constraints = readSdc(exampleBytes("mac.sdc"), layout, library);
  const arrival = async (options) => (await sta(layout, { constraints, ...options })).paths[0].arrival;
  expect(await arrival({ library: ranged, strict: true })).toBeCloseTo(await arrival({ library }), 1);
  expect(await arrival({ library: ranged })).toBeLessThan((await arrival({ library })) - 0.2);
});

test("strict timing holds an OR gate's enable to the end of the low pulse", async () => {
  const design = readDesign({
    verilog: `module t (input c, input d, output q);
DFF_X1 e (.CK(c), .D(d), .Q(n)); OR2_X1 g (.A(c), .B(n), .Y(k)); DFF_X1 r (.CK(k), .D(d), .Q(q)); endmodule`,
  });
  const constraints = readSdc("create_clock -period 4 c", design, library);
  const gapOf = async (strict) => (await createTimer(design, { library, constraints, strict })).path("g/B", "hold").gap;
  expect([await gapOf(false), await gapOf(true)]).toEqual([-4, 0]);
});

test("limits are the tightest of the library's, the design's and a pin's own", async () => {
  const { design, sdc } = randomCase(1, []);
  const violationsUnder = async (lines) =>
    (await sta(design, { library, constraints: readSdc(sdc + lines, design, library) })).violations;
  expect(await violationsUnder("")).toEqual([]);
  const fanouts = await violationsUnder("set_max_fanout 3 [current_design]");
  const busy = design.nets.filter(({ name, terminals }) => terminals.length > 4 && !/^(c|out)/.test(name));
  expect(fanouts.map(({ value }) => value)).toEqual(
    busy.map(({ terminals }) => terminals.length - 1).sort((a, b) => b - a),
  );
  const own = await violationsUnder(
    "set_load 0.02 out0; set_max_transition 0.01 out0; set_max_capacitance 0.01 out0_driver/Y",
  );
  expect(own).toMatchObject([
    { pin: "out0", kind: "slew", limit: 0.01 },
    { pin: "out0_driver/Y", kind: "capacitance", value: 0.02, limit: 0.01 },
  ]);
});
