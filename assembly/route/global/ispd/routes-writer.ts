import { List } from "../../../core/list";
import { EXCLAMATION_MARK, ids, LINE_FEED, nameBytes, nameEnds, rowEnds, rows, SPACE, text, ZERO } from "./window";

/** Mirrored in src/route/global/ispd/routes-writer.ts. A phrase's last byte is its length. */
const PHRASE_BYTES = 24;
const SEGMENT_FIELDS = 6;
/** Room for a net's number, its count of segments and its closing line, and for a phrase's overrun. */
const NET_OVERHEAD = 64;

/** Every field of a segment is spelled once, with its punctuation: the columns, the rows, and then the layers. */
@final
@unmanaged
export class RoutesWriter {
  private readonly phrases: List<u8> = new List<u8>();
  private at: i32 = 0;

  constructor(
    private readonly width: i32,
    private readonly height: i32,
    private readonly layers: i32,
  ) {
    this.phrases.copy(text);
  }

  /** Fills the text from the data, whose lists of ends start with that of the net before. False if a point is off the grid. */
  write(): bool {
    text.resize(nameBytes.length + NET_OVERHEAD * ids.length + PHRASE_BYTES * rows.length);
    this.at = 0;
    for (let net = 0; net < ids.length; net++) {
      for (let i = nameEnds[net]; i < nameEnds[net + 1]; i++) this.put(nameBytes[i - nameEnds[0]]);
      this.putNumber(ids[net]);
      this.putNumber(rowEnds[net + 1] - rowEnds[net]);
      this.put(LINE_FEED);
      for (let segment = rowEnds[net] - rowEnds[0]; segment < rowEnds[net + 1] - rowEnds[0]; segment++) {
        if (!this.putPoint(SEGMENT_FIELDS * segment) || !this.putPoint(SEGMENT_FIELDS * segment + 3)) return false;
        text[this.at - 1] = u8(LINE_FEED);
      }
      this.put(EXCLAMATION_MARK);
      this.put(LINE_FEED);
    }
    text.resize(this.at);
    return true;
  }

  @inline
  private put(byte: i32): void {
    text[this.at++] = u8(byte);
  }

  private putNumber(value: u32): void {
    this.put(SPACE);
    const start = this.at++;
    for (let rest = value; rest >= 10; rest /= 10) this.at++;
    for (let at = this.at - 1, rest = value; at >= start; at--, rest /= 10) text[at] = u8(ZERO + (rest % 10));
  }

  private putPoint(field: i32): bool {
    const x = i32(rows[field]);
    const y = i32(rows[field + 1]);
    const layer = i32(rows[field + 2]);
    if (x >= this.width || y >= this.height || layer >= this.layers) return false;
    this.putPhrase(x);
    this.putPhrase(this.width + y);
    this.putPhrase(this.width + this.height + layer);
    return true;
  }

  @inline
  private putPhrase(index: i32): void {
    const source = this.phrases.addressOf(index * PHRASE_BYTES);
    const target = text.addressOf(this.at);
    v128.store(target, v128.load(source));
    store<u64>(target, load<u64>(source, 16), 16);
    this.at += load<u8>(source, PHRASE_BYTES - 1);
  }
}
