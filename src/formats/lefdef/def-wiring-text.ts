import type { PathStep, SpecialNet, WirePath } from "../../db/design.js";
import { areaKeyword, cornersText } from "./def-draft.js";

export const NEW_LINE = "\n      ";

/** Clauses for paths. Those of a subnet have no `+`. */
export function pathsText(paths: readonly WirePath[], isSpecial: boolean, plus = "+ "): string {
  const lines = paths.map((path, i) => {
    const { status, shielded, layer, taper, purpose, style } = path;
    const continues = i > 0 && paths[i - 1].status === status && paths[i - 1].shielded === shielded;
    const words = [continues ? "NEW" : plus + status.toUpperCase()];
    if (shielded !== undefined && !continues) words.push(shielded);
    words.push(layer);
    if (isSpecial) words.push(`${path.width ?? 0}`);
    if (purpose !== undefined) words.push("+ SHAPE", purpose);
    if (taper !== undefined) words.push(taper === true ? "TAPER" : `TAPERRULE ${taper}`);
    if (style !== undefined) words.push(`${isSpecial ? "+ " : ""}STYLE ${style}`);
    for (const [index, step] of path.steps.entries()) addStep(words, step, path.steps[index - 1]);
    return words.join(" ");
  });
  return lines.join(NEW_LINE);
}

function addStep(words: string[], step: PathStep, last: PathStep | undefined): void {
  const { x, y, extension, via, patch, viaArray } = step;
  const addMask = (mask: string | undefined): unknown => mask !== undefined && words.push("MASK", mask);
  const isStacked = last?.x === x && last.y === y && (last.via ?? last.patch) && (via ?? patch);
  if (!isStacked || extension !== undefined || step.isVirtual) {
    if (step.isVirtual) words.push("VIRTUAL");
    else if (last) addMask(step.mask);
    const reach = extension === undefined ? "" : ` ${extension}`;
    words.push(`( ${x === last?.x ? "*" : x} ${y === last?.y ? "*" : y}${reach} )`);
  }
  if (patch) {
    addMask(step.patchMask);
    words.push(`RECT ( ${patch.xlo} ${patch.ylo} ${patch.xhi} ${patch.yhi} )`);
  }
  if (via === undefined) return;
  addMask(step.viaMask);
  words.push(via);
  if (step.viaOrientation) words.push(step.viaOrientation);
  if (viaArray) words.push(`DO ${viaArray.countX} BY ${viaArray.countY} STEP ${viaArray.stepX} ${viaArray.stepY}`);
}

export function specialWiringText({ paths, shapes }: SpecialNet): string {
  const drawn = shapes.map((shape) =>
    `${shape.clauses ?? ""} + ${areaKeyword(shape)} ${shape.layer} ${cornersText(shape)}`.trim(),
  );
  return (paths.length > 0 ? [pathsText(paths, true), ...drawn] : drawn).join(NEW_LINE);
}
