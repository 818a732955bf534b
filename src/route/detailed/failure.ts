// Why a net could not be finished.

import { centreOf } from "../../base/geometry.js";
import { type Layout, terminalName } from "../../db/design.js";
import { instanceOutline } from "../../db/layout.js";
import type { BlockedNet } from "../../drc/wiring-summary.js";
import type { Draft } from "./draft.js";
import { NOBODY } from "./kernel.js";
import type { LayoutShapes } from "./layout-shapes.js";
import { isPin, type Owner, type Piece } from "./pieces.js";
import { type Box, gapBetween } from "./stack.js";

export interface Failure {
  cause: BlockedNet["cause"];
  owner: Owner;
  pin?: Piece;
  /** It has no owner if it is a cell's or a blockage. */
  obstacle?: { box: Box; owner?: Owner };
}

export function obstacleOf({ kernel, owners }: Draft, shape: number): Failure["obstacle"] {
  if (shape < 0) return undefined;
  const owner = kernel.calls.ownerOf(shape);
  return { box: kernel.boxOf(shape), owner: owner === NOBODY ? undefined : owners[owner] };
}

export function describeFailure({ layout, stack }: LayoutShapes, failure: Failure): BlockedNet {
  const { cause, owner, obstacle, pin = [...owner.pieces].find(isPin) } = failure;
  const microns = (length: number): number => length / layout.technology.unitsPerMicron;
  const blocked: BlockedNet = { net: nameOf(owner) ?? "", cause };
  if (pin?.terminal) {
    const { x, y } = centreOf(pin.boxes[0]);
    blocked.pin = terminalName(layout, pin.terminal);
    blocked.at = { x: microns(x), y: microns(y) };
  }
  if (!obstacle) return blocked;
  const { mask, xlo, ylo, xhi, yhi } = obstacle.box;
  const box = { xlo: microns(xlo), ylo: microns(ylo), xhi: microns(xhi), yhi: microns(yhi) };
  const net = obstacle.owner?.floating ? undefined : nameOf(obstacle.owner);
  const what = net
    ? `net ${net}`
    : obstacle.owner
      ? "metal of no net"
      : whoseIs(layout, stack.names[mask], obstacle.box);
  return { ...blocked, obstacle: { layer: stack.names[mask], box, ...(net && { net }), what } };
}

function nameOf(owner: Owner | undefined): string | undefined {
  return (owner?.netShapes?.net ?? owner?.netShapes?.special)?.name;
}

function whoseIs(layout: Layout, layer: string, box: Box): string {
  const isBlockage = layout.floorplan.blockages.some(
    (each) => each.kind === "routing" && each.layer === layer && each.areas.some((area) => gapBetween(area, box) === 0),
  );
  if (isBlockage) return "a blockage";
  const { x, y } = centreOf(box);
  const middle = { xlo: x, ylo: y, xhi: x, yhi: y };
  const cell = layout.instances.find((instance) => gapBetween(instanceOutline(layout, instance), middle) === 0);
  return cell ? `cell ${cell.name}` : "fixed metal";
}
