// The conditions of `-filter`, such as `direction == input && name !~ clk*`.
import { plainName } from "../../db/names.js";
import { quoted } from "../tcl/errors.js";
import { matchesName } from "../tcl/glob.js";
import { MAX_NESTING } from "../tcl/limits.js";
import { Regex } from "../tcl/regex.js";
import { textOf } from "../tcl/values.js";
import type { Call } from "./call.js";
import type { Found } from "./objects.js";
import { propertyOf } from "./properties.js";

type Test = (object: Found) => boolean;

const TOKEN = /"[^"]*"|\{[^}]*\}|&&|\|\||[=!][=~]|[<>]=?|[!()]|(?:[^\s"&|=!<>()]){1,9999}|\S/g;
const OPERATOR = /^(?:[=!][=~]|[<>]=?)$/;
const WORDS = new Map(Object.entries({ true: "1", false: "0" }));
const DIRECTIONS = new Map(Object.entries({ in: "input", out: "output", inout: "bidirect" }));

class FilterParser {
  private readonly tokens: string[];
  private at = 0;

  constructor(
    private readonly call: Call,
    private readonly text: string,
  ) {
    this.tokens = text.match(TOKEN) ?? [];
  }

  parse(): Test {
    const test = this.either(0);
    if (this.at < this.tokens.length) throw this.unexpected('"&&" or "||"');
    return test;
  }

  private either(depth: number): Test {
    const choices: Test[][] = [];
    do {
      const all = [this.condition(depth)];
      while (this.accept("&&") || this.accept("and")) all.push(this.condition(depth));
      choices.push(all);
    } while (this.accept("||") || this.accept("or"));
    return (object) => choices.some((all) => all.every((test) => test(object)));
  }

  private condition(depth: number): Test {
    if (depth > MAX_NESTING) throw this.call.error(`brackets are nested more than ${MAX_NESTING} deep`);
    if (this.accept("!")) {
      const test = this.condition(depth + 1);
      return (object) => !test(object);
    }
    if (this.accept("(")) return this.closed(this.either(depth + 1));
    const name = this.take(/^@?\w+$/, "a property").replace("@", "");
    if (/^(un)?defined$/.test(name) && this.accept("(")) {
      const read = this.reader(this.closed(this.take(/^\w+$/, "a property")));
      return (object) => (read(object) !== "") === (name === "defined");
    }
    const read = this.reader(name);
    if (!OPERATOR.test(this.tokens[this.at] ?? "")) return (object) => read(object) === "1";
    const operator = this.tokens[this.at++];
    const given = this.take(/^[^&|=!<>()]/, "a value").replace(/^["{](.*)["}]$/s, "$1");
    const words = name.endsWith("direction") ? DIRECTIONS : /^is_|^dont_/.test(name) ? WORDS : undefined;
    const holds = this.comparison(operator, words?.get(given.toLowerCase()) ?? given);
    return (object) => holds(read(object));
  }

  private comparison(operator: string, given: string): (value: string) => boolean {
    const { call } = this;
    const { meter } = call.reading.netlist;
    const fold = (text: string): string => (call.has("nocase") ? text.toLowerCase() : text);
    const [wanted, number] = [fold(plainName(given)), given === "" ? Number.NaN : Number(given)];
    const isWanted = operator[0] === "=";
    if (operator === "==" || operator === "!=")
      return (value) => (fold(value) === wanted || (value !== "" && Number(value) === number)) === isWanted;
    if (operator[1] === "~") {
      const regex = call.has("regexp") && new Regex(given, call.has("nocase"), meter);
      return (value) => (regex ? regex.matchesWhole(value) : matchesName(wanted, fold(value), meter)) === isWanted;
    }
    const bound = call.number(given);
    return (value) =>
      (operator[0] === "<" ? Number(value) < bound : Number(value) > bound) ||
      (operator[1] === "=" && Number(value) === bound);
  }

  private reader(property: string): (object: Found) => string {
    return (object) => textOf(propertyOf(this.call, object, property));
  }

  private closed<T>(inner: T): T {
    this.take(/^\)$/, '")"');
    return inner;
  }

  private accept(token: string): boolean {
    return this.tokens[this.at]?.toLowerCase() === token && ++this.at > 0;
  }

  private take(pattern: RegExp, expected: string): string {
    if (!pattern.test(this.tokens[this.at] ?? "")) throw this.unexpected(expected);
    return this.tokens[this.at++];
  }

  private unexpected(expected: string): Error {
    const token = this.tokens[this.at];
    return this.call.error(
      `expected ${expected}, found ${token ? quoted(token) : "the end"} in the filter ${quoted(this.text)}`,
    );
  }
}

export function filtered(call: Call, objects: Found[], condition: string): Found[] {
  const kept = objects.filter(new FilterParser(call, condition).parse());
  if (kept.length === 0 && objects.length > 0 && !call.has("quiet"))
    call.warn(`no ${objects[0].kind} passes the filter ${quoted(condition.trim())}`);
  return kept;
}
