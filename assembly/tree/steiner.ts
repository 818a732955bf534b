// Rectilinear Steiner trees by edge substitution, after Borah, Owens and Irwin,
// "An Edge-Based Heuristic for Steiner Routing".
import { List } from "../core/list";
import { Span } from "../core/span";
import { SpanningTreeBuilder } from "./spanning";
import { NO_ARC, Topology } from "./topology";

/** How many edges a node looks at, nearest in the tree first. It keeps the work linear on large nets. */
const EDGES_IN_SIGHT = 64;

/** An item that sorts by a weight. */
function pair(weight: i32, item: i32): u64 {
  return (u64(weight) << 32) | u64(item);
}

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
  private readonly candidates: List<u64> = new List<u64>();
  // The breadth-first walk from one node: each arc, and the longest arc on the way to its far end.
  private readonly walked: Span<i32> = Span.of<i32>(EDGES_IN_SIGHT);
  private readonly longest: Span<u64> = Span.of<u64>(EDGES_IN_SIGHT);
  // The best substitution that the last walk found.
  private joinedArc: i32 = NO_ARC;
  private droppedArc: i32 = NO_ARC;

  /** Connects the terminals, which must be distinct. Steiner points that fell out of use are left without edges. */
  connect(tree: Topology): void {
    if (tree.terminals === 2) tree.connect(0, 1);
    if (tree.terminals === 3) this.join(tree, 0, 1, 2);
    if (tree.terminals <= 3) return;
    this.spanning.connect(tree);
    this.substitute(tree);
    this.tidy(tree);
  }

  /** Tries each node once, largest gain first. */
  private substitute(tree: Topology): void {
    const candidates = this.candidates;
    candidates.clear();
    for (let node = 0; node < tree.nodes; node++) {
      const gain = this.findSubstitution(tree, node);
      if (gain > 0) candidates.push(pair(gain, node));
    }
    candidates.sort();
    for (let i = candidates.length - 1; i >= 0; i--) {
      const node = i32(candidates[i]);
      if (this.findSubstitution(tree, node) > 0) this.apply(tree, node);
    }
  }

  private findSubstitution(tree: Topology, node: i32): i32 {
    const walked = this.walked;
    const longest = this.longest;
    let count = 0;
    for (let arc = tree.firstArc[node]; arc !== NO_ARC && count < EDGES_IN_SIGHT; arc = tree.nextArc[arc]) {
      walked[count] = arc;
      longest[count++] = pair(tree.distance(node, tree.head[arc]), arc);
    }
    const x = tree.x[node];
    const y = tree.y[node];
    let bestGain = 0;
    for (let i = 0; i < count; i++) {
      const near = tree.head[walked[i]];
      const nearX = tree.x[near];
      const nearY = tree.y[near];
      for (let arc = tree.firstArc[near]; arc !== NO_ARC && count < EDGES_IN_SIGHT; arc = tree.nextArc[arc]) {
        const farX = tree.x[tree.head[arc]];
        const farY = tree.y[tree.head[arc]];
        const isOnward = arc !== (walked[i] ^ 1);
        const gain = i32(longest[i] >> 32) - abs(x - median(x, nearX, farX)) - abs(y - median(y, nearY, farY));
        if (select<i32>(gain, 0, isOnward) > bestGain) {
          bestGain = gain;
          this.joinedArc = arc;
          this.droppedArc = i32(longest[i]);
        }
        walked[count] = arc;
        longest[count] = max(longest[i], pair(abs(nearX - farX) + abs(nearY - farY), arc));
        count += i32(isOnward);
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
