// The one rule for what drives a net.
import type { Database } from "./database.js";
import { type Design, PORT, type Port, type Terminal } from "./design.js";
import { findPort } from "./layout.js";
import type { Library } from "./library.js";
import { type Direction, isSupply } from "./technology.js";

/** Seen from inside the design, so an input port is an "output": it drives its net. */
export type Flow = Direction | "internal" | "supply";

const PORT_FLOWS = { input: "output", output: "input", inout: "inout" } as const;

export function drives(flow: Flow | undefined): boolean {
  return flow === "output" || flow === "inout" || flow === "internal";
}

export function listens(flow: Flow | undefined): boolean {
  return flow === "input" || flow === "inout";
}

export function flowOfPort(port: Port | undefined): Flow | undefined {
  return port && PORT_FLOWS[port.direction];
}

/** The rule without LEF, on objects. It is for work that needs a pin's Liberty data, and so knows no other pins. */
export function libertyFlowOf(design: Design, library: Library, { instance, pin }: Terminal): Flow | undefined {
  if (instance === PORT) return flowOfPort(findPort(design, pin));
  return library.cells.get(design.instances[instance].cell)?.pins.find(({ name }) => name === pin)?.direction;
}

/** Which way signals pass a design's pins: as Liberty says where it has the pin, and else as LEF does. */
export class Connectivity {
  private readonly flows = new Map<string, Map<string, Flow>>();

  constructor(
    readonly db: Database,
    readonly library?: Library,
  ) {}

  /** Undefined for a pin that no file describes. */
  flowOf({ instance, pin }: Terminal): Flow | undefined {
    if (instance === PORT) return flowOfPort(this.db.portNamed(pin));
    return this.flowsOfCell(this.db.instances.cellOf(instance)).get(pin);
  }

  flowsOfCell(name: string): ReadonlyMap<string, Flow> {
    let flows = this.flows.get(name);
    if (!flows) {
      const [master, cell] = [this.db.technology?.masters.get(name), this.library?.cells.get(name)];
      flows = new Map();
      for (const pin of master?.pins.values() ?? []) flows.set(pin.name, isSupply(pin) ? "supply" : pin.direction);
      for (const pin of cell?.supplyPins ?? []) flows.set(pin, "supply");
      for (const pin of cell?.pins ?? []) flows.set(pin.name, pin.direction);
      this.flows.set(name, flows);
    }
    return flows;
  }

  driversOf(net: number): Terminal[] {
    return this.db.nets.terminalsOf(net).filter((terminal) => drives(this.flowOf(terminal)));
  }

  loadsOf(net: number): Terminal[] {
    return this.db.nets.terminalsOf(net).filter((terminal) => listens(this.flowOf(terminal)));
  }

  /** The special net that feeds a pin, by its own entry or by a global one. */
  specialNetOn(terminal: Terminal): number | undefined {
    const { specialNets } = this.db;
    const listed = specialNets.netOn(terminal);
    if (listed !== undefined || terminal.instance === PORT || !this.flowOf(terminal)) return listed;
    return specialNets.globalNetOn(terminal.pin);
  }
}
