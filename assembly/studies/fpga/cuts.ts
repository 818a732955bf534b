// The best few cuts of each node of an and-inverter graph, after Mishchenko, Cho, Chatterjee and Brayton,
// "Combinational and Sequential Mapping with Priority Cuts".
import { List } from "../../core/list";
import { Random } from "../../core/random";
import { Gate, Gates } from "./gate";
import { invertIf, moveVariable, variable } from "./tables";
import { Target } from "./target";

/** The left fanin of an input. Mirrors src/logic/aig.ts. */
const INPUT = -1;
const CUTS_PER_NODE = 13;
/** Small cuts leave room to grow, so they win ties. */
const LEAF_COST: f32 = 0.05;
const JITTER: f32 = 0.1;

@final
@unmanaged
export class Cuts {
  /** Two literals for each node. */
  readonly fanins: List<i32> = new List<i32>();
  /** How many nodes and outputs read each node. */
  readonly fanouts: List<i32> = new List<i32>();
  readonly counts: List<i32> = new List<i32>();
  private readonly cuts: Gates = new Gates();
  /** A node's share of the modules that it takes to compute it. */
  private readonly flows: List<f32> = new List<f32>();
  private readonly draft: Gate = Gate.create();

  constructor(
    private readonly target: Target,
    private readonly random: Random,
  ) {}

  get nodes(): i32 {
    return this.fanouts.length;
  }

  clear(): void {
    this.fanins.clear();
    this.fanouts.clear();
  }

  addNode(left: i32, right: i32): void {
    this.fanins.push(left);
    this.fanins.push(right);
    this.fanouts.push(0);
    if (left === INPUT) return;
    this.fanouts[left >> 1]++;
    this.fanouts[right >> 1]++;
  }

  @inline
  isAnd(node: i32): bool {
    return this.fanins[2 * node] !== INPUT;
  }

  /** Cut 0 is the node itself, or for the constant no node at all. */
  @inline
  at(node: i32, index: i32): Gate {
    return this.cuts[node * CUTS_PER_NODE + index];
  }

  enumerate(): void {
    this.cuts.resize(this.nodes * CUTS_PER_NODE);
    this.counts.assign(this.nodes, 1);
    this.flows.assign(this.nodes, 0);
    for (let node = 0; node < this.nodes; node++) {
      const own = this.at(node, 0).start(node > 0 ? variable(0) : 0);
      if (node > 0) own.push(node);
      own.signings = this.target.signingsOf(own);
      if (!this.isAnd(node)) continue;
      const left = this.fanins[2 * node] >> 1;
      const right = this.fanins[2 * node + 1] >> 1;
      for (let a = 0; a < this.counts[left]; a++) {
        for (let b = 0; b < this.counts[right]; b++) this.offer(node, this.at(left, a), this.at(right, b));
      }
      this.flows[node] = (1 + this.at(node, 1).cost) / f32(max(1, this.fanouts[node]));
    }
  }

  private offer(node: i32, left: Gate, right: Gate): void {
    const cut = this.draft;
    if (!this.unite(left, right)) return;
    cut.cost = JITTER * f32(this.random.fraction());
    for (let i = 0; i < cut.arity; i++) cut.cost += this.flows[cut[i]] + LEAF_COST;
    const count = this.counts[node];
    if (count === CUTS_PER_NODE && cut.cost >= this.at(node, count - 1).cost) return;
    for (let i = 1; i < count; i++) if (contains(cut, this.at(node, i))) return;
    cut.bits = widened(left, cut, this.fanins[2 * node] & 1) & widened(right, cut, this.fanins[2 * node + 1] & 1);
    cut.signings = this.target.signingsOf(cut);
    if (cut.signings === 0) return;
    let place = min(count, CUTS_PER_NODE - 1);
    this.counts[node] = place + 1;
    for (; place > 1 && this.at(node, place - 1).cost > cut.cost; place--) {
      this.at(node, place).copy(this.at(node, place - 1));
    }
    this.at(node, place).copy(cut);
  }

  /** Gives the draft the leaves of both, in order, unless they are too many. */
  private unite(left: Gate, right: Gate): bool {
    const cut = this.draft.start(0);
    const most = this.target.cutSize;
    for (let a = 0, b = 0; a < left.arity || b < right.arity; ) {
      if (cut.arity === most) return false;
      const first = a < left.arity ? left[a] : i32.MAX_VALUE;
      const second = b < right.arity ? right[b] : i32.MAX_VALUE;
      cut.push(min(first, second));
      a += i32(first <= second);
      b += i32(second <= first);
    }
    return true;
  }
}

function contains(cut: Gate, part: Gate): bool {
  let found = 0;
  for (let i = 0; i < cut.arity && found < part.arity; i++) found += i32(cut[i] === part[found]);
  return found === part.arity;
}

/** A cut's table over the leaves of a larger one. */
function widened(part: Gate, cut: Gate, isInverted: i32): u64 {
  let table = invertIf(part.bits, isInverted);
  for (let from = part.arity - 1, to = cut.arity - 1; from >= 0 && to > from; to--) {
    if (cut[to] === part[from]) table = moveVariable(table, from--, to);
  }
  return table;
}
