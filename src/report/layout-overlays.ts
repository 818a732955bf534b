// What a report lays over a layout, in the chip's coordinates.
import type { Area, Point, Rect } from "../base/geometry.js";
import { html, type Markup } from "./html.js";
import { type Canvas, Sheet } from "./layout-canvas.js";
import { type Colour, css, pngUrl } from "./png.js";

/** Okabe and Ito's colours, which stay apart under colour blindness, on light and on dark. */
export const TONES = {
  red: "#d55e00",
  blue: "#1f83c4",
  green: "#009e73",
  orange: "#e69f00",
  purple: "#cc79a7",
  sky: "#56b4e9",
  ink: "var(--ink)",
} as const;
export type Tone = keyof typeof TONES;

/** Things of one kind, with one entry in the legend. */
export interface Overlay {
  label: string;
  tone: Tone;
  /** Filled, such as the outlines of some cells. There may be any number. */
  areas?: readonly Area[];
  /** Outlined. */
  boxes?: readonly Rect[];
  /** Each is a run of straight lines, such as a timing path. */
  lines?: ReadonlyArray<readonly Point[]>;
  /** Dots of a fixed size. `title` shows under the pointer. */
  markers?: ReadonlyArray<Point & { title?: string }>;
}

export interface HeatMap {
  /** What the values cover. By default, the die. */
  bounds?: Rect;
  columns: number;
  rows: number;
  /** Row by row from the lower left. NaN is drawn grey. */
  values: ArrayLike<number>;
  /** The ends of the scale, and the words for them. */
  low: [value: number, label: string];
  high: [value: number, label: string];
  /** If this is given, values past the high end get a colour of their own, with this label. */
  excess?: string;
}

const RAMP: readonly Colour[] = [
  [247, 251, 255],
  [158, 202, 225],
  [49, 130, 189],
  [8, 48, 107],
];
const STEPS = 10 * (RAMP.length - 1);
const [EXCESS, MISSING] = [STEPS + 1, STEPS + 2];
export const HEAT_PALETTE: readonly Colour[] = [
  ...Array.from({ length: STEPS + 1 }, (_, step) => blend(RAMP, step / STEPS)),
  [255, 122, 0],
  [160, 160, 160],
];
const MARKER_RADIUS = 4.5;
/** Beyond this many, markers are drawn small and plain, as areas are. */
const MOST_MARKERS = 1500;

export function swatch(colour: string, label: string, opacity = 1): Markup {
  return html`<span><i style="background:${colour};opacity:${opacity}"></i>${label}</span>`;
}

export type HeatScale = Pick<HeatMap, "low" | "high" | "excess">;

/** An index into HEAT_PALETTE. */
export function heatShade({ low, high, excess }: HeatScale, value: number): number {
  if (Number.isNaN(value)) return MISSING;
  const share = (value - low[0]) / (high[0] - low[0] || 1);
  return share > 1 && excess ? EXCESS : Math.round(STEPS * Math.min(Math.max(share, 0), 1));
}

export async function drawHeat(canvas: Canvas, heat: HeatMap, die: Rect): Promise<Markup> {
  const { bounds = die, columns, rows, values } = heat;
  const url = await pngUrl(columns, rows, HEAT_PALETTE, (column, row) =>
    heatShade(heat, values[(rows - 1 - row) * columns + column]),
  );
  const [x, y] = [canvas.x(bounds.xlo), canvas.y(bounds.yhi)];
  const [width, height] = [canvas.x(bounds.xhi) - x, canvas.y(bounds.ylo) - y].map((size) => size.toFixed(2));
  return html`<image x="${x}" y="${y}" width="${width}" height="${height}" preserveAspectRatio="none" href="${url}"/>`;
}

export function heatLegend({ low, high, excess }: HeatScale): Markup {
  return html`<span>${low[1]}<i class="scale" style="background:linear-gradient(90deg,${RAMP.map(css).join(",")})"></i>${high[1]}</span>
${excess && swatch(css(HEAT_PALETTE[EXCESS]), excess)}`;
}

export async function drawOverlay(canvas: Canvas, overlay: Overlay): Promise<Markup> {
  const { areas = [], boxes = [], lines = [], markers = [] } = overlay;
  const colour = TONES[overlay.tone];
  const sheet = new Sheet(canvas);
  for (const area of areas) sheet.add(area);
  const isCrowded = markers.length > MOST_MARKERS;
  const reach = MARKER_RADIUS / 3 / canvas.scale;
  if (isCrowded)
    for (const { x, y } of markers) sheet.add({ xlo: x - reach, ylo: y - reach, xhi: x + reach, yhi: y + reach });
  const strokes = [
    ...boxes.map((box) => canvas.outline(box)),
    ...lines.filter(({ length }) => length > 1).map((line) => canvas.line(line)),
  ];
  const dots = (isCrowded ? [] : markers).map(
    ({ x, y, title }) =>
      html`<circle cx="${canvas.x(x)}" cy="${canvas.y(y)}" r="${MARKER_RADIUS}">${title && html`<title>${title}</title>`}</circle>`,
  );
  return html`${await sheet.draw(colour, 1)}
${strokes.length > 0 && html`<path class="halo" d="${strokes}"/><path class="stroke" style="stroke:${colour}" d="${strokes}"/>`}
${dots.length > 0 && html`<g class="dots" style="fill:${colour}">${dots}</g>`}`;
}

function blend(stops: readonly Colour[], share: number): Colour {
  const position = share * (stops.length - 1);
  const stop = Math.min(Math.floor(position), stops.length - 2);
  const mix = (i: number): number =>
    Math.round(stops[stop][i] + (stops[stop + 1][i] - stops[stop][i]) * (position - stop));
  return [mix(0), mix(1), mix(2)];
}
