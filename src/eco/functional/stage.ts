// The functional stage, as the flow of an ECO runs it.
import type { EcoJob } from "../job.js";
import { applyTarget } from "./index.js";

/** Once the patch is in, it is the target that the result must equal. */
export async function patch(job: EcoJob): Promise<void> {
  const { target, seed } = job.settings;
  if (!target) return;
  const outcome = await applyTarget(job.state, target, { seed });
  if (outcome.status === "failed") {
    job.obstacles.push({ check: "function", at: outcome.at, reason: outcome.reason });
    job.reference = job.state.original;
    return;
  }
  if (outcome.status === "unchanged") job.warnings.add("the design has the target's function already");
  for (const warning of target.warnings) job.warnings.add(warning);
  job.reference = target;
}
