import { InputError } from "../base/errors.js";
import { Catalogues } from "./catalogues.js";
import { type Design, type Floorplan, PORT, type Port, type Terminal } from "./design.js";
import { Instances } from "./instances.js";
import { Journal } from "./journal.js";
import { Kernel } from "./kernel.js";
import { NamePool } from "./name-pool.js";
import { Nets } from "./nets.js";
import type { Store } from "./objects.js";
import { SourceText } from "./source-text.js";
import { addressOf, NONE, OwnerKind, type Table, tableAt } from "./tables.js";
import type { Master, Technology } from "./technology.js";

/** What a design has besides its ports, instances and nets. */
export interface Header extends Pick<Design, "name" | "source" | "technology" | "busPins" | "hierarchy" | "warnings"> {
  /** The other names of the nets that have any, by name. */
  aliases?: ReadonlyMap<string, string[]>;
}

export type Frame = Omit<Floorplan, "specialNets">;

/** A database that came from LEF and DEF. */
export type LayoutDatabase = Database & { readonly technology: Technology; readonly floorplan: Frame };

/**
 * A design. All that grows with its area is columns in WebAssembly memory: instances, nets, pins, wires and names.
 * The technology, the ports and the floorplan are objects, which are replaced and never changed.
 */
export class Database {
  readonly store: Store;
  readonly journal: Journal;
  readonly instances: Instances;
  readonly nets: Nets;
  /** Power wiring, and any other that a router must leave alone. */
  readonly specialNets: Nets;
  private readonly portNames: Table<"catalogue">;
  private objects: { header: Header; ports: readonly Port[]; floorplan?: Frame };

  private constructor(header: Header, kernel: Kernel, text: SourceText) {
    const names = new NamePool(kernel);
    this.objects = { header, ports: [] };
    this.store = { kernel, names, text, catalogues: new Catalogues(kernel, names, () => this.technology) };
    this.journal = new Journal(kernel);
    this.instances = new Instances(this.store);
    this.nets = new Nets(this.store, OwnerKind.net, this.instances);
    this.specialNets = new Nets(this.store, OwnerKind.specialNet, this.instances);
    this.portNames = tableAt(kernel, addressOf(kernel, "ports"), "catalogue");
  }

  static create(header: Header, kernel = new Kernel()): Database {
    const db = new Database(header, kernel, new SourceText());
    db.store.catalogues.addTechnology();
    return db;
  }

  /** The copy has no history, and edits to either leave the other alone. */
  copy(): Database {
    const copy = new Database(this.header, this.store.kernel.copy(), this.store.text);
    copy.objects = this.objects;
    copy.journal.forget();
    return copy;
  }

  /** Lets the next database have its memory. Nothing may use it afterwards. */
  release(): void {
    this.store.kernel.release();
  }

  get header(): Header {
    return this.objects.header;
  }

  /** The file that it was read from, for messages. */
  get source(): string {
    return this.header.source;
  }

  get technology(): Technology | undefined {
    return this.header.technology;
  }

  get floorplan(): Frame | undefined {
    return this.objects.floorplan;
  }

  get ports(): readonly Port[] {
    return this.objects.ports;
  }

  /** The LEF macro of an instance. */
  masterOf(instance: number): Master | undefined {
    return this.technology?.masters.get(this.instances.cellOf(instance));
  }

  portNamed(name: string): Port | undefined {
    const { kernel, names } = this.store;
    return this.ports[kernel.exports.findNamed(this.portNames.address, names.findWord(name))];
  }

  /** A port's name, or `instance/pin`. */
  terminalName({ instance, pin }: Terminal): string {
    return instance === PORT ? pin : `${this.instances.nameOf(instance)}/${pin}`;
  }

  /** The reverse of `terminalName`. The instance need not have such a pin. */
  findTerminal(name: string): Terminal | undefined {
    if (this.portNamed(name)) return { instance: PORT, pin: name };
    const split = name.lastIndexOf("/");
    const instance = split < 0 ? undefined : this.instances.find(name.slice(0, split));
    return instance === undefined ? undefined : { instance, pin: name.slice(split + 1) };
  }

  /** Another technology must have the same layers. */
  setHeader(changes: Partial<Header>): void {
    this.replace({ header: { ...this.header, ...changes } });
  }

  setFloorplan(floorplan: Frame): void {
    this.replace({ floorplan });
    this.store.kernel.exports.touchFloorplan();
  }

  /** Nets refer to ports by name, so a port that goes must be disconnected too. */
  setPorts(ports: readonly Port[]): void {
    const { kernel, names } = this.store;
    const { exports } = kernel;
    const [table, rows] = [this.portNames.address, this.portNames.size.at(0)];
    for (let row = 0; row < rows; row++) exports.rename(table, row, NONE);
    for (const [row, { name }] of ports.entries()) {
      if (row < rows) exports.rename(table, row, names.wordId(name));
      else exports.addNamed(table, names.wordId(name));
    }
    const kept = new Set(ports);
    for (const port of this.ports) if (!kept.has(port)) exports.touchNetsOf(PORT, names.wordId(port.name));
    this.replace({ ports });
    exports.touchFloorplan();
  }

  private replace(changes: Partial<typeof this.objects>): void {
    const before = this.objects;
    this.objects = { ...before, ...changes };
    this.journal.onUndo(() => {
      this.objects = before;
    });
  }
}

export function requireLayoutDatabase(db: Database): LayoutDatabase {
  if (db.technology && db.floorplan) return db as LayoutDatabase;
  throw new InputError("this needs a layout, from LEF and DEF, and not only a netlist", { source: db.source });
}
