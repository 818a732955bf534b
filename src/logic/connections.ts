// Which pins drive each net, and which net each pin is on.
import { type Design, PORT, type Terminal } from "../db/design.js";
import { signalsOf } from "../db/expression.js";
import type { Cell, Library } from "../db/library.js";
import { type Direction, isSupply, type Technology } from "../db/technology.js";

/** A net's index, or the level of the supply that a pin is on. */
export type Source = number | "power" | "ground";

export class Connections {
  readonly drivers: Terminal[][];
  private readonly sources: Array<Map<string, Source>>;
  private readonly portSources = new Map<string, Source>();
  private readonly portDirections: Map<string, Direction>;

  /** The technology tells the directions of the pins of cells that the library lacks. */
  constructor(
    private readonly design: Design,
    private readonly library: Library,
    private readonly technology: Technology | undefined,
  ) {
    this.portDirections = new Map(design.ports.map(({ name, direction }) => [name, direction]));
    this.sources = design.instances.map(() => new Map());
    for (const { use, terminals } of design.floorplan?.specialNets ?? []) {
      if (use === "power" || use === "ground")
        for (const { instance, pin } of terminals) this.on(instance).set(pin, use);
    }
    this.drivers = design.nets.map(({ terminals, constant }, index) => {
      for (const { instance, pin } of terminals) this.on(instance).set(pin, index);
      const drivers = terminals.filter((terminal) => this.drives(terminal));
      if (drivers.length > 0 || constant !== undefined) return drivers;
      return terminals.filter((terminal) => this.directionOf(terminal) === undefined);
    });
  }

  /** The sources of an instance's connected pins, or of the ports. */
  on(instance: number): Map<string, Source> {
    return instance === PORT ? this.portSources : this.sources[instance];
  }

  cellOf(instance: number): Cell | undefined {
    return this.library.cells.get(this.design.instances[instance].cell);
  }

  /** The connected pins that a cell may listen to. */
  inputsOf(instance: number): string[] {
    const isInput = ([pin, source]: [string, Source]): boolean => {
      const direction = this.directionOf({ instance, pin });
      if (direction) return direction === "input" || direction === "inout";
      return (
        typeof source !== "number" || this.drivers[source].length > 1 || this.drivers[source][0]?.instance !== instance
      );
    };
    return [...this.on(instance)].filter(isInput).map(([pin]) => pin);
  }

  private drives(terminal: Terminal): boolean {
    const direction = this.directionOf(terminal);
    return direction === "inout" || direction === (terminal.instance === PORT ? "input" : "output");
  }

  private directionOf({ instance, pin }: Terminal): string | undefined {
    if (instance === PORT) return this.portDirections.get(pin);
    const cell = this.cellOf(instance);
    const declared = cell?.pins.find(({ name }) => name === pin);
    if (declared) return declared.direction;
    const drawn = this.technology?.masters.get(this.design.instances[instance].cell)?.pins.get(pin);
    return cell?.supplyPins.includes(pin) || (drawn && isSupply(drawn)) ? "supply" : drawn?.direction;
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
