import { boundingRect, centreOf, type Point, type Rect, rectBetween } from "../base/geometry.js";
import { grouped } from "../base/phrases.js";
import { type Layout, PORT } from "../db/design.js";
import { instanceOutline, terminalCentre } from "../db/layout.js";
import { isSupply } from "../db/technology.js";
import { slackRows } from "../opt/text-report.js";
import { html, type Markup } from "../report/html.js";
import { layoutPicture, type Overlay } from "../report/layout-picture.js";
import { figureCards, page, tableSection } from "../report/page.js";
import { describeSetback } from "../route/detailed/text-report.js";
import { listSection, timingSections } from "../sta/report.js";
import { slackHistogram } from "../sta/slack-histogram.js";
import { maskSection } from "./mask-pictures.js";
import {
  describeEco,
  describeObstacle,
  ecoVerdict,
  isFinished,
  isLeftUnwired,
  spareFigures,
  UNWIRED,
} from "./text-report.js";
import type { EcoChange, EcoResult } from "./types.js";

/** Each close-up draws the layout again, so only the first few changes get one. */
const MOST_CLOSE_UPS = 12;
/** Round a close-up, in heights of a cell. */
const CLOSE_UP_MARGIN = 3;

export async function ecoReport(title: string, original: Layout, result: EcoResult): Promise<string> {
  const { obstacles, changes, timing, sparesLeft, changedMasks } = result;
  const chart = new ChangeChart(original, result);
  const closeUps: Markup[] = [];
  for (const [i, change] of changes.slice(0, MOST_CLOSE_UPS).entries())
    closeUps.push(await chart.closeUp(change, i + 1));
  const setupSlacks = timing.before.endpoints.flatMap(({ setup }) => setup ?? []);
  const setbacks = [...obstacles.map(describeObstacle), ...describeSetback(result.wiring)];
  return page(
    title,
    html`<p class="faint">${describeEco(original.name, result)}.</p>
<div class="verdict ${!isFinished(result) && "bad"}"><p>${ecoVerdict(result)}</p>
${setbacks.length > 0 && html`<ul>${setbacks.map((setback) => html`<li>${setback}</li>`)}</ul>`}</div>
${figureCards([...spareFigures(result), ["Masks changed", grouped(changedMasks.length)]])}
<div class="panels wide">
<section>${tableSection("Before and after", ["", "Before", "After"], slackRows(result))}</section>
<section><h2>Endpoints by setup slack, before</h2>${slackHistogram(setupSlacks, "setup slack")}</section>
</div>
<h2>Layout</h2>${await chart.overview()}
${tableSection("Changes", ["", "Kind", "Pins", "Change"], changes.map(changeRow))}
${closeUps.length > 0 && html`<h2>Close-ups</h2><div class="panels">${closeUps}</div>`}
${isLeftUnwired(original, result) ? html`<p>${UNWIRED}</p>` : await maskSection(original, result.design, result.wiring)}
${tableSection(
  "Spares left",
  ["Cell", "Kind", "Count"],
  sparesLeft.map(({ cell, role, count }) => [cell, role, grouped(count)]),
)}
<h2>Timing after the ECO</h2>
${timingSections(timing.after)}
${listSection("Warnings", result.warnings)}`,
  );
}

function changeRow({ kind, pins, description }: EcoChange, index: number): string[] {
  return [grouped(index + 1), kind, grouped(pins.length), description];
}

/** Draws changes as the cells that they use and free, and a straight line from each moved pin to its new net. */
export class ChangeChart {
  private readonly layout: Layout;
  private readonly instances: Map<string, number>;
  private readonly nets: Map<string, number>;

  constructor(
    private readonly original: Layout,
    private readonly result: EcoResult,
  ) {
    this.layout = result.design;
    this.instances = new Map(this.layout.instances.map(({ name }, index) => [name, index]));
    this.nets = new Map(this.layout.nets.map(({ name }, index) => [name, index]));
  }

