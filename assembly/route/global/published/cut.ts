import { List } from "../../../core/list";
import { Branch } from "../branch";
import { LINKS, PIN, TARGET } from "../cell";
import { NetEditor } from "../editor";
import { NO_WAY } from "../exits";
import { Edge, isVia, lowerEnd } from "../point";

/** A net with one branch ripped up, which the papers call a two-pin net, and the cheapest new path offered for it. */
@final
@unmanaged
export class Cut {
  readonly branch: Branch;
  /** What each edge of the branch would cost to lay again. */
  readonly edgeCosts: List<i32> = new List<i32>();
  /** Empty until an offer beats the branch. */
  readonly path: List<Edge> = new List<Edge>();
  /** Of the path, or else of the branch. */
  cost: i32 = 0;
  net: i32 = 0;
  rule: i32 = 0;
  private readonly trimmed: List<Edge> = new List<Edge>();

  constructor(private readonly editor: NetEditor) {
    this.branch = new Branch(editor.grid);
  }

  /** Rips up the branch through an edge. Returns false, with nothing open, if it is gone or need not move. */
  open(net: i32, edge: Edge, onlyOverflow: bool): bool {
    const editor = this.editor;
    const edges = this.branch.edges;
    editor.open(net);
    if (editor.has(edge)) this.branch.trace(edge);
    if (!editor.has(edge) || (onlyOverflow && !this.branchOverflows)) {
      editor.closeUnchanged();
      return false;
    }
    this.net = net;
    this.rule = editor.rule;
    this.path.clear();
    this.edgeCosts.resize(edges.length);
    this.cost = 0;
    for (let i = 0; i < edges.length; i++) {
      editor.remove(edges[i]);
      this.edgeCosts[i] = editor.grid.costOf(edges[i], editor.rule);
      this.cost = min(this.cost + this.edgeCosts[i], NO_WAY);
    }
    this.branch.gatherParts(editor.routes.current[net].length + 1);
    return true;
  }

  /** Takes a walk from the first part to the second, if what it adds to the net is the cheapest so far. */
  offer(walk: List<Edge>): void {
    const trimmed = this.trim(walk);
    let cost = 0;
    for (let i = 0; i < trimmed.length && cost < this.cost; i++) cost += this.editor.grid.costOf(trimmed[i], this.rule);
    if (cost >= this.cost) return;
    this.cost = cost;
    this.path.copy(trimmed);
  }

  /** The stretch of a walk from where it last leaves the first part until it meets the second. */
  trim(walk: List<Edge>): List<Edge> {
    const grid = this.editor.grid;
    const second = this.branch.secondPart;
    const trimmed = this.trimmed;
    for (let i = 0; i < second.length; i++) grid.cell(second[i]).set(TARGET);
    trimmed.clear();
    for (let i = 0; i < walk.length; i++) {
      const cell = grid.cell(grid.endOf(walk[i]));
      trimmed.push(walk[i]);
      if (cell.has(TARGET)) break;
      if (cell.has(LINKS | PIN)) trimmed.clear();
    }
    for (let i = 0; i < second.length; i++) grid.cell(second[i]).unset(TARGET);
    return trimmed;
  }

  /** Whether a path was found that has room all the way. */
  get isRelieved(): bool {
    const grid = this.editor.grid;
    for (let i = 0; i < this.path.length; i++) {
      const edge = this.path[i];
      if (!isVia(edge) && grid.cell(lowerEnd(edge)).room < grid.demandOn(edge, this.rule)) return false;
    }
    return this.path.length > 0;
  }

  /** Lays the path, or the branch again if there is none. */
  close(): void {
    const editor = this.editor;
    editor.addAll(this.path.length > 0 ? this.path : this.branch.edges);
    if (this.path.length > 0) editor.close();
    else editor.closeUnchanged();
  }

  private get branchOverflows(): bool {
    const edges = this.branch.edges;
    for (let i = 0; i < edges.length; i++) if (this.editor.grid.overflows(edges[i])) return true;
    return false;
  }
}
