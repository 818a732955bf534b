// The public face of chip routing.

import { concatenate } from "../base/arrays.js";
import { InputError } from "../base/errors.js";
import type { Design } from "../db/design.js";
import type { NetGuide } from "../db/guides.js";
import { type AnyDesign, asDesign, isDesign, type ResultFor, type WithHandle, withObjects } from "../db/handle.js";
import { requireLayout } from "../db/layout.js";
import type { LayoutCheck } from "../drc/violations.js";
import { parseFile } from "../formats/input-file.js";
import type { FileContents } from "../formats/text.js";
import type { DetailedRouting } from "../route/detailed/results.js";
import type { DetailedRouteOptions } from "../route/detailed/route.js";
import { measureCongestion } from "../route/global/congestion.js";
import { parseProblem } from "../route/global/ispd/problem-file.js";
import { parseRoutes } from "../route/global/ispd/routes-reader.js";
import { routeChunks } from "../route/global/ispd/routes-writer.js";
import type { LayoutRouting } from "../route/global/layout/results.js";
import type { LayoutRouteOptions } from "../route/global/layout/route.js";
import type { RoutingProblem } from "../route/global/problem.js";
import type { CheckSummary, Routing } from "../route/global/results.js";
import { route as routeProblem } from "../route/global/route.js";
import { checkRoutes, type Routes } from "../route/global/routes.js";
import { type FloorplanOptions, isFloorplan, reportFloorplan, routeFloorplan } from "../studies/channels/entry.js";
import type { BlockFloorplan, FloorplanRouting } from "../studies/channels/floorplan.js";
import { type PowerOptions, routeWithPower } from "../studies/power-domains/entry.js";
import { congestionX, isX, routeX, type XOptions, type XRouteOptions } from "../studies/x/entry.js";
import type { ReadOptions, ReportOptions } from "./common.js";

export {
  type AdjustmentDescription,
  createProblem,
  type NetDescription,
  type ProblemDescription,
} from "../route/global/create-problem.js";
export { type GenerateOptions, generate } from "../route/global/generate.js";
export { writeProblem } from "../route/global/ispd/problem-file.js";
export type { RouteOptions, RouteProgress } from "../route/global/options.js";
export { type Frame, type Layer, type Nets, netName, type RoutingProblem } from "../route/global/problem.js";
export type {
  Bottleneck,
  CheckSummary,
  EdgeMap,
  HotSpot,
  Iteration,
  Quality,
  RouteSummary,
  Routing,
  StopReason,
  TileBox,
} from "../route/global/results.js";
export type { Routes } from "../route/global/routes.js";
export type { StageTime } from "../runtime/stopwatch.js";

/** The routing of a handle. */
export type StreamedRouting = LayoutRouting<Iterable<NetGuide>>;

export interface ProblemRouteOptions extends XRouteOptions, PowerOptions {}

/** Reads an ISPD98 or ISPD 2007/2008 problem, gzipped or not. */
export function readProblem(contents: FileContents, { source = "problem" }: ReadOptions = {}): RoutingProblem {
  return parseFile({ source, contents }, "problem", parseProblem);
}

/** Reads any router's ISPD 2008 route file for a problem, gzipped or not. Diagonals need the X architecture. */
export function readRoutes(
  problem: RoutingProblem,
  contents: FileContents,
  { source = "routes", architecture }: ReadOptions & Pick<XOptions, "architecture"> = {},
): Routes {
  return parseFile({ source, contents }, "routes", (bytes) =>
    parseRoutes(bytes, source, problem, isX({ architecture })),
  );
}

/** The bytes of an ISPD 2008 route file. */
export function writeRoutes(problem: RoutingProblem, routes: Routes): Uint8Array {
  return concatenate([...routeChunks(problem, routes)]);
}

