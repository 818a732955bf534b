import { boundsOf, cornersOf, type Point } from "../base/polygon.js";
import { html, type Markup } from "../report/html.js";
import type { TreeNet } from "./nets.js";
import type { Tree } from "./trees.js";

export const SIDE = 400;
export const PADDING = 12;
const CAPTION = 26;

// Fixed colours on a white ground, so that a picture is the same in a page and in a file of its own.
export const TREE_COLOURS = {
  wire: "#1f66a8",
  sink: "#1c2128",
  source: "#e66100",
  obstacle: "#c9ced4",
  spare: "#13795b",
};

const PAPER = { ...TREE_COLOURS, ground: "#fff", frame: "#d9dce0" };

export interface TreeLook {
  /** What the square shows, as [xlo, ylo, xhi, yhi]. By default, just the net. */
  bounds?: readonly [number, number, number, number];
  colours?: typeof PAPER;
}

export function rounded(value: number): string {
  return String(Number(value.toPrecision(7)));
}

/** A net and its tree in a square of SIDE units, with y upwards. */
export function treeDrawing(
  { pins, obstacles = [], spares = [] }: TreeNet,
  { segments, virtualNodes = [] }: Tree,
  { bounds, colours = PAPER }: TreeLook = {},
): Markup {
  const outlines = obstacles.map(cornersOf);
  const [left, bottom, right, top] = bounds ?? boundsOf([...pins, ...spares, ...outlines.flat()]);
  const scale = (SIDE - 2 * PADDING) / (Math.max(right - left, top - bottom) || 1);
  const x = (value: number): string => (SIDE / 2 + (value - (left + right) / 2) * scale).toFixed(2);
  const y = (value: number): string => (SIDE / 2 - (value - (bottom + top) / 2) * scale).toFixed(2);
  const at = (point: Point): string => `${x(point[0])} ${y(point[1])}`;
  const weight = Math.max(0.25, Math.min(2, 16 / Math.sqrt(pins.length)));
  const dots = (points: readonly Point[], colour: string, size: number, shape = "round"): Markup | false =>
    points.length > 0 &&
    html`<path d="${points.map((point) => `M${at(point)}h0`)}" stroke="${colour}" stroke-width="${size}" stroke-linecap="${shape}"/>`;
  return html`<rect width="${SIDE}" height="${SIDE}" fill="${colours.ground}" stroke="${colours.frame}"/>
<g fill="${colours.obstacle}" stroke="#9aa3ad" stroke-width="${outlines.length > 500 ? 0.1 : 0.5}">${outlines.map((corners) => html`<path d="M${corners.map(at).join("L")}z"/>`)}</g>
<path d="${segments.map(([x1, y1, x2, y2]) => `M${at([x1, y1])}L${at([x2, y2])}`)}" fill="none" stroke="${colours.wire}" stroke-width="${weight}" stroke-linecap="round"/>
${dots(spares, colours.spare, 4, "square")}
${virtualNodes.map((node) => html`<circle cx="${x(node[0])}" cy="${y(node[1])}" r="6" fill="none" stroke="${colours.spare}" stroke-width="2"/>`)}
${dots(pins.slice(1), colours.sink, 3 * weight)}
${dots(pins.slice(0, 1), colours.source, 9, "square")}`;
}

export function treeName({ name }: TreeNet, index: number): string {
  return name ?? `net ${index + 1}`;
}

export function treePicture(net: TreeNet, tree: Tree, label: string, look?: TreeLook): Markup {
  return html`<svg viewBox="0 0 ${SIDE} ${SIDE}" role="img" aria-label="${label}">${treeDrawing(net, tree, look)}</svg>`;
}

/** An SVG file with the nets side by side. */
export function treesSvg(nets: readonly TreeNet[], trees: readonly Tree[]): string {
  const columns = Math.max(1, Math.ceil(Math.sqrt(nets.length)));
  const [cellWidth, cellHeight] = [SIDE + PADDING, SIDE + CAPTION + PADDING];
  const width = columns * cellWidth + PADDING;
  const height = Math.ceil(nets.length / columns) * cellHeight + PADDING;
  const cells = nets.map((net, index) => {
    // XML has no way to spell control characters or half a surrogate pair.
    const name = treeName(net, index).replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "?");
    return html`<g transform="translate(${PADDING + (index % columns) * cellWidth} ${PADDING + CAPTION + Math.floor(index / columns) * cellHeight})">
<text y="-8">${name}: length ${rounded(trees[index].length)}</text>
${treeDrawing(net, trees[index])}
</g>
`;
  });
  return html`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" height="${height}" font-family="sans-serif" font-size="14">
<rect width="100%" height="100%" fill="#fff"/>
${cells}</svg>
`.text;
}
