// Which spares a layout gets, and which of its cells would turn to each.

import { InputError } from "../../base/errors.js";
import { type CellFunction, type CellRole, functionOf, tiePin } from "../../db/cell-function.js";
import type { WorkingLayout } from "../working-layout.js";
import type { Catalogue, Offer } from "./catalogue.js";

/** One master of the mix. */
export interface Order {
  offer: Offer;
  count: number;
}

interface Share {
  offer: Offer;
  weight: number;
  /** It gets one spare before any other gets two. */
  isStaple: boolean;
}

/**
 * Most fixes after tape-out are of timing, and those need buffers, and gates that are stronger than the ones that they
 * replace. A strength is a multiple of the drive of the design's weakest such cell. The staples come first, by need.
 */
const RECIPE: ReadonlyArray<{ role: CellRole; strength: number; weight: number; isStaple?: boolean }> = [
  { role: "buffer", strength: 4, weight: 22, isStaple: true },
  { role: "nand", strength: 2, weight: 14, isStaple: true },
  { role: "inverter", strength: 4, weight: 12, isStaple: true },
  { role: "nor", strength: 2, weight: 9, isStaple: true },
  { role: "buffer", strength: 8, weight: 10, isStaple: true },
  { role: "aoi", strength: 2, weight: 6, isStaple: true },
  { role: "mux", strength: 1, weight: 4, isStaple: true },
  { role: "flip-flop", strength: 1, weight: 4, isStaple: true },
  { role: "oai", strength: 2, weight: 6 },
  { role: "buffer", strength: 2, weight: 6 },
  { role: "xor", strength: 1, weight: 3 },
];
const DELAY_WEIGHT = 3;
const TIE_HIGH_WEIGHT = 1;
/** A buffer this many times as slow as the fastest is a delay cell, for hold repair. */
const DELAY_FACTOR = 2.5;

/** Where a role has no spare, its cells turn to these, and in the end to the first of the mix. */
const STAND_INS: Partial<Record<CellRole, CellRole[]>> = {
  inverter: ["nand", "nor"],
  "three-state": ["buffer"],
  or: ["nor"],
  xnor: ["xor", "mux"],
  xor: ["xnor", "mux"],
  aoi: ["oai"],
  oai: ["aoi"],
  logic: ["aoi", "oai"],
  latch: ["flip-flop"],
};

/** The narrowest cell that gives a level. */
export function tieCell({ offers }: Catalogue, level: 0 | 1): Offer | undefined {
  return offers.filter((offer) => tiePin(offer, level)).sort((a, b) => a.master.width - b.master.width)[0];
}

/** Shares out `count` spares, by the recipe or by the user's weights. */
export function chooseMix(catalogue: Catalogue, count: number, weights?: Readonly<Record<string, number>>): Order[] {
  const shares = weights ? userShares(catalogue, weights) : recipeShares(catalogue);
  const counts = shares.map(() => 0);
  // Sainte-Laguë's rule: each spare goes to the share that is furthest behind.
  const claim = (i: number): number =>
    shares[i].isStaple && counts[i] === 0 ? Infinity : shares[i].weight / (2 * counts[i] + 1);
  for (let given = 0; given < count; given++)
    counts[counts.reduce((best, _, i) => (claim(i) > claim(best) ? i : best), 0)]++;
  const orders = new Map<Offer, Order>();
  for (const [i, { offer }] of shares.entries())
    orders.set(offer, { offer, count: counts[i] + (orders.get(offer)?.count ?? 0) });
  return [...orders.values()].filter((order) => order.count > 0);
}

function recipeShares(catalogue: Catalogue): Share[] {
  const buffers = simplest(catalogue, "buffer");
  const fastest = Math.min(...buffers.map(({ ownDelay }) => ownDelay));
  const delays = buffers.filter(({ ownDelay }) => ownDelay > DELAY_FACTOR * fastest);
  const [delay] = [...delays].sort((a, b) => b.ownDelay / b.master.width - a.ownDelay / a.master.width);
  const high = tieCell(catalogue, 1);
  const wishes = [
    ...RECIPE.map(({ role, strength, weight, isStaple = false }) => {
      const family = simplest(catalogue, role).filter((offer) => !delays.includes(offer));
      return { offer: catalogue.choose(family, strength), weight, isStaple };
    }),
    { offer: delay, weight: DELAY_WEIGHT, isStaple: false },
    { offer: high === tieCell(catalogue, 0) ? undefined : high, weight: TIE_HIGH_WEIGHT, isStaple: false },
  ];
  const shares = wishes.filter((wish): wish is Share => wish.offer !== undefined);
  if (shares.length > 0) return shares;
  const count = catalogue.library?.cells.size;
  throw new InputError(
    `none of the ${count} Liberty cells is a buffer or a gate that has a LEF master and fits the rows`,
  );
}

/** The cells of a role that have the fewest inputs, and a flip-flop's clock as it usually is: rising. */
function simplest({ offers, library }: Catalogue, role: CellRole): Offer[] {
  const isFalling = ({ master }: Offer): boolean => library?.cells.get(master.name)?.storage[0]?.clock?.op === "not";
  const complexity = (offer: Offer): number => 2 * offer.inputs.length + Number(isFalling(offer));
  const family = offers.filter((offer) => offer.role === role);
  const least = Math.min(...family.map(complexity));
  return family.filter((offer) => complexity(offer) === least);
}

function userShares(catalogue: Catalogue, weights: Readonly<Record<string, number>>): Share[] {
  const shares = Object.entries(weights).map(([cell, weight]) => {
    if (!(weight > 0 && weight < Infinity))
      throw new InputError(`the weight of ${cell} in the mix must be above 0, not ${weight}`);
    return { offer: catalogue.named(cell), weight, isStaple: true };
  });
  if (shares.length === 0) throw new InputError("the mix must name at least one cell");
  return shares;
}

/** For each order, the logic cells whose role it has or stands in for, and whose drive and speed are most like its own. */
export function servedBy(
  orders: readonly Order[],
  layout: WorkingLayout,
  { library }: Catalogue,
  logic: readonly number[],
): number[][] {
  const hostOf = ({
    role,
    driveResistance,
    ownDelay,
  }: Pick<CellFunction, "role" | "driveResistance" | "ownDelay">): number => {
    const roles = [role, ...(STAND_INS[role] ?? []), "nand", orders[0].offer.role];
    const found = roles.find((each) => orders.some(({ offer }) => offer.role === each));
    const apart = ({ offer }: Order): number =>
      contrast(offer.driveResistance, driveResistance) + contrast(offer.ownDelay, ownDelay);
    return orders.indexOf(orders.filter(({ offer }) => offer.role === found).sort((a, b) => apart(a) - apart(b))[0]);
  };
  const hosts = new Map<string, number>();
  const served = orders.map((): number[] => []);
  for (const index of logic) {
    const name = layout.db.instances.cellOf(index);
    const cell = library?.cells.get(name);
    const host =
      hosts.get(name) ?? hostOf(cell ? functionOf(cell) : { role: "unknown", driveResistance: 0, ownDelay: 0 });
    hosts.set(name, host);
    served[host].push(index);
  }
  return served;
}

/** From 0 for equal sizes to 1. */
function contrast(a: number, b: number): number {
  return a === b ? 0 : Math.abs(a - b) / (Math.abs(a) + Math.abs(b));
}
