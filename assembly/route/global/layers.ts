import { List } from "../../core/list";
import { Span } from "../../core/span";
import { CELL_BYTES, UNREACHED } from "./cell";
import { WeightedDelay } from "./delay";
import { NetEditor } from "./editor";
import { Edge, edgeAt, FORWARD, isVia, lowerEnd, MAX_PLANES, Point, planeOf, tileOf, UP } from "./point";
import { Routes } from "./routes";

const LANES = 4;
const NONE = -1;
const MAX_CHILDREN = 8;

/** A tile of a planar route, with the wire that leads to it from its parent. */
@final
@unmanaged
class Node {
  tile: Point;
  /** The tile at the lower end of the wire. */
  wireTile: Point;
  axis: i32;
  parent: i32;
  firstChild: i32;
  nextSibling: i32;
  // The planes of the pins here; an empty range if there are none.
  lowestPin: i32;
  highestPin: i32;
  /** The plane chosen for the wire. */
  plane: i32;
}

/**
 * Lifts a net's planar route onto the planes of the full grid at the least cost of vias, congestion and, if it is
 * critical, delay, by dynamic programming from the leaves. A tile's via stack is counted once, however many wires and
 * pins it joins.
 */
@final
@unmanaged
export class LayerAssigner {
  /** A pool: the first `nodeCount` are this net's, parents before children. */
  private readonly nodes: List<Node> = new List<Node>();
  private nodeCount: i32 = 0;
  /** The planes, rounded up to whole SIMD vectors. */
  private readonly rowLength: i32;
  /** The cost of the vias from plane 0 up to each plane, at the node in hand. */
  private readonly heights: Span<f32> = Span.of<f32>(MAX_PLANES);
  private readonly delay: WeightedDelay = new WeightedDelay();
  private isCritical: bool = false;
  /** For each node and plane, the cost of the subtree if the node's wire takes that plane. */
  private readonly costs: List<f32> = new List<f32>();
  /** Beside each cost, the range of planes that the children then use: lowest x MAX_PLANES + highest. */
  private readonly ranges: List<i32> = new List<i32>();
  private readonly childCosts: Span<f32> = Span.of<f32>(MAX_CHILDREN);

  constructor(
    private readonly planar: Routes,
    private readonly editor: NetEditor,
  ) {
    const planes = editor.grid.planes;
    this.rowLength = (planes.length + LANES - 1) & -LANES;
    for (let plane = 0; plane < planes.length; plane++) this.heights[plane] = f32(planes[plane].height);
  }

  assign(net: i32): void {
    this.editor.openEmpty(net);
    this.isCritical = this.planar.nets.isCritical(net);
    this.loadTree(net);
    const heightsVary = this.editor.grid.hasObstructions || this.planar.nets.timing.isSet;
    this.costs.resize(this.nodeCount * this.rowLength);
    this.ranges.resize(this.nodeCount * this.rowLength);
    for (let index = this.nodeCount - 1; index >= 0; index--) {
      if (heightsVary) this.evaluateVias(index);
      this.evaluateSubtree(index);
      if (index > 0) this.evaluateWire(index);
    }
    this.nodes[0].plane = this.nodes[0].lowestPin;
    for (let index = 0; index < this.nodeCount; index++) this.lay(index);
    this.editor.close();
  }

  /** The planar cells' `reach` serves as the map from points to nodes. */
  private loadTree(net: i32): void {
    const grid = this.planar.grid;
    const nets = this.planar.nets;
    const route = this.planar.current[net];
    const root = nets.pinOn(grid.stack, nets.firstPin(net));
    this.nodeCount = 0;
    grid.cell(root).reach = this.addNode(root);
    for (let i = 0; i < route.length; i++) {
      const parent = grid.cell(grid.startOf(route[i])).reach;
      grid.cell(grid.endOf(route[i])).reach = isVia(route[i]) ? parent : this.addChild(parent, route[i]);
    }
    for (let pin = nets.firstPin(net); pin < nets.endPin(net); pin++) {
      const node = this.nodes[grid.cell(nets.pinOn(grid.stack, pin)).reach];
      const plane = planeOf(nets.pinOn(this.editor.grid.stack, pin));
      node.lowestPin = min(node.lowestPin, plane);
      node.highestPin = max(node.highestPin, plane);
    }
    if (this.isCritical) this.weighTree(net);
    grid.cell(root).reach = UNREACHED;
    for (let i = 0; i < route.length; i++) grid.cell(grid.endOf(route[i])).reach = UNREACHED;
  }

  private weighTree(net: i32): void {
    const grid = this.planar.grid;
    const nets = this.planar.nets;
    const delay = this.delay;
    delay.start(nets.timing, net, this.nodeCount);
    delay.tree.start(0);
    for (let index = 1; index < this.nodeCount; index++) delay.tree.add(index, this.nodes[index].parent, 1);
    for (let pin = nets.firstPin(net); pin < nets.endPin(net); pin++)
      delay.addPin(pin, grid.cell(nets.pinOn(grid.stack, pin)).reach);
    delay.evaluate();
  }

  @inline
  private addNode(point: Point): i32 {
    if (this.nodeCount === this.nodes.length) this.nodes.push(new Node());
    const node = this.nodes[this.nodeCount];
    node.tile = tileOf(point);
    node.firstChild = NONE;
    node.lowestPin = MAX_PLANES;
    node.highestPin = NONE;
    return this.nodeCount++;
  }

