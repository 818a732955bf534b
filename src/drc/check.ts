// DRC and connectivity checking of a layout, for a user: validates the request, and sums up in micrometres.

import { InputError } from "../base/errors.js";
import type { Rect } from "../base/geometry.js";
import { listed } from "../base/phrases.js";
import { type Design, type Layout, PORT } from "../db/design.js";
import { findPort, requirePlaced } from "../db/layout.js";
import { designRules } from "../db/rules/table.js";
import { cellChanges } from "./compare.js";
import { compareLayouts, findViolations, isUndrawnSupply, type Scope } from "./inspect.js";
import { Owners } from "./owners.js";
import { exact } from "./rects.js";
import { type UncheckedRule, uncheckedLayerRules } from "./unchecked-rules.js";
import type { LayoutCheck, Violation } from "./violations.js";

/** Windows are in micrometres. */
export interface LayoutCheckOptions extends Scope {
  /** An earlier layout on the same layers, to compare with. */
  before?: Design;
}

export function checkLayout(design: Design, options: LayoutCheckOptions = {}): LayoutCheck {
  const layout = requirePlaced(design);
  const scope = scopeOf(layout, options);
  if (!options.before) return summarise(layout, scope, findViolations(layout, scope));
  const before = requirePlaced(options.before);
  requireSameProcess(before, layout);
  const { fresh, existing, masks } = compareLayouts(before, layout, scope);
  const { unitsPerMicron: units } = layout.technology;
  return {
    ...summarise(layout, scope, fresh),
    existingViolations: existing.map((violation) => inMicrons(violation, units)),
    changedMasks: masks.map(({ layer }) => layer),
    maskChanges: masks.map(({ layer, added, removed, box }) => ({
      layer,
      added: added / (units * units),
      removed: removed / (units * units),
      box: mapRect(box, (length) => length / units),
    })),
    ...cellChanges(before, layout),
  };
}

function scopeOf({ technology }: Layout, { nets, windows }: Scope): Scope {
  if (nets !== undefined && !Array.isArray(nets)) throw new InputError("nets must be a list of names");
  const isWindow = (rect?: Rect): boolean =>
    rect != null &&
    [rect.xlo, rect.ylo, rect.xhi, rect.yhi].every(Number.isFinite) &&
    rect.xlo <= rect.xhi &&
    rect.ylo <= rect.yhi;
  if (windows !== undefined && !(Array.isArray(windows) && windows.every(isWindow)))
    throw new InputError("each window needs the numbers xlo, ylo, xhi and yhi, with its lower left corner first");
  return {
    nets,
    windows: windows?.map((rect) => mapRect(rect, (length) => exact(length * technology.unitsPerMicron))),
  };
}

function requireSameProcess(before: Layout, after: Layout): void {
  const [old, fresh] = [before.technology, after.technology];
  const place = { source: before.source };
  if (old.unitsPerMicron !== fresh.unitsPerMicron)
    throw new InputError(
      `has ${old.unitsPerMicron} units to a micrometre, but ${after.source} has ${fresh.unitsPerMicron}`,
      place,
    );
  if (old.layers.length !== fresh.layers.length || old.layers.some(({ name }, i) => name !== fresh.layers[i].name))
    throw new InputError(`does not have the same layers as ${after.source}`, place);
}

function summarise(layout: Layout, scope: Scope, violations: Violation[]): LayoutCheck {
  const [opens, shorts] = ["open", "short"].map((wanted) => violations.filter(({ kind }) => kind === wanted).length);
  const { nets } = new Owners(layout);
  const terminals = [...nets.values()].flatMap(({ statements }) => statements.flatMap((net) => net.terminals));
  const unplaced = terminals.filter(({ instance, pin }) => instance === PORT && !findPort(layout, pin)?.shapes.length);
  const warnings = [...nets.values()]
    .filter(isUndrawnSupply)
    .map(({ name }) => `supply net ${name} has no wiring, and is not checked for opens`);
  if (unplaced.length > 0)
    warnings.push(`ports with no metal are not checked for opens: ${listed([unplaced[0].pin], unplaced.length)}`);
  return {
    nets: scope.nets && !scope.windows ? new Set(scope.nets).size : nets.size,
    opens,
    shorts,
    ruleViolations: violations.length - opens - shorts,
    faults: violations.length,
    violations: violations.map((violation) => inMicrons(violation, layout.technology.unitsPerMicron)),
    uncheckedRules: uncheckedRules(layout),
    warnings,
  };
}

function uncheckedRules({ technology, nets }: Layout): UncheckedRule[] {
  const unchecked = uncheckedLayerRules(designRules(technology));
  const used = new Set(nets.map(({ rule }) => rule));
  const spaced = [...technology.rules.values()]
    .filter(({ name }) => used.has(name))
    .flatMap(({ layers }) => [...layers]);
  const layers = [...new Set(spaced.filter(([, { spacing }]) => spacing).map(([layer]) => layer))];
  return layers.length > 0 ? [...unchecked, { rule: "NONDEFAULTRULE SPACING", layers }] : unchecked;
}

export function inMicrons(violation: Violation, units: number): Violation {
  const { kind, box, found, required } = violation;
  const scale = kind === "area" ? units * units : units;
  const measure = found !== undefined &&
    required !== undefined && { found: exact(found) / scale, required: required / scale };
  return { ...violation, box: mapRect(box, (length) => length / units), ...measure };
}

function mapRect({ xlo, ylo, xhi, yhi }: Rect, convert: (length: number) => number): Rect {
  return { xlo: convert(xlo), ylo: convert(ylo), xhi: convert(xhi), yhi: convert(yhi) };
}
