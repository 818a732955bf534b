// The public face of chip routing.

import { parseProblem } from "../formats/ispd-problem.js";
import { parseRoutes } from "../formats/ispd-routes-reader.js";
import { routeChunks } from "../formats/ispd-routes-writer.js";
import type { FileContents } from "../formats/text.js";
import { concatenate } from "../model/arrays.js";
import type { Design } from "../model/design.js";
import type { DetailedRouting } from "../model/detail.js";
import { InputError } from "../model/errors.js";
import type { BlockFloorplan, FloorplanRouting } from "../model/floorplan.js";
import type { LayoutRouting } from "../model/guides.js";
import { requireLayout } from "../model/layout.js";
import type { RoutingProblem } from "../model/problem.js";
import type { CheckSummary, Routing } from "../model/results.js";
import { checkRoutes, type Routes } from "../model/routes.js";
import type { LayoutCheck } from "../model/violations.js";
import { measureCongestion } from "../route/congestion.js";
import { route as routeProblem } from "../route/route.js";
import { isDesign, type ReadOptions, type ReportOptions, textBytes } from "./common.js";
import { type DetailedRouteOptions, routeInDetail } from "./detailed-routing.js";
import { type FloorplanOptions, isFloorplan, reportFloorplan, routeFloorplan } from "./floorplan-routing.js";
import { type LayoutRouteOptions, routeLayout } from "./layout-routing.js";
import { type PowerOptions, routeWithPower } from "./power-routing.js";
import { congestionX, isX, routeX, type XOptions, type XRouteOptions } from "./x-routing.js";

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
  EdgeMap,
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
export { type GenerateOptions, generate } from "../route/generate.js";
export type { RouteOptions, RouteProgress } from "../route/options.js";

export interface ProblemRouteOptions extends XRouteOptions, PowerOptions {}

/** Reads an ISPD98 or ISPD 2007/2008 problem, gzipped or not. */
export function readProblem(contents: FileContents, { source = "problem" }: ReadOptions = {}): RoutingProblem {
  return parseProblem(textBytes(contents, source), source);
}

/** Reads any router's ISPD 2008 route file for a problem, gzipped or not. Diagonals need the X architecture. */
export function readRoutes(
  problem: RoutingProblem,
  contents: FileContents,
  { source = "routes", architecture }: ReadOptions & Pick<XOptions, "architecture"> = {},
): Routes {
  return parseRoutes(textBytes(contents, source), source, problem, isX({ architecture }));
}

/** The bytes of an ISPD 2008 route file. */
export function writeRoutes(problem: RoutingProblem, routes: Routes): Uint8Array {
  return concatenate([...routeChunks(problem, routes)]);
}

/** Routes every net, then trades detours for congestion until no edge overflows or nothing more is gained. */
export function route(design: Design, options: DetailedRouteOptions): Promise<DetailedRouting>;
export function route(design: Design, options?: LayoutRouteOptions): Promise<LayoutRouting>;
export function route(floorplan: BlockFloorplan, options?: FloorplanOptions): Promise<FloorplanRouting>;
export function route(problem: RoutingProblem, options?: ProblemRouteOptions): Promise<Routing>;
export async function route(
  chip: Design | BlockFloorplan | RoutingProblem,
  given: LayoutRouteOptions | DetailedRouteOptions | FloorplanOptions | ProblemRouteOptions = {},
): Promise<DetailedRouting | LayoutRouting | FloorplanRouting | Routing> {
  const options = given as (LayoutRouteOptions | DetailedRouteOptions) & ProblemRouteOptions;
  if (isX(options) && options.power) throw new InputError("power domains need the rectilinear architecture");
  if (!isFloorplan(chip) && !isDesign(chip))
    return (isX(options) ? routeX : options.power ? routeWithPower : routeProblem)(chip, options);
  if (isX(options) || options.power) throw new InputError("the X architecture and power domains are for ISPD problems");
  if (isFloorplan(chip)) return routeFloorplan(chip, given as FloorplanOptions);
  return "detailed" in options && options.detailed ? routeInDetail(chip, options) : routeLayout(chip, options);
}

type ProblemResult = Routing | (CheckSummary & { routes: Routes });

/** A self-contained HTML page about the result of `route` or `check`. The check of a problem comes with its routes. */
export function renderReport(
  design: Design,
  result: LayoutRouting | DetailedRouting | LayoutCheck,
  options?: ReportOptions,
): Promise<string>;
export function renderReport(
  floorplan: BlockFloorplan,
  result: FloorplanRouting,
  options?: ReportOptions,
): Promise<string>;
export function renderReport(problem: RoutingProblem, result: ProblemResult, options?: ReportOptions): Promise<string>;
export async function renderReport(
  chip: Design | BlockFloorplan | RoutingProblem,
  result: LayoutRouting | DetailedRouting | LayoutCheck | FloorplanRouting | ProblemResult,
  { title }: ReportOptions = {},
): Promise<string> {
  if (isFloorplan(chip)) return reportFloorplan(title ?? "Floorplan", chip, result as FloorplanRouting);
  if (isDesign(chip)) {
    if ("blocked" in result) {
      const { detailReport } = await import("../report/detail-report.js");
      return detailReport(title ?? chip.name, result);
    }
    if ("uncheckedRules" in result) {
      const { checkReport } = await import("../report/check-report.js");
      return checkReport(title ?? chip.name, requireLayout(chip), result);
    }
    if (!("guides" in result)) throw new InputError("expected what `route` returns for this design");
    const { guidesReport } = await import("../report/guides-report.js");
    return guidesReport(title ?? chip.name, requireLayout(chip), result);
  }
  const routing = result as ProblemResult;
  const { routes } = routing;
  checkRoutes(chip, routes, isX(routing));
  const maps = isX(routing) ? await congestionX(chip, routes, routing) : measureCongestion(chip, routes);
  const { routingReport } = await import("../report/routing-report.js");
  return routingReport(title ?? "Routing", chip, routing, maps);
}
