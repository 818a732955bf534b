// A process as the detailed router sees it. Metal m is mask 2m, the cuts above it are mask 2m + 1, and a set of masks is bits.

import { InputError } from "../../base/errors.js";
import { boundingRect, contains, type Rect, rectanglesOf, type Shape } from "../../base/geometry.js";
import type { Layout } from "../../db/design.js";
import type { CutRules } from "../../db/rules/cut.js";
import { type CutSide, enclosuresFor } from "../../db/rules/enclosure.js";
import { requiredSpacing } from "../../db/rules/spacing.js";
import { type DesignRules, designRules } from "../../db/rules/table.js";
import type { Via } from "../../db/technology.js";
import { type Metal, metalsOf } from "../global/layout/metals.js";
import { HORIZONTAL } from "../global/problem.js";

export type MaskSet = number;

/** A rectangle on a mask, in whole database units. */
export interface Box extends Rect {
  mask: number;
}

/** A via with one cut and one pad on each side. */
export interface SimpleVia {
  name: string;
  below: Box;
  cut: Box;
  above: Box;
}

/** No set of open masks lets a shape that needs this be taken away. */
export const NEVER: MaskSet = -1;
const MOST_METALS = 16;
const MOST_VIAS = 4;
/** Looking at all pairs is for cells, not for the obstructions of a macro. */
const MOST_UNITED = 200;
/** A lowest layer with this many times the resistance of the next is for wiring inside cells. */
const LOCAL_INTERCONNECT = 10;

export const bit = (mask: number): MaskSet => 1 << mask;
export const has = (set: MaskSet, mask: number): boolean => mask >= 0 && (set & bit(mask)) !== 0;
export const isCut = (mask: number): boolean => mask % 2 === 1;
export const setOf = (masks: readonly number[]): MaskSet => masks.reduce((set, mask) => set | bit(mask), 0);
export const shortSide = ({ xlo, ylo, xhi, yhi }: Rect): number => Math.min(xhi - xlo, yhi - ylo);

export class Stack {
  readonly metals: Metal[];
  readonly rules: DesignRules;
  /** By mask. */
  readonly names: string[] = [];
  /** By cut mask, the best first. */
  readonly vias: SimpleVia[][];
  /** The masks that are drawn on unless the user says otherwise. */
  readonly usual: MaskSet;
  /** The length in which costs and margins are counted. */
  readonly pitch: number;
  readonly manufacturingGrid: number;
  private readonly masks: Map<string, number>;

  constructor(layout: Layout) {
    const { technology, source } = layout;
    this.metals = metalsOf(layout);
    if (this.metals.length === 0 || this.metals.length > MOST_METALS)
      throw new InputError(`detailed routing needs 1 to ${MOST_METALS} routing layers`, { source });
    this.rules = designRules(technology);
    for (const { name } of this.metals) {
      const cut = [...this.rules.cuts].find(([, { above, below }]) => above.layer === name && below.layer)?.[0];
      if (this.names.length > 0) this.names.push(cut ?? `the cuts below ${name}`);
      this.names.push(name);
    }
    this.masks = new Map(this.names.map((name, mask) => [name, mask]));
    this.vias = this.names.map((_, mask) => this.chooseVias(mask, [...technology.vias.values()]));
    const [lowest, next = lowest] = this.metals;
    const isLocal = (lowest.layer.sheetResistance ?? 0) > LOCAL_INTERCONNECT * (next.layer.sheetResistance || Infinity);
    this.usual = setOf([...this.names.keys()].slice(isLocal ? 1 : 0));
    this.pitch = Math.max(1, Math.round(next.pitch));
    this.manufacturingGrid = Math.max(1, Math.round(technology.manufacturingGrid ?? 1));
  }

  maskOf(layer: string): number | undefined {
    return this.masks.get(layer);
  }

  /** For a name that the user gave. */
  requireMask(name: string): number {
    const mask = this.maskOf(name);
    if (mask === undefined) throw new InputError(`${name} is no mask; the LEF has ${this.names.join(", ")}`);
    return mask;
  }

  membersOf(set: MaskSet): number[] {
    return [...this.names.keys()].filter((mask) => has(set, mask));
  }

  namesOf(set: MaskSet): string[] {
    return this.membersOf(set).map((mask) => this.names[mask]);
  }

  isHorizontal(mask: number): boolean {
    return this.metals[mask >> 1].axis === HORIZONTAL;
  }

  widthOf(mask: number): number {
    return this.metals[mask >> 1].layer.width;
  }

