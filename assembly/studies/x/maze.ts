import { Box } from "../../core/box";
import { BucketQueue } from "../../core/bucket-queue";
import { List } from "../../core/list";
import { bareCost, Hull } from "./metric";
import { LINKS, Node, opposite, PIN, Step, TARGET, UNREACHED } from "./node";
import { Traffic } from "./traffic";

/** Leaves room to add a step's cost and an estimate. */
export const NO_LIMIT = UNREACHED >> 1;

const WEIGHT_BITS = 8;

function entry(node: Node, cost: i32): u64 {
  return (u64(cost) << 32) | u64(changetype<u32>(node));
}

/** Multi-source, multi-target A* in eight directions and across layers. Other nodes of the open net are walls. */
@final
@unmanaged
export class MazeSearch {
  /** The search stays inside this box. */
  readonly window: Box = new Box();
  sources: List<Node> = new List<Node>();
  targets: List<Node> = new List<Node>();
  /** The last path found, from its target back to its source. */
  readonly path: List<Step> = new List<Step>();
  /** Nodes handled so far: the router's measure of effort. */
  steps: i64 = 0;
  private readonly goal: Hull = new Hull();
  private readonly queue: BucketQueue = new BucketQueue();
  private limit: i32 = 0;
  private weight: i32 = 0;
  private found: Node | null = null;

  constructor(private readonly traffic: Traffic) {}

  /**
   * Looks for a way for a net of this rule from a source to a target that costs less than `limit`. The estimate adds
   * `expectedCongestion` to each unit of bare cost; with none, the way found is the cheapest.
   */
  connect(rule: i32, limit: i32, expectedCongestion: f32 = 0): bool {
    const targets = this.targets;
    this.limit = limit;
    this.weight = (1 << WEIGHT_BITS) + i32(expectedCongestion * f32(1 << WEIGHT_BITS));
    this.found = null;
    this.goal.clear();
    for (let i = 0; i < targets.length; i++) {
      this.goal.include(targets[i].x, targets[i].y, targets[i].layer);
      targets[i].set(TARGET);
    }
    this.enqueueSources();
    while (this.queue.hasBelow(this.limit)) {
      const item = this.queue.pop();
      const node = changetype<Node>(u32(item));
      if (node.reach === i32(item >> 32)) this.expand(node, rule);
    }
    const found = this.found;
    if (found) this.traceBack(found);
    const reached = this.queue.items;
    for (let i = 0; i < reached.length; i++) changetype<Node>(u32(reached[i])).reach = UNREACHED;
    for (let i = 0; i < targets.length; i++) targets[i].unset(TARGET);
    this.steps += reached.length + targets.length;
    return found !== null;
  }

  swapEnds(): void {
    const sources = this.sources;
    this.sources = this.targets;
    this.targets = sources;
  }

  @inline
  private estimateFrom(node: Node): i32 {
    return (this.goal.costFrom(node) * this.weight) >> WEIGHT_BITS;
  }

  private enqueueSources(): void {
    this.queue.clear();
    for (let i = this.sources.length - 1; i >= 0; i--) {
      const source = this.sources[i];
      const estimate = this.estimateFrom(source);
      if (estimate >= this.limit || !this.window.contains(source.x, source.y)) continue;
      source.reach = 0;
      // Any direction would do: it only breaks ties.
      source.retreat = 0;
      this.queue.push(estimate, entry(source, 0));
    }
  }

  @inline
  private expand(node: Node, rule: i32): void {
    const exits = this.traffic.grid.exitsWithin(this.window, node);
    const ahead = opposite(node.retreat);
    for (let left = exits & ~(1 << ahead); left; left &= left - 1) this.relax(node, ctz(left), rule);
    // Last, so that on a tie the search carries straight on.
    if (exits & (1 << ahead)) this.relax(node, ahead, rule);
  }

  @inline
  private relax(node: Node, direction: i32, rule: i32): void {
    const step = node.step(direction);
    const next = this.traffic.grid.endOf(step);
    const atLeast = node.reach + bareCost(direction >> 1);
    if (atLeast < next.reach && (next.has(TARGET) || !next.has(LINKS | PIN))) {
      const estimate = this.estimateFrom(next);
      if (atLeast + estimate < this.limit)
        this.arrive(next, direction, node.reach + this.traffic.costOf(step, rule), estimate);
    }
  }

  @inline
  private arrive(node: Node, direction: i32, cost: i32, estimate: i32): void {
    if (cost < node.reach && cost + estimate < this.limit) {
      node.retreat = u8(opposite(direction));
      if (node.has(TARGET)) {
        this.found = node;
        this.limit = cost;
      } else {
        node.reach = cost;
        this.queue.push(cost + estimate, entry(node, cost));
      }
    }
  }

  private traceBack(target: Node): void {
    this.path.clear();
    for (let node = target; node.reach !== 0; node = this.traffic.grid.endOf(node.step(node.retreat)))
      this.path.push(node.step(node.retreat));
  }
}
