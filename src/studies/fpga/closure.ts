// The most gainful set of items, where taking one item may force another to be taken. It is one side of a minimum cut,
// after Picard, "Maximal Closure of a Graph and Applications to Combinatorial Problems".

const UNSEEN = -1;

export class Closure {
  /** What each item has left to give, or if negative to take. */
  private readonly gains: number[];
  /** Arcs come in pairs: the rule, with room for any flow, and then its reverse. */
  private readonly heads: number[] = [];
  private readonly room: number[] = [];
  private readonly nextArcs: number[] = [];
  private readonly firstArcs: Int32Array;

  /** A gain of -Infinity forbids an item. */
  constructor(gains: readonly number[]) {
    this.gains = [...gains];
    this.firstArcs = new Int32Array(gains.length).fill(UNSEEN);
  }

  force(item: number, other: number): void {
    this.addArc(item, other, Infinity);
    this.addArc(other, item, 0);
  }

  /** The smallest of the best sets, as a flag for each item. */
  solve(): Uint8Array {
    const { gains, heads, room, nextArcs, firstArcs } = this;
    const isTaken = new Uint8Array(gains.length);
    const arrivals = new Int32Array(gains.length).fill(UNSEEN);
    for (let start = 0; start < gains.length; start++) {
      while (gains[start] > 0 && !isTaken[start]) {
        const reached = [start];
        let at = 0;
        for (; at < reached.length && gains[reached[at]] >= 0; at++) {
          for (let arc = firstArcs[reached[at]]; arc !== UNSEEN; arc = nextArcs[arc]) {
            const head = heads[arc];
            if (room[arc] === 0 || head === start || isTaken[head] || arrivals[head] !== UNSEEN) continue;
            arrivals[head] = arc;
            reached.push(head);
          }
        }
        // A gain that no loss within reach can cancel pays for all that it forces.
        if (at === reached.length) for (const item of reached) isTaken[item] = 1;
        else this.augment(start, reached[at], arrivals);
        for (const item of reached) arrivals[item] = UNSEEN;
      }
    }
    return isTaken;
  }

  private addArc(tail: number, head: number, room: number): void {
    this.nextArcs.push(this.firstArcs[tail]);
    this.firstArcs[tail] = this.heads.push(head) - 1;
    this.room.push(room);
  }

  private augment(start: number, end: number, arrivals: Int32Array): void {
    const { gains, heads, room } = this;
    const path: number[] = [];
    for (let item = end; item !== start; item = heads[arrivals[item] ^ 1]) path.push(arrivals[item]);
    const flow = path.reduce((least, arc) => Math.min(least, room[arc]), Math.min(gains[start], -gains[end]));
    for (const arc of path) {
      room[arc] -= flow;
      room[arc ^ 1] += flow;
    }
    gains[start] -= flow;
    gains[end] += flow;
  }
}
