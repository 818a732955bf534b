// The part of a report that shows how far each place is from a spare.

import { centreOf } from "../base/geometry.js";
import { counted, grouped } from "../base/phrases.js";
import type { Layout } from "../db/design.js";
import { instanceOutline } from "../db/layout.js";
import { html, type Markup } from "../report/html.js";
import { layoutPicture } from "../report/layout-picture.js";
import type { DistanceMap, SpareGroup, SpareTypeSummary } from "./results.js";
import { microns } from "./text-report.js";

/** Each map's scale ends at this many times its type's mean distance. */
const SCALE_REACH = 3;

/** `groups` and `types` are in one order. */
export async function spareSection(
  layout: Layout,
  groups: readonly SpareGroup[],
  types: readonly SpareTypeSummary[],
  maps: readonly DistanceMap[],
): Promise<Markup> {
  const row = ({ cell, spares, served, averageDistance }: SpareTypeSummary): Markup =>
    html`<tr><td>${cell}</td><td>${grouped(spares)}</td><td>${grouped(served)}</td><td>${microns(averageDistance)}</td></tr>`;
  const pictures = maps.map((map) => {
    const index = groups.findIndex(({ cell }) => cell === map.cell);
    return spareMap(layout, groups[index], types[index], map);
  });
  return html`<h2>Spares by type</h2>
<table><tr><th>Cell</th><th>Spares</th><th>Logic cells served</th><th>Mean distance</th></tr>${types.map(row)}</table>
<h2>Distance to the nearest spare of each type</h2>
<div class="panels">${await Promise.all(pictures)}</div>`;
}

function spareMap(
  layout: Layout,
  { spares, served }: SpareGroup,
  type: SpareTypeSummary,
  map: DistanceMap,
): Promise<Markup> {
  const { instances } = layout;
  const outlineOf = (index: number) => instanceOutline(layout, instances[index]);
  const reach = type.averageDistance
    ? SCALE_REACH * type.averageDistance
    : map.distances.reduce((a, b) => Math.max(a, b));
  return layoutPicture(layout, {
    caption: map.cell,
    note: `${counted(spares.length, "spare")}, mean ${microns(type.averageDistance)}`,
    heat: { ...map, values: map.distances, low: [0, "0"], high: [reach, microns(reach)] },
    overlays: [
      { label: "cell served", tone: "orange", areas: served.map(outlineOf) },
      {
        label: "spare",
        tone: "red",
        markers: spares.map((index) => ({ ...centreOf(outlineOf(index)), title: instances[index].name })),
      },
    ],
  });
}
