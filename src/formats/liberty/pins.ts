import type { ByEdge, Cell, CellPin } from "../../db/library.js";
import { busTypesOf, type LibraryContext } from "./context.js";
import { childrenOf, type Group, textOf } from "./syntax.js";

const DIRECTIONS = ["input", "output", "inout", "internal"] as const;
/** A pin takes this many times as long to read as an arc. */
const PARTS_PER_PIN = 16;

/** A pin, with the attributes and timing groups of its own and of its bus. */
export interface DeclaredPin {
  name: string;
  bus?: string;
  group: Group;
}

/** Buses and bundles are taken apart into their members. */
export function declaredPins(context: LibraryContext, cell: Group): DeclaredPin[] {
  const ownTypes = busTypesOf(cell);
  return childrenOf(cell, "pin", "bus", "bundle").flatMap((group): DeclaredPin[] => {
    if (group.type === "pin") return group.names.map((name) => ({ name, group }));
    const members = group.type === "bus" ? bitsOf(context, ownTypes, group) : (group.attributes.get("members") ?? []);
    const pins = new Map(members.map((name) => [name, group]));
    for (const inner of childrenOf(group, "pin")) {
      const attributes = new Map([...group.attributes, ...inner.attributes]);
      const merged = { ...inner, attributes, groups: [...group.groups, ...inner.groups] };
      for (const name of inner.names.flatMap((range) => expandRange(context, inner, range))) pins.set(name, merged);
    }
    return Array.from(pins, ([name, member]) => ({ name, bus: group.names[0], group: member }));
  });
}

function bitsOf(context: LibraryContext, ownTypes: LibraryContext["busTypes"], bus: Group): string[] {
  const name = textOf(bus, "bus_type");
  const type = ownTypes.get(name) ?? context.busTypes.get(name);
  if (!type) throw context.error(bus, `there is no bus type "${name ?? ""}"`);
  const from = context.number(type, "bit_from") ?? (context.number(type, "bit_width") ?? 1) - 1;
  return expandRange(context, bus, `${bus.names[0]}[${from}:${context.number(type, "bit_to") ?? 0}]`);
}

/** `a[2:0]` is `a[2]`, `a[1]` and `a[0]`. */
export function expandRange(context: LibraryContext, group: Group, name: string): string[] {
  const range = name.match(/^(.*)\[(\d+):(\d+)\]$/);
  if (!range) return [name];
  const [from, to] = [Number(range[2]), Number(range[3])];
  const length = Math.abs(to - from) + 1;
  context.spend(group, Number.isFinite(length) ? length * PARTS_PER_PIN : Infinity);
  return Array.from({ length }, (_, i) => `${range[1]}[${from + i * Math.sign(to - from)}]`);
}

export function readPin(
  context: LibraryContext,
  { name, group }: DeclaredPin,
  cell: Cell["name"],
  capacitanceScale: number,
): CellPin {
  const { library, units } = context;
  const direction = DIRECTIONS.find((known) => known === textOf(group, "direction"));
  if (!direction) throw context.error(group, `pin ${name} of ${cell} needs a direction: ${DIRECTIONS.join(", ")}`);
  const orDefault = (attribute: string, unit: number): number | undefined =>
    context.number(group, attribute, unit) ?? context.number(library, `default_${attribute}`, unit);
  const plain =
    context.number(group, "capacitance", units.capacitance) ??
    context.number(library, `default_${direction}_pin_cap`, units.capacitance) ??
    0;
  const capacitance = (end: number): ByEdge<number> =>
    ["rise", "fall"].map(
      (edge) =>
        capacitanceScale *
        (context.number(group, `${edge}_capacitance_range`, units.capacitance, end) ??
          context.number(group, `${edge}_capacitance`, units.capacitance) ??
          plain),
    ) as ByEdge<number>;
  return {
    name,
    direction,
    isClock: textOf(group, "clock") === "true",
    leastCapacitance: capacitance(0),
    capacitance: capacitance(1),
    function: context.function(group, "function") ?? context.function(group, "state_function"),
    threeState: context.function(group, "three_state"),
    maxSlew: orDefault("max_transition", units.time),
    maxCapacitance: orDefault("max_capacitance", units.capacitance),
    maxFanout: orDefault("max_fanout", 1),
    fanoutLoad: orDefault("fanout_load", 1) ?? 1,
  };
}
