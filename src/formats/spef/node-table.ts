import { NO_NODE } from "../../db/parasitics.js";

const [NET, START, END, HASH, NODE, FIELDS] = [0, 1, 2, 3, 4, 5];

/** The nodes of the net being read, by where their names stand in the text. An open-addressed hash table. */
export class NodeTable {
  private slots = new Int32Array(256 * FIELDS);
  private mask = 255;
  private size = 0;
  /** Slots of earlier nets count as empty. */
  private net = 0;

  constructor(private readonly text: string) {}

  startNet(): void {
    this.net++;
    this.size = 0;
  }

  find(start: number, end: number, hash: number): number {
    const { slots, text } = this;
    for (let slot = hash & this.mask; slots[slot * FIELDS + NET] === this.net; slot = (slot + 1) & this.mask) {
      const at = slot * FIELDS;
      if (slots[at + HASH] !== hash || slots[at + END] - slots[at + START] !== end - start) continue;
      const shift = slots[at + START] - start;
      let i = start;
      while (i < end && text.charCodeAt(i) === text.charCodeAt(i + shift)) i++;
      if (i === end) return slots[at + NODE];
    }
    return NO_NODE;
  }

  add(start: number, end: number, hash: number, node: number): void {
    if (4 * this.size > this.mask) this.grow();
    const { slots } = this;
    let slot = hash & this.mask;
    while (slots[slot * FIELDS + NET] === this.net) slot = (slot + 1) & this.mask;
    const at = slot * FIELDS;
    slots[at + NET] = this.net;
    slots[at + START] = start;
    slots[at + END] = end;
    slots[at + HASH] = hash;
    slots[at + NODE] = node;
    this.size++;
  }

  private grow(): void {
    const old = this.slots;
    this.slots = new Int32Array(4 * old.length);
    this.mask = this.slots.length / FIELDS - 1;
    this.size = 0;
    for (let at = 0; at < old.length; at += FIELDS) {
      if (old[at + NET] === this.net) this.add(old[at + START], old[at + END], old[at + HASH], old[at + NODE]);
    }
  }
}
