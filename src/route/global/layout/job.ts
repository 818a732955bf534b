import { mapped, type Sequence } from "../../../base/arrays.js";
import type { LayoutDatabase } from "../../../db/database.js";
import { requireAllPlaced } from "../../../db/shapes.js";
import { requireMethod } from "../catalogue.js";
import { type RouteOptions, type RouteSettings, withDefaults } from "../options.js";
import type { Routing } from "../results.js";
import { runMethod } from "../route.js";
import { SEGMENT_FIELDS } from "../routes.js";
import { Chip } from "./chip.js";
import { type DesignCriticality, NetWeights } from "./net-weights.js";
import { PackedPlans } from "./packed-plans.js";
import { type NetPlan, Planner } from "./plan.js";
import { refinedProblem } from "./problem.js";
import { type ResourceOptions, Resources } from "./resources.js";

export interface RoutedNet {
  plan: NetPlan;
  /** Segments on the kernels' layers, laid out as in `Routes`. */
  route: Uint16Array;
  /** In tiles: no route between the plan's pins has less wire. */
  wireBound: number;
}

/** One routing of all the nets. */
export interface Attempt extends Pick<Routing, "totalOverflow" | "history" | "times" | "timeLimit"> {
  nets: Sequence<RoutedNet>;
  interruption?: "abort" | "time-limit";
  netWeights?: NetWeights;
}

/** A layout made ready for routing. Whatever is wrong with it or with the options shows here, before any search. */
export class LayoutJob {
  readonly chip: Chip;
  private readonly plans: PackedPlans;
  private readonly settings: RouteSettings;
  private readonly startTime = performance.now();
  private done = 0;
  private passes = 0;

  /** `clockNets` names those that count as clocks besides the ones that the DEF marks. */
  constructor(
    readonly db: LayoutDatabase,
    options: RouteOptions & ResourceOptions,
    readonly clockNets: ReadonlySet<string> = new Set(),
  ) {
    requireAllPlaced(db);
    requireMethod("layout", options.method);
    this.settings = withDefaults(options, db.nets.pins.size.at(0));
    this.chip = new Chip(new Resources(db, options), db);
    this.plans = new PackedPlans(db.nets);
    const planner = new Planner(this.chip, db, clockNets);
    for (let net = 0; net < db.nets.count; net++) {
      const plan = planner.plan(net);
      if (plan) this.plans.push(net, plan);
    }
  }

  /** Routes every net afresh. `share` is this attempt's part of all the work, for reports of progress. */
  attempt(criticality?: DesignCriticality, share = 1): Promise<Attempt> {
    const { chip, plans, db } = this;
    const netWeights = criticality && new NetWeights(chip.resources, db.technology.unitsPerMicron, criticality);
    const [problem, refinements] = refinedProblem(chip, plans, netWeights);
    const settings = { ...this.settings, onProgress: this.progressOver(share) };
    return runMethod("layout", problem, refinements, settings, this.startTime, (router) => {
      const { engine, best, history, times, interruption } = router;
      const { firstSegment, segments } = engine.result().routes;
      const bounds = engine.wireBounds();
      const nets = mapped(plans, (plan, net) => ({
        plan,
        route: segments.subarray(SEGMENT_FIELDS * firstSegment[net], SEGMENT_FIELDS * firstSegment[net + 1]),
        wireBound: bounds[net],
      }));
      const { timeLimit } = settings;
      return { nets, totalOverflow: best.totalOverflow, history, times, timeLimit, interruption, netWeights };
    });
  }

  private progressOver(share: number): RouteOptions["onProgress"] {
    const start = this.done;
    this.done += share;
    return (progress) =>
      this.settings.onProgress?.(
        Object.assign(progress, { iteration: ++this.passes, fraction: start + share * progress.fraction }),
      );
  }
}
