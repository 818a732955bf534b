import { InputError } from "../../base/errors.js";
import type { Lexer } from "./lexer.js";
import { literalBits, parseLiteral } from "./literals.js";
import { bitsOf, HIGH, MAX_WIDTH, type Module, OPEN, positionIn, type Range, type Signal, widthOf } from "./module.js";

const OPERATORS = "~!&|^+-*/%?<>=";
const MAX_NESTING = 200;

/** Thrown at code that is not structural, to leave its module. */
export class Behavioural extends InputError {
  constructor({ token, source, line }: Lexer, code = token) {
    super(`"${code}" is not structural Verilog; synthesise the design to cells first`, { source, line });
  }
}

/** Reads the constants and the bits that a module's statements name. */
export class Expressions {
  /** NaN for one that is not a whole number. */
  readonly parameters = new Map<string, number>();
  /** The first select of a bus that was not declared by then. */
  undeclared: InputError | undefined;
  private depth = 0;
  private hasMetParameter = false;

  constructor(
    private readonly lexer: Lexer,
    private readonly module: Module,
  ) {}

  addSignal(name: string, line: number, range: Range | undefined, isImplicit: boolean): Signal {
    const { module } = this;
    const signal = { name, line, first: module.bitCount, range, direction: undefined, isImplicit };
    module.bitCount += widthOf(range);
    module.signals.set(name, signal);
    return signal;
  }

  bitsOf(signal: Signal): number[] {
    this.lexer.spendBits(widthOf(signal.range));
    return bitsOf(signal);
  }

  range(): Range | undefined {
    const { lexer } = this;
    if (!lexer.accept("[")) return undefined;
    const left = this.integer();
    lexer.expect(":");
    const range = { left, right: this.integer() };
    this.requireWidth(widthOf(range));
    lexer.expect("]");
    return range;
  }

  /** Left to right. */
  bits(): number[] {
    const { lexer } = this;
    const bits = lexer.atName ? this.reference() : this.nested(() => this.compound());
    if (lexer.kind === "symbol" && OPERATORS.includes(lexer.token) && !lexer.at("=")) throw new Behavioural(lexer);
    return bits;
  }

  /** Sums of products. NaN for anything else, which is an error only if it is used. */
  constant(): number {
    const { lexer } = this;
    let sum = this.product();
    while (lexer.at("+") || lexer.at("-")) {
      const isPlus = lexer.at("+");
      const back = lexer.bookmark();
      lexer.advance();
      if (lexer.at(":")) {
        back();
        break;
      }
      sum += isPlus ? this.product() : -this.product();
    }
    return sum;
  }

  private product(): number {
    let product = this.factor();
    for (;;) {
      if (this.lexer.accept("*")) product = this.lexer.accept("*") ? product ** this.factor() : product * this.factor();
      else if (this.lexer.accept("/")) product = Math.trunc(product / this.factor());
      else return product;
    }
  }

  private factor(): number {
    const { lexer } = this;
    if (lexer.kind === "number") {
      if (/^\d+$/.test(lexer.token)) return Number(this.take());
      if (!lexer.token.includes("'")) return Number(this.take().replaceAll("_", ""));
      return this.literal().reduce((value, bit) => (bit === OPEN ? Number.NaN : 2 * value + Number(bit === HIGH)), 0);
    }
    if (lexer.atName) {
      this.hasMetParameter = true;
      return this.parameters.get(this.take()) ?? Number.NaN;
    }
    if (lexer.accept("-")) return 0 - this.nested(() => this.factor());
    if (!lexer.accept("(")) return Number.NaN;
    const value = this.nested(() => this.constant());
    const isWhole = lexer.at(")");
    lexer.skipExpression();
    lexer.expect(")");
    return isWhole ? value : Number.NaN;
  }

  private integer(): number {
    const { lexer } = this;
    const { line, token } = lexer;
    this.hasMetParameter = false;
    const value = this.constant();
    if (!Number.isSafeInteger(value)) {
      if (this.module.signals.has(token)) throw new Behavioural(lexer, `[${token}]`);
      throw lexer.error(`expected a whole number, found "${token}"`, line);
    }
    this.module.isParametric ||= this.hasMetParameter;
    return value;
  }

