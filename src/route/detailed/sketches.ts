// Pieces before they are placed: their boxes, and the places where new wiring may join them.

import { type Point, rectBetween, type Shape } from "../../base/geometry.js";
import type { WirePath } from "../../db/design.js";
import { forEachNetShape } from "../../db/wiring.js";
import { kindOf } from "./elements.js";
import { JUMP, type Stop } from "./kernel.js";
import { type LayoutShapes, onMask } from "./layout-shapes.js";
import type { Origin, Sketch } from "./pieces.js";
import { type Box, has, isCut, type MaskSet, NEVER, type Stack, setOf, shortSide } from "./stack.js";

export function pinSketch(boxes: Box[], terminal?: Sketch["terminal"]): Sketch {
  return { kind: "pin", boxes, cores: boxes.filter(({ mask }) => !isCut(mask)), needs: NEVER, terminal };
}

export function fillSketch(stack: Stack, fill: Shape): Sketch {
  const boxes = stack.boxesOf([fill]);
  const needs = boxes.some(({ mask }) => isCut(mask)) ? NEVER : setOf(boxes.map(({ mask }) => mask));
  return { kind: "fill", boxes, cores: boxes.filter(({ mask }) => !isCut(mask)), needs, fill };
}

/** New wiring has no origin, and can always be taken away again. */
export function elementSketch({ layout, stack }: LayoutShapes, path: WirePath, origin?: Origin): Sketch {
  const shapes: Shape[] = [];
  const net = { name: "", use: "signal" as const, terminals: [], paths: [path], rule: origin?.statement.rule };
  forEachNetShape(layout.technology, net, (shape) => shapes.push(shape));
  const boxes = stack.boxesOf(shapes);
  const kind = kindOf(path);
  const [from, to = from] = path.steps;
  const masks = [...new Set(boxes.map(({ mask }) => mask))];
  const hasCore = kind !== "patch" && (from.x === to.x || from.y === to.y);
  const cores = masks.filter((mask) => hasCore && !isCut(mask)).map((mask) => onMask(mask, rectBetween(from, to)));
  return { kind, boxes, cores, needs: origin ? setOf(masks) : 0, path, origin };
}

export function patchPath(stack: Stack, { mask, xlo, ylo, xhi, yhi }: Box): WirePath {
  const grid = stack.manufacturingGrid;
  const [x, y] = [xlo + xhi, ylo + yhi].map((sum) => Math.floor(sum / 2 / grid) * grid);
  const patch = { xlo: xlo - x, ylo: ylo - y, xhi: xhi - x, yhi: yhi - y };
  return { status: "routed", layer: stack.names[mask], steps: [{ x, y, patch }] };
}

/** The wires and vias of a path that the search found. */
export function pathsAlong(stack: Stack, stops: readonly Stop[]): WirePath[] {
  const paths: WirePath[] = [];
  const point = ({ x, y }: Point): Point => ({ x, y });
  for (let i = 0; i + 1 < stops.length; i++) {
    const { mask, x, y, move } = stops[i];
    const next = stops[i + 1];
    if (move >= 0) {
      const lower = Math.min(mask, next.mask);
      paths.push({
        status: "routed",
        layer: stack.names[lower],
        steps: [{ x, y, via: stack.vias[lower + 1][move].name }],
      });
    } else if (move !== JUMP && stops[i - 1]?.move === move) paths[paths.length - 1].steps[1] = point(next);
    else if (move !== JUMP) paths.push({ status: "routed", layer: stack.names[mask], steps: [{ x, y }, point(next)] });
  }
  return paths;
}

/** Where the middle of a new wire or via may stand on a piece, with some masks open. */
export function contactsOf(stack: Stack, open: MaskSet, { kind, boxes, cores }: Sketch): Box[] {
  const isArea = kind === "pin" || kind === "fill";
  return cores
    .filter(({ mask }) => {
      if (has(open, mask)) return true;
      // On a frozen mask, only a via can land, and only if its pad fits.
      const room = isArea ? Infinity : Math.max(...boxes.filter((box) => box.mask === mask).map(shortSide));
      const fits = (cut: number, side: "above" | "below"): boolean =>
        has(open, cut) && stack.vias[cut].some((via) => shortSide(via[side]) <= room);
      return fits(mask - 1, "above") || fits(mask + 1, "below");
    })
    .map((core) => (isArea ? shrunk(core, Math.ceil(stack.widthOf(core.mask) / 2), stack.manufacturingGrid) : core));
}

/** A side that is too short for the margin shrinks to its middle. */
function shrunk({ mask, xlo, ylo, xhi, yhi }: Box, margin: number, grid: number): Box {
  const range = (low: number, high: number): number[] => {
    const [from, to] = [Math.ceil((low + margin) / grid) * grid, Math.floor((high - margin) / grid) * grid];
    const middle = Math.floor((low + high) / 2 / grid) * grid;
    return from <= to ? [from, to] : [middle, middle];
  };
  const [[left, right], [bottom, top]] = [range(xlo, xhi), range(ylo, yhi)];
  return { mask, xlo: left, ylo: bottom, xhi: right, yhi: top };
}
