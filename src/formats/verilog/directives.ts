import { InputError } from "../../base/errors.js";
import { Allowance } from "../allowance.js";
import type { TextFile } from "../decode.js";

/** Comments, strings and escaped names are matched only so that a backtick in them is left alone. */
const PIECES = /\/\/[^\r\n]*|\/\*[\s\S]*?(?:\*\/|$)|"[^"\\\r\n]*(?:\\.[^"\\\r\n]*){0,9999}"?|\\\S+|`(\w+)/g;
const ARGUMENT = /[ \t]+([\w$]+)/y;
const REST_OF_LINE = /[^\r\n/\\]*(?:(?:\\\r?\n|\\|\/(?![/*]))[^\r\n/\\]*){0,99999}/y;
const BARE =
  /^(celldefine|endcelldefine|resetall|nounconnected_drive|end_keywords|(en|dis)able_portfaults|(no)?suppress_faults|delay_mode_\w+)$/;
const WITH_LINE = /^(timescale|default_\w+|unconnected_drive|line|pragma|begin_keywords|include)$/;

const lineEnds = (text: string): string => text.replace(/[^\r\n]+/g, "");

interface Condition {
  isActive: boolean;
  /** No later branch can be taken. */
  isSettled: boolean;
  start: number;
}

/** Carries out compiler directives, and keeps every line where it was. Macros last from one file to the next. */
export class Preprocessor {
  private readonly macros = new Map<string, string>();
  private file: TextFile = { source: "", text: "" };
  private conditions: Condition[] = [];
  private at = 0;
  private allowance = new Allowance(0);
  private counted = { offset: 0, line: 1 };

  constructor(private readonly warnings: string[]) {}

  private get isActive(): boolean {
    return this.conditions.at(-1)?.isActive ?? true;
  }

  run(file: TextFile): TextFile {
    const { source, text } = file;
    if (!text.includes("`")) return file;
    this.file = file;
    this.at = 0;
    this.allowance = new Allowance(text.length);
    this.counted = { offset: 0, line: 1 };
    const output: string[] = [];
    for (const { 1: name, index } of text.matchAll(PIECES)) {
      if (name === undefined || index < this.at) continue;
      const before = text.slice(this.at, index);
      output.push(this.isActive ? before : lineEnds(before));
      this.at = index + 1 + name.length;
      output.push(this.obey(name, index), lineEnds(text.slice(index, this.at)));
    }
    const [open] = this.conditions;
    if (open) throw this.error("no `endif follows", open.start);
    return { source, text: output.join("") + text.slice(this.at) };
  }

  /** Returns the text that takes the directive's place. */
  private obey(name: string, start: number): string {
    if (/^(ifn?def|elsif|else|endif)$/.test(name)) this.branch(name, start);
    else if (!this.isActive) return "";
    else if (name === "undef") this.macros.delete(this.argument(start));
    else if (name === "define") {
      const macro = this.argument(start);
      const body = this.take(REST_OF_LINE)?.[0] ?? "";
      this.macros.set(
        macro,
        body
          .replace(/\\\r?\n/g, " ")
          .replace(/`(\w+)/g, (use, inner) => this.expansionOf(inner, start) ?? use)
          .trim(),
      );
    } else if (WITH_LINE.test(name)) {
      const rest = this.take(REST_OF_LINE)?.[0].trim();
      if (name === "include")
        this.warnings.push(this.error(`${rest} is not included; give it as another Verilog file`, start).message);
    } else if (!BARE.test(name)) {
      const body = this.expansionOf(name, start);
      if (body === undefined) throw this.error(`macro \`${name} is not defined`, start);
      return body;
    }
    return " ";
  }

  private expansionOf(macro: string, start: number): string | undefined {
    const body = this.macros.get(macro);
    this.allowance.spend(body?.length ?? 0, (problem) => this.error(problem, start));
    return body;
  }

  private branch(name: string, start: number): void {
    const { conditions } = this;
    if (name.startsWith("if")) conditions.push({ isActive: false, isSettled: !this.isActive, start });
    const condition = name === "endif" ? conditions.pop() : conditions.at(-1);
    if (!condition) throw this.error(`\`${name} follows no \`ifdef`, start);
    if (name === "endif") return;
    const holds = name === "else" || this.macros.has(this.argument(start)) !== (name === "ifndef");
    condition.isActive = holds && !condition.isSettled;
    condition.isSettled ||= holds;
  }

  private argument(start: number): string {
    const name = this.take(ARGUMENT)?.[1];
    if (name === undefined) throw this.error("expected a macro's name", start);
    return name;
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.file.text);
    if (match) this.at = pattern.lastIndex;
    return match;
  }

  private error(problem: string, offset: number): InputError {
    const { source, text } = this.file;
    let { offset: from, line } = offset < this.counted.offset ? { offset: 0, line: 1 } : this.counted;
    for (const _ of text.slice(from, offset).matchAll(/\r\n?|\n/g)) line++;
    this.counted = { offset, line };
    return new InputError(problem, { source, line });
  }
}
