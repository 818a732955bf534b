import { InputError } from "../../../base/errors.js";
import { importDesign } from "../../../db/adapter.js";
import { type Database, requireLayoutDatabase } from "../../../db/database.js";
import type { Design } from "../../../db/design.js";
import type { NetGuide } from "../../../db/guides.js";
import { type AnyDesign, asDesign, databaseIn, isHandle } from "../../../db/handle.js";
import { requireLayout } from "../../../db/layout.js";
import type { TimerOptions } from "../../../sta/engine.js";
import type { RouteOptions } from "../options.js";
import type { TimedRouting } from "../timing-driven/timed-routing.js";
import { type Attempt, LayoutJob } from "./job.js";
import type { ResourceOptions } from "./resources.js";
import type { LayoutRouting } from "./results.js";
import { summarise, withListedGuides } from "./summary.js";

/** With `library` and `constraints`, routing is driven by timing. */
export interface LayoutRouteOptions
  extends RouteOptions,
    ResourceOptions,
    Partial<Pick<TimerOptions, "library" | "constraints" | "rc">> {}

interface Solution extends Partial<Pick<TimedRouting, "timed">> {
  job: LayoutJob;
  attempt: Attempt;
}

/** Only timing needs the design's objects too. */
export async function solveLayout(db: Database, options: LayoutRouteOptions, design?: Design): Promise<Solution> {
  const { library, constraints, rc, signal } = options;
  signal?.throwIfAborted();
  if (library && constraints) {
    const { routeForTiming } = await import("../timing-driven/timed-routing.js");
    const layout = requireLayout(design as Design);
    return routeForTiming(requireLayoutDatabase(db), layout, options, { library, constraints, rc });
  }
  if (library || constraints || rc) throw new InputError("timing-driven routing needs both a library and constraints");
  const job = new LayoutJob(requireLayoutDatabase(db), options);
  return { job, attempt: await job.attempt() };
}

async function routeDatabase(
  db: Database,
  options: LayoutRouteOptions,
  design?: Design,
): Promise<LayoutRouting<Iterable<NetGuide>>> {
  const { job, attempt, timed } = await solveLayout(db, options, design);
  return { ...summarise(job.chip, job.db.technology, attempt), ...timed };
}

export async function routeLayout(design: Design, options: LayoutRouteOptions): Promise<LayoutRouting> {
  const db = importDesign(design, "fixed wires");
  return withListedGuides(await routeDatabase(db, options, design).finally(() => db.release()));
}

export function routeGlobally(
  design: AnyDesign,
  options: LayoutRouteOptions,
): Promise<LayoutRouting<Iterable<NetGuide>>> {
  if (!isHandle(design)) return routeLayout(design, options);
  return routeDatabase(databaseIn(design), options, options.library && asDesign(design));
}
