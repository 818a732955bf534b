import { Box } from "../../core/box";
import { Span } from "../../core/span";
import { Job } from "../../route/global/job";
import { Point } from "../../route/global/point";
import { Domains } from "./supply";

/** How each net's route stands against the power plan. See `Signal`. */
@final
@unmanaged
class Standings {
  readonly excess: Span<i32>;
  readonly shifters: Span<i32>;

  constructor(netCount: i32) {
    this.excess = Span.of<i32>(netCount);
    this.shifters = Span.of<i32>(netCount);
  }

  copy(other: Standings): void {
    for (let net = 0; net < this.excess.length; net++) {
      this.excess[net] = other.excess[net];
      this.shifters[net] = other.shifters[net];
    }
  }
}

/** A routing job with a power plan. */
@final
@unmanaged
export class PowerJob {
  readonly standings: Standings;
  /** Those of the saved routes. */
  readonly saved: Standings;
  /** For each net: a search of the whole chip has failed to repair it. */
  readonly isHopeless: Span<bool>;
  /** Whether the pass repairs faulty nets, whatever the routing job's own pass says. */
  isLegalising: bool = false;
  readonly drivers: Span<Point>;
  private readonly window: Box = new Box();

  /** Call it before the nets are normalised. `isPublished` picks the paper's trees and its search. */
  constructor(
    readonly routing: Job,
    readonly domains: Domains,
    readonly isPublished: bool,
  ) {
    const nets = routing.nets;
    const drivers = Span.of<Point>(nets.count);
    for (let net = 0; net < nets.count; net++) drivers[net] = nets.pins[nets.firstPin(net)];
    this.drivers = drivers;
    this.standings = new Standings(nets.count);
    this.saved = new Standings(nets.count);
    this.isHopeless = Span.of<bool>(nets.count);
  }

  get searchesWholeChip(): bool {
    return this.routing.rules.margin >= max(this.routing.width, this.routing.height);
  }

  /** Starts a pass over the nets that break a rule. */
  startLegalising(): void {
    const job = this.routing;
    const schedule = job.schedule;
    this.isLegalising = true;
    job.cancelled.exchange(0);
    for (let i = 0; i < job.nets.count; i++) {
      const net = schedule.order[i];
      if (!this.mayBeRepaired(net)) continue;
      job.routes.bound(net, this.window);
      this.window.growWithin(job.rules.margin, schedule.regions.chip);
      schedule.add(net, this.window);
    }
    schedule.publish();
  }

  @inline
  mayBeRepaired(net: i32): bool {
    return this.standings.excess[net] > 0 && !this.isHopeless[net];
  }
}
