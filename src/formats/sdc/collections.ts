// Commands on what searches have found. Other timers keep it in collections, and here it is a list.
import { List, textOf, type Value } from "../tcl/values.js";
import type { Call, Command } from "./call.js";
import { filtered } from "./filter.js";
import { distinct, type Found, type Kind, membersOf } from "./objects.js";
import { propertyOf } from "./properties.js";

const TYPES = new Map<string, Kind[]>(
  Object.entries({
    port: ["port"],
    pin: ["pin", "module pin"],
    cell: ["cell", "module"],
    instance: ["cell", "module"],
    net: ["net"],
    clock: ["clock"],
    lib_cell: ["library cell"],
    liberty_cell: ["library cell"],
    lib_pin: ["library pin"],
    liberty_port: ["library pin"],
  }),
);
const ANY_KIND: Kind[] = [...new Set([...TYPES.values()].flat()), "design"];

/** A bare name stands for an object of the type that is given, or else of the first that has one. */
function objectsOf(call: Call): Found[] {
  const type = call.text("object_type") ?? call.text("class");
  const kinds = type === undefined ? ANY_KIND : TYPES.get(type);
  if (!kinds) throw call.error(`expected one of ${[...TYPES.keys()].join(", ")}, found "${type}"`);
  return call.objects(call.positional[0], ...kinds);
}

/** Of one object its value, and of several a list. */
function getter(property?: string): Command {
  return {
    flags: "quiet",
    options: "object_type class",
    arity: property ? [1, 1] : [2, 2],
    run(call) {
      const values = objectsOf(call).map((object) => propertyOf(call, object, property ?? textOf(call.positional[1])));
      return values.length === 1 ? values[0] : values;
    },
  };
}

/** Among objects, a bare name is a pattern, as it is in any other command. */
function without(call: Call): Value[] {
  const [members, unwanted] = call.positional.map(membersOf);
  const kinds = new Set(members.flatMap((member) => (typeof member === "string" ? [] : member.kind)));
  const matches = (pattern: string): string[] =>
    [...kinds].flatMap((kind) => call.reading.catalogue.find(kind, pattern).map(textOf));
  const names = new Set(unwanted.flatMap((each) => (typeof each === "string" ? [each, ...matches(each)] : each.name)));
  return members.filter((member) => names.has(textOf(member)) === call.has("intersect"));
}

function union(call: Call, lists: Value[]): Value[] {
  const members = lists.flatMap(membersOf);
  return call.has("unique") ? distinct(call.objects(List.of(members), ...ANY_KIND)) : members;
}

export const COLLECTION_COMMANDS: Record<string, Command> = {
  get_property: getter(),
  get_attribute: getter(),
  get_name: getter("name"),
  get_full_name: getter("full_name"),
  get_object_name: getter("full_name"),
  sizeof_collection: { arity: [1, 1], run: (call) => String(membersOf(call.positional[0]).length) },
  filter_collection: {
    flags: "regexp nocase quiet",
    arity: [2, 2],
    run: (call) => filtered(call, objectsOf(call), textOf(call.positional[1])),
  },
  add_to_collection: { flags: "unique", arity: [2, 2], run: (call) => union(call, call.positional) },
  append_to_collection: {
    flags: "unique",
    arity: [2, 2],
    run(call) {
      const [{ variables }, name] = [call.reading.tcl, textOf(call.positional[0])];
      return variables.set(name, List.of(union(call, [variables.find(name)?.value ?? "", call.positional[1]])));
    },
  },
  remove_from_collection: { flags: "intersect", arity: [2, 2], run: without },
  delete_from_list: { arity: [2, 2], run: without },
};
