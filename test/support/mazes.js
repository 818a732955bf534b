// Random maps, and slow and plain judges that share no code with the product.
// A drawing is an array of layers, each an array of rows, each an array of symbols.
import fc from "fast-check";
import { expect } from "vitest";
import { VARIANTS } from "./maze-variants.js";

export const variantsOf = (...methods) => Object.values(VARIANTS).filter(({ method }) => methods.includes(method));

export function drawings({ side = 14, layers = 1, targets = 1, free = "." } = {}) {
  const between = (min, max) => fc.noBias(fc.integer({ min, max }));
  const exactly = (length, item) => fc.array(item, { minLength: length, maxLength: length });
  return fc
    .tuple(between(2, side), between(1, side), between(1, layers), between(0, 45))
    .chain(([width, height, depth, wallPercent]) => {
      const symbol = between(0, 99).map((roll) => (roll < wallPercent ? "#" : free[roll % free.length]));
      const pin = fc.tuple(between(0, width - 1), between(0, height - 1), between(0, depth - 1));
      const pins = fc.uniqueArray(pin, { minLength: 2, maxLength: targets + 1, selector: String });
      return fc.tuple(exactly(depth, exactly(height, exactly(width, symbol))), pins);
    })
    .map(([blank, pins]) => {
      const drawing = structuredClone(blank);
      for (const [i, [x, y, z]] of pins.entries()) drawing[z][y][x] = i === 0 ? "S" : "T";
      return drawing;
    });
}

export const textOf = (drawing) => drawing.map((rows) => rows.map((row) => row.join("")).join("\n")).join("\n\n");

const symbolAt = (drawing, [x, y, layer]) => drawing[layer - 1]?.[y]?.[x] ?? "#";

export function cellsWith(drawing, symbol) {
  return drawing.flatMap((rows, z) =>
    rows.flatMap((row, y) => row.flatMap((it, x) => (it === symbol ? [[x, y, z + 1]] : []))),
  );
}

function stepCost(drawing, from, to, viaCost) {
  return (Number(symbolAt(drawing, to)) || 1) + (from[2] === to[2] ? 0 : viaCost - 1);
}

function neighbours(drawing, cell) {
  const around = [0, 1, 2].flatMap((axis) => [-1, 1].map((step) => cell.with(axis, cell[axis] + step)));
  return around.filter((next) => symbolAt(drawing, next) !== "#");
}

/** The least cost from any start to each cell within reach, by relaxing steps until none helps. */
export function costsFrom(drawing, starts, viaCost = 1) {
  const costs = new Map(starts.map((cell) => [String(cell), 0]));
  const queue = [...starts];
  for (const cell of queue) {
    for (const next of neighbours(drawing, cell)) {
      const cost = costs.get(String(cell)) + stepCost(drawing, cell, next, viaCost);
      if (cost >= (costs.get(String(next)) ?? Number.POSITIVE_INFINITY)) continue;
      costs.set(String(next), cost);
      queue.push(next);
    }
  }
  return costs;
}

/** The fewest bends from any start to any goal on one layer: one less than the moves a rook needs. */
export function fewestBends(drawing, starts, goals) {
  const moves = new Map(starts.map((cell) => [String(cell), 0]));
  const queue = [...starts];
  for (const cell of queue) {
    for (const [x, y] of neighbours(drawing, cell)) {
      const onward = (at) => [at[0] + x - cell[0], at[1] + y - cell[1], 1];
      for (let at = [x, y, 1]; symbolAt(drawing, at) !== "#"; at = onward(at)) {
        if (moves.has(String(at))) continue;
        moves.set(String(at), moves.get(String(cell)) + 1);
        queue.push(at);
      }
    }
  }
  return Math.min(...goals.map((goal) => moves.get(String(goal)) ?? Number.POSITIVE_INFINITY)) - 1;
}

/**
 * Asserts that the paths form a tree of free cells and that the figures are theirs. Returns, for each path, its cost
 * and bends, and the tree and the targets that were left when it was sought.
 */
export function judge(drawing, result, viaCost = 1) {
  const tree = cellsWith(drawing, "S");
  let targets = cellsWith(drawing, "T");
  const totals = { length: 0, cost: 0, vias: 0, bends: 0 };
  const connections = result.paths.map((path) => {
    const connection = { tree: [...tree], targets, cost: 0, bends: 0 };
    expect(tree.map(String)).toContain(String(path[0]));
    expect(targets.map(String)).toContain(String(path.at(-1)));
    const steps = path.slice(1).map((to, i) => ({ from: path[i], to }));
    expect(steps.filter(({ from, to }) => !neighbours(drawing, from).map(String).includes(String(to)))).toEqual([]);
    const axes = steps.map(({ from, to }) => from.findIndex((value, axis) => value !== to[axis]));
    for (const { from, to } of steps) connection.cost += stepCost(drawing, from, to, viaCost);
    connection.bends = axes.filter((axis, i) => axis + axes[i - 1] === 1).length;
    totals.length += steps.length;
    totals.cost += connection.cost;
    totals.bends += connection.bends;
    totals.vias += axes.filter((axis) => axis === 2).length;
    tree.push(...path.slice(1));
    targets = targets.filter((target) => String(target) !== String(path.at(-1)));
    return connection;
  });
  expect(new Set(tree.map(String)).size).toBe(tree.length);
  expect(result).toMatchObject({ ...totals, unreached: targets, found: targets.length === 0 });
  return connections;
}
