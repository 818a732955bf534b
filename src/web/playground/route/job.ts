import { measureCongestion } from "../../../route/global/congestion.js";
import { routeChunks } from "../../../route/global/ispd/routes-writer.js";
import { describeBottleneck, describeBox, describeProblem, figures } from "../../../route/global/text-report.js";
import { congestionX, isX } from "../../../studies/x/entry.js";
import { type RouteProgress, readProblem, route, writeProblem } from "../../index.js";
import { fileOf, readFile, stemOf } from "../files.js";
import { commandLine } from "../recipe.js";
import { MADE } from "./examples.js";
import { type Grid, heatOf, type Pass, type Routed } from "./routed.js";
import type { RouteTask } from "./task.js";

/** Pictures of passes take at most this share of a run. */
const PICTURE_SHARE = 0.08;

export async function routeJob(task: RouteTask, onPass: (pass: Pass) => void): Promise<Routed> {
  const { source } = task;
  if ("design" in source) {
    const { routeDesign } = await import("./layout-job.js");
    return routeDesign(source.design, task, (gridOf) => watch(gridOf, onPass));
  }
  const file = "problem" in source ? source.problem : fileOf(`${source.made}.gr`, [writeProblem(MADE[source.made]())]);
  return routeProblem(file, task, onPass);
}

async function routeProblem(file: File, { options, tag }: RouteTask, onPass: (pass: Pass) => void): Promise<Routed> {
  const { source, contents } = await readFile(file);
  const problem = readProblem(contents, { source });
  const { routes, history, times, ...summary } = await route(problem, {
    ...options,
    onProgress: watch(() => problem, onPass),
  });
  const output = fileOf(`${stemOf(file)}${tag}.routes`, routeChunks(problem, routes));
  return {
    width: problem.width,
    height: problem.height,
    heading: describeProblem(problem),
    summary,
    figures: figures(summary),
    proofs: summary.bottlenecks.map((bottleneck) => describeBottleneck(problem, bottleneck)),
    spots: summary.hotSpots.map((spot) => ({ ...spot, where: describeBox(spot.box) })),
    warnings: [],
    layerNames: problem.layers.map((_, layer) => `Layer ${layer + 1}`),
    maps: isX(options) ? await congestionX(problem, routes, options) : measureCongestion(problem, routes),
    nets: problem.nets,
    routes,
    history,
    recipe: { commands: [commandLine("route", [file], options, output)], inputs: [file], outputs: [output] },
  };
}

/** Hands on every pass, with a picture whenever there is time for one. */
function watch(gridOf: () => Grid, onPass: (pass: Pass) => void): (progress: RouteProgress) => void {
  const start = performance.now();
  let spent = 0;
  return (progress) => {
    const { stage, totalOverflow, wirelength, iteration, fraction } = progress;
    const now = performance.now();
    const maps = spent <= PICTURE_SHARE * (now - start) ? progress.congestion() : [];
    const heat = maps.length > 0 ? heatOf(gridOf(), maps) : undefined;
    onPass({ stage, totalOverflow, wirelength, iteration, fraction, heat });
    spent += performance.now() - now;
  };
}
