import type { Constraints, Derates, Lanes, Values } from "./constraints.js";

/** The factors on one instance: its own where it has any, or else its library cell's, or else the design's. */
export function deratesOf({ derates, localDerates }: Constraints, instance: string, cell: string): Derates {
  if (!localDerates) return derates;
  const [own, ofCell] = [localDerates.instances.get(instance), localDerates.cells.get(cell)];
  if (!own && !ofCell) return derates;
  const merged = (general: Lanes<number>, first?: Values, second?: Values): Lanes<number> =>
    general.map((factor, lane) => first?.[lane] ?? second?.[lane] ?? factor) as Lanes<number>;
  return {
    cells: {
      clock: merged(derates.cells.clock, own?.cells.clock, ofCell?.cells.clock),
      data: merged(derates.cells.data, own?.cells.data, ofCell?.cells.data),
    },
    wires: derates.wires,
    checks: merged(derates.checks, own?.checks, ofCell?.checks),
  };
}
