import { List } from "./list";

/** Disjoint sets of the numbers below a size. A set is known by its smallest member. */
@final
@unmanaged
export class UnionFind {
  private readonly parents: List<i32> = new List<i32>();

  reset(size: i32): void {
    this.parents.resize(size);
    for (let item = 0; item < size; item++) this.parents[item] = item;
  }

  find(item: i32): i32 {
    const parents = this.parents;
    let root = item;
    while (parents[root] !== root) {
      parents[root] = parents[parents[root]];
      root = parents[root];
    }
    return root;
  }

  /** Returns false if the two were in one set already. */
  join(a: i32, b: i32): bool {
    const rootA = this.find(a);
    const rootB = this.find(b);
    this.parents[max(rootA, rootB)] = min(rootA, rootB);
    return rootA !== rootB;
  }
}
