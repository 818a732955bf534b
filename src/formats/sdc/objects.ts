// What queries find, and how commands take lists of them.
import { type Handle, isHandle, List, type Value } from "../tcl/values.js";

export type Kind =
  | "port"
  | "pin"
  | "cell"
  | "net"
  | "clock"
  | "design"
  | "library cell"
  | "library pin"
  // A search for cells or pins finds these too.
  | "module"
  | "module pin";

export interface Found extends Handle {
  kind: Kind;
}

export function found(kind: Kind, names: Iterable<string>): Found[] {
  return Array.from(names, (name) => ({ kind, name }));
}

export function distinct(objects: Found[]): Found[] {
  if (objects.length < 2) return objects;
  return [...new Map(objects.map((object) => [`${object.kind} ${object.name}`, object])).values()];
}

/** The members of a list, with those of inner lists. Backslashes stay, since they belong to the names. */
export function membersOf(value: Value): Array<string | Found> {
  if (typeof value === "string") return value.match(/(?:[^\s{}"\\]+|\\.?){1,9999}/g) ?? [];
  if (isHandle(value)) return [value as Found];
  return value.items.every(isHandle) ? ([...value.items] as Found[]) : value.items.flatMap(membersOf);
}

/** The same for regular expressions, which have braces of their own. */
export function expressionsOf(value: Value): Array<string | Found> {
  if (typeof value === "string") return (value.match(/\S+/g) ?? []).map((word) => word.replace(/^\{(.*)\}$/, "$1"));
  return value instanceof List ? value.items.flatMap(expressionsOf) : [value as Found];
}
