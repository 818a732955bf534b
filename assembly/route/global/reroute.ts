import { Box } from "../../core/box";
import { Branch } from "./branch";
import { UNREACHED } from "./cell";
import { NetEditor, triedFlag } from "./editor";
import { MazeSearch } from "./maze";
import { distance, isVia, lowerEnd } from "./point";
import { ONE_TRACK, WIRE_COST } from "./stack";

/** How much of the tree on each side of a branch a new path may attach to: bounded, so that a net's size does not matter. */
const NEARBY_POINTS = 10;
const NEARBY_POINTS_PER_EDGE = 4;
/** From this length on, where a branch's congestion lies matters more to the search than the shape of its target. */
const LONG_BRANCH = 8;
const LONGEST_WAIT = 8;

/** What one pass of rerouting may do. */
@final
@unmanaged
export class RerouteRules {
  onlyOverflow: bool = false;
  /** How many tiles a new path may stray beyond the box of the old. */
  margin: i32 = 0;
  /** Long branches are dear to search, so each sits out a pass for every `stagger` edges of its length. 0 for none. */
  stagger: i32 = 0;
  /** Critical nets sit the pass out, so that the others make way. */
  sparesCritical: bool = false;
  /** Unless only overflow matters, a branch with fewer vias than this is left alone. */
  leastVias: i32 = 0;
  passNumber: i32 = 0;

  @inline
  isTurnOf(net: i32, length: i32): bool {
    return this.stagger === 0 || (this.passNumber + net) % min(1 + length / this.stagger, LONGEST_WAIT) === 0;
  }
}

/**
 * Improves a net one branch at a time. A branch runs between two pins or junctions; it is ripped up, and the
 * two parts that remain are joined again wherever that is cheapest, so the topology changes too.
 */
@final
@unmanaged
export class Rerouter {
  readonly search: MazeSearch;
  private readonly branch: Branch;

  constructor(
    private readonly editor: NetEditor,
    private readonly rules: RerouteRules,
  ) {
    this.search = new MazeSearch(editor.grid);
    this.branch = new Branch(editor.grid);
  }

  /** New paths stay in `region`. Returns whether the route changed. */
  improve(net: i32, region: Box): bool {
    const editor = this.editor;
    const grid = editor.grid;
    const rules = this.rules;
    const route = editor.routes.current[net];
    // A search knows nothing of delay, so it may move a critical net only to clear overflow.
    const onlyOverflow = rules.onlyOverflow || editor.routes.nets.isCritical(net);
    const edges = this.branch.edges;
    const leastVias = onlyOverflow ? 0 : rules.leastVias;
    let changed = false;
    editor.open(net);
    for (let i = 0; i < route.length; i++) {
      const edge = route[i];
      if (onlyOverflow ? !grid.overflows(edge) : leastVias > 0 && !isVia(edge)) continue;
      if (!editor.has(edge) || grid.cell(lowerEnd(edge)).has(triedFlag(edge))) continue;
      this.branch.trace(edge);
      if (edges.length === 1 && grid.costOf(edge, ONE_TRACK) <= WIRE_COST) continue;
      const isReplaced =
        this.branch.vias >= leastVias && rules.isTurnOf(net, edges.length) && this.replaceBranch(region);
      const path = isReplaced ? this.search.path : edges;
      for (let j = 0; j < path.length; j++) grid.cell(lowerEnd(path[j])).set(triedFlag(path[j]));
      if (isReplaced) changed = true;
    }
    if (changed) editor.close();
    else editor.closeUnchanged();
    return changed;
  }

  private replaceBranch(region: Box): bool {
    const editor = this.editor;
    const branch = this.branch;
    const edges = branch.edges;
    this.search.window.copy(branch.box);
    this.search.window.growWithin(this.rules.margin, region);
    let cost: i64 = 0;
    let congestionLean: i64 = 0;
    for (let i = 0; i < edges.length; i++) {
      editor.remove(edges[i]);
      const edgeCost = editor.grid.costOf(edges[i], editor.rule);
      const point = lowerEnd(edges[i]);
      cost += edgeCost;
      congestionLean +=
        i64(max(0, edgeCost - WIRE_COST)) * (distance(point, branch.firstEnd) - distance(point, branch.secondEnd));
    }
    const isReplaced = this.reconnect(i32(min(cost, UNREACHED >> 1)), congestionLean);
    editor.addAll(isReplaced ? this.search.path : edges);
    return isReplaced;
  }

  /** `congestionLean` is positive when the branch's congestion lies nearer its second end. */
  private reconnect(limit: i32, congestionLean: i64): bool {
    const branch = this.branch;
    const length = branch.edges.length;
    branch.gatherParts(NEARBY_POINTS + NEARBY_POINTS_PER_EDGE * length);
    // A search floods all the ground before congestion that it cannot avoid, so start near the congestion.
    // Without any, the smaller part makes the sharper target.
    const leans = length >= LONG_BRANCH && abs(congestionLean) > (length * WIRE_COST) >> 1;
    const aimsAtFirst = leans ? congestionLean > 0 : branch.firstPart.length < branch.secondPart.length;
    const sources = aimsAtFirst ? branch.secondPart : branch.firstPart;
    const targets = aimsAtFirst ? branch.firstPart : branch.secondPart;
    // Where the old path meets congestion a new one will too. Expecting some narrows the search, and leaves a
    // crowded edge to be cleared by the nets that gain the most from moving.
    const expectedCongestion = min(max(0, limit / length - WIRE_COST) >> 2, WIRE_COST >> 1);
    return this.search.connect(sources, targets, this.editor.rule, limit, WIRE_COST + expectedCongestion);
  }
}
