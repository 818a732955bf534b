import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { generate, InputError, writeProblem } from "../../support/library.js";

test("the bundled example is what the generator makes by default", () => {
  const bundled = gunzipSync(readFileSync(new URL("../../../examples/chip.gr.gz", import.meta.url))).toString();
  expect(bundled === writeProblem(generate())).toBe(true);
});

test("any options give a problem of the size asked for", () => {
  const between = (min, max) => fc.integer({ min, max });
  fc.assert(
    fc.property(
      fc.record({ nets: between(1, 400), layers: between(2, 32), macros: between(0, 40), seed: fc.nat() }),
      (options) => {
        const { nets, layers } = generate(options);
        expect([nets.widths.length, layers.length]).toEqual([options.nets, options.layers]);
      },
    ),
  );
});

test.for([{ nets: 0 }, { layers: 1 }, { supply: 0 }, { macros: -1 }])("%o is refused", (options) => {
  expect(() => generate(options)).toThrow(InputError);
});
