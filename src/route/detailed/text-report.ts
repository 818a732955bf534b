// Sentences about detailed routing, shared by the terminal and the reports.

import { centreOf, type Point } from "../../base/geometry.js";
import { counted, grouped } from "../../base/phrases.js";
import { describeViolation, rounded, sampleOf } from "../../drc/text-report.js";
import type { BlockedNet, TieWiring, WiringSummary } from "../../drc/wiring-summary.js";
import type { ChangeRoutingSummary, DetailedSummary } from "./results.js";

const MOST_LISTED = 10;

export function isClean({ blocked, violations }: WiringSummary): boolean {
  return blocked.length + violations.length === 0;
}

export function detailFigures({ nets, wire, vias, blocked, violations }: DetailedSummary): Array<[string, string]> {
  return [
    ["Nets", grouped(nets)],
    ["Wire", `${grouped(Math.round(wire))} µm`],
    ["Vias", grouped(vias)],
    ["Unfinished nets", grouped(blocked.length)],
    ["Violations", grouped(violations.length)],
  ];
}

export function wiringVerdict(summary: WiringSummary): string {
  if (isClean(summary)) return "The new wires have no open, short or rule violation.";
  const { blocked, violations } = summary;
  const faults = [
    blocked.length > 0 && `${counted(blocked.length, "net")} could not be routed`,
    violations.length > 0 && `the checker finds ${counted(violations.length, "new fault")}`,
  ];
  const text = faults.filter(Boolean).join(", and ");
  return `${text[0].toUpperCase()}${text.slice(1)}.`;
}

/** A few of each kind. */
export function describeFaults({ blocked, violations }: WiringSummary): string[] {
  return [
    ...blocked.slice(0, MOST_LISTED).map(describeBlocked),
    ...sampleOf(violations, MOST_LISTED).map(describeViolation),
  ];
}

function describeBlocked({ net, pin, at, cause, obstacle }: BlockedNet): string {
  const place = ({ x, y }: Point): string => `(${rounded(x)}, ${rounded(y)}) µm`;
  const ofNet = net === "" ? "" : ` of net ${net}`;
  const subject = pin && at ? `Pin ${pin}${ofNet} at ${place(at)}` : `Metal${ofNet || " that was released"}`;
  const where = obstacle && `on ${obstacle.layer} at ${place(centreOf(obstacle.box))}`;
  switch (cause) {
    case "walled in":
      if (!obstacle) return `${subject} cannot be reached on the masks that may change.`;
      return `${subject} is blocked by ${obstacle.what} ${where}.`;
    case "joined":
      return `${subject} cannot be cut from ${obstacle ? `${obstacle.what}: the metal ${where} may not change` : "another net"}.`;
    case "rules":
      return `${subject} cannot be wired without breaking a rule${where ? ` ${where}` : ""}.`;
    case "congested":
      return `${subject} finds no room: the nets round it keep displacing each other.`;
    case "interrupted":
      return `${subject} was not reached before the run was interrupted.`;
  }
}

export function describeUnchecked({ uncheckedRules }: WiringSummary): string[] {
  if (uncheckedRules.length === 0) return [];
  return [`LEF rules that are not checked: ${uncheckedRules.map(({ rule }) => rule).join(", ")}.`];
}

export function describeTies(wiring: TieWiring): string[] {
  const moved =
    wiring.movedNets.length > 0 ? [`${counted(wiring.movedNets.length, "other net")} had to make way.`] : [];
  return [wiringVerdict(wiring), ...moved, ...describeFaults(wiring).map((fault) => `  ${fault}`)];
}

/** What an ECO's wires cost. There are none on a layout that is only placed. */
export function describeWiring(wiring: ChangeRoutingSummary | undefined): string[] {
  if (!wiring) return ["The layout is not routed, so no wires are drawn; `route --detailed` draws them all."];
  const { changedMasks, movedNets, reusedWires, reusedFills } = wiring;
  if (changedMasks.length === 0) return [];
  const bridges = `${counted(reusedWires, "released wire")} and ${counted(reusedFills, "fill")}`;
  return [
    `Masks changed: ${changedMasks.join(", ")}.`,
    `Moved ${counted(movedNets.length, "other net")}, and reused ${bridges} as bridges.`,
    ...describeUnchecked(wiring),
  ];
}

/** What stands in the way of an ECO's wires. */
export function describeSetback(wiring: ChangeRoutingSummary | undefined): string[] {
  if (!wiring?.blocked.length) return [];
  const { helpfulMasks } = wiring;
  const help = `The cheapest further ${helpfulMasks.length > 1 ? "masks that help are" : "mask that helps is"}`;
  return [
    ...describeFaults(wiring),
    helpfulMasks.length > 0 ? `${help} ${helpfulMasks.join(", ")}.` : "No further mask helps.",
  ];
}
