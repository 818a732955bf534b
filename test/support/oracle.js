// Slow and plain judges that share no code with the product. They take a description, with tiles as coordinates.

export function capacityOf({ layers, adjustments = [] }, x, y, layer, direction) {
  const adjusted = adjustments.findLast(
    (it) => it.x === x && it.y === y && it.layer === layer && it.direction === direction,
  );
  return adjusted?.capacity ?? layers[layer - 1][`${direction}Capacity`] ?? 0;
}

export function demandOf({ layers }, layer, width = 1) {
  return Math.max(width, layers[layer - 1].minWidth ?? 1) + (layers[layer - 1].spacing ?? 0);
}

/** Each net's unit steps, as pairs of points with the lower one first. */
export function stepsByNet(routeBytes) {
  const blocks = Buffer.from(routeBytes).toString().split("!\n").slice(0, -1);
  return blocks.map((block) =>
    block
      .split("\n")
      .slice(1, -1)
      .flatMap((line) => {
        const [, ...numbers] = /^\((\d+),(\d+),(\d+)\)-\((\d+),(\d+),(\d+)\)$/.exec(line).map(Number);
        const [from, to] = [numbers.slice(0, 3), numbers.slice(3)];
        const [axis, ...others] = [0, 1, 2].filter((i) => from[i] !== to[i]);
        if (axis === undefined || others.length > 0) throw new Error(`not a straight segment: ${line}`);
        const low = Math.min(from[axis], to[axis]);
        return Array.from({ length: Math.abs(from[axis] - to[axis]) }, (_, i) => [
          from.with(axis, low + i),
          from.with(axis, low + i + 1),
        ]);
      }),
  );
}

function isConnected(pins, steps) {
  const points = new Set([...pins.map(([x, y, layer = 1]) => [x, y, layer]), ...steps.flat()].map(String));
  const reached = new Set([[...points][0]]);
  const links = steps.map((step) => step.map(String));
  for (const point of reached) {
    for (const link of links) if (link.includes(point)) for (const end of link) reached.add(end);
  }
  return reached.size === points.size;
}

export function score(description, routeBytes) {
  const result = { wire: 0, vias: 0, totalOverflow: 0, maxOverflow: 0, disconnected: 0, repeatedSteps: 0 };
  const demands = new Map();
  stepsByNet(routeBytes).forEach((steps, net) => {
    const { pins, width } = description.nets[net];
    if (!isConnected(pins, steps)) result.disconnected++;
    result.repeatedSteps += steps.length - new Set(steps.map(String)).size;
    for (const [[x, y, layer], to] of steps) {
      result[layer === to[2] ? "wire" : "vias"]++;
      if (layer !== to[2]) continue;
      const edge = JSON.stringify([x, y, layer, x === to[0] ? "vertical" : "horizontal"]);
      demands.set(edge, (demands.get(edge) ?? 0) + demandOf(description, layer, width));
    }
  });
  for (const [edge, demand] of demands) {
    const overflow = Math.max(0, demand - capacityOf(description, ...JSON.parse(edge)));
    result.totalOverflow += overflow;
    result.maxOverflow = Math.max(result.maxOverflow, overflow);
  }
  return result;
}

/** The least wire plus vias for a net alone on the chip with no overflow, by Dreyfus and Wagner's recurrence. */
export function optimalLength(description, { pins, width: netWidth }) {
  const { width, height, layers } = description;
  const index = ([x, y, layer = 1]) => ((layer - 1) * height + y) * width + x;
  const links = [];
  for (let layer = 1; layer <= layers.length; layer++) {
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        const fits = (direction) =>
          capacityOf(description, x, y, layer, direction) >= demandOf(description, layer, netWidth);
        const here = index([x, y, layer]);
        if (x + 1 < width && fits("horizontal")) links.push([here, here + 1]);
        if (y + 1 < height && fits("vertical")) links.push([here, here + width]);
        if (layer < layers.length) links.push([here, here + width * height]);
      }
    }
  }
  const costs = [];
  for (let set = 1; set < 2 ** pins.length; set++) {
    const cost = new Array(width * height * layers.length).fill(Number.POSITIVE_INFINITY);
    if ((set & (set - 1)) === 0) cost[index(pins[Math.log2(set)])] = 0;
    for (let part = (set - 1) & set; part > 0; part = (part - 1) & set) {
      for (const point of cost.keys())
        cost[point] = Math.min(cost[point], costs[part][point] + costs[set ^ part][point]);
    }
    for (let changed = true; changed; ) {
      changed = false;
      for (const [a, b] of links) {
        if (!(Math.abs(cost[a] - cost[b]) > 1)) continue;
        cost[cost[a] > cost[b] ? a : b] = Math.min(cost[a], cost[b]) + 1;
        changed = true;
      }
    }
    costs[set] = cost;
  }
  return Math.min(...costs.at(-1));
}

/** The nets that must cross a box's border, and the tracks on it. */
export function countBorder(description, { left, bottom, right, top }) {
  const { width, height, layers, nets } = description;
  const isInside = ([x, y]) => x >= left && x <= right && y >= bottom && y <= top;
  const layerNumbers = layers.map((_, i) => i + 1);
  const tracksOf = (units, layer) => Math.floor(units / demandOf(description, layer, 0));
  const crossing = nets.filter(({ pins }) => pins.some(isInside) && !pins.every(isInside));
  let tracksAvailable = 0;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      for (const [direction, next] of Object.entries({ horizontal: [x + 1, y], vertical: [x, y + 1] })) {
        if (next[0] >= width || next[1] >= height || isInside([x, y]) === isInside(next)) continue;
        for (const layer of layerNumbers)
          tracksAvailable += tracksOf(capacityOf(description, x, y, layer, direction), layer);
      }
    }
  }
  const needs = crossing.map((net) =>
    Math.min(...layerNumbers.map((layer) => tracksOf(demandOf(description, layer, net.width), layer))),
  );
  return { nets: crossing.length, tracksNeeded: needs.reduce((sum, need) => sum + need, 0), tracksAvailable };
}
