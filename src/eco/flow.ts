// A metal-only ECO, as a few stages over one state.

import { InputError } from "../base/errors.js";
import type { Design } from "../db/design.js";
import { requirePlaced } from "../db/layout.js";
import { proveEquivalent } from "../logic/prove.js";
import { checkMaskOptions } from "../route/detailed/route-changes.js";
import { currentHost } from "../runtime/host.js";
import { summarise } from "../sta/summary.js";
import { patch } from "./functional/stage.js";
import type { EcoJob } from "./job.js";
import { findObstacles } from "./obstacles.js";
import { type EcoOptions, withDefaults } from "./options.js";
import { repairTiming } from "./repair/repair.js";
import { resultOf } from "./result.js";
import { closeWiring } from "./routing/closure.js";
import { withWiring } from "./routing/result.js";
import { EcoState } from "./state.js";
import type { EcoResult } from "./types.js";

const STAGES = { patching: patch, repairing: repair, routing: route, proving: prove };
const PATHS_REPORTED = 5;

/** Changes only connections, so that a design meets its limits and its timing, and has the target's function. */
export async function eco(design: Design, options: EcoOptions): Promise<EcoResult> {
  const settings = withDefaults(options);
  checkMaskOptions(requirePlaced(design), settings);
  const state = await EcoState.open(requirePlaced(design), settings);
  requireSpares(state);
  const before = summarise(state.engine, PATHS_REPORTED);
  const job: EcoJob = { state, settings, reference: design, before, obstacles: [], warnings: new Set(before.warnings) };
  for (const [name, stage] of Object.entries(STAGES)) {
    settings.onProgress(name, 0);
    await currentHost().yieldControl();
    await stage(job);
  }
  const after = summarise(state.engine, PATHS_REPORTED);
  const result = resultOf(state, {
    method: settings.method,
    timing: { before, after },
    obstacles: [...job.obstacles, ...findObstacles(state, after, settings.repair)],
    warnings: [...job.warnings],
  });
  state.engine.release();
  return withWiring(result, job.wiring);
}

/** If a patch could not be made, the spares are saved for another try. */
export async function repair({ state, settings, reference, warnings }: EcoJob): Promise<void> {
  if (settings.target && reference !== settings.target) return;
  const isCutShort = await repairTiming(state, settings);
  if (isCutShort && settings.effort !== "best") warnings.add("repair used up its effort; a higher one may fix more");
}

async function route(job: EcoJob): Promise<void> {
  if (job.settings.route === false) return;
  job.wiring = await closeWiring(job, { patch: () => patch(job), repair: () => repair(job) });
}

/** No result leaves without this. A failure is a fault of Gridloom's, not of the input. */
async function prove({ state, settings: { library, seed }, reference }: EcoJob): Promise<void> {
  const proof = await proveEquivalent(state.layout(), reference, library, { seed });
  if (proof.status !== "proved") throw new Error(`the result is not proved equivalent: ${proof.reason}`);
}

function requireSpares({ pool, netlist, original }: EcoState): void {
  const hasCells = [...pool.idle].some((instance) => netlist.functionOf(instance)?.role !== "tie");
  if (hasCells || pool.runs.length > 0) return;
  const advice = "add some with `gridloom spares` before tape-out, or describe its gate array";
  throw new InputError(`the design has no spare cells, dead logic or free tiles; ${advice}`, {
    source: original.source,
  });
}
