// A routing statement taken apart into its wires, vias and patches, each again a statement.

import type { Point } from "../../base/geometry.js";
import type { PathStep, WirePath } from "../../db/design.js";
import type { Technology } from "../../db/technology.js";
import { walkPath } from "../../db/wiring.js";

export type ElementKind = "wire" | "via" | "patch";

export function kindOf({ steps: [{ via, patch }] }: WirePath): ElementKind {
  return via !== undefined ? "via" : patch ? "patch" : "wire";
}

export function elementsOf(technology: Technology, path: WirePath): WirePath[] {
  const elements: WirePath[] = [];
  const vias = path.steps.filter(({ via }) => via !== undefined);
  const patches = path.steps.filter(({ patch }) => patch);
  let { taper } = path;
  const add = (layer: string, ...steps: PathStep[]): unknown => elements.push({ ...path, layer, taper, steps });
  walkPath(technology, path, undefined, {
    wire({ layer, from, to }) {
      const [start, end] = [from, to].map(({ x, y, extension }: PathStep) => ({ x, y, extension }));
      add(layer, start, { ...end, mask: (to as PathStep).mask });
    },
    via({ x, y, via, lower }) {
      const { viaOrientation, viaMask } = vias.shift() ?? {};
      taper = undefined;
      add(lower, { x, y, via: via.name, viaOrientation, viaMask });
    },
    patch({ layer }) {
      const { x, y, patch, patchMask } = patches.shift() as PathStep;
      add(layer, { x, y, patch, patchMask });
    },
  });
  return elements;
}

/** Whether a point lies on the middle line of a wire, short of both its ends. */
export function isInside({ steps: [from, to] }: WirePath, { x, y }: Point): boolean {
  const isBetween = (value: number, a: number, b: number): boolean => (value - a) * (value - b) < 0;
  if (from.y === y && to.y === y) return isBetween(x, from.x, to.x);
  return from.x === x && to.x === x && isBetween(y, from.y, to.y);
}

/** A wire cut at some points inside it, in order from its start. */
export function stretchesOf(wire: WirePath, points: readonly Point[]): WirePath[] {
  const [from, to] = wire.steps;
  const along = ({ x, y }: Point): number => Math.abs(x - from.x) + Math.abs(y - from.y);
  const cuts = new Map(points.map(({ x, y }) => [along({ x, y }), { x, y, mask: to.mask }]));
  const stops = [from, ...[...cuts.values()].sort((a, b) => along(a) - along(b)), to];
  return stops.slice(1).map((stop, i) => ({ ...wire, steps: [stops[i], stop] }));
}

/** Joins again the stretches of one wire that still meet. */
export function rejoined(wire: WirePath, stretches: readonly WirePath[]): WirePath[] {
  const [from, to] = wire.steps;
  const along = ({ x, y }: Point): number => Math.abs(x - from.x) + Math.abs(y - from.y);
  const runs: PathStep[][] = [];
  for (const { steps } of [...stretches].sort((a, b) => along(a.steps[0]) - along(b.steps[0]))) {
    const last = runs.at(-1);
    if (last && along(last[1]) === along(steps[0])) last[1] = steps[1];
    else runs.push([...steps]);
  }
  return runs.map((steps) => (steps[0] === from && steps[1] === to ? wire : { ...wire, steps }));
}

/** The same for two elements that draw the same thing in the same words. It starts with the layer or the via. */
export function keyOf({ layer, steps }: WirePath): string {
  const [{ via, patch }] = steps;
  const points = steps.map(({ x, y }) => `${x},${y}`).sort();
  return [via ?? layer, ...points, patch && [patch.xlo, patch.ylo, patch.xhi, patch.yhi]].join(" ");
}
