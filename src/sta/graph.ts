// The timing graph of a design: a vertex for each pin, joined by wires and by the cells' arcs.

import { InputError } from "../base/errors.js";
import { type Connectivity, drives, flowOfPort, listens } from "../db/connectivity.js";
import type { Constraints, PinConstraints } from "../db/constraints.js";
import { type Design, type Instance, PORT, type Terminal } from "../db/design.js";
import type { Cell, Library } from "../db/library.js";
import { isSupply } from "../db/technology.js";
import { type CellModel, modelCell, type PinModel } from "./cell-model.js";
import type { Kernel } from "./kernel.js";
import { Gate, NONE, Pin, Wire } from "./pin.js";

const PORT_MODEL: PinModel = { links: [], latchLinks: [], stepCount: 0, feeds: [], checks: [], gatings: [] };
/** Without LEF, a name is all that shows that a pin of an unknown cell carries no signal. */
const SUPPLY_NAME = /^(v(dd|ss|cc|ee|pwr|gnd|[pn][bw])|gnd)/i;

export class Graph {
  /** By the index of the instance. A cell that the library lacks has none. */
  readonly gates: Array<Gate | undefined> = [];
  readonly wires: Wire[] = [];
  /** The vertices of each port, the driver first. */
  readonly ports = new Map<string, Pin[]>();
  /** By name, the cells that have been used. */
  readonly models = new Map<string, CellModel>();
  private readonly rulesByInstance = new Map<string, Map<string, PinConstraints>>();

  constructor(
    private readonly design: Design,
    private readonly connectivity: Connectivity,
    readonly library: Library,
    private readonly constraints: Constraints,
    private readonly kernel: Kernel,
  ) {
    for (const port of design.ports) {
      const flow = isSupply(port) ? "supply" : flowOfPort(port);
      const sides = [true, false].filter((isDriver) => (isDriver ? drives(flow) : listens(flow)));
      const pins = sides.map((isDriver) => new Pin(isDriver, undefined, undefined, PORT_MODEL, port));
      for (const pin of pins) pin.rules = constraints.pins.get(port.name);
      this.ports.set(port.name, pins);
    }
    for (const [name, rules] of constraints.pins) {
      if (this.ports.has(name)) continue;
      const split = name.lastIndexOf("/");
      const pins = this.rulesByInstance.get(name.slice(0, split)) ?? new Map<string, PinConstraints>();
      this.rulesByInstance.set(name.slice(0, split), pins.set(name.slice(split + 1), rules));
    }
    for (const instance of design.instances) this.gates.push(this.createGate(instance));
    for (let net = 0; net < design.nets.length; net++) this.connect(net);
  }

  modelOf(cell: Cell): CellModel {
    let model = this.models.get(cell.name);
    if (!model) {
      model = modelCell(cell, this.kernel);
      this.models.set(cell.name, model);
    }
    return model;
  }

  createGate(instance: Instance): Gate | undefined {
    const cell = this.library.cells.get(instance.cell);
    if (!cell) return undefined;
    const model = this.modelOf(cell);
    const gate = new Gate(instance.name, model);
    const { pins, outputs } = gate;
    const rules = this.rulesByInstance.get(instance.name);
    for (let index = 0; index < cell.pins.length; index++) {
      const spec = cell.pins[index];
      const pin = new Pin(!listens(spec.direction), gate, spec, model.pins[index], undefined);
      const output = drives(spec.direction) && !pin.isDriver ? new Pin(true, gate, spec, pin.model, undefined) : pin;
      pin.rules = output.rules = rules?.get(spec.name);
      pins.push(pin);
      outputs.push(output.isDriver ? output : undefined);
    }
    for (let index = 0; index < pins.length; index++) {
      const { links, feeds } = model.pins[index];
      const output = outputs[index];
      if (output) output.fanin = links.map(({ from }) => pins[from]);
      if (feeds.length > 0) pins[index].feeds = feeds.map((to) => outputs[to]).filter((pin) => pin !== undefined);
    }
    const { disabledArcs } = this.constraints;
    if (disabledArcs.length > 0)
      gate.disabledArcs = disabledArcs.filter((arc) => arc.instance === instance.name || arc.cell === cell.name);
    return gate;
  }

