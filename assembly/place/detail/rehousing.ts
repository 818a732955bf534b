import { List } from "../../core/list";
import { Span } from "../../core/span";
import { Points, xOf, yOf } from "../vectors";
import { NO_SEGMENT } from "./rows";
import { SiteMap } from "./site-map";

export const NONE = -1;

/**
 * On a nearly full chip the free sites end up in scraps. A cell that fits in none takes the place of narrower ones,
 * which then look for room in their turn.
 */
@final
@unmanaged
export class Rehousing {
  private readonly tenants: List<List<i32>> = new List<List<i32>>();

  /** `room` is the free sites of each segment. It and `segmentOf` are kept up to date. */
  constructor(
    private readonly siteMap: SiteMap,
    private readonly corners: Points,
    private readonly segmentOf: Span<i32>,
    private readonly room: Span<i32>,
  ) {
    for (let segment = 0; segment < room.length; segment++) this.tenants.push(new List<i32>());
    for (let cell = 0; cell < corners.length; cell++) {
      if (segmentOf[cell] !== NO_SEGMENT) this.tenants[segmentOf[cell]].push(cell);
    }
  }

  /** Returns a cell that found no room, or NONE. */
  run(homeless: List<i32>): i32 {
    while (homeless.length > 0) {
      const cell = homeless.pop();
      let segment = this.segmentToClear(cell);
      if (segment === NO_SEGMENT) segment = this.gatherScraps(cell);
      if (segment === NO_SEGMENT) return cell;
      while (this.room[segment] < this.siteMap.widths[cell])
        homeless.push(this.evict(segment, this.tenantToEvict(cell, segment)));
      this.house(cell, segment);
    }
    return NONE;
  }

  /** The nearest segment with room, or else the nearest with a scrap to use up, or else any that can be cleared. */
  private segmentToClear(cell: i32): i32 {
    const rows = this.siteMap.rows;
    const tenants = this.tenants;
    const width = this.siteMap.widths[cell];
    const x = xOf(this.corners[cell]);
    const farthest = f32(rows.columns) + rows.bottoms[rows.count - 1] + rows.height;
    let best = NO_SEGMENT;
    let leastCost = f32.POSITIVE_INFINITY;
    for (let segment = 0; segment < this.room.length; segment++) {
      let room = this.room[segment];
      const across = max(max(f32(rows.starts[segment]) - x, x - f32(rows.ends[segment])), 0);
      const rank: f32 = room >= width ? 0 : room > 0 ? 1 : 2;
      const cost = rank * farthest + across + abs(rows.bottoms[rows.rowOf[segment]] - yOf(this.corners[cell]));
      if (cost >= leastCost) continue;
      for (let i = 0; i < tenants[segment].length && room < width; i++) {
        if (this.siteMap.widths[tenants[segment][i]] < width) room += this.siteMap.widths[tenants[segment][i]];
      }
      if (room < width) continue;
      leastCost = cost;
      best = segment;
    }
    return best;
  }

  /** Of the narrower tenants, the one that best matches the sites still needed, and then the nearest. */
  private tenantToEvict(cell: i32, segment: i32): i32 {
    const tenants = this.tenants[segment];
    const widths = this.siteMap.widths;
    const needed = widths[cell] - this.room[segment];
    let best = NONE;
    let leastCost = f32.POSITIVE_INFINITY;
    for (let i = 0; i < tenants.length; i++) {
      if (widths[tenants[i]] >= widths[cell]) continue;
      const distance = abs(xOf(this.corners[tenants[i]]) - xOf(this.corners[cell]));
      const cost = f32(abs(widths[tenants[i]] - needed) * this.siteMap.rows.columns) + distance;
      if (cost >= leastCost) continue;
      leastCost = cost;
      best = i;
    }
    return best;
  }

  /** Brings scraps together in one segment until a cell fits. Returns that segment, or NO_SEGMENT. */
  private gatherScraps(cell: i32): i32 {
    const rows = this.siteMap.rows;
    const count = this.room.length;
    const width = this.siteMap.widths[cell];
    for (let gainer = 0; gainer < count; gainer++) {
      if (rows.ends[gainer] - rows.starts[gainer] < width) continue;
      for (let giver = 0; giver < count; giver++) {
        while (giver !== gainer && this.room[giver] > 0 && this.trade(gainer, giver)) {
          if (this.room[gainer] >= width) return gainer;
        }
      }
    }
    return NO_SEGMENT;
  }

  /** Moves free sites from one segment to another by exchanging two cells, if any two will do. */
  private trade(gainer: i32, giver: i32): bool {
    for (let i = 0; i < this.tenants[gainer].length; i++) {
      for (let j = 0; j < this.tenants[giver].length; j++) {
        const gain = this.siteMap.widths[this.tenants[gainer][i]] - this.siteMap.widths[this.tenants[giver][j]];
        if (gain <= 0 || gain > this.room[giver]) continue;
        const narrower = this.evict(giver, j);
        this.house(this.evict(gainer, i), giver);
        this.house(narrower, gainer);
        return true;
      }
    }
    return false;
  }

  private house(cell: i32, segment: i32): void {
    this.tenants[segment].push(cell);
    this.segmentOf[cell] = segment;
    this.room[segment] -= this.siteMap.widths[cell];
  }

  private evict(segment: i32, tenant: i32): i32 {
    const cell = this.tenants[segment].takeOut(tenant);
    this.room[segment] += this.siteMap.widths[cell];
    return cell;
  }
}
