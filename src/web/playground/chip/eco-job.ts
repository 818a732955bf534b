import { counted } from "../../../base/phrases.js";
import { requireLayout } from "../../../db/layout.js";
import { maskPairs } from "../../../eco/mask-pictures.js";
import { ChangeChart } from "../../../eco/report.js";
import { describeEco, describeObstacle, ecoVerdict, isFinished, spareFigures } from "../../../eco/text-report.js";
import { slackRows } from "../../../opt/text-report.js";
import { html } from "../../../report/html.js";
import { describeSetback, describeWiring } from "../../../route/detailed/text-report.js";
import { type EcoOptions, eco, readDesign, writeDef, writeEcoScript, writeSpef, writeVerilog } from "../../index.js";
import { type DesignInputs, filesOf, loadDesign, loadLibrary, loadTimerOptions } from "../design-files.js";
import { fileOf, readFiles } from "../files.js";
import { figureTable, list, verdictBox, warningList } from "../parts.js";
import { commandLine } from "../recipe.js";
import type { Report, StepResult } from "./step.js";

export async function applyEco(
  inputs: DesignInputs,
  target: File[],
  options: Partial<EcoOptions>,
  report: Report,
): Promise<StepResult> {
  const library = await loadLibrary(inputs);
  const before = requireLayout(await loadDesign(inputs, library));
  const result = await eco(before, {
    ...options,
    ...(await loadTimerOptions(inputs, before, library)),
    target:
      target.length > 0
        ? readDesign({ verilog: await readFiles(target), lef: await readFiles(inputs.lef), library })
        : undefined,
    onProgress: (text, fraction) => report({ text, fraction }),
  });
  const { design: after, changes, changedMasks, obstacles, wiring } = result;
  const outputs = [
    fileOf("eco.def", [writeDef(after)]),
    fileOf("eco.v", [writeVerilog(after)]),
    fileOf("eco.spef", [writeSpef(after, result.parasitics, library)]),
    fileOf("changes.tcl", [writeEcoScript(before, after)]),
  ];

  const { layers } = after.technology;
  const isMetal = ({ kind }: (typeof layers)[number]): boolean => kind === "routing";
  const masks = layers
    .slice(layers.findIndex(isMetal), layers.findLastIndex(isMetal) + 1)
    .filter((layer) => isMetal(layer) || layer.kind === "cut")
    .map(({ name }) => name);
  const pairs = await maskPairs(before, after, masks);
  const setbacks = [...obstacles.map(describeObstacle), ...describeSetback(wiring)];
  return {
    brief: `${counted(changes.length, "change")}, ${counted(changedMasks.length, "mask")}`,
    isGood: isFinished(result),
    details: html`<p class="faint">${describeEco(before.name, result)}</p>${verdictBox(isFinished(result), ecoVerdict(result), setbacks)}
${figureTable(slackRows(result), ["", "Before", "After"])}${figureTable(spareFigures(result))}
${changes.length > 0 && html`<h2>Changes</h2>${list(changes.map(({ description }) => description))}<p>${describeWiring(wiring).join(" ")}</p>`}
${warningList(result.warnings)}`,
    views: [
      { name: "All changes", picture: await new ChangeChart(before, result).overview() },
      ...masks.map((name, i) => ({
        name,
        picture: pairs[i],
        note: changedMasks.includes(name) ? "changed" : undefined,
      })),
    ],
    recipe: {
      commands: [commandLine("eco", [], { ...inputs, target, ...options }, "eco")],
      inputs: [...filesOf(inputs), ...target],
      outputs,
    },
  };
}
