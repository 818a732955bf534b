// The database's columns as JavaScript reads them, in place. assembly/db/tables.ts says what each holds.
import { InputError, requireChoice } from "../base/errors.js";
import type { Kernel } from "./kernel.js";

export const NONE = -1;

// A column holds the index of a value in one of these lists, or in `ORIENTATIONS`.
export const USES = ["signal", "clock", "power", "ground", "analog", "reset", "scan", "tieoff"] as const;
export const PLACEMENT_STATUSES = ["placed", "fixed", "cover"] as const;
export const WIRE_STATUSES = ["routed", "fixed", "cover", "shield", "noshield"] as const;

/** Objects written by hand may leave a value out, for the first, or have it in DEF's capitals. */
export function codeOf(values: readonly string[], value: string | undefined, what: string): number {
  const exact = values.indexOf(value ?? values[0]);
  const code = exact >= 0 ? exact : values.indexOf(String(value).toLowerCase());
  if (code < 0) requireChoice(String(value), values, what);
  return code;
}

/** A column would silently make a plausible number of any other. */
export function wholeUnits(length: number): number {
  const whole = Math.round(length);
  if (!(Math.abs(whole) < 2 ** 31)) throw new InputError(`a length must be a number that fits 32 bits, not ${length}`);
  return whole;
}

export const OwnerKind = { instance: 0, net: 1, specialNet: 2, floorplan: 3 } as const;
export type OwnerKind = (typeof OwnerKind)[keyof typeof OwnerKind];

/** One number for an object, as the journal and the spatial index have it. */
export const ownerOf = (kind: OwnerKind, row: number): number => (row << 2) | kind;
export const kindOfOwner = (owner: number): OwnerKind => (owner & 3) as OwnerKind;
export const rowOfOwner = (owner: number): number => owner >> 2;

/** In the order of `Part` in assembly/db/index.ts. */
const PARTS = [
  ...["nameBlobs", "touched", "layers", "vias", "rules", "masters", "ports"],
  ...["instances", "attributes", "nets", "pins", "specialNets", "specialPins"],
] as const;

export function addressOf(kernel: Kernel, part: (typeof PARTS)[number]): number {
  return kernel.exports.addressOf(PARTS.indexOf(part));
}

const OBJECT = ["name", "spelling", "line", "textStart", "textLength", "isEdited"] as const;

export const COLUMNS = {
  catalogue: ["name"],
  vias: ["name", "lowerLayer"],
  masters: ["name", "pinNames"],
  objects: OBJECT,
  instances: [...OBJECT, "master", "status", "x", "y", "orientation", "attributes"],
  attributes: [
    ...["isHaloSoft", "haloLeft", "haloBottom", "haloRight", "haloTop"],
    ...["routeHalo", "routeHaloFrom", "routeHaloTo", "region", "maskShift"],
  ],
  nets: [...OBJECT, "use", "rule", "constant", "firstPin", "lastPin", "wires"],
  pins: ["instance", "name", "net", "next", "previous", "nextOfOwner"],
  shapes: ["layer", "xlo", "ylo", "xhi", "yhi", "owner", "label", "next"],
} as const;

export class Column {
  constructor(
    private readonly kernel: Kernel,
    private readonly address: number,
  ) {}

  at(row: number): number {
    return this.kernel.word(this.kernel.word(this.address, 2), row);
  }

  /** Through the journal. */
  set(row: number, value: number): void {
    this.kernel.exports.write(this.address, row, value);
  }
}

export type Table<Kind extends keyof typeof COLUMNS> = Record<(typeof COLUMNS)[Kind][number], Column> & {
  address: number;
  /** Its one entry is the count of rows. */
  size: Column;
};

export function tableAt<Kind extends keyof typeof COLUMNS>(kernel: Kernel, address: number, kind: Kind): Table<Kind> {
  const names = COLUMNS[kind];
  const addresses = kernel.listAt(kernel.word(address, 1));
  if (addresses.length !== names.length) throw new Error(`the kernel's ${kind} have other columns`);
  const columns = names.map((name, i) => [name, new Column(kernel, addresses[i])]);
  return { ...Object.fromEntries(columns), address, size: new Column(kernel, kernel.word(address)) };
}
