import { centreOf, type Rect } from "../base/geometry.js";
import { counted, describeArea, grouped } from "../base/phrases.js";
import type { Layout } from "../db/design.js";
import { type Content, html } from "../report/html.js";
import { layoutPicture, type Overlay, type Tone } from "../report/layout-picture.js";
import { figureCards, page, tableSection } from "../report/page.js";
import { closeUps } from "./close-up.js";
import {
  checkFigures,
  checkVerdict,
  describeChanges,
  describeFault,
  describePlace,
  describeViolation,
  KIND_NAMES,
  rounded,
  sampleOf,
} from "./text-report.js";
import type { LayoutCheck, Violation } from "./violations.js";

const MOST_CLOSE_UPS = 12;
const MOST_ROWS = 200;

export async function checkReport(title: string, layout: Layout, result: LayoutCheck): Promise<string> {
  const { violations, existingViolations = [], maskChanges = [], uncheckedRules } = result;
  const units = layout.technology.unitsPerMicron;
  const inUnits = ({ xlo, ylo, xhi, yhi }: Rect): Rect => ({
    xlo: xlo * units,
    ylo: ylo * units,
    xhi: xhi * units,
    yhi: yhi * units,
  });
  const marks = (label: string, tone: Tone, marked: Violation[]): Overlay[] => {
    const markers = marked.map((each) => ({ ...centreOf(inUnits(each.box)), title: describeViolation(each) }));
    return markers.length > 0 ? [{ label, tone, markers }] : [];
  };
  const overlays = [
    ...marks("there before", "sky", existingViolations),
    ...marks(
      "rule violation",
      "orange",
      violations.filter(({ kind }) => kind !== "open" && kind !== "short"),
    ),
    ...marks(
      "open",
      "purple",
      violations.filter(({ kind }) => kind === "open"),
    ),
    ...marks(
      "short",
      "red",
      violations.filter(({ kind }) => kind === "short"),
    ),
  ];
  // Wires would hide the marks, so they are drawn only where there are none.
  const wires = overlays.length === 0 ? true : [];
  const subjects = sampleOf(violations, MOST_CLOSE_UPS).map((violation) => ({
    violation,
    box: inUnits(violation.box),
    place: describePlace(violation),
  }));
  return page(
    title,
    html`<p class="faint">${counted(result.nets, "net")} of ${layout.name}, checked from the geometry.</p>
<div class="verdict${result.faults > 0 && " bad"}">${[checkVerdict(result), ...describeChanges(result)].map((sentence) => html`<p>${sentence}</p>`)}</div>
${figureCards(checkFigures(result))}
${result.warnings.map((warning) => html`<p class="faint">Warning: ${warning}.</p>`)}
<h2>Layout</h2>
${await layoutPicture(layout, { wires, overlays })}
${
  subjects.length > 0 &&
  html`<h2>Close-ups</h2>
<div class="panels" style="grid-template-columns:repeat(auto-fill,minmax(min(100%,19rem),1fr))">${await closeUps(layout, subjects)}</div>`
}
${violationTable(result.existingViolations ? "New faults" : "Faults", violations)}
${tableSection(
  "Masks that differ",
  ["Mask", "Added, µm²", "Removed, µm²", "Within"],
  maskChanges.map(({ layer, added, removed, box }) => [layer, rounded(added), rounded(removed), describeArea(box)]),
)}
${violationTable("There before", existingViolations)}
${tableSection(
  "Rules of the LEF that are not checked",
  ["Rule", "Layers"],
  uncheckedRules.map(({ rule, layers }) => [rule, layers.join(", ")]),
)}`,
  );
}

function violationTable(heading: string, violations: Violation[]): Content {
  const rows = sampleOf(violations, MOST_ROWS).map((each) => [
    KIND_NAMES[each.kind],
    each.layer,
    describePlace(each),
    describeFault(each),
  ]);
  return [
    tableSection(heading, ["Kind", "Layer", "Place", "What is wrong"], rows),
    violations.length > rows.length &&
      html`<p class="faint">And ${grouped(violations.length - rows.length)} more. The JSON summary lists them all.</p>`,
  ];
}
