import type { Design } from "../model/design.js";
import { InputError } from "../model/errors.js";
import type { LayoutRouting } from "../model/guides.js";
import type { Attempt, LayoutJob } from "../route/layout/job.js";
import type { ResourceOptions } from "../route/layout/resources.js";
import type { RouteOptions } from "../route/options.js";
import type { TimerOptions } from "../timing/engine.js";
import type { TimedRouting } from "../timing/timed-routing.js";

/** With `library` and `constraints`, routing is driven by timing. */
export interface LayoutRouteOptions
  extends RouteOptions,
    ResourceOptions,
    Partial<Pick<TimerOptions, "library" | "constraints" | "rc">> {}

interface Solution extends Partial<Pick<TimedRouting, "timed">> {
  job: LayoutJob;
  attempt: Attempt;
}

export async function solveLayout(design: Design, options: LayoutRouteOptions): Promise<Solution> {
  const { library, constraints, rc, signal } = options;
  signal?.throwIfAborted();
  if (library && constraints) {
    const { routeForTiming } = await import("../timing/timed-routing.js");
    return routeForTiming(design, options, { library, constraints, rc });
  }
  if (library || constraints || rc) throw new InputError("timing-driven routing needs both a library and constraints");
  const { LayoutJob } = await import("../route/layout/job.js");
  const job = new LayoutJob(design, options);
  return { job, attempt: await job.attempt() };
}

export async function routeLayout(design: Design, options: LayoutRouteOptions): Promise<LayoutRouting> {
  const { job, attempt, timed } = await solveLayout(design, options);
  const { summarise } = await import("../route/layout/summary.js");
  return { ...summarise(job.chip, job.layout, attempt), ...timed };
}
