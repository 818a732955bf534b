// JSON files of our own. The engine parses them; only a complaint makes us walk the text, to find its line.
import { InputError } from "../model/errors.js";
import { Field, type Path } from "../model/field.js";
import { SourceText } from "./source-text.js";

const DEEPEST = 16;
const SPACE = /[ \t\n]*/y;
const STRING = /"(?:[ !#-[\]-\uffff]|\\["\\/bfnrt]|\\u[\da-fA-F]{4}){0,1000}"/y;
const ATOM = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;

/** The file's value, which must be an object of this version. */
export function parseJsonFile(bytes: Uint8Array, source: string, version: number, mostMebibytes: number): Field {
  if (bytes.length > mostMebibytes * 2 ** 20)
    throw new InputError(`the text is past the limit of ${mostMebibytes} MiB`, { source });
  const file = new SourceText(bytes, source);
  // A deep value costs the engine much memory, and a repeated key would silently drop the first.
  new Walk(file).offsetOf([]);
  const root = Field.of(JSON.parse(file.text), (problem, path) => file.error(problem, new Walk(file).offsetOf(path)));
  const stated = root.entries().find(([key]) => key === "version")?.[1];
  if (!stated) throw root.error(`expected "version": ${version}`);
  if (stated.value !== version) throw stated.unexpected(String(version));
  return root;
}

/** Goes through a whole text, and throws where it is not JSON. */
class Walk {
  private at = 0;
  private found = 0;

  constructor(private readonly file: SourceText) {}

  /** Where the value at a path starts, or else the last one on the way to it. */
  offsetOf(path: Path): number {
    this.value(path, 0);
    this.match(SPACE);
    if (this.at < this.file.text.length) throw this.file.unexpected("the end of the JSON", this.at);
    return this.found;
  }

  /** `path` is undefined once the walk has left it. */
  private value(path: Path | undefined, depth: number): void {
    this.match(SPACE);
    if (path) this.found = this.at;
    if (depth > DEEPEST) throw this.file.error(`the JSON is nested more than ${DEEPEST} deep`, this.at);
    const member = (key: string | number): void => this.value(path?.[depth] === key ? path : undefined, depth + 1);
    if (this.accept("[")) this.members("]", member);
    else if (this.accept("{")) {
      const keys = new Set<string>();
      this.members("}", () => member(this.key(keys)));
    } else if (!this.match(ATOM) && !this.match(STRING)) throw this.file.unexpected("a JSON value", this.at);
  }

  private members(close: string, read: (index: number) => void): void {
    if (this.accept(close)) return;
    let index = 0;
    do read(index++);
    while (this.accept(","));
    if (!this.accept(close)) throw this.file.unexpected(`"," or "${close}"`, this.at);
  }

  private key(earlier: Set<string>): string {
    this.match(SPACE);
    const start = this.at;
    if (!this.match(STRING)) throw this.file.unexpected("a key in double quotes", start);
    const key: string = JSON.parse(this.file.text.slice(start, this.at));
    if (earlier.has(key)) throw this.file.error(`the key "${key}" stands twice in one object`, start);
    earlier.add(key);
    if (!this.accept(":")) throw this.file.unexpected('":"', this.at);
    return key;
  }

  private accept(symbol: string): boolean {
    this.match(SPACE);
    if (this.file.text[this.at] !== symbol) return false;
    this.at++;
    return true;
  }

  private match(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.file.text)) return false;
    this.at = pattern.lastIndex;
    return true;
  }
}