  private compound(): number[] {
    const { lexer } = this;
    if (lexer.kind === "number") return this.literal();
    if (lexer.accept("(")) {
      const bits = this.bits();
      lexer.expect(")");
      return bits;
    }
    if (lexer.kind === "symbol" && OPERATORS.includes(lexer.token)) throw new Behavioural(lexer);
    if (!lexer.accept("{")) throw lexer.unexpected("a net");
    const bits = this.replication() ?? this.concatenation();
    lexer.expect("}");
    return bits;
  }

  private replication(): number[] | undefined {
    const { lexer } = this;
    if (lexer.kind !== "number" && !lexer.at("(") && !this.parameters.has(lexer.token)) return undefined;
    const back = lexer.bookmark();
    this.constant();
    const isReplication = lexer.at("{");
    back();
    if (!isReplication) return undefined;
    const count = this.integer();
    const bits = this.bits();
    this.requireWidth(count);
    this.requireWidth(count * bits.length);
    lexer.spendBits(count * Math.max(bits.length, 1));
    return Array.from({ length: count }, () => bits).flat();
  }

  private concatenation(): number[] {
    const bits: number[] = [];
    do {
      for (const bit of this.bits()) bits.push(bit);
      this.requireWidth(bits.length);
    } while (this.lexer.accept(","));
    return bits;
  }

  private reference(): number[] {
    const { lexer } = this;
    const { line } = lexer;
    const name = this.take();
    const signal = this.module.signals.get(name);
    if (!signal && this.parameters.has(name)) throw lexer.error(`parameter ${name} cannot be connected as a net`, line);
    if (!lexer.accept("[")) return this.bitsOf(signal ?? this.addSignal(name, line, undefined, true));
    const [left, right] = this.select(signal?.range);
    if (!signal?.range) {
      this.undeclared ??= lexer.error(`${name} is not declared as a bus`, line);
      return [OPEN];
    }
    const { range, first } = signal;
    const [from, to] = [positionIn(range, left), positionIn(range, right)];
    if (from < 0 || to < from) {
      const select = left === right ? left : `${left}:${right}`;
      throw lexer.error(`${name}[${select}] does not fit ${name}[${range.left}:${range.right}]`, line);
    }
    lexer.spendBits(to - from + 1);
    return from === to ? [first + from] : Array.from({ length: to - from + 1 }, (_, i) => first + from + i);
  }

  /** The left and the right index of what follows an opening bracket. */
  private select(range: Range | undefined): [number, number] {
    const { lexer } = this;
    const base = this.integer();
    let ends: [number, number] = [base, base];
    if (lexer.accept(":")) ends[1] = this.integer();
    else if (lexer.at("+") || lexer.at("-")) {
      const isUp = this.take() === "+";
      lexer.expect(":");
      const span = this.integer() - 1;
      const low = isUp ? base : base - span;
      ends = range && range.left < range.right ? [low, low + span] : [low + span, low];
    }
    lexer.expect("]");
    return ends;
  }

  private literal(): number[] {
    const { lexer } = this;
    if (lexer.token.length > MAX_WIDTH) throw lexer.error(`a literal must have at most ${MAX_WIDTH} digits`);
    const literal = parseLiteral(lexer.token);
    if (!literal) throw lexer.unexpected("a literal such as 1'b0");
    this.requireWidth(literal.width);
    lexer.spendBits(literal.width);
    lexer.advance();
    return literalBits(literal);
  }

  private take(): string {
    const { token } = this.lexer;
    this.lexer.advance();
    return token;
  }

  private nested<T>(read: () => T): T {
    if (++this.depth > MAX_NESTING) throw this.lexer.error("brackets are nested too deeply");
    const result = read();
    this.depth--;
    return result;
  }

  private requireWidth(width: number): void {
    if (width < 0 || width > MAX_WIDTH)
      throw this.lexer.error(`a width must be at most ${MAX_WIDTH} bits, not ${width}`);
  }
}
