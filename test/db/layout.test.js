import fc from "fast-check";
import { expect, test } from "vitest";
import { polygonArea, rectanglesOf } from "../../src/base/geometry.js";
import { encloses } from "../../src/base/polygon.js";
import { instanceOutline, obstructionShapes, pinShapes, requirePlaced, terminalCentre } from "../../src/db/layout.js";
import { box, DEF, LEFS, lineOf } from "../support/lefdef-samples.js";
import { readDesign } from "../support/library.js";

const layout = readDesign({ lef: LEFS, def: DEF });

// The cell is 1000 by 2000, and its pin is near the lower left corner.
test.for([
  ["N", 100, 200, 300, 800],
  ["S", 700, 1200, 900, 1800],
  ["W", 1200, 100, 1800, 300],
  ["E", 200, 700, 800, 900],
  ["FN", 700, 200, 900, 800],
  ["FS", 100, 1200, 300, 1800],
  ["FW", 200, 100, 800, 300],
  ["FE", 1200, 700, 1800, 900],
])("a cell turned %s keeps its lower left corner", ([orientation, xlo, ylo, xhi, yhi]) => {
  const instance = { name: "u", cell: "INV", placement: { x: 10, y: 20, orientation } };
  const [width, height] = /[WE]/.test(orientation) ? [2000, 1000] : [1000, 2000];
  expect(instanceOutline(layout, instance)).toEqual({ xlo: 10, ylo: 20, xhi: 10 + width, yhi: 20 + height });
  expect(pinShapes(layout, instance, "A")).toEqual([box("m1", 10 + xlo, 20 + ylo, 10 + xhi, 20 + yhi)]);
});

test("terminals and obstructions are found on the chip, and an unplaced cell is named", () => {
  expect(terminalCentre(layout, { instance: 0, pin: "A" })).toEqual({ x: 1200, y: 500 });
  expect(terminalCentre(layout, { instance: -1, pin: "out" })).toEqual({ x: 19800, y: 500 });
  expect(terminalCentre(layout, { instance: -1, pin: "spare" })).toBeUndefined();
  expect(obstructionShapes(layout, layout.instances[3])[0]).toEqual(box("m3", 5500, 8000, 6000, 8500));
  expect(() => requirePlaced(layout)).toThrow(`DEF:${lineOf(DEF, "- u2")}: cell u2 is not placed`);
});

test("rectangles tile a rectilinear polygon, and cover a slanted one", () => {
  const check = (heights, isSlanted) => {
    const skyline = heights.flatMap((y, i) =>
      isSlanted
        ? [[i + 1, y]]
        : [
            [i, y],
            [i + 1, y],
          ],
    );
    const corners = [[0, 0], ...skyline, [heights.length + Number(isSlanted), 0]];
    const rects = rectanglesOf(polygonArea(corners.map(([x, y]) => ({ x, y }))));
    for (let x = 0.25; x < 9; x += 0.5) {
      for (let y = 0.25; y < 6; y += 0.5) {
        const covers = rects.filter(({ xlo, ylo, xhi, yhi }) => xlo < x && x < xhi && ylo < y && y < yhi).length;
        if (isSlanted) expect(covers).toBeGreaterThanOrEqual(Number(encloses(corners, [x, y])));
        else expect(covers).toBe(Number(encloses(corners, [x, y])));
      }
    }
  };
  fc.assert(fc.property(fc.array(fc.integer({ min: 1, max: 5 }), { minLength: 1, maxLength: 7 }), fc.boolean(), check));
});
