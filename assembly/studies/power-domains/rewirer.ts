import { Box } from "../../core/box";
import { List } from "../../core/list";
import { Marks } from "../../core/marks";
import { NetEditor, triedFlag } from "../../route/global/editor";
import { Edge, isVia, lowerEnd, xOf, yOf } from "../../route/global/point";
import { RerouteRules } from "../../route/global/reroute";
import { WIRE_COST } from "../../route/global/stack";
import { Goal } from "./goal";
import { LookAhead } from "./look-ahead";
import { LabelSearch } from "./search";
import { Signal } from "./signal";
import { FINE, Supply } from "./supply";

export enum Branches {
  Faulty,
  Overflowing,
  All,
}

/**
 * Reroutes a net a branch at a time, as `Rerouter` does, but with the driver's direction in mind. A new branch stands
 * only if the whole net is the better for it: first in the rules that it breaks, then in congestion and level shifters.
 */
@final
@unmanaged
export class Rewirer {
  /** The net as it was last left. */
  whole: Signal;
  readonly search: LabelSearch;
  private trial: Signal;
  // What remains when a branch is ripped up: the driver's part, and the other.
  private readonly near: Signal;
  private readonly far: Signal;
  private readonly goal: Goal;
  private readonly branch: List<Edge> = new List<Edge>();
  // For each node of the near part, were it to drive the far part too.
  private readonly slacks: List<i32> = new List<i32>();
  private readonly fines: List<i32> = new List<i32>();

  constructor(
    private readonly editor: NetEditor,
    private readonly supply: Supply,
    private readonly rules: RerouteRules,
    looksAhead: bool,
  ) {
    const entered = new Marks();
    const goal = new Goal(supply);
    this.whole = new Signal(editor.grid, supply, entered);
    this.trial = new Signal(editor.grid, supply, entered);
    this.near = new Signal(editor.grid, supply, entered);
    this.far = new Signal(editor.grid, supply, entered);
    this.goal = goal;
    this.search = new LabelSearch(editor, supply, goal, looksAhead ? new LookAhead(editor, supply, goal) : null);
  }

  /** Sets `whole`. Here and below, the supply must have the net loaded. */
  inspect(net: i32): void {
    this.editor.open(net);
    this.whole.trace(this.supply.driver);
    this.editor.closeUnchanged();
  }

  /** New paths stay in `region`. Returns whether the route changed. */
  rewire(net: i32, branches: Branches, region: Box): bool {
    const editor = this.editor;
    let changed = false;
    editor.open(net);
    this.whole.trace(this.supply.driver);
    // From the leaves inward, so that what a new branch must drive has been put right already.
    for (let index = this.whole.count - 1; index > 0; index--) {
      if (!this.isDue(index, branches)) continue;
      const end = this.traceBranch(index, region);
      const isReplaced = this.rules.isTurnOf(net, this.branch.length) && this.replaceBranch(end);
      const path = isReplaced ? this.search.path : this.branch;
      for (let i = 0; i < path.length; i++) editor.grid.cell(lowerEnd(path[i])).set(triedFlag(path[i]));
      if (!isReplaced) continue;
      changed = true;
      index = this.whole.count;
    }
    if (changed) editor.close();
    else editor.closeUnchanged();
    return changed;
  }

  private isDue(index: i32, branches: Branches): bool {
    const grid = this.editor.grid;
    const edge = this.whole[index].edge;
    if (isVia(edge) || grid.cell(lowerEnd(edge)).has(triedFlag(edge))) return false;
    if (branches === Branches.Faulty) return this.whole[index].isFaulty;
    return branches === Branches.All || grid.overflows(edge);
  }

  /** Finds the branch that leads through a node, and frames the search around it. Returns the node at its far end. */
  private traceBranch(index: i32, region: Box): i32 {
    const grid = this.editor.grid;
    const whole = this.whole;
    const window = this.goal.window;
    let end = index;
    while (grid.cell(whole[end].point).isPassage) end++;
    this.branch.clear();
    window.clear();
    for (let node = whole[end]; ; node = whole[node.parent]) {
      window.include(xOf(node.point), yOf(node.point));
      if (this.branch.length > 0 && !grid.cell(node.point).isPassage) break;
      this.branch.push(node.edge);
    }
    const worthAShifter = whole.shifters > this.supply.fewestShifters ? this.supply.domains.shifterCost / WIRE_COST : 0;
    window.growWithin(this.rules.margin + worthAShifter, region);
    return end;
  }

  private replaceBranch(end: i32): bool {
    const whole = this.whole;
    this.lift(this.branch);
    this.near.trace(this.supply.driver);
    this.far.trace(whole[end].point);
    const cost = this.congestionCostOf(this.branch) + this.burdenOf(whole);
    // The search counts only the shifter that joining the parts may save.
    const settledShifters = this.near.shifters + this.far.shifters - 1;
    const limit = cost - f64(settledShifters) * f64(this.supply.domains.shifterCost);
    // Feeding the far part at a new place turns some of its wires round, which the search cannot foresee.
    for (let attempt = 0; attempt < 2 && this.connect(limit, attempt === 0); attempt++) {
      const path = this.search.path;
      const congestionCost = this.congestionCostOf(path);
      this.editor.addAll(path);
      this.trial.trace(this.supply.driver);
      if (congestionCost + this.burdenOf(this.trial) < cost) {
        this.whole = this.trial;
        this.trial = whole;
        return true;
      }
      this.lift(path);
    }
    this.editor.addAll(this.branch);
    return false;
  }

  private connect(limit: f64, mayFeedAnywhere: bool): bool {
    const goal = this.goal;
    const far = this.far;
    goal.reset(far[0].unpowered);
    for (let i = 0; i < far.count; i++) goal.addWall(far[i].point);
    for (let i = 1; mayFeedAnywhere && i < far.count; i++) {
      if (!this.supply.liesIn(far[i].point, goal.unpowered)) goal.addTarget(far[i].point, 0, far.isShifted(i));
    }
    goal.addTarget(far[0].point, far[0].tail, far.isShifted(0));
    for (let i = 0; i < this.near.count; i++) goal.addWall(this.near[i].point);
    this.search.start(limit);
    this.addSources();
    return this.search.finish();
  }

  /** Whatever leads to a source must then serve the far part's receivers too, and may lose repeaters by that. */
  private addSources(): void {
    const supply = this.supply;
    const near = this.near;
    this.slacks.assign(near.count, near[0].slack);
    this.fines.assign(near.count, 0);
    for (let i = 0; i < near.count; i++) {
      const node = near[i];
      let slack = this.slacks[node.parent];
      if (!isVia(node.edge))
        slack = supply.liesIn(node.point, node.unpowered | this.goal.unpowered)
          ? slack - 1
          : supply.reachFrom(node.point);
      this.slacks[i] = slack;
      this.fines[i] = max(this.fines[node.parent], max(0, node.tail - slack) - max(0, node.tail - node.slack));
      this.search.addSource(node.point, max(this.fines[i], -slack), max(slack, 0), near.isShifted(i));
    }
  }

  private burdenOf(signal: Signal): f64 {
    return FINE * f64(signal.excess) + f64(signal.shifters) * f64(this.supply.domains.shifterCost);
  }

  /** Of edges that the net does not have. */
  private congestionCostOf(path: List<Edge>): f64 {
    let congestionCost: f64 = 0;
    for (let i = 0; i < path.length; i++) congestionCost += f64(this.editor.grid.costOf(path[i], this.editor.rule));
    return congestionCost;
  }

  private lift(path: List<Edge>): void {
    for (let i = 0; i < path.length; i++) this.editor.remove(path[i]);
  }
}
