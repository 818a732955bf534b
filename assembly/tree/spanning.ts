import { List } from "../core/list";
import { Topology } from "./topology";

const LANES = 4;
const FAR = 1 << 29;

/** The rectilinear minimum spanning tree, by Prim's algorithm on four terminals at a time. */
@final
@unmanaged
export class SpanningTreeBuilder {
  // The terminals still outside the tree, packed at the front of these lists.
  private readonly node: List<i32> = new List<i32>();
  private readonly x: List<i32> = new List<i32>();
  private readonly y: List<i32> = new List<i32>();
  private readonly gap: List<i32> = new List<i32>();
  private readonly nearest: List<i32> = new List<i32>();

  /** Connects the terminals of a tree that has no edges yet, and returns its length. */
  connect(tree: Topology): i32 {
    let outside = tree.terminals - 1;
    this.load(tree, outside);
    let newest = outside;
    let length = 0;
    while (outside > 0) {
      const slot = this.closestAfterAdding(tree, newest, outside);
      newest = this.node[slot];
      length += this.gap[slot];
      tree.connect(this.nearest[slot], newest);
      this.remove(slot, --outside);
    }
    return length;
  }

  private load(tree: Topology, count: i32): void {
    const padded = count + LANES;
    this.node.resize(padded);
    this.x.resize(padded);
    this.y.resize(padded);
    this.gap.resize(padded);
    this.nearest.resize(padded);
    for (let i = 0; i < padded; i++) {
      this.node[i] = i;
      this.x[i] = i < count ? tree.x[i] : FAR;
      this.y[i] = i < count ? tree.y[i] : FAR;
      this.gap[i] = FAR;
    }
  }

  private closestAfterAdding(tree: Topology, newest: i32, outside: i32): i32 {
    const x = i32x4.splat(tree.x[newest]);
    const y = i32x4.splat(tree.y[newest]);
    let slots = i32x4(0, 1, 2, 3);
    let bestSlots = slots;
    let bestGaps = i32x4.splat(FAR);
    for (let i = 0; i < outside; i += LANES) {
      const dx = i32x4.abs(i32x4.sub(v128.load(this.x.addressOf(i)), x));
      const dy = i32x4.abs(i32x4.sub(v128.load(this.y.addressOf(i)), y));
      const before = v128.load(this.gap.addressOf(i));
      const gaps = i32x4.min_s(before, i32x4.add(dx, dy));
      const nearest = this.nearest.addressOf(i);
      v128.store(nearest, v128.bitselect(i32x4.splat(newest), v128.load(nearest), i32x4.lt_s(gaps, before)));
      v128.store(this.gap.addressOf(i), gaps);
      bestSlots = v128.bitselect(slots, bestSlots, i32x4.lt_s(gaps, bestGaps));
      bestGaps = i32x4.min_s(gaps, bestGaps);
      slots = i32x4.add(slots, i32x4.splat(LANES));
    }
    const low = this.closer(i32x4.extract_lane(bestSlots, 0), i32x4.extract_lane(bestSlots, 1));
    return this.closer(low, this.closer(i32x4.extract_lane(bestSlots, 2), i32x4.extract_lane(bestSlots, 3)));
  }

  @inline
  private closer(a: i32, b: i32): i32 {
    return select<i32>(b, a, this.gap[b] < this.gap[a]);
  }

  private remove(slot: i32, last: i32): void {
    this.node[slot] = this.node[last];
    this.x[slot] = this.x[last];
    this.y[slot] = this.y[last];
    this.gap[slot] = this.gap[last];
    this.nearest[slot] = this.nearest[last];
    this.x[last] = FAR;
    this.y[last] = FAR;
    this.gap[last] = FAR;
  }
}
