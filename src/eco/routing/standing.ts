// Whether what was gained on estimated wires still holds on real ones.
import type { Side, Timing } from "../../sta/results.js";

const SIDES = ["setup", "hold"] as const;
/** Where repair could not finish, real wires may cost this share of what it gained. */
const LOST_SHARE = 0.1;

/** How many checks and limits fail now that `earlier` met. */
function harmSince(earlier: Timing, now: Timing): number {
  const slacks = new Map(earlier.endpoints.map((endpoint) => [endpoint.name, endpoint]));
  const isBroken = (side: Side): number =>
    now.endpoints.filter(({ name, [side]: slack }) => (slack ?? 0) < 0 && (slacks.get(name)?.[side] ?? 0) >= 0).length;
  return isBroken("setup") + isBroken("hold") + Math.max(0, now.violations.length - earlier.violations.length);
}

/** Real wires harm the design if they break more of what it met than the estimate had to. */
export function isSafe(before: Timing, estimated: Timing, routed: Timing): boolean {
  return harmSince(before, routed) <= harmSince(before, estimated);
}

export function holds(before: Timing, estimated: Timing, routed: Timing): boolean {
  const keepsGain = (side: Side): boolean => {
    const [start, hoped, real] = [before, estimated, routed].map((timing) => tnsOf(timing, side));
    return hoped === 0 ? real === 0 : real >= hoped - LOST_SHARE * Math.abs(hoped - start || hoped);
  };
  return (
    isSafe(before, estimated, routed) &&
    routed.violations.length <= estimated.violations.length &&
    SIDES.every(keepsGain)
  );
}

/** Less harm first, then fewer broken limits, then less negative slack. */
export function isBetter(before: Timing, one: Timing, other: Timing): boolean {
  const figures = (timing: Timing): number[] => [
    harmSince(before, timing),
    timing.violations.length,
    -timing.tns - timing.hold.tns,
  ];
  const theirs = figures(other);
  return (
    (figures(one)
      .map((figure, i) => figure - theirs[i])
      .find((gap) => gap !== 0) ?? 0) < 0
  );
}

function tnsOf(timing: Timing, side: Side): number {
  return side === "setup" ? timing.tns : timing.hold.tns;
}
