import { List } from "../core/list";
import { NONE } from "./column";
import { Journal } from "./journal";
import { Names } from "./names";
import { Netlist } from "./netlist";
import { Blob, Slab } from "./slab";
import { Attributes, Catalogue, Instances, Masters, OwnerKind, Vias } from "./tables";

/** A design. Any thread may read it; one at a time edits it, through its journal. */
@final
@unmanaged
export class Database {
  readonly journal: Journal;
  readonly names: Names;
  readonly layers: Catalogue = new Catalogue();
  readonly vias: Vias = new Vias();
  readonly rules: Catalogue = new Catalogue();
  readonly masters: Masters = new Masters();
  readonly ports: Catalogue = new Catalogue();
  readonly instances: Instances = new Instances();
  readonly attributes: Attributes = new Attributes();
  readonly regular: Netlist;
  readonly special: Netlist;

  constructor(readonly slab: Slab) {
    const journal = new Journal(slab);
    this.journal = journal;
    this.names = new Names(slab);
    this.regular = new Netlist(journal, OwnerKind.Net);
    this.special = new Netlist(journal, OwnerKind.SpecialNet);
  }

  /** Returns the address of a `Blob`, as columns hold it. No words at all are `NONE`. */
  storeWords(words: List<i32>): i32 {
    return words.length === 0 ? NONE : changetype<i32>(this.slab.store(words.addressOf(0), 4 * words.length));
  }

  hasPin(master: i32, name: i32): bool {
    if (this.masters.pinNames[master] === NONE) return false;
    const names = changetype<Blob>(this.masters.pinNames[master]);
    for (let low = 0, high = names.length >> 2; low < high; ) {
      const middle = (low + high) >> 1;
      const found = load<i32>(names.start + 4 * middle);
      if (found === name) return true;
      if (found < name) low = middle + 1;
      else high = middle;
    }
    return false;
  }

  renameInstance(instance: i32, name: i32): void {
    this.instances.rename(this.journal, instance, name);
    this.instances.touch(this.journal, instance);
    this.regular.touchNetsOf(instance, NONE);
    this.special.touchNetsOf(instance, NONE);
  }

  /** The last instance takes its row. */
  removeInstance(instance: i32): void {
    const last = this.instances.count - 1;
    this.vacate(instance);
    if (instance < last) this.moveInstance(last, instance);
    this.journal.write(this.instances.size, 0, last);
  }

  /** The list is in ascending order. The others close up, and so keep their order. */
  removeInstances(removed: List<i32>): void {
    let gone = 0;
    for (let instance = 0; instance < this.instances.count; instance++) {
      if (gone < removed.length && removed[gone] === instance) this.vacate(removed[gone++]);
      else if (gone > 0) this.moveInstance(instance, instance - gone);
    }
    this.journal.write(this.instances.size, 0, this.instances.count - gone);
  }

  private vacate(instance: i32): void {
    this.regular.disconnectInstance(instance);
    this.special.disconnectInstance(instance);
    this.instances.vacate(this.journal, instance);
  }

  private moveInstance(from: i32, to: i32): void {
    this.instances.move(this.journal, from, to);
    this.regular.moveInstance(from, to);
    this.special.moveInstance(from, to);
  }
}
