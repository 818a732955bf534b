import type { Port } from "../../db/design.js";
import type { Hierarchy, ModulePin } from "../../db/hierarchy.js";
import type { Flattener } from "./flatten.js";
import { bitName, bitsOf, type Module } from "./module.js";

/** What constraints need to name modules and their pins. Undefined for a netlist that was flat already. */
export function keptHierarchy(flat: Flattener, ports: Port[]): Hierarchy | undefined {
  const [top, ...scopes] = flat.scopes;
  if (scopes.length === 0) return undefined;
  const pins = new Map<Module, ModulePin[]>();
  const modules = scopes.map(({ module, prefix, base }) => {
    if (!pins.has(module)) pins.set(module, pinsOf(module));
    return { name: prefix.slice(0, -1), module: module.name, firstBit: base, pins: pins.get(module) as ModulePin[] };
  });
  const { joins, pinInstances, pinNames, pinBits } = flat;
  return {
    modules,
    joins,
    ports: pinsOf(top.module).map((pin, at) => ({ ...pin, name: ports[at].name })),
    pinInstances,
    pinNames,
    pinBits,
    instanceNames: flat.instances.map(({ name }) => name),
  };
}

function pinsOf({ ports }: Module): ModulePin[] {
  return ports.flatMap((port) =>
    bitsOf(port).map((bit, position) => ({ name: bitName(port, position), direction: port.direction ?? "inout", bit })),
  );
}
