import { Box } from "../../core/box";
import { randomBits } from "../../core/random";
import { Regions } from "../../core/regions";
import { SharedValue } from "../../core/shared-value";
import { Span } from "../../core/span";
import { Nets } from "./nets";
import { OverflowMap } from "./overflow-map";
import { Wave } from "./published/wave";
import { RerouteRules } from "./reroute";
import { Routes } from "./routes";
import { Schedule } from "./schedule";
import { Stack } from "./stack";

/** What a pass does to each of its nets. */
export enum Pass {
  /** Normalises its pins and finds the lower bound on its length. This pass comes first. */
  Prepare,
  /** Routes it afresh with patterns. */
  Patterns,
  /** Reroutes the branches that overflow. */
  Relieve,
  /** Reroutes every branch that has a cheaper way. */
  Improve,
  /** The same, if it has ever been moved by Relieve. */
  Revisit,
  /** Lifts its planar route onto the layers. */
  AssignLayers,
  /** Takes the tasks of a wave in place of nets. */
  Wave,
}

const SITS_OUT = -1;

/** The state that all threads share. Between passes only the main thread touches it. */
@final
@unmanaged
export class Job {
  readonly schedule: Schedule;
  readonly overflow: OverflowMap;
  readonly bounds: Span<i32>;
  /** The part of each bound that is wire. */
  readonly wireBounds: Span<i32>;
  readonly hasDetoured: Span<bool>;
  /** Each net's region in this pass, or SITS_OUT. */
  private readonly regions: Span<i16>;
  /** The routes on the grid of two planes, and those being worked on: the same until layers are assigned. */
  planar: Routes = changetype<Routes>(0);
  routes: Routes = changetype<Routes>(0);
  wave: Wave = changetype<Wave>(0);
  pass: Pass = Pass.Prepare;
  readonly rules: RerouteRules = new RerouteRules();
  private readonly window: Box = new Box();
  /** Once set, the pass skips the nets that it has not begun. */
  readonly cancelled: SharedValue<i32> = SharedValue.create<i32>();
  readonly searchSteps: SharedValue<i64> = SharedValue.create<i64>();

  constructor(
    readonly width: i32,
    readonly height: i32,
    readonly nets: Nets,
    readonly stack: Stack,
  ) {
    this.schedule = new Schedule(new Regions(width, height), nets.count);
    this.overflow = new OverflowMap(width, height);
    this.hasDetoured = Span.of<bool>(nets.count);
    this.regions = Span.of<i16>(nets.count);
    this.bounds = Span.of<i32>(nets.count);
    this.wireBounds = Span.of<i32>(nets.count);
  }

  /** Critical nets first, then small ones, which have the fewest ways round an obstacle. The seed blurs the ranks. */
  orderBySize(seed: u32): void {
    for (let net = 0; net < this.nets.count; net++) {
      this.nets.bound(net, this.window);
      const size = u32(this.window.halfPerimeter + 1);
      this.rank(net, f32(size + (randomBits(seed, net) % size)), 0);
    }
    this.schedule.reorder();
  }

  /** Nets with the least wire for each pin first, since they gain the most from the low layers. */
  orderByWirePerPin(): void {
    for (let net = 0; net < this.nets.count; net++) {
      const pins = this.nets.endPin(net) - this.nets.firstPin(net);
      this.rank(net, (2 * f32(this.planar.lengths[net])) / f32(pins), 3);
    }
    this.schedule.reorder();
  }

  /** Starts a pass over the next stretch of the nets in their order. Relieve finds its nets by the last survey. */
  start(pass: Pass, first: i32, end: i32): void {
    const order = this.schedule.order;
    this.pass = pass;
    this.rules.onlyOverflow = pass === Pass.Relieve;
    this.rules.passNumber++;
    this.cancelled.exchange(0);
    if (first === 0) this.findRegions();
    for (let i = first; i < end; i++) {
      const net = pass === Pass.Prepare ? i : order[i];
      if (i32(this.regions[net]) !== SITS_OUT) this.schedule.addTo(net, this.regions[net]);
    }
    this.schedule.publish();
  }

  /** Its searches only read the grid, so they are dealt out to regions that can all run at once. */
  startWave(): void {
    this.pass = Pass.Wave;
    this.cancelled.exchange(0);
    for (let task = 0; task < this.wave.size; task++) {
      const x = ((task & 3) * this.width) >> 2;
      const y = ((task >> 2) * this.height) >> 2;
      this.window.set(x, y, x, y);
      this.schedule.add(task, this.window);
    }
    this.schedule.publish();
  }

  @inline
  mayGain(net: i32): bool {
    return (!this.rules.onlyOverflow && this.routes.lengths[net] > this.bounds[net]) || this.routes.overflows(net);
  }

  @inline
  private rank(net: i32, score: f32, classBits: i32): void {
    if (this.nets.isCritical(net)) this.schedule.rankFirst(net);
    else this.schedule.rank(net, score, classBits);
  }

  /** In the order of memory, since the other threads wait for this. */
  private findRegions(): void {
    const window = this.window;
    const regions = this.schedule.regions;
    for (let net = 0; net < this.regions.length; net++) {
      if (this.pass === Pass.Prepare) this.spread(net, window);
      else this.routes.bound(net, window);
      this.regions[net] = i16(SITS_OUT);
      if (this.sitsOut(net, window)) continue;
      window.growWithin(this.rules.margin, regions.chip);
      this.regions[net] = i16(regions.smallestAround(window));
    }
  }

  @inline
  private sitsOut(net: i32, box: Box): bool {
    if (this.rules.onlyOverflow && !this.overflow.touches(box)) return true;
    if (this.pass === Pass.Revisit && !this.hasDetoured[net]) return true;
    return this.rules.sparesCritical && this.nets.isCritical(net);
  }

  /** Preparing touches no grid, so any tile will do for a net. Going by its number keeps neighbours in memory together. */
  private spread(net: i32, window: Box): void {
    const x = i32((i64(net) * this.width) / this.nets.count);
    window.set(x, 0, x, 0);
  }
}
