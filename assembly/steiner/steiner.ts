import { HananSolver } from "./hanan";
import { SpanningTreeBuilder } from "./spanning";
import { EdgeSubstitution, joinThree } from "./substitution";
import { Topology } from "./topology";

/** Rectilinear Steiner trees without obstacles, in microseconds: optimal for a few terminals, and near it for more. */
@final
@unmanaged
export class SteinerTreeBuilder {
  private readonly exact: HananSolver = new HananSolver();
  private readonly spanning: SpanningTreeBuilder = new SpanningTreeBuilder();
  private readonly substitution: EdgeSubstitution = new EdgeSubstitution();

  /**
   * Connects the terminals of a tree that has no edges yet, optimally if there are at most `exactUpTo`.
   * Steiner points that fell out of use are left without edges.
   */
  connect(tree: Topology, exactUpTo: i32): void {
    if (tree.terminals === 2) tree.connect(0, 1);
    if (tree.terminals === 3) joinThree(tree, 0, 1, 2);
    if (tree.terminals <= 3) return;
    if (tree.terminals <= exactUpTo) {
      this.exact.connect(tree);
    } else {
      this.spanning.connect(tree);
      this.substitution.improve(tree);
    }
  }
}
