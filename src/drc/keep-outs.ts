// Metal where none may be: on a cell's obstruction, or in a routing blockage.
import type { DesignRules } from "../db/rules/table.js";
import { isSupply } from "../db/technology.js";
import { type Artwork, conducts, type Piece, slices } from "./artwork.js";
import type { Findings } from "./findings.js";
import { between, distance, exact, facing, isCovered } from "./rects.js";

/** An obstruction is a cell's inner metal, so to touch it is a short, except within one of that cell's pins. */
export function checkObstructions(findings: Findings, { layers }: Artwork): void {
  for (const [layer, pieces] of layers) {
    for (const obstruction of pieces.items) {
      if (conducts(obstruction)) continue;
      const { cell } = obstruction.source;
      const touching = pieces.touching(obstruction).filter(conducts);
      const ownPins = touching.filter(({ source }) => source.cell === cell);
      for (const piece of touching) {
        if (isSupplyPin(piece) || isCovered(facing(piece, obstruction), ownPins)) continue;
        findings.add("short", layer, between(piece, obstruction), [piece, obstruction]);
      }
    }
  }
}

/** Libraries differ on whether the rails that cells share are pins or obstructions. */
function isSupplyPin({ source: { cell, owner } }: Piece): boolean {
  return cell !== undefined && owner !== undefined && isSupply(owner);
}

/** A blockage keeps out the wiring of signals, or fill alone if it says so. */
export function checkBlockages(findings: Findings, { layout, layers }: Artwork, { metals, cuts }: DesignRules): void {
  for (const blockage of layout.floorplan.blockages) {
    if (blockage.kind !== "routing" || blockage.onlyFor === "slots") continue;
    const { layer, areas, onlyFor } = blockage;
    const required = blockage.spacing ?? (metals.get(layer) ?? cuts.get(layer))?.spacing ?? 0;
    const isKeptOut = ({ source: { kind, owner } }: Piece): boolean =>
      onlyFor === "fills" ? kind === "fill" : kind === "wiring" && owner !== undefined && !isSupply(owner);
    const pieces = layers.get(layer);
    for (const area of areas.flatMap(slices)) {
      const near = (required > 0 ? pieces?.touching(area, required) : pieces?.overlapping(area)) ?? [];
      const pins = near.filter(({ source }) => source.kind === "pin");
      for (const piece of near.filter(isKeptOut)) {
        const found = distance(piece, area);
        if ((found > 0 && exact(found) >= required) || isCovered(facing(piece, area), pins)) continue;
        findings.add("blockage", layer, between(piece, area), [piece], { found, required });
      }
    }
  }
}
