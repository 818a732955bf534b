// Names that several LEFs define. Copies of a cell often differ in their notes, such as antenna areas, so a warning
// is only for a difference in the essence: what takes room or makes a connection.
import { onLayer, type Shape } from "../../base/geometry.js";
import type { Master, TechLayer, Via, WiringRule } from "../../db/technology.js";
import type { LefFile } from "./lef-file.js";
import { same } from "./same.js";

/** The first definition of a name stands. */
export function define<T extends { name: string }>(
  lef: LefFile,
  table: Map<string, T>,
  kind: string,
  read: (lef: LefFile) => T,
  essence: (definition: T) => unknown = (definition) => definition,
): T {
  const { line } = lef;
  const definition = read(lef);
  const earlier = table.get(definition.name);
  if (!earlier) table.set(definition.name, definition);
  else if (!same(essence(earlier), essence(definition))) {
    lef.warnings.push(lef.remark(`${kind} ${definition.name} differs from its first definition, which is used`, line));
  }
  return earlier ?? definition;
}

const bare = (shapes: readonly Shape[]): Shape[] => shapes.map((shape) => onLayer(shape.layer, shape));

export function layerEssence(layer: TechLayer): unknown {
  return layer.kind === "other" ? layer.kind : layer;
}

export function viaEssence(via: Via): unknown {
  return { ...via, shapes: bare(via.shapes) };
}

export function ruleEssence({ layers }: WiringRule): unknown {
  return Array.from(layers, ([name, { width, spacing }]) => [name, width, spacing]);
}

export function masterEssence({ kind, width, height, site, symmetry, pins, obstructions }: Master): unknown {
  const pinList = Array.from(pins.values(), ({ name, direction, use, shapes }) => [name, direction, use, bare(shapes)]);
  return [kind, width, height, site, symmetry, pinList, bare(obstructions)];
}
