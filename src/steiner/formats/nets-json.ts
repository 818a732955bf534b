// Nets as JSON Lines, or as one JSON value: a net, a list of nets, or an object with such a list as "nets".

import { decodeUtf8 } from "../../base/utf8.js";
import { JsonText } from "../../formats/json-file.js";
import { type NetList, TREE_LIMITS, type TreeNet } from "../nets.js";

const codeOf = (character: string): number => character.charCodeAt(0);
const [LINE_FEED, CARRIAGE_RETURN, SPACE, QUOTE, COMMA, MINUS, POINT, ZERO, OPEN, BACKSLASH, CLOSE] = Array.from(
  '\n\r ",-.0[\\]',
  codeOf,
);
const [START, NAME_KEY, PINS_KEY, COLON, END] = ["{", '"name"', '"pins"', ":", "}"].map((text) =>
  Uint8Array.from(text, codeOf),
);
/** So that the digits and the power of ten are exact, and their quotient is the nearest number; and within the limit. */
const MOST_PLAIN_DIGITS = 12;

export function readJsonNets(bytes: Uint8Array, source: string, nets: NetList): void {
  nets.names.bytes = bytes;
  const plain = new PlainLineReader(bytes, nets);
  for (let start = 0, line = 1; start < bytes.length; line++) {
    let end = plain.read(start, line);
    if (end < 0) {
      nets.dropUnfinished();
      for (end = start; end < bytes.length && bytes[end] !== LINE_FEED && bytes[end] !== CARRIAGE_RETURN; ) end++;
      const text = bytes.subarray(start, end);
      if (nets.count === 0 && isOpening(text)) {
        readWhole(new JsonText(bytes, source), nets);
        return;
      }
      if (text.some((byte) => byte > SPACE)) readLine(text, source, line, nets);
    }
    start = end + (bytes[end] === CARRIAGE_RETURN && bytes[end + 1] === LINE_FEED ? 2 : 1);
  }
}

/** Whether a line leaves a bracket open, and so starts one value that goes on over the next. */
function isOpening(line: Uint8Array): boolean {
  let depth = 0;
  for (let at = 0, isQuoted = false; at < line.length; at++) {
    const byte = line[at];
    if (byte === BACKSLASH) at++;
    else if (byte === QUOTE) isQuoted = !isQuoted;
    else if (!isQuoted) depth += Number(byte === OPEN || byte === START[0]) - Number(byte === CLOSE || byte === END[0]);
  }
  return depth > 0;
}

/** The engine alone is several times faster, so the walk is left for when something is wrong. */
function readLine(bytes: Uint8Array, source: string, line: number, nets: NetList): void {
  try {
    for (const net of netsIn(JSON.parse(decodeUtf8(bytes) ?? ""))) nets.add(net, line);
  } catch (error) {
    const value = new JsonText(bytes, source, line).parse();
    if (!(error instanceof SyntaxError)) throw error;
    for (const net of netsIn(value)) nets.add(net, line);
  }
}

function readWhole(json: JsonText, nets: NetList): void {
  const lines: Array<number | undefined> = [];
  const value = json.parse((path, offset) => {
    const index = path.length === 0 ? 0 : path.length === (path[0] === "nets" ? 2 : 1) && path.at(-1);
    if (typeof index === "number") lines[index] = json.placeOf(offset).line;
  });
  for (const [index, net] of netsIn(value).entries()) nets.add(net, lines[index]);
}

function netsIn(value: unknown): TreeNet[] {
  const list = Array.isArray(value) ? value : (value as { nets?: unknown } | null)?.nets;
  return Array.isArray(list) ? list : [value as TreeNet];
}

/** Reads the commonest line, with an ASCII name and short numbers, many times faster than by way of objects. */
class PlainLineReader {
  private at = 0;
  private nameStart = 0;
  private nameEnd = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly nets: NetList,
  ) {}

  /** Adds the net and returns where its line ends. Returns -1 for any other line, perhaps having added pins. */
  read(start: number, line: number): number {
    this.at = start;
    if (!this.acceptText(START)) return -1;
    this.nameStart = 0;
    if (this.acceptText(NAME_KEY) && !(this.acceptText(COLON) && this.name() && this.accept(COMMA))) return -1;
    if (
      !this.acceptText(PINS_KEY) ||
      !this.acceptText(COLON) ||
      !this.accept(OPEN) ||
      !this.pins() ||
      !this.acceptText(END)
    )
      return -1;
    const next = this.at < this.bytes.length ? this.bytes[this.at] : LINE_FEED;
    if (next !== LINE_FEED && next !== CARRIAGE_RETURN) return -1;
    if (this.nameStart > 0) this.nets.names.setPlain(this.nets.count, this.nameStart, this.nameEnd);
    this.nets.endNet(line);
    return this.at;
  }

  private pins(): boolean {
    for (let count = 0; count < TREE_LIMITS.pins && this.accept(OPEN); count++) {
      const x = this.number();
      const y = this.accept(COMMA) ? this.number() : Number.NaN;
      if (Number.isNaN(x + y) || !this.accept(CLOSE)) return false;
      this.nets.addPin(x, y);
      if (!this.accept(COMMA)) return this.accept(CLOSE);
    }
    return false;
  }

  private name(): boolean {
    const { bytes } = this;
    if (bytes[this.at] !== QUOTE) return false;
    let at = this.at + 1;
    this.nameStart = at;
    while (bytes[at] >= SPACE && bytes[at] < 127 && bytes[at] !== BACKSLASH && bytes[at] !== QUOTE) at++;
    this.nameEnd = at;
    this.at = at;
    return this.accept(QUOTE);
  }

  private number(): number {
    const { bytes } = this;
    const isNegative = bytes[this.at] === MINUS;
    let at = isNegative ? this.at + 1 : this.at;
    let digits = 0;
    let value = 0;
    let scale = 0;
    for (; digits <= MOST_PLAIN_DIGITS; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >= 0 && digit <= 9) {
        value = value * 10 + digit;
        scale *= 10;
        digits++;
      } else if (bytes[at] === POINT && scale === 0) scale = 1;
      else break;
    }
    this.at = at;
    if (digits === 0 || digits > MOST_PLAIN_DIGITS) return Number.NaN;
    return (isNegative ? -value : value) / (scale || 1);
  }

  /** Consumes a symbol and a space after it, if it is next. */
  private accept(symbol: number): boolean {
    if (this.bytes[this.at] !== symbol) return false;
    this.at += this.bytes[this.at + 1] === SPACE ? 2 : 1;
    return true;
  }

  private acceptText(text: Uint8Array): boolean {
    const last = text.length - 1;
    for (let i = 0; i <= last; i++) if (this.bytes[this.at + i] !== text[i]) return false;
    this.at += last;
    return this.accept(text[last]);
  }
}
