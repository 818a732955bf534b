// Rectilinear Steiner trees by edge substitution, after Borah, Owens and Irwin,
// "An Edge-Based Heuristic for Steiner Routing".
import { List } from "../core/list";
import { Sorter } from "../core/sorter";
import { Span } from "../core/span";
import { greater, median } from "./geometry";
import { NO_ARC, Topology } from "./topology";

/** How many edges a node looks at, nearest in the tree first. It keeps the work linear on large nets. */
const EDGES_IN_SIGHT = 64;

/** A substitution joins a node to the nearest point of some edge, and drops the longest edge of the cycle that this closes. */
@final
@unmanaged
export class EdgeSubstitution {
  private readonly candidates: List<i32> = new List<i32>();
  private readonly losses: List<f64> = new List<f64>();
  private readonly sorter: Sorter = new Sorter();
  // The breadth-first walk from one node: each arc, and the longest arc on the way to its far end.
  private readonly walked: Span<i32> = Span.of<i32>(EDGES_IN_SIGHT);
  private readonly longestArc: Span<i32> = Span.of<i32>(EDGES_IN_SIGHT);
  private readonly longest: Span<f64> = Span.of<f64>(EDGES_IN_SIGHT);
  // The best substitution that the last walk found.
  private joinedArc: i32 = NO_ARC;
  private droppedArc: i32 = NO_ARC;

  /** Tries each node once, largest gain first. */
  improve(tree: Topology): void {
    this.candidates.clear();
    this.losses.clear();
    for (let node = 0; node < tree.nodes; node++) {
      const gain = this.findSubstitution(tree, node);
      if (gain <= 0) continue;
      this.candidates.push(node);
      this.losses.push(-gain);
    }
    const order = this.sorter.sort(this.losses);
    for (let i = 0; i < order.length; i++) {
      const node = this.candidates[order[i]];
      if (this.findSubstitution(tree, node) > 0) this.apply(tree, node);
    }
    tree.tidy();
  }

  private findSubstitution(tree: Topology, node: i32): f64 {
    const walked = this.walked;
    const longest = this.longest;
    let count = 0;
    for (let arc = tree.firstArc[node]; arc !== NO_ARC && count < EDGES_IN_SIGHT; arc = tree.nextArc[arc]) {
      walked[count] = arc;
      this.longestArc[count] = arc;
      longest[count++] = tree.distance(node, tree.head[arc]);
    }
    const x = tree.x[node];
    const y = tree.y[node];
    let bestGain: f64 = 0;
    for (let i = 0; i < count; i++) {
      const near = tree.head[walked[i]];
      const nearX = tree.x[near];
      const nearY = tree.y[near];
      for (let arc = tree.firstArc[near]; arc !== NO_ARC && count < EDGES_IN_SIGHT; arc = tree.nextArc[arc]) {
        const farX = tree.x[tree.head[arc]];
        const farY = tree.y[tree.head[arc]];
        const isOnward = arc !== (walked[i] ^ 1);
        const gain = longest[i] - abs(x - median(x, nearX, farX)) - abs(y - median(y, nearY, farY));
        if (i32(isOnward) & i32(gain > bestGain)) {
          bestGain = gain;
          this.joinedArc = arc;
          this.droppedArc = this.longestArc[i];
        }
        walked[count] = arc;
        const length = abs(nearX - farX) + abs(nearY - farY);
        this.longestArc[count] = select<i32>(arc, this.longestArc[i], length > longest[i]);
        longest[count] = greater(longest[i], length);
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
    joinThree(tree, node, a, b);
  }
}

/** Connects three nodes through their median, which is a new node unless it is one of them. */
export function joinThree(tree: Topology, a: i32, b: i32, c: i32): void {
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
