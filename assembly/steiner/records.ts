// A net's result is a record of numbers, which src/steiner/trees.ts reads:
//   a tree:    length, segment count, four numbers a segment
//   details:   radius, stretch, bends, whether it meets its limits, a delay for each pin
//   a record:  a tree; with details, also the count and trees of a front, and the count and lengths of the convergence
//   a fault:   minus its kind, the pin
import { List } from "../core/list";
import { Measures } from "./measure";
import { Workbench } from "./workbench";

/** Writes results for the workbench's net. */
@final
@unmanaged
export class RecordWriter {
  readonly record: List<f64> = new List<f64>();
  private readonly front: List<f64> = new List<f64>();
  private frontSize: i32 = 0;
  private readonly arcs: List<i32> = new List<i32>();

  constructor(
    private readonly bench: Workbench,
    private readonly measures: Measures,
  ) {}

  /** Adds the current tree to the net's front of alternatives. */
  addToFront(): void {
    this.writeTree(this.front);
    this.frontSize++;
  }

  /** Makes the current tree, or the fault, the net's result. */
  finish(): void {
    const bench = this.bench;
    const record = this.record;
    record.clear();
    if (bench.fault) {
      record.push(-bench.fault);
      record.push(bench.faultyPin);
      return;
    }
    this.writeTree(record);
    if (!bench.settings.wantsDetails) return;
    record.push(this.frontSize);
    append(record, this.front);
    record.push(bench.convergence.length);
    append(record, bench.convergence);
    this.front.clear();
    this.frontSize = 0;
  }

  private writeTree(values: List<f64>): void {
    const tree = this.bench.tree;
    const start = values.length;
    this.bench.straighten();
    tree.orderArcs(this.arcs);
    values.push(0);
    values.push(0);
    for (let i = 0; i < this.arcs.length; i++) {
      const from = tree.head[this.arcs[i] ^ 1];
      const to = tree.head[this.arcs[i]];
      const length = tree.distance(from, to);
      if (length === 0) continue;
      values[start] += length;
      values[start + 1] += 1;
      values.push(tree.x[from]);
      values.push(tree.y[from]);
      values.push(tree.x[to]);
      values.push(tree.y[to]);
    }
    if (!this.bench.settings.wantsDetails) return;
    const measures = this.measures;
    measures.update();
    values.push(measures.radius);
    values.push(measures.stretch);
    values.push(measures.countBends());
    values.push(i32(measures.meetsLimits));
    append(values, measures.delays);
  }
}

function append(values: List<f64>, more: List<f64>): void {
  for (let i = 0; i < more.length; i++) values.push(more[i]);
}
