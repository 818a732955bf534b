// What stands behind a `DesignHandle`. It loads no kernel, so that a program with no design pays nothing for it.
import type { Database } from "./database.js";
import type { Design, DesignHandle } from "./design.js";

export type AnyDesign = Design | DesignHandle;

/** A command's result for a handle, which has a handle where that for objects has objects. */
export type WithHandle<Result> = { [Key in keyof Result]: Key extends "design" ? DesignHandle : Result[Key] };

/** What a command gives for a design in one form or the other. A design of type `any` is taken for objects. */
export type ResultFor<Given extends AnyDesign, Result, ForHandle = WithHandle<Result>> = 0 extends 1 & Given
  ? Result
  : Given extends DesignHandle
    ? ForHandle
    : Result;

interface Contents {
  db: Database;
  exportDesign(db: Database): Design;
  /** Commands that follow each other share the objects, for as long as memory is not wanted. */
  objects?: WeakRef<Design>;
}

const contents = new WeakMap<object, Contents>();

/** No one may edit the database afterwards. */
export function seal(db: Database, exportDesign: Contents["exportDesign"]): DesignHandle {
  const { name, source, warnings } = db.header;
  const counts = Object.freeze({ ports: db.ports.length, instances: db.instances.count, nets: db.nets.count });
  const handle = Object.freeze({ name, source, warnings: Object.freeze([...warnings]), counts });
  contents.set(handle, { db, exportDesign });
  return handle as DesignHandle;
}

export function isHandle(value: unknown): value is DesignHandle {
  return contents.has(value as object);
}

/** To be read, or copied and then edited. */
export function databaseIn(handle: DesignHandle): Database {
  return (contents.get(handle) as Contents).db;
}

/** For code that still works on objects. It must not change them. */
export function asDesign(design: AnyDesign): Design {
  const held = contents.get(design);
  if (!held) return design as Design;
  const objects = held.objects?.deref() ?? held.exportDesign(held.db);
  held.objects = new WeakRef(objects);
  return objects;
}

export function withObjects<Result extends { design: Design }>(result: Result | WithHandle<Result>): Result {
  return { ...result, design: asDesign(result.design as AnyDesign) } as Result;
}

export function isDesign(chip: unknown): chip is AnyDesign {
  return isHandle(chip) || Array.isArray((chip as Design | undefined)?.instances);
}
