import { List } from "../../../core/list";
import { NetEditor } from "../editor";
import { Edge, HORIZONTAL, isVia, lowerEnd, VERTICAL } from "../point";
import { WIRE_COST } from "../stack";
import { Cut } from "./cut";
import { Search, Searches } from "./searches";

/** Candidate routes for an integer programme to choose among. Each is a net's tree with one branch moved. */
@final
@unmanaged
export class Moves {
  /** See `readCandidates` in src/route/global/published/candidates.ts. */
  readonly descriptions: List<i32> = new List<i32>();
  /** For each move: its net, an edge of its branch, the length of its path, and the path. */
  private readonly records: List<u32> = new List<u32>();
  /** Three numbers for each wire that a trial has charged: its edge, its rule and its count. */
  private readonly trials: List<i32> = new List<i32>();

  constructor(
    private readonly editor: NetEditor,
    private readonly cut: Cut,
    private readonly searches: Searches,
  ) {}

  clear(): void {
    this.descriptions.clear();
    this.records.clear();
  }

  /** For each axis the L and the best Z or U, and the best path of all. */
  propose(net: i32, edge: Edge, onlyOverflow: bool): void {
    const cut = this.cut;
    const shapes = this.searches.shapes;
    if (!cut.open(net, edge, onlyOverflow)) return;
    this.searches.frame(cut);
    for (let axis = HORIZONTAL; axis <= VERTICAL; axis++) {
      shapes.aim(cut.branch.firstEnd, cut.branch.secondEnd);
      shapes.tryL(axis);
      this.record(cut.trim(shapes.path));
      shapes.aim(cut.branch.firstEnd, cut.branch.secondEnd);
      shapes.tryZs(axis);
      shapes.tryUs(axis, this.searches.maze.window);
      if (shapes.cost < i32.MAX_VALUE) this.record(cut.trim(shapes.path));
    }
    this.proposeBest(false);
  }

  /** Best paths all seek the same free tracks. These take turns instead: each holds its tracks until `endTrials`. */
  proposeInTurn(net: i32, edge: Edge): void {
    if (this.cut.open(net, edge, true)) this.proposeBest(true);
  }

  endTrials(): void {
    const trials = this.trials;
    for (let at = 0; at < trials.length; at += 3) this.editor.grid.charge(trials[at], trials[at + 1], -trials[at + 2]);
    trials.clear();
  }

  /** At most one move for each net. */
  make(move: i32): void {
    const records = this.records;
    const cut = this.cut;
    cut.open(records[move], records[move + 1], false);
    for (let i = 0; i < i32(records[move + 2]); i++) cut.path.push(records[move + 3 + i]);
    cut.close();
  }

  private proposeBest(holdsTracks: bool): void {
    const cut = this.cut;
    this.searches.bridge(cut, Search.MultiSource);
    if (cut.path.length > 0) this.record(cut.path);
    if (cut.path.length > 0 && holdsTracks) {
      this.chargeOnTrial(cut.path, 1);
      this.chargeOnTrial(cut.branch.edges, -1);
    }
    cut.path.clear();
    cut.close();
  }

  private chargeOnTrial(edges: List<Edge>, count: i32): void {
    for (let i = 0; i < edges.length; i++) {
      this.editor.grid.charge(edges[i], this.cut.rule, count);
      this.trials.push(edges[i]);
      this.trials.push(this.cut.rule);
      this.trials.push(count);
    }
  }

  private record(path: List<Edge>): void {
    const cut = this.cut;
    const descriptions = this.descriptions;
    const start = descriptions.length;
    descriptions.resize(start + 4);
    const longer = this.describe(path, 1) - this.describe(cut.branch.edges, -1);
    descriptions[start] = this.records.length;
    descriptions[start + 1] = cut.net;
    descriptions[start + 2] = longer;
    descriptions[start + 3] = descriptions.length;
    this.records.push(cut.net);
    this.records.push(cut.branch.edges[0]);
    this.records.push(path.length);
    for (let i = 0; i < path.length; i++) this.records.push(path[i]);
  }

  /** Lists each wire's point and its change of demand. Returns what the edges cost on an empty grid. */
  private describe(edges: List<Edge>, count: i32): i32 {
    const grid = this.editor.grid;
    let cost = 0;
    for (let i = 0; i < edges.length; i++) {
      cost += isVia(edges[i]) ? grid.stack.viaAbove(0) : WIRE_COST;
      if (isVia(edges[i])) continue;
      this.descriptions.push(lowerEnd(edges[i]));
      this.descriptions.push(count * grid.demandOn(edges[i], this.cut.rule));
    }
    return cost;
  }
}
