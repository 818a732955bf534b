// The one drawing of a layout, for a page from page.ts.

import { boundingRect, centreOf, type Rect } from "../base/geometry.js";
import type { Layout } from "../db/design.js";
import { instanceOutline, masterOf, rowOutline } from "../db/layout.js";
import { isSupply, type Master, routingLayers } from "../db/technology.js";
import { forEachNetShape } from "../db/wiring.js";
import { type Content, html, type Markup } from "./html.js";
import { Canvas, Sheet } from "./layout-canvas.js";
import { drawHeat, drawOverlay, type HeatMap, heatLegend, type Overlay, swatch, TONES } from "./layout-overlays.js";

export type { HeatMap, Overlay, Tone } from "./layout-overlays.js";

export interface PictureOptions {
  caption?: string;
  /** In faint letters beside the caption. By default, the size of the view. */
  note?: string;
  /** The part of the chip to show. By default, the die. */
  window?: Rect;
  /** Draws the nets' metal on all routing layers, or on the named ones. Power wiring is fainter. */
  wires?: boolean | readonly string[];
  /** Takes the place of rows and cells. */
  heat?: HeatMap;
  overlays?: readonly Overlay[];
}

/** Something drawn, and its entry in the legend. */
type Part = [drawing: Content, legend?: Content];

const STYLE = html`<style>
.layout { max-height: 85vh; }
.layout path, .layout circle { vector-effect: non-scaling-stroke; }
.layout .smooth { image-rendering: auto; }
.layout .die { fill: var(--card); }
.layout .frame { fill: none; stroke: var(--faint); }
.layout .seams { stroke: var(--card); stroke-width: 0.5; }
.layout .macro { fill: var(--faint); fill-opacity: 0.3; stroke: var(--ink); }
.layout .halo, .layout .stroke { fill: none; stroke-width: 2; stroke-linejoin: round; stroke-linecap: round; }
.layout .halo { stroke: var(--card); stroke-width: 4; opacity: 0.8; }
.layout .dots { stroke: var(--card); }
</style>`;
export const LAYER_TONES = [
  TONES.blue,
  TONES.red,
  TONES.green,
  TONES.orange,
  TONES.purple,
  TONES.sky,
  "#c9b800",
  "#7a68c9",
  "#a0693a",
  TONES.ink,
];
const FAINT = "var(--faint)";
/** The least size of a port, in the canvas's units. */
const PORT_SIZE = 4;
const MARGIN = 4;

/** A figure with its legend. Cells that are not placed are left out, and so are fillers and taps. */
export async function layoutPicture(layout: Layout, options: PictureOptions = {}): Promise<Markup> {
  const { die } = layout.floorplan;
  const { caption = layout.name, window: view = die, wires = false, heat, overlays = [] } = options;
  const canvas = new Canvas(view);
  const parts: Part[] = [
    heat ? [await drawHeat(canvas, heat, die), heatLegend(heat)] : [await drawRows(canvas, layout)],
    ...(await drawCells(canvas, layout, heat ? 0 : wires ? 0.22 : 0.5)),
    await drawBlockages(canvas, layout),
    ...(wires ? await drawWires(canvas, layout, wires) : []),
    [html`<path class="frame" d="${canvas.outline(die)}"/>`],
    await drawPorts(canvas, layout),
  ];
  for (const overlay of overlays)
    parts.push([await drawOverlay(canvas, overlay), swatch(TONES[overlay.tone], overlay.label)]);
  const microns = (length: number): number => Number((length / layout.technology.unitsPerMicron).toFixed(1));
  const { note = `${microns(view.xhi - view.xlo)} × ${microns(view.yhi - view.ylo)} µm` } = options;
  const [width, height] = [canvas.width, canvas.height].map((size) => (size + 2 * MARGIN).toFixed(2));
  return html`<figure>
<figcaption>${caption} <span>${note}</span></figcaption>
<svg class="layout" viewBox="0 0 ${width} ${height}" role="img" aria-label="${caption}">
<svg width="${width}" height="${height}" viewBox="${-MARGIN} ${-MARGIN} ${width} ${height}" style="overflow:hidden">
<path class="die" d="${canvas.outline(die)}"/>
${parts.map(([drawing]) => drawing)}
</svg>
</svg>
<div class="legend faint">${parts.map(([, legend]) => legend)}</div>
${STYLE}
</figure>`;
}