  /** Whether the gate at an index, or the lack of one, still stands for the design's instance. */
  isGateCurrent(index: number): boolean {
    const [gate, instance] = [this.gates[index], this.design.instances[index]];
    const cell = instance && this.library.cells.get(instance.cell);
    return gate ? gate.name === instance?.name && gate.model.cell.name === cell?.name : !cell;
  }

  isWireCurrent(index: number): boolean {
    const net = this.design.nets[index];
    return net !== undefined && net.terminals === this.wires[index]?.terminals;
  }

  /** Joins the pins that the design now has on a net. They must be on no other. */
  connect(index: number): Wire {
    const net = this.design.nets[index];
    const wire = new Wire(index);
    const drivers: Pin[] = [];
    const loads: Pin[] = [];
    for (let terminal = 0; terminal < net.terminals.length; terminal++) {
      for (const pin of this.pinsAt(net.terminals[terminal])) {
        pin.wire = wire;
        pin.terminal = terminal;
        (pin.isDriver ? drivers : loads).push(pin);
      }
    }
    // The two vertices of an inout pin are not joined, or each would close a loop.
    const apartFrom = (pin: Pin, others: Pin[]): Pin[] =>
      (pin.spec ?? pin.port)?.direction === "inout"
        ? others.filter((other) => other.terminal !== pin.terminal)
        : others;
    for (const driver of drivers) driver.loads = apartFrom(driver, loads);
    for (const load of loads) load.fanin = apartFrom(load, drivers);
    wire.terminals = net.terminals;
    wire.drivers = drivers;
    wire.loads = loads;
    wire.constant = net.constant ?? (isSupply(net) ? (net.use === "power" ? 1 : 0) : undefined);
    this.wires[index] = wire;
    return wire;
  }

  disconnect(wire: Wire): void {
    const { drivers, loads } = wire;
    wire.terminals = undefined;
    for (const pin of drivers) Object.assign(pin, { wire: undefined, loads: NONE, load: NONE });
    for (const pin of loads) Object.assign(pin, { wire: undefined, fanin: NONE });
  }

  /** None for a supply pin. */
  pinsAt({ instance, pin }: Terminal): Pin[] {
    if (instance === PORT) return this.ports.get(pin) ?? NONE;
    const gate = this.gates[instance];
    const index = gate?.model.indices.get(pin);
    if (gate && index !== undefined) {
      const output = gate.outputs[index];
      return output && output !== gate.pins[index] ? [output, gate.pins[index]] : [gate.pins[index]];
    }
    this.requireSupply(this.design.instances[instance], pin);
    return NONE;
  }

  allPins(): Pin[] {
    const all = [...this.ports.values()].flat();
    for (const gate of this.gates) if (gate) addPinsOf(gate, all);
    return all;
  }

  private requireSupply({ name, cell, line }: Instance, pin: string): void {
    if (this.connectivity.flowsOfCell(cell).get(pin) === "supply" || SUPPLY_NAME.test(pin)) return;
    const problem = this.library.cells.has(cell)
      ? `the Liberty cell ${cell} of ${name} has no pin ${pin}`
      : `no Liberty file has the cell ${cell} of ${name}`;
    throw new InputError(problem, { source: this.design.source, line });
  }
}

export function addPinsOf({ pins, outputs }: Gate, list: Pin[]): Pin[] {
  for (let index = 0; index < pins.length; index++) {
    const output = outputs[index];
    list.push(pins[index]);
    if (output && output !== pins[index]) list.push(output);
  }
  return list;
}
