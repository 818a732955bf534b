import { List } from "../../core/list";
import { Marks } from "../../core/marks";
import { LINKS, PIN } from "../../route/global/cell";
import { Grid } from "../../route/global/grid";
import { directionOf, Edge, edgeAt, isVia, opposite, Point, UP } from "../../route/global/point";
import { Supply } from "./supply";

/** A point of a tree, with the edge that leads to it. */
@final
@unmanaged
export class Node {
  point: Point;
  edge: Edge;
  parent: i32;
  /** The domains in which the wire to the receivers here and beyond can have no repeater. */
  unpowered: u32;
  /** The tiles that may still follow without a repeater. Negative once there have been too many. */
  slack: i32;
  /** The most that do follow. */
  tail: i32;
  /** The node at which the tree entered this domain. */
  entry: i32;
  /** Of an entry: a receiver lies behind it, in a domain of higher voltage. */
  hasShifter: bool;
  /** Whether the edge breaks a rule, or carries on from a stretch that does. */
  isFaulty: bool;
}

/** A connected part of the open net, as a signal runs through it. Nodes are in depth-first order. */
@final
@unmanaged
export class Signal {
  count: i32 = 0;
  shifters: i32 = 0;
  /** The tiles by which it breaks the rules. */
  excess: i32 = 0;
  /** A pool, of which the first `count` are in use. */
  private readonly nodes: List<Node> = new List<Node>();
  private readonly pending: List<u64> = new List<u64>();

  constructor(
    private readonly grid: Grid,
    private readonly supply: Supply,
    private readonly entered: Marks,
  ) {}

  @inline
  @operator("[]")
  get(index: i32): Node {
    return this.nodes[index];
  }

  @inline
  isShifted(index: i32): bool {
    return this.nodes[this.nodes[index].entry].hasShifter;
  }

  trace(root: Point): void {
    this.collect(root);
    this.gatherReceivers();
    this.drive();
  }

  private collect(root: Point): void {
    const grid = this.grid;
    this.count = 0;
    // The root counts as reached by a via, so that it adds no wire.
    this.add(root, edgeAt(root, UP), 0, LINKS);
    while (this.pending.length > 0) {
      const item = this.pending.pop();
      const edge = u32(item);
      this.add(grid.endOf(edge), edge, i32(item >> 32), LINKS & ~(1 << opposite(directionOf(edge))));
    }
  }

  private add(point: Point, edge: Edge, parent: i32, exits: i32): void {
    const supply = this.supply;
    const cell = this.grid.cell(point);
    const index = this.count++;
    if (index === this.nodes.length) this.nodes.push(new Node());
    const node = this.nodes[index];
    node.point = point;
    node.edge = edge;
    node.parent = parent;
    node.unpowered = cell.has(PIN) ? supply.unpoweredFor(point) : 0;
    node.tail = 0;
    node.hasShifter = false;
    const staysIn = index > 0 && supply.domainOf(point) === supply.domainOf(this.nodes[parent].point);
    node.entry = staysIn ? this.nodes[parent].entry : index;
    if (cell.has(PIN) && supply.isHigher(point)) this.nodes[node.entry].hasShifter = true;
    for (let left = i32(cell.flags) & exits; left; left &= left - 1)
      this.pending.push((u64(index) << 32) | u64(this.grid.edgeFrom(point, ctz(left))));
  }

  private gatherReceivers(): void {
    this.shifters = i32(this.nodes[0].hasShifter);
    for (let index = this.count - 1; index > 0; index--) {
      const node = this.nodes[index];
      const parent = this.nodes[node.parent];
      parent.unpowered |= node.unpowered;
      if (isVia(node.edge)) parent.tail = max(parent.tail, node.tail);
      else if (this.supply.liesIn(node.point, node.unpowered)) parent.tail = max(parent.tail, node.tail + 1);
      this.shifters += i32(node.hasShifter);
    }
  }

  private drive(): void {
    const supply = this.supply;
    const root = this.nodes[0];
    root.slack = supply.reachFrom(root.point);
    root.isFaulty = false;
    this.entered.reset(supply.tileCount);
    this.entered[supply.indexOf(root.point)] = 1;
    let excess = 0;
    let crossings = 0;
    let isExposed = false;
    for (let index = 1; index < this.count; index++) {
      const node = this.nodes[index];
      const parent = this.nodes[node.parent];
      node.slack = parent.slack;
      node.isFaulty = false;
      if (isVia(node.edge)) continue;
      const hasRepeater = !supply.liesIn(node.point, node.unpowered);
      node.slack = hasRepeater ? supply.reachFrom(node.point) : parent.slack - 1;
      const trespasses = supply.trespasses(parent.point, node.point);
      const crosses = this.entered.has(supply.indexOf(node.point));
      this.entered[supply.indexOf(node.point)] = 1;
      excess += i32(trespasses) + (hasRepeater ? max(0, -parent.slack) : 0);
      crossings += i32(crosses);
      if (supply.liesIn(node.point, supply.exposure)) isExposed = true;
      node.isFaulty = trespasses || crosses || parent.slack < 0;
    }
    // Where a tree crosses itself, its wires may end up joined, and the signal may then take a way that nobody judged.
    this.excess = excess + (isExposed ? crossings : 0);
  }
}
