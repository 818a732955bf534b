import type { Direction } from "../../db/technology.js";
import type { TextFile } from "../decode.js";
import { Behavioural, Expressions } from "./expressions.js";
import { Lexer } from "./lexer.js";
import { type Connection, HIGH, LOW, MAX_WIDTH, type Module, type Range, type Signal, widthOf } from "./module.js";
import { PortList } from "./port-list.js";

const words = (list: string): Set<string> => new Set(list.split(" "));
const DIRECTIONS = words("input output inout");
const NET_TYPES = words("wire tri tri0 tri1 triand trior trireg wand wor uwire supply0 supply1 reg logic");
const QUALIFIERS = words("signed unsigned scalared vectored integer real realtime time int");
const IGNORED = words("defparam specparam genvar timeunit timeprecision");
const BEHAVIOURAL = words(
  "always always_comb always_ff always_latch initial function task generate for if case begin integer real event " +
    "and or nand nor xor xnor not buf bufif0 bufif1 notif0 notif1 pullup pulldown nmos pmos cmos tran tranif0 tranif1",
);

/** `isCell` says whether a name is that of a library's cell, which may be a gate primitive's too. */
export function parseModules(file: TextFile, isCell: (name: string) => boolean): Module[] {
  const lexer = new Lexer(file);
  const modules: Module[] = [];
  while (!lexer.atEnd) {
    if (lexer.accept("primitive")) lexer.skipPast("endprimitive");
    else if (lexer.accept("module") || lexer.accept("macromodule"))
      modules.push(new ModuleParser(lexer, isCell).parse());
    else if (!lexer.accept(";")) throw lexer.unexpected('"module"');
  }
  return modules;
}

class ModuleParser {
  private readonly module: Module;
  private readonly expressions: Expressions;
  private readonly portList: PortList;
  /** One string for all uses of a cell's or a pin's name. */
  private readonly names = new Map<string, string>();
  /** A bus was used before its declaration. */
  private isOutOfOrder = false;

  constructor(
    private readonly lexer: Lexer,
    private readonly isCell: (name: string) => boolean,
  ) {
    const { source, line } = lexer;
    const name = lexer.name("a module's name");
    const signals = new Map();
    this.module = {
      name,
      source,
      line,
      ports: [],
      signals,
      bitCount: 0,
      instances: [],
      assigned: [],
      portJoins: [],
      isParametric: false,
    };
    this.expressions = new Expressions(lexer, this.module);
    this.portList = new PortList(lexer, this.module, this.expressions);
  }

  parse(): Module {
    const { lexer, module, expressions } = this;
    this.header();
    const back = lexer.bookmark();
    this.body();
    if (this.isOutOfOrder || expressions.undeclared) {
      back();
      Object.assign(module, { instances: [], assigned: [] });
      expressions.undeclared = undefined;
      this.body();
    }
    if (lexer.accept(":")) lexer.name("the module's name");
    module.refusal ??= expressions.undeclared;
    this.portList.resolve();
    if (module.ports.reduce((bits, { range }) => bits + widthOf(range), 0) > MAX_WIDTH)
      throw lexer.error(`the ports of ${module.name} have more than ${MAX_WIDTH} bits`, module.line);
    return module;
  }

  private header(): void {
    const { lexer } = this;
    if (lexer.accept("#")) {
      lexer.expect("(");
      if (!lexer.at(")")) this.parameters();
      lexer.expect(")");
    }
    if (lexer.accept("(") && !lexer.accept(")")) {
      let declare: (() => Signal) | undefined;
      do {
        if (lexer.at(")")) break;
        if (this.atOneOf(DIRECTIONS)) declare = this.declarator();
        if (declare) this.portList.addName(lexer.token);
        else this.portList.read();
        declare?.();
      } while (lexer.accept(","));
      lexer.expect(")");
    }
    lexer.expect(";");
  }

  private body(): void {
    const { lexer } = this;
    try {
      while (!lexer.accept("endmodule")) this.item();
    } catch (thrown) {
      if (!(thrown instanceof Behavioural)) throw thrown;
      this.module.refusal = thrown;
      lexer.skipPast("endmodule");
    }
  }

  private item(): void {
    const { lexer } = this;
    if (lexer.accept(";")) return;
    if (this.atOneOf(NET_TYPES) || this.atOneOf(DIRECTIONS)) {
      const declare = this.declarator();
      do declare();
      while (lexer.accept(","));
    } else if (lexer.accept("assign")) {
      this.skipStrengthAndDelay();
      do this.assign(this.expressions.bits());
      while (lexer.accept(","));
    } else if (lexer.at("parameter") || lexer.at("localparam")) this.parameters();
    else if (lexer.at("specify") || this.atOneOf(IGNORED)) {
      lexer.skipPast(lexer.at("specify") ? "endspecify" : ";");
      return;
    } else if (this.atOneOf(BEHAVIOURAL) && !this.isCell(lexer.token)) throw new Behavioural(lexer);
    else this.instantiations();
    lexer.expect(";");
  }

