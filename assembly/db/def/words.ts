import { List } from "../../core/list";
import { Slab } from "../slab";
import { fault, starve } from "./host";

const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;
export const SPACE = 32;
const QUOTE = 34;
const HASH = 35;
export const SEMICOLON = 59;
export const BACKSLASH = 92;

/** The words of a DEF that arrives in chunks. It rests on the next word, and can go back to the last cut. */
@unmanaged
export class Words {
  /** The file's bytes from the last cut on, or a little earlier, and then a space. */
  private readonly window: List<u8> = new List<u8>();
  /** Where the window starts in the file. */
  private offset: u32 = 0;
  private isWhole: bool = false;

  /** Addresses in the window: the next word, the end of the one before, and the end of the text. */
  start: usize = 0;
  end: usize = 0;
  lastEnd: usize = 0;
  private limit: usize = 0;
  /** Of the next word. At the end of the file, of the last. */
  line: i32 = 1;
  private lineAtEnd: i32 = 1;
  /** The next word's byte if it has only one, or 0. */
  symbol: i32 = 0;

  /** The text between the last two cuts, in the file. */
  cutStart: u32 = 0;
  cutEnd: u32 = 0;
  /** The first word after the last cut, in the file. */
  private resumeAt: u32 = 0;
  private resumeLine: i32 = 1;

  /** Starts on another text. */
  restart(line: i32): void {
    this.window.clear();
    this.offset = this.cutStart = this.cutEnd = this.resumeAt = 0;
    this.resumeLine = line;
  }

  /** Returns where the next bytes of the file must be put. `resume` comes next. */
  makeRoom(length: i32, slab: Slab): usize {
    const window = this.window;
    // Copies into shared memory go a byte at a time unless both ends are aligned alike.
    const done = i32(this.cutEnd - this.offset) & ~7;
    const kept = max(window.length - 1, 0) - done;
    if (done > 0) memory.copy(window.addressOf(0), window.addressOf(done), kept);
    this.offset += done;
    slab.resize(window, kept + length + 1);
    window[kept + length] = u8(SPACE);
    return window.addressOf(kept);
  }

  /** Goes back to the first word after the last cut. */
  resume(isWhole: bool): void {
    this.isWhole = isWhole;
    this.limit = this.window.addressOf(this.window.length - 1);
    this.end = this.addressOf(this.resumeAt);
    this.line = this.lineAtEnd = this.resumeLine;
    this.advance();
  }

  addressOf(inFile: u32): usize {
    return this.window.addressOf(inFile - this.offset);
  }

  @inline
  get atEnd(): bool {
    return this.start === this.limit;
  }

  @inline
  get length(): i32 {
    return i32(this.end - this.start);
  }

  /** Ends a statement: after the last word, with the rest of its line if no word is on that. */
  cut(): void {
    let at = this.lastEnd;
    while (at < this.start && load<u8>(at) !== LINE_FEED) at++;
    const first = this.window.addressOf(0);
    this.cutStart = this.cutEnd;
    this.cutEnd = this.offset + u32((at < this.start ? at + 1 : this.lastEnd) - first);
    this.resumeAt = this.offset + u32(this.start - first);
    this.resumeLine = this.line;
  }

  /** Moves past the next semicolon, even if a quote or a comment seems to hide it. */
  skipFreeText(): void {
    let at = this.start;
    while (at < this.limit && load<u8>(at) !== SEMICOLON) at++;
    if (at === this.limit) this.runOut('no ";" follows');
    this.endWordAt(at + 1);
    this.advance();
  }

  /** Nearly all words follow one space, are short, and hold nothing special. Sixteen bytes at once tell if this does. */
  advance(): void {
    const start = this.end + 1;
    const bytes = v128.load(start);
    const stops = v128.or(i8x16.le_u(bytes, i8x16.splat(i8(HASH))), i8x16.eq(bytes, i8x16.splat(i8(SEMICOLON))));
    const end = start + ctz(i8x16.bitmask(stops) | (1 << 16));
    if (end === start || end + 1 >= this.limit || load<u8>(start - 1) !== SPACE || i32(load<u8>(end)) > SPACE) {
      this.advanceWithCare();
      return;
    }
    this.lastEnd = start - 1;
    this.start = start;
    this.end = end;
    this.line = this.lineAtEnd;
    this.symbol = end === start + 1 ? load<u8>(start) : 0;
  }

  private advanceWithCare(): void {
    const limit = this.limit;
    let at = this.end;
    let line = this.lineAtEnd;
    this.lastEnd = at;
    for (let isComment = false; at < limit; at++) {
      const code = i32(load<u8>(at));
      if (code > SPACE) {
        if (code === HASH) isComment = true;
        else if (!isComment) break;
      } else if (code !== SPACE && endsLine(at)) {
        line++;
        isComment = false;
      }
    }
    const start = at;
    this.start = start;
    this.lineAtEnd = line;
    if (at < limit) this.line = line;
    if (load<u8>(start) === QUOTE) this.endWordAt(this.endOfString());
    else {
      for (let code = i32(load<u8>(at)); code > SPACE; code = load<u8>(++at)) {
        if (code === SEMICOLON && endsStatement(start, at)) {
          if (at === start) at++;
          break;
        }
      }
      this.end = at;
    }
    // The byte after a word, or after a semicolon that ends it, decides where it ends.
    if (this.end + 1 >= limit && !this.isWhole) starve();
    this.symbol = this.end === start + 1 ? load<u8>(start) : 0;
  }

  private endOfString(): usize {
    let at = this.start + 1;
    while (at < this.limit && load<u8>(at) !== QUOTE) at += load<u8>(at) === BACKSLASH ? 2 : 1;
    if (at >= this.limit) this.runOut("a quote is never closed");
    return at + 1;
  }

  /** For a word that may run over lines. */
  private endWordAt(end: usize): void {
    this.lineAtEnd = this.line;
    for (let at = this.start; at < end; at++) this.lineAtEnd += i32(endsLine(at));
    this.end = end;
  }

  private runOut(problem: string): void {
    if (this.isWhole) fault(problem, this.line, 0, 0, 0);
    starve();
  }
}

function endsLine(at: usize): bool {
  return load<u8>(at) === LINE_FEED || (load<u8>(at) === CARRIAGE_RETURN && load<u8>(at + 1) !== LINE_FEED);
}

/** The standard wants a space before a semicolon, but not every file has one. */
function endsStatement(wordStart: usize, semicolon: usize): bool {
  const next = i32(load<u8>(semicolon + 1));
  return (semicolon === wordStart || load<u8>(semicolon - 1) !== BACKSLASH) && (next <= SPACE || next === HASH);
}
