import type { Forecaster } from "./forecast.js";
import type { ResynthSettings } from "./options.js";
import type { Survey } from "./survey.js";
import type { Proposal } from "./tune.js";
import type { Workshop } from "./workshop.js";

export interface Method {
  rounds: number;
  /** Gives the proposals for one place after another. */
  visit(survey: Survey, forecaster: Forecaster, round: number): Iterable<Proposal[]>;
}

export type MethodMaker = (shop: Workshop, settings: ResynthSettings) => Method;
