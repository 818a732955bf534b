import type { Database } from "../../db/database.js";

/** Gives `prefix` and a number, again and again, but no name that is taken. */
export function freshNames(isTaken: (name: string) => boolean, prefix: string): () => string {
  let number = 0;
  return () => {
    while (isTaken(`${prefix}${number}`)) number++;
    return `${prefix}${number++}`;
  };
}

/** Whether a cell, a net or a port has a name. */
export function takenIn(db: Database): (name: string) => boolean {
  return (name) => (db.instances.named(name) ?? db.nets.named(name) ?? db.portNamed(name)) !== undefined;
}
