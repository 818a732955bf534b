import { List } from "../../core/list";
import { SpanPool } from "../../core/span-pool";
import { Grid } from "./grid";
import { directionOf, Node, opposite, PIN, Step, startOf, VISITED } from "./node";
import { Routes } from "./routes";
import { Traffic } from "./traffic";

/** Edits one net at a time. An open net is drawn into the flags of the nodes, where overlapping paths merge. */
@final
@unmanaged
export class NetEditor {
  readonly grid: Grid;
  readonly traffic: Traffic;
  rule: i32 = 0;
  private net: i32 = 0;
  private readonly pending: List<Step> = new List<Step>();
  private readonly walk: List<Step> = new List<Step>();
  private readonly kept: List<Step> = new List<Step>();

  constructor(
    readonly routes: Routes,
    private readonly pool: SpanPool,
  ) {
    this.grid = routes.grid;
    this.traffic = routes.traffic;
  }

  /** Opens a net with the route that it has. */
  open(net: i32): void {
    const route = this.routes.routeOf(net);
    this.begin(net);
    for (let i = 0; i < route.length; i++) this.toggle(route[i]);
  }

  /** Opens a net with its route ripped up. */
  openEmpty(net: i32): void {
    this.begin(net);
    this.routes.charge(net, -1);
  }

  @inline
  has(step: Step): bool {
    return startOf(step).has(1 << directionOf(step));
  }

  /** What the open net would pay for a step: nothing, if it has it already. */
  costOf(step: Step): i32 {
    return this.has(step) ? 0 : this.traffic.costOf(step, this.rule);
  }

  add(step: Step): void {
    if (this.has(step)) return;
    this.toggle(step);
    this.traffic.charge(step, this.rule, 1);
  }

  remove(step: Step): void {
    assert(this.has(step));
    this.toggle(step);
    this.traffic.charge(step, this.rule, -1);
  }

  /** Returns what the path cost, each step costed with those before it in place. */
  addPath(path: List<Step>): i64 {
    let cost: i64 = 0;
    for (let i = 0; i < path.length; i++) {
      cost += this.costOf(path[i]);
      this.add(path[i]);
    }
    return cost;
  }

  /** Returns what `addPath` would cost. */
  removePath(path: List<Step>): i64 {
    let cost: i64 = 0;
    for (let i = path.length - 1; i >= 0; i--) {
      this.remove(path[i]);
      cost += this.costOf(path[i]);
    }
    return cost;
  }

  /** Stores the net as a tree, without any cycles or loose ends that the edits left. */
  close(): void {
    const root = this.routes.rootOf(this.net);
    const walk = this.walk;
    const kept = this.kept;
    this.walkFrom(root);
    // From the leaves inward, so that a whole loose branch falls away.
    for (let i = walk.length - 1; i >= 0; i--) {
      const end = this.grid.endOf(walk[i]);
      if (popcnt(end.links) === 1 && !end.has(PIN)) this.remove(walk[i]);
    }
    kept.clear();
    for (let i = 0; i < walk.length; i++) if (this.has(walk[i])) kept.push(walk[i]);
    for (let i = 0; i < walk.length; i++) this.grid.endOf(walk[i]).flags = 0;
    root.flags = 0;
    this.routes.store(this.net, kept, this.pool);
  }

  /** A faster `close` for a net whose steps are as they were. */
  closeUnchanged(): void {
    const route = this.routes.routeOf(this.net);
    for (let i = 0; i < route.length; i++) this.grid.endOf(route[i]).flags = 0;
    this.routes.rootOf(this.net).flags = 0;
  }

  private begin(net: i32): void {
    const nets = this.routes.nets;
    this.net = net;
    this.rule = nets.rules[net];
    for (let pin = nets.firstPin(net); pin < nets.endPin(net); pin++) this.grid.nodeOfPin(nets.pins[pin]).set(PIN);
  }

  @inline
  private toggle(step: Step): void {
    startOf(step).flags ^= u16(i32(1 << directionOf(step)));
    this.grid.endOf(step).flags ^= u16(i32(1 << opposite(directionOf(step))));
  }

  /** Goes straight on where it can, so that a straight run is consecutive in the route. Breaks every cycle. */
  private walkFrom(root: Node): void {
    const pending = this.pending;
    this.walk.clear();
    root.set(VISITED);
    for (let left = root.links; left; left &= left - 1) pending.push(root.step(ctz(left)));
    while (pending.length > 0) {
      const step = pending.pop();
      const direction = directionOf(step);
      const node = this.grid.endOf(step);
      if (node.has(VISITED)) {
        if (this.has(step)) this.remove(step);
        continue;
      }
      node.set(VISITED);
      this.walk.push(step);
      const turns = node.linksBeyond(direction) & ~(1 << direction);
      for (let left = turns; left; left &= left - 1) pending.push(node.step(ctz(left)));
      if (node.has(1 << direction)) pending.push(node.step(direction));
    }
  }
}
