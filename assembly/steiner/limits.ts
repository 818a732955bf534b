import { List } from "../core/list";
import { Elmore } from "./elmore";
import { greater, lesser } from "./geometry";
import { LIMIT_SLACK } from "./measure";
import { RootedTree } from "./rooted";
import { Workbench } from "./workbench";

/** One kind of limit on the pins of a tree in the workbench's graph: on their delays, or on their paths' lengths. */
@final
@unmanaged
export class Limits {
  /** Of the source's tree, and of a subtree that has been cut off. */
  readonly main: Elmore = new Elmore();
  readonly loose: Elmore = new Elmore();
  /** For each node of the graph. */
  readonly limits: List<f64> = new List<f64>();
  private readonly loads: List<f64> = new List<f64>();
  private driverResistance: f64 = 0;
  /** The length that is as bad as one unit over a limit. */
  weight: f64 = 1;
  /** How far the loose subtree's tightest pin would be over its limit if it were driven with no delay. */
  private looseExcess: f64 = 0;

  constructor(private readonly bench: Workbench) {}

  limitStretch(stretch: f64): void {
    this.start(0, 0, 1);
    const bench = this.bench;
    for (let pin = 1; pin < bench.net.size; pin++)
      this.limits[bench.graph.pinNodes[pin]] = stretch * bench.directLengths[pin];
  }

  limitDelays(): void {
    const bench = this.bench;
    const net = bench.net;
    this.start(bench.settings.wireResistance, bench.settings.wireCapacitance, 0);
    this.driverResistance = net.driverResistance;
    for (let pin = 0; pin < net.size; pin++) {
      const node = bench.graph.pinNodes[pin];
      this.loads[node] += net.loads[pin];
      if (pin > 0) this.limits[node] = lesser(this.limits[node], net.delayLimits[pin]);
    }
  }

  /** Times the source's tree, and returns the sum by which its pins are over their limits. */
  excessOf(tree: RootedTree): f64 {
    this.main.evaluate(tree, this.loads, this.driverResistance);
    let excess: f64 = 0;
    for (let i = 0; i < tree.size; i++)
      excess += greater(0, this.main.delays[i] - LIMIT_SLACK * this.limits[tree.nodes[i]]);
    return excess;
  }

  /** Of the tree last timed. */
  worstDelay(tree: RootedTree): f64 {
    let worst: f64 = 0;
    for (let i = 0; i < tree.size; i++) worst = greater(worst, this.main.delays[i]);
    return worst;
  }

  /** Makes a share of the worst delay of the tree last timed as bad as that share of its length. */
  weighAgainstLength(tree: RootedTree): void {
    const worst = this.worstDelay(tree);
    if (worst > 0) this.weight = tree.length() / worst;
  }

  timeLoose(subtree: RootedTree): void {
    this.loose.evaluate(subtree, this.loads, 0);
    this.looseExcess = -Infinity;
    for (let i = 0; i < subtree.size; i++) {
      this.looseExcess = greater(this.looseExcess, this.loose.delays[i] - LIMIT_SLACK * this.limits[subtree.nodes[i]]);
    }
  }

  /** The delay that a wire from the loose subtree adds at the entry of the main tree that it joins. */
  @inline
  burden(entry: i32, length: f64): f64 {
    return this.main.resistanceAbove[entry] * (this.loose.capacitanceBelow[0] + this.main.capacitance * length);
  }

  /** By how much the loose subtree would then be over its limits, if the wire ended at its top. */
  @inline
  excessAfterJoining(entry: i32, length: f64): f64 {
    const wire = this.main.wireDelay(length, this.loose.capacitanceBelow[0]);
    return this.main.delays[entry] + this.burden(entry, length) + wire + this.looseExcess;
  }

  private start(resistance: f64, capacitance: f64, flightTime: f64): void {
    this.main.resistance = this.loose.resistance = resistance;
    this.main.capacitance = this.loose.capacitance = capacitance;
    this.main.flightTime = this.loose.flightTime = flightTime;
    this.driverResistance = 0;
    this.weight = 1;
    this.limits.assign(this.bench.graph.nodes, Infinity);
    this.loads.assign(this.bench.graph.nodes, 0);
  }
}
