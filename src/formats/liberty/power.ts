import { addTo } from "../../base/arrays.js";
import type { CellPower } from "../../db/library.js";
import { type LibraryContext, POWER_TEMPLATE } from "./context.js";
import { declaredPins } from "./pins.js";
import { childrenOf, type Group, textOf } from "./syntax.js";

const TABLES = ["rise_power", "fall_power", "power"];
export const POWER_GROUPS = [POWER_TEMPLATE, "leakage_power", "internal_power", "operating_conditions", ...TABLES];

export function readVoltage(context: LibraryContext): number {
  const { library } = context;
  const unit = context.unit("voltage_unit", "voltage");
  const [conditions = library] = childrenOf(library, "operating_conditions");
  const voltage = context.number(library, "nom_voltage", unit) ?? context.number(conditions, "voltage", unit) ?? 0;
  if (voltage <= 0) throw context.error(library, "a supply's library needs a nom_voltage above 0");
  return voltage;
}

export function readPower(context: LibraryContext, cell: Group): CellPower {
  const volt = context.unit("voltage_unit", "voltage");
  const energyUnit = context.units.capacitance * volt * volt;
  const energy = declaredPins(context, cell).map(({ group: pin }) =>
    withShares(childrenOf(pin, "internal_power")).flatMap(({ group, share }) =>
      childrenOf(group, ...TABLES).map((table) => ({
        table: context.table(table, POWER_TEMPLATE, energyUnit),
        share: table.type === "power" ? share : share / 2,
      })),
    ),
  );
  const shiftsUp = textOf(cell, "is_level_shifter") === "true" && textOf(cell, "level_shifter_type") !== "HL";
  return { leakage: readLeakage(context, cell), energy, shiftsUp };
}

function readLeakage(context: LibraryContext, cell: Group): number {
  const unit = context.unit("leakage_power_unit", "power");
  const states = withShares(childrenOf(cell, "leakage_power"));
  const mean = states.reduce((sum, { group, share }) => sum + share * (context.number(group, "value", unit) ?? 0), 0);
  return (
    context.number(cell, "cell_leakage_power", unit) ??
    (states.length > 0 ? mean : (context.number(context.library, "default_cell_leakage_power", unit) ?? 0))
  );
}

/** Groups for one supply pin are taken as equally likely, and those for different ones add up. */
function withShares(groups: Group[]): Array<{ group: Group; share: number }> {
  const byRail = new Map<string | undefined, Group[]>();
  for (const group of groups) addTo(byRail, textOf(group, "related_pg_pin"), group);
  return [...byRail.values()].flatMap((rivals) => rivals.map((group) => ({ group, share: 1 / rivals.length })));
}
