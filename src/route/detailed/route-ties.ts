// Wires the ties of spares that have been added to a routed layout. No mask has been made yet, so all are open.

import type { Layout } from "../../db/design.js";
import { uncheckedLayerRules } from "../../drc/unchecked-rules.js";
import type { TieWiring } from "../../drc/wiring-summary.js";
import { describeFailure } from "./failure.js";
import { type Attempt, Router } from "./router.js";
import { newViolations } from "./verify.js";

const MARGIN = 16;
const ITERATION_LIMITS = { evictions: 40, evictionsPerNet: 100 };

/** Other nets are moved only if some tie cannot be wired without that. */
export async function routeTies(before: Layout, after: Layout): Promise<{ design: Layout; wiring: TieWiring }> {
  const router = await Router.open(before, after);
  const { stack, task } = router;
  const allEvictions = ITERATION_LIMITS.evictionsPerNet * task.changed.length;
  const limits = { evictions: ITERATION_LIMITS.evictions, allEvictions, steps: Infinity };
  const attempt = (mayMove: boolean): Promise<Attempt> =>
    router.attempt(stack.usual, { reuse: false, margin: MARGIN, limits, isPersistent: mayMove }, mayMove);
  const gentle = await attempt(false);
  const { written, failures } = gentle.written ? gentle : await attempt(true);
  const wiring = {
    blocked: failures.map((failure) => describeFailure(router.layoutShapes, failure)),
    violations: written ? newViolations(before, task, written) : [],
    uncheckedRules: uncheckedLayerRules(stack.rules),
    movedNets: written?.moved ?? [],
  };
  return { design: written?.layout ?? after, wiring };
}
