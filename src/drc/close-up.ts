// A violation at close range, with all the metal of its layer.

import { centreOf, type Rect, type Shape } from "../base/geometry.js";
import type { Layout } from "../db/design.js";
import { instanceOutline, masterOf, obstructionShapes, pinShapes } from "../db/layout.js";
import { routingLayers } from "../db/technology.js";
import { forEachNetShape } from "../db/wiring.js";
import { html, type Markup } from "../report/html.js";
import { Canvas, Sheet } from "../report/layout-canvas.js";
import { swatch, TONES } from "../report/layout-overlays.js";
import { describeFault, KIND_NAMES } from "./text-report.js";
import type { Violation } from "./violations.js";

/** How each sort of metal is drawn, from the back to the front. */
const LOOKS = {
  obstruction: [TONES.purple, 0.4],
  fill: [TONES.green, 0.5],
  pin: [TONES.sky, 0.4],
  "other nets": ["var(--faint)", 0.35],
  "first net": [TONES.blue, 0.7],
  "second net": [TONES.orange, 0.7],
  cut: [TONES.ink, 0.8],
} as const;
type Look = keyof typeof LOOKS;
const VIEW_IN_PITCHES = 8;
/** The least size of the box round a fault, in the canvas's units. */
const MARK_SIZE = 24;

class CloseUp {
  readonly canvas: Canvas;
  private readonly sheets = new Map<string, Sheet>();
  private readonly cutLayers: string[];
  /** The violation's layer, or the one above if that is a cut. */
  private readonly metalLayer: string | undefined;

  constructor(
    { technology }: Layout,
    private readonly violation: Violation,
    private readonly box: Rect,
  ) {
    const level = technology.layers.findIndex(({ name }) => name === violation.layer);
    const near = technology.layers.slice(Math.max(level - 1, 0), level + 2);
    this.cutLayers = near.filter(({ kind }) => kind === "cut").map(({ name }) => name);
    const metal = routingLayers({ ...technology, layers: near }).at(-1);
    this.metalLayer = this.cutLayers.includes(violation.layer) ? metal?.name : violation.layer;
    const pitch = metal?.pitch ?? technology.unitsPerMicron;
    const reach = Math.max((VIEW_IN_PITCHES * pitch) / 2, 0.6 * (box.xhi - box.xlo), 0.6 * (box.yhi - box.ylo));
    const { x, y } = centreOf(box);
    this.canvas = new Canvas({ xlo: x - reach, ylo: y - reach, xhi: x + reach, yhi: y + reach });
    for (const look of Object.keys(LOOKS)) this.sheets.set(look, new Sheet(this.canvas));
  }

  add(shape: Shape, look: Look): void {
    if (this.cutLayers.includes(shape.layer)) this.sheets.get("cut")?.add(shape);
    else if (shape.layer === this.metalLayer) this.sheets.get(look)?.add(shape);
  }

  lookOf(net: string): Look {
    const position = this.violation.nets.indexOf(net);
    return position < 0 ? "other nets" : position === 0 ? "first net" : "second net";
  }

  async draw(place: string): Promise<Markup> {
    const { canvas, violation, box } = this;
    const names: Record<string, string> = {
      "first net": violation.nets[0],
      "second net": violation.nets.slice(1).join(", "),
    };
    const shown = [...this.sheets].filter(([, sheet]) => sheet.count > 0);
    const drawings = await Promise.all(
      shown.map(([look, sheet]) => sheet.draw(LOOKS[look as Look][0], LOOKS[look as Look][1])),
    );
    const [x, y] = [box.xhi - box.xlo, box.yhi - box.ylo].map(
      (size) => Math.max(MARK_SIZE / canvas.scale - size, 0) / 2,
    );
    const mark = canvas.outline({ xlo: box.xlo - x, ylo: box.ylo - y, xhi: box.xhi + x, yhi: box.yhi + y });
    const caption = `${KIND_NAMES[violation.kind]} on ${violation.layer}`;
    return html`<figure>
<figcaption>${caption} <span>${place}</span></figcaption>
<svg viewBox="0 0 ${canvas.width} ${canvas.height}" role="img" aria-label="${caption}" style="overflow:hidden;background:var(--card);border:1px solid var(--rule);max-height:none">
${drawings}<path d="${mark}" style="fill:none;stroke:${TONES.red};stroke-width:7"/>
</svg>
<p style="overflow-wrap:anywhere">${describeFault(violation)}</p>
<div class="legend faint">${shown.map(([look]) => swatch(LOOKS[look as Look][0], names[look] ?? look, LOOKS[look as Look][1]))}</div>
</figure>`;
  }
}

/** Goes through the layout once for them all. `box` is in database units. */
export function closeUps(
  layout: Layout,
  subjects: Array<{ violation: Violation; box: Rect; place: string }>,
): Promise<Markup[]> {
  const { technology, floorplan } = layout;
  const views = subjects.map(({ violation, box }) => new CloseUp(layout, violation, box));
  const add = (shape: Shape, lookIn: (view: CloseUp) => Look): void => {
    for (const view of views) if (view.canvas.shows(shape)) view.add(shape, lookIn(view));
  };
  for (const net of [...layout.nets, ...floorplan.specialNets])
    forEachNetShape(technology, net, (shape) => add(shape, (view) => view.lookOf(net.name)));
  for (const instance of layout.instances) {
    const outline = instanceOutline(layout, instance);
    if (!views.some(({ canvas }) => canvas.shows(outline))) continue;
    for (const pin of masterOf(layout, instance).pins.keys())
      for (const shape of pinShapes(layout, instance, pin)) add(shape, () => "pin");
    for (const shape of obstructionShapes(layout, instance)) add(shape, () => "obstruction");
  }
  for (const { shapes } of layout.ports) for (const shape of shapes) add(shape, () => "pin");
  for (const shape of floorplan.fills) add(shape, () => "fill");
  for (const blockage of floorplan.blockages)
    if (blockage.kind === "routing")
      for (const area of blockage.areas) add({ ...area, layer: blockage.layer }, () => "obstruction");
  return Promise.all(views.map((view, i) => view.draw(subjects[i].place)));
}
