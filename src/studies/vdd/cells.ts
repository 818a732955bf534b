// One cell across the supplies' libraries, and the cell that shifts levels.

import { InputError } from "../../base/errors.js";
import { functionOf } from "../../db/cell-function.js";
import type { Cell, Library, SupplyLibrary } from "../../db/library.js";

export class SupplyCells {
  private readonly known = new Map<string, Cell[]>();

  /** Highest first. */
  constructor(readonly libraries: readonly SupplyLibrary[]) {}

  /** A cell of the highest supply and what stands for it on the next ones, as far down as anything does. */
  versionsOf(name: string): Cell[] {
    let versions = this.known.get(name);
    if (versions) return versions;
    const own = this.libraries[0].cells.get(name);
    versions = own ? [own] : [];
    for (const library of this.libraries.slice(1)) {
      const version = own && counterpart(own, library);
      if (!version) break;
      versions.push(version);
    }
    this.known.set(name, versions);
    return versions;
  }

  /** The cells of these names, each as near to a supply as it comes. */
  libraryOn(supply: number, names: Iterable<string>): Library {
    const cells = new Map<string, Cell>();
    for (const name of names) {
      const cell = this.versionsOf(name)
        .slice(0, supply + 1)
        .at(-1);
      if (cell) cells.set(name, { ...cell, name });
    }
    return { ...this.libraries[supply], cells, warnings: [] };
  }

  /** For each supply that a signal can be shifted up to: the named cell, else the smallest shifter, else the smallest buffer. */
  shifters(name: string | undefined): Cell[] {
    return this.libraries.slice(0, -1).map((target) => {
      const sources = [target, ...this.libraries].map(({ cells }) => cells);
      if (name !== undefined) {
        const named = sources.find((cells) => cells.has(name))?.get(name);
        if (!named || !isBuffer(named))
          throw new InputError(`the shifter ${name} must be a Liberty cell that acts as a buffer`);
        return named;
      }
      const marked = sources.map((cells) =>
        [...cells.values()].filter((cell) => cell.power?.shiftsUp && isBuffer(cell)),
      );
      const buffers = [...target.cells.values()].filter((cell) => isBuffer(cell) && !cell.isDontUse);
      const [cell] = (marked.find(({ length }) => length > 0) ?? buffers).sort(bySize);
      if (!cell) throw new InputError(`the library ${target.name} has neither a level shifter nor a buffer`);
      return cell;
    });
  }
}

/** The smallest first, and of those the quickest. */
export function bySize(a: Cell, b: Cell): number {
  return a.area - b.area || functionOf(a).ownDelay - functionOf(b).ownDelay;
}

function isBuffer(cell: Cell): boolean {
  return functionOf(cell).role === "buffer";
}

/** The cell of the same name, or else that of the same pins and function which is nearest in area and then in name. */
function counterpart(cell: Cell, { cells }: Library): Cell | undefined {
  const pinsOf = ({ pins }: Cell): string => `${pins.map(({ name }) => name).sort()}`;
  const namesake = cells.get(cell.name);
  if (namesake) return pinsOf(namesake) === pinsOf(cell) ? namesake : undefined;
  const signatureOf = (each: Cell): string => `${functionOf(each).inputs} ${functionOf(each).key ?? each.name}`;
  const distance = ({ area }: Cell): number => Math.abs(area - cell.area);
  return [...cells.values()]
    .filter((other) => !other.isDontUse && pinsOf(other) === pinsOf(cell) && signatureOf(other) === signatureOf(cell))
    .sort((a, b) => distance(a) - distance(b) || likeness(b.name, cell.name) - likeness(a.name, cell.name))[0];
}

/** How many characters two names share at their starts and at their ends. */
function likeness(a: string, b: string): number {
  const shortest = Math.min(a.length, b.length);
  let [start, end] = [0, 0];
  while (start < shortest && a[start] === b[start]) start++;
  while (start + end < shortest && a.at(-1 - end) === b.at(-1 - end)) end++;
  return start + end;
}
