import { Box } from "../../core/box";
import { List } from "../../core/list";
import { RegionQueue } from "../../core/region-queue";
import { Regions } from "../../core/regions";
import { Span } from "../../core/span";

const RANKS = 257;

/**
 * Sorts the nets of a pass into regions that threads can work on independently, each net into the smallest
 * that holds it. None of this depends on the number of threads.
 */
@final
@unmanaged
export class Schedule {
  readonly queue: RegionQueue;
  /** All nets, by rank. */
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

  /** Gives a net its place in the next `reorder`: lower scores come first. Each doubling from 1 up has 2^classBits ranks. */
  @inline
  rank(net: i32, score: f32, classBits: i32): void {
    // The leading bits of a float are its logarithm.
    const logarithm = (reinterpret<i32>(score) - reinterpret<i32>(f32(1))) >> (23 - classBits);
    this.nets[net] = min(max(logarithm, 0) + 1, RANKS - 1);
  }

  @inline
  rankFirst(net: i32): void {
    this.nets[net] = 0;
  }

  /** Within a rank, nets keep their order in memory, which the cache rewards. */
  reorder(): void {
    const ranks = this.nets;
    const next = Span.of<i32>(RANKS + 1);
    for (let net = 0; net < ranks.length; net++) next[ranks[net] + 1]++;
    for (let i = 1; i < next.length; i++) next[i] += next[i - 1];
    for (let net = 0; net < ranks.length; net++) this.order[next[ranks[net]]++] = net;
  }

  /** Adds a net to the next pass. Its work must stay inside `window`. */
  @inline
  add(net: i32, window: Box): void {
    this.addTo(net, this.regions.smallestAround(window));
  }

  @inline
  addTo(net: i32, region: i32): void {
    this.addedNets.push(net);
    this.addedRegions.push(u16(region));
  }

  /** Starts the pass. */
  publish(): void {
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
  }
}
