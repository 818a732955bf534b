// The spares as they stand, sorted by what they can do.

import type { Point } from "../../base/geometry.js";
import { manhattan } from "../../base/geometry.js";
import { functionOf } from "../../db/cell-function.js";
import type { Cell } from "../../db/library.js";
import { fitsOf, inputCapacitance, type Logic } from "../../opt/fits.js";
import type { Spare } from "../pool.js";
import type { EcoState } from "../state.js";

/** Where a spare is wanted, and what it would have to drive. */
export interface Need {
  /** The pins that its inputs would be wired to, and those that its output would. */
  sources: readonly Point[];
  sinks: readonly Point[];
  /** Of what drives the sources. */
  resistance: number;
  load: number;
}

export class Stock {
  private readonly all: Spare[];
  private readonly byLogic = new Map<string, Spare[]>();

  constructor(private readonly state: EcoState) {
    this.all = state.pool.all();
  }

  cellOf({ cell }: Spare): Cell {
    return this.state.netlist.library.cells.get(cell) as Cell;
  }

  able(logic: Logic): Spare[] {
    const key = `${logic.arity} ${logic.table}`;
    const spares = this.byLogic.get(key) ?? this.all.filter((spare) => fitsOf(this.cellOf(spare), logic).length > 0);
    this.byLogic.set(key, spares);
    return spares;
  }

  /** By a linear model of the delay that each would bring, the least first. */
  fastest(logic: Logic, { sources, sinks, resistance, load }: Need, count: number): Spare[] {
    const { horizontal, vertical } = this.state.wires.rates.between(sources[0], sinks[0]);
    const wireTo = (points: readonly Point[], at: Point): number =>
      ((horizontal + vertical) / 2) * points.reduce((gap, point) => Math.min(gap, manhattan(point, at)), Infinity);
    const ranked = this.able(logic).map((spare) => {
      const cell = this.cellOf(spare);
      const { ownDelay, driveResistance, inputs } = functionOf(cell);
      const upstream = resistance * (inputCapacitance(cell, inputs[0]) + wireTo(sources, spare.at));
      return { spare, delay: upstream + ownDelay + driveResistance * (load + wireTo(sinks, spare.at)) };
    });
    return ranked
      .sort((a, b) => a.delay - b.delay)
      .slice(0, count)
      .map(({ spare }) => spare);
  }
}