  /** Shapes on layers that are not routed on are left out. */
  boxesOf(shapes: readonly Shape[]): Box[] {
    const boxes: Box[] = [];
    for (const shape of shapes) {
      const mask = this.maskOf(shape.layer);
      if (mask === undefined) continue;
      for (const { xlo, ylo, xhi, yhi } of rectanglesOf(shape))
        boxes.push({ mask, xlo: Math.floor(xlo), ylo: Math.floor(ylo), xhi: Math.ceil(xhi), yhi: Math.ceil(yhi) });
    }
    return boxes;
  }

  /** The rectangles that pairs of boxes make together, where those are wide enough to need more room. */
  wideUnionsOf(boxes: readonly Box[]): Box[] {
    const unions: Box[] = [];
    for (const [i, a] of boxes.length > MOST_UNITED ? [] : boxes.entries()) {
      const rules = this.rules.metals.get(this.names[a.mask]);
      for (const b of boxes.slice(0, i)) {
        if (!rules || a.mask !== b.mask || gapBetween(a, b) > 0) continue;
        const bounds = { mask: a.mask, ...boundingRect([a, b]) };
        const wide = { ...bounds, ylo: Math.max(a.ylo, b.ylo), yhi: Math.min(a.yhi, b.yhi) };
        const tall = { ...bounds, xlo: Math.max(a.xlo, b.xlo), xhi: Math.min(a.xhi, b.xhi) };
        const roomOf = (box: Box): number => requiredSpacing(rules, shortSide(box), Infinity);
        unions.push(...[wide, tall].filter((box) => roomOf(box) > Math.min(roomOf(a), roomOf(b))));
      }
    }
    return unions.filter((union) => !boxes.some((box) => box.mask === union.mask && contains(box, union)));
  }

  /** The legal ones that block the fewest tracks. One whose pads hold another's is never needed. */
  private chooseVias(mask: number, all: Via[]): SimpleVia[] {
    const rules = this.rules.cuts.get(this.names[mask]);
    if (!rules) return [];
    const breadth = (pad: Box): number => (this.isHorizontal(pad.mask) ? pad.yhi - pad.ylo : pad.xhi - pad.xlo);
    const bulk = ({ below, above }: SimpleVia): number => breadth(below) + 2 * breadth(above);
    const legal = all
      .sort((a, b) => Number(b.isDefault) - Number(a.isDefault))
      .flatMap(({ name, shapes }): SimpleVia[] => {
        const boxes = this.boxesOf(shapes).sort((a, b) => a.mask - b.mask);
        const [below, cut, above] = boxes;
        const isSimple = boxes.length === 3 && boxes.every((box, i) => box.mask === mask - 1 + i);
        return isSimple && isLegal({ name, below, cut, above }, rules) ? [{ name, below, cut, above }] : [];
      })
      .sort((a, b) => bulk(a) - bulk(b));
    const holds = (a: SimpleVia, b: SimpleVia): boolean => contains(a.below, b.below) && contains(a.above, b.above);
    return legal
      .filter((via, i) => !legal.some((other, j) => holds(via, other) && (j < i || !holds(other, via))))
      .slice(0, MOST_VIAS);
  }
}

function isLegal({ below, cut, above }: SimpleVia, rules: CutRules): boolean {
  const isEnclosed = (pad: Box, side: CutSide): boolean => {
    const x = Math.min(cut.xlo - pad.xlo, pad.xhi - cut.xhi);
    const y = Math.min(cut.ylo - pad.ylo, pad.yhi - cut.yhi);
    const choices = enclosuresFor(side, cut.xhi - cut.xlo, cut.yhi - cut.ylo, shortSide(pad));
    return choices.length === 0 || choices.some(({ overhangs: [a, b] }) => (x >= a && y >= b) || (x >= b && y >= a));
  };
  const isCentred = [below, above].every((pad) => contains(pad, { xlo: 0, ylo: 0, xhi: 0, yhi: 0 }));
  return (
    isCentred && shortSide(cut) >= rules.minWidth && isEnclosed(below, rules.below) && isEnclosed(above, rules.above)
  );
}

/** The rectilinear distance, which is 0 if they meet. */
export function gapBetween(a: Rect, b: Rect): number {
  return Math.max(a.xlo - b.xhi, b.xlo - a.xhi, 0) + Math.max(a.ylo - b.yhi, b.ylo - a.yhi, 0);
}

export function grown({ xlo, ylo, xhi, yhi }: Rect, margin: number): Rect {
  return { xlo: xlo - margin, ylo: ylo - margin, xhi: xhi + margin, yhi: yhi + margin };
}
