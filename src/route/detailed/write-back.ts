// Turns a finished draft into a layout, and finds the masks that it changes.

import type { Shape } from "../../base/geometry.js";
import type { Layout, WirePath } from "../../db/design.js";
import type { Draft } from "./draft.js";
import { elementsOf, keyOf, kindOf, rejoined } from "./elements.js";
import type { Task } from "./inherit.js";
import { COVER } from "./kernel.js";
import type { Origin, Owner, Piece } from "./pieces.js";
import { elementSketch, patchPath } from "./sketches.js";
import { type Box, bit, has, isCut, type MaskSet } from "./stack.js";

export interface Written {
  layout: Layout;
  changedMasks: MaskSet;
  /** The nets of the edited layout whose wiring is not what it was. */
  rewired: number[];
  /** The names of those among them that kept their pins. */
  moved: string[];
  /** By net, the fill that has become a part of it. */
  fills: Map<number, Shape[]>;
  /** How many pieces of released wiring, and how many fills, now serve another net than they did. */
  reused: { wires: number; fills: number };
}

export function writeBack(draft: Draft, task: Task): Written {
  const opened = draft.owners.filter(({ isOpen }) => isOpen);
  const wiring = new Map(opened.map((owner) => [owner, pathsOf(owner)]));
  const changedMasks = findChanges(draft, opened, wiring);
  const { layout, netCount } = task;
  const nets = layout.nets.slice(0, netCount);
  const changed = new Set(task.changed);
  const rewired: number[] = [];
  const leftOver = layout.nets.slice(netCount).filter((_, i) => !draft.owners[netCount + i].isOpen);
  const names = new Set(layout.nets.map(({ name }) => name));
  let serial = 0;
  const freshName = (stem: string): string => {
    while (names.has(`${stem}_${serial}`)) serial++;
    return `${stem}_${serial++}`;
  };
  for (const [{ id, netShapes, floating }, paths] of wiring) {
    const net = netShapes?.net;
    if (net && id < netCount) {
      const isSame = paths.length === net.paths.length && paths.every((path, i) => path === net.paths[i]);
      if (isSame) continue;
      nets[id] = { ...net, paths };
      rewired.push(id);
    } else if (paths.length > 0) {
      const name = net?.name || freshName(floating ? "floating" : "stub");
      leftOver.push({ ...net, name, use: net?.use ?? "signal", terminals: net?.terminals ?? [], paths });
    }
  }

  const pieces = opened.flatMap((owner) => [...owner.pieces]);
  const kept = new Set(pieces.map(({ fill }) => fill));
  const dropped = new Set(opened.flatMap(({ netShapes }) => netShapes?.fills ?? []).filter((fill) => !kept.has(fill)));
  const floorplan = { ...layout.floorplan, fills: layout.floorplan.fills.filter((fill) => !dropped.has(fill)) };
  const fills = new Map<number, Shape[]>();
  for (const { fill, owner } of pieces)
    if (fill && !owner.floating) fills.set(owner.id, [...(fills.get(owner.id) ?? []), fill]);
  const bridges = pieces.filter(({ isReused, owner }) => isReused && !owner.floating);
  const count = (kind: Piece["kind"]): number => bridges.filter((piece) => piece.kind === kind).length;
  return {
    layout: { ...layout, nets: [...nets, ...leftOver], floorplan: dropped.size > 0 ? floorplan : layout.floorplan },
    changedMasks: changedMasks | task.cellMasks,
    rewired,
    moved: rewired.filter((net) => !changed.has(net)).map((net) => nets[net].name),
    fills,
    reused: { wires: count("wire"), fills: count("fill") },
  };
}

/** Old statements that are whole stay as they were, and old wires keep their widths under another net's rule. */
function pathsOf({ pieces, netShapes }: Owner): WirePath[] {
  const rule = netShapes?.net?.rule;
  const statements = new Map<Origin["statement"], Map<WirePath, WirePath[]>>();
  const fresh: WirePath[] = [];
  for (const { path, origin, kind } of pieces) {
    if (!path) continue;
    if (!origin) fresh.push(rule !== undefined && kind === "wire" ? { ...path, taper: true } : path);
    else {
      const elements = statements.get(origin.statement) ?? new Map<WirePath, WirePath[]>();
      elements.set(origin.element, [...(elements.get(origin.element) ?? []), path]);
      statements.set(origin.statement, elements);
    }
  }
  const old = [...statements]
    .sort(([a], [b]) => a.order - b.order)
    .flatMap(([statement, elements]) => {
      const left = [...elements].flatMap(([whole, parts]) => (parts[0] === whole ? parts : rejoined(whole, parts)));
      const isWhole = left.length === statement.elementCount && left.every((path) => elements.has(path));
      if (statement.rule === rule) return isWhole ? [statement.path] : left;
      return left.map((path) =>
        kindOf(path) === "wire" ? { ...path, taper: path.taper ?? statement.rule ?? true } : path,
      );
    });
  return [...old, ...fresh] as WirePath[];
}

/**
 * A mask changes when a statement on it does. A metal can also change by a via's pad or a fill alone; then a patch is
 * added there, over metal that stays, so that a tool which only compares statements finds that mask too.
 */
function findChanges(draft: Draft, opened: readonly Owner[], wiring: Map<Owner, WirePath[]>): MaskSet {
  const { layoutShapes, kernel, stack } = draft;
  const byKey = (paths: readonly WirePath[]): Map<string, WirePath> =>
    new Map(
      paths.flatMap((path) => elementsOf(layoutShapes.layout.technology, path)).map((each) => [keyOf(each), each]),
    );
  const was = byKey(opened.flatMap(({ netShapes }) => netShapes?.net?.paths ?? []));
  const is = byKey([...wiring.values()].flat());
  let stated: MaskSet = 0;
  let drawn: MaskSet = 0;
  const compare = (boxes: readonly Box[], cover: number): void => {
    for (const box of boxes) if (!has(drawn, box.mask) && !kernel.isCovered(box, cover)) drawn |= bit(box.mask);
  };
  for (const [one, other, cover] of [
    [was, is, COVER.present],
    [is, was, COVER.original],
  ] as const) {
    for (const [key, element] of one) {
      if (other.has(key)) continue;
      const { kind, boxes } = elementSketch(layoutShapes, element);
      for (const { mask } of boxes) if (kind !== "via" || isCut(mask)) stated |= bit(mask);
      if (kind === "via") compare(boxes, cover);
    }
  }
  compare(stack.boxesOf(opened.flatMap(({ netShapes }) => netShapes?.fills ?? [])), COVER.present);
  for (const mask of stack.membersOf(drawn & ~stated)) {
    const hosts = opened.filter(({ id, floating }) => !floating && id < layoutShapes.layout.nets.length);
    const pieces = hosts
      .flatMap((owner) => [...owner.pieces])
      .filter(({ boxes }) => boxes.some((box) => box.mask === mask));
    const host = pieces.find(({ kind }) => kind === "via") ?? pieces[0];
    if (host) wiring.get(host.owner)?.push(patchPath(stack, host.boxes.find((box) => box.mask === mask) as Box));
  }
  return stated | drawn;
}
