import { counted, grouped } from "../base/phrases.js";
import { lineChart } from "../report/charts.js";
import { html, type Markup } from "../report/html.js";
import { figureCards, page } from "../report/page.js";
import type { TreeNet } from "./nets.js";
import { rounded, TREE_COLOURS, treeName, treePicture } from "./picture.js";
import { treeFigures, treeVerdict } from "./text-report.js";
import type { Tree, TreeSummary } from "./trees.js";

const NETS_SHOWN = 24;

/** The nets and trees by index, so that only those on the page need become objects. */
export interface TreeSource {
  net(index: number): TreeNet;
  tree(index: number): Tree;
}

export function treeReport(title: string, summary: TreeSummary, source: TreeSource): string {
  const shown = chooseNets(summary, source).map((index) => ({
    net: source.net(index),
    tree: source.tree(index),
    index,
  }));
  const legend = Object.entries(TREE_COLOURS).map(
    ([what, colour]) => html`<span><i style="background:${colour}"></i>${what}</span>`,
  );
  const hasCharts = shown.some(({ tree }) => tree.front || (tree.convergence?.length ?? 0) > 1);
  const sections = shown.map(({ net, tree, index }) => {
    const name = treeName(net, index);
    return hasCharts
      ? html`<h2>${name}</h2><div class="panels">${picture(net, tree, "Tree")}${charts(net, tree)}</div>`
      : picture(net, tree, name);
  });
  return page(
    title,
    html`<div class="verdict ${summary.unmet > 0 && "bad"}"><p>${treeVerdict(summary)}</p></div>
${figureCards(treeFigures(summary))}
<h2>Trees</h2>
${summary.nets > shown.length && html`<p class="faint">${shown.length} of ${grouped(summary.nets)} are shown${summary.unmet > 0 && ", those that break a limit first"}.</p>`}
<div class="legend faint">${legend}</div>
${hasCharts ? sections : html`<div class="panels">${sections}</div>`}`,
  );
}

function chooseNets({ nets, unmet }: TreeSummary, source: TreeSource): number[] {
  const chosen = new Set<number>();
  for (let index = 0; chosen.size < Math.min(unmet, NETS_SHOWN) && index < nets; index++) {
    if (source.tree(index).meetsLimits === false) chosen.add(index);
  }
  for (let index = 0; chosen.size < Math.min(nets, NETS_SHOWN); index++) chosen.add(index);
  return [...chosen];
}

function picture(net: TreeNet, tree: Tree, caption: string): Markup {
  const { length, radius, stretch = 1, bends = 0, delays, sparesInReach, sparesInReachBefore, addedLength = 0 } = tree;
  const facts = [
    radius !== undefined && `radius ${rounded(radius)}, stretch ${stretch.toFixed(3)}, ${counted(bends, "bend")}`,
    delays && `worst delay ${delays.reduce((a, b) => Math.max(a, b)).toPrecision(4)} ns`,
    tree.meetsLimits === false && "breaks a limit",
    sparesInReach !== undefined &&
      `${counted(sparesInReach, "spare")} in reach (${sparesInReachBefore} before) for ${rounded(addedLength)} more length`,
  ];
  return html`<figure>
<figcaption>${caption} <span>${counted(net.pins.length, "pin")}, length ${rounded(length)}</span></figcaption>
${treePicture(net, tree, caption)}
<p class="faint">${facts.filter(Boolean).join(", ")}</p>
</figure>`;
}

function charts(net: TreeNet, { front = [], convergence = [] }: Tree): Markup {
  const frontPoints = front.map(({ length, radius }): [number, number] => [length, radius]);
  const rounds = convergence.map((length, round): [number, number] => [round + 1, length]);
  return html`${front.length > 0 && html`<figure><figcaption>Pareto front</figcaption>${lineChart(frontPoints, "length", "radius")}</figure>`}
${rounds.length > 1 && html`<figure><figcaption>Convergence</figcaption>${lineChart(rounds, "round", "length")}</figure>`}
${front.length > 1 && picture(net, front[front.length - 1], "Least radius")}`;
}
