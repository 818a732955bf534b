import { Box } from "../../core/box";
import { List } from "../../core/list";
import { RerouteRules } from "../../route/global/reroute";
import { NetEditor } from "./editor";
import { MazeSearch, NO_LIMIT } from "./maze";
import { bareCost } from "./metric";
import { courseOf, directionOf, Node, opposite, PIN, Step } from "./node";

/** How much of the tree on each side of a branch a new path may attach to. */
const NEARBY_NODES = 10;
const NEARBY_NODES_PER_STEP = 4;

/**
 * Improves a net one branch at a time. A branch runs between two pins or junctions; it is ripped up, and the
 * two parts that remain are joined again wherever that is cheapest.
 */
@final
@unmanaged
export class Rerouter {
  private readonly branch: List<Step> = new List<Step>();
  /** The nodes with a `tried` bit. */
  private readonly marked: List<Node> = new List<Node>();
  /** Beside each node of a part, the links that lead further from its start. */
  private readonly onward: List<i32> = new List<i32>();

  constructor(
    private readonly editor: NetEditor,
    private readonly search: MazeSearch,
  ) {}

  /** New paths stay in `area`. Returns whether the route changed. */
  improve(net: i32, area: Box, rules: RerouteRules): bool {
    const editor = this.editor;
    const route = editor.routes.routeOf(net);
    let changed = false;
    editor.open(net);
    for (let i = 0; i < route.length; i++) {
      const step = route[i];
      if (!editor.has(step) || this.isTried(step) || (rules.onlyOverflow && !editor.traffic.overflows(step))) continue;
      this.frameBranch(step);
      this.search.window.growWithin(rules.margin, area);
      const isReplaced = rules.isTurnOf(net, this.branch.length) && this.replaceBranch();
      this.markTried(isReplaced ? this.search.path : this.branch);
      if (isReplaced) changed = true;
    }
    while (this.marked.length > 0) this.marked.pop().tried = 0;
    if (changed) editor.close();
    else editor.closeUnchanged();
    return changed;
  }

  @inline
  private isTried(step: Step): bool {
    return (this.editor.grid.holderOf(step).tried & (1 << courseOf(step))) !== 0;
  }

  private markTried(path: List<Step>): void {
    for (let i = 0; i < path.length; i++) {
      const holder = this.editor.grid.holderOf(path[i]);
      holder.tried |= 1 << courseOf(path[i]);
      this.marked.push(holder);
    }
  }

  /** Finds the branch that a step is in, and sets the search between the two parts beyond its ends. */
  private frameBranch(step: Step): void {
    const search = this.search;
    this.branch.clear();
    this.branch.push(step);
    search.window.clear();
    const first = this.follow(step);
    const second = this.follow(this.editor.grid.endOf(step).step(opposite(directionOf(step))));
    this.gatherBeyond(first, search.sources);
    this.gatherBeyond(second, search.targets);
    // The smaller part makes the sharper target.
    if (search.sources.length < search.targets.length) search.swapEnds();
  }

  /** Extends the branch beyond a step, and returns the step that reaches its end. */
  private follow(start: Step): Step {
    let step = start;
    while (true) {
      const node = this.editor.grid.endOf(step);
      this.search.window.include(node.x, node.y);
      if (popcnt(node.links) !== 2 || node.has(PIN)) return step;
      step = node.step(ctz(node.linksBeyond(directionOf(step))));
      this.branch.push(step);
    }
  }

  /** Lists the nearest nodes of the tree beyond a step, so that a branch costs the same on a net of any size. */
  private gatherBeyond(step: Step, part: List<Node>): void {
    const size = NEARBY_NODES + NEARBY_NODES_PER_STEP * this.branch.length;
    part.clear();
    this.onward.clear();
    this.enlist(step, part);
    for (let i = 0; i < part.length && part.length < size; i++) {
      for (let left = this.onward[i]; left; left &= left - 1) this.enlist(part[i].step(ctz(left)), part);
    }
  }

  @inline
  private enlist(step: Step, part: List<Node>): void {
    const node = this.editor.grid.endOf(step);
    part.push(node);
    this.onward.push(node.linksBeyond(directionOf(step)));
  }

  private replaceBranch(): bool {
    const editor = this.editor;
    const cost = editor.removePath(this.branch);
    let bare: i64 = 0;
    for (let i = 0; i < this.branch.length; i++) bare += bareCost(courseOf(this.branch[i]));
    // Where the old path meets congestion a new one will too, and expecting some narrows the search.
    const expectedCongestion = min<f32>(0.25 * (f32(cost - bare) / f32(bare)), 0.5);
    if (this.search.connect(editor.rule, i32(min<i64>(cost, NO_LIMIT)), expectedCongestion)) {
      // Steps of one path may draw on the same edge, which the search cannot see.
      if (editor.addPath(this.search.path) < cost) return true;
      editor.removePath(this.search.path);
    }
    for (let i = 0; i < this.branch.length; i++) editor.add(this.branch[i]);
    return false;
  }
}
