import type { Kernel } from "./kernel.js";
import { addressOf, kindOfOwner, OwnerKind, rowOfOwner } from "./tables.js";

/** The rows that a step touched, each once, in the order in which it first did. A row past the last one is gone. */
export interface Changes {
  instances: number[];
  nets: number[];
  specialNets: number[];
  /** The ports, or anything in `Database.floorplan`. */
  isFloorplanChanged: boolean;
}

/** The one history of a database's edits. Edits outside any step build a design: they are final, and no one hears. */
export class Journal {
  /** For each step, how to take back what it changed outside the columns. */
  private readonly steps: Array<Array<() => void>> = [];
  private readonly listeners: Array<(changes: Changes) => void> = [];

  constructor(private readonly kernel: Kernel) {}

  /** How many steps can be undone. */
  get depth(): number {
    return this.steps.length;
  }

  /** Makes some edits as one step. If they throw, none is made. */
  step(edit: () => void): Changes {
    this.kernel.exports.begin();
    this.steps.push([]);
    try {
      edit();
    } catch (error) {
      this.takeBack();
      throw error;
    }
    return this.announce(this.lastChanges());
  }

  /** Takes back the last step that still stands. */
  undo(): Changes {
    if (this.depth === 0) throw new Error("there is no step to undo");
    const changes = this.lastChanges();
    this.takeBack();
    return this.announce(changes);
  }

  /** Makes all steps final. */
  forget(): void {
    this.kernel.exports.forget();
    this.steps.length = 0;
  }

  /** For an edit to something that is not a column. */
  onUndo(restore: () => void): void {
    this.steps.at(-1)?.push(restore);
  }

  /** The listener hears of each step once it is made, and again once it is undone. */
  subscribe(listener: (changes: Changes) => void): void {
    this.listeners.push(listener);
  }

  private takeBack(): void {
    this.kernel.exports.undo();
    for (const restore of this.steps.pop()?.reverse() ?? []) restore();
  }

  private lastChanges(): Changes {
    const { kernel } = this;
    const rows: number[][] = [[], [], [], []];
    const touched = kernel.listAt(addressOf(kernel, "touched")).subarray(kernel.exports.firstTouched());
    for (const owner of new Set(touched)) rows[kindOfOwner(owner)].push(rowOfOwner(owner));
    return {
      instances: rows[OwnerKind.instance],
      nets: rows[OwnerKind.net],
      specialNets: rows[OwnerKind.specialNet],
      isFloorplanChanged: rows[OwnerKind.floorplan].length > 0,
    };
  }

  private announce(changes: Changes): Changes {
    for (const listener of this.listeners) listener(changes);
    return changes;
  }
}
