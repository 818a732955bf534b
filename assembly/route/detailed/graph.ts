// The crossings of a window's lines on every metal. They are stored in small tiles, made when a search first gets there.
import { List } from "../../core/list";
import { Marks, UNMARKED } from "../../core/marks";
import { around, Lines } from "./lines";
import { Probe } from "./probe";
import { Rect } from "./rect";

/** What a node lies on. Each bridge is a group of its own, from FIRST_BRIDGE up. */
export const FREE = 0;
export const SOURCE = 1;
export const TARGET = 2;
export const FIRST_BRIDGE = 3;
export const NO_NODE = -1;

const TILE_BITS = 3;
const TILE_MASK = (1 << TILE_BITS) - 1;
const TILE_NODES = 1 << (2 * TILE_BITS);
const NODE_WORDS = 4;

@final
@unmanaged
export class Node {
  /** Zero until it is reached. */
  cost: f32;
  parent: i32;
  group: i32;
  /** How it was reached: see search.ts. */
  move: i16;
  isSettled: bool;
}

/** Where the middle of a wire or a via may stand, to join some metal that is there. */
@final
@unmanaged
export class Contact extends Rect {
  metal: i32;
  group: i32;
}

const CONTACT_WORDS = 6;

@final
@unmanaged
export class Graph {
  readonly xs: Lines = new Lines();
  readonly ys: Lines = new Lines();
  /** The nodes of the source and of each bridge, group after group. */
  readonly members: List<i32> = new List<i32>();
  readonly firstMembers: Marks = new Marks();
  private readonly contacts: List<i32> = new List<i32>();
  private readonly nodes: List<i32> = new List<i32>();
  private readonly tiles: Marks = new Marks();
  /** The metal, first column and first row of each tile that has been made. */
  private readonly corners: List<i32> = new List<i32>();
  private tileColumns: i32 = 0;
  private tileRows: i32 = 0;

  constructor(
    private readonly probe: Probe,
    private readonly manufacturingGrid: i32,
  ) {}

  @inline
  @operator("[]")
  get(node: i32): Node {
    return changetype<Node>(this.nodes.addressOf(node * NODE_WORDS));
  }

  @inline
  metalOf(node: i32): i32 {
    return this.corners[3 * (node >> (2 * TILE_BITS))];
  }

  @inline
  columnOf(node: i32): i32 {
    return this.corners[3 * (node >> (2 * TILE_BITS)) + 1] + (node & TILE_MASK);
  }

  @inline
  rowOf(node: i32): i32 {
    return this.corners[3 * (node >> (2 * TILE_BITS)) + 2] + ((node >> TILE_BITS) & TILE_MASK);
  }

  /** Any Node that was got before is stale after this. */
  @inline
  nodeAt(metal: i32, column: i32, row: i32): i32 {
    const place = (metal * this.tileRows + (row >> TILE_BITS)) * this.tileColumns + (column >> TILE_BITS);
    let tile = this.tiles[place];
    if (tile === UNMARKED) tile = this.addTile(place, metal, column, row);
    return tile * TILE_NODES + ((row & TILE_MASK) << TILE_BITS) + (column & TILE_MASK);
  }

  /** A wire runs on its own metal's lines, and stops at those of its neighbours too. */
  @inline
  columnMetals(metal: i32): i32 {
    return this.probe.isOpen(2 * metal) && !this.isHorizontal(metal) ? 1 << metal : around(metal);
  }

  @inline
  rowMetals(metal: i32): i32 {
    return this.probe.isOpen(2 * metal) && this.isHorizontal(metal) ? 1 << metal : around(metal);
  }

  @inline
  hasNode(metal: i32, column: i32, row: i32): bool {
    return this.xs.carries(column, this.columnMetals(metal)) && this.ys.carries(row, this.rowMetals(metal));
  }

  clearContacts(): void {
    this.contacts.clear();
  }

