import type { Design, Layout } from "../../../db/design.js";
import { requirePlaced } from "../../../db/layout.js";
import { requireMethod } from "../catalogue.js";
import { type RouteOptions, type RouteSettings, withDefaults } from "../options.js";
import type { Routing } from "../results.js";
import { runMethod } from "../route.js";
import { SEGMENT_FIELDS } from "../routes.js";
import { Chip } from "./chip.js";
import { type DesignCriticality, NetWeights } from "./net-weights.js";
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
  nets: RoutedNet[];
  interruption?: "abort" | "time-limit";
  netWeights?: NetWeights;
}

/** A layout made ready for routing. Whatever is wrong with it or with the options shows here, before any search. */
export class LayoutJob {
  readonly layout: Layout;
  readonly chip: Chip;
  private readonly plans: NetPlan[];
  private readonly settings: RouteSettings;
  private readonly startTime = performance.now();
  private done = 0;
  private passes = 0;

  /** `clockNets` names those that count as clocks besides the ones that the DEF marks. */
  constructor(
    design: Design,
    options: RouteOptions & ResourceOptions,
    readonly clockNets: ReadonlySet<string> = new Set(),
  ) {
    this.layout = requirePlaced(design);
    const pins = design.nets.reduce((sum, { terminals }) => sum + terminals.length, 0);
    requireMethod("layout", options.method);
    this.settings = withDefaults(options, pins);
    this.chip = new Chip(new Resources(this.layout, options), this.layout);
    const planner = new Planner(this.chip, this.layout, clockNets);
    this.plans = design.nets.flatMap((net) => planner.plan(net) ?? []);
  }

  /** Routes every net afresh. `share` is this attempt's part of all the work, for reports of progress. */
  attempt(criticality?: DesignCriticality, share = 1): Promise<Attempt> {
    const { chip, plans, layout } = this;
    const netWeights = criticality && new NetWeights(chip.resources, layout.technology.unitsPerMicron, criticality);
    const [problem, refinements] = refinedProblem(chip, plans, netWeights);
    const settings = { ...this.settings, onProgress: this.progressOver(share) };
    return runMethod("layout", problem, refinements, settings, this.startTime, (router) => {
      const { engine, best, history, times, interruption } = router;
      const { firstSegment, segments } = engine.result().routes;
      const bounds = engine.wireBounds();
      const nets = plans.map((plan, net) => ({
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
