// The dynamic tabu-list heuristic of Cao, Jing, Hu, Shi, Hong, Hu and Yan,
// "DraXRouter: Global Routing in X-Architecture with Dynamic Resource Assignment".
import { Box } from "../../core/box";
import { Heap } from "../../core/heap";
import { List } from "../../core/list";
import { UnionFind } from "../../core/union-find";
import { NetEditor } from "./editor";
import { bareCost, costBetween } from "./metric";
import { directionOf, Node, opposite, Step, startOf, UNREACHED } from "./node";

/** On a larger net, finding the nearest pin costs more than aiming at it saves. */
const MOST_PINS_TO_AIM_AT = 256;
/** Breaks ties between equal estimates toward the move that has got the furthest. */
const EAGERNESS: f64 = 1e-9;
const HIGHEST_COST = UNREACHED >> 1;

/**
 * Builds a net's tree on a grid with one layer. A growing point starts on every pin, and its tabu list is the nodes
 * that it has grown over. The one with the least estimate moves next: the length and congestion behind it, plus its
 * distance to the nearest pin of another. When it enters another's list, the two merge and grow on from their wire.
 */
@final
@unmanaged
export class TreeGrower {
  /** Nodes grown over so far. */
  steps: i64 = 0;
  private readonly window: Box = new Box();
  /** A node's `label` is the pin that it grew from, and a growing point is a set of pins. */
  private readonly pins: List<Node> = new List<Node>();
  private readonly points: UnionFind = new UnionFind();
  /** All tabu lists together. */
  private readonly grown: List<Node> = new List<Node>();
  /** The moves on offer, each with the cost from its growing point's wire to its end. */
  private readonly moves: List<Step> = new List<Step>();
  private readonly costs: List<i32> = new List<i32>();
  private readonly queue: Heap = new Heap();
  private readonly newWire: List<Node> = new List<Node>();

  constructor(private readonly editor: NetEditor) {}

  /** Routes a net afresh, inside `area` and within `margin` of its pins. */
  route(net: i32, area: Box, margin: i32): void {
    this.editor.routes.nets.bound(net, this.window);
    this.window.growWithin(margin, area);
    this.editor.openEmpty(net);
    this.plant(net);
    for (let left = this.pins.length; left > 1; ) left -= i32(this.take(this.queue.pop()));
    this.steps += this.grown.length;
    while (this.grown.length > 0) this.grown.pop().reach = UNREACHED;
    this.editor.close();
  }

  private plant(net: i32): void {
    const nets = this.editor.routes.nets;
    const pins = this.pins;
    pins.clear();
    this.moves.clear();
    this.costs.clear();
    this.queue.clear();
    for (let pin = nets.firstPin(net); pin < nets.endPin(net); pin++) {
      if (nets.opensTile(net, pin)) pins.push(this.editor.grid.nodeOfPin(nets.pins[pin]));
    }
    this.points.reset(pins.length);
    for (let pin = 0; pin < pins.length; pin++) this.enlist(pins[pin], pin, 0);
    for (let pin = 0; pin < pins.length; pin++) this.offerMoves(pins[pin], this.aimFrom(pins[pin], pin));
  }

  /** Returns whether the move merged two growing points. */
  private take(move: i32): bool {
    const step = this.moves[move];
    const cost = this.costs[move];
    const point = this.points.find(startOf(step).label);
    const node = this.editor.grid.endOf(step);
    if (node.reach !== UNREACHED && this.points.find(node.label) !== point) {
      if (this.isOutbid(move, cost, node.reach)) return false;
      this.merge(step);
      return true;
    }
    if (cost >= node.reach) return false;
    // Merges since the offer may have put the nearest other pin further off.
    const aim = this.aimFrom(node, point);
    if (this.isOutbid(move, cost, aim ? costBetween(node, aim) : 0)) return false;
    node.retreat = u8(opposite(directionOf(step)));
    this.enlist(node, point, cost);
    this.offerMoves(node, aim);
    return false;
  }

  /** Puts a move back if, with what it now has to go, another is better. */
  private isOutbid(move: i32, cost: i32, toGo: i32): bool {
    const key = keyOf(cost, toGo);
    if (this.queue.isEmpty || key <= this.queue.leastKey) return false;
    this.queue.push(key, move);
    return true;
  }

  private enlist(node: Node, pin: i32, cost: i32): void {
    if (node.reach === UNREACHED) this.grown.push(node);
    node.reach = cost;
    node.label = pin;
  }

  /** The nearest pin of another growing point. */
  private aimFrom(node: Node, pin: i32): Node | null {
    const pins = this.pins;
    if (pins.length > MOST_PINS_TO_AIM_AT) return null;
    const point = this.points.find(pin);
    let nearest: Node | null = null;
    let least = UNREACHED;
    for (let other = 0; other < pins.length; other++) {
      const cost = costBetween(node, pins[other]);
      if (cost >= least || this.points.find(other) === point) continue;
      least = cost;
      nearest = pins[other];
    }
    return nearest;
  }

  private offerMoves(node: Node, aim: Node | null): void {
    const grid = this.editor.grid;
    const point = this.points.find(node.label);
    for (let left = grid.exitsWithin(this.window, node); left; left &= left - 1) {
      const step = node.step(ctz(left));
      const next = grid.endOf(step);
      const isTabu = next.reach <= node.reach + bareCost(ctz(left) >> 1) && this.points.find(next.label) === point;
      if (isTabu) continue;
      const cost = node.reach + (node.reach < HIGHEST_COST ? this.editor.costOf(step) : 1);
      this.queue.push(keyOf(cost, aim ? costBetween(next, aim) : 0), this.moves.length);
      this.moves.push(step);
      this.costs.push(cost);
    }
  }

  private merge(step: Step): void {
    const end = this.editor.grid.endOf(step);
    const wire = this.newWire;
    this.points.join(startOf(step).label, end.label);
    this.editor.add(step);
    wire.clear();
    this.layBack(startOf(step));
    this.layBack(end);
    for (let i = 0; i < wire.length; i++) this.offerMoves(wire[i], this.aimFrom(wire[i], wire[i].label));
  }

  /** Makes wire of the way by which a node was grown over. */
  private layBack(start: Node): void {
    for (let node = start; node.reach > 0; node = this.editor.grid.endOf(node.step(node.retreat))) {
      this.editor.add(node.step(node.retreat));
      node.reach = 0;
      this.newWire.push(node);
    }
  }
}

function keyOf(cost: i32, toGo: i32): f64 {
  return f64(cost) + f64(toGo) - EAGERNESS * f64(cost);
}
