// Slow and plain judges of trees that share no code with the product.
const EPSILON = 1e-7;

const distance = ([ax, ay], [bx, by]) => Math.hypot(bx - ax, by - ay);
const cross = ([ox, oy], [ax, ay], [bx, by]) => (ax - ox) * (by - oy) - (ay - oy) * (bx - ox);
const endsOf = ([x1, y1, x2, y2]) => [
  [x1, y1],
  [x2, y2],
];
const cornersOf = (shape) =>
  Array.isArray(shape[0])
    ? shape
    : [
        [shape[0], shape[1]],
        [shape[2], shape[1]],
        [shape[2], shape[3]],
        [shape[0], shape[3]],
      ];
const sidesOf = (shape) => cornersOf(shape).map((corner, i, all) => [corner, all[(i + 1) % all.length]]);

export function isInside(point, shape) {
  let winding = 0;
  for (const [a, b] of sidesOf(shape)) {
    const isBetween = distance(a, point) <= distance(a, b) + EPSILON && distance(b, point) <= distance(a, b) + EPSILON;
    if (isBetween && Math.abs(cross(a, b, point)) <= EPSILON * distance(a, b)) return false;
    if (a[1] <= point[1] && b[1] > point[1] && cross(a, b, point) > 0) winding++;
    if (a[1] > point[1] && b[1] <= point[1] && cross(a, b, point) < 0) winding--;
  }
  return winding !== 0;
}

/** Whether all of a shape lies to one side of a segment, along an axis. */
function isApart(from, to, shape) {
  const corners = cornersOf(shape);
  return [0, 1].some((axis) => {
    const [least, most] = [Math.min(from[axis], to[axis]), Math.max(from[axis], to[axis])];
    return corners.every((corner) => corner[axis] < least) || corners.every((corner) => corner[axis] > most);
  });
}

function entersObstacle([from, to], obstacles) {
  return obstacles.some((shape) => {
    if (isApart(from, to, shape)) return false;
    const shares = sidesOf(shape).map(([a, b]) => cross(a, b, from) / (cross(a, b, from) - cross(a, b, to)));
    const stops = [0, 1, ...shares.filter((share) => share > 0 && share < 1)].sort((a, b) => a - b);
    const middles = stops.slice(1).map((stop, i) => (stop + stops[i]) / 2);
    return middles.some((share) =>
      isInside(
        [0, 1].map((axis) => from[axis] + share * (to[axis] - from[axis])),
        shape,
      ),
    );
  });
}

/** Every segment starts where an earlier one ended, so the wires form a tree from the source. Returns it, or throws. */
export function rebuild({ pins, obstacles = [] }, { length, segments }, metric = "rectilinear") {
  const nodes = [{ point: pins[0], depth: 0, length: 0 }];
  const nodeAt = (point) => nodes.find((node) => distance(node.point, point) <= EPSILON);
  for (const segment of segments) {
    const [from, to] = endsOf(segment);
    const [dx, dy] = [0, 1].map((axis) => Math.abs(to[axis] - from[axis]));
    if (Math.min(dx, dy, metric === "octilinear" ? Math.abs(dx - dy) : Infinity) > EPSILON)
      throw new Error(`${segment} is slanted`);
    if (entersObstacle([from, to], obstacles)) throw new Error(`${segment} enters an obstacle`);
    const parent = nodeAt(from);
    if (!parent) throw new Error(`${segment} is loose`);
    nodes.push({ point: to, parent, length: distance(from, to), depth: parent.depth + distance(from, to) });
  }
  const pinNodes = pins.map(nodeAt);
  if (pinNodes.includes(undefined)) throw new Error("a pin is not connected");
  const sum = nodes.reduce((total, node) => total + node.length, 0);
  if (Math.abs(sum - length) > EPSILON) throw new Error(`the length is ${sum}, not ${length}`);
  return { nodes, pinNodes };
}