/** Routes every net, then trades detours for congestion until no edge overflows or nothing more is gained. */
export function route<Given extends AnyDesign>(
  design: Given,
  options: DetailedRouteOptions,
): Promise<ResultFor<Given, DetailedRouting>>;
export function route<Given extends AnyDesign>(
  design: Given,
  options?: LayoutRouteOptions,
): Promise<ResultFor<Given, LayoutRouting, StreamedRouting>>;
export function route(design: Design, options: DetailedRouteOptions): Promise<DetailedRouting>;
export function route(design: Design, options?: LayoutRouteOptions): Promise<LayoutRouting>;
export function route(floorplan: BlockFloorplan, options?: FloorplanOptions): Promise<FloorplanRouting>;
export function route(problem: RoutingProblem, options?: ProblemRouteOptions): Promise<Routing>;
export async function route(
  chip: AnyDesign | BlockFloorplan | RoutingProblem,
  given: LayoutRouteOptions | DetailedRouteOptions | FloorplanOptions | ProblemRouteOptions = {},
): Promise<DetailedRouting | WithHandle<DetailedRouting> | StreamedRouting | FloorplanRouting | Routing> {
  const options = given as (LayoutRouteOptions | DetailedRouteOptions) & ProblemRouteOptions;
  if (isX(options) && options.power) throw new InputError("power domains need the rectilinear architecture");
  if (!isFloorplan(chip) && !isDesign(chip))
    return (isX(options) ? routeX : options.power ? routeWithPower : routeProblem)(chip, options);
  if (isX(options) || options.power) throw new InputError("the X architecture and power domains are for ISPD problems");
  if (isFloorplan(chip)) return routeFloorplan(chip, given as FloorplanOptions);
  if (!("detailed" in options && options.detailed))
    return (await import("../route/global/layout/route.js")).routeGlobally(chip, options);
  return (await import("../route/detailed/route.js")).routeInDetail(chip, options);
}

type ProblemResult = Routing | (CheckSummary & { routes: Routes });

/** A self-contained HTML page about the result of `route` or `check`. The check of a problem comes with its routes. */
export function renderReport(
  design: AnyDesign,
  result: StreamedRouting | DetailedRouting | WithHandle<DetailedRouting> | LayoutCheck,
  options?: ReportOptions,
): Promise<string>;
export function renderReport(
  floorplan: BlockFloorplan,
  result: FloorplanRouting,
  options?: ReportOptions,
): Promise<string>;
export function renderReport(problem: RoutingProblem, result: ProblemResult, options?: ReportOptions): Promise<string>;
export async function renderReport(
  chip: AnyDesign | BlockFloorplan | RoutingProblem,
  result:
    | StreamedRouting
    | DetailedRouting
    | WithHandle<DetailedRouting>
    | LayoutCheck
    | FloorplanRouting
    | ProblemResult,
  { title }: ReportOptions = {},
): Promise<string> {
  if (isFloorplan(chip)) return reportFloorplan(title ?? "Floorplan", chip, result as FloorplanRouting);
  if (isDesign(chip)) {
    if ("blocked" in result) {
      const { detailReport } = await import("../route/detailed/report.js");
      return detailReport(title ?? chip.name, withObjects(result));
    }
    if ("uncheckedRules" in result) {
      const { checkReport } = await import("../drc/report.js");
      return checkReport(title ?? chip.name, requireLayout(asDesign(chip)), result);
    }
    if (!("guides" in result)) throw new InputError("expected what `route` returns for this design");
    const { guidesReport } = await import("../route/global/layout/report.js");
    return guidesReport(title ?? chip.name, requireLayout(asDesign(chip)), result);
  }
  const routing = result as ProblemResult;
  const { routes } = routing;
  checkRoutes(chip, routes, isX(routing));
  const maps = isX(routing) ? await congestionX(chip, routes, routing) : measureCongestion(chip, routes);
  const { routingReport } = await import("../route/global/report.js");
  const { powerSection } = await import("../studies/power-domains/report.js");
  return routingReport(title ?? "Routing", chip, routing, maps, await powerSection(chip, routing.power));
}
