// Where a new cell can go in a finished layout: on free sites, clear of the wires, and with its pins in reach.

import {
  boundingRect,
  type Orientation,
  onLayer,
  type Point,
  rectanglesOf,
  type Shape,
  type Transform,
  transformShape,
} from "../../base/geometry.js";
import type { Placement } from "../../db/design.js";
import { masterTransform, rowOutline } from "../../db/layout.js";
import { isSupply, type Master, type MasterPin } from "../../db/technology.js";
import { FreeSites, firstIndex } from "../free-sites.js";
import type { WorkingLayout } from "../working-layout.js";
import { Metal } from "./metal.js";
import { shapesOf, type Traits } from "./obstacles.js";
import { type Access, PinAccess } from "./pin-access.js";

interface Candidate {
  placement: Placement;
  distance: number;
}

/** A place where all pins are open is worth going this many rows further for. */
const OPEN_WORTH = 4;
const MIRRORED: Partial<Record<Orientation, Orientation>> = { N: "FN", FN: "N", FS: "S", S: "FS" };

export class Room {
  readonly sites: FreeSites;
  private readonly metal: Metal;
  private readonly access: PinAccess;
  /** No place is further than this from a point of the die. */
  private readonly span: number;
  /** Room only shrinks, so what has failed once is not tried again. */
  private readonly refused = new Map<Master, Set<string>>();
  private readonly homeless = new Set<Master>();

  /** Only occupants take sites. */
  constructor(layout: WorkingLayout, isOccupant: (instance: number) => boolean) {
    this.sites = new FreeSites(layout, isOccupant);
    this.metal = new Metal(layout, isOccupant, this.sites.rowHeight);
    this.access = new PinAccess(layout.technology, this.metal);
    const { xlo, ylo, xhi, yhi } = boundingRect([
      layout.floorplan.die,
      ...layout.floorplan.rows.map((row) => rowOutline(layout.technology, row)),
    ]);
    this.span = xhi - xlo + yhi - ylo;
  }

  /** Takes the best place for a cell of one row near to a centre, and keeps later cells from shutting its pins in. */
  claim(master: Master, centre: Point): Placement | undefined {
    if (this.homeless.has(master)) return undefined;
    const refused = this.refused.get(master) ?? new Set();
    this.refused.set(master, refused);
    let best: { placement: Placement; access: Access; cost: number } | undefined;
    for (const { placement, distance } of this.candidates(master, centre)) {
      if (best && distance >= best.cost) break;
      const key = `${placement.x} ${placement.y} ${placement.orientation}`;
      if (refused.has(key)) continue;
      const access = this.isClear(master, placement) && this.access.find(master, masterTransform(master, placement));
      if (!access) refused.add(key);
      else if (!best || access.isOpen)
        best = { placement, access, cost: distance + (access.isOpen ? 0 : OPEN_WORTH * this.sites.rowHeight) };
      if (best?.access.isOpen) break;
    }
    if (best) this.take(master, best.placement, best.access);
    else this.homeless.add(master);
    return best?.placement;
  }

  /** Whether a cell's pins and obstructions keep their distance from all wires and vias but its own supplies. */
  isClear(master: Master, placement: Transform): boolean {
    const transform = masterTransform(master, placement);
    const areClear = (shapes: readonly Shape[], pin?: MasterPin): boolean => {
      const matters = ({ stopsWiresOnly, feeds }: Traits): boolean =>
        !stopsWiresOnly && !(pin && isSupply(pin) && feeds?.(pin));
      return shapes.every((shape) =>
        rectanglesOf(transformShape(shape, transform)).every((rect) =>
          this.metal.isClear(onLayer(shape.layer, rect), matters),
        ),
      );
    };
    return areClear(master.obstructions) && [...master.pins.values()].every((pin) => areClear(pin.shapes, pin));
  }

  private take(master: Master, placement: Placement, access: Access): void {
    const { x, y } = placement;
    this.sites.take({ xlo: x, ylo: y, xhi: x + master.width, yhi: y + master.height });
    const transform = masterTransform(master, placement);
    for (const shape of shapesOf(master)) this.metal.addCellShape(transformShape(shape, transform));
    for (const shape of access.shapes) this.metal.addWire(shape);
  }

  /** Every free place, the nearest first, found in rings that double in size. */
  private *candidates(master: Master, centre: Point): Generator<Candidate> {
    const corner = { x: centre.x - master.width / 2, y: centre.y - master.height / 2 };
    for (let [inner, outer] = [-1, 2 * this.sites.rowHeight]; inner < this.span; [inner, outer] = [outer, 2 * outer]) {
      const ring = this.placesWithin(master, corner, outer).filter(({ distance }) => distance > inner);
      for (const { placement, distance } of ring.sort((a, b) => a.distance - b.distance)) {
        yield { placement, distance };
        const orientation = MIRRORED[placement.orientation];
        if (orientation && master.symmetry.includes("Y")) yield { placement: { ...placement, orientation }, distance };
      }
    }
  }

  private placesWithin(master: Master, corner: Point, radius: number): Candidate[] {
    const { lines, siteWidth } = this.sites;
    const needed = this.sites.sitesFor(master);
    const places: Candidate[] = [];
    for (let line = firstIndex(lines, ({ y }) => y >= corner.y - radius); lines[line]?.y <= corner.y + radius; line++) {
      for (const { x: left, y, sites, orientation } of lines[line].runs) {
        const rise = Math.abs(y - corner.y);
        const first = Math.max(0, Math.ceil((corner.x - radius + rise - left) / siteWidth));
        const last = Math.min(sites - needed, Math.floor((corner.x + radius - rise - left) / siteWidth));
        for (let site = first; site <= last; site++) {
          const x = left + site * siteWidth;
          places.push({ placement: { x, y, orientation, status: "placed" }, distance: rise + Math.abs(x - corner.x) });
        }
      }
    }
    return places;
  }
}
