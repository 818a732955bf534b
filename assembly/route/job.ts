import { Box } from "../core/box";
import { Regions } from "../core/regions";
import { Span } from "../core/span";
import { Nets } from "./nets";
import { OverflowMap } from "./overflow-map";
import { Routes } from "./routes";
import { Schedule } from "./schedule";
import { Stack } from "./stack";

/** What a pass does to each of its nets. */
export enum Pass {
  /** Finds the lower bound on its length. */
  Bound,
  /** Routes it afresh with patterns. */
  Patterns,
  /** Reroutes the branches that overflow. */
  Relieve,
  /** Reroutes every branch that has a cheaper way. */
  Improve,
  /** Lifts its planar route onto the layers. */
  AssignLayers,
  /** The same, if its layers overflow. */
  RelieveLayers,
}

/** The state that all threads share. Between passes only the main thread touches it. */
@final
@unmanaged
export class Job {
  readonly schedule: Schedule;
  readonly overflow: OverflowMap;
  readonly bounds: Span<i32>;
  /** The routes on the grid of two planes, and those being worked on: the same until layers are assigned. */
  planar: Routes = changetype<Routes>(0);
  routes: Routes = changetype<Routes>(0);
  pass: Pass = Pass.Bound;
  margin: i32 = 0;
  private readonly window: Box = new Box();
  private cancelled: i32 = 0;
  private steps: i64 = 0;

  constructor(
    readonly width: i32,
    readonly height: i32,
    readonly nets: Nets,
    readonly stack: Stack,
  ) {
    this.schedule = new Schedule(new Regions(width, height), nets.count);
    this.overflow = new OverflowMap(width, height);
    this.bounds = Span.of<i32>(nets.count);
  }

  /** Returns the number of nets in the pass. Passes that look for overflow rely on the last survey. */
  start(pass: Pass, margin: i32, largeFirst: bool): i32 {
    const order = this.schedule.order;
    const window = this.window;
    const needsOverflow = pass === Pass.Relieve || pass === Pass.RelieveLayers;
    this.pass = pass;
    this.margin = margin;
    this.setCancelled(false);
    for (let i = 0; i < order.length; i++) {
      const net = order[largeFirst ? order.length - 1 - i : i];
      if (pass === Pass.Bound) this.nets.bound(net, window);
      else this.routes.bound(net, window);
      if (needsOverflow && !this.overflow.touches(window)) continue;
      window.growWithin(margin, this.schedule.regions.chip);
      this.schedule.add(net, window);
    }
    return this.schedule.publish();
  }

  /** Once cancelled, the pass skips the nets that it has not begun. */
  setCancelled(cancelled: bool): void {
    atomic.store<i32>(changetype<usize>(this) + offsetof<Job>("cancelled"), i32(cancelled));
  }

  get isCancelled(): bool {
    return atomic.load<i32>(changetype<usize>(this) + offsetof<Job>("cancelled")) !== 0;
  }

  /** Adds to the count of search steps, and returns it as it was. */
  addSteps(steps: i64): i64 {
    return atomic.add<i64>(changetype<usize>(this) + offsetof<Job>("steps"), steps);
  }
}
