// What a new wire will cost, learnt from the wires that the design has. After Chao's MOESS, where the detour that a
// router makes in each direction is a statistic of the density of vias.

import { boundingRect, type Point, type Rect, rectBetween } from "../base/geometry.js";
import type { Layout } from "../db/design.js";
import { type RcNetwork, totalCapacitance, type WireRc } from "../db/parasitics.js";
import { walkNet } from "../db/wiring.js";

/** For each database unit between two pins. */
export interface Rate {
  /** Capacitances. */
  horizontal: number;
  vertical: number;
  resistance: number;
}

/** A net of two or three pins, whose shortest tree is as long as its box is wide and high. */
export interface Sample {
  net: number;
  points: Point[];
  network: RcNetwork;
}

const GRID = 64;
const MOST_CLASSES = 4;
const LEAST_CLASS_SIZE = 50;

export class WireRates {
  /** The vias below and to the left of each corner of the grid. */
  private readonly vias = new Float64Array((GRID + 1) ** 2);
  /** By the highest density that each covers. */
  private readonly classes: Array<{ density: number; rate: Rate }> = [];

  /** `typical` is for each micrometre, and serves where the design has nothing to learn from. */
  constructor(
    private readonly layout: Layout,
    samples: readonly Sample[],
    typical: WireRc,
  ) {
    this.countVias();
    const ranked = samples
      .map((sample) => ({ ...sample, density: this.viaDensity(boxOf(sample.points)) }))
      .sort((a, b) => a.density - b.density || a.net - b.net);
    const isRouted = ranked.some(({ density }) => density > 0);
    const count = isRouted ? Math.max(1, Math.min(MOST_CLASSES, Math.floor(ranked.length / LEAST_CLASS_SIZE))) : 1;
    for (let i = 1; i <= count; i++) {
      const members = ranked.slice(((i - 1) * ranked.length) / count, (i * ranked.length) / count);
      const density = i < count ? members[members.length - 1].density : Infinity;
      this.classes.push({ density, rate: this.learn(members, typical) });
    }
  }

  between(a: Point, b: Point): Rate {
    const density = this.classes.length > 1 ? this.viaDensity(rectBetween(a, b)) : 0;
    return (this.classes.find((each) => density <= each.density) as { rate: Rate }).rate;
  }

  capacitance(a: Point, b: Point): number {
    const { horizontal, vertical } = this.between(a, b);
    return Math.abs(a.x - b.x) * horizontal + Math.abs(a.y - b.y) * vertical;
  }

  private learn(samples: readonly Sample[], typical: WireRc): Rate {
    const { technology, nets } = this.layout;
    const [straight, drawn] = [
      { x: 0, y: 0 },
      { x: 0, y: 0 },
    ];
    const add = (sum: Point, a: Point, b: Point): void => {
      sum.x += Math.abs(a.x - b.x);
      sum.y += Math.abs(a.y - b.y);
    };
    let [capacitance, resistance] = [0, 0];
    for (const { net, points, network } of samples) {
      const { xlo, ylo, xhi, yhi } = boxOf(points);
      const addBox = (sum: Point): void => add(sum, { x: xlo, y: ylo }, { x: xhi, y: yhi });
      addBox(straight);
      if (nets[net].paths.length === 0) addBox(drawn);
      walkNet(technology, nets[net], { wire: ({ from, to }) => add(drawn, from, to) });
      capacitance += totalCapacitance(network);
      resistance += totalResistance(network);
    }
    if (!(straight.x > 0 && straight.y > 0 && drawn.x + drawn.y > 0)) {
      const each = typical.capacitance / technology.unitsPerMicron;
      return { horizontal: each, vertical: each, resistance: typical.resistance / technology.unitsPerMicron };
    }
    const eachDrawn = capacitance / (drawn.x + drawn.y);
    return {
      horizontal: (eachDrawn * drawn.x) / straight.x,
      vertical: (eachDrawn * drawn.y) / straight.y,
      resistance: resistance / (straight.x + straight.y),
    };
  }

  private countVias(): void {
    const { vias } = this;
    for (const { paths } of this.layout.nets) {
      for (const { steps } of paths) {
        for (const { x, y, via } of steps) if (via) vias[(this.rowOf(y) + 1) * (GRID + 1) + this.columnOf(x) + 1]++;
      }
    }
    for (let row = 1; row <= GRID; row++) {
      for (let at = row * (GRID + 1) + 1; at < (row + 1) * (GRID + 1); at++)
        vias[at] += vias[at - 1] + vias[at - GRID - 1] - vias[at - GRID - 2];
    }
  }

  /** Vias for each square of the grid that a box touches. */
  private viaDensity({ xlo, ylo, xhi, yhi }: Rect): number {
    const [left, right] = [this.columnOf(xlo), this.columnOf(xhi) + 1];
    const [bottom, top] = [this.rowOf(ylo), this.rowOf(yhi) + 1];
    const sum = (row: number, column: number): number => this.vias[row * (GRID + 1) + column];
    const count = sum(top, right) - sum(top, left) - sum(bottom, right) + sum(bottom, left);
    return count / ((right - left) * (top - bottom));
  }

  private columnOf(x: number): number {
    const { xlo, xhi } = this.layout.floorplan.die;
    return squareAt((x - xlo) / (xhi - xlo));
  }

  private rowOf(y: number): number {
    const { ylo, yhi } = this.layout.floorplan.die;
    return squareAt((y - ylo) / (yhi - ylo));
  }
}

function squareAt(share: number): number {
  return Math.max(0, Math.min(GRID - 1, Math.floor(share * GRID) || 0));
}

export function boxOf(points: readonly Point[]): Rect {
  return boundingRect(points.map((point) => rectBetween(point, point)));
}

export function totalResistance({ resistances }: RcNetwork): number {
  return resistances.reduce((sum, resistance) => sum + resistance, 0);
}
