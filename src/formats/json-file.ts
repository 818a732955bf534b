// JSON, with a line for every complaint. The engine parses it, and a walk over the text finds the places.
import { Field, type Path } from "../base/field.js";
import { decodeUtf8 } from "../base/utf8.js";
import { requireTextWithin } from "./decode.js";
import { SourceText } from "./source-text.js";

const DEEPEST = 64;
const SPACE = /[ \t\n]*/y;
const STRING = /"[ !#-[\]-\uffff]*(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})[ !#-[\]-\uffff]*)*"/y;
const ATOM = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;
const NOT_FINITE = /NaN|-?Infinity/y;

/** A file of our own, whose value must be an object of this version. */
export function parseJsonFile(bytes: Uint8Array, source: string, version: number, mostMebibytes: number): Field {
  requireTextWithin(bytes, source, mostMebibytes);
  const json = new JsonText(bytes, source);
  const root = Field.of(json.parse(), (problem, path) => json.error(problem, json.offsetOf(path)));
  const stated = root.entries().find(([key]) => key === "version")?.[1];
  if (!stated) throw root.error(`expected "version": ${version}`);
  if (stated.value !== version) throw stated.unexpected(String(version));
  return root;
}

/** Hears where each value starts. The path is reused. */
type Visit = (path: Path, offset: number) => void;

/** A whole file of JSON, or one line of JSON Lines. */
export class JsonText extends SourceText {
  constructor(bytes: Uint8Array, source: string, onlyLine?: number) {
    super(bytes, source, onlyLine);
    // A guess at another code page would garble names without a word.
    if (decodeUtf8(bytes) !== undefined) return;
    const offset = new TextDecoder().decode(bytes).replace(/\r\n/g, "\n").indexOf("\ufffd");
    throw this.error("expected JSON in UTF-8: save the file in that encoding", offset);
  }

  /** Walks first, since a deep value costs the engine much memory, and a repeated key would silently drop the first. */
  parse(visit: Visit = () => {}): unknown {
    const { text } = this;
    let [quoted, copied] = ["", 0];
    // Python writes NaN and Infinity bare. Read as strings, they reach the check that can say what was expected.
    for (const [start, end] of new Walk(this, visit).run()) {
      quoted += `${text.slice(copied, start)}"${text.slice(start, end)}"`;
      copied = end;
    }
    return JSON.parse(quoted + text.slice(copied));
  }

  /** Where the value at a path starts, or else the last one on the way to it. */
  offsetOf(wanted: Path): number {
    let found = 0;
    new Walk(this, (path, offset) => {
      if (path.every((key, depth) => key === wanted[depth])) found = offset;
    }).run();
    return found;
  }
}

/** Goes through a whole text, and throws where it is not JSON. */
class Walk {
  private at = 0;
  private readonly path: Array<string | number> = [];
  private readonly notFinite: Array<[start: number, end: number]> = [];

  constructor(
    private readonly file: SourceText,
    private readonly visit: Visit,
  ) {}

  /** Returns where numbers stand that JSON does not have. */
  run(): Array<[start: number, end: number]> {
    this.value();
    this.skipSpace();
    if (this.at < this.file.text.length) throw this.file.unexpected("the end of the JSON", this.at);
    return this.notFinite;
  }

  private value(): void {
    this.skipSpace();
    const start = this.at;
    this.visit(this.path, start);
    if (this.accept("[")) this.members("]", (index) => this.member(index));
    else if (this.accept("{")) {
      const keys = new Set<string>();
      this.members("}", () => this.member(this.key(keys)));
    } else if (!this.match(ATOM) && !this.match(STRING)) {
      if (!this.match(NOT_FINITE)) throw this.file.unexpected("a JSON value", start);
      this.notFinite.push([start, this.at]);
    }
  }

  private member(key: string | number): void {
    if (this.path.push(key) > DEEPEST) throw this.file.error(`the JSON is nested more than ${DEEPEST} deep`, this.at);
    this.value();
    this.path.pop();
  }

  private members(close: string, read: (index: number) => void): void {
    if (this.accept(close)) return;
    let index = 0;
    do read(index++);
    while (this.accept(","));
    if (!this.accept(close)) throw this.file.unexpected(`"," or "${close}"`, this.at);
  }

  private key(earlier: Set<string>): string {
    this.skipSpace();
    const start = this.at;
    if (!this.match(STRING)) throw this.file.unexpected("a key in double quotes", start);
    const key: string = JSON.parse(this.file.text.slice(start, this.at));
    if (earlier.has(key)) throw this.file.error(`the key "${key}" stands twice in one object`, start);
    earlier.add(key);
    if (!this.accept(":")) throw this.file.unexpected('":"', this.at);
    return key;
  }

  private accept(symbol: string): boolean {
    this.skipSpace();
    if (this.file.text[this.at] !== symbol) return false;
    this.at++;
    return true;
  }

  private skipSpace(): void {
    if (this.file.text[this.at] <= " ") this.match(SPACE);
  }

  private match(pattern: RegExp): boolean {
    const end = this.file.endOf(pattern, this.at);
    if (end >= 0) this.at = end;
    return end >= 0;
  }
}
