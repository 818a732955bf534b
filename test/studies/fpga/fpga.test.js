import { expect, test } from "vitest";
import { nodeHost } from "../../../src/node/host.js";
import { example } from "../../support/examples.js";
import { fpga, InputError, onHost } from "../../support/library.js";
import { blifOf } from "../../support/logic-text.js";
import { abcVerdicts, countsOf, isMuxModule, partsOf, randomBlif } from "../../support/sequential.js";

const model = (inputs, outputs, ...lines) =>
  `.model m\n.inputs ${inputs}\n.outputs ${outputs}\n${lines.join("\n")}\n.end\n`;

/** Checks all that a result claims, and returns the results. */
async function confirmed(context, texts, options) {
  const results = [];
  for (const text of texts) results.push(await fpga(text, { effort: "fast", ...options }));
  const written = results.map(({ circuit }) => blifOf(circuit));
  for (const [index, result] of results.entries()) {
    const parts = partsOf(written[index]);
    const fits = result.target === "lut" ? ({ inputs }) => inputs.length <= result.lutInputs : isMuxModule;
    expect(parts.covers.filter((cover) => !fits(cover))).toEqual([]);
    expect(result).toMatchObject(countsOf(parts));
    expect(result.modules).toBeLessThanOrEqual(result.mappingAlone.modules);
  }
  expect(
    abcVerdicts(
      context,
      texts.map((text, index) => [text, written[index]]),
    ),
  ).toEqual(texts.map(() => true));
  return results;
}

test.for([
  {},
  { method: "hsieh" },
  { method: "map" },
  { lutInputs: 2 },
  { target: "lut", method: "hsieh" },
  { lutInputs: 6 },
])("ABC confirms the examples and random circuits under %j", async (options, context) => {
  const first = 100 * JSON.stringify(options).length;
  const random = Array.from({ length: 8 }, (_, i) => randomBlif(first + i, { loops: i % 4 > 0 }));
  await confirmed(context, [example("framer.blif"), example("alu.bench"), ...random], options);
});

test("the default beats mapping alone on the example, and reports what the method map needs", async () => {
  const [result, alone] = [await fpga(example("framer.blif")), await fpga(example("framer.blif"), { method: "map" })];
  expect(result.mappingAlone.modules).toBe(alone.modules);
  expect(result.modules).toBeLessThanOrEqual(alone.modules - 3);
});

test("a function of all eight pins takes one module", async (context) => {
  const rows = ["1-0---00", "-11---00", "---1-01-", "---1-0-1", "----111-", "----11-1"].map((row) => `${row} 1`);
  const [result] = await confirmed(context, [model("a b c d e f g h", "y", ".names a b c d e f g h y", ...rows)], {
    effort: "default",
  });
  expect(result.modules).toBe(1);
});

test.for(["default", "hsieh"])(
  "%s moves registers forward into a module, with the right value",
  async (method, context) => {
    const text = model("a b c", "y", ".latch a p 1", ".latch b q 0", ".latch c r 1", ".names p q r y", "101 1");
    const [result] = await confirmed(context, [text], { method });
    expect(result).toMatchObject({ modules: 1, sequential: 1, mappingAlone: { modules: 4 } });
    expect(blifOf(result.circuit)).toMatch(/^\.latch \S+ y 1$/m);
  },
);

test("registers move backward only if initial values exist for that", async (context) => {
  // Five functions of two inputs, each delayed twice. Only some of their values can occur together.
  const text = (initials) =>
    model(
      "a b",
      "y0 y1 y2 y3 y4",
      ...["11 1", "10 1", "01 1", "00 1", "11 0"].flatMap((row, i) => [
        `.names a b n${i}\n${row}`,
        `.latch n${i} m${i} ${initials[i]}`,
        `.latch m${i} y${i} ${initials[i]}`,
      ]),
    );
  const [possible, impossible] = await confirmed(context, [text("01001"), text("11111")], { target: "lut" });
  expect(possible.modules).toBeLessThanOrEqual(7);
  expect(impossible.modules).toBeGreaterThan(possible.modules);
});

test("replication lets registers pass logic that is also read at once", async () => {
  const text = model("a b c", "y z", ".names a b y\n11 1", ".latch y p 0", ".latch c q 0", ".names p q z\n00 0");
  const { stages, modules } = await fpga(text, { method: "hsieh", target: "lut" });
  // y, three delayed inputs, and z with its own copy of y.
  expect(stages).toContainEqual({ stage: "retime backward and map", modules: 5 });
  expect(modules).toBe(2);
});

test("ports keep their names, whatever drives them", async (context) => {
  const wires = [
    ".names a copy\n1 1",
    ".names one\n1",
    ".names zero",
    ".latch a n0 1",
    ".latch a q0 1",
    ".latch a other 0",
  ];
  const rings = [".latch r s 0", ".latch s r 1", ".latch stuck stuck 1"];
  const text = model("a unused", "a copy one zero n0 q0 other r stuck", ...wires, ...rings);
  for (const target of ["mux", "lut"]) await confirmed(context, [text], { target });
});

test("a machine with a constant output keeps a register, at no cost", async (context) => {
  const [result] = await confirmed(context, [model("a", "y", ".latch a q 0", ".names q y\n0 1\n1 1")], {});
  expect(result).toMatchObject({ modules: 1, sequential: 1 });
});

test("registers of other clocks stay as they are", async (context) => {
  const own = [".latch a p re g 0", ".latch b q re g 0", ".names p q n\n11 1", ".names clk b g\n11 1"];
  const text = model("a b clk", "y z", ...own, ".latch n y fe clk 1", ".latch y z ah clk 0");
  const { circuit, warnings } = await fpga(text);
  const latches = blifOf(circuit).match(/^\.latch.*/gm);
  expect(latches).toEqual([
    expect.stringMatching(/ y fe clk 1$/),
    ".latch y z ah clk 0",
    expect.stringMatching(/ re n\d+ [01]$/),
  ]);
  expect(warnings).toEqual([expect.stringMatching(/^circuit:10: y and 1 more stay where they are/)]);
  expect(abcVerdicts(context, [[text, blifOf(circuit)]])).toEqual([true]);
});

test.each(["default", "hsieh"])("%s leaves a register that makes a clock where it is", async (method) => {
  const own = [".latch a p re clk 0", ".latch b q re clk 0", ".names a b x\n01 1\n10 1", ".latch x slow re clk 0"];
  const { circuit } = await fpga(model("a b d clk", "y p q", ...own, ".latch d y re slow 0"), { method });
  expect(blifOf(circuit)).toMatch(/^\.latch \S+ slow re clk 0$/m);
  expect(blifOf(circuit)).toMatch(/^\.latch d y re slow 0$/m);
});

test("the release kernel gives the same result, and an interrupted run a right one", async (context) => {
  const text = example("framer.blif");
  expect(await onHost(nodeHost, () => fpga(text, { seed: 7 }))).toEqual(await fpga(text, { seed: 7 }));
  const controller = new AbortController();
  const [result] = await confirmed(context, [text], {
    signal: controller.signal,
    onProgress: () => controller.abort(),
  });
  expect(result.interrupted).toBe(true);
});

test("bad options are refused", async () => {
  for (const options of [{ lutInputs: 7 }, { target: "mux", lutInputs: 4 }, { target: "pal" }, { method: "x" }])
    await expect(fpga(example("alu.bench"), options)).rejects.toThrow(InputError);
  await expect(fpga({})).rejects.toThrow("expected a circuit");
});
