import { Box } from "../core/box";
import { List } from "../core/list";
import { randomBits } from "../core/random";
import { RegionQueue } from "../core/region-queue";
import { Regions } from "../core/regions";
import { Span } from "../core/span";
import { Nets } from "./nets";

const SIZE_CLASSES = 16;

/**
 * Sorts the nets of a pass into regions that threads can work on independently, each net into the smallest
 * that holds it. None of this depends on the number of threads.
 */
@final
@unmanaged
export class Schedule {
  readonly queue: RegionQueue;
  /** All nets, small ones first: they have the fewest ways round an obstacle. */
  readonly order: Span<i32>;
  /** The nets of the pass, by region. */
  readonly nets: Span<i32>;
  readonly firstNet: Span<i32>;
  private readonly addedNets: List<i32> = new List<i32>();
  private readonly addedRegions: List<u16> = new List<u16>();

  constructor(
    readonly regions: Regions,
    netCount: i32,
  ) {
    this.queue = new RegionQueue(regions.boxes);
    this.order = Span.of<i32>(netCount);
    this.nets = Span.of<i32>(netCount);
    this.firstNet = Span.of<i32>(regions.boxes.length + 2);
  }

  /** Size classes double, with borders blurred by the seed. Within one, nets keep their place in memory. */
  orderBySize(nets: Nets, seed: u32): void {
    const box = new Box();
    const sizeClasses = this.nets;
    const next = Span.of<i32>(SIZE_CLASSES + 1);
    for (let net = 0; net < nets.count; net++) {
      nets.bound(net, box);
      const size = u32(box.halfPerimeter + 1);
      sizeClasses[net] = 31 - clz(size + (randomBits(seed, net) % size));
      next[sizeClasses[net] + 1]++;
    }
    for (let i = 1; i < next.length; i++) next[i] += next[i - 1];
    for (let net = 0; net < nets.count; net++) this.order[next[sizeClasses[net]]++] = net;
  }

  /** Adds a net to the next pass. Its work must stay inside `window`. */
  @inline
  add(net: i32, window: Box): void {
    this.addedNets.push(net);
    this.addedRegions.push(u16(this.regions.smallestAround(window)));
  }

  /** Starts the pass, and returns how many nets it has. */
  publish(): i32 {
    const first = this.firstNet;
    const count = this.addedNets.length;
    // A counting sort, offset by one so that placing the nets leaves each region's start in its own slot.
    first.fill(0);
    for (let i = 0; i < count; i++) first[this.addedRegions[i] + 2]++;
    for (let i = 2; i < first.length; i++) first[i] += first[i - 1];
    for (let i = 0; i < count; i++) this.nets[first[this.addedRegions[i] + 1]++] = this.addedNets[i];
    this.addedNets.clear();
    this.addedRegions.clear();

    this.queue.batch.clear();
    for (let i = 0; i < this.regions.sequence.length; i++) {
      const region = this.regions.sequence[i];
      if (first[region + 1] > first[region]) this.queue.batch.push(region);
    }
    this.queue.publish();
    return count;
  }
}
