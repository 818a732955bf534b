import { type StageTime, timeStage } from "../../runtime/stopwatch.js";
import { Deadline } from "./deadline.js";
import type { CongestionCosts, PassName, PassOptions, RoutingEngine, Score } from "./engine.js";
import type { RouteProgress, RouteSettings } from "./options.js";
import type { RoutingProblem } from "./problem.js";
import type { Iteration, RouteSummary } from "./results.js";

/** What the router, and the stages that negotiate, reshape and shorten, need of an engine. See `RoutingEngine`. */
export interface PassEngine
  extends Pick<
    RoutingEngine,
    | "pool"
    | "useFirstGrid"
    | "updateCosts"
    | "run"
    | "survey"
    | "searchSteps"
    | "saveRoutes"
    | "restoreRoutes"
    | "congestion"
  > {
  prepareNets(): Promise<number>;
}

/** One step of a routing method. */
export interface Stage<E extends PassEngine = RoutingEngine> {
  name: string;
  /** By default, it always does. */
  applies?(router: Router<E>): boolean;
  run(router: Router<E>): Promise<void>;
}

const NO_ROUTING: Score = { totalOverflow: Number.POSITIVE_INFINITY, maxOverflow: 0, wirelength: 0 };
/** Passes that give nets their first route on a grid. They are never cut short. */
const ESSENTIAL_PASSES: readonly PassName[] = ["Patterns", "AssignLayers"];
/** After this many passes, the progress shown for a stage is half of its share. */
const TYPICAL_PASSES = 8;
const LONG_RUN_SECONDS = 0.4;

/** A run in progress, as stages see it. It remembers the best routing so far, so a pass is free to make things worse. */
export class Router<E extends PassEngine = RoutingEngine> extends Deadline {
  /** Of the routes as they are now. */
  score = NO_ROUTING;
  /** Least overflow first, then least length. */
  best = NO_ROUTING;
  readonly history: Iteration[] = [];
  readonly times: StageTime[] = [];
  private stage = { name: "", index: 0, count: 1, passes: 0 };

  constructor(
    readonly problem: RoutingProblem,
    readonly engine: E,
    private readonly settings: RouteSettings,
    startTime: number,
  ) {
    super(settings, startTime);
  }

  /**
   * The whole run. `plan` is called once there is an empty grid, and `collect` takes what is wanted from the engine.
   * It is given a length that no routing can beat.
   */
  async run<T>(plan: () => readonly Stage<E>[], collect: (lowerBound: number) => T): Promise<T> {
    const { engine } = this;
    try {
      engine.pool.growTo(this.settings.firstThreads);
      const lowerBound = await this.timed("bound", () => engine.prepareNets());
      engine.useFirstGrid();
      await this.runStages(plan());
      // Workers take milliseconds to leave.
      void engine.pool.dismiss();
      return await this.timed("result", () => collect(lowerBound));
    } finally {
      await engine.pool.dismiss();
    }
  }

  get ending(): Pick<RouteSummary, "stoppedBy" | "timeLimit"> {
    const { timeLimit } = this.settings;
    const stoppedBy = this.interruption ?? (this.best.totalOverflow > 0 ? "stalled" : "done");
    return timeLimit === undefined ? { stoppedBy } : { stoppedBy, timeLimit };
  }

  private async runStages(stages: readonly Stage<E>[]): Promise<void> {
    for (const [index, stage] of stages.entries()) {
      if (stage.applies?.(this) === false) continue;
      this.stage = { name: stage.name, index, count: stages.length, passes: 0 };
      await this.timed(stage.name, () => stage.run(this));
    }
    this.rewind();
  }

  private timed<T>(stage: string, work: () => T | Promise<T>): Promise<T> {
    return timeStage(this.times, stage, work);
  }

  /** Leaves the best routing on the current grid. Call it before the engine moves on to another. */
  leaveGrid(): void {
    this.rewind();
    this.score = this.best = NO_ROUTING;
  }

  /** Updates the edges' costs and makes one pass over the nets, unless the run is being wrapped up. */
  pass(name: PassName, costs: CongestionCosts, options: PassOptions = {}): Promise<void> {
    return this.step(ESSENTIAL_PASSES.includes(name), (shouldCancel) => {
      this.engine.updateCosts(costs);
      return this.engine.run(name, { ...options, shouldCancel });
    });
  }

  /** Any other work that changes the routes, and counts as one pass. Essential work is never skipped or cut short. */
  async step(isEssential: boolean, work: (shouldCancel: () => boolean) => Promise<void>): Promise<void> {
    const shouldCancel = (): boolean => !isEssential && this.mustStop();
    if (shouldCancel()) return;
    if (this.secondsSpent > LONG_RUN_SECONDS) this.engine.pool.growTo(this.settings.threads);
    await work(shouldCancel);
    this.score = this.engine.survey();
    if ((this.score.totalOverflow - this.best.totalOverflow || this.score.wirelength - this.best.wirelength) <= 0) {
      this.best = this.score;
      this.engine.saveRoutes();
    }
    this.reportProgress();
  }

  /** Returns to the best routing. History costs stay as they are. */
  rewind(): void {
    if (this.score === this.best) return;
    this.engine.restoreRoutes();
    this.score = this.engine.survey();
    this.best = this.score;
  }

  private reportProgress(): void {
    const { name, index, count } = this.stage;
    const passes = ++this.stage.passes;
    const iteration = { stage: name, totalOverflow: this.score.totalOverflow, wirelength: this.score.wirelength };
    this.history.push(iteration);
    const fraction = (index + passes / (passes + TYPICAL_PASSES)) / count;
    const progress = { ...iteration, iteration: this.history.length, fraction };
    // Not enumerable, so that progress can still be posted to another thread.
    Object.defineProperty(progress, "congestion", { value: () => this.engine.congestion() });
    this.settings.onProgress?.(progress as RouteProgress);
  }
}
