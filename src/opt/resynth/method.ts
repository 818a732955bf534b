import type { OptimiserContext } from "./context.js";
import type { Forecaster } from "./forecast.js";
import type { ResynthSettings } from "./options.js";
import type { Survey } from "./survey.js";
import type { Proposal } from "./tune.js";

export interface Method {
  rounds: number;
  /** Gives the proposals for one place after another. */
  visit(survey: Survey, forecaster: Forecaster, round: number): Iterable<Proposal[]>;
}

export type MethodMaker = (context: OptimiserContext, settings: ResynthSettings) => Method;
