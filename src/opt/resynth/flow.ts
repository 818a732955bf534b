// Resynthesis of a placed design, from the checks of its input to the proof of its result.

import { InputError } from "../../base/errors.js";
import type { Design, Layout } from "../../db/design.js";
import { masterOf, requirePlaced } from "../../db/layout.js";
import { isLogic } from "../../db/roles.js";
import { isSupply } from "../../db/technology.js";
import { proveEquivalent } from "../../logic/prove.js";
import { halfPerimeterWirelength } from "../../place/wirelength.js";
import { inspect } from "../../place/working-layout.js";
import { TimingEngine } from "../../sta/engine.js";
import type { Timing } from "../../sta/results.js";
import { summarise } from "../../sta/summary.js";
import { slacksOf } from "../slacks.js";
import { OptimiserContext } from "./context.js";
import { finish } from "./finish.js";
import { requireDrivers, takeIn } from "./intake.js";
import { type ResynthOptions, withDefaults } from "./options.js";
import { search } from "./search.js";
import type { ResynthFigures, ResynthResult } from "./types.js";

const PATHS_REPORTED = 5;

export async function resynth(design: Design, options: ResynthOptions): Promise<ResynthResult> {
  const settings = withDefaults(options);
  const { library, constraints, rc, seed, method, slack = 0, onProgress } = settings;
  if (!Array.isArray(design?.nets)) throw new InputError("expected a design, as readDesign returns");
  // Changed nets can only be estimated. If the others kept their routes, any change would seem to gain or lose by that.
  const load = (layout: Layout): Promise<TimingEngine> =>
    TimingEngine.load(layout, { library, constraints, rc, wires: "estimated" });

  onProgress("timing", 0);
  const warnings: string[] = [];
  const given = requirePlaced(design);
  const intake = takeIn(given, settings, warnings);
  const { layout: legal, sites } = intake;
  let engine = await load(legal);
  requireDrivers(engine, settings, warnings);
  const timingBefore = summarise(engine, PATHS_REPORTED);
  if (timingBefore.worstSlack === null) {
    const problem =
      "no path has a setup check, so there is nothing to make faster; the SDC needs a clock or a maximum delay";
    throw new InputError(problem, { source: given.source });
  }
  const before = figuresOf(legal, timingBefore);
  const { edited, changes } = await search(new OptimiserContext(engine, sites, settings), before, settings);

  onProgress("proving", 0);
  const isChanged = legal !== given || Object.keys(changes).length > 0;
  const layout = isChanged ? finish(given, edited, intake, library, warnings) : given;
  const proof = await proveEquivalent(given, layout, library, { seed });
  // A failure is a fault of Gridloom's, not of the input.
  if (proof.status !== "proved") throw new Error(`the result is not proved equivalent: ${proof.reason}`);
  engine.release();
  engine = await load(layout);
  const timingAfter = summarise(engine, PATHS_REPORTED);
  const networks = engine
    .parasitics()
    .networks.map((network, i) =>
      layout.nets[i].terminals.length > 1 && !isSupply(layout.nets[i]) ? network : undefined,
    );
  engine.release();
  return {
    method,
    before,
    after: figuresOf(layout, timingAfter),
    changes,
    isMet: (timingAfter.worstSlack ?? 0) >= slack,
    warnings: [...timingBefore.warnings, ...warnings],
    design: layout,
    parasitics: { networks, warnings: [] },
    timing: { before: timingBefore, after: timingAfter },
  };
}

function figuresOf(layout: Layout, timing: Timing): ResynthFigures {
  const masters = layout.instances.map((instance) => masterOf(layout, instance)).filter(isLogic);
  const area = masters.reduce((sum, { width, height }) => sum + width * height, 0);
  const rounded = (value: number): number => Math.round(1000 * value) / 1000;
  return {
    ...slacksOf(timing),
    cells: masters.length,
    area: rounded(area / layout.technology.unitsPerMicron ** 2),
    hpwl: rounded(inspect(layout, halfPerimeterWirelength)),
  };
}
