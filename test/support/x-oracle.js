// A slow and plain judge of routes in the X architecture, written from docs/x-architecture.md.
// It takes a description whose tiles are its coordinates, and shares no code with the product.
import { capacityOf, demandOf } from "./oracle.js";

const COURSES = { "1,0": "horizontal", "0,1": "vertical", "1,1": "rising", "-1,1": "falling" };

/** Each net's unit steps, as pairs of points. */
function xStepsByNet(routeBytes) {
  const blocks = Buffer.from(routeBytes).toString().split("!\n").slice(0, -1);
  return blocks.map((block) =>
    [...block.matchAll(/\((\d+),(\d+),(\d+)\)-\((\d+),(\d+),(\d+)\)/g)].flatMap(([, ...texts]) => {
      const ends = [texts.slice(0, 3).map(Number), texts.slice(3).map(Number)];
      const [from, to] = ends.sort((a, b) => a[1] - b[1] || a[0] - b[0] || a[2] - b[2]);
      const count = Math.max(...from.map((value, i) => Math.abs(to[i] - value)));
      const at = (step) => from.map((value, i) => value + (step * (to[i] - value)) / count);
      return Array.from({ length: count }, (_, step) => [at(step), at(step + 1)]);
    }),
  );
}

/** Pairs of a horizontal and a vertical layer. The layers must each say which ways they run. */
function decksOf({ layers }) {
  const ways = layers.map((it) => (it.horizontalCapacity ? "h" : "") + (it.verticalCapacity ? "v" : ""));
  const decks = [];
  for (let layer = 1; layer <= layers.length; layer++) {
    const both = `${ways[layer - 1]} ${ways[layer]}`;
    if (ways[layer - 1] === "hv") decks.push({ across: layer, up: layer });
    else if (both === "h v") decks.push({ across: layer, up: ++layer });
    else if (both === "v h") decks.push({ up: layer, across: ++layer });
  }
  return decks;
}

/** The bound of every edge, and the edges that each shares its tracks with. */
function graphOf(description, { xModel = "shared", xAssignment = "dynamic" }) {
  const { width, height } = description;
  const pitch = (layer) => demandOf(description, layer, 0);
  const edges = new Map();
  const edge = (x, y, layer, course) => {
    const key = String([x, y, layer, course]);
    const bound = course.endsWith("ing") ? 0 : capacityOf(description, x, y, layer, course);
    if (!edges.has(key)) edges.set(key, { layer, bound, demand: 0, rivals: [] });
    return edges.get(key);
  };
  for (const { across, up } of decksOf(description)) {
    for (let y = 0; y + 1 < height; y++) {
      for (let x = 0; x + 1 < width; x++) {
        const rows = [edge(x, y, across, "horizontal"), edge(x, y + 1, across, "horizontal")];
        const columns = [edge(x, y, up, "vertical"), edge(x + 1, y, up, "vertical")];
        const [h, v] = [rows, columns].map((sides) =>
          Math.min(...sides.map((it) => Math.floor(it.bound / pitch(it.layer)))),
        );
        for (const diagonal of [edge(x, y, across, "rising"), edge(x + 1, y, up, "falling")]) {
          diagonal.bound = Math.floor((h * v) / Math.sqrt(h * h + v * v) || 0) * pitch(diagonal.layer);
          if (xModel !== "shared" || xAssignment !== "dynamic") continue;
          diagonal.rivals = [...rows, ...columns];
          for (const side of diagonal.rivals) side.rivals.push(diagonal);
        }
      }
    }
  }
  if (xAssignment === "static")
    for (const it of edges.values()) it.bound = Math.floor(it.bound / pitch(it.layer) / 2) * pitch(it.layer);
  return { edges, edge };
}

function isTree(pins, steps) {
  const points = new Set([...pins.map(([x, y, layer = 1]) => [x, y, layer]), ...steps.flat()].map(String));
  const reached = new Set([[...points][0]]);
  const links = steps.map((step) => step.map(String));
  for (const point of reached)
    for (const link of links.filter((it) => it.includes(point))) link.map((end) => reached.add(end));
  return reached.size === points.size && steps.length === points.size - 1;
}

/** Compares the wires of every two nets, seen from above. */
function countCrossovers(nets) {
  const marks = nets.map((steps) => {
    const wires = new Set(steps.map(([[x, y], [toX, toY]]) => String([x, y, toX - x, toY - y])));
    const all = [...wires].map((wire) => wire.split(",").map(Number)).filter(([, , dx, dy]) => dx || dy);
    const through = all.filter(([x, y, dx, dy]) => wires.has(String([x - dx, y - dy, dx, dy])));
    const diagonals = all.filter(([, , dx, dy]) => dx && dy).map(([x, y, dx, dy]) => [x + dx / 2, y + dy / 2, dx, dy]);
    return [...through, ...diagonals];
  });
  const crosses = (a, b) => a[0] === b[0] && a[1] === b[1] && (a[2] !== b[2] || a[3] !== b[3]);
  const pairs = marks.flatMap((own, net) =>
    marks
      .slice(0, net)
      .flat()
      .flatMap((other) => own.filter((it) => crosses(it, other))),
  );
  return pairs.length;
}

export function xScore(description, routeBytes, rules) {
  const { edges, edge } = graphOf(description, rules);
  const nets = xStepsByNet(routeBytes);
  const counts = { straight: 0, diagonalSteps: 0, vias: 0 };
  nets.forEach((steps, net) => {
    for (const [[x, y, layer], to] of steps) {
      const course = COURSES[[to[0] - x, to[1] - y]];
      counts[!course ? "vias" : course.endsWith("ing") ? "diagonalSteps" : "straight"]++;
      if (course) edge(x, y, layer, course).demand += demandOf(description, layer, description.nets[net].width);
    }
  });
  const overflows = [...edges.values()].map(({ bound, demand, rivals }) => {
    const drawn = rivals.reduce((sum, it) => sum + (it.bound && Math.min(1, it.demand / it.bound) / 4), 0);
    return Math.max(0, demand - Math.floor(bound * (1 - drawn) + 1e-9));
  });
  const { straight, ...others } = counts;
  return {
    ...others,
    wire: straight + counts.diagonalSteps * Math.SQRT2,
    totalOverflow: overflows.reduce((sum, overflow) => sum + overflow, 0),
    maxOverflow: Math.max(0, ...overflows),
    crossovers: countCrossovers(nets),
    areTrees: nets.every((steps, net) => isTree(description.nets[net].pins, steps)),
  };
}
