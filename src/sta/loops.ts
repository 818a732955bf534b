// Where combinational loops are broken. The choice goes by names alone, so no order of edits can change it.
import type { Pin } from "./pin.js";

export type LoopEdge = [from: Pin, to: Pin];

/** The edges that close the loops among all pins that share one with `member`. */
export function backEdgesAround(member: Pin, isFollowed: (from: Pin, to: Pin) => boolean): LoopEdge[] {
  const after = (pin: Pin): Pin[] => [...pin.feeds, ...pin.loads].filter((to) => isFollowed(pin, to));
  const downstream = reached(member, after);
  const component = reached(member, (pin) => pin.fanin.filter((from) => downstream.has(from) && isFollowed(from, pin)));
  // Starting where signals enter keeps the paths from there whole.
  const outputs = [...component].filter(({ isDriver }) => isDriver).sort(byName);
  const entry = outputs.find(({ fanin }) => fanin.some((from) => !component.has(from))) ?? outputs[0];

  const edges: LoopEdge[] = [];
  const isOnPath = new Map<Pin, boolean>();
  const path: Array<{ pin: Pin; next: Pin[] }> = [];
  const enter = (pin: Pin): void => {
    isOnPath.set(pin, true);
    path.push({
      pin,
      next: after(pin)
        .filter((to) => component.has(to))
        .sort(byName),
    });
  };
  for (enter(entry); path.length > 0; ) {
    const { pin, next } = path[path.length - 1];
    const to = next.pop();
    if (!to) {
      isOnPath.set(pin, false);
      path.pop();
    } else if (isOnPath.get(to)) edges.push([pin, to]);
    else if (!isOnPath.has(to)) enter(to);
  }
  return edges;
}

function reached(start: Pin, next: (pin: Pin) => Pin[]): Set<Pin> {
  const pins = new Set([start]);
  for (const pin of pins) for (const other of next(pin)) pins.add(other);
  return pins;
}

function byName(a: Pin, b: Pin): number {
  return Number(a.name > b.name) - Number(a.name < b.name);
}