/** By the definition: each capacitance times the resistance that its path shares with the pin's. In nanoseconds. */
export function elmoreDelays(net, tree, { driverResistance, wireResistance, wireCapacitance, sinkLoad }, metric) {
  const { nodes, pinNodes } = rebuild(net, tree, metric);
  const pathOf = (node) => (node ? [node, ...pathOf(node.parent)] : []);
  const shared = (a, b) => driverResistance + wireResistance * pathOf(a).find((node) => pathOf(b).includes(node)).depth;
  const capacitors = [
    ...nodes.slice(1).flatMap((node) => [node, node.parent].map((end) => [end, (wireCapacitance * node.length) / 2])),
    ...pinNodes.map((node, pin) => [node, net.loads?.[pin] ?? (pin > 0 ? sinkLoad : 0)]),
  ];
  return pinNodes.map(
    (pin) => 1e-6 * capacitors.reduce((sum, [node, capacitance]) => sum + capacitance * shared(pin, node), 0),
  );
}

/** The unit grid from 0 to `side`, without the steps through obstacles. */
function unitGrid(obstacles, side) {
  const index = ([x, y]) => y * (side + 1) + x;
  const points = Array.from({ length: (side + 1) ** 2 }, (_, i) => [i % (side + 1), Math.floor(i / (side + 1))]);
  const grid = {
    index,
    steps: points
      .flatMap(([x, y]) => [
        [
          [x, y],
          [x + 1, y],
        ],
        [
          [x, y],
          [x, y + 1],
        ],
      ])
      .filter((step) => Math.max(...step[1]) <= side && !entersObstacle(step, obstacles))
      .flatMap((step) => [step.map(index), step.map(index).reverse()]),
    filled: (value) => points.map(() => value),
    from: (pin) => grid.spread(grid.filled(Infinity).with(index(pin), 0)),
    spread(costs) {
      for (let changed = true; changed; ) {
        changed = false;
        for (const [near, far] of grid.steps) {
          changed ||= costs[far] + 1 < costs[near];
          costs[near] = Math.min(costs[near], costs[far] + 1);
        }
      }
      return costs;
    },
  };
  return grid;
}

/** Each pin's shortest rectilinear way from the source. */
export function directLengths({ pins, obstacles = [] }, side) {
  const grid = unitGrid(obstacles, side);
  const lengths = grid.from(pins[0]);
  return pins.map((pin) => lengths[grid.index(pin)]);
}

/** The shortest rectilinear tree, by trying every way to split the sinks. Wires may be made to lead only away from the source. */
export function optimum({ pins, obstacles = [] }, side, onlyShortestPaths = false) {
  const grid = unitGrid(obstacles, side);
  const direct = grid.from(pins[0]);
  if (onlyShortestPaths) grid.steps = grid.steps.filter(([near, far]) => direct[far] === direct[near] + 1);
  const table = [grid.filled(0)];
  for (let set = 1; set < 2 ** (pins.length - 1); set++) {
    const costs = set & (set - 1) ? grid.filled(Infinity) : grid.from(pins[1 + Math.log2(set)]);
    for (let part = (set - 1) & set; part > 0; part = (part - 1) & set) {
      for (const i of costs.keys()) costs[i] = Math.min(costs[i], table[part][i] + table[set ^ part][i]);
    }
    table.push(grid.spread(costs));
  }
  return table.at(-1)[grid.index(pins[0])];
}

export function metricDistance(a, b, metric) {
  const [dx, dy] = [0, 1].map((axis) => Math.abs(a[axis] - b[axis]));
  return metric === "octilinear" ? Math.max(dx, dy) + (Math.SQRT2 - 1) * Math.min(dx, dy) : dx + dy;
}

export function spanningLength(pins, metric) {
  let outside = pins.map((pin, i) => ({ pin, gap: i === 0 ? 0 : Infinity }));
  let length = 0;
  while (outside.length > 0) {
    const nearest = outside.reduce((a, b) => (b.gap < a.gap ? b : a));
    length += nearest.gap;
    outside = outside
      .filter((it) => it !== nearest)
      .map(({ pin, gap }) => ({ pin, gap: Math.min(gap, metricDistance(pin, nearest.pin, metric)) }));
  }
  return length;
}