  @inline
  private addChild(parent: i32, wire: Edge): i32 {
    const grid = this.planar.grid;
    const index = this.addNode(grid.endOf(wire));
    const node = this.nodes[index];
    node.wireTile = tileOf(lowerEnd(wire));
    node.axis = grid.planes[planeOf(lowerEnd(wire))].axis;
    node.parent = parent;
    node.nextSibling = this.nodes[parent].firstChild;
    this.nodes[parent].firstChild = index;
    return index;
  }

  private evaluateVias(index: i32): void {
    const grid = this.editor.grid;
    const tile = this.nodes[index].tile;
    for (let plane = 1; plane < grid.planes.length; plane++) {
      let cost = f32(grid.costOf(edgeAt(tile + plane - 1, UP), this.editor.rule));
      if (this.isCritical) cost += this.delay.ofVia(index, grid.planes[plane].layer);
      this.heights[plane] = this.heights[plane - 1] + cost;
    }
  }

  private evaluateSubtree(index: i32): void {
    const node = this.nodes[index];
    const planes = this.editor.grid.planes;
    const row = index * this.rowLength;
    for (let i = 0; i < this.rowLength; i += LANES) v128.store(this.costs.addressOf(row + i), f32x4.splat(Infinity));
    if (node.firstChild === NONE) {
      this.offer(node, row, node.lowestPin, node.highestPin, 0);
    } else if (this.nodes[node.firstChild].nextSibling === NONE) {
      for (let plane = 0; plane < planes.length; plane++) {
        const cost = this.costs[node.firstChild * this.rowLength + plane];
        if (cost < Infinity) this.offer(node, row, plane, plane, cost);
      }
    } else {
      // Nothing is saved by keeping the children above a pin that the stack must reach anyway.
      const lastLowest = min(node.lowestPin, planes.length - 1);
      for (let lowest = 0; lowest <= lastLowest; lowest++) this.offerRangesFrom(node, row, lowest);
    }
  }

  private offerRangesFrom(node: Node, row: i32, lowest: i32): void {
    for (let highest = lowest; highest < this.editor.grid.planes.length; highest++) {
      let total: f32 = 0;
      for (let child = node.firstChild, i = 0; child !== NONE; child = this.nodes[child].nextSibling, i++) {
        const cost = this.costs[child * this.rowLength + highest];
        if (highest === lowest || cost < this.childCosts[i]) this.childCosts[i] = cost;
        total += this.childCosts[i];
      }
      if (total < Infinity) this.offer(node, row, lowest, highest, total);
    }
  }

  /** Considers, for every plane of the node's own wire at once, children that cost `cost` within a range of planes. */
  @inline
  private offer(node: Node, row: i32, lowest: i32, highest: i32, cost: f32): void {
    const bottom = f32x4.splat(this.heights[min(lowest, node.lowestPin)]);
    const top = f32x4.splat(this.heights[max(highest, node.highestPin)]);
    const range = i32x4.splat(lowest * MAX_PLANES + highest);
    for (let i = 0; i < this.rowLength; i += LANES) {
      const heights = v128.load(this.heights.addressOf(i));
      const total = f32x4.add(f32x4.splat(cost), f32x4.sub(f32x4.pmax(top, heights), f32x4.pmin(bottom, heights)));
      const costs = this.costs.addressOf(row + i);
      const ranges = this.ranges.addressOf(row + i);
      v128.store(ranges, v128.bitselect(range, v128.load(ranges), f32x4.lt(total, v128.load(costs))));
      v128.store(costs, f32x4.pmin(v128.load(costs), total));
    }
  }

  private evaluateWire(index: i32): void {
    const node = this.nodes[index];
    const grid = this.editor.grid;
    const rule = this.editor.rule;
    const row = index * this.rowLength;
    const planes = grid.planes;
    let cell = grid.cell(node.wireTile);
    for (let plane = 0; plane < planes.length; plane++, cell = cell.shifted(CELL_BYTES)) {
      if (planes[plane].axis !== node.axis || planes[plane].bars(rule)) this.costs[row + plane] = Infinity;
      else this.costs[row + plane] += f32(cell.wireCost(planes[plane].demandOf(rule), grid.penalty));
    }
    if (!this.isCritical) return;
    for (let plane = 0; plane < planes.length; plane++)
      this.costs[row + plane] += this.delay.ofWire(index, planes[plane].layer);
  }

  /** Lays a node's wire and via stack, and chooses the planes of its children. */
  private lay(index: i32): void {
    const node = this.nodes[index];
    if (index > 0) this.editor.add(edgeAt(node.wireTile + node.plane, FORWARD));
    const range = this.ranges[index * this.rowLength + node.plane];
    let bottom = min(node.plane, node.lowestPin);
    let top = max(node.plane, node.highestPin);
    for (let child = node.firstChild; child !== NONE; child = this.nodes[child].nextSibling) {
      const plane = this.cheapestPlane(child, range / MAX_PLANES, range % MAX_PLANES);
      this.nodes[child].plane = plane;
      bottom = min(bottom, plane);
      top = max(top, plane);
    }
    if (top > bottom) this.editor.addRun(node.tile + bottom, UP, top - bottom);
  }

  @inline
  private cheapestPlane(index: i32, lowest: i32, highest: i32): i32 {
    const row = index * this.rowLength;
    let best = lowest;
    for (let plane = lowest + 1; plane <= highest; plane++) {
      if (this.costs[row + plane] < this.costs[row + best]) best = plane;
    }
    return best;
  }
}
