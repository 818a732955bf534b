import { counted } from "../../base/phrases.js";
import type { PowerViolation } from "../../route/global/power-plan.js";
import type { Quality } from "../../route/global/results.js";

/** A line for each of the first violations. */
export function powerViolations({ power }: Pick<Quality, "power">): string[] {
  return power?.firstViolations.map(describeViolation) ?? [];
}

function describeViolation(violation: PowerViolation): string {
  const { net, region, x, y } = violation;
  if (violation.kind === "forbidden") return `net ${net} enters the forbidden region ${region} at tile (${x}, ${y})`;
  const stretch = `${counted(violation.length, "tile")} without a repeater`;
  return `net ${net} enters ${region} at tile (${x}, ${y}) and runs ${stretch}; its limit is ${violation.limit}`;
}
