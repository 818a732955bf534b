// Elmore, "The Transient Response of Damped Linear Networks with Particular Regard to Wideband Amplifiers".
import { List } from "../core/list";
import { RootedTree } from "./rooted";

/**
 * The delay to every node of a tree of uniform wire. With no resistance and a flight time of 1, it is the length of
 * the path instead, so that limits on delay and on stretch share all their code.
 */
@final
@unmanaged
export class Elmore {
  // For each unit of length.
  resistance: f64 = 0;
  capacitance: f64 = 0;
  flightTime: f64 = 0;
  // For each entry of the last tree.
  readonly delays: List<f64> = new List<f64>();
  readonly capacitanceBelow: List<f64> = new List<f64>();
  readonly resistanceAbove: List<f64> = new List<f64>();

  /** `loads` goes by the tree's node numbers. */
  evaluate(tree: RootedTree, loads: List<f64>, driverResistance: f64): void {
    const below = this.capacitanceBelow;
    below.resize(tree.size);
    this.delays.resize(tree.size);
    this.resistanceAbove.resize(tree.size);
    for (let i = 0; i < tree.size; i++) below[i] = loads[tree.nodes[i]];
    for (let i = tree.size - 1; i > 0; i--) below[tree.parents[i]] += below[i] + this.capacitance * tree.lengths[i];
    this.delays[0] = driverResistance * below[0];
    this.resistanceAbove[0] = driverResistance;
    for (let i = 1; i < tree.size; i++) {
      this.delays[i] = this.delays[tree.parents[i]] + this.wireDelay(tree.lengths[i], below[i]);
      this.resistanceAbove[i] = this.resistanceAbove[tree.parents[i]] + this.resistance * tree.lengths[i];
    }
  }

  @inline
  wireDelay(length: f64, load: f64): f64 {
    return length * (this.flightTime + this.resistance * ((this.capacitance * length) / 2 + load));
  }
}
