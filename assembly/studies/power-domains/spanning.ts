// The power-domain-aware spanning tree of Liu, Li and Chao, laid by monotonic routing.
import { List } from "../../core/list";
import { NetEditor } from "../../route/global/editor";
import { MAX_MONOTONE_AREA, MonotoneRouter } from "../../route/global/monotone";
import { distance, Point, pointAt, xOf, yOf } from "../../route/global/point";
import { WIRE_COST } from "../../route/global/stack";
import { Supply } from "./supply";

/** Prim's algorithm from the driver, in which an edge that enters a domain of higher voltage pays for a level shifter. */
@final
@unmanaged
export class DomainTreeRouter {
  private readonly monotone: MonotoneRouter;
  // The pins that are not yet in the tree, each with its cheapest edge from it.
  private readonly waiting: List<Point> = new List<Point>();
  private readonly costs: List<i32> = new List<i32>();
  private readonly parents: List<Point> = new List<Point>();

  constructor(
    private readonly editor: NetEditor,
    private readonly supply: Supply,
  ) {
    this.monotone = new MonotoneRouter(editor);
  }

  /** On a grid of two planes. The supply must have the net loaded. */
  route(net: i32): void {
    const editor = this.editor;
    const nets = editor.routes.nets;
    for (let pin = nets.firstPin(net); pin < nets.endPin(net); pin++)
      this.waiting.push(nets.pinOn(editor.grid.stack, pin));
    this.costs.assign(this.waiting.length, i32.MAX_VALUE);
    this.parents.resize(this.waiting.length);
    editor.openEmpty(net);
    for (let newest = this.supply.driver; this.waiting.length > 0; ) {
      const next = this.cheapestAfter(newest);
      this.costs.takeOut(next);
      newest = this.waiting.takeOut(next);
      this.lay(this.parents.takeOut(next), newest);
    }
    editor.close();
  }

  private cheapestAfter(newest: Point): i32 {
    const supply = this.supply;
    let cheapest = 0;
    for (let i = 0; i < this.waiting.length; i++) {
      const pin = this.waiting[i];
      const needsShifter = supply.isHigher(pin) && supply.domainOf(pin) !== supply.domainOf(newest);
      const cost = WIRE_COST * distance(newest, pin) + (needsShifter ? supply.domains.shifterCost : 0);
      if (cost < this.costs[i]) {
        this.costs[i] = cost;
        this.parents[i] = newest;
      }
      if (this.costs[i] < this.costs[cheapest]) cheapest = i;
    }
    return cheapest;
  }

  private lay(start: Point, goal: Point): void {
    if (abs((xOf(goal) - xOf(start)) * (yOf(goal) - yOf(start))) <= MAX_MONOTONE_AREA) {
      this.editor.addAll(this.monotone.connect(start, goal));
      return;
    }
    const middle = pointAt((xOf(start) + xOf(goal)) >> 1, (yOf(start) + yOf(goal)) >> 1, 0);
    this.lay(start, middle);
    this.lay(middle, goal);
  }
}
