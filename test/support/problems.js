import fc from "fast-check";

export const SAMPLE = `grid 4 3 2
vertical capacity 0 4
horizontal capacity 4 0
minimum width 1 1
minimum spacing 1 1
via spacing 1 1
100 -50 10 20

num net 2
alpha 0 2 1
105 -45 1
135 5 2
beta 1 3 2
115 -45 1
115 5 1
139 9 1

1
1 0 1 2 0 1 2
`;

export const SAMPLE_ISPD98 =
  "grid 4 3\nvertical capacity 2\nhorizontal capacity 3\nnum net 1\nalpha 0 2\n  0 0\n  3 2\n";

export const TWO_LAYERS = (capacity) => [{ horizontalCapacity: capacity }, { verticalCapacity: capacity }];

export const upTo = (count, make) => Array.from({ length: count }, (_, i) => make(i));

/** Arguments for `createProblem`: any stack of layers, pins anywhere, and often too little capacity. */
export function descriptions({
  side = 12,
  layers = 5,
  nets = 25,
  pins = 7,
  wide = true,
  capacity = 8,
  adjustments = 30,
} = {}) {
  const between = (min, max) => fc.integer({ min, max });
  const layer = fc
    .record({
      axes: fc.constantFrom("h", "h", "v", "v", "hv", ""),
      tracks: between(1, capacity),
      minWidth: between(1, 2),
      spacing: between(0, 2),
    })
    .map(({ axes, tracks, minWidth, spacing }) => ({
      horizontalCapacity: axes.includes("h") ? tracks * (wide ? 1 : 2) : 0,
      verticalCapacity: axes.includes("v") ? tracks * (wide ? 1 : 2) : 0,
      ...(wide ? { minWidth, spacing } : { minWidth: 1, spacing: 1 }),
    }));
  const grid = fc.record({
    width: between(2, side),
    height: between(2, side),
    layers: fc.array(layer, { minLength: 1, maxLength: layers }),
  });
  return grid.chain(({ width, height, layers: stack }) => {
    const pin = fc.tuple(between(0, width - 1), between(0, height - 1), between(1, stack.length));
    const net = fc.record({ pins: fc.array(pin, { minLength: 1, maxLength: pins }), width: between(1, wide ? 3 : 1) });
    const adjustment = fc.record({
      x: between(0, width - 2),
      y: between(0, height - 2),
      layer: between(1, stack.length),
      direction: fc.constantFrom("horizontal", "vertical"),
      capacity: between(0, 3).map((tracks) => 2 * tracks),
    });
    return fc
      .record({
        nets: fc.array(net, { maxLength: nets, size: "max" }),
        adjustments: fc.array(adjustment, { maxLength: adjustments }),
      })
      .map((drawn) => ({
        width,
        height,
        layers: stack,
        ...drawn,
        nets: drawn.nets.map((entry, i) => ({ name: `n${i}`, ...entry })),
      }));
  });
}
