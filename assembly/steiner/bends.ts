import { nearestDirection, offsetOf, positionOf } from "./geometry";
import { Net } from "./net";
import { NO_ARC, Topology } from "./topology";
import { connectDiagonalFirst } from "./workbench";

/** A search on a graph picks any of the equally short paths. This turns their staircases into single corners. */
@final
@unmanaged
export class BendRemover {
  /** Holds one candidate: its two ends and its corner. */
  private readonly trial: Topology = new Topology();

  constructor(private readonly net: Net) {}

  /** The tree's edges must be straight, and stay so. New corners join the end of the list, and get their turn too. */
  simplify(tree: Topology): void {
    for (let node = tree.terminals; node < tree.nodes; node++) {
      if (!isCorner(tree, node)) continue;
      const first = tree.firstArc[node];
      if (!this.dropIfStraight(tree, node) && !this.mergeCorners(tree, first))
        this.mergeCorners(tree, tree.nextArc[first]);
    }
    for (let node = tree.terminals; node < tree.nodes; node++)
      if (isCorner(tree, node)) this.dropIfStraight(tree, node);
  }

  private dropIfStraight(tree: Topology, node: i32): bool {
    const first = tree.firstArc[node];
    const second = tree.nextArc[first];
    if (directionOf(tree, node, tree.head[first]) !== directionOf(tree, node, tree.head[second])) return false;
    tree.disconnect(first);
    tree.disconnect(second);
    tree.connect(tree.head[first], tree.head[second]);
    return true;
  }

  /** Replaces the corners at both ends of an arc with one, if that meets no obstacle. It is never longer. */
  private mergeCorners(tree: Topology, arc: i32): bool {
    if (!isCorner(tree, tree.head[arc])) return false;
    const before = onwardArc(tree, arc ^ 1);
    const after = onwardArc(tree, arc);
    const start = tree.head[before];
    const end = tree.head[after];
    if (!this.findCorner(tree, start, end) && !this.findCorner(tree, end, start)) return false;
    tree.disconnect(before);
    tree.disconnect(arc);
    tree.disconnect(after);
    tree.connectThrough(start, this.trial.x[2], this.trial.y[2], end);
    return true;
  }

  private findCorner(tree: Topology, start: i32, end: i32): bool {
    const trial = this.trial;
    trial.clear();
    trial.addTerminal(tree.x[start], tree.y[start]);
    trial.addTerminal(tree.x[end], tree.y[end]);
    if (tree.isOctilinear) connectDiagonalFirst(trial, 0, 1);
    else trial.connectThrough(0, trial.x[1], trial.y[0], 1);
    return this.isClear(0, 2) && this.isClear(2, 1);
  }

  /** A leg of no length is refused too: it would have no direction. */
  private isClear(a: i32, b: i32): bool {
    const trial = this.trial;
    const direction = directionOf(trial, a, b);
    const atA = positionOf(direction, trial.x[a], trial.y[a]);
    const atB = positionOf(direction, trial.x[b], trial.y[b]);
    this.net.obstacles.findBlocked(
      direction,
      offsetOf(direction, trial.x[a], trial.y[a]),
      min(atA, atB),
      max(atA, atB),
    );
    return this.net.obstacles.blockedBy.length === 0 && abs(atA - atB) > 8 * this.net.tolerance;
  }
}

function isCorner(tree: Topology, node: i32): bool {
  return node >= tree.terminals && tree.firstArc[node] !== NO_ARC && tree.degree(node) === 2;
}

function directionOf(tree: Topology, a: i32, b: i32): i32 {
  return nearestDirection(tree.x[b] - tree.x[a], tree.y[b] - tree.y[a]);
}

/** The other arc at the corner that an arc leads to. */
function onwardArc(tree: Topology, arc: i32): i32 {
  const first = tree.firstArc[tree.head[arc]];
  return first === (arc ^ 1) ? tree.nextArc[first] : first;
}
