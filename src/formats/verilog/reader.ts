import { InputError } from "../../base/errors.js";
import type { Design } from "../../db/design.js";
import type { Named } from "../../db/names.js";
import type { TextFile } from "../decode.js";
import { busPinsOf, type CellSources, isKnownCell } from "./cell-ports.js";
import { Preprocessor } from "./directives.js";
import { Flattener } from "./flatten.js";
import { keptHierarchy } from "./hierarchy.js";
import { isBlackBox, type Module } from "./module.js";
import { gatherNets } from "./nets.js";
import { parseModules } from "./parser.js";

const MOST_LISTED = 8;

/** Reads structural Verilog into a flat design. */
export function readNetlist(
  files: TextFile[],
  topName: string | undefined,
  sources: CellSources,
  warnings: string[],
): Design {
  const modules = readModules(files, sources, warnings);
  const top = findTop(modules, topName, sources, files[0].source);
  const remarks = new Set<string>();
  const flat = new Flattener(modules, sources, remarks);
  flat.expand(top, "");
  const { instances } = flat;
  const { ports, nets } = gatherNets(flat);
  if (flat.escapedNames.size > 0) for (const objects of [instances, nets]) escapeClashes(objects, flat.escapedNames);
  const busPins = busPinsOf(flat.cells.keys(), (cell) => flat.cells.get(cell));
  const hierarchy = keptHierarchy(flat, ports);
  const { technology } = sources;
  return {
    name: top.name,
    source: top.source,
    ports,
    instances,
    nets,
    technology,
    busPins,
    ...(hierarchy && { hierarchy }),
    warnings: [...warnings, ...remarks],
  };
}

/** A module with a body takes the place of a black box. */
function readModules(files: TextFile[], sources: CellSources, warnings: string[]): Map<string, Module> {
  const preprocessor = new Preprocessor(warnings);
  const modules = new Map<string, Module>();
  for (const module of files.flatMap((file) =>
    parseModules(preprocessor.run(file), (name) => isKnownCell(sources, name)),
  )) {
    const earlier = modules.get(module.name);
    if (!earlier || isBlackBox(earlier)) modules.set(module.name, module);
    else if (!isBlackBox(module))
      throw new InputError(`module ${module.name} is already defined at ${earlier.source}:${earlier.line}`, module);
  }
  return modules;
}

function findTop(modules: Map<string, Module>, name: string | undefined, sources: CellSources, source: string): Module {
  const all = [...modules.values()];
  if (all.length === 0) throw new InputError("there is no module", { source });
  if (name !== undefined) {
    const top = modules.get(name);
    if (!top) throw new InputError(`there is no module ${name}, only ${listed(all)}`, { source });
    return top;
  }
  const used = new Set<string>();
  for (const { instances } of all) for (const { cell } of instances) used.add(cell);
  let candidates = all;
  const preferences = [
    (module: Module) => !isBlackBox(module),
    (module: Module) => !used.has(module.name),
    (module: Module) => !isKnownCell(sources, module.name),
  ];
  for (const isPreferred of preferences) if (candidates.some(isPreferred)) candidates = candidates.filter(isPreferred);
  // If all are used, they contain each other, which flattening reports.
  if (candidates.length === 1 || used.has(candidates[0].name)) return candidates[0];
  throw (
    candidates.find(({ refusal }) => refusal)?.refusal ??
    new InputError(`name the top module, since nothing uses ${listed(candidates)}`, { source })
  );
}

function listed(modules: Module[]): string {
  const names = modules.slice(0, MOST_LISTED).map(({ name }) => name);
  return names.join(", ") + (modules.length > MOST_LISTED ? ` and ${modules.length - MOST_LISTED} more` : "");
}

function escapeClashes(objects: Named[], escapedNames: Map<object, string>): void {
  const counts = new Map<string, number>();
  for (const { name } of objects) counts.set(name, (counts.get(name) ?? 0) + 1);
  for (const object of objects) {
    const escaped = escapedNames.get(object);
    if (escaped && counts.get(object.name) !== 1) object.name = object.spelling = escaped;
  }
}
