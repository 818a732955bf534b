// Trees as JSON Lines. A plain tree is spelled straight from its record, to the same bytes as JSON.stringify gives.
import { withRoom } from "../../base/arrays.js";
import type { TreeList } from "../trees.js";

const CHUNK_BYTES = 1 << 20;
const MOST_NUMBER_BYTES = 28;
const GROUP = 10_000;
const LINE_OVERHEAD = 64;
const [ZERO, COMMA] = Array.from("0,", (character) => character.charCodeAt(0));

/** Fixed text, to be copied four bytes at a time. */
class Phrase {
  readonly length: number;
  readonly words: Int32Array;

  constructor(text: string) {
    const padded = new DataView(new TextEncoder().encode(`${text}   `).buffer);
    this.length = text.length;
    this.words = Int32Array.from({ length: Math.ceil(text.length / 4) }, (_, i) => padded.getInt32(4 * i));
  }
}

const BEFORE_NAME = new Phrase('{"name":"');
const AFTER_NAME = new Phrase('","length":');
const WITHOUT_NAME = new Phrase('{"length":');
const BEFORE_SEGMENTS = new Phrase(',"segments":[');
const FIRST_SEGMENT = new Phrase("[");
const NEXT_SEGMENT = new Phrase("],[");
const AFTER_SEGMENTS = new Phrase("]]}\n");
const WITHOUT_SEGMENTS = new Phrase("]}\n");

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
    const { names, values, starts } = trees;
    const isNamed = names.isPlain(net);
    if (!trees.isPlain(net) || (!isNamed && names.at(net) !== undefined)) {
      const line = `${JSON.stringify(trees.at(net))}\n`;
      this.reserve(3 * line.length);
      this.length += this.encoder.encodeInto(line, this.bytes.subarray(this.length)).written;
      return;
    }
    const first = starts[net] + 2;
    const end = first + 4 * values[first - 1];
    const nameStart = isNamed ? names.ranges[2 * net] : 0;
    const nameEnd = isNamed ? names.ranges[2 * net + 1] : 0;
    this.reserve(LINE_OVERHEAD + nameEnd - nameStart + MOST_NUMBER_BYTES * (end - starts[net]));
    if (isNamed) this.phrase(BEFORE_NAME);
    for (let at = nameStart; at < nameEnd; at++) this.bytes[this.length++] = names.bytes[at];
    this.phrase(isNamed ? AFTER_NAME : WITHOUT_NAME);
    this.number(values[starts[net]]);
    this.phrase(BEFORE_SEGMENTS);
    for (let at = first; at < end; at++) {
      if ((at - first) % 4 > 0) this.bytes[this.length++] = COMMA;
      else this.phrase(at === first ? FIRST_SEGMENT : NEXT_SEGMENT);
      this.number(values[at]);
    }
    this.phrase(end > first ? AFTER_SEGMENTS : WITHOUT_SEGMENTS);
  }

  private phrase({ words, length }: Phrase): void {
    for (let i = 0; i < words.length; i++) this.view.setInt32(this.length + 4 * i, words[i]);
    this.length += length;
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
