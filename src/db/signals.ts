// Which nets each cell reads and drives, by Liberty where it has the cell, and else by LEF.
import { type CellRole, functionOf } from "./cell-function.js";
import { type Design, type Net, PORT, type SpecialNet, type Terminal } from "./design.js";
import { findPort } from "./layout.js";
import type { Library } from "./library.js";
import { isLogic, isStandardCell, signalPins } from "./roles.js";
import { type Direction, isSupply } from "./technology.js";

/** Without a LEF class to go by, a cell with more pins than this and no function is taken for a macro. */
const MOST_GATE_PINS = 8;

export interface Signal {
  /** Indices of instances. */
  drivers: number[];
  loads: number[];
  isConstant: boolean;
  isClock: boolean;
  entersByPort: boolean;
  leavesByPort: boolean;
}

export interface CellKind {
  role: CellRole;
  /** A macro, a pad, or a cell whose pins no file gives. What it reads may matter in ways that cannot be seen. */
  isOpaque: boolean;
  directions: Map<string, Direction | "internal">;
  clockPins: string[];
}

export interface Node {
  kind: CellKind;
  inputs: Array<{ pin: string; signal: Signal }>;
  outputs: Signal[];
}

/** One node for each instance. A net and a special net of one name are one signal. */
export function connectivityOf(design: Design, library?: Library): Node[] {
  const kinds = new Map<string, CellKind>();
  const nodes = design.instances.map(({ cell }): Node => {
    const kind = kinds.get(cell) ?? kindOf(design, library, cell);
    kinds.set(cell, kind);
    return { kind, inputs: [], outputs: [] };
  });
  const signals = new Map<string, Signal>();
  const join = (signal: Signal, { instance, pin }: Terminal): void => {
    if (instance === PORT) {
      const direction = findPort(design, pin)?.direction;
      signal.entersByPort ||= direction !== "output";
      signal.leavesByPort ||= direction !== "input";
      return;
    }
    const { kind, inputs, outputs } = nodes[instance];
    const direction = kind.directions.get(pin) ?? (kind.isOpaque ? "inout" : undefined);
    if (direction === undefined || kind.role === "passive") return;
    if (direction !== "output") {
      signal.loads.push(instance);
      inputs.push({ pin, signal });
    }
    if (direction !== "input") {
      signal.drivers.push(instance);
      outputs.push(signal);
    }
  };
  const nets: Array<Net & Partial<SpecialNet>> = [...design.nets, ...(design.floorplan?.specialNets ?? [])];
  for (const net of nets) {
    const signal = signals.get(net.name) ?? newSignal();
    signals.set(net.name, signal);
    signal.isConstant ||= isSupply(net) || net.constant !== undefined;
    signal.isClock ||= net.use === "clock";
    for (const terminal of net.terminals) join(signal, terminal);
    for (const pin of net.globalPins ?? []) {
      for (const [instance, { kind }] of nodes.entries()) if (kind.directions.has(pin)) join(signal, { instance, pin });
    }
  }
  for (const { kind, outputs } of nodes)
    if (kind.role === "tie") for (const signal of outputs) signal.isConstant = true;
  return nodes;
}

function newSignal(): Signal {
  return { drivers: [], loads: [], isConstant: false, isClock: false, entersByPort: false, leavesByPort: false };
}

function kindOf({ technology }: Design, library: Library | undefined, name: string): CellKind {
  const [cell, master] = [library?.cells.get(name), technology?.masters.get(name)];
  const pins = cell?.pins ?? (master ? signalPins(master) : []);
  const hasOutput = pins.some(({ direction }) => direction === "output");
  const isMacro = master ? !isStandardCell(master) : !cell;
  let role = cell ? functionOf(cell).role : "unknown";
  if (master && !isMacro && (!isLogic(master) || (pins.length === 1 && !hasOutput))) role = "passive";
  else if (!cell && !isMacro && pins.every(({ direction }) => direction === "output")) role = "tie";
  else if (isMacro && role === "passive") role = "unknown";
  const hasNoFunction = !master && pins.length > MOST_GATE_PINS && role === "unknown";
  return {
    role,
    isOpaque: role !== "passive" && (isMacro || !hasOutput || hasNoFunction),
    directions: new Map(pins.map((pin) => [pin.name, pin.direction])),
    clockPins: pins.filter((pin) => ("isClock" in pin ? pin.isClock : pin.use === "clock")).map((pin) => pin.name),
  };
}
