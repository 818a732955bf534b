import type { DrawnShape, Technology } from "../../db/technology.js";

/**
 * A via's shapes in the colours of one use of it. `masks` has a hexadecimal digit each for the top, cut and bottom
 * layers: the colour of the layer's lowest, leftmost shape, or 0 to leave it. The layer's other colours shift in step.
 */
export function withViaMasks(
  shapes: readonly DrawnShape[],
  masks: number,
  { layers }: Technology,
): readonly DrawnShape[] {
  if (masks === 0) return shapes;
  const coloured = shapes.map((shape) => ({ ...shape }));
  const stack = layers.filter(({ name }) => shapes.some(({ layer }) => layer === name));
  for (const [level, { name, kind, others }] of stack.entries()) {
    const wanted = (masks >> (4 * level)) & 15;
    if (wanted === 0) continue;
    const own = coloured.filter(({ layer }) => layer === name).sort((a, b) => a.ylo - b.ylo || a.xlo - b.xlo);
    const first = own[0].mask;
    const stated = Number(others?.find(([keyword]) => keyword === "MASK")?.[1]) || 0;
    const count = own.reduce((most, { mask = 0 }) => Math.max(most, mask), Math.max(stated, wanted));
    for (const shape of own) {
      if (first && shape.mask) shape.mask = ((shape.mask - first + wanted - 1 + count) % count) + 1;
      // Further cuts with no colour of their own have none to shift.
      else if (kind !== "cut" || shape === own[0]) shape.mask = wanted;
    }
  }
  return coloured;
}
