import fc from "fast-check";
import { Random } from "../../src/base/random.js";
import { tree } from "./library.js";
import { isInside } from "./tree-oracle.js";

/** The tree of a single net. */
export const one = async (net, options) => (await tree([net], options)).trees[0];

const points = (side) => fc.tuple(fc.nat(side), fc.nat(side));

export const pinLists = (side, maxLength, minLength = 1) =>
  fc.array(points(side), { minLength, maxLength, size: "max" });

const rectangles = (side) =>
  fc
    .tuple(points(side), fc.nat(4), fc.nat(4))
    .map(([[x, y], width, height]) => [x, y, Math.min(side, x + width), Math.min(side, y + height)]);

/** Corners in turn round a centre, at any distance: simple, often not convex, and mostly with slanted sides. */
const polygons = (side) =>
  fc
    .tuple(points(side), fc.array(fc.integer({ min: 1, max: 3 }), { minLength: 8, maxLength: 8 }))
    .map(([[x, y], radii]) =>
      [
        [1, 0],
        [1, 1],
        [0, 1],
        [-1, 1],
        [-1, 0],
        [-1, -1],
        [0, -1],
        [1, -1],
      ].map(([dx, dy], i) => [x + dx * radii[i], y + dy * radii[i]]),
    );

/** On a small grid, so that pins repeat and lie on borders, and obstacles abut and overlap. */
export function netsAmongObstacles({ side, pins, obstacles, slanted = false }) {
  const shapes = slanted ? fc.oneof(rectangles(side), polygons(side)) : rectangles(side);
  return fc
    .record({ pins: pinLists(side, pins), obstacles: fc.array(shapes, { maxLength: obstacles, size: "max" }) })
    .map((net) => ({ ...net, pins: net.pins.filter((pin) => !net.obstacles.some((shape) => isInside(pin, shape))) }))
    .filter((net) => net.pins.length > 0);
}

/** The same net in coordinates that binary numbers cannot spell. */
export function inDecimals({ pins, obstacles = [] }) {
  const convert = (value) => (Array.isArray(value) ? value.map(convert) : Number((value * 0.37 - 1.1).toFixed(2)));
  return { pins: convert(pins), obstacles: convert(obstacles) };
}

export function scatteredNet(size, seed = 1, side = 10_000) {
  const random = new Random(seed);
  return { pins: Array.from({ length: size }, () => [random.below(side), random.below(side)]) };
}
