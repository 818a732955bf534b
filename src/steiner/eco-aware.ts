// Hung, Yeh, Lin, Huang and Hsieh, "ECO-Aware Obstacle-Avoiding Routing Tree Algorithm".
import { boundsOf, cornersOf, encloses, type Obstacle, type Point } from "../base/polygon.js";
import { runKernels, tryKernels } from "./engine.js";
import { NetList, type TreeNet } from "./nets.js";
import type { TreeSettings } from "./options.js";
import type { Segment, TreeList } from "./trees.js";

const REACH_SHARE = 0.05;
/** A virtual node is no sink: it has no load, and no limit that could matter. */
const VIRTUAL_LOAD = 0;
const VIRTUAL_LIMIT = 1e12;

/** Adds virtual pins where spare cells are thickest, so that the tree passes them. */
export async function buildEcoAwareTrees(nets: NetList, settings: TreeSettings): Promise<TreeList> {
  const before = await runKernels(nets, settings);
  const plans = nets.toArray().map((net) => planNet(net, settings));
  const after = await drawPastSpares(nets, plans, settings);
  for (const [index, { net, reach, virtualNodes }] of plans.entries()) {
    const [plain, drawn] = [before.at(index), after.at(index)];
    after.coverage.set(index, {
      virtualNodes,
      sparesInReach: countInReach(net, drawn.segments, reach),
      sparesInReachBefore: countInReach(net, plain.segments, reach),
      addedLength: drawn.length - plain.length,
    });
  }
  return after;
}

/** A virtual node that no wire can reach gives way to that of the next bin. */
async function drawPastSpares(nets: NetList, plans: Plan[], settings: TreeSettings): Promise<TreeList> {
  while (true) {
    const { trees, faults } = await tryKernels(
      NetList.of(plans.map((plan) => withVirtualNodes(plan, settings))),
      settings,
    );
    const found = [...faults];
    if (found.length === 0) return trees;
    for (const { net, pin, problem } of found) {
      if (pin === undefined || pin < nets.sizeOf(net)) throw nets.error(net, problem);
      const { virtualNodes, candidates } = plans[net];
      virtualNodes.splice(pin - nets.sizeOf(net), 1, ...take(candidates, 1));
    }
  }
}

function take(points: Iterator<Point>, count: number): Point[] {
  return Array.from({ length: count }, () => points.next().value).filter((point) => point !== undefined);
}

interface Plan {
  /** The virtual nodes of the bins not yet used, richest first. */
  candidates: Iterator<Point>;
  net: TreeNet;
  reach: number;
  virtualNodes: Point[];
}

/** Each bin is as large as the square within reach of its centre. */
function planNet(net: TreeNet, settings: TreeSettings): Plan {
  const { pins, obstacles = [], spares = [] } = net;
  const [left, bottom, right, top] = boundsOf([...pins, ...spares, ...obstacles.flatMap(cornersOf)]);
  const reach = settings.reach ?? REACH_SHARE * Math.max(right - left, top - bottom);
  const side = 2 * reach || 1;
  const bins = new Map<string, Point[]>();
  for (const spare of spares) {
    const key = `${Math.floor((spare[0] - left) / side)},${Math.floor((spare[1] - bottom) / side)}`;
    if (!bins.get(key)?.push(spare)) bins.set(key, [spare]);
  }
  const candidates = nodesOfBins([...bins.values()], obstacles);
  return { net, reach, candidates, virtualNodes: take(candidates, settings.virtualNodes) };
}

function* nodesOfBins(bins: Point[][], obstacles: readonly Obstacle[]): Generator<Point> {
  for (const bin of bins.sort((a, b) => b.length - a.length)) {
    const node = centreThenNearest(bin).find((point) => !obstacles.some((obstacle) => encloses(obstacle, point)));
    if (node) yield node;
  }
}

/** The centre of gravity may be inside an obstacle; then a spare near it will do. */
function centreThenNearest(spares: Point[]): Point[] {
  const [x, y] = [0, 1].map((axis) => spares.reduce((sum, spare) => sum + spare[axis], 0) / spares.length);
  const distance = (spare: Point): number => Math.abs(spare[0] - x) + Math.abs(spare[1] - y);
  return [[x, y], ...spares.sort((a, b) => distance(a) - distance(b))];
}

function withVirtualNodes({ net, virtualNodes }: Plan, { maxDelay }: TreeSettings): TreeNet {
  const extend = (values: TreeNet["loads"], virtual: number): TreeNet["loads"] => [
    ...(values ?? net.pins.map(() => null)),
    ...virtualNodes.map(() => virtual),
  ];
  const limits = net.limits || maxDelay !== undefined ? extend(net.limits, VIRTUAL_LIMIT) : undefined;
  return { ...net, pins: [...net.pins, ...virtualNodes], loads: extend(net.loads, VIRTUAL_LOAD), limits };
}

function countInReach({ pins, spares = [] }: TreeNet, segments: Segment[], reach: number): number {
  const wires: Segment[] = [[...pins[0], ...pins[0]], ...segments];
  return spares.filter((spare) => wires.some((wire) => isInReach(spare, wire, reach))).length;
}

/** A wire meets the square round a spare unless an axis, or the wire's own line, separates them. */
function isInReach([x, y]: Point, [x1, y1, x2, y2]: Segment, reach: number): boolean {
  const isApart = (value: number, a: number, b: number): boolean =>
    value < Math.min(a, b) - reach || value > Math.max(a, b) + reach;
  if (isApart(x, x1, x2) || isApart(y, y1, y2)) return false;
  return Math.abs((x2 - x1) * (y - y1) - (y2 - y1) * (x - x1)) <= reach * (Math.abs(x2 - x1) + Math.abs(y2 - y1));
}
