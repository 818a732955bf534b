// The grammar of `expr`. An expression is compiled once, and substitutes only the operands that it comes to need.
import { FatalError, quoted } from "./errors.js";
import type { Interpreter } from "./interpreter.js";
import { parseBoolean, parseNumber, spell } from "./numbers.js";
import { BINARY, bit, FUNCTIONS, isTrue, type Operand, UNARY } from "./operators.js";
import { Parser, type Passage } from "./parser.js";
import { sizeOf } from "./values.js";

type Term = (tcl: Interpreter) => Operand;

/** From the loosest to the tightest. */
const LEVELS = ["||", "&&", "|", "^", "&", "== != eq ne in ni", "< > <= >=", "<< >>", "+ -", "* / %", "**"];
const RANKS = new Map(LEVELS.flatMap((level, rank) => level.split(" ").map((operator) => [operator, rank] as const)));
const BLANKS = /\s+|\\\n/y;
const OPERATOR = /\*\*|<<|>>|[<>=!]=|&&|\|\||[-+*/%<>&^|]|(?:eq|ne|in|ni)(?![a-z])/y;
const BARE = /0x[\da-f]+|0[bo]\d+|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|\w+/iy;
const MAX_OPERANDS = 1000;

class ExpressionParser extends Parser {
  private operands = 0;

  compile(): Term {
    const term = this.choice();
    if (this.next() !== undefined) throw this.unexpected("an operator");
    const { operands } = this;
    const levels = Math.ceil(operands / 4);
    return (tcl) => {
      tcl.meter.spend(operands);
      tcl.meter.descend(levels);
      const result = term(tcl);
      tcl.meter.depth -= levels;
      return result;
    };
  }

  private choice(): Term {
    this.descend();
    let term = this.binary(0);
    if (this.accept("?")) {
      const [condition, ifTrue] = [term, this.choice()];
      this.expect(":");
      const ifFalse = this.choice();
      term = (tcl) => (isTrue(condition(tcl)) ? ifTrue(tcl) : ifFalse(tcl));
    }
    this.ascend();
    return term;
  }

  private binary(lowest: number): Term {
    for (let term = this.unary(); ; ) {
      this.next();
      const start = this.at;
      const operator = this.take(OPERATOR);
      const rank = RANKS.get(operator) ?? -1;
      if (rank < lowest) {
        this.at = start;
        return term;
      }
      term = combined(operator, term, this.binary(operator === "**" ? rank : rank + 1));
    }
  }

  private unary(): Term {
    if (++this.operands > MAX_OPERANDS) throw new FatalError(`expr has more than ${MAX_OPERANDS} operands`);
    const next = this.next() ?? "";
    const operate = UNARY[next];
    if (operate && this.accept(next)) {
      const operand = this.unary();
      return (tcl) => operate(operand(tcl));
    }
    if (this.accept("(")) {
      const inner = this.choice();
      this.expect(")");
      return inner;
    }
    if (!/[$[{"]/.test(next)) return this.bare();
    const word = next === "{" ? this.braced() : next === '"' ? this.closedBy('"') : this.substitution();
    if (word === "$" && next === "$") throw this.unexpected("a variable's name");
    return (tcl) => {
      const value = tcl.valueOf(word);
      tcl.meter.spendOn(2 * sizeOf(value));
      return value;
    };
  }

  private bare(): Term {
    const start = this.at;
    const word = this.take(BARE);
    const callee = FUNCTIONS.get(word);
    if (callee && this.accept("(")) {
      const inputs = [this.choice()];
      while (this.accept(",")) inputs.push(this.choice());
      this.expect(")");
      if (callee.length > 0 && callee.length !== inputs.length)
        throw this.error(`expr: ${word} takes ${callee.length}, not ${inputs.length} arguments`, start);
      return (tcl) => callee(...inputs.map((input) => input(tcl)));
    }
    const number = parseNumber(word);
    if (number === undefined && parseBoolean(word) === undefined) {
      this.at = start;
      throw this.unexpected("a value");
    }
    // `eq` tells 1.50 from 1.5.
    const value = number !== undefined && spell(number) === word ? number : word;
    return () => value;
  }

  private next(): string | undefined {
    while (this.skip(BLANKS));
    return this.text[this.at];
  }

  private take(pattern: RegExp): string {
    const start = this.at;
    return this.skip(pattern) ? this.text.slice(start, this.at) : "";
  }

  private accept(character: string): boolean {
    return this.next() === character && ++this.at > 0;
  }

  private expect(character: string): void {
    if (!this.accept(character)) throw this.unexpected(`"${character}"`);
  }

  private unexpected(expected: string): Error {
    const rest = /\S+/.exec(this.text.slice(this.at))?.[0];
    const whole = quoted(this.text.trim().replace(/\s+/g, " "));
    return this.error(`expr: expected ${expected}, found ${rest ? quoted(rest) : "the end"} in ${whole}`, this.at);
  }
}

function combined(operator: string, left: Term, right: Term): Term {
  if (operator === "&&") return (tcl) => bit(isTrue(left(tcl)) && isTrue(right(tcl)));
  if (operator === "||") return (tcl) => bit(isTrue(left(tcl)) || isTrue(right(tcl)));
  const operate = BINARY[operator];
  return (tcl) => operate(left(tcl), right(tcl));
}

export function evaluate(tcl: Interpreter, passage: Passage & { term?: Term }): Operand {
  if (!passage.term) {
    tcl.spendOnParsing(passage);
    tcl.meter.spend(passage.raw.length);
    passage.term = new ExpressionParser(passage).compile();
  }
  return passage.term(tcl);
}
