import { List } from "../../core/list";
import { Elmore } from "../../steiner/elmore";
import { RootedTree } from "../../steiner/rooted";
import { WIRE_COST } from "./stack";
import { Timing } from "./timing";

/** The metal round a via loads its net about as this many tiles of wire do. */
const VIA_PAD: f64 = 0.15;

/**
 * The sum over a net's sinks of weight x Elmore delay, the driver's included, and how it changes with each wire.
 * The sum is symmetric in loads and weights: timing the tree with the weights for loads gives, at each node, what a
 * unit of capacitance costs there.
 */
@final
@unmanaged
export class WeightedDelay {
  /** The caller fills it. The methods below take its entries, not its nodes. */
  readonly tree: RootedTree = new RootedTree();
  private readonly byLoad: Elmore = new Elmore();
  private readonly byWeight: Elmore = new Elmore();
  private readonly loads: List<f64> = new List<f64>();
  private readonly weights: List<f64> = new List<f64>();
  private timing: Timing = changetype<Timing>(0);
  private driverResistance: f64 = 0;

  start(timing: Timing, net: i32, nodes: i32): void {
    this.timing = timing;
    this.driverResistance = timing.driverResistances[net];
    this.byLoad.resistance = this.byWeight.resistance = timing.typicalResistance;
    this.byLoad.capacitance = timing.typicalCapacitance;
    this.loads.assign(nodes, 0);
    this.weights.assign(nodes, 0);
  }

  addPin(pin: i32, node: i32): void {
    this.loads[node] += this.timing.loadOf(pin);
    this.weights[node] += this.timing.weightOf(pin);
  }

  evaluate(): void {
    this.byLoad.evaluate(this.tree, this.loads, this.driverResistance);
    this.byWeight.evaluate(this.tree, this.weights, this.driverResistance);
  }

  @inline
  loadBelow(entry: i32): f64 {
    return this.byLoad.capacitanceBelow[entry];
  }

  @inline
  weightBelow(entry: i32): f64 {
    return this.byWeight.capacitanceBelow[entry];
  }

  /** In the grid's costs, the delay due to a tile of wire on a layer, leading to an entry. */
  ofWire(entry: i32, layer: i32): f32 {
    return this.ofElement(entry, this.timing.resistanceOf(layer), this.timing.capacitanceOf(layer));
  }

  ofVia(entry: i32, upperLayer: i32): f32 {
    return this.ofElement(
      entry,
      this.timing.resistanceOfViaBelow(upperLayer),
      VIA_PAD * this.timing.typicalCapacitance,
    );
  }

  /**
   * In tiles, the delay that a subtree of this load and weight adds and suffers when `length` tiles of wire join it
   * to the wire into an entry, `along` tiles from that wire's start.
   */
  ofBranch(entry: i32, along: f64, length: f64, load: f64, weight: f64): f64 {
    const wires = this.byLoad;
    const parent = this.tree.parents[entry];
    const beyond = wires.capacitance * (this.tree.lengths[entry] - along) + this.loadBelow(entry);
    const arrival = wires.delays[parent] + wires.wireDelay(along, beyond);
    const resistance = wires.resistanceAbove[parent] + wires.resistance * along;
    const sensitivity = this.byWeight.delays[parent] + wires.resistance * along * this.weightBelow(entry);
    const added = load + wires.capacitance * length;
    return added * sensitivity + weight * (arrival + resistance * added + wires.wireDelay(length, load));
  }

  @inline
  private ofElement(entry: i32, resistance: f64, capacitance: f64): f32 {
    const ofResistance = resistance * this.loadBelow(entry) * this.weightBelow(entry);
    return f32(WIRE_COST * (ofResistance + capacitance * this.byWeight.delays[entry]));
  }
}
