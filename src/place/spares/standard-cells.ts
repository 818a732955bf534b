// Spreads a mix of standard cells among the logic, with tie cells among them.

import type { Point } from "../../base/geometry.js";
import { SPARE_PREFIX } from "../../db/roles.js";
import type { Master } from "../../db/technology.js";
import { clusterCentres } from "../medians.js";
import { freshNames, takenIn } from "./fresh-names.js";
import { chooseMix, type Order, servedBy, tieCell } from "./mix.js";
import { type Job, requireRoom, type Stock } from "./stock.js";

interface Wish {
  master: Master;
  target: Point;
}

/** One spare in this many is a tie cell for the others. */
const SPARES_PER_TIE = 8;

export function stockStandardCells(job: Job, weights?: Readonly<Record<string, number>>): Stock {
  const { layout, catalogue, room, count } = job;
  const tie = count > 1 ? tieCell(catalogue, 0)?.master : undefined;
  const ties = tie ? Math.ceil(count / SPARES_PER_TIE) : 0;
  const orders = chooseMix(catalogue, count - ties, weights);
  requireRoom(job, [
    ...orders.map(({ offer, count }) => ({ master: offer.master, count })),
    ...(tie ? [{ master: tie, count: ties }] : []),
  ]);
  const served = servedBy(orders, layout, catalogue, job.logic);

  const nextName = freshNames(takenIn(layout.db), SPARE_PREFIX);
  const stock: Stock = {
    added: [],
    missing: [],
    served: new Map(orders.map(({ offer }, i) => [offer.master.name, served[i]])),
  };
  const grant = ({ master, target }: Wish): void => {
    const placement = room.claim(master, target);
    if (placement) stock.added.push(layout.add({ name: nextName(), cell: master.name, placement }));
    else stock.missing.push({ cell: master.name, target });
  };
  const wishes = wishesFor(job, orders, served);
  // The widest go first, while the gaps are largest.
  for (const wish of wishes.sort((a, b) => b.master.width - a.master.width)) grant(wish);
  if (!tie) return stock;
  const places = stock.added.length > 0 ? layout.centresOf(stock.added) : wishes.map(({ target }) => target);
  for (const target of clusterCentres(places, ties, job.rounds)) grant({ master: tie, target });
  if (!stock.served.has(tie.name)) stock.served.set(tie.name, []);
  return stock;
}

/** The spares of a role share one set of targets, so that its strengths alternate and do not stand side by side. */
function wishesFor({ layout, logic, rounds }: Job, orders: readonly Order[], served: readonly number[][]): Wish[] {
  return [...new Set(orders.map(({ offer }) => offer.role))].flatMap((role) => {
    const masters = orders
      .filter(({ offer }) => offer.role === role)
      .flatMap(({ offer: { master }, count }) =>
        Array.from({ length: count }, (_, i) => ({ master, turn: (i + 0.5) / count })),
      )
      .sort((a, b) => a.turn - b.turn);
    const own = served.filter((_, i) => orders[i].offer.role === role).flat();
    // Any net may need a buffer.
    const clients = role === "buffer" || own.length < masters.length ? logic : own;
    const targets = clusterCentres(layout.centresOf(clients), masters.length, rounds);
    return masters.map(({ master }, i) => ({ master, target: targets[i] }));
  });
}
