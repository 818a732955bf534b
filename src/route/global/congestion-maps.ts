import { grouped } from "../../base/phrases.js";
import { html, type Markup } from "../../report/html.js";
import { type Colour, css, pngUrl } from "../../report/png.js";
import type { EdgeMap, Quality, TileBox } from "./results.js";
import { FORWARD } from "./routes.js";

// Blues against orange stay apart under every common colour blindness.
const STOPS: readonly Colour[] = [
  [247, 251, 255],
  [198, 219, 239],
  [107, 174, 214],
  [33, 113, 181],
  [8, 48, 107],
];
const STEPS_PER_STOP = 8;
const FULL = (STOPS.length - 1) * STEPS_PER_STOP;
const OVERFLOW = FULL + 1;
const BLOCKED = FULL + 2;
const PALETTE: readonly Colour[] = [
  ...Array.from({ length: FULL + 1 }, (_, step) => shade(step)),
  [255, 122, 0],
  [160, 160, 160],
];
const COURSE_NAMES = ["horizontal", "vertical", "rising diagonal", "falling diagonal"];
/** Chips wider than this get fewer, wider maps in a row. */
const WIDE_ASPECT = 1.8;

interface MapGrid {
  width: number;
  height: number;
  /** Layers without names are numbered. */
  layerNames?: readonly string[];
}

function shade(step: number): Colour {
  const stop = Math.min(Math.floor(step / STEPS_PER_STOP), STOPS.length - 2);
  const weight = step / STEPS_PER_STOP - stop;
  const channel = (i: number): number => Math.round(STOPS[stop][i] * (1 - weight) + STOPS[stop + 1][i] * weight);
  return [channel(0), channel(1), channel(2)];
}

/** A map for each direction of each layer, with the hot spots and bottlenecks outlined. */
export async function congestionMaps(grid: MapGrid, maps: readonly EdgeMap[], quality: Quality): Promise<Markup> {
  const panels = await Promise.all(maps.map((map) => congestionMap(grid, map, quality)));
  return html`<div class="legend faint">
<span>empty<i class="scale" style="background:linear-gradient(90deg,${STOPS.map(css).join(",")})"></i>full</span>
<span><i style="background:${css(PALETTE[OVERFLOW])}"></i>overflow</span>
<span><i style="background:${css(PALETTE[BLOCKED])}"></i>no capacity</span>
${quality.hotSpots.length > 0 && html`<span><i style="border:1.5px solid #000;background:#fff"></i>hot spot</span>`}
${quality.bottlenecks.length > 0 && html`<span><i style="border:2px dashed #c2188f"></i>border with too few tracks</span>`}
${!grid.layerNames && html`<span>Tile (0, 0) is at the lower left.</span>`}
</div>
<div class="panels ${grid.width > WIDE_ASPECT * grid.height && "wide"}">${panels}</div>`;
}

async function congestionMap({ width, height, layerNames }: MapGrid, map: EdgeMap, quality: Quality): Promise<Markup> {
  const { layer, axis, capacity, demand } = map;
  const [dx, dy] = FORWARD[axis];
  const totals = { capacity: 0, demand: 0, overflow: 0 };
  const picture = await pngUrl(width, height, PALETTE, (x, row) => {
    const y = height - 1 - row;
    const tile = y * width + x;
    if (x + dx < 0 || x + dx === width || y + dy === height) return 0;
    totals.capacity += capacity[tile];
    totals.demand += demand[tile];
    totals.overflow += Math.max(0, demand[tile] - capacity[tile]);
    if (demand[tile] > capacity[tile]) return OVERFLOW;
    return capacity[tile] === 0 ? BLOCKED : Math.floor((FULL * demand[tile]) / capacity[tile]);
  });
  const outline = (box: TileBox, kind: string): Markup =>
    html`<rect class="outline ${kind}" x="${box.left}" y="${height - 1 - box.top}" width="${box.right - box.left + 1}" height="${box.top - box.bottom + 1}"/>`;
  const name = `${layerNames?.[layer] ?? `Layer ${layer + 1}`}, ${COURSE_NAMES[axis]}`;
  const use = totals.capacity > 0 ? `${Math.round((100 * totals.demand) / totals.capacity)}% used` : "no capacity";
  return html`<figure>
<figcaption>${name} <span>${use}${totals.overflow > 0 && `, overflow ${grouped(totals.overflow)}`}</span></figcaption>
<svg viewBox="0 0 ${width} ${height}" role="img" aria-label="Congestion of ${name}">
<image width="${width}" height="${height}" href="${picture}"/>
${quality.hotSpots.filter((spot) => spot.layers.includes(layer + 1)).map((spot) => outline(spot.box, "spot"))}
${quality.bottlenecks.map((bottleneck) => outline(bottleneck.box, "proof"))}
</svg>
</figure>`;
}
