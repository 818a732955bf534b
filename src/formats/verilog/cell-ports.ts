import type { Library } from "../../db/library.js";
import { splitBit } from "../../db/names.js";
import { isSupply, type Technology } from "../../db/technology.js";
import { bitName, bitsOf, type Module } from "./module.js";

/** A cell's ports in order, each with the names of its pins from left to right. */
export type CellPorts = Map<string, string[]>;

export interface CellSources {
  library?: Library;
  technology?: Technology;
}

export function isKnownCell({ library, technology }: CellSources, cell: string): boolean {
  return Boolean(library?.cells.has(cell) || technology?.masters.has(cell));
}

/** From the cell's own Verilog module, or else its Liberty entry, or else its LEF master, without supply pins. */
export function cellPorts({ library, technology }: CellSources, cell: string, module?: Module): CellPorts | undefined {
  if (module) return new Map(module.ports.map((port) => [port.name, bitsOf(port).map((_, i) => bitName(port, i))]));
  const described = library?.cells.get(cell);
  if (described)
    return groupBits(described.pins.filter(({ direction }) => direction !== "internal").map(({ name }) => name));
  const master = technology?.masters.get(cell);
  return (
    master && descending(groupBits([...master.pins.values()].filter((pin) => !isSupply(pin)).map(({ name }) => name)))
  );
}

export function groupBits(pins: Iterable<string>): CellPorts {
  const ports: CellPorts = new Map();
  for (const pin of pins) {
    const port = splitBit(pin)?.bus ?? pin;
    const bits = ports.get(port);
    if (bits) bits.push(pin);
    else ports.set(port, [pin]);
  }
  return ports;
}

/** Where nothing says which way a bus runs, its highest bit is on the left. */
export function descending(ports: CellPorts): CellPorts {
  for (const pins of ports.values()) pins.sort((a, b) => (splitBit(b)?.index ?? 0) - (splitBit(a)?.index ?? 0));
  return ports;
}

/** The bus pins of those cells that have any. */
export function busPinsOf(
  cells: Iterable<string>,
  portsOf: (cell: string) => CellPorts | undefined,
): Map<string, CellPorts> {
  const buses = Array.from(cells, (cell) => [cell, busesAmong(portsOf(cell))] as const);
  return new Map(buses.filter(([, { size }]) => size > 0));
}

export function busesAmong(ports: CellPorts | undefined): CellPorts {
  return new Map([...(ports ?? [])].filter(([port, [pin]]) => port !== pin));
}
