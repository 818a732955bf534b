// Rectilinear Steiner trees by edge substitution, after Borah, Owens and Irwin,
// "An Edge-Based Heuristic for Steiner Routing".
import { List } from "../core/list";
import { SpanningTreeBuilder } from "./spanning";
import { NO_ARC, Topology } from "./topology";

/** How many edges a node looks at, nearest in the tree first. It keeps a round linear on large nets. */
const EDGES_IN_SIGHT = 64;
const MAX_ROUNDS = 4;

function median(a: i32, b: i32, c: i32): i32 {
  return max(min(a, b), min(max(a, b), c));
}

/**
 * Starts from a spanning tree. A substitution joins a node to the nearest point of some edge, and drops
 * the longest edge of the cycle that this closes.
 */
@final
@unmanaged
export class SteinerTreeBuilder {
  private readonly spanning: SpanningTreeBuilder = new SpanningTreeBuilder();
  /** Gain in the high half, node in the low half. */
  private readonly candidates: List<u64> = new List<u64>();
  // The breadth-first walk from one node: each arc, and the longest arc on the way to its far end.
  private readonly walked: List<i32> = new List<i32>();
  private readonly longestArc: List<i32> = new List<i32>();
  private readonly longestLength: List<i32> = new List<i32>();
  // The best substitution that the last walk found.
  private joinedArc: i32 = NO_ARC;
  private droppedArc: i32 = NO_ARC;

  /** Connects the terminals, which must be distinct. Steiner points that fell out of use are left without edges. */
  connect(tree: Topology): void {
    this.spanning.connect(tree);
    if (tree.terminals < 3) return;
    const rounds = tree.terminals === 3 ? 1 : MAX_ROUNDS;
    for (let round = 0; round < rounds && this.substitute(tree); round++) this.tidy(tree);
  }

  /** One round, largest gain first. Returns whether the tree changed. */
  private substitute(tree: Topology): bool {
    const candidates = this.candidates;
    candidates.clear();
    for (let node = 0; node < tree.nodes; node++) {
      const gain = this.findSubstitution(tree, node);
      if (gain > 0) candidates.push((u64(gain) << 32) | u64(node));
    }
    candidates.sort();
    for (let i = candidates.length - 1; i >= 0; i--) {
      const node = i32(candidates[i]);
      if (this.findSubstitution(tree, node) > 0) this.apply(tree, node);
    }
    return candidates.length > 0;
  }

  private findSubstitution(tree: Topology, node: i32): i32 {
    const walked = this.walked;
    const longestArc = this.longestArc;
    const longestLength = this.longestLength;
    walked.clear();
    longestArc.clear();
    longestLength.clear();
    for (let arc = tree.firstArc[node]; arc !== NO_ARC; arc = tree.nextArc[arc]) {
      walked.push(arc);
      longestArc.push(arc);
      longestLength.push(tree.distance(node, tree.head[arc]));
    }
    const x = tree.x[node];
    const y = tree.y[node];
    let bestGain = 0;
    for (let i = 0; i < walked.length && walked.length < EDGES_IN_SIGHT; i++) {
      const near = tree.head[walked[i]];
      const longest = longestLength[i];
      for (let arc = tree.firstArc[near]; arc !== NO_ARC; arc = tree.nextArc[arc]) {
        if (arc === (walked[i] ^ 1)) continue;
        const far = tree.head[arc];
        const reach = abs(x - median(x, tree.x[near], tree.x[far])) + abs(y - median(y, tree.y[near], tree.y[far]));
        if (longest - reach > bestGain) {
          bestGain = longest - reach;
          this.joinedArc = arc;
          this.droppedArc = longestArc[i];
        }
        const length = tree.distance(near, far);
        walked.push(arc);
        longestArc.push(select<i32>(arc, longestArc[i], length > longest));
        longestLength.push(max(length, longest));
      }
    }
    return bestGain;
  }

  private apply(tree: Topology, node: i32): void {
    const a = tree.head[this.joinedArc];
    const b = tree.head[this.joinedArc ^ 1];
    tree.disconnect(this.droppedArc);
    tree.disconnect(this.joinedArc);
    this.join(tree, node, a, b);
  }

  /** Connects three nodes through their median, which is a new node unless it is one of them. */
  private join(tree: Topology, a: i32, b: i32, c: i32): void {
    const x = median(tree.x[a], tree.x[b], tree.x[c]);
    const y = median(tree.y[a], tree.y[b], tree.y[c]);
    let centre: i32;
    if (tree.x[a] === x && tree.y[a] === y) centre = a;
    else if (tree.x[b] === x && tree.y[b] === y) centre = b;
    else if (tree.x[c] === x && tree.y[c] === y) centre = c;
    else centre = tree.addNode(x, y);
    if (a !== centre) tree.connect(a, centre);
    if (b !== centre) tree.connect(b, centre);
    if (c !== centre) tree.connect(c, centre);
  }

  /** Removes Steiner points that no longer branch. */
  private tidy(tree: Topology): void {
    for (let node = tree.nodes - 1; node >= tree.terminals; node--) {
      const first = tree.firstArc[node];
      if (first === NO_ARC || tree.degree(node) > 2) continue;
      const second = tree.nextArc[first];
      tree.disconnect(first);
      if (second === NO_ARC) continue;
      tree.disconnect(second);
      tree.connect(tree.head[first], tree.head[second]);
    }
  }
}
