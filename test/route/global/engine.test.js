// Single passes of the kernels, against brute force.
import fc from "fast-check";
import { expect, test } from "vitest";
import { RoutingEngine } from "../../../src/route/global/engine.js";
import { planarStack } from "../../../src/route/global/planes.js";
import { createProblem, writeRoutes } from "../../support/library.js";
import { capacityOf, optimalLength, stepsByNet } from "../../support/oracle.js";
import { TWO_LAYERS, upTo } from "../../support/problems.js";

const SIDE = 14;
const HARD = { penalty: 1000 };

function mazes(layerCount, maxPins, walls, side = SIDE) {
  const coordinate = fc.nat(side - 1);
  const layer = fc.integer({ min: 1, max: layerCount });
  const wall = fc.record({ x: fc.nat(side - 2), y: fc.nat(side - 2), layer });
  const pins = fc.array(fc.tuple(coordinate, coordinate, layer), { minLength: 2, maxLength: maxPins });
  return fc.tuple(pins, fc.array(wall, { maxLength: walls, size: "max" })).map(([netPins, blocked]) => ({
    width: SIDE,
    height: SIDE,
    layers: upTo(layerCount, (i) => TWO_LAYERS(1)[i % 2]),
    nets: [{ name: "a", pins: netPins }],
    adjustments: blocked.map((edge) => ({
      ...edge,
      direction: edge.layer % 2 ? "horizontal" : "vertical",
      capacity: 0,
    })),
  }));
}

async function afterPatterns(description) {
  const problem = createProblem(description);
  const engine = await RoutingEngine.load(problem);
  await engine.prepareNets();
  engine.useGrid(planarStack(engine.fullStack, SIDE, SIDE));
  engine.updateCosts(HARD);
  await engine.run("Patterns");
  return { problem, engine };
}

/** Whether some path without a step back avoids every wall. */
function hasMonotonicPath({ nets: [{ pins }], adjustments }) {
  const [[x1, y1], [x2, y2]] = pins;
  const isOpen = (x, y, layer) => !adjustments.some((wall) => wall.x === x && wall.y === y && wall.layer === layer);
  const reached = new Map([[`${x1},${y1}`, [x1, y1]]]);
  for (const [x, y] of reached.values()) {
    const [nextX, nextY] = [x + Math.sign(x2 - x), y + Math.sign(y2 - y)];
    if (isOpen(Math.min(x, nextX), y, 1)) reached.set(`${nextX},${y}`, [nextX, y]);
    if (isOpen(x, Math.min(y, nextY), 2)) reached.set(`${x},${nextY}`, [x, nextY]);
  }
  return reached.has(`${x2},${y2}`);
}

test("patterns find a free monotonic path exactly when there is one", () =>
  fc.assert(
    fc.asyncProperty(mazes(2, 2, 150), async (description) => {
      const { engine } = await afterPatterns(description);
      expect(engine.survey().totalOverflow === 0).toBe(hasMonotonicPath(description));
    }),
  ));

test("with nothing in the way, patterns join two pins with the fewest vias", () =>
  fc.assert(
    fc.asyncProperty(mazes(2, 2, 0), async (description) => {
      const { engine } = await afterPatterns(description);
      expect(engine.survey().wirelength).toBe(optimalLength(description, description.nets[0]));
    }),
  ));

test("the maze search reaches the shortest path", () =>
  fc.assert(
    fc.asyncProperty(mazes(2, 2, 150), async (description) => {
      const optimum = optimalLength(description, description.nets[0]);
      fc.pre(Number.isFinite(optimum));
      const { engine } = await afterPatterns(description);
      // The first pass leaves the walls, and the second has no tolls to expect.
      for (let pass = 0; pass < 2; pass++) await engine.run("Improve", { margin: SIDE });
      expect(engine.survey()).toMatchObject({ totalOverflow: 0, wirelength: optimum });
    }),
  ));

/** Tries every layer for every step of a planar tree. */
function fewestVias(description, steps, ends = description.nets[0].pins) {
  if (steps.length === 0) {
    const stacks = new Map();
    for (const [x, y, layer] of ends) stacks.set(`${x},${y}`, [...(stacks.get(`${x},${y}`) ?? []), layer]);
    return [...stacks.values()].reduce((vias, layers) => vias + Math.max(...layers) - Math.min(...layers), 0);
  }
  const [[[x, y], [toX, toY]], ...rest] = steps;
  const layers = upTo(description.layers.length, (i) => i + 1);
  const open = layers.filter(
    (layer) => capacityOf(description, x, y, layer, x === toX ? "vertical" : "horizontal") > 0,
  );
  return Math.min(...open.map((layer) => fewestVias(description, rest, [...ends, [x, y, layer], [toX, toY, layer]])));
}

test("layer assignment has the fewest vias that the planar tree allows", () =>
  fc.assert(
    fc.asyncProperty(mazes(6, 6, 25, 4), async (description) => {
      const { problem, engine } = await afterPatterns(description);
      const steps = stepsByNet(writeRoutes(problem, engine.result().routes))[0].filter(
        ([from, to]) => from[2] === to[2],
      );
      const tiles = new Set(steps.flat().map(([x, y]) => `${x},${y}`));
      fc.pre(engine.survey().totalOverflow === 0 && tiles.size === steps.length + 1 && steps.length <= 8);
      engine.useGrid(engine.fullStack);
      engine.updateCosts(HARD);
      await engine.run("AssignLayers");
      expect(engine.survey()).toMatchObject({
        totalOverflow: 0,
        wirelength: steps.length + fewestVias(description, steps),
      });
    }),
  ));
