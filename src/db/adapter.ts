// Between the database and `Design`, the plain objects of the released API.

import { InputError } from "../base/errors.js";
import { mebibytes } from "../base/phrases.js";
import { currentHost } from "../runtime/host.js";
import { Database } from "./database.js";
import type { Design, DesignHandle, Net, SpecialNet } from "./design.js";
import { type AnyDesign, databaseIn, isDesign, isHandle, seal, type WithHandle } from "./handle.js";
import { DatabaseFull } from "./kernel.js";
import type { Named } from "./names.js";
import type { Nets } from "./nets.js";
import { isFixed } from "./wiring.js";

/** Measured on routed designs. */
const OBJECT_BYTES_PER_DATABASE_BYTE = 3;
/** About what 512 MiB of DEF comes to. */
const ALWAYS_TRIED_BYTES = 2.2e9;

/**
 * How much of a design's wiring a database needs: a global router only what it must keep, and a timer none. Only with
 * "all" does it have the nets' statements, and so can be written as DEF.
 */
export type Wiring = "all" | "fixed wires" | "none";

export function withWiring<T extends Net>(net: T, wiring: Wiring): T {
  if (wiring === "all") return net;
  if (wiring === "none") return { ...net, paths: [], shapes: undefined, statement: undefined };
  return { ...net, paths: "shapes" in net ? net.paths : net.paths.filter(isFixed), statement: undefined };
}

export function importDesign(design: Design, wiring: Wiring = "all"): Database {
  if (!isDesign(design)) throw new InputError("expected a design, as readDesign returns or openDesign resolves with");
  const { name, source, technology, busPins, hierarchy, warnings, ports, instances, nets } = design;
  const aliases = new Map(nets.flatMap((net) => (net.aliases ? [[net.name, net.aliases] as const] : [])));
  const db = Database.create({ name, source, technology, busPins, hierarchy, warnings, aliases });
  const { specialNets = [], ...frame } = design.floorplan ?? {};
  try {
    if (design.floorplan) db.setFloorplan(frame as Required<Design>["floorplan"]);
    db.setPorts([...ports]);
    db.instances.reserve(instances.length);
    addEach(instances, "cell", (instance) => db.instances.add(instance));
    db.nets.reserve(nets.length);
    addEach(nets, "net", (net) => db.nets.add(withWiring(net, wiring)));
    addEach(specialNets, "special net", (net) => db.specialNets.add(withWiring(net, wiring)));
  } catch (error) {
    if (!(error instanceof DatabaseFull)) throw error;
    throw tooLarge(source, `${instances.length} instances and ${nets.length} nets`);
  }
  return db;
}

/** An object that is refused is named. */
function addEach<T extends Named>(objects: readonly T[], kind: string, add: (object: T) => void): void {
  for (const object of objects) {
    try {
      add(object);
    } catch (error) {
      throw error instanceof InputError && !error.source
        ? new InputError(`${kind} ${object.name}: ${error.message}`)
        : error;
    }
  }
}

export function exportDesign(db: Database): Design {
  requireRoomForObjects(db);
  const { name, source, technology, busPins, hierarchy, warnings, aliases } = db.header;
  const instances = Array.from({ length: db.instances.count }, (_, row) => db.instances.objectOf(row));
  const nets: Net[] = netsOf(db.nets);
  for (const net of aliases?.size ? nets : []) if (aliases?.has(net.name)) net.aliases = aliases.get(net.name);
  const design: Design = { name, source, ports: [...db.ports], instances, nets, technology, warnings: [...warnings] };
  if (db.floorplan) design.floorplan = { ...db.floorplan, specialNets: netsOf(db.specialNets) as SpecialNet[] };
  if (busPins) design.busPins = busPins;
  return hierarchy ? { ...design, hierarchy } : design;
}

/** A full heap ends the process with no word of ours, and whatever wants the objects needs as much again. */
function requireRoomForObjects({ store, source }: Database): void {
  const bytes = OBJECT_BYTES_PER_DATABASE_BYTE * store.kernel.usedBytes;
  if (bytes < ALWAYS_TRIED_BYTES || 2 * bytes <= currentHost().heapBytes()) return;
  const sizes = `about ${mebibytes(bytes)} as objects, over half of JavaScript's heap of ${mebibytes(currentHost().heapBytes())}`;
  const advice = `Placing and routing to guides need no objects. For this, try NODE_OPTIONS=--max-old-space-size=${Math.ceil((5 * bytes) / 2 ** 30) * 1024}`;
  throw new InputError(`the design would take ${sizes}. ${advice}`, { source });
}

function netsOf(nets: Nets): Net[] {
  return Array.from({ length: nets.count }, (_, row) => nets.objectOf(row));
}

export function handleOf(db: Database): DesignHandle {
  return seal(db, exportDesign);
}

/** A handle shares no object with its caller, who might change it. */
export function ownCopy<Parts extends Pick<Design, "technology">>({ technology, ...rest }: Parts): Parts {
  const whole = technology && { ...technology, masters: new Map(technology.masters) };
  return structuredClone({ ...rest, technology: whole }) as Parts;
}

/** For objects that will reach the caller. */
export function ownObjects(design: AnyDesign): Design {
  if (!isHandle(design)) return design;
  const { instances, nets, ...rest } = exportDesign(databaseIn(design));
  return { ...ownCopy(rest), instances, nets };
}

/** Reads a design in either form as a database, which the work must not edit or keep. */
export function withDatabase<T>(design: AnyDesign, wiring: Wiring, work: (db: Database) => T): T {
  if (isHandle(design)) return work(databaseIn(design));
  const db = importDesign(design, wiring);
  try {
    return work(db);
  } finally {
    db.release();
  }
}

/** Gives a command's result the form of the design that it was given. */
export function inFormOf<Result extends { design?: Design }>(
  given: AnyDesign,
  result: Result,
): Result | WithHandle<Result> {
  if (!isHandle(given) || !result.design) return result;
  return { ...result, design: handleOf(importDesign(result.design)) } as WithHandle<Result>;
}

export function tooLarge(source: string, size: string): InputError {
  return new InputError(`the design is too large: ${size} do not fit the 4 GiB that WebAssembly allows`, { source });
}
