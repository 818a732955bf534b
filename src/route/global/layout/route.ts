import { InputError } from "../../../base/errors.js";
import type { Design } from "../../../db/design.js";
import type { TimerOptions } from "../../../sta/engine.js";
import type { RouteOptions } from "../options.js";
import type { TimedRouting } from "../timing-driven/timed-routing.js";
import type { Attempt, LayoutJob } from "./job.js";
import type { ResourceOptions } from "./resources.js";
import type { LayoutRouting } from "./results.js";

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
    const { routeForTiming } = await import("../timing-driven/timed-routing.js");
    return routeForTiming(design, options, { library, constraints, rc });
  }
  if (library || constraints || rc) throw new InputError("timing-driven routing needs both a library and constraints");
  const { LayoutJob } = await import("./job.js");
  const job = new LayoutJob(design, options);
  return { job, attempt: await job.attempt() };
}

export async function routeLayout(design: Design, options: LayoutRouteOptions): Promise<LayoutRouting> {
  const { job, attempt, timed } = await solveLayout(design, options);
  const { summarise } = await import("./summary.js");
  return { ...summarise(job.chip, job.layout, attempt), ...timed };
}
