// Runs Tcl. Commands are only ever looked up in the table that it is given, so a script reaches nothing else.
import { InputError, locate } from "../../base/errors.js";
import type { SourceText } from "../source-text.js";
import { type Origin, placeOf, quoted, type Site, TclError, Unsupported } from "./errors.js";
import { checkSize, Meter } from "./limits.js";
import { type Command, Parser, type Passage, type Script, type Word } from "./parser.js";
import { concatenated, holdsHandles, joined, type List, listOf, sizeOf, textOf, type Value } from "./values.js";
import { type Environment, globalName, Variables } from "./variables.js";

/** `words` are those after the command's name. */
export type Handler = (tcl: Interpreter, name: string, words: Value[], command: Command) => Value;

/** All that a script can see of the world. */
export interface Host {
  env: Environment;
  /** Undefined if there is no such file. */
  readFile?: (path: string) => SourceText | undefined;
  warn(message: string): void;
  /** How many objects a script may have to go through. */
  objectCount: number;
}

/** The steps that a warning or a caught error counts as. */
export const MESSAGE_STEPS = 100;
const CHARACTERS_PARSED_PER_STEP = 4;
const BUS_BITS = /^[\d*?:]+$/;

/** For text that the script has put together, the command that runs it is to blame. */
class MadeText implements Origin {
  constructor(private readonly site: Site) {}

  placeOf() {
    return placeOf(this.site);
  }
}

export class Interpreter {
  readonly variables: Variables;
  readonly meter: Meter;
  /** Commands stop running while this is set, until the loop, the procedure or the file that it is meant for. */
  jump: "break" | "continue" | "return" | "exit" | undefined;
  /** Of the command that is running. */
  site!: Site;
  /** Those being read, the outermost first. */
  readonly files: SourceText[] = [];
  private readonly seen = new WeakSet<SourceText>();
  private lastSplit: { text: string; list: List } | undefined;

  constructor(
    readonly commands: Map<string, Handler>,
    readonly host: Host,
  ) {
    this.variables = new Variables(host.env);
    this.meter = new Meter(host.objectCount);
  }

  /** Runs a file from the top. Variables and procedures stay for the next. */
  read(file: SourceText): void {
    this.site = { origin: file, offset: 0 };
    try {
      this.source(file);
    } catch (error) {
      throw error instanceof TclError ? new InputError(error.message, placeOf(error.site ?? this.site)) : error;
    } finally {
      this.jump = undefined;
      this.meter.depth = 0;
    }
  }

  /** Parses as it goes, so that a long file is never held as a tree. */
  source(file: SourceText): Value {
    if (!this.seen.has(file)) this.meter.allowFor(file.text);
    this.seen.add(file);
    this.meter.spend(file.text.length / CHARACTERS_PARSED_PER_STEP);
    const parser = new Parser({ raw: file.text, origin: file, offset: 0 });
    const { site } = this;
    let value: Value = "";
    this.files.push(file);
    try {
      while (!this.jump) {
        const command = parser.command();
        if (!command) break;
        value = this.execute(command);
      }
    } finally {
      this.files.pop();
    }
    this.endBody();
    this.site = site;
    return value;
  }

  /** At the end of a procedure or a file. */
  endBody(): void {
    const { jump } = this;
    if (jump === "exit") return;
    this.jump = undefined;
    if (jump && jump !== "return") throw new TclError(`${jump} is not in a loop`);
  }

  run(script: Script): Value {
    const { site, meter } = this;
    let value: Value = "";
    meter.spend(1);
    meter.descend();
    for (let i = 0; i < script.length && !this.jump; i++) value = this.execute(script[i]);
    meter.depth--;
    if (!this.jump) this.site = site;
    return value;
  }

  runPassage(passage: Passage): Value {
    if (!passage.script) {
      this.spendOnParsing(passage);
      passage.script = new Parser(passage).script();
    }
    return this.run(passage.script);
  }

  spendOnParsing({ raw }: Passage): void {
    this.meter.spend(4 + raw.length / CHARACTERS_PARSED_PER_STEP);
  }

  passageOf(value: Value): Passage {
    const origin = this.site.origin instanceof MadeText ? this.site.origin : new MadeText(this.site);
    return { raw: textOf(value), origin, offset: 0 };
  }

  private execute(command: Command): Value {
    const words: Value[] = [];
    this.site = command;
    for (const word of command.words) {
      const value = this.valueOf(word);
      if (this.jump) return value;
      if (typeof word === "string" || word.type !== "expansion") words.push(value);
      else {
        for (const item of this.listOf(value).items) words.push(item);
        this.meter.spendOn(4 * words.length);
      }
    }
    const head = words.shift();
    if (head === undefined) return "";
    const name = textOf(head);
    const handler = holdsHandles(head) ? undefined : this.commands.get(globalName(name));
    this.meter.spend(1 + words.length / 4);
    if (!handler) return this.unknown(head, words);
    try {
      return handler(this, name, words, command);
    } catch (error) {
      if (!(error instanceof Unsupported)) throw error;
      return this.skip(`${name} ${error.message}`);
    }
  }

  private unknown(head: Value, words: Value[]): Value {
    const name = textOf(head);
    // As in `a[$i]`.
    if (words.length === 0 && this.meter.depth > 0 && BUS_BITS.test(name)) return `[${name}]`;
    if (!holdsHandles(head) && /^[\w:][\w:.-]*$/.test(name)) return this.skip(name);
    const hint = holdsHandles(head) || name.startsWith("-") ? "; does the line before lack its backslash?" : "";
    throw new TclError(`expected a command, found ${quoted(name)}${hint}`);
  }

  private skip(form: string): Value {
    this.warn(`${form} is not supported, and was skipped`);
    return "";
  }

  warn(problem: string): void {
    this.meter.spend(MESSAGE_STEPS + problem.length / 16);
    this.host.warn(locate(problem, placeOf(this.site)));
  }

  /** A word that is one substitution keeps its value whole. */
  valueOf(word: Word): Value {
    if (typeof word === "string") return word;
    switch (word.type) {
      case "braced":
        return word.text;
      case "script":
        return this.run(word.script);
      case "expansion":
        return this.valueOf(word.word);
      case "joined":
        return this.join(word.parts.map((part) => this.valueOf(part)));
      case "variable": {
        const { site, meter } = this;
        meter.descend();
        const index = word.index === undefined ? undefined : textOf(this.valueOf(word.index));
        meter.depth--;
        this.site = word;
        const value = this.variables.get(word.name, index);
        this.site = site;
        return value;
      }
    }
  }

  /** Objects with blanks between them, as in "$clocks $ports", stay objects. */
  join(parts: Value[]): Value {
    const isGap = (part: Value | undefined): boolean => part === undefined || part === "" || part === " ";
    const isList =
      parts.some(holdsHandles) &&
      parts.every((part, at) => isGap(part) || (holdsHandles(part) && isGap(parts[at + 1])));
    const value = isList ? concatenated(parts) : joined(parts, "");
    this.meter.spendOn(sizeOf(value));
    this.meter.spend(parts.length / 2);
    return value;
  }

  /** The last string is remembered, so that a loop may index one without splitting it each time. */
  listOf(value: Value): List {
    if (typeof value !== "string") {
      const list = listOf(value);
      if (list.isShared) this.meter.spendOn(list.length);
      return list;
    }
    if (this.lastSplit?.text !== value || this.lastSplit.list.isShared) {
      checkSize(value.length);
      this.meter.spend(value.length / CHARACTERS_PARSED_PER_STEP);
      this.lastSplit = { text: value, list: listOf(value) };
    }
    return this.lastSplit.list;
  }
}
