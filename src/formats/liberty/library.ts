import { addTo } from "../../base/arrays.js";
import { LazyMap } from "../../base/lazy-map.js";
import type { Cell, Library, Storage, SupplyLibrary } from "../../db/library.js";
import { SourceText } from "../source-text.js";
import { readArcs } from "./arcs.js";
import { LibraryContext } from "./context.js";
import { declaredPins, readPin } from "./pins.js";
import { POWER_GROUPS, readPower, readVoltage } from "./power.js";
import { scalingOf } from "./scaling.js";
import { childrenOf, type Group, GroupReader, textOf } from "./syntax.js";

const POWER_FLAGS = ["is_level_shifter", "is_isolation_cell", "always_on"];
const STORAGE = ["ff", "latch", "ff_bank", "latch_bank"];
const WANTED = new Set([
  ...["library", "lu_table_template", "type", "pg_pin", "pin", "bus", "bundle", "timing", ...STORAGE],
  ...["cell_rise", "cell_fall", "rise_transition", "fall_transition", "rise_constraint", "fall_constraint"],
  ...["operating_conditions", "scaling_factors", "mode_definition", "mode_value"],
]);

type Files = ReadonlyArray<{ bytes: Uint8Array; source: string }>;

interface OpenLibrary {
  reader: GroupReader;
  context: LibraryContext;
}

/** A cell that several files define is taken from the first. A cell is read, and so checked, when it is first asked for. */
export function parseLibraries(files: Files): Library {
  return merge(open(files, WANTED), readCell);
}

/** One library for each nominal voltage among the files, highest first. */
export function parseSupplyLibraries(files: Files): SupplyLibrary[] {
  const byVoltage = new Map<number, OpenLibrary[]>();
  for (const library of open(files, new Set([...WANTED, ...POWER_GROUPS])))
    addTo(byVoltage, readVoltage(library.context), library);
  const readWithPower: typeof readCell = (context, group) => ({
    ...readCell(context, group),
    power: readPower(context, group),
  });
  return Array.from(byVoltage, ([voltage, libraries]) => ({ ...merge(libraries, readWithPower), voltage })).sort(
    (a, b) => b.voltage - a.voltage,
  );
}

function open(files: Files, wanted: ReadonlySet<string>): OpenLibrary[] {
  return files.flatMap(({ bytes, source }) => {
    const file = new SourceText(bytes, source);
    const reader = new GroupReader(file, wanted, "cell");
    const groups = childrenOf(reader.readFile(), "library");
    if (groups.length === 0) throw file.unexpected("a library group", 0);
    return groups.map((group) => ({ reader, context: new LibraryContext(file, group) }));
  });
}

function merge(libraries: readonly OpenLibrary[], read: typeof readCell): Library {
  const cells = new LazyMap<string, Cell>();
  const warnings: string[] = [];
  for (const { reader, context } of libraries) {
    const repeated: string[] = [];
    for (const group of childrenOf(context.library, "cell")) {
      if (cells.has(group.names[0])) repeated.push(group.names[0]);
      else cells.defer(group.names[0], () => read(context, reader.readGroupAt(group.offset)));
    }
    if (repeated.length > 0) {
      const others = repeated.length > 1 ? ` and ${repeated.length - 1} more cells` : "";
      warnings.push(`${context.file.source}: the earlier definition stands for ${repeated[0]}${others}`);
    }
  }
  const { library, units } = libraries[0].context;
  return { name: library.names[0] ?? "", units, cells, warnings };
}

function readCell(context: LibraryContext, group: Group): Cell {
  const [name] = group.names;
  if (!name) throw context.error(group, "this cell has no name");
  const declared = declaredPins(context, group);
  const scaling = scalingOf(context, group);
  const pins = declared.map((pin) => readPin(context, pin, name, scaling("pin_cap")));
  const { arcs, warnings } = readArcs({ context, group, scaling }, declared, pins);
  return {
    name,
    area: context.number(group, "area") ?? 0,
    isDontUse: textOf(group, "dont_use") === "true",
    isForPower: POWER_FLAGS.some((flag) => textOf(group, flag) === "true"),
    pins,
    supplyPins: childrenOf(group, "pg_pin").flatMap((pin) => pin.names),
    arcs,
    storage: childrenOf(group, ...STORAGE).map((storage) => readStorage(context, storage)),
    thresholds: context.thresholds,
    ...(warnings.length > 0 ? { warnings } : {}),
  };
}

function readStorage(context: LibraryContext, group: Group): Storage {
  const isLatch = group.type.startsWith("latch");
  return {
    kind: isLatch ? "latch" : "flip-flop",
    states: group.names.slice(0, 2),
    clock: context.function(group, isLatch ? "enable" : "clocked_on"),
    data: context.function(group, isLatch ? "data_in" : "next_state"),
    clear: context.function(group, "clear"),
    preset: context.function(group, "preset"),
  };
}
