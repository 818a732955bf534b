import { Marks } from "../../core/marks";
import { Span } from "../../core/span";
import { Point, planeOf, tileOf, xOf, yOf } from "../../route/global/point";
import { Routes } from "../../route/global/routes";

/** The cost of a tile that breaks a rule. It is above any sum of congestion costs, so rules come first. */
export const FINE: f64 = 0x10_0000_0000;

/** The power plan as tables. A set of domains is the bits of an integer. See src/studies/power-domains/engine.ts. */
@final
@unmanaged
export class Domains {
  constructor(
    readonly domainAt: Span<u8>,
    /** Regions count from 1. */
    readonly forbiddenAt: Span<u16>,
    readonly forbiddenCount: i32,
    /** For each domain of a driver, those in which a receiver needs a level shifter. */
    readonly higher: Span<u32>,
    /** For each domain of a driver and of a receiver, those in which the wire between them can have no repeater. */
    readonly unpowered: Span<u32>,
    /** For each domain of a driver, and each domain from which its net enters a stretch without repeaters. */
    readonly drivingLengths: Span<i32>,
    readonly shifterCost: i32,
  ) {}
}

/** What the power plan asks of the net in hand. */
@final
@unmanaged
export class Supply {
  driver: Point = 0;
  /** The domains that are without repeaters on the way to some receiver. */
  exposure: u32 = 0;
  fewestShifters: i32 = 0;
  private higher: u32 = 0;
  /** Where the driver's row of the tables starts. */
  private row: i32 = 0;
  private readonly width: i32;
  private readonly admitted: Marks = new Marks();

  /** `drivers` are as the pins of `Nets`, which forget their order. */
  constructor(
    readonly domains: Domains,
    private readonly drivers: Span<Point>,
    private readonly routes: Routes,
  ) {
    this.width = routes.grid.width;
  }

  load(net: i32): void {
    const domains = this.domains;
    const nets = this.routes.nets;
    this.driver = tileOf(this.drivers[net]) + this.routes.grid.stack.pinPlanes[planeOf(this.drivers[net])];
    const home = this.domainOf(this.driver);
    this.higher = domains.higher[home];
    this.row = home * domains.higher.length;
    this.exposure = 0;
    this.admitted.reset(domains.forbiddenCount + 1);
    this.admitted[0] = 1;
    let visited: u32 = 0;
    for (let pin = nets.firstPin(net); pin < nets.endPin(net); pin++) {
      visited |= u32(1) << this.domainOf(nets.pins[pin]);
      this.exposure |= this.unpoweredFor(nets.pins[pin]);
      this.admitted[domains.forbiddenAt[this.indexOf(nets.pins[pin])]] = 1;
    }
    this.fewestShifters = popcnt(visited & this.higher);
  }

  /** Whether any route at all will do. */
  @inline
  get isFree(): bool {
    return this.exposure === 0 && this.fewestShifters === 0 && this.domains.forbiddenCount === 0;
  }

  @inline
  get tileCount(): i32 {
    return this.domains.domainAt.length;
  }

  /** Of a point's tile. */
  @inline
  indexOf(point: Point): i32 {
    return yOf(point) * this.width + xOf(point);
  }

  @inline
  domainOf(point: Point): i32 {
    return this.domains.domainAt[this.indexOf(point)];
  }

  @inline
  liesIn(point: Point, domains: u32): bool {
    return ((domains >> this.domainOf(point)) & 1) !== 0;
  }

  @inline
  isHigher(point: Point): bool {
    return this.liesIn(point, this.higher);
  }

  @inline
  unpoweredFor(receiver: Point): u32 {
    return this.domains.unpowered[this.row + this.domainOf(receiver)];
  }

  /** The tiles that a repeater at this point can drive. */
  @inline
  reachFrom(point: Point): i32 {
    return this.domains.drivingLengths[this.row + this.domainOf(point)];
  }

  /** Whether a wire between two neighbours touches a region that is forbidden to the net. */
  @inline
  trespasses(from: Point, to: Point): bool {
    const forbiddenAt = this.domains.forbiddenAt;
    return !this.admitted.has(forbiddenAt[this.indexOf(from)]) || !this.admitted.has(forbiddenAt[this.indexOf(to)]);
  }
}
