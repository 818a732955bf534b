// Trees as JSON Lines. A plain tree is spelled straight from its record, to the same bytes as JSON.stringify gives.
import { withRoom } from "../model/arrays.js";
import type { TreeList } from "../model/trees.js";

const CHUNK_BYTES = 1 << 20;
const MOST_NUMBER_BYTES = 28;
const GROUP = 10_000;
const LINE_OVERHEAD = 64;
const [ZERO, COMMA, OPEN, CLOSE] = Array.from("0,[]", (character) => character.charCodeAt(0));
const PLAIN_NAME = /^[ !#-[\]-~]*$/;

class LineWriter {
  bytes = new Uint8Array(2 * CHUNK_BYTES);
  length = 0;
  private view = new DataView(this.bytes.buffer);
  /** The digits of each number below GROUP, as the bytes of a word. */
  private readonly groups = Int32Array.from({ length: GROUP }, (_, group) =>
    [1000, 100, 10, 1].reduce((word, power) => (word << 8) | (ZERO + (Math.floor(group / power) % 10)), 0),
  );
  private readonly encoder = new TextEncoder();

  writeTree(trees: TreeList, net: number): void {
    const name = trees.names[net];
    if (!trees.isPlain(net) || (name !== undefined && !PLAIN_NAME.test(name))) {
      const line = `${JSON.stringify(trees.at(net))}\n`;
      this.reserve(3 * line.length);
      this.length += this.encoder.encodeInto(line, this.bytes.subarray(this.length)).written;
      return;
    }
    const { values, starts } = trees;
    const end = starts[net] + 2 + 4 * values[starts[net] + 1];
    this.reserve(LINE_OVERHEAD + (name?.length ?? 0) + MOST_NUMBER_BYTES * (end - starts[net]));
    if (name !== undefined) {
      this.ascii('{"name":"');
      this.ascii(name);
    }
    this.ascii(name === undefined ? '{"length":' : '","length":');
    this.number(values[starts[net]]);
    this.ascii(',"segments":[');
    for (let at = starts[net] + 2; at < end; at += 4) {
      if (at > starts[net] + 2) this.bytes[this.length++] = COMMA;
      for (let i = 0; i < 4; i++) {
        this.bytes[this.length++] = i === 0 ? OPEN : COMMA;
        this.number(values[at + i]);
      }
      this.bytes[this.length++] = CLOSE;
    }
    this.ascii("]}\n");
  }

  private reserve(count: number): void {
    if (this.length + count <= this.bytes.length) return;
    this.bytes = withRoom(this.bytes, this.length + count);
    this.view = new DataView(this.bytes.buffer);
  }

  private ascii(text: string): void {
    const { bytes, length } = this;
    for (let i = 0; i < text.length; i++) bytes[length + i] = text.charCodeAt(i);
    this.length += text.length;
  }

  private number(value: number): void {
    if ((value | 0) === value && value >= 0) this.whole(value | 0);
    else this.ascii(String(value));
  }

  /** Four digits at a time, from a table. */
  private whole(value: number): void {
    const leading = (value / GROUP) | 0;
    if (leading > 0) this.whole(leading);
    const group = value - GROUP * leading;
    const zeros = leading > 0 ? 0 : Number(group < 10) + Number(group < 100) + Number(group < 1000);
    this.view.setUint32(this.length, this.groups[group] << (8 * zeros));
    this.length += 4 - zeros;
  }
}

/** The file in pieces of about a megabyte. */
export function* treeChunks(trees: TreeList): Generator<Uint8Array> {
  const writer = new LineWriter();
  for (let net = 0; net < trees.count; ) {
    writer.length = 0;
    while (net < trees.count && writer.length < CHUNK_BYTES) writer.writeTree(trees, net++);
    yield writer.bytes.slice(0, writer.length);
  }
}
