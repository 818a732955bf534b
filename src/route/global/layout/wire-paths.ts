// Global routes as DEF wiring, so that they can be drawn and timed like any other.

import type { Point } from "../../../base/geometry.js";
import type { LayoutDatabase } from "../../../db/database.js";
import type { WirePath } from "../../../db/design.js";
import type { Via } from "../../../db/technology.js";
import { viaLayers } from "../../../db/wiring.js";
import type { Ruler } from "./gcells.js";
import type { RoutedNet } from "./job.js";
import type { Resources } from "./resources.js";
import { type Place, unpackSegments } from "./segments.js";

export class WirePathMaker {
  /** For each level, the via that leads up to it: a default one with the fewest cuts. */
  readonly vias: Array<Via | undefined>;

  constructor(
    private readonly resources: Resources,
    { technology }: LayoutDatabase,
  ) {
    const { metals } = resources;
    const vias = [...technology.vias.values()].filter(({ shapes }) =>
      shapes.some(({ layer }) => resources.levelOf(layer)),
    );
    vias.sort((a, b) => Number(b.isDefault) - Number(a.isDefault) || a.shapes.length - b.shapes.length);
    this.vias = metals.map(({ name }, level) =>
      vias.find((via) => String(viaLayers(technology, via)) === String([metals[level - 1]?.name, name])),
    );
  }

  /** In a row or a column of gcells that has pins of the net, its wire runs past them, and else through the middle. */
  pathsOf({ plan, route }: RoutedNet): WirePath[] {
    const { gcells, metals, lowest } = this.resources;
    const centres = plan.terminals.map(({ centre }) => centre);
    const xOf = positionsAlong(
      gcells.x,
      centres.map(({ x }) => x),
    );
    const yOf = positionsAlong(
      gcells.y,
      centres.map(({ y }) => y),
    );
    const pointOf = ({ x, y }: Place): Point => ({ x: xOf(x), y: yOf(y) });
    const paths: WirePath[] = [];
    for (const [from, to] of unpackSegments(route, lowest).concat(plan.given)) {
      const [low, high] = [Math.min(from.level, to.level), Math.max(from.level, to.level)];
      if (from.x !== to.x || from.y !== to.y) {
        paths.push({ status: "routed", layer: metals[low].name, steps: [pointOf(from), pointOf(to)] });
      }
      // Where the LEF has no via, the gap is left to whoever reads the wiring.
      for (let level = low + 1; level <= high; level++) {
        const via = this.vias[level]?.name;
        if (via) paths.push({ status: "routed", layer: metals[level - 1].name, steps: [{ ...pointOf(from), via }] });
      }
    }
    return paths;
  }
}

function positionsAlong(ruler: Ruler, pins: number[]): (cell: number) => number {
  const sums = new Map<number, [sum: number, count: number]>();
  for (const position of pins) {
    const [sum, count] = sums.get(ruler.cellAt(position)) ?? [0, 0];
    sums.set(ruler.cellAt(position), [sum + position, count + 1]);
  }
  return (cell) => {
    const [sum, count] = sums.get(cell) ?? [ruler.centre(cell), 1];
    return Math.round(sum / count);
  };
}
