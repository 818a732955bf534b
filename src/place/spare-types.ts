// Which spares a design gets. As in the paper, each logic cell asks for a spare of its own type.

import { InputError } from "../base/errors.js";
import { functionOf } from "../db/cell-function.js";
import type { Library } from "../db/library.js";
import { isLogic, isSpareName, signalPins } from "../db/roles.js";
import type { Master } from "../db/technology.js";
import type { FreeSites } from "./free-sites.js";
import type { PlaceOptions } from "./options.js";
import type { WorkingLayout } from "./working-layout.js";

export interface SpareType {
  master: Master;
  count: number;
  /** The instances that ask for it. */
  served: number[];
}

/** Cells that can stand in for each other, whatever their strength. */
interface Family {
  uses: Map<Master, number>;
  served: number[];
}

/** As in NAND2_X1, sky130_fd_sc_hd__nand2_1, NAND2xp5_ASAP7_75t_R and NAND2D1. */
const STRENGTH = /_[xX]?\d+$|x[\dp]+[a-z]?(?=_ASAP)|(?<=[A-Z\d])[XD]\d+(BWP\w*)?$/;

/** The types with the most spares first. */
export function chooseSpareTypes(layout: WorkingLayout, sites: FreeSites, options: PlaceOptions): SpareType[] {
  const { spareRate = 0, spareRates = {}, library } = options;
  if (spareRate === 0 && Object.keys(spareRates).length === 0) return [];
  const families = familiesOf(layout, library);
  const isLow = (master: Master): boolean => sites.rowsFor(master) === 1;
  const named = Object.entries(spareRates).map(([cell, rate]): SpareType => {
    const master = layout.technology.masters.get(cell);
    const refusal = (reason: string): InputError => new InputError(`there can be no spare rate for ${cell}: ${reason}`);
    if (!master) throw refusal("no LEF defines it");
    if (!isLow(master)) throw refusal("a spare must be one row high");
    const family = families.get(typeKey(master, library));
    if (!family) throw refusal("no logic cell is of its type, or another rate names that type too");
    families.delete(typeKey(master, library));
    return {
      master,
      served: family.served,
      count: rate > 0 ? Math.max(1, Math.round(rate * family.served.length)) : 0,
    };
  });
  const isUsable = (master: Master): boolean => isLow(master) && !library?.cells.get(master.name)?.isDontUse;
  const types = [...named, ...shareOut([...families.values()], spareRate, isUsable)];
  return types.filter(({ count }) => count > 0).sort((a, b) => b.count - a.count);
}

function familiesOf(layout: WorkingLayout, library?: Library): Map<string, Family> {
  const families = new Map<string, Family>();
  const keys = new Map<Master, string | undefined>();
  const { instances } = layout.db;
  for (let instance = 0; instance < instances.count; instance++) {
    const master = layout.masterOf(instance);
    if (!keys.has(master)) keys.set(master, isLogic(master) ? typeKey(master, library) : undefined);
    const key = keys.get(master);
    if (key === undefined || isSpareName(instances.nameOf(instance))) continue;
    const family: Family = families.get(key) ?? { uses: new Map(), served: [] };
    families.set(key, family);
    family.uses.set(master, (family.uses.get(master) ?? 0) + 1);
    family.served.push(instance);
  }
  return families;
}

/** A family too small to earn one spare at this rate turns to the most similar one that does. */
function shareOut(families: Family[], rate: number, isUsable: (master: Master) => boolean): SpareType[] {
  const cells = families.reduce((sum, { served }) => sum + served.length, 0);
  const candidates = families
    .map(({ uses, served }) => {
      const masters = [...uses]
        .sort(([a, aUses], [b, bUses]) => bUses - aUses || a.width - b.width)
        .map(([master]) => master);
      return { master: masters.find(isUsable) ?? masters[0], served, count: 0 };
    })
    .sort((a, b) => b.served.length - a.served.length);
  const types = candidates
    .filter(({ master }) => isUsable(master))
    .filter(({ served }, i) => i === 0 || rate * served.length >= 1);
  if (rate === 0 || types.length === 0) return [];
  for (const { master, served } of candidates.filter((candidate) => !types.includes(candidate))) {
    const pinsApart = (other: SpareType): number =>
      Math.abs(signalPins(other.master).length - signalPins(master).length);
    const widthApart = (other: SpareType): number => Math.abs(other.master.width - master.width);
    const [host] = [...types].sort((a, b) => pinsApart(a) - pinsApart(b) || widthApart(a) - widthApart(b));
    host.served = host.served.concat(served);
  }
  // Whole spares first, and those that are left to the largest remainders.
  const remainder = ({ served, count }: SpareType): number => rate * served.length - count;
  for (const type of types) type.count = Math.floor(rate * type.served.length);
  const left = Math.max(1, Math.round(rate * cells)) - types.reduce((sum, { count }) => sum + count, 0);
  for (const type of [...types].sort((a, b) => remainder(b) - remainder(a)).slice(0, left)) type.count++;
  return types;
}

function typeKey(master: Master, library?: Library): string {
  const cell = library?.cells.get(master.name);
  return (cell && functionOf(cell).key) ?? `${master.name.replace(STRENGTH, "")} ${signalPins(master).length}`;
}
