import type { LayoutRouteOptions, ProblemRouteOptions } from "../../index.js";
import type { DesignInputs } from "../design-files.js";
import type { MADE } from "./examples.js";

export type Source = { problem: File } | { made: keyof typeof MADE } | { design: DesignInputs };

export interface RouteTask {
  source: Source;
  options: ProblemRouteOptions & LayoutRouteOptions;
  /** Keeps the outputs of two methods apart. */
  tag: string;
}
