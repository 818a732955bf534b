// Walks over all that lies downstream of some pins.
import type { Arc } from "../db/library.js";
import { backEdgesAround, type LoopEdge } from "./loops.js";
import { NONE, type Pin } from "./pin.js";

export class Loop extends Error {
  constructor(readonly pins: Pin[]) {
    super("a combinational loop");
  }
}

export class Cones {
  /** The outputs that have `loopInputs`. */
  readonly openedLoops = new Set<Pin>();
  /** The edges that were left out to break combinational loops. */
  brokenEdges: LoopEdge[] = [];
  private mark = 0;

  constructor(private readonly isOnClockNetwork: (pin: Pin) => boolean) {}

  /**
   * The pins downstream of `seeds`, and those themselves, each after all that follow it. The walk does not enter a pin
   * that `isDone`. Throws a `Loop` if it meets one.
   */
  postorder(seeds: readonly Pin[], isDone?: (pin: Pin) => boolean): Pin[] {
    const open = ++this.mark;
    const closed = ++this.mark;
    const order: Pin[] = [];
    const path: Pin[] = [];
    const cursors: number[] = [];
    const enter = (pin: Pin): void => {
      if (pin.mark === open) throw new Loop(path.slice(path.indexOf(pin)));
      if (pin.mark === closed || isDone?.(pin)) return;
      pin.mark = open;
      path.push(pin);
      cursors.push(0);
    };
    for (const seed of seeds) {
      for (enter(seed); path.length > 0; ) {
        const pin = path[path.length - 1];
        const { feeds, loads } = pin;
        const next = cursors[cursors.length - 1]++;
        if (next < feeds.length) {
          if (!isCut(pin, feeds[next])) enter(feeds[next]);
        } else if (next < feeds.length + loads.length) {
          if (!isCut(pin, loads[next - feeds.length])) enter(loads[next - feeds.length]);
        } else {
          pin.mark = closed;
          order.push(pin);
          path.pop();
          cursors.pop();
        }
      }
    }
    return order;
  }

  /** Updates the levels after the fanin of some pins has changed. Throws a `Loop` rather than break more than `mostBroken` edges. */
  relevel(changed: readonly Pin[], mostBroken: number): void {
    for (;;) {
      try {
        const order = this.postorder(changed.filter((pin) => pin.level < leastLevel(pin)));
        for (let i = order.length - 1; i >= 0; i--) order[i].level = leastLevel(order[i]);
        return;
      } catch (error) {
        if (!(error instanceof Loop)) throw error;
        if (this.open(error.pins)) continue;
        const edges = backEdgesAround(error.pins[0], (from, to) => !isCut(from, to) && !isLinkedBy("launch", from, to));
        if (this.brokenEdges.length + edges.length > mostBroken) throw error;
        for (const edge of edges) {
          this.cut(...edge);
          this.brokenEdges.push(edge);
        }
      }
    }
  }

  /** Closes the loops again, since an edit may have undone them. Returns their outputs, which need new levels. */
  reclose(): Pin[] {
    const outputs = [...this.openedLoops];
    for (const output of outputs) output.loopInputs = NONE;
    this.openedLoops.clear();
    this.brokenEdges = [];
    return outputs;
  }

  /** A register may gate or select its own clock. As in OpenSTA, the arc by which its data enters the clock is cut. */
  private open(loop: Pin[]): boolean {
    const at = (index: number): Pin => loop[(index + 2 * loop.length) % loop.length];
    const launch = loop.findIndex((pin, i) => isLinkedBy("launch", at(i - 1), pin));
    if (launch < 0) return false;
    let entry = launch;
    while (entry > launch - loop.length && this.isOnClockNetwork(at(entry - 1))) entry--;
    if (!at(entry).isDriver) entry--;
    this.cut(at(entry - 1), at(entry));
    return true;
  }

  private cut(from: Pin, to: Pin): void {
    to.loopInputs = [...to.loopInputs, from];
    this.openedLoops.add(to);
  }
}

export function isLinkedBy(kind: Arc["kind"], input: Pin, { isDriver, model, fanin }: Pin): boolean {
  return isDriver && model.links[fanin.indexOf(input)].steps.some(({ arc }) => arc.kind === kind);
}

function leastLevel(pin: Pin): number {
  let level = 0;
  for (let i = 0; i < pin.fanin.length; i++) {
    const from = pin.fanin[i];
    if (from.level >= level && !isCut(from, pin)) level = from.level + 1;
  }
  return level;
}

/** Whether an edge is out of the graph, whatever the levels of the signals. That is how a user opens a loop. */
export function isCut(from: Pin, to: Pin): boolean {
  if (from.rules?.isDisabled || to.rules?.isDisabled || to.rules?.level !== undefined) return true;
  if (to.loopInputs.length > 0 && to.loopInputs.includes(from)) return true;
  return to.isDriver && isDisabled(from, to);
}

/** Whether the constraints switch off the delays or the checks between two pins of a cell. */
export function isDisabled(from: Pin, to: Pin): boolean {
  if (!to.gate || to.gate.disabledArcs.length === 0) return false;
  const [input, output] = [from.spec?.name, to.spec?.name];
  return to.gate.disabledArcs.some((arc) => (arc.from ?? input) === input && (arc.to ?? output) === output);
}
