// The four steps from a netlist to an ECO. Each starts from files, as its command does.

import { counted, grouped } from "../../../base/phrases.js";
import { instanceOutline, requireLayout } from "../../../db/layout.js";
import { routingLayers } from "../../../db/technology.js";
import { describePlacement, describeShortfall, placementFigures } from "../../../place/text-report.js";
import { html } from "../../../report/html.js";
import { layoutPicture } from "../../../report/layout-picture.js";
import {
  describeFaults,
  describeUnchecked,
  detailFigures,
  isClean,
  wiringVerdict,
} from "../../../route/detailed/text-report.js";
import { timingOverlays, timingSections } from "../../../sta/report.js";
import { slackHistogram } from "../../../sta/slack-histogram.js";
import {
  describeTimed,
  meetsTiming,
  time,
  timingFigures,
  timingText,
  timingVerdict,
} from "../../../sta/text-report.js";
import { type EcoOptions, type PlaceOptions, place, type RunOptions, route, sta, writeDef } from "../../index.js";
import { type DesignInputs, filesOf, loadDesign, loadLibrary, loadTimerOptions } from "../design-files.js";
import { fileOf } from "../files.js";
import { figureTable, verdictBox, warningList } from "../parts.js";
import { commandLine, type Recipe } from "../recipe.js";
import type { Report, StepResult } from "./step.js";

export type ChipTask = { inputs: DesignInputs } & (
  | { step: "place"; options: PlaceOptions; output: string }
  | { step: "route"; options: RunOptions; output: string }
  | { step: "time" }
  | { step: "eco"; options: Partial<EcoOptions>; target: File[] }
);

export async function chipJob(task: ChipTask, report: Report): Promise<StepResult> {
  switch (task.step) {
    case "place":
      return placeCells(task.inputs, task.options, task.output, report);
    case "route":
      return drawWires(task.inputs, task.options, task.output, report);
    case "time":
      return timeChip(task.inputs);
    case "eco":
      return (await import("./eco-job.js")).applyEco(task.inputs, task.target, task.options, report);
  }
}

function recipeOf(command: string, inputs: DesignInputs, options: object, output: File): Recipe {
  return {
    commands: [commandLine(command, [], { ...inputs, ...options }, output)],
    inputs: filesOf(inputs),
    outputs: [output],
  };
}

async function placeCells(
  inputs: DesignInputs,
  options: PlaceOptions,
  output: string,
  report: Report,
): Promise<StepResult> {
  const library = inputs.lib?.length ? await loadLibrary(inputs) : undefined;
  const result = await place(await loadDesign(inputs), {
    ...options,
    library,
    onProgress: ({ stage, hpwl, fraction }) =>
      report({ text: `${stage}: wirelength ${grouped(Math.round(hpwl))}`, fraction }),
  });
  const { design, spareGroups, shortfalls } = result;
  const areas = spareGroups
    .flatMap(({ spares }) => spares)
    .map((index) => instanceOutline(design, design.instances[index]));
  const picture = await layoutPicture(design, {
    overlays: areas.length > 0 ? [{ label: "spare", tone: "red", areas }] : [],
  });
  const isGood = shortfalls.length === 0;
  const spares = result.spareTypes.map(({ cell, spares, served }) => [cell, grouped(spares), grouped(served)]);
  return {
    brief: `${counted(result.cells, "cell")}, ${counted(result.spares, "spare")}`,
    isGood,
    details: html`<p class="faint">${describePlacement(result)}</p>
${verdictBox(isGood, `The placement is legal${isGood ? "" : ", but some spares found no room"}.`, shortfalls.map(describeShortfall))}
${figureTable(placementFigures(result))}${warningList([...design.warnings, ...result.warnings])}
${spares.length > 0 && html`<h2>Spares by type</h2>${figureTable(spares, ["Cell", "Spares", "Cells served"])}`}`,
    views: [{ name: "Cells and spares", picture }],
    recipe: recipeOf("place", inputs, options, fileOf(output, [writeDef(design)])),
  };
}

async function drawWires(inputs: DesignInputs, given: RunOptions, output: string, report: Report): Promise<StepResult> {
  const options = { detailed: true, ...given } as const;
  const routing = await route(await loadDesign(inputs), {
    ...options,
    onProgress: ({ stage, totalOverflow, fraction }) =>
      report({ text: `${stage}: overflow ${grouped(totalOverflow)}`, fraction }),
    onWiring: (fraction) => report({ text: "drawing wires", fraction }),
  });
  const { design, layers } = routing;
  const views = [{ name: "All layers", picture: await layoutPicture(design, { wires: true }) }];
  for (const { name } of routingLayers(design.technology))
    views.push({ name, picture: await layoutPicture(design, { caption: name, wires: [name] }) });
  const lengths = layers.map(({ layer, wire }) => [layer, grouped(Math.round(wire))]);
  return {
    brief: `${grouped(Math.round(routing.wire))} µm, ${counted(routing.vias, "via")}`,
    isGood: isClean(routing),
    details: html`<p class="faint">Wires of ${design.name}</p>${verdictBox(isClean(routing), wiringVerdict(routing), describeFaults(routing))}
${figureTable(detailFigures(routing))}<h2>Wire by layer, µm</h2>${figureTable(lengths)}<p class="faint">${describeUnchecked(routing)}</p>`,
    views,
    recipe: recipeOf("route", inputs, options, fileOf(output, [writeDef(design)])),
  };
}

async function timeChip(inputs: DesignInputs): Promise<StepResult> {
  const library = await loadLibrary(inputs);
  const design = requireLayout(await loadDesign(inputs, library));
  const timing = await sta(design, await loadTimerOptions(inputs, design, library));
  const overlays = timingOverlays(design, timing);
  const slacks = timing.endpoints.flatMap(({ setup }) => setup ?? []);
  return {
    brief: `worst setup ${time(timing.worstSlack)} ns`,
    isGood: meetsTiming(timing),
    details: html`<p class="faint">${describeTimed(design, timing)}</p>${verdictBox(meetsTiming(timing), timingVerdict(timing))}
${figureTable(timingFigures(timing))}${warningList(timing.warnings)}
<h2>Endpoints by setup slack</h2>${slackHistogram(slacks, "setup slack")}`,
    views: [
      { name: "Worst paths", picture: await layoutPicture(design, { overlays }) },
      { name: "Slacks and stages", picture: timingSections(timing) },
    ],
    recipe: recipeOf("sta", inputs, {}, fileOf("timing.txt", [timingText(design, timing)])),
  };
}
