// Each mask that an ECO changes, as it was and as it will be.

import { boundingRect, centreOf, type Rect, type Shape } from "../base/geometry.js";
import { counted } from "../base/phrases.js";
import type { Layout } from "../db/design.js";
import { forEachNetShape } from "../db/wiring.js";
import { type Content, html, type Markup } from "../report/html.js";
import { layoutPicture, type Overlay } from "../report/layout-picture.js";
import type { ChangeRoutingSummary } from "../route/detailed/results.js";
import { describeWiring } from "../route/detailed/text-report.js";

/** Round the changes, as a share of their extent, and in micrometres at least. */
const MARGIN = 0.08;
const LEAST_MARGIN = 2;

export async function maskSection(before: Layout, after: Layout, wiring?: ChangeRoutingSummary): Promise<Content> {
  const lines = describeWiring(wiring);
  if (lines.length === 0) return false;
  const pictures = wiring && (await maskPairs(before, after, wiring.changedMasks));
  return html`<h2>Masks</h2>${lines.map((line) => html`<p>${line}</p>`)}${pictures}`;
}

/** All pairs show the same part of the chip, which holds every change. */
export async function maskPairs(before: Layout, after: Layout, masks: readonly string[]): Promise<Markup[]> {
  const [removed, added] = [onlyIn(before, after), onlyIn(after, before)];
  const changes = [...removed, ...added].filter(({ layer }) => masks.includes(layer));
  const window = changes.length > 0 ? framed(boundingRect(changes), after) : after.floorplan.die;
  const pairs: Markup[] = [];
  for (const mask of masks) {
    const isCut = after.technology.layers.some(({ name, kind }) => name === mask && kind === "cut");
    const picture = (layout: Layout, when: string, shapes: Shape[], label: string, tone: Overlay["tone"]) => {
      const areas = shapes.filter(({ layer }) => layer === mask);
      // A cut is too small to see on most chips.
      const changed = isCut ? { markers: areas.map(centreOf) } : { boxes: areas };
      const overlays: Overlay[] = [
        { label: mask, tone: "sky", areas: shapesOn(layout, mask) },
        { label, tone, ...changed },
      ];
      const note = `${counted(areas.length, "shape")} ${label}`;
      return layoutPicture(layout, { caption: `${mask} ${when}`, note, window, wires: [], overlays });
    };
    pairs.push(html`<div class="panels wide">
${await picture(before, "before", removed, "removed", "red")}
${await picture(after, "after", added, "added", "green")}
</div>`);
  }
  return pairs;
}

function shapesOn({ technology, nets, floorplan }: Layout, mask: string): Shape[] {
  const shapes = floorplan.fills.filter(({ layer }) => layer === mask);
  for (const net of [...nets, ...floorplan.specialNets])
    forEachNetShape(technology, net, (shape) => shape.layer === mask && shapes.push(shape));
  return shapes;
}

/** The wiring and fill of one layout that the other lacks, whichever net has it. */
function onlyIn(one: Layout, other: Layout): Shape[] {
  const unshared = (layout: Layout, rest: Layout): Shape[] => {
    const [paths, fills] = [new Set(rest.nets.map((net) => net.paths)), new Set(rest.floorplan.fills)];
    const shapes = layout.floorplan.fills.filter((fill) => !fills.has(fill));
    for (const net of layout.nets)
      if (!paths.has(net.paths)) forEachNetShape(layout.technology, net, (shape) => shapes.push(shape));
    return shapes;
  };
  const keyOf = ({ layer, xlo, ylo, xhi, yhi }: Shape): string => [layer, xlo, ylo, xhi, yhi].join(" ");
  const known = new Set(unshared(other, one).map(keyOf));
  return unshared(one, other).filter((shape) => !known.has(keyOf(shape)));
}

/** A square round a rectangle, cut off at the die. */
function framed(rect: Rect, { technology, floorplan: { die } }: Layout): Rect {
  const { x, y } = centreOf(rect);
  const side = Math.max(rect.xhi - rect.xlo, rect.yhi - rect.ylo);
  const reach = side / 2 + Math.max(MARGIN * side, LEAST_MARGIN * technology.unitsPerMicron);
  return {
    xlo: Math.max(x - reach, die.xlo),
    ylo: Math.max(y - reach, die.ylo),
    xhi: Math.min(x + reach, die.xhi),
    yhi: Math.min(y + reach, die.yhi),
  };
}
