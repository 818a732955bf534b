import { List } from "../../../core/list";
import { Span } from "../../../core/span";
import {
  CARRIAGE_RETURN,
  EXCLAMATION_MARK,
  ids,
  LINE_FEED,
  nameBytes,
  nameEnds,
  rowEnds,
  rows,
  SPACE,
  TAB,
  text,
  widths,
  ZERO,
} from "./window";

const UNUSUAL = -1;
const MOST_DIGITS = 9;
const PIN_FIELDS = 3;
const HASH_PRIME: u64 = (u64(0x9e3779b9) << 32) | 0x7f4a7c15;

/** Reads nets that are valid, and written with small unsigned numbers. It explains nothing: a careful reader does that. */
@final
@unmanaged
export class NetsReader {
  /** Line feeds in the nets read so far. */
  lines: i32 = 0;
  private at: i32 = 0;
  private linesInNet: i32 = 0;
  private nameEnd: i32 = 0;
  private pinEnd: i32 = 0;
  private fieldsOfPins: i32 = 0;
  private nameHash: u64 = 0;
  /** Those of the window's names. */
  private readonly hashes: List<u64> = new List<u64>();
  private readonly fields: Span<i32> = Span.of<i32>(PIN_FIELDS);
  /** Open addressing, on half of each name's hash. A slot holds the other half, or zero. */
  private readonly seenNames: Span<u32>;

  constructor(
    private netsLeft: i32,
    private readonly width: i32,
    private readonly height: i32,
    private readonly layers: i32,
    private readonly left: f64,
    private readonly bottom: f64,
    private readonly tileWidth: f64,
    private readonly tileHeight: f64,
  ) {
    this.seenNames = Span.of<u32>(2 << (32 - clz(netsLeft)));
  }

  /** Reads the window's whole nets. Returns the bytes that they took, or UNUSUAL. */
  read(isLast: bool, mostPins: i32, widest: i32): i32 {
    const length = text.length;
    // Between them, these two end any run of spaces, digits or a name.
    text.push(u8(EXCLAMATION_MARK));
    text.push(0);
    nameBytes.clear();
    nameEnds.clear();
    ids.clear();
    widths.clear();
    rowEnds.clear();
    rows.clear();
    this.hashes.clear();
    for (this.at = 0; this.netsLeft > 0; this.netsLeft--) {
      const start = this.at;
      const nameStart = nameBytes.length;
      const rowStart = rows.length;
      const isPlain = this.readNet(mostPins, widest, isLast ? length : -1);
      if (this.at >= length && !isLast) {
        nameBytes.resize(nameStart);
        rows.resize(rowStart);
        ids.resize(rowEnds.length);
        widths.resize(rowEnds.length);
        return this.areNamesNew() ? start : UNUSUAL;
      }
      if (!isPlain) return UNUSUAL;
      this.hashes.push(this.nameHash);
      this.lines += this.linesInNet;
      this.nameEnd += nameBytes.length - nameStart;
      this.pinEnd += (rows.length - rowStart) / PIN_FIELDS;
      nameEnds.push(this.nameEnd);
      rowEnds.push(this.pinEnd);
    }
    return this.areNamesNew() ? this.at : UNUSUAL;
  }

  private readNet(mostPins: i32, widest: i32, fileEnd: i32): bool {
    const fields = this.fields;
    this.linesInNet = 0;
    this.readName();
    if (this.readLine(fileEnd) === 0 || fields[1] < 1 || fields[1] > mostPins || fields[2] > widest) return false;
    ids.push(fields[0]);
    widths.push(u16(fields[2]));
    for (let pins = fields[1]; pins > 0; pins--) {
      const count = this.readLine(fileEnd);
      const x = floor((f64(fields[0]) - this.left) / this.tileWidth);
      const y = floor((f64(fields[1]) - this.bottom) / this.tileHeight);
      const isOnGrid = x >= 0 && x < this.width && y >= 0 && y < this.height && u32(fields[2] - 1) < u32(this.layers);
      // A pin without a layer, after some with one, may be a file cut short.
      if (count === 0 || count < this.fieldsOfPins || !isOnGrid) return false;
      this.fieldsOfPins = count;
      rows.push(u16(x));
      rows.push(u16(y));
      rows.push(u16(fields[2] - 1));
    }
    return true;
  }

  private readName(): void {
    let hash: u64 = 0;
    let at = this.at;
    for (; i32(text[at]) > SPACE; at++) {
      nameBytes.push(text[at]);
      hash = (rotl<u64>(hash, 5) ^ u64(text[at])) * HASH_PRIME;
    }
    this.at = at;
    this.nameHash = (hash ^ (hash >> 32)) * HASH_PRIME;
  }

  /** Two or three numbers, the third 1 by default, and the blank lines after them. Returns how many, or 0. */
  private readLine(fileEnd: i32): i32 {
    let at = this.at;
    let byte = i32(text[at]);
    let count = 0;
    this.fields[2] = 1;
    while (true) {
      while (byte === SPACE || byte === TAB) byte = text[++at];
      const start = at;
      let value = 0;
      for (; u32(byte - ZERO) <= 9; byte = text[++at]) value = 10 * value + byte - ZERO;
      this.at = at;
      if (at === start) break;
      if (at - start > MOST_DIGITS || count === PIN_FIELDS) return 0;
      this.fields[count++] = value;
    }
    if (count < 2) return 0;
    const linesBefore = this.linesInNet;
    for (; byte <= SPACE; byte = text[++at]) {
      if (byte === LINE_FEED) this.linesInNet++;
      else if (byte === CARRIAGE_RETURN && i32(text[at + 1]) !== LINE_FEED) break;
    }
    this.at = at + i32(byte === CARRIAGE_RETURN);
    return byte > SPACE && (this.linesInNet > linesBefore || at === fileEnd) ? count : 0;
  }

  /** All at once, so that the cache misses overlap. May be wrong when it says no, once in billions of names. */
  private areNamesNew(): bool {
    const seen = this.seenNames;
    for (let i = 0; i < this.hashes.length; i++) {
      const mark = u32(this.hashes[i]) | 1;
      let slot = i32(this.hashes[i] >> 32) & (seen.length - 1);
      for (; seen[slot] !== 0; slot = (slot + 1) & (seen.length - 1)) if (seen[slot] === mark) return false;
      seen[slot] = mark;
    }
    return true;
  }
}
