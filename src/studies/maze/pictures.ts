import { grouped } from "../../base/phrases.js";
import { html, type Markup } from "../../report/html.js";
import { type Colour, css, pngUrl } from "../../report/png.js";
import { MAX_WEIGHT, type MazeCell, type MazeMap, WALL } from "./maze.js";
import type { MazeResult } from "./results.js";

/** By the value in `visits`. Blue, yellow and a dark red stay apart under every common colour blindness. */
const TINTS: readonly Colour[] = [
  [236, 237, 234],
  [176, 211, 240],
  [250, 226, 150],
];
const WALL_COLOUR: Colour = [48, 54, 62];
const PATH_COLOUR = "#b3260c";
const SHADE_PER_WEIGHT = 0.055;
const SHADES = MAX_WEIGHT + 1;
const PALETTE = TINTS.flatMap((tint) => Array.from({ length: SHADES }, (_, weight) => shade(tint, weight)));
/** On a map with more cells across than this, marks grow with the map so that they stay visible. */
const CELLS_ACROSS = 48;

function shade([red, green, blue]: Colour, weight: number): Colour {
  const dim = (channel: number): number => Math.round(channel * (1 - SHADE_PER_WEIGHT * (weight - 1)));
  return weight === WALL ? WALL_COLOUR : [dim(red), dim(green), dim(blue)];
}

/** `visit` is as in a result's `visits`. */
export function cellColour(visit: number, weight: number): string {
  return css(PALETTE[visit * SHADES + weight]);
}

/** A picture of each layer, under one legend. */
export async function mazePictures(map: MazeMap, result: MazeResult): Promise<Markup> {
  const panels = await Promise.all(Array.from({ length: map.layers }, (_, i) => layerPicture(map, result, i + 1)));
  return html`${mazeLegend(map, result)}
<div class="panels wide">${panels}</div>`;
}

export function mazeLegend(map: MazeMap, result: MazeResult): Markup {
  const key = (colour: Colour, meaning: string): Markup =>
    html`<span><i style="background:${css(colour)}"></i>${meaning}</span>`;
  return html`<div class="legend faint">
${key(WALL_COLOUR, "wall")}
${map.weights.some((weight) => weight > 1) && key(shade(TINTS[0], 5), "darker costs more")}
${key(TINTS[1], "visited from the source")}
${result.visits.includes(2) && key(TINTS[2], "visited from a target")}
<span><i style="background:${PATH_COLOUR}"></i>path</span>
${result.vias > 0 && html`<span><i style="border:2px solid ${PATH_COLOUR};background:#fff"></i>via</span>`}
<span>Cell (0, 0) is at the upper left.</span>
</div>`;
}

async function layerPicture(map: MazeMap, { paths, visits }: MazeResult, layer: number): Promise<Markup> {
  const { width, height, weights } = map;
  let visited = 0;
  const picture = await pngUrl(width, height, PALETTE, (x, y) => {
    const index = ((layer - 1) * height + y) * width + x;
    if (visits[index] > 0) visited++;
    return visits[index] * SHADES + weights[index];
  });
  return html`<figure>
<figcaption>Layer ${layer} <span>${grouped(visited)} visited</span></figcaption>
<svg viewBox="-0.5 -0.5 ${width} ${height}" role="img" aria-label="The search on layer ${layer}">
<image x="-0.5" y="-0.5" width="${width}" height="${height}" href="${picture}"/>
${pathsAndPins(map, paths, layer)}
</svg>
</figure>`;
}

/** SVG in which a cell's centre is at its coordinates. */
export function pathsAndPins(map: MazeMap, paths: readonly MazeCell[][], layer: number): Markup {
  const { width, height } = map;
  const scale = Math.max(1, Math.ceil(Math.max(width, height) / CELLS_ACROSS));
  const isHere = (cell: MazeCell): boolean => cell[2] === layer;
  const mark = ([x, y]: MazeCell, shape: Markup): Markup =>
    html`<g transform="translate(${x} ${y}) scale(${scale})">${shape}</g>`;
  const via = html`<rect x="-.3" y="-.3" width=".6" height=".6" fill="#fff" stroke="${PATH_COLOUR}" stroke-width=".14"/>`;
  const pin = (letter: string): Markup =>
    html`<circle r=".48" fill="${PATH_COLOUR}"/><text transform="scale(.06)" y="4.3" text-anchor="middle" style="fill:#fff;font-weight:bold">${letter}</text>`;
  const viaEnds = paths.flatMap((path) =>
    path.filter((cell, i) => isHere(cell) && [path[i - 1], path[i + 1]].some((next) => next && !isHere(next))),
  );
  return html`<path d="${paths.map((path) => strokes(path, layer))}" fill="none" stroke="${PATH_COLOUR}" stroke-width="${scale / 4}" stroke-linecap="round" stroke-linejoin="round"/>
${viaEnds.map((cell) => mark(cell, via))}
${isHere(map.source) && mark(map.source, pin("S"))}
${map.targets.filter(isHere).map((cell) => mark(cell, pin("T")))}`;
}

/** SVG commands for the parts of a path on one layer, from corner to corner. */
function strokes(path: readonly MazeCell[], layer: number): string[] {
  return path.flatMap(([x, y, cellLayer], i) => {
    if (cellLayer !== layer) return [];
    const [before, after] = [path[i - 1], path[i + 1]];
    if (before?.[2] !== layer) return `M${x} ${y}`;
    const isStraight = after?.[2] === layer && (before[0] === after[0] || before[1] === after[1]);
    return isStraight ? [] : `L${x} ${y}`;
  });
}
