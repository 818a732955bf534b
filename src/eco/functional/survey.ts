// A network under the patterns known so far: where it is wrong, and what a move would do about it.
import { type Literal, mixIn } from "../../logic/aig.js";
import type { Signal } from "../../logic/circuit.js";
import { countDifferences } from "../../logic/simulation.js";
import type { Goal, Network, Slot } from "./network.js";
import { costOfForm, type Row, RowSimulator } from "./term.js";

/** How far a network is from the target. */
export interface Distance {
  /** The cost of fixing every wrong goal at its own pin, with a copy of the target's logic. */
  cost: number;
  /** Wrong bits, over all goals and patterns. */
  errors: number;
  goals: Goal[];
}

/** The nodes that a trial changes, with their new rows. It lasts until the next trial. */
export type Ripple = Map<number, Row>;

const GOAL_COST = 0.5;

export class Survey {
  readonly simulator: RowSimulator;
  /** The goals that are wrong, with how many bits. */
  readonly wrong = new Map<Goal, number>();
  readonly goalsAt = new Map<number, Goal[]>();
  private readonly rows = new Map<Literal, Row>();
  private readonly signatures = new Map<Literal, number>();
  /** How many readable nodes have each signature. */
  private readonly offered = new Map<number, number>();
  private readonly trialRows: Row[] = [];

  constructor(readonly network: Network) {
    const { goals, sweeper } = network.problem;
    this.simulator = new RowSimulator(sweeper.simulation.length);
    for (const goal of goals) {
      this.goalsAt.set(goal.node, [...(this.goalsAt.get(goal.node) ?? []), goal]);
      const errors = countDifferences(this.rowAt(goal.node), this.wantedRow(goal.wanted));
      if (errors > 0) this.wrong.set(goal, errors);
    }
    this.offered.set(this.signatureOf(0), 1);
    for (const node of network.order) {
      if (network.isReadable(node)) addTo(this.offered, this.signatureOf(network.literals[node]), 1);
    }
  }

  readonly rowAt = (node: number): Row => this.rowOf(this.network.literals[node]);

  wantedRow({ index }: Signal): Row {
    return this.rowOf(this.network.problem.target.literals[index]);
  }

  /** Whether the network has this signal of the target, or its inverse. `changes` count nodes by signature. */
  has({ index }: Signal, changes?: Map<number, number>): boolean {
    const signature = this.signatureOf(this.network.problem.target.literals[index]);
    return (this.offered.get(signature) ?? 0) + (changes?.get(signature) ?? 0) > 0;
  }

  /** With the slots reading other values. */
  tryRow(slots: readonly Slot[], row: Row): Ripple {
    return this.spread(
      new Map(),
      slots.map(({ node }) => node),
      slots,
      row,
    );
  }

  tryInverting(node: number): Ripple {
    const row = this.rowAt(node).map((word) => ~word);
    return this.spread(new Map([[node, row]]), this.network.readers[node], [], row);
  }

  /** `added` is a row that the network gains. */
  distance(ripple: Ripple = new Map(), added?: Row): Distance {
    const { network } = this;
    const wrong = new Map(this.wrong);
    const changes = new Map<number, number>(added && [[signature(added), 1]]);
    for (const [node, row] of ripple) {
      for (const goal of this.goalsAt.get(node) ?? [])
        wrong.set(goal, countDifferences(row, this.wantedRow(goal.wanted)));
      if (!network.isReadable(node)) continue;
      addTo(changes, this.signatureOf(network.literals[node]), -1);
      addTo(changes, signature(row), 1);
    }
    const goals = [...wrong.keys()].filter((goal) => wrong.get(goal));
    let cost = GOAL_COST * goals.length;
    for (const { form } of this.missing(goals, changes)) cost += form ? costOfForm(form) : 0;
    return { cost, errors: [...wrong.values()].reduce((sum, errors) => sum + errors, 0), goals };
  }

  /** The target's signals between some goals and the signals that the network has. */
  missing(goals: readonly Goal[], changes?: Map<number, number>): Set<Signal> {
    const found = new Set(goals.map(({ wanted }) => wanted).filter((signal) => !this.has(signal, changes)));
    for (const { inputs } of found) for (const input of inputs) if (!this.has(input, changes)) found.add(input);
    return found;
  }

  private spread(ripple: Ripple, first: readonly number[], slots: readonly Slot[], forced: Row): Ripple {
    const { nodes, order, ranks, readers } = this.network;
    const isDue = new Uint8Array(order.length);
    for (const node of first) isDue[ranks[node]] = 1;
    const forcedNodes = new Set(slots.map(({ node }) => node));
    for (let rank = isDue.indexOf(1); rank >= 0; rank = isDue.indexOf(1, rank + 1)) {
      const node = order[rank];
      const { form, inputs } = nodes[node];
      if (!form) continue;
      const rows = inputs.map((input) => ripple.get(input) ?? this.rowAt(input));
      if (forcedNodes.has(node)) for (const slot of slots) if (slot.node === node) rows[slot.input] = forced;
      this.trialRows[ripple.size] ??= new Int32Array(this.simulator.words);
      const row = this.simulator.gate(form, rows, this.trialRows[ripple.size]);
      if (isSame(row, this.rowAt(node))) continue;
      ripple.set(node, row);
      for (const reader of readers[node]) isDue[ranks[reader]] = 1;
    }
    return ripple;
  }

  private rowOf(literal: Literal): Row {
    let row = this.rows.get(literal);
    if (row) return row;
    row = this.network.problem.sweeper.simulation.row(literal);
    this.rows.set(literal, row);
    return row;
  }

  private signatureOf(literal: Literal): number {
    let known = this.signatures.get(literal >> 1);
    if (known !== undefined) return known;
    known = signature(this.rowOf(literal));
    this.signatures.set(literal >> 1, known);
    return known;
  }
}

/** The same for a row and its inverse. */
function signature(row: Row): number {
  let hash = 0;
  for (let i = 0, sign = -(row[0] & 1); i < row.length; i++) hash = mixIn(hash, row[i] ^ sign);
  return hash;
}

function isSame(a: Row, b: Row): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

function addTo(counts: Map<number, number>, key: number, change: number): void {
  counts.set(key, (counts.get(key) ?? 0) + change);
}
