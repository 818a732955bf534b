// The public face of detailed routing. `route` draws a whole chip with `detailed`.

import { inFormOf } from "../db/adapter.js";
import type { Design } from "../db/design.js";
import { type AnyDesign, asDesign, type ResultFor, type WithHandle } from "../db/handle.js";
import { requirePlaced } from "../db/layout.js";
import type { ChangeRouting } from "../route/detailed/results.js";
import type { ChangeOptions } from "../route/detailed/route-changes.js";

export type { BlockedNet, TieWiring, WiringSummary } from "../drc/wiring-summary.js";
export type {
  ChangeRouting,
  ChangeRoutingSummary,
  DetailedRouting,
  DetailedSummary,
} from "../route/detailed/results.js";
export type { DetailedRouteOptions } from "../route/detailed/route.js";
export type { ChangeOptions as RouteChangesOptions, MaskOptions } from "../route/detailed/route-changes.js";

/** Gives `after` the wires of `before`, cut and extended to fit its connections, on the cheapest masks that will do. */
export function routeChanges<Given extends AnyDesign>(
  before: AnyDesign,
  after: Given,
  options?: ChangeOptions,
): Promise<ResultFor<Given, ChangeRouting>>;
export function routeChanges(before: AnyDesign, after: Design, options?: ChangeOptions): Promise<ChangeRouting>;
export async function routeChanges(
  before: AnyDesign,
  after: AnyDesign,
  options: ChangeOptions = {},
): Promise<ChangeRouting | WithHandle<ChangeRouting>> {
  const { masks, maskCost, reuse, keep, signal } = options;
  const { findHelpfulMasks, routeOnFewestMasks } = await import("../route/detailed/route-changes.js");
  const task = [
    requirePlaced(asDesign(before)),
    requirePlaced(asDesign(after)),
    { masks, maskCost, reuse, keep, signal },
  ] as const;
  const { written, ...routing } = await routeOnFewestMasks(...task);
  return inFormOf(after, { ...routing, helpfulMasks: written ? [] : await findHelpfulMasks(...task) });
}
