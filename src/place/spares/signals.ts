// A netlist as the search for spares sees it: cells with roles, and the signals that they read and drive.
import { type CellRole, functionOf } from "../../db/cell-function.js";
import { type Connectivity, drives, type Flow, listens } from "../../db/connectivity.js";
import { PORT, type Terminal } from "../../db/design.js";
import type { Nets } from "../../db/nets.js";
import { isLogic, isStandardCell, signalPins } from "../../db/roles.js";
import { isSupply } from "../../db/technology.js";

/** Without a LEF class to go by, a cell with more pins than this and no function is taken for a macro. */
const MOST_GATE_PINS = 8;

export interface CellKind {
  role: CellRole;
  /** A macro, a pad, or a cell whose pins no file gives. What it reads may matter in ways that cannot be seen. */
  isOpaque: boolean;
  /** Of its signal pins: those of Liberty if that has the cell, and else those of LEF. */
  flows: Map<string, Flow | undefined>;
  clockPins: string[];
}

/** A net and a special net of one name are one signal. */
export interface Signal {
  parts: Array<{ nets: Nets; net: number }>;
  isConstant: boolean;
  isClock: boolean;
  /** By a cell or a port. */
  isDriven: boolean;
  /** By a cell. */
  isRead: boolean;
  leavesByPort: boolean;
}

export interface SignalPin {
  pin: string;
  signal: Signal;
}

export class Signals {
  /** By the row of the master. */
  private readonly kinds: CellKind[] = [];
  private readonly byNameId = new Map<number, Signal>();
  /** Those that special nets join on every cell that has them as signal pins. */
  private readonly globalPins: SignalPin[] = [];

  constructor(private readonly connectivity: Connectivity) {
    const { instances, nets, specialNets } = connectivity.db;
    for (let instance = 0; instance < instances.count; instance++)
      this.kinds[instances.columns.master.at(instance)] ??= kindOf(connectivity, instances.cellOf(instance));
    for (const list of [nets, specialNets]) for (let net = 0; net < list.count; net++) this.addNet(list, net);
    for (const signal of this.byNameId.values()) this.describe(signal);
  }

  kindOf(instance: number): CellKind {
    return this.kinds[this.connectivity.db.instances.columns.master.at(instance)];
  }

  inputsOf(instance: number): SignalPin[] {
    return this.pinsOf(instance, listens);
  }

  outputsOf(instance: number): Signal[] {
    return this.pinsOf(instance, drives).map(({ signal }) => signal);
  }

  /** The instances whose pins on a signal pass a test, such as `drives`. */
  cellsOn(signal: Signal, test: typeof drives): number[] {
    const terminals = this.terminalsOf(signal).filter((each) => each.instance !== PORT && test(this.flowOf(each)));
    return terminals.map(({ instance }) => instance);
  }

  private addNet(nets: Nets, net: number): void {
    const nameId = nets.columns.name.at(net);
    const signal = this.byNameId.get(nameId) ?? newSignal();
    this.byNameId.set(nameId, signal);
    signal.parts.push({ nets, net });
    const use = nets.useOf(net);
    signal.isConstant ||= isSupply({ use }) || nets.constantOf(net) !== undefined;
    signal.isClock ||= use === "clock";
    for (const pin of nets === this.connectivity.db.specialNets ? nets.globalPinsOf(net) : [])
      if (this.kinds.some(({ flows }) => flows.has(pin))) this.globalPins.push({ pin, signal });
  }

  private describe(signal: Signal): void {
    for (const terminal of this.terminalsOf(signal)) {
      const flow = this.flowOf(terminal);
      signal.isDriven ||= drives(flow);
      if (terminal.instance === PORT) signal.leavesByPort ||= listens(flow);
      else {
        signal.isRead ||= listens(flow);
        signal.isConstant ||= drives(flow) && this.kindOf(terminal.instance).role === "tie";
      }
    }
  }

  private terminalsOf(signal: Signal): Terminal[] {
    const terminals = signal.parts.flatMap(({ nets, net }) => nets.terminalsOf(net));
    for (const { pin } of this.globalPins.filter((each) => each.signal === signal)) {
      for (let instance = 0; instance < this.connectivity.db.instances.count; instance++)
        if (this.kindOf(instance).flows.has(pin)) terminals.push({ instance, pin });
    }
    return terminals;
  }

  private pinsOf(instance: number, test: typeof drives): SignalPin[] {
    const { db } = this.connectivity;
    const kind = this.kindOf(instance);
    const pins = this.globalPins.filter(({ pin }) => kind.flows.has(pin) && test(flowAt(kind, pin)));
    for (const nets of [db.nets, db.specialNets]) {
      for (const [pin, net] of nets.connectionsOf(instance))
        if (test(flowAt(kind, pin))) pins.push({ pin, signal: this.byNameId.get(nets.columns.name.at(net)) as Signal });
    }
    return pins;
  }

  private flowOf(terminal: Terminal): Flow | undefined {
    if (terminal.instance === PORT) return this.connectivity.flowOf(terminal);
    return flowAt(this.kindOf(terminal.instance), terminal.pin);
  }
}

function newSignal(): Signal {
  return { parts: [], isConstant: false, isClock: false, isDriven: false, isRead: false, leavesByPort: false };
}

/** A diode keeps no logic alive, and an opaque cell may do anything at any of its other pins. */
function flowAt({ role, isOpaque, flows }: CellKind, pin: string): Flow | undefined {
  return role === "passive" ? undefined : (flows.get(pin) ?? (isOpaque ? "inout" : undefined));
}

function kindOf(connectivity: Connectivity, name: string): CellKind {
  const [cell, master] = [connectivity.library?.cells.get(name), connectivity.db.technology?.masters.get(name)];
  const pins = cell?.pins ?? (master ? signalPins(master) : []);
  const hasOutput = pins.some(({ direction }) => direction === "output");
  const isMacro = master ? !isStandardCell(master) : !cell;
  let role = cell ? functionOf(cell).role : "unknown";
  if (master && !isMacro && (!isLogic(master) || (pins.length === 1 && !hasOutput))) role = "passive";
  else if (!cell && !isMacro && pins.every(({ direction }) => direction === "output")) role = "tie";
  else if (isMacro && role === "passive") role = "unknown";
  const hasNoFunction = !master && pins.length > MOST_GATE_PINS && role === "unknown";
  const flows = connectivity.flowsOfCell(name);
  return {
    role,
    isOpaque: role !== "passive" && (isMacro || !hasOutput || hasNoFunction),
    flows: new Map(pins.map((pin) => [pin.name, flows.get(pin.name)])),
    clockPins: pins.filter((pin) => ("isClock" in pin ? pin.isClock : pin.use === "clock")).map((pin) => pin.name),
  };
}
