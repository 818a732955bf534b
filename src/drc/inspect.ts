// Checks a layout from its geometry alone. Everything here is in database units.
import type { Layout } from "../db/design.js";
import { type DesignRules, designRules } from "../db/rules/table.js";
import { isSupply } from "../db/technology.js";
import { type Artwork, drawArtwork } from "./artwork.js";
import { maskChanges, splitByAge } from "./compare.js";
import { Connectivity } from "./connectivity.js";
import { checkCuts, checkEnclosures } from "./cuts.js";
import { Findings } from "./findings.js";
import { checkBlockages, checkObstructions } from "./keep-outs.js";
import { checkLineEnds } from "./line-ends.js";
import { Metal } from "./metal.js";
import { type Owner, Owners } from "./owners.js";
import { Focus, type Scope } from "./scope.js";
import type { MaskChange, Violation } from "./violations.js";

export type { Scope };

/** The opens, shorts and rule violations of a placed layout, or of some of its nets or windows. */
export function findViolations(layout: Layout, scope: Scope = {}): Violation[] {
  const rules = designRules(layout.technology);
  const owners = new Owners(layout);
  if (!scope.nets && !scope.windows) return inspectWhole(drawArtwork(layout, owners));
  const focus = new Focus(layout, owners, rules, scope);
  for (;;) {
    const artwork = drawArtwork(layout, owners, focus.isWanted);
    const connectivity = new Connectivity(artwork, rules);
    // Only the whole of a net tells a leftover on an unused pin from a short to it.
    const inDoubt = [...connectivity.netsWithLeftovers].filter((net) => !focus.wholeNets.has(net));
    if (inDoubt.length === 0) return inspect(artwork, rules, connectivity).filter((each) => focus.includes(each));
    for (const net of inDoubt) focus.wholeNets.add(net);
  }
}

/** The violations of `after` that `before` did not have, those that it had, and the masks that differ. */
export function compareLayouts(
  before: Layout,
  after: Layout,
  scope: Scope = {},
): { fresh: Violation[]; existing: Violation[]; masks: MaskChange[] } {
  const [oldArtwork, artwork] = [before, after].map((layout) => drawArtwork(layout, new Owners(layout)));
  const violations = scope.nets || scope.windows ? findViolations(after, scope) : inspectWhole(artwork);
  return { ...splitOffExisting(before, violations), masks: maskChanges(oldArtwork, artwork) };
}

/** Looks at `before` only where these violations are. */
export function splitOffExisting(
  before: Layout,
  violations: Violation[],
): { fresh: Violation[]; existing: Violation[] } {
  if (violations.length === 0) return { fresh: [], existing: [] };
  const open = new Set(violations.flatMap(({ kind, nets }) => (kind === "open" ? nets : [])));
  const nets = [...new Owners(before).nets.keys()].filter((name) => open.has(name));
  const windows = violations.filter(({ kind }) => kind !== "open").map(({ box }) => box);
  return splitByAge(findViolations(before, { nets, windows }), violations);
}

/** The masks that differ, from the bottom up. */
export function changedMasks(before: Layout, after: Layout): MaskChange[] {
  return maskChanges(drawArtwork(before, new Owners(before)), drawArtwork(after, new Owners(after)));
}

/** Its pins are not held to be open, since the power grid is often drawn at a later step. */
export function isUndrawnSupply(net: Owner): boolean {
  return (
    isSupply(net) &&
    net.statements.every((each) => each.paths.length === 0 && !("shapes" in each && each.shapes.length > 0))
  );
}

function inspectWhole(artwork: Artwork): Violation[] {
  const rules = designRules(artwork.layout.technology);
  return inspect(artwork, rules, new Connectivity(artwork, rules));
}

function inspect(artwork: Artwork, rules: DesignRules, connectivity: Connectivity): Violation[] {
  const findings = new Findings(artwork.layout);
  connectivity.reportOpens(findings, (net) => !isUndrawnSupply(net));
  connectivity.reportShorts(findings);
  checkObstructions(findings, artwork);
  checkBlockages(findings, artwork, rules);
  for (const [layer, pieces] of artwork.layers) {
    const cutRules = rules.cuts.get(layer);
    if (cutRules) checkCuts(findings, layer, cutRules, pieces);
    const metalRules = rules.metals.get(layer);
    if (!metalRules) continue;
    const metal = new Metal(layer, metalRules, pieces, connectivity.islands);
    metal.checkWidth(findings);
    metal.checkArea(findings);
    metal.checkSpacing(findings);
    checkLineEnds(findings, metal);
    for (const [cutLayer, { below, above }] of rules.cuts) {
      const cuts = artwork.layers.get(cutLayer);
      for (const side of [below, above]) if (cuts && side.layer === layer) checkEnclosures(findings, cuts, side, metal);
    }
  }
  return findings.list();
}
