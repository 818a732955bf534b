import { withRoom } from "../../../base/arrays.js";
import type { Nets } from "../../../db/nets.js";
import type { NetPlan } from "./plan.js";
import type { Place, Segment } from "./segments.js";

/** The plans of a whole chip, in a tenth of the memory of their objects. Each is unpacked as it is iterated over. */
export class PackedPlans implements Iterable<NetPlan> {
  length = 0;
  /** For each plan: its net, its rule, and its pins, terminals and given segments, each list after its length. */
  private words = new Int32Array(1024);
  private wordCount = 0;
  /** The terminals' centres, which may have fractions. */
  private centres = new Float64Array(1024);
  private centreCount = 0;

  constructor(private readonly nets: Nets) {}

  push(net: number, { rule, pins, terminals, given }: NetPlan): void {
    this.length++;
    this.words = withRoom(this.words, this.wordCount + 5 + 2 * pins.length + terminals.length + 4 * given.length);
    this.centres = withRoom(this.centres, this.centreCount + 2 * terminals.length);
    const put = (word: number): void => {
      this.words[this.wordCount++] = word;
    };
    const putPlace = ({ x, y, level }: Place): void => {
      put(x | (y << 16));
      put(level);
    };
    for (const word of [net, rule, pins.length, terminals.length, given.length]) put(word);
    for (const pin of pins) putPlace(pin);
    for (const { pin, centre } of terminals) {
      put(pin);
      this.centres[this.centreCount++] = centre.x;
      this.centres[this.centreCount++] = centre.y;
    }
    for (const ends of given) for (const end of ends) putPlace(end);
  }

  *[Symbol.iterator](): Generator<NetPlan> {
    const { words, centres } = this;
    let [at, centre] = [0, 0];
    const place = (): Place => ({ x: words[at] & 0xffff, y: words[at++] >> 16, level: words[at++] });
    const terminal = (): NetPlan["terminals"][number] => ({
      pin: words[at++],
      centre: { x: centres[centre++], y: centres[centre++] },
    });
    const segment = (): Segment => [place(), place()];
    while (at < this.wordCount) {
      const [net, rule, pins, terminals, given] = [words[at++], words[at++], words[at++], words[at++], words[at++]];
      yield {
        net: this.nets.namedOf(net),
        rule,
        pins: listOf(pins, place),
        terminals: listOf(terminals, terminal),
        given: listOf(given, segment),
      };
    }
  }
}

function listOf<T>(length: number, next: () => T): T[] {
  const list: T[] = [];
  while (list.length < length) list.push(next());
  return list;
}
