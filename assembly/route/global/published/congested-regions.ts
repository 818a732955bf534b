// Gao, Wu and Wang, "A New Global Router for Modern Designs".
import { Box } from "../../../core/box";
import { Span } from "../../../core/span";
import { SummedArea } from "../../../core/summed-area";
import { Grid } from "../grid";
import { Point, pointAt, xOf, yOf } from "../point";

/** The range from no overflow to the worst congestion is cut into this many. */
const LEVELS = 10;

/** Gives each overflowing edge a level, and spreads it over the square around it that is that congested on average. */
@final
@unmanaged
export class CongestedRegions {
  /** For each tile, from 0 outside every region up to LEVELS. */
  private readonly levels: Span<u8>;
  private readonly demand: SummedArea<f64>;
  private readonly capacity: SummedArea<f64>;
  private readonly region: Box = new Box();

  constructor(
    private readonly grid: Grid,
    private readonly chip: Box,
  ) {
    this.levels = Span.of<u8>(grid.width * grid.height);
    this.demand = new SummedArea<f64>(grid.width, grid.height);
    this.capacity = new SummedArea<f64>(grid.width, grid.height);
  }

  levelAt(point: Point): i32 {
    return this.levels[yOf(point) * this.grid.width + xOf(point)];
  }

  identify(): void {
    const step = (this.sumUp() - 1) / LEVELS;
    this.levels.fill(0);
    for (let level = LEVELS; level > 0; level--) {
      const least = 1 + step * f64(level - 1);
      for (let y = 0; y < this.grid.height; y++) {
        for (let x = 0; x < this.grid.width; x++) {
          if (this.levels[y * this.grid.width + x] === 0 && this.congestionAt(x, y) > least)
            this.spread(x, y, level, least);
        }
      }
    }
  }

  /** Returns the worst congestion. */
  private sumUp(): f64 {
    const grid = this.grid;
    let worst: f64 = 1;
    for (let y = 0; y < grid.height; y++) {
      let demand: f64 = 0;
      let capacity: f64 = 0;
      for (let x = 0; x < grid.width; x++) {
        for (let point = pointAt(x, y, 0); point <= pointAt(x, y, 1); point++) {
          capacity += grid.tracksAt(point);
          demand += grid.tracksAt(point) - grid.freeTracksAt(point);
        }
        this.demand.set(x, y, demand);
        this.capacity.set(x, y, capacity);
        worst = max(worst, this.congestionAt(x, y));
      }
    }
    return worst;
  }

  /** Demand over capacity, on the worse of a tile's two edges. */
  private congestionAt(x: i32, y: i32): f64 {
    return max(this.grid.congestionAt(pointAt(x, y, 0)), this.grid.congestionAt(pointAt(x, y, 1)));
  }

  private spread(x: i32, y: i32, level: i32, least: f64): void {
    const region = this.region;
    region.set(x, y, x, y);
    do region.growWithin(1, this.chip);
    while (
      region.halfPerimeter < this.chip.halfPerimeter &&
      this.demand.over(region) >= least * this.capacity.over(region)
    );
    for (let row = region.bottom; row <= region.top; row++) {
      for (
        let tile = row * this.grid.width + region.left, end = row * this.grid.width + region.right;
        tile <= end;
        tile++
      )
        if (this.levels[tile] === 0) this.levels[tile] = u8(level);
    }
  }
}