  /** The contacts of one group must come together. */
  addContact(metal: i32, rect: Rect, group: i32): void {
    this.contacts.resize(this.contacts.length + CONTACT_WORDS);
    const contact = this.contactAt(this.contacts.length - CONTACT_WORDS);
    contact.setGrown(rect, 0);
    contact.metal = metal;
    contact.group = group;
  }

  /** With `isFine`, lines also run along the borders of every contact. */
  build(window: Rect, isFine: bool): void {
    const metals = this.xs.tracks.length;
    let used = 0;
    for (let mask = 0; mask < 2 * metals - 1; mask++) if (this.probe.isOpen(mask)) used |= around(mask >> 1);
    this.xs.start(window.xlo, window.xhi, used);
    this.ys.start(window.ylo, window.yhi, used);
    for (let at = 0; at < this.contacts.length; at += CONTACT_WORDS) {
      const contact = this.contactAt(at);
      this.addLines(this.xs, contact.xlo, contact.xhi, contact.metal, isFine);
      this.addLines(this.ys, contact.ylo, contact.yhi, contact.metal, isFine);
    }
    this.xs.finish();
    this.ys.finish();
    this.tileColumns = (this.xs.length >> TILE_BITS) + 1;
    this.tileRows = (this.ys.length >> TILE_BITS) + 1;
    this.tiles.reset(metals * this.tileColumns * this.tileRows);
    this.nodes.clear();
    this.corners.clear();
    this.members.clear();
    let groups = FIRST_BRIDGE;
    for (let at = 0; at < this.contacts.length; at += CONTACT_WORDS) groups = max(groups, this.contactAt(at).group + 1);
    this.firstMembers.reset(groups);
    for (let at = 0; at < this.contacts.length; at += CONTACT_WORDS) this.mark(this.contactAt(at));
  }

  @inline
  private isHorizontal(metal: i32): bool {
    return this.probe.shapes.masks[2 * metal].isHorizontal;
  }

  @inline
  private contactAt(word: i32): Contact {
    return changetype<Contact>(this.contacts.addressOf(word));
  }

  /** A contact so narrow that the tracks may miss it gets a line through its middle. */
  private addLines(lines: Lines, low: i32, high: i32, metal: i32, isFine: bool): void {
    const grid = this.manufacturingGrid;
    const middle = max(low, low + ((high - low) / (2 * grid)) * grid);
    if (isFine) {
      lines.add(low, around(metal));
      lines.add(middle, around(metal));
      lines.add(high, around(metal));
    } else if (high - low < 2 * this.probe.shapes.masks[2 * metal].pitch) {
      if (lines.hasTrackAt(middle, metal) || lines.hasTrackAt(middle, metal + 1)) return;
      lines.add(middle, around(metal));
    }
  }

  private mark(contact: Contact): void {
    const group = contact.group;
    const left = this.xs.from(contact.xlo);
    const right = this.xs.from(contact.xhi + 1);
    for (let row = this.ys.from(contact.ylo), top = this.ys.from(contact.yhi + 1); row < top; row++) {
      for (let column = left; column < right; column++) {
        if (!this.hasNode(contact.metal, column, row)) continue;
        const node = this.nodeAt(contact.metal, column, row);
        if (this[node].group !== FREE) continue;
        this[node].group = group;
        if (group === TARGET) continue;
        if (!this.firstMembers.has(group)) this.firstMembers[group] = this.members.length;
        this.members.push(node);
      }
    }
  }

  private addTile(place: i32, metal: i32, column: i32, row: i32): i32 {
    const tile = this.corners.length / 3;
    this.tiles[place] = tile;
    this.corners.push(metal);
    this.corners.push(column & ~TILE_MASK);
    this.corners.push(row & ~TILE_MASK);
    const start = this.nodes.length;
    this.nodes.resize(start + TILE_NODES * NODE_WORDS);
    memory.fill(this.nodes.addressOf(start), 0, TILE_NODES * NODE_WORDS * sizeof<i32>());
    return tile;
  }
}
