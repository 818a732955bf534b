import type { ChannelGraph } from "./graph.js";
import { type Tree, TreeSearch } from "./search.js";

/** The trees of all nets on the channel graph, and the load that they put on its links. */
export class Wiring {
  /** Undefined for a net that has no route. */
  readonly trees: Array<Tree | undefined>;
  /** Tracks less load: negative where a link overflows. */
  readonly room: Int32Array;
  readonly lengths: Float64Array;
  /** How hard each link has been fought over. */
  readonly history: Float64Array;
  readonly search: TreeSearch;
  /** More than any tree is long. */
  readonly forbidden: number;
  overflow = 0;

  constructor(readonly graph: ChannelGraph) {
    this.trees = graph.nets.map(() => undefined);
    this.room = Int32Array.from(graph.links, ({ tracks }) => Math.min(tracks, 2 ** 30));
    this.lengths = Float64Array.from(graph.links, ({ length }) => length);
    this.history = new Float64Array(graph.links.length);
    this.search = new TreeSearch(graph);
    this.forbidden = 2 * this.lengths.reduce((sum, length) => sum + length, 0);
  }

  /** Returns the tree that the net had. */
  set(net: number, tree: Tree | undefined): Tree | undefined {
    const old = this.trees[net];
    for (const link of old ?? []) if (this.room[link]++ < 0) this.overflow--;
    for (const link of tree ?? []) if (--this.room[link] < 0) this.overflow++;
    this.trees[net] = tree;
    return old;
  }

  setAll(trees: ReadonlyArray<Tree | undefined>): void {
    for (const [net, tree] of trees.entries()) this.set(net, tree);
  }

  overflows(net: number): boolean {
    return this.trees[net]?.some((link) => this.room[link] < 0) ?? false;
  }

  /** What one more wire pays if it may overflow only where it must. */
  readonly strictCost = (link: number): number => this.lengths[link] + (this.room[link] > 0 ? 0 : this.forbidden);

  get length(): number {
    return this.trees.reduce((sum, tree) => sum + costOfTree(tree ?? [], (link) => this.lengths[link]), 0);
  }
}

export function costOfTree(tree: Tree, costOf: (link: number) => number): number {
  return tree.reduce((sum, link) => sum + costOf(link), 0);
}
