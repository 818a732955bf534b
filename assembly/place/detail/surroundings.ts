import { List } from "../../core/list";
import { noReach, point, reachOf, sumOfLanes, xOf, yOf } from "../vectors";
import { NetBoxes } from "./net-boxes";
import { SiteMap } from "./site-map";

/** One pin hardly changes the box of a larger net. */
export const MAX_DEGREE = 48;

/** What one cell's nets look like without it, so that places for it can be compared without moving it. */
@final
@unmanaged
export class Surroundings {
  private readonly boxes: List<v128> = new List<v128>();
  private readonly offsets: List<v128> = new List<v128>();
  private readonly sides: List<f32> = new List<f32>();

  constructor(
    private readonly siteMap: SiteMap,
    private readonly nets: NetBoxes,
  ) {}

  survey(cell: i32): void {
    const netlist = this.siteMap.netlist;
    this.boxes.clear();
    this.offsets.clear();
    for (let at = netlist.firstCellPin[cell]; at < netlist.firstCellPin[cell + 1]; at++) {
      const pin = netlist.cellPins[at];
      if (netlist.degreeOf(netlist.netOfPin[pin]) > MAX_DEGREE) continue;
      const box = this.nets.boxWithout(netlist.netOfPin[pin], cell);
      if (xOf(box) === xOf(noReach())) continue;
      this.boxes.push(box);
      this.offsets.push(netlist.offsets[pin]);
    }
  }

  /** The length of the nets with the cell's centre at a point, and its pins' offsets turned by `signs`. */
  @inline
  lengthAt(centre: v128, signs: v128): f32 {
    let sides = f32x4.splat(0);
    for (let i = 0; i < this.boxes.length; i++) {
      const pin = f32x4.add(centre, f32x4.mul(this.offsets[i], signs));
      sides = f32x4.add(sides, f32x4.pmax(this.boxes[i], reachOf(pin)));
    }
    return sumOfLanes(sides);
  }

  /** Of the centres that make the nets shortest, the one nearest to a point. They lie between the median sides. */
  bestCentre(from: v128): v128 {
    return this.boxes.length === 0 ? from : point(this.bestAlong(true, xOf(from)), this.bestAlong(false, yOf(from)));
  }

  private bestAlong(isX: bool, from: f32): f32 {
    const count = this.boxes.length;
    this.sides.clear();
    for (let i = 0; i < count; i++) {
      const box = this.boxes[i];
      this.sides.push(isX ? xOf(box) : yOf(box));
      this.sides.push(-(isX ? f32x4.extract_lane(box, 2) : f32x4.extract_lane(box, 3)));
    }
    this.sides.sort();
    return min(max(from, this.sides[count - 1]), this.sides[count]);
  }
}