async function labelled(sheet: Sheet, label: string, colour: string, opacity: number, edges?: string): Promise<Part> {
  return [await sheet.draw(colour, opacity, edges), sheet.count > 0 && swatch(colour, label, opacity)];
}

function drawRows(canvas: Canvas, layout: Layout): Promise<Content> {
  const sheet = new Sheet(canvas);
  for (const row of layout.floorplan.rows) sheet.add(rowOutline(layout.technology, row));
  return sheet.draw(FAINT, 0.1, "seams");
}

async function drawCells(canvas: Canvas, layout: Layout, opacity: number): Promise<Part[]> {
  const placed = layout.instances.filter(({ placement }) => placement);
  const masters = new Set(placed.map((instance) => masterOf(layout, instance)));
  const fillers = new Set([...masters].filter(({ pins }) => [...pins.values()].every(isSupply)));
  const isMacro = ({ kind }: Master): boolean => /^(BLOCK|PAD|RING)/.test(kind);
  const cells = new Sheet(canvas);
  const macros: Markup[] = [];
  for (const instance of placed) {
    const master = masterOf(layout, instance);
    const outline = instanceOutline(layout, instance);
    if (isMacro(master) && canvas.shows(outline)) {
      macros.push(
        html`<path class="macro" d="${canvas.outline(outline)}"><title>${instance.name} (${instance.cell})</title></path>`,
      );
    } else if (opacity > 0 && !fillers.has(master)) cells.add(outline);
  }
  return [
    await labelled(cells, "cell", FAINT, opacity, "seams"),
    [
      macros,
      macros.length > 0 && html`<span><i style="border-color:var(--ink);background:var(--rule)"></i>macro</span>`,
    ],
  ];
}

function drawBlockages(canvas: Canvas, { floorplan }: Layout): Promise<Part> {
  const sheet = new Sheet(canvas);
  for (const { kind, areas } of floorplan.blockages)
    if (kind === "placement") for (const area of areas) sheet.add(area);
  return labelled(sheet, "placement blockage", TONES.purple, 0.25);
}

async function drawWires(
  canvas: Canvas,
  { technology, nets, floorplan }: Layout,
  chosen: true | readonly string[],
): Promise<Part[]> {
  const layers = routingLayers(technology)
    .map(({ name }, i) => ({
      name,
      colour: LAYER_TONES[i % LAYER_TONES.length],
      signal: new Sheet(canvas),
      power: new Sheet(canvas),
    }))
    .filter(({ name }) => chosen === true || chosen.includes(name));
  const byName = new Map(layers.map((layer) => [layer.name, layer]));
  for (const net of nets) forEachNetShape(technology, net, (shape) => byName.get(shape.layer)?.signal.add(shape));
  for (const net of floorplan.specialNets)
    forEachNetShape(technology, net, (shape) => byName.get(shape.layer)?.power.add(shape));
  return Promise.all(
    layers.map(
      async ({ name, colour, signal, power }): Promise<Part> => [
        [await power.draw(colour, 0.3), await signal.draw(colour, 0.85)],
        signal.count + power.count > 0 && swatch(colour, name),
      ],
    ),
  );
}

function drawPorts(canvas: Canvas, { ports }: Layout): Promise<Part> {
  const sheet = new Sheet(canvas);
  const reach = PORT_SIZE / 2 / canvas.scale;
  for (const { shapes } of ports.filter((port) => port.shapes.length > 0 && !isSupply(port))) {
    const { x, y } = centreOf(shapes[0]);
    sheet.add(boundingRect([shapes[0], { xlo: x - reach, ylo: y - reach, xhi: x + reach, yhi: y + reach }]));
  }
  return labelled(sheet, "port", TONES.ink, 0.8);
}
