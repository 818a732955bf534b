// Feeds a failure to route back into the choice of spares.

import { manhattan } from "../../base/geometry.js";
import type { BlockedNet } from "../../drc/wiring-summary.js";
import type { Change, EcoState } from "../state.js";

/**
 * Finds the change, from the `first` on, that is most to blame, and returns its place. It forbids the spare that cannot be
 * reached, or else the change itself. A patch cannot be forbidden, so it loses its nearest spare.
 */
export function blame(state: EcoState, first: number, { net, pin, at }: BlockedNet): number {
  const { netlist, pool, engine, changes, original } = state;
  const units = original.technology.unitsPerMicron;
  const place = { x: (at?.x ?? 0) * units, y: (at?.y ?? 0) * units };
  const blockedNet = engine.db.nets.find(net);
  const blockedCell = pin === undefined ? undefined : engine.db.findTerminal(pin)?.instance;
  const sparesOf = ({ turnover }: Change): number[] =>
    [...turnover.taken, ...turnover.configured.map(({ instance }) => instance)].filter(
      (instance) => netlist.functionOf(instance)?.role !== "tie",
    );
  const remoteness = (change: Change): number[] => [
    Number(!sparesOf(change).some((spare) => spare === blockedCell)),
    Number(!change.nets.some((each) => each === blockedNet)),
    Math.min(...[...change.moved.values()].map(({ terminal }) => manhattan(netlist.pointOf(terminal) ?? place, place))),
  ];
  const [{ change }] = changes
    .slice(first)
    .map((each) => ({ change: each, figures: remoteness(each) }))
    .sort((a, b) => a.figures.map((figure, i) => figure - b.figures[i]).find((gap) => gap !== 0) ?? 0);
  const gapTo = (spare: number): number => (spare === blockedCell ? -1 : manhattan(netlist.centreOf(spare), place));
  const [spare] = sparesOf(change).sort((a, b) => gapTo(a) - gapTo(b));
  if (spare !== undefined && (spare === blockedCell || change.key === undefined))
    pool.forbidden.add(netlist.layout.instances[spare].name);
  else if (change.key !== undefined) state.forbidden.add(change.key);
  return changes.indexOf(change);
}
