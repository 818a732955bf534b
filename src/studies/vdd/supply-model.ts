// Gates' delays and powers on each supply, as a user states them.

import type { Field } from "../../base/field.js";
import { PLAIN_GATES } from "../../logic/circuits/circuit.js";
import { type Figures, LARGEST_FIGURE, MOST_SUPPLIES, type Supply } from "./supplies.js";

export const SUPPLY_MODEL_VERSION = 1;

export interface SupplyModel {
  version?: typeof SUPPLY_MODEL_VERSION;
  /** Highest first. */
  supplies: Supply[];
  /** By kind and number of inputs, such as `nand3`, else by kind, else `default`. `input` and `output` are ports. */
  gates: Record<string, Figures>;
  /** For single gates, by name. With figures for fewer supplies, a gate keeps to those. */
  named?: Record<string, Figures>;
  /** Of every connection. Default 0. */
  wireDelay?: number;
  /** One figure, or one for each supply that a signal can be shifted up to. */
  shifter: { power: number | number[]; delay: number | number[] };
}

const KINDS = [...Object.keys(PLAIN_GATES), "cover", "register", "input", "output", "default"];

export function checkSupplyModel(root: Field): SupplyModel {
  const fields = root.object("version", "supplies", "gates", "named", "wireDelay", "shifter");
  fields.version.optional?.integer(SUPPLY_MODEL_VERSION, SUPPLY_MODEL_VERSION);
  const count = checkSupplies(fields.supplies);
  for (const [key, field] of fields.gates.entries()) {
    if (!KINDS.includes(key.replace(/\d+$/, ""))) throw field.error(`unknown kind; the kinds are ${KINDS.join(", ")}`);
    checkFigures(field, key === "register" ? 1 : count, count);
  }
  for (const [, field] of fields.named.optional?.entries() ?? []) checkFigures(field, 1, count);
  fields.wireDelay.optional?.number(0, LARGEST_FIGURE);
  for (const field of Object.values(fields.shifter.object("power", "delay")))
    (Array.isArray(field.value) ? field.list(count - 1, count - 1) : [field]).forEach(figure);
  return root.value as SupplyModel;
}

function checkSupplies(list: Field): number {
  const names = new Set<string>();
  let above = Infinity;
  for (const supply of list.list(2, MOST_SUPPLIES)) {
    const { name, voltage } = supply.object("name", "voltage");
    name.newName(names);
    if (!voltage.optional) continue;
    if (figure(voltage) >= above) throw voltage.error("the supplies must go from the highest to the lowest");
    above = figure(voltage);
  }
  return names.size;
}

function checkFigures(field: Field, fewest: number, most: number): void {
  const { power, delay } = field.object("power", "delay");
  const delays = delay.list(fewest, most).map(figure);
  power.list(delays.length, delays.length).forEach(figure);
  if (delays.some((time, supply) => time < delays[supply - 1]))
    throw delay.error("a gate cannot be faster on a lower supply; the highest comes first");
}

function figure(field: Field): number {
  return field.number(0, LARGEST_FIGURE);
}
