// What a proof takes each pin to read, also where supplies feed signal pins or no file describes a cell.
import { Connectivity, listens } from "../db/connectivity.js";
import type { Database } from "../db/database.js";
import { PORT, type Terminal } from "../db/design.js";
import { signalsOf } from "../db/expression.js";
import type { Cell, Library } from "../db/library.js";

type Supply = "power" | "ground";

/** A net's index, or the level of the supply that a pin is on. */
export type Source = number | Supply;

export class Connections {
  private readonly connectivity: Connectivity;
  /** Every register asks after its clock's net, which may be very long. */
  private readonly drivers = new Map<number, Terminal[]>();

  constructor(
    private readonly db: Database,
    private readonly library: Library,
  ) {
    this.connectivity = new Connectivity(db, library);
  }

  /** A net with no known driver is taken to be driven by its pins that no file describes. */
  driversOf(net: number): Terminal[] {
    const { db, connectivity } = this;
    let drivers = this.drivers.get(net);
    if (drivers) return drivers;
    drivers = connectivity.driversOf(net);
    if (drivers.length === 0 && db.nets.constantOf(net) === undefined)
      drivers = db.nets.terminalsOf(net).filter((terminal) => !connectivity.flowOf(terminal));
    this.drivers.set(net, drivers);
    return drivers;
  }

  sourceOf(terminal: Terminal): Source | undefined {
    return this.db.nets.netOn(terminal) ?? this.supplyOf(this.db.specialNets.netOn(terminal));
  }

  /** Of an instance's connected pins. */
  sourcesOf(instance: number): Map<string, Source> {
    const sources = new Map<string, Source>();
    for (const [pin, net] of this.db.specialNets.connectionsOf(instance)) {
      const supply = this.supplyOf(net);
      if (supply) sources.set(pin, supply);
    }
    for (const [pin, net] of this.db.nets.connectionsOf(instance)) sources.set(pin, net);
    return sources;
  }

  cellOf(instance: number): Cell | undefined {
    return instance === PORT ? undefined : this.library.cells.get(this.db.instances.cellOf(instance));
  }

  /** The connected pins that a cell may listen to. */
  inputsOf(instance: number): string[] {
    const isInput = ([pin, source]: [string, Source]): boolean => {
      const flow = this.connectivity.flowOf({ instance, pin });
      if (flow) return listens(flow);
      const drivers = typeof source === "number" ? this.driversOf(source) : [];
      return drivers.length !== 1 || drivers[0].instance !== instance;
    };
    return [...this.sourcesOf(instance)].filter(isInput).map(([pin]) => pin);
  }

  private supplyOf(specialNet: number | undefined): Supply | undefined {
    const use = specialNet === undefined ? undefined : this.db.specialNets.useOf(specialNet);
    return use === "power" || use === "ground" ? use : undefined;
  }
}

const described = new WeakMap<Cell, boolean>();

/** False if its functions speak of whole buses, as those of a bank of registers do. They then tell no bit from another. */
export function isDescribed(cell: Cell | undefined): boolean {
  if (!cell) return false;
  if (!described.has(cell)) {
    const known = new Set([...cell.pins.map(({ name }) => name), ...cell.storage.flatMap(({ states }) => states)]);
    const functions = [...cell.pins.map((pin) => pin.function), ...cell.storage.map(({ data }) => data)];
    described.set(
      cell,
      functions.every((each) => !each || signalsOf(each).every((name) => known.has(name))),
    );
  }
  return described.get(cell) === true;
}
