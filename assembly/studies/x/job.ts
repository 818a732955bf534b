import { Box } from "../../core/box";
import { randomBits, randomFraction } from "../../core/random";
import { Regions } from "../../core/regions";
import { SharedValue } from "../../core/shared-value";
import { Span } from "../../core/span";
import { Nets } from "../../route/global/nets";
import { RerouteRules } from "../../route/global/reroute";
import { Schedule } from "../../route/global/schedule";
import { HALO } from "./grid";
import { Routes } from "./routes";

/** What a pass does to each of its nets. The names that the rectilinear router has too mean the same here. */
export enum Pass {
  /** Normalises its pins and finds the lower bound on its length. This pass comes first. */
  Prepare,
  Patterns,
  Relieve,
  Improve,
  Revisit,
  AssignLayers,
  /** Routes it by growing points. */
  Grow,
  /** The same again, if it overflows and is drawn by lot. */
  Regrow,
}

/** Lengths closer than this differ by rounding alone. */
const TOLERANCE: f64 = 1e-6;

/** The state that all threads share. Between passes only the main thread touches it. */
@final
@unmanaged
export class Job {
  readonly schedule: Schedule;
  readonly bounds: Span<f64>;
  readonly hasDetoured: Span<bool>;
  /** The routes on the grid of one layer, and those being worked on: the same until layers are assigned. */
  planar: Routes = changetype<Routes>(0);
  routes: Routes = changetype<Routes>(0);
  pass: Pass = Pass.Prepare;
  readonly rules: RerouteRules = new RerouteRules();
  /** The share of the overflowing nets that Regrow draws. */
  share: f64 = 1;
  /** Once set, the pass skips the nets that it has not begun. */
  readonly cancelled: SharedValue<i32> = SharedValue.create<i32>();
  readonly searchSteps: SharedValue<i64> = SharedValue.create<i64>();
  private readonly window: Box = new Box();

  constructor(
    width: i32,
    height: i32,
    readonly nets: Nets,
    readonly seed: u32,
  ) {
    this.schedule = new Schedule(new Regions(width, height), nets.count);
    this.bounds = Span.of<f64>(nets.count);
    this.hasDetoured = Span.of<bool>(nets.count);
  }

  /** Small nets first, which have the fewest ways round an obstacle. The seed blurs the ranks. */
  orderBySize(): void {
    for (let net = 0; net < this.nets.count; net++) {
      this.nets.bound(net, this.window);
      const size = f64(this.window.halfPerimeter + 1);
      this.schedule.rank(net, f32(size * (1 + randomFraction(this.seed, net))), 0);
    }
    this.schedule.reorder();
  }

  /** Starts a pass over a stretch of the nets in their order. */
  start(pass: Pass, first: i32, end: i32): void {
    const window = this.window;
    const chip = this.schedule.regions.chip;
    this.pass = pass;
    this.rules.passNumber++;
    this.rules.onlyOverflow = pass === Pass.Relieve;
    this.cancelled.exchange(0);
    for (let i = first; i < end; i++) {
      const net = this.schedule.order[i];
      if (!this.isDue(net)) continue;
      if (pass === Pass.Prepare) this.nets.bound(net, window);
      else (pass === Pass.AssignLayers ? this.planar : this.routes).bound(net, window);
      window.growWithin(this.rules.margin + HALO, chip);
      this.schedule.add(net, window);
    }
    this.schedule.publish();
  }

  /** The part of a region in which wires touch nothing outside it. */
  frameArea(region: Box, area: Box): void {
    const chip = this.schedule.regions.chip;
    area.left = region.left + (region.left > chip.left ? HALO : 0);
    area.bottom = region.bottom + (region.bottom > chip.bottom ? HALO : 0);
    area.right = region.right - (region.right < chip.right ? HALO : 0);
    area.top = region.top - (region.top < chip.top ? HALO : 0);
  }

  congestedNets(): i32 {
    let count = 0;
    for (let net = 0; net < this.nets.count; net++) count += i32(this.routes.overflows(net));
    return count;
  }

  /** Asked when the pass starts, and again when the net's turn comes. */
  isDue(net: i32): bool {
    const pass = this.pass;
    if (pass === Pass.Relieve) return this.routes.overflows(net);
    if (pass === Pass.Regrow)
      return (
        randomFraction(randomBits(this.seed, this.rules.passNumber), net) < this.share && this.routes.overflows(net)
      );
    if (pass !== Pass.Improve && pass !== Pass.Revisit) return true;
    if (pass === Pass.Revisit && !this.hasDetoured[net]) return false;
    return this.routes.lengthOf(net) > this.bounds[net] + TOLERANCE || this.routes.overflows(net);
  }
}
