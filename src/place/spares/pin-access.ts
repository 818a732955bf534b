// Whether a router could leave each pin of a new cell upwards, among the wires that are there.
import {
  boundingRect,
  centreOf,
  onLayer,
  type Point,
  type Rect,
  rectanglesOf,
  type Shape,
  shifted,
  strokeArea,
  type Transform,
  transformPoint,
} from "../../base/geometry.js";
import { signalPins } from "../../db/roles.js";
import { type Master, type MasterPin, type RoutingLayer, routingLayers, type Technology } from "../../db/technology.js";
import { viaLayers } from "../../db/wiring.js";
import type { Metal } from "./metal.js";
import { shapesOf } from "./obstacles.js";

/** The metal that takes pins to the layers above. */
export interface Access {
  shapes: Shape[];
  /** Each pin gets two layers up. Otherwise some get to the next layer alone, and have room for a short wire there. */
  isOpen: boolean;
}

/** The way from a layer to the one above. */
interface Climb {
  to: RoutingLayer;
  /** The shapes of the smallest vias. */
  vias: Shape[][];
}

/** Where a via can stand on a pin, in its master's coordinates. */
interface Landing extends Point {
  climb: Climb;
}

const VIAS_TRIED = 3;
const LANDINGS_PER_PITCH = 3;
/** A wire from a landing is tried in steps of half a pitch. */
const STEPS = { least: 3, most: 12 };

export class PinAccess {
  private readonly climbs = new Map<string, Climb>();
  private readonly landings = new Map<Master, Landing[][]>();

  constructor(
    technology: Technology,
    private readonly metal: Metal,
  ) {
    const layers = routingLayers(technology);
    for (const [level, to] of layers.slice(1).entries()) {
      const from = layers[level].name;
      this.climbs.set(from, { to, vias: smallestVias(technology, from, to) });
    }
  }

  /** Undefined if some pin is shut in. The pins' ways keep clear of each other. */
  find(master: Master, transform: Transform): Access | undefined {
    const own = shifted(shapesOf(master), transform, transform.orientation);
    const access: Access = { shapes: [], isOpen: true };
    for (const landings of this.landingsOf(master)) {
      const layers = new Set(landings.map(({ climb }) => climb.to.name));
      const others = [...own.filter(({ layer }) => layers.has(layer)), ...access.shapes];
      const way = this.wayOut(landings, transform, others);
      if (!way) return undefined;
      access.shapes.push(...way.shapes);
      access.isOpen &&= way.isOpen;
    }
    return access;
  }

  private wayOut(landings: readonly Landing[], transform: Transform, others: readonly Shape[]): Access | undefined {
    const { metal } = this;
    const isClear = (shape: Shape): boolean =>
      metal.isClear(shape) && !others.some((other) => other.layer === shape.layer && metal.areTooNear(shape, other));
    const viaAt = (at: Point, climb?: Climb): Shape[] | undefined =>
      climb?.vias.map((via) => shifted(via, at)).find((via) => via.every(isClear));
    let short: Access | undefined;
    for (const landing of landings) {
      const start = transformPoint(landing, transform);
      const via = viaAt(start, landing.climb);
      if (!via) continue;
      const { name, direction, pitch, width } = landing.climb.to;
      const next = this.climbs.get(name);
      for (const way of [1, -1]) {
        for (let step = STEPS.least; step <= STEPS.most; step++) {
          const length = (way * step * pitch) / 2;
          const end =
            direction === "horizontal" ? { x: start.x + length, y: start.y } : { x: start.x, y: start.y + length };
          const wire = onLayer(name, strokeArea(start, end, width, width / 2, width / 2));
          if (!isClear(wire)) break;
          const up = next ? viaAt(end, next) : [];
          if (up) return { shapes: [...via, wire, ...up], isOpen: true };
          short ??= { shapes: [...via, wire], isOpen: false };
        }
      }
    }
    return short;
  }

  /** By pin, those with the least choice first. */
  private landingsOf(master: Master): Landing[][] {
    const landings =
      this.landings.get(master) ??
      signalPins(master)
        .map((pin) => this.landingsOn(pin))
        .filter(({ length }) => length > 0)
        .sort((a, b) => a.length - b.length);
    this.landings.set(master, landings);
    return landings;
  }

  /** Points whose cut lies within the pin. A pin that is drawn in slivers has their middles. */
  private landingsOn({ shapes }: MasterPin): Landing[] {
    const rects = shapes.flatMap((shape) => {
      const climb = this.climbs.get(shape.layer);
      return climb ? rectanglesOf(shape).map((rect) => ({ rect, climb, layer: shape.layer })) : [];
    });
    const inside = rects.flatMap(({ rect, climb }) => {
      const cut = boundingRect(climb.vias[0].filter(({ layer }) => layer !== climb.to.name));
      const step = climb.to.pitch / LANDINGS_PER_PITCH;
      const xs = spread(rect.xlo - cut.xlo, rect.xhi - cut.xhi, step);
      return spread(rect.ylo - cut.ylo, rect.yhi - cut.yhi, step).flatMap((y) => xs.map((x) => ({ x, y, climb })));
    });
    return inside.length > 0 ? inside : rects.map(({ rect, climb }) => ({ ...centreOf(rect), climb }));
  }
}

function spread(from: number, to: number, step: number): number[] {
  const steps = step > 0 ? Math.ceil((to - from) / step) : 0;
  return to < from
    ? []
    : Array.from({ length: steps + 1 }, (_, i) => from + Math.round(((to - from) * i) / (steps || 1)));
}

/** Without their pads on the lower layer, which lie on a pin or on a wire. If the LEF has none, a bare pad stands in. */
function smallestVias(technology: Technology, from: string, to: RoutingLayer): Shape[][] {
  const areaOf = ({ xlo, ylo, xhi, yhi }: Rect): number => (xhi - xlo) * (yhi - ylo);
  const vias = [...technology.vias.values()]
    .filter(
      (via) =>
        via.shapes.some(({ layer }) => layer === from) && viaLayers(technology, via).join() === `${from},${to.name}`,
    )
    .map(({ shapes }) => shapes.filter(({ layer }) => layer !== from).map((shape) => onLayer(shape.layer, shape)))
    .filter((shapes) => shapes.length === 2)
    .sort((a, b) => areaOf(boundingRect(a)) - areaOf(boundingRect(b)));
  const distinct = [...new Map(vias.map((shapes) => [JSON.stringify(shapes), shapes])).values()];
  const half = to.width / 2;
  const square = { xlo: -half, ylo: -half, xhi: half, yhi: half };
  return distinct.length > 0 ? distinct.slice(0, VIAS_TRIED) : [[onLayer("", square), onLayer(to.name, square)]];
}
