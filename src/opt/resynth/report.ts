import type { Instance, Layout } from "../../db/design.js";
import { instanceOutline, masterOf } from "../../db/layout.js";
import { isLogic } from "../../db/roles.js";
import { html } from "../../report/html.js";
import { layoutPicture, type Overlay } from "../../report/layout-picture.js";
import { page, tableSection } from "../../report/page.js";
import { listSection, timingSections } from "../../sta/report.js";
import { slackHistogram } from "../../sta/slack-histogram.js";
import { changeRows, describeResynth, resynthRows, resynthVerdict } from "./text-report.js";
import type { ResynthResult } from "./types.js";

export async function resynthReport(title: string, original: Layout, result: ResynthResult): Promise<string> {
  const { design, timing } = result;
  const setupSlacks = timing.before.endpoints.flatMap(({ setup }) => setup ?? []);
  const picture = await layoutPicture(design, { caption: "Changed cells", overlays: changedCells(original, design) });
  return page(
    title,
    html`<p class="faint">${describeResynth(original.name, result)}.</p>
<div class="verdict ${!result.isMet && "bad"}"><p>${resynthVerdict(result)}</p></div>
<div class="panels wide">
<section>${tableSection("Before and after", ["", "Before", "After"], resynthRows(result))}</section>
<section><h2>Endpoints by setup slack, before</h2>${slackHistogram(setupSlacks, "setup slack")}</section>
</div>
${tableSection("Changes", ["Kind", "Count"], changeRows(result))}
<h2>Layout</h2>${picture}
<h2>Timing after resynthesis</h2>
${timingSections(timing.after)}
${listSection("Warnings", result.warnings)}`,
  );
}

function changedCells(original: Layout, layout: Layout): Overlay[] {
  const olds = new Map(original.instances.map((instance) => [instance.name, instance]));
  const fateOf = ({ name, cell, placement }: Instance): string | undefined => {
    const old = olds.get(name);
    if (old?.cell !== cell) return old ? "replaced" : "added";
    return old.placement?.x === placement?.x && old.placement?.y === placement?.y ? undefined : "moved";
  };
  const logic = layout.instances.filter((instance) => isLogic(masterOf(layout, instance)));
  const tones = { moved: "green", replaced: "blue", added: "red" } as const;
  return Object.entries(tones).flatMap(([label, tone]) => {
    const areas = logic.filter((cell) => fateOf(cell) === label).map((cell) => instanceOutline(layout, cell));
    return areas.length > 0 ? { label, tone, areas } : [];
  });
}
