// Liberty's syntax: nested groups of attributes, with no regard to their meaning.
import type { SourceText } from "../source-text.js";

export interface Group {
  type: string;
  names: string[];
  /** The one value of `name : value`, or the several of `name (a, b)`. */
  attributes: Map<string, string[]>;
  groups: Group[];
  offset: number;
}

const MAX_DEPTH = 32;
const GAP = /(?:\s+|\\[ \t]*\n|\/\*[\s\S]*?\*\/|\/\/.*)*/y;
const KEYWORD = /[\w.]+/y;
const QUOTED = /"[^"\\]*(?:\\[\s\S][^"\\]*)*"/y;
const BARE_ARGUMENT = /(?:[^\s,(){};"\\/]|\/(?![/*]))+/y;
/** Up to the semicolon, which some libraries leave out at the end of a line. */
const BARE_VALUE = /(?:[^;\n{}"/]|\/(?![/*]))+/y;
const UP_TO_BRACE = /[^{}"/]*(?:(?:"[^"\\]*(?:\\[\s\S][^"\\]*)*"|\/\*[\s\S]*?\*\/|\/\/.*|\/(?!\*))[^{}"/]*)*/y;

/** Most of a library is about power and noise. Groups that are not `wanted` are only matched brace for brace. */
export class GroupReader {
  private at = 0;
  private readonly text: string;

  constructor(
    private readonly file: SourceText,
    private readonly wanted: ReadonlySet<string>,
    /** Groups of this type are listed, but left empty. */
    private readonly putOff: string,
  ) {
    this.text = file.text;
  }

  readFile(): Group {
    const file = emptyGroup("", [], 0);
    while (this.peek() !== "") this.statement(file, 0);
    return file;
  }

  /** Reads a group that was put off. */
  readGroupAt(offset: number): Group {
    this.at = offset;
    const type = this.take(KEYWORD, "a group");
    const group = emptyGroup(type, this.arguments(), offset);
    this.accept("{");
    return this.body(group, 1);
  }

  private statement(parent: Group, depth: number): void {
    const offset = this.at;
    const type = this.take(KEYWORD, "an attribute or a group");
    if (this.accept(":")) {
      parent.attributes.set(type, [this.peek() === '"' ? this.quoted() : this.take(BARE_VALUE, "a value").trimEnd()]);
    } else {
      const names = this.arguments();
      if (!this.accept("{")) parent.attributes.set(type, names);
      else if (this.wanted.has(type)) parent.groups.push(this.body(emptyGroup(type, names, offset), depth + 1));
      else {
        this.skipBody(type, offset);
        if (type === this.putOff) parent.groups.push(emptyGroup(type, names, offset));
      }
    }
    while (this.accept(";"));
  }

  private arguments(): string[] {
    if (!this.accept("(")) throw this.file.unexpected('":" or "("', this.at);
    const values: string[] = [];
    while (!this.accept(")")) {
      values.push(this.peek() === '"' ? this.quoted() : this.take(BARE_ARGUMENT, 'a value or ")"'));
      this.accept(",");
    }
    return values;
  }

  private body(group: Group, depth: number): Group {
    if (depth > MAX_DEPTH) throw this.file.error(`groups are nested more than ${MAX_DEPTH} deep`, group.offset);
    while (!this.accept("}")) {
      if (this.at >= this.text.length) throw this.unclosed(group.type, group.offset);
      this.statement(group, depth);
    }
    return group;
  }

  private skipBody(type: string, offset: number): void {
    for (let depth = 1; depth > 0; ) {
      this.skip(UP_TO_BRACE);
      const brace = this.text[this.at++];
      if (brace !== "{" && brace !== "}") throw this.unclosed(type, offset);
      depth += brace === "{" ? 1 : -1;
    }
  }

  private unclosed(type: string, offset: number): Error {
    return this.file.error(`this ${type} group is never closed`, offset);
  }

  private quoted(): string {
    const text = this.take(QUOTED, "a closing quote").slice(1, -1);
    return text.includes("\\") ? text.replace(/\\[ \t]*\n/g, "") : text;
  }

  private accept(symbol: string): boolean {
    if (this.peek() !== symbol) return false;
    this.at++;
    return true;
  }

  private peek(): string {
    const next = this.text.charAt(this.at);
    if (next > " " && next !== "/" && next !== "\\") return next;
    this.skip(GAP);
    return this.text.charAt(this.at);
  }

  private take(pattern: RegExp, expected: string): string {
    const start = this.at;
    if (!this.skip(pattern)) throw this.file.unexpected(expected, start);
    return this.text.slice(start, this.at);
  }

  private skip(pattern: RegExp): boolean {
    const end = this.file.endOf(pattern, this.at);
    if (end >= 0) this.at = end;
    return end >= 0;
  }
}

function emptyGroup(type: string, names: string[], offset: number): Group {
  return { type, names, attributes: new Map(), groups: [], offset };
}

export function textOf(group: Group, attribute: string): string | undefined {
  return group.attributes.get(attribute)?.[0];
}

export function childrenOf(group: Group, ...types: string[]): Group[] {
  return group.groups.filter((child) => types.includes(child.type));
}
