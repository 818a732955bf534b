// From names as a DEF spells them to plain ones. src/db/names.ts has the same rules for other formats.
import { List } from "../../core/list";
import { NONE } from "../column";
import { Database } from "../database";
import { Blob } from "../slab";
import { Catalogue, Objects } from "../tables";
import { fault } from "./host";
import { STAR } from "./tokens";
import { BACKSLASH } from "./words";

const SLASH = 47;
const OPEN_BRACKET = 91;
const CLOSE_BRACKET = 93;

@final
@unmanaged
export class Spelling {
  divider: i32 = SLASH;
  opening: i32 = OPEN_BRACKET;
  closing: i32 = CLOSE_BRACKET;
  private readonly bytes: List<u8> = new List<u8>();

  constructor(private readonly db: Database) {}

  internText(text: string): i32 {
    this.bytes.clear();
    appendText(this.bytes, text);
    return this.db.names.internList(this.bytes);
  }

  /** Drops the backslashes, and translates the punctuation that had none. */
  plain(spelling: i32): i32 {
    const spelt = this.db.names.bytesOf(spelling);
    const isUsual = this.divider === SLASH && this.opening === OPEN_BRACKET && this.closing === CLOSE_BRACKET;
    if (isUsual && !holds(spelt, BACKSLASH)) return spelling;
    const bytes = this.bytes;
    let length = 0;
    bytes.resize(spelt.length);
    for (let i = 0; i < spelt.length; i++) {
      let code = spelt.byte(i);
      if (code === BACKSLASH && i + 1 < spelt.length) code = spelt.byte(++i);
      else if (code === this.closing) code = CLOSE_BRACKET;
      else if (code === this.opening) code = OPEN_BRACKET;
      else if (code === this.divider) code = SLASH;
      bytes[length++] = u8(code);
    }
    bytes.resize(length);
    return spelt.equals(bytes.addressOf(0), bytes.length) ? spelling : this.db.names.internList(bytes);
  }

  /** A name that keeps its spelling has a backslash. Any other spelling means itself only if nothing else fits. */
  find(catalogue: Catalogue, spelling: i32): i32 {
    const asSpelt = catalogue.find(spelling);
    if (asSpelt !== NONE && holds(this.db.names.bytesOf(spelling), BACKSLASH)) return asSpelt;
    const row = catalogue.find(this.plain(spelling));
    return row === NONE ? asSpelt : row;
  }

  /** Whether a statement that has this spelling still names the object as it should. */
  isCurrent(objects: Objects, row: i32, spelling: i32): bool {
    const name = objects.name[row];
    return objects.spelling[row] === spelling && (name === spelling || name === this.plain(spelling));
  }

  /** The name for a new object. A scalar `a\[0\]` and a bit `a[0]` may both exist: the scalar then keeps its spelling. */
  claim(objects: Objects, spelling: i32, line: i32, repeated: string): i32 {
    const plain = this.plain(spelling);
    const earlier = objects.find(plain);
    if (earlier === NONE) return plain;
    const names = this.db.names;
    const other = objects.spelling[earlier];
    const givesWay = names.bytesOf(other).length > names.bytesOf(spelling).length;
    const rival = other === spelling ? earlier : objects.find(givesWay ? other : spelling);
    if (rival !== NONE) fault(repeated, line, plain, objects.line[rival], 0);
    if (!givesWay) return spelling;
    objects.rename(this.db.journal, earlier, other);
    return plain;
  }
}

export function appendText(bytes: List<u8>, text: string): void {
  for (let i = 0; i < text.length; i++) bytes.push(u8(text.charCodeAt(i)));
}

export function holds(name: Blob, character: i32): bool {
  for (let at = 0; at < name.length; at += 16) {
    const found = i8x16.bitmask(i8x16.eq(v128.load(name.start + at), i8x16.splat(i8(character))));
    if (found !== 0) return at + ctz(found) < name.length;
  }
  return false;
}

/** A star in the pattern stands for any run of characters. */
export function matches(name: Blob, pattern: Blob): bool {
  let star = NONE;
  let starMatchedTo = 0;
  let i = 0;
  for (let at = 0; at < name.length; ) {
    if (i < pattern.length && pattern.byte(i) === STAR) {
      star = i++;
      starMatchedTo = at;
    } else if (i < pattern.length && pattern.byte(i) === name.byte(at)) {
      i++;
      at++;
    } else if (star === NONE) return false;
    else {
      i = star + 1;
      at = ++starMatchedTo;
    }
  }
  while (i < pattern.length && pattern.byte(i) === STAR) i++;
  return i === pattern.length;
}
