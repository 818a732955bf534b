// Where a global route can meet a pin.
import { centreOf, type Rect, rectanglesOf, type Shape } from "../../../base/geometry.js";
import { type Axis, HORIZONTAL } from "../problem.js";
import type { Chip } from "./chip.js";
import { areaOf, extentAcross, extentAlong } from "./gcells.js";
import { onLevel, type Place, type Segment } from "./segments.js";

/** In gcells. */
const LONGEST_STUB = 16;

/** A place where a route may end. */
export interface Landing extends Place {
  /** None on wiring that the net has already. */
  part?: PinPart;
  /** What leads here from the pin, if the pin is in another gcell. */
  stub?: Segment[];
}

/** The part of one of a pin's shapes that lies in one gcell. */
export interface PinPart extends Place {
  rect: Rect;
}

/** The pins of one net, which may use `levels`. */
export class PinAccess {
  constructor(
    private readonly chip: Chip,
    private readonly net: string,
    private readonly levels: number[],
  ) {}

  /** On the die and on routing layers. */
  partsOf(shapes: readonly Shape[]): PinPart[] {
    const { resources, gcells } = this.chip;
    const parts: PinPart[] = [];
    for (const shape of shapes) {
      const level = resources.levelOf(shape.layer);
      if (level === undefined) continue;
      for (const whole of rectanglesOf(shape))
        gcells.forEachPart(whole, (x, y, rect) => parts.push({ x, y, level, rect }));
    }
    return parts;
  }

  /** Whether foreign metal seals it in, so that neither a wire nor a via gets from it to a layer that is routed on. */
  isBuried({ level, rect }: PinPart): boolean {
    const { obstacles, resources } = this.chip;
    const isCovered = (other: number, margin = 0): boolean => obstacles.covers(other, rect, this.net, margin);
    const entry = resources.entryLevel(level);
    if (entry === level) {
      const neighbours = [level - 1, level + 1].filter((other) => resources.entryLevel(other) === other);
      return isCovered(level, 1) && neighbours.every((other) => isCovered(other));
    }
    for (let other = entry; other !== level; other += Math.sign(level - entry)) if (isCovered(other)) return true;
    return false;
  }

  /** One for each gcell and layer, the roomiest first. A sliver over a gcell's border is no way into a pin. */
  landingsOn(parts: PinPart[]): Landing[] {
    if (parts.every((part) => isSamePlace(part, parts[0]))) return [landingOn(parts[0])];
    const bySize = parts.toSorted((a, b) => areaOf(b.rect) - areaOf(a.rect));
    const roomy = bySize.filter((part) => this.takesVia(part));
    const isNew = (part: PinPart, i: number): boolean => roomy.findIndex((other) => isSamePlace(other, part)) === i;
    return (roomy.length > 0 ? roomy.filter(isNew) : [bySize[0]]).map(landingOn);
  }

  /** Whether a wire can leave the gcell, on this layer or on one that vias reach. */
  isOpen({ x, y, level }: Place): boolean {
    const { chip } = this;
    const tile = chip.gcells.tileAt(x, y);
    const entry = chip.resources.entryLevel(level);
    for (const step of [1, -1]) {
      for (let other = entry, layer = chip.layerAt(other); layer; other += step, layer = chip.layerAt(other)) {
        if (other !== level && layer.isSolid(tile)) break;
        if (layer.hasExit(tile) && this.levels.includes(other)) return true;
      }
    }
    return false;
  }

  /** Whether it lies on a layer that is routed on, and has no track there. */
  isHemmedIn({ x, y, level }: Place): boolean {
    return this.levels.includes(level) && !this.chip.layerAt(level)?.hasExit(this.chip.gcells.tileAt(x, y));
  }

  /**
   * Straight ways from a pin to the nearest gcells that `accepts`. The pins on a macro's side need them, since the
   * macro itself takes the tracks of the edge that they lie on. They cross it only where no metal is.
   */
  stubsFrom(parts: PinPart[], accepts: (place: Place) => boolean, mayTurn: boolean): Landing[] {
    return parts.flatMap((part) => {
      const level = this.levels.find((each) => each >= part.level) ?? this.levels[this.levels.length - 1];
      const { axis } = this.chip.resources.metals[level];
      const along = (way: Axis): Landing[] =>
        [1, -1].flatMap((step) => this.stubAlong(part, level, way, step, accepts));
      const straight = along(axis);
      return straight.length > 0 || !mayTurn ? straight : along((1 - axis) as Axis);
    });
  }

  private stubAlong(
    part: PinPart,
    level: number,
    axis: Axis,
    step: number,
    accepts: (to: Place) => boolean,
  ): Landing[] {
    const { gcells, obstacles, resources } = this.chip;
    const ruler = gcells.along(axis);
    const half = resources.metals[level].layer.width / 2;
    const middle = centreOf(part.rect);
    const from = extentAlong(part.rect, axis)[step > 0 ? 1 : 0];
    const start = onLevel(part, level);
    for (let length = 1; length <= LONGEST_STUB; length++) {
      const cell = (axis === HORIZONTAL ? part.x : part.y) + step * length;
      if (cell < 0 || cell >= ruler.count) break;
      const [low, high] = [Math.min(from, ruler.centre(cell)), Math.max(from, ruler.centre(cell))];
      const corridor =
        axis === HORIZONTAL
          ? { xlo: low, ylo: middle.y - half, xhi: high, yhi: middle.y + half }
          : { xlo: middle.x - half, ylo: low, xhi: middle.x + half, yhi: high };
      if (obstacles.meets(level, corridor, this.net)) break;
      const end = axis === HORIZONTAL ? { ...start, x: cell } : { ...start, y: cell };
      if (!accepts(end)) continue;
      const stub: Segment[] = [
        [part, start],
        [start, end],
      ];
      return [{ ...end, part, stub }];
    }
    return [];
  }

  /** Whether a part is as wide as a wire, and lies on a track of its own layer or the next. */
  private takesVia({ level, rect }: PinPart): boolean {
    const { metals } = this.chip.resources;
    if (Math.min(rect.xhi - rect.xlo, rect.yhi - rect.ylo) < metals[level].layer.width) return false;
    const metal = metals[this.chip.layerAt(level) ? level : Math.min(level + 1, metals.length - 1)];
    const [low, high] = extentAcross(rect, metal.axis);
    return metal.tracks[metal.trackAfter(low)] < high;
  }
}

export function landingOn(part: PinPart): Landing {
  return { x: part.x, y: part.y, level: part.level, part };
}

function isSamePlace(a: Place, b: Place): boolean {
  return a.x === b.x && a.y === b.y && a.level === b.level;
}
