// O'Brien and Savarino, "Modeling the Driving-Point Characteristic of Resistive Interconnect for Accurate Delay
// Estimation": a tree of resistors and capacitors as the pi with the same first three moments of admittance.
import { withRoom } from "../../base/arrays.js";
import { edgeOf, LANES, LATE, minMaxOf } from "../../db/constraints.js";
import { NO_NODE, type RcNetwork, totalCapacitance } from "../../db/parasitics.js";
import { NONE, type Pin, type Wire } from "../pin.js";

const UNREACHED = -1;

/** Sets the load of a net's drivers, and the Elmore delays of its loads. */
export class Reducer {
  // For each node of the network, and for each end of a resistor.
  private firstEnd = new Int32Array(0);
  private nextEnd = new Int32Array(0);
  private ranks = new Int32Array(0);
  // For each node in the order of a search from the driver, which cuts any loops.
  private nodes = new Int32Array(0);
  private parents = new Int32Array(0);
  private resistances = new Float64Array(0);
  private moments = new Float64Array(3);
  private delays = new Float64Array(0);
  private size = 0;

  /** On a net with wires, OpenSTA 2.0.17 gives late signals too the bottom of each pin's range of capacitance. */
  constructor(private readonly usesRanges: boolean) {}

  reduce(wire: Wire, network: RcNetwork | undefined): void {
    const { drivers, loads } = wire;
    wire.capacitance = network ? totalCapacitance(network) : 0;
    for (let i = 0; i < loads.length; i++)
      loads[i].elmoreDelays = network ? zeros(LANES * loads[i].fanin.length) : NONE;
    for (let i = 0; i < drivers.length; i++) {
      const driver = drivers[i];
      driver.load = zeros(3 * LANES);
      if (network) this.orderFrom(network, network.terminalNodes[driver.terminal]);
      for (let lane = 0; lane < LANES; lane++) {
        const given = driver.rules?.netLoad;
        const capacitance = given?.capacitance[lane];
        if (capacitance === undefined) {
          this.startLane(wire, network, lane);
          this.reduceLane(driver, network, lane);
        } else {
          // A load that the constraints give takes the place of the wires.
          this.startLane({ ...wire, capacitance: 0 }, undefined, lane);
          driver.load[3 * lane] = capacitance + (given?.includesPins ? 0 : this.moments[0]);
          if (network) this.orderFrom(network, network.terminalNodes[driver.terminal]);
        }
      }
    }
  }

  /** Puts each node's own capacitance in its first moment. Whatever the driver does not reach is counted at the driver. */
  private startLane({ drivers, loads, capacitance }: Wire, network: RcNetwork | undefined, lane: number): void {
    if (!network) this.size = 1;
    const { nodes, moments, size } = this;
    moments[0] = capacitance;
    moments[1] = moments[2] = 0;
    for (let rank = 1; network && rank < size; rank++) {
      moments[3 * rank] = network.capacitances[nodes[rank]];
      moments[3 * rank + 1] = moments[3 * rank + 2] = 0;
      moments[0] -= moments[3 * rank];
    }
    for (let i = 0; i < drivers.length + loads.length; i++) {
      const pin = i < drivers.length ? drivers[i] : loads[i - drivers.length];
      // An inout pin's capacitance is counted at its load.
      if (pin.isDriver && (pin.spec ?? pin.port)?.direction === "inout") continue;
      if (network?.includesPins && !pin.port) continue;
      moments[3 * this.rankOf(pin, network)] += capacitanceOf(pin, lane, this.usesRanges || !network);
    }
  }

  private orderFrom({ capacitances, ends, resistances }: RcNetwork, root: number): void {
    this.makeRoom(capacitances.length + 1, ends.length);
    const { firstEnd, nextEnd, ranks, nodes, parents } = this;
    for (let node = 0; node < capacitances.length; node++) firstEnd[node] = ranks[node] = UNREACHED;
    for (let end = 0; end < ends.length; end++) {
      nextEnd[end] = firstEnd[ends[end]];
      firstEnd[ends[end]] = end;
    }
    let size = 1;
    nodes[0] = root;
    if (root !== NO_NODE) ranks[root] = 0;
    for (let rank = 0; root !== NO_NODE && rank < size; rank++) {
      for (let end = firstEnd[nodes[rank]]; end !== UNREACHED; end = nextEnd[end]) {
        const node = ends[end ^ 1];
        if (ranks[node] !== UNREACHED) continue;
        ranks[node] = size;
        nodes[size] = node;
        parents[size] = rank;
        this.resistances[size++] = resistances[end >> 1];
      }
    }
    this.size = size;
  }

  private reduceLane(driver: Pin, network: RcNetwork | undefined, lane: number): void {
    const { parents, resistances, moments, delays, size } = this;
    for (let rank = size - 1; rank > 0; rank--) {
      const first = moments[3 * rank];
      const second = moments[3 * rank + 1];
      const constant = resistances[rank] * first;
      const parent = 3 * parents[rank];
      moments[parent] += first;
      moments[parent + 1] += second - constant * first;
      moments[parent + 2] += moments[3 * rank + 2] - 2 * constant * second + constant * constant * first;
    }
    const far = moments[2] > 0 ? Math.min((moments[1] * moments[1]) / moments[2], moments[0]) : 0;
    driver.load[3 * lane] = moments[0] - far;
    driver.load[3 * lane + 1] = far > 0 ? -moments[1] / (far * far) : 0;
    driver.load[3 * lane + 2] = far;
    if (!network) return;

    for (let rank = 1; rank < size; rank++)
      delays[rank] = delays[parents[rank]] + resistances[rank] * moments[3 * rank];
    const { loads } = driver;
    for (let i = 0; i < loads.length; i++)
      loads[i].elmoreDelays[LANES * loads[i].fanin.indexOf(driver) + lane] = delays[this.rankOf(loads[i], network)];
  }

  private rankOf({ terminal }: Pin, network: RcNetwork | undefined): number {
    const node = network ? network.terminalNodes[terminal] : NO_NODE;
    return node === NO_NODE || this.ranks[node] === UNREACHED ? 0 : this.ranks[node];
  }

  private makeRoom(nodes: number, ends: number): void {
    this.nextEnd = withRoom(this.nextEnd, ends);
    if (nodes <= this.nodes.length) return;
    for (const name of ["firstEnd", "ranks", "nodes", "parents"] as const) this[name] = new Int32Array(2 * nodes);
    for (const name of ["resistances", "moments", "delays"] as const) this[name] = new Float64Array(6 * nodes);
  }
}

function zeros(length: number): number[] {
  return new Array<number>(length).fill(0);
}

function capacitanceOf({ spec, rules }: Pin, lane: number, usesRange: boolean): number {
  if (spec) return (usesRange && minMaxOf(lane) === LATE ? spec.capacitance : spec.leastCapacitance)[edgeOf(lane)];
  return (rules?.pinLoad?.[lane] ?? 0) + (rules?.wireLoad?.[lane] ?? 0);
}
