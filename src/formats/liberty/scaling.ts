// Liberty's k-factors: how figures change from the nominal process, voltage and temperature to the default ones.
import type { Table } from "../../db/library.js";
import type { LibraryContext } from "./context.js";
import { childrenOf, type Group, textOf } from "./syntax.js";

const CONDITIONS = Object.entries({ process: "process", volt: "voltage", temp: "temperature" });

/** The factor on a quantity, named as k-factors name it: `cell_rise`, `setup_fall`, `pin_cap` and so on. */
export type Scaling = (quantity: string) => number;

export function scalingOf(context: LibraryContext, cell: Group): Scaling {
  const { library } = context;
  const named = (type: string, name: string | undefined): Group | undefined =>
    name === undefined ? undefined : childrenOf(library, type).find(({ names }) => names[0] === name);
  const conditions = named("operating_conditions", textOf(library, "default_operating_conditions"));
  const own = named("scaling_factors", textOf(cell, "scaling_factors"));
  const shifts = CONDITIONS.flatMap(([prefix, name]) => {
    const [actual, nominal] = [conditions && context.number(conditions, name), context.number(library, `nom_${name}`)];
    return actual === undefined || nominal === undefined || actual === nominal ? [] : { prefix, by: actual - nominal };
  });
  return (quantity) =>
    shifts.reduce((factor, { prefix, by }) => {
      const attribute = `k_${prefix}_${quantity}`;
      return factor * (1 + by * ((own && context.number(own, attribute)) ?? context.number(library, attribute) ?? 0));
    }, 1);
}

export function scaled(table: Table, factor: number): Table {
  return factor === 1 ? table : { ...table, values: table.values.map((value) => value * factor) };
}
