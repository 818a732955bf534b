import { DIRECTIONS, metricDistance, offsetOf, xOfCrossing, yOfCrossing } from "./geometry";
import { NO_ARC, Topology } from "./topology";

const MOST_ROUNDS = 12;

/**
 * Shortens an octilinear tree without obstacles by placing Steiner points, three neighbours at a time. An escape
 * graph misses some of them, because their third edge starts in a direction that no pin's rays have there.
 */
@final
@unmanaged
export class OctilinearPolisher {
  // The best meeting point of the last three nodes.
  private x: f64 = 0;
  private y: f64 = 0;

  polish(tree: Topology, tolerance: f64): void {
    let changed = true;
    for (let round = 0; changed && round < MOST_ROUNDS; round++) {
      tree.tidy();
      changed = false;
      for (let node = 0; node < tree.nodes; node++) {
        const isJunction = node >= tree.terminals && tree.degree(node) === 3;
        if (isJunction ? this.move(tree, node, tolerance) : this.split(tree, node, tolerance)) changed = true;
      }
    }
    tree.tidy();
  }

  private move(tree: Topology, node: i32, tolerance: f64): bool {
    const second = tree.nextArc[tree.firstArc[node]];
    const a = tree.head[tree.firstArc[node]];
    const b = tree.head[second];
    const c = tree.head[tree.nextArc[second]];
    const length = tree.distance(node, a) + tree.distance(node, b) + tree.distance(node, c);
    if (this.meet(tree, a, b, c) >= length - 8 * tolerance) return false;
    tree.x[node] = this.x;
    tree.y[node] = this.y;
    return true;
  }

  /** Lets the two edges at a node that gain the most share their start. */
  private split(tree: Topology, node: i32, tolerance: f64): bool {
    let gain = 8 * tolerance;
    let bestFirst = NO_ARC;
    let bestSecond = NO_ARC;
    for (let first = tree.firstArc[node]; first !== NO_ARC; first = tree.nextArc[first]) {
      const firstLength = tree.distance(node, tree.head[first]);
      for (let second = tree.nextArc[first]; firstLength > 0 && second !== NO_ARC; second = tree.nextArc[second]) {
        const saved =
          firstLength +
          tree.distance(node, tree.head[second]) -
          this.meet(tree, node, tree.head[first], tree.head[second]);
        if (saved <= gain) continue;
        gain = saved;
        bestFirst = first;
        bestSecond = second;
      }
    }
    if (bestFirst === NO_ARC) return false;
    this.meet(tree, node, tree.head[bestFirst], tree.head[bestSecond]);
    tree.disconnect(bestFirst);
    tree.disconnect(bestSecond);
    tree.connectThrough(tree.head[bestFirst], this.x, this.y, tree.head[bestSecond]);
    tree.connect(node, tree.nodes - 1);
    return true;
  }

  /** The length of the shortest tree of three nodes. Its centre lies where lines through two of them cross. */
  private meet(tree: Topology, a: i32, b: i32, c: i32): f64 {
    let least = Infinity;
    for (let pair = 0; pair < 9; pair++) {
      const p = pair / 3 === 0 ? a : pair / 3 === 1 ? b : c;
      const q = pair % 3 === 0 ? a : pair % 3 === 1 ? b : c;
      for (let first = 0; first < DIRECTIONS; first++) {
        for (let second = first + 1; second < DIRECTIONS; second++) {
          const firstOffset = offsetOf(first, tree.x[p], tree.y[p]);
          const secondOffset = offsetOf(second, tree.x[q], tree.y[q]);
          const x = p === q ? tree.x[p] : xOfCrossing(first, firstOffset, second, secondOffset);
          const y = p === q ? tree.y[p] : yOfCrossing(first, firstOffset, second, secondOffset);
          const length = distanceFrom(tree, a, x, y) + distanceFrom(tree, b, x, y) + distanceFrom(tree, c, x, y);
          if (length >= least) continue;
          least = length;
          this.x = x;
          this.y = y;
        }
      }
    }
    return least;
  }
}

function distanceFrom(tree: Topology, node: i32, x: f64, y: f64): f64 {
  return metricDistance(tree.x[node] - x, tree.y[node] - y, true);
}
