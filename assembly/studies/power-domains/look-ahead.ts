// The look-up table of Liu, Li and Chao, "High-Quality Global Routing for Multiple Dynamic Supply Voltage Designs".
import { List } from "../../core/list";
import { NetEditor } from "../../route/global/editor";
import { edgeAt, FORWARD, HORIZONTAL, Point, pointAt, VERTICAL, xOf, yOf } from "../../route/global/point";
import { Goal } from "./goal";
import { FINE, Supply } from "./supply";

/** For each tile of a window, the cheapest monotonic path to a target, and how far it first runs without a repeater. */
@final
@unmanaged
class Paths {
  readonly costs: List<f64> = new List<f64>();
  readonly leads: List<i32> = new List<i32>();

  reset(size: i32): void {
    this.costs.assign(size, Infinity);
    this.leads.assign(size, 0);
  }

  @inline
  offer(slot: i32, cost: f64, lead: i32): void {
    if (cost >= this.costs[slot]) return;
    this.costs[slot] = cost;
    this.leads[slot] = lead;
  }
}

/** Tells a search, in constant time, how much of its driving length a path is likely to need yet. */
@final
@unmanaged
export class LookAhead {
  private readonly best: Paths = new Paths();
  private readonly quadrant: Paths = new Paths();

  constructor(
    private readonly editor: NetEditor,
    private readonly supply: Supply,
    private readonly goal: Goal,
  ) {}

  /** Four monotonic routings from the targets, one towards each corner of the window. Returns the tiles handled. */
  build(): i32 {
    const window = this.goal.window;
    const size = this.slotOf(pointAt(window.right, window.top, 0)) + 1;
    this.best.reset(size);
    for (let corner = 0; corner < 4; corner++) {
      this.quadrant.reset(size);
      this.sweep(corner & 1 ? -1 : 1, corner & 2 ? -1 : 1);
    }
    return size;
  }

  @inline
  leadFrom(point: Point): i32 {
    return this.best.leads[this.slotOf(point)];
  }

  private sweep(dx: i32, dy: i32): void {
    const goal = this.goal;
    const window = goal.window;
    const firstX = dx > 0 ? window.left : window.right;
    const firstY = dy > 0 ? window.bottom : window.top;
    for (let y = firstY; window.contains(firstX, y); y += dy) {
      for (let x = firstX; window.contains(x, y); x += dx) {
        const tile = pointAt(x, y, 0);
        const slot = this.slotOf(tile);
        if (goal.isTarget(tile)) this.quadrant.offer(slot, 0, goal.tailOf(tile));
        if (x !== firstX) this.extend(tile, pointAt(x - dx, y, 0), HORIZONTAL);
        if (y !== firstY) this.extend(tile, pointAt(x, y - dy, 0), VERTICAL);
        this.best.offer(slot, this.quadrant.costs[slot], this.quadrant.leads[slot]);
      }
    }
  }

  private extend(tile: Point, next: Point, axis: i32): void {
    const paths = this.quadrant;
    const onward = this.slotOf(next);
    if (paths.costs[onward] === Infinity) return;
    const grid = this.editor.grid;
    let congestionCost = i32.MAX_VALUE;
    for (let plane = 0; plane < grid.planes.length; plane++) {
      if (grid.planes[plane].axis === axis)
        congestionCost = min(congestionCost, grid.costOf(edgeAt(min(tile, next) + plane, FORWARD), this.editor.rule));
    }
    const cost = paths.costs[onward] + f64(congestionCost) + (this.supply.trespasses(tile, next) ? FINE : 0);
    paths.offer(this.slotOf(tile), cost, this.supply.liesIn(next, this.goal.unpowered) ? paths.leads[onward] + 1 : 0);
  }

  @inline
  private slotOf(point: Point): i32 {
    const window = this.goal.window;
    return (yOf(point) - window.bottom) * (window.right - window.left + 1) + xOf(point) - window.left;
  }
}