  private atOneOf(keywords: Set<string>): boolean {
    return this.lexer.kind === "word" && keywords.has(this.lexer.token);
  }

  /** Reads what stands before the names in a declaration, and returns the reader of one name. */
  private declarator(): () => Signal {
    const { lexer, module } = this;
    const direction = this.atOneOf(DIRECTIONS) ? (lexer.name("a direction") as Direction) : undefined;
    const level = lexer.at("supply0") ? LOW : lexer.at("supply1") ? HIGH : undefined;
    while (this.atOneOf(NET_TYPES) || this.atOneOf(QUALIFIERS)) lexer.advance();
    const range = this.expressions.range();
    this.skipStrengthAndDelay();
    return () => {
      const signal = this.declare(range, direction);
      if (level !== undefined) for (const bit of this.expressions.bitsOf(signal)) module.assigned.push(bit, level);
      if (lexer.at("[")) throw new Behavioural(lexer, `${signal.name}[...]`);
      if (lexer.at("=")) this.assign(this.expressions.bitsOf(signal));
      return signal;
    };
  }

  private declare(range: Range | undefined, direction: Direction | undefined): Signal {
    const { lexer } = this;
    const { line } = lexer;
    const name = lexer.name("a net's name");
    let signal = this.module.signals.get(name);
    if (signal?.isImplicit && range) this.isOutOfOrder = true;
    if (!signal || (signal.isImplicit && range)) signal = this.expressions.addSignal(name, line, range, false);
    else if (range && (signal.range?.left !== range.left || signal.range.right !== range.right)) {
      throw lexer.error(`${name} has another range on line ${signal.line}`, line);
    }
    if (direction && !this.portList.nets.has(name)) throw lexer.error(`${name} is not among the module's ports`, line);
    signal.isImplicit = false;
    signal.direction ??= direction;
    return signal;
  }

  private assign(targets: number[]): void {
    const { lexer } = this;
    if (targets.some((bit) => bit < 0) && !this.expressions.undeclared)
      throw lexer.error("a constant cannot be assigned to");
    lexer.expect("=");
    const values = this.expressions.bits();
    if (lexer.at("=")) throw new Behavioural(lexer, "==");
    const surplus = values.length - targets.length;
    for (const [i, target] of targets.entries()) this.module.assigned.push(target, values[i + surplus] ?? LOW);
  }

  private parameters(): void {
    const { lexer, expressions } = this;
    do {
      while (lexer.at("parameter") || lexer.at("localparam") || this.atOneOf(QUALIFIERS) || this.atOneOf(NET_TYPES))
        lexer.advance();
      expressions.range();
      const name = lexer.name("a parameter's name");
      lexer.expect("=");
      const value = expressions.constant();
      expressions.parameters.set(name, lexer.at(",") || lexer.at(";") || lexer.at(")") ? value : Number.NaN);
      lexer.skipExpression();
    } while (lexer.accept(","));
  }

  private skipStrengthAndDelay(): void {
    if (this.lexer.at("(")) this.skipValue();
    if (this.lexer.accept("#")) this.skipValue();
  }

  /** One token, or a list in brackets. */
  private skipValue(): void {
    const { lexer } = this;
    const isList = lexer.at("(");
    lexer.advance();
    if (!isList) return;
    do lexer.skipExpression();
    while (lexer.accept(","));
    lexer.expect(")");
  }

  private instantiations(): void {
    const { lexer } = this;
    if (lexer.at("module")) throw lexer.unexpected('"endmodule"');
    const cell = this.sharedName('a declaration, an instance or "endmodule"');
    const hasParameters = lexer.accept("#");
    if (hasParameters) this.skipValue();
    do {
      const { line } = lexer;
      const name = lexer.name("an instance's name");
      const range = this.expressions.range();
      lexer.expect("(");
      const connections: Connection[] = [];
      if (!lexer.at(")")) {
        const isNamed = lexer.at(".");
        do connections.push(isNamed ? this.namedConnection() : { port: undefined, bits: this.optionalBits() });
        while (lexer.accept(",") && !(isNamed && lexer.at(")")));
      }
      lexer.expect(")");
      this.module.instances.push({ name, cell, line, range, hasParameters, connections });
    } while (lexer.accept(","));
  }

  private namedConnection(): Connection {
    const { lexer } = this;
    lexer.expect(".");
    const port = this.sharedName("a pin's name");
    lexer.expect("(");
    const bits = this.optionalBits();
    lexer.expect(")");
    return { port, bits };
  }

  private optionalBits(): number[] {
    return this.lexer.at(")") || this.lexer.at(",") ? [] : this.expressions.bits();
  }

  private sharedName(expected: string): string {
    const name = this.lexer.name(expected);
    const shared = this.names.get(name);
    if (shared === undefined) this.names.set(name, name);
    return shared ?? name;
  }
}
