import { Box } from "../../core/box";
import { Marks, UNMARKED } from "../../core/marks";
import { Point, xOf, yOf } from "../../route/global/point";
import { Supply } from "./supply";

const WALL = -2;

/** What a search aims at and what stands in its way, tile by tile, so that no new path crosses its own net. */
@final
@unmanaged
export class Goal {
  /** The search stays inside this box. */
  readonly window: Box = new Box();
  /** The domains in which the new path can have no repeater. */
  unpowered: u32 = 0;
  private readonly targets: Box = new Box();
  /** For a target: twice its tail, plus one if it lies behind a level shifter. */
  private readonly tiles: Marks = new Marks();

  constructor(private readonly supply: Supply) {}

  reset(unpowered: u32): void {
    this.unpowered = unpowered;
    this.tiles.reset(this.supply.tileCount);
    this.targets.clear();
  }

  addWall(point: Point): void {
    this.tiles[this.supply.indexOf(point)] = WALL;
  }

  /** `tail` is the number of tiles without a repeater that follow it. */
  addTarget(point: Point, tail: i32, isShifted: bool): void {
    if (!this.window.contains(xOf(point), yOf(point))) return;
    this.tiles[this.supply.indexOf(point)] = 2 * tail + i32(isShifted);
    this.targets.include(xOf(point), yOf(point));
  }

  @inline
  isWall(point: Point): bool {
    return this.tiles[this.supply.indexOf(point)] === WALL;
  }

  @inline
  isTarget(point: Point): bool {
    return this.tiles[this.supply.indexOf(point)] > UNMARKED;
  }

  @inline
  tailOf(target: Point): i32 {
    return this.tiles[this.supply.indexOf(target)] >> 1;
  }

  @inline
  isShifted(target: Point): bool {
    return (this.tiles[this.supply.indexOf(target)] & 1) !== 0;
  }

  /** No target is nearer. */
  @inline
  distanceFrom(point: Point): i32 {
    const box = this.targets;
    const x = xOf(point);
    const y = yOf(point);
    return max(max(box.left - x, x - box.right), 0) + max(max(box.bottom - y, y - box.top), 0);
  }
}
