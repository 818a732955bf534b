// What the two kinds of spares, standard cells and tiles, have in common while they are being added.

import { InputError } from "../../base/errors.js";
import type { Point } from "../../base/geometry.js";
import type { Master } from "../../db/technology.js";
import type { WorkingLayout } from "../working-layout.js";
import type { Catalogue } from "./catalogue.js";
import type { Room } from "./room.js";

export interface Job {
  layout: WorkingLayout;
  room: Room;
  catalogue: Catalogue;
  /** The indices of the logic cells. */
  logic: number[];
  /** How many spares are wanted. */
  count: number;
  /** Of refinement, for the spares' ideal places. */
  rounds: number;
}

export interface Stock {
  /** Their indices in the layout. */
  added: number[];
  /** The spares that found no room, and where each was meant to go. */
  missing: Array<{ cell: string; target: Point }>;
  /** By the spares' master, the indices of the logic cells that it serves. */
  served: Map<string, number[]>;
}

export function requireRoom(
  { layout, room: { sites }, count }: Job,
  orders: ReadonlyArray<{ master: Master; count: number }>,
): void {
  const needed = orders.reduce((sum, order) => sum + order.count * sites.sitesFor(order.master), 0);
  if (needed <= sites.count) return;
  const problem = `the rate does not fit: ${count} spares need ${needed} sites, and fillers and whitespace have ${sites.count}`;
  throw new InputError(problem, { source: layout.source });
}
