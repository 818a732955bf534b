import { List } from "../core/list";

/** A tree as a list from its top down, parents before children. */
@final
@unmanaged
export class RootedTree {
  /** What each entry stands for in the graph or topology that it came from. */
  readonly nodes: List<i32> = new List<i32>();
  readonly parents: List<i32> = new List<i32>();
  /** Of the wire to the parent. */
  readonly lengths: List<f64> = new List<f64>();

  @inline
  get size(): i32 {
    return this.nodes.length;
  }

  start(top: i32): void {
    this.nodes.clear();
    this.parents.clear();
    this.lengths.clear();
    this.add(top, 0, 0);
  }

  @inline
  add(node: i32, parent: i32, length: f64): void {
    this.nodes.push(node);
    this.parents.push(parent);
    this.lengths.push(length);
  }

  length(): f64 {
    let length: f64 = 0;
    for (let i = 1; i < this.size; i++) length += this.lengths[i];
    return length;
  }
}