  overview(): Promise<Markup> {
    const { changes, idle, obstacles } = this.result;
    const { unitsPerMicron } = this.original.technology;
    const stuck = obstacles.flatMap((obstacle) => {
      const { at } = obstacle;
      return at ? { x: at.x * unitsPerMicron, y: at.y * unitsPerMicron, title: describeObstacle(obstacle) } : [];
    });
    const markers = changes.flatMap((change, i) => {
      const title = `${i + 1}. ${change.description}`;
      const [outline] = this.outlines([...change.used, ...change.freed, ...cellsOf(change)]);
      return outline ? { ...centreOf(outline), title } : [];
    });
    const overlays = drawn([
      { label: "spare left", tone: "green", areas: this.outlines(idle) },
      ...this.overlays(changes),
      { label: "change", tone: "orange", markers },
      { label: "obstacle", tone: "purple", markers: stuck },
    ]);
    return layoutPicture(this.layout, { caption: "All changes", overlays });
  }

  closeUp(change: EcoChange, number: number): Promise<Markup> {
    const overlays = drawn(this.overlays([change]));
    const parts = overlays.flatMap(({ areas = [], lines = [] }) => [
      ...areas,
      ...lines.map(([a, b]) => rectBetween(a, b)),
    ]);
    const bounds = parts.length > 0 ? boundingRect(parts) : this.layout.floorplan.die;
    const [row] = this.layout.floorplan.rows;
    const margin = CLOSE_UP_MARGIN * (this.layout.technology.sites.get(row?.site)?.height ?? 0);
    const reach = Math.max(bounds.xhi - bounds.xlo, bounds.yhi - bounds.ylo) / 2 + margin;
    const { x, y } = centreOf(bounds);
    const window = { xlo: x - reach, ylo: y - reach, xhi: x + reach, yhi: y + reach };
    return layoutPicture(this.layout, { caption: `${number}. ${change.kind}`, window, overlays });
  }

  private overlays(changes: readonly EcoChange[]): Overlay[] {
    return [
      { label: "rewired", tone: "sky", areas: this.outlines(changes.flatMap(cellsOf)) },
      { label: "freed", tone: "blue", areas: this.outlines(changes.flatMap(({ freed }) => freed)) },
      { label: "put to work", tone: "red", areas: this.outlines(changes.flatMap(({ used }) => used)) },
      { label: "new connection", tone: "ink", lines: this.connections(changes) },
    ];
  }

  private outlines(names: readonly string[]): Rect[] {
    const indices = names.flatMap((name) => this.instances.get(name) ?? []);
    return indices.map((index) => instanceOutline(this.layout, this.layout.instances[index]));
  }

  /** To the nearest pin of another cell, but a swap needs no such wire. A pin that a later change moved again is left to that one. */
  private connections(changes: readonly EcoChange[]): Point[][] {
    const { layout } = this;
    return changes
      .filter(({ kind }) => kind !== "swap")
      .flatMap(({ pins }) => pins)
      .flatMap(({ pin, to }) => {
        const net = layout.nets[this.nets.get(to ?? "") ?? -1];
        const split = pin.lastIndexOf("/");
        const instance = this.instances.get(pin.slice(0, split)) ?? PORT;
        const own = net?.terminals.find((each) => each.instance === instance && each.pin === pin.slice(split + 1));
        const from = own && !isSupply(net) && terminalCentre(layout, own);
        if (!from) return [];
        const gap = ({ x, y }: Point): number => Math.abs(x - from.x) + Math.abs(y - from.y);
        const others = net.terminals.flatMap(
          (each) => (each.instance !== instance && terminalCentre(layout, each)) || [],
        );
        return others.length > 0 ? [[from, others.reduce((a, b) => (gap(b) < gap(a) ? b : a))]] : [];
      });
  }
}

function cellsOf({ pins }: EcoChange): string[] {
  return [...new Set(pins.map(({ pin }) => pin.slice(0, pin.lastIndexOf("/"))))];
}

function drawn(overlays: Overlay[]): Overlay[] {
  return overlays.filter(({ areas, lines, markers }) => (areas ?? lines ?? markers ?? []).length > 0);
}
