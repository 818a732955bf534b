// The numbers by which columns and wires refer to the technology's layers, vias, rules and masters.
import type { Kernel } from "./kernel.js";
import type { NamePool } from "./name-pool.js";
import { addressOf, NONE, type Table, tableAt } from "./tables.js";
import type { Master, Technology, Via } from "./technology.js";
import { findViaLayers } from "./wiring.js";

export class Catalogue<Kind extends "catalogue" | "vias" | "masters" = "catalogue"> {
  constructor(
    private readonly kernel: Kernel,
    private readonly names: NamePool,
    readonly table: Table<Kind> & Table<"catalogue">,
    private readonly onAdd?: (row: number, name: string) => void,
  ) {}

  nameOf(row: number): string {
    return this.names.word(this.table.name.at(row));
  }

  /** A name that is new gets a row, whether or not a LEF defines it. */
  rowOf(name: string): number {
    const { exports } = this.kernel;
    const id = this.names.wordId(name);
    let row = exports.findNamed(this.table.address, id);
    if (row === NONE) {
      row = exports.addNamed(this.table.address, id);
      this.onAdd?.(row, name);
    }
    return row;
  }
}

export class Catalogues {
  readonly layers: Catalogue;
  readonly vias: Catalogue<"vias">;
  readonly rules: Catalogue;
  /** Only those in use, since a LEF's macros are parsed when they are first asked for. */
  readonly masters: Catalogue<"masters">;
  /** Undo takes back a master's row but not its blob, which must serve again when the row comes back. */
  private readonly pinNames = new Map<Master | undefined, number>();

  constructor(
    private readonly kernel: Kernel,
    private readonly names: NamePool,
    private readonly technology: () => Technology | undefined,
  ) {
    this.layers = new Catalogue(kernel, names, tableAt(kernel, addressOf(kernel, "layers"), "catalogue"));
    this.rules = new Catalogue(kernel, names, tableAt(kernel, addressOf(kernel, "rules"), "catalogue"));
    this.vias = new Catalogue(kernel, names, tableAt(kernel, addressOf(kernel, "vias"), "vias"));
    this.masters = new Catalogue(kernel, names, tableAt(kernel, addressOf(kernel, "masters"), "masters"), (row, name) =>
      this.listPins(row, technology()?.masters.get(name)),
    );
  }

  /** Layers get their rows in order, from the bottom up. */
  addTechnology(): void {
    for (const { name } of this.technology()?.layers ?? []) this.layers.rowOf(name);
    for (const via of this.technology()?.vias.values() ?? []) this.addVia(via);
    for (const name of this.technology()?.rules.keys() ?? []) this.rules.rowOf(name);
  }

  addVia(via: Via): void {
    const technology = this.technology();
    const lower = technology && findViaLayers(technology, via)?.[0];
    this.vias.table.lowerLayer.set(this.vias.rowOf(via.name), lower === undefined ? NONE : this.layers.rowOf(lower));
  }

  private listPins(row: number, master: Master | undefined): void {
    let blob = this.pinNames.get(master);
    if (blob === undefined) {
      const pins = Array.from(master?.pins.keys() ?? [], (pin) => this.names.wordId(pin));
      blob = this.kernel.store(pins.sort((a, b) => a - b));
      this.pinNames.set(master, blob);
    }
    this.masters.table.pinNames.set(row, blob);
  }
}
