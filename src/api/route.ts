// The public face of chip routing.
import { parseProblem } from "../formats/ispd-problem.js";
import { parseRoutes } from "../formats/ispd-routes-reader.js";
import { routeChunks } from "../formats/ispd-routes-writer.js";
import type { FileContents } from "../formats/text.js";
import { concatenate } from "../model/arrays.js";
import type { RoutingProblem } from "../model/problem.js";
import type { CheckSummary, Routing } from "../model/results.js";
import { checkRoutes, type Routes } from "../model/routes.js";
import { measureCongestion } from "../route/congestion.js";
import { type ReadOptions, type ReportOptions, textBytes } from "./common.js";

export { writeProblem } from "../formats/ispd-problem.js";
export {
  type AdjustmentDescription,
  createProblem,
  type NetDescription,
  type ProblemDescription,
} from "../model/create-problem.js";
export { type Frame, type Layer, type Nets, netName, type RoutingProblem } from "../model/problem.js";
export type {
  Bottleneck,
  CheckSummary,
  HotSpot,
  Iteration,
  Quality,
  RouteSummary,
  Routing,
  StageTime,
  StopReason,
  TileBox,
} from "../model/results.js";
export type { Routes } from "../model/routes.js";
export { check } from "../route/check.js";
export { type GenerateOptions, generate } from "../route/generate.js";
export type { RouteOptions, RouteProgress } from "../route/options.js";
export { route } from "../route/route.js";

/** Reads an ISPD98 or ISPD 2007/2008 problem, gzipped or not. */
export function readProblem(contents: FileContents, { source = "problem" }: ReadOptions = {}): RoutingProblem {
  return parseProblem(textBytes(contents, source), source);
}

/** Reads any router's ISPD 2008 route file for a problem, gzipped or not. */
export function readRoutes(
  problem: RoutingProblem,
  contents: FileContents,
  { source = "routes" }: ReadOptions = {},
): Routes {
  return parseRoutes(textBytes(contents, source), source, problem);
}

/** The bytes of an ISPD 2008 route file. */
export function writeRoutes(problem: RoutingProblem, routes: Routes): Uint8Array {
  return concatenate([...routeChunks(problem, routes)]);
}

/** A self-contained HTML page about the result of `route`, or about that of `check` together with its routes. */
export async function renderReport(
  problem: RoutingProblem,
  result: Routing | (CheckSummary & { routes: Routes }),
  { title = "Routing" }: ReportOptions = {},
): Promise<string> {
  checkRoutes(problem, result.routes);
  const { routingReport } = await import("../report/routing-report.js");
  return routingReport(title, problem, result, measureCongestion(problem, result.routes));
}
