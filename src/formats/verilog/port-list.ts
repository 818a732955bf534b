// The ports in a module's header. Besides a net's name, one may be an expression such as `.both({hi, lo})`.
import type { Expressions } from "./expressions.js";
import type { Lexer } from "./lexer.js";
import { bitsOf, type Module, type Signal } from "./module.js";

interface PortExpression {
  name: string;
  nets: string[];
  /** Its widths are known only once the body has been read. */
  goBack: () => void;
}

export class PortList {
  /** Those that the body must give a direction. */
  readonly nets = new Set<string>();
  private readonly ports = new Map<string, PortExpression | undefined>();

  constructor(
    private readonly lexer: Lexer,
    private readonly module: Module,
    private readonly expressions: Expressions,
  ) {}

  addName(name: string): void {
    this.nets.add(name);
    this.ports.set(name, undefined);
  }

  /** One port of a header that has no declarations in it. */
  read(): void {
    const { lexer } = this;
    const given = lexer.accept(".") ? lexer.name("a port's name") : undefined;
    if (given !== undefined) lexer.expect("(");
    const goBack = lexer.bookmark();
    const { nets, isPlain } = given !== undefined && lexer.at(")") ? { nets: [], isPlain: false } : this.skipNets();
    if (given !== undefined) lexer.expect(")");
    // One with no name can only be connected by position.
    const name = given ?? (isPlain ? nets[0] : `port$${this.ports.size + 1}`);
    if (given !== undefined && this.ports.has(name)) throw lexer.error(`there are two ports named ${name}`);
    for (const net of nets) this.nets.add(net);
    this.ports.set(name, isPlain && name === nets[0] ? undefined : { name, nets, goBack });
  }

  private skipNets(): { nets: string[]; isPlain: boolean } {
    const { lexer } = this;
    const isList = lexer.accept("{");
    const nets: string[] = [];
    let isPlain = !isList;
    do {
      nets.push(lexer.name("a port's name"));
      if (!lexer.accept("[")) continue;
      lexer.skipExpression();
      lexer.expect("]");
      isPlain = false;
    } while (isList && lexer.accept(","));
    if (isList) lexer.expect("}");
    return { nets, isPlain };
  }

  /** After the body, gives the module its ports. An expression becomes a signal of its own, joined to its nets. */
  resolve(): void {
    const { lexer, module } = this;
    for (const net of this.nets)
      if (!module.signals.get(net)?.direction)
        module.refusal ??= lexer.error(`port ${net} is not declared as an input, output or inout`, module.line);
    const goOn = lexer.bookmark();
    const written = [...this.ports.values()].filter((port) => port !== undefined);
    const shapes = written.map((port) => this.shapeOf(port));
    if (written.length > 0) goOn();
    for (const net of this.nets) {
      const signal = module.signals.get(net);
      if (signal && (this.ports.get(net) || !this.ports.has(net))) signal.direction = undefined;
    }
    for (const { name, bits, range, direction } of shapes) {
      const namesake = module.signals.get(name);
      if (namesake) module.signals.set(`${name}$net`, Object.assign(namesake, { name: `${name}$net` }));
      const signal = Object.assign(this.expressions.addSignal(name, module.line, range, false), { direction });
      const own = bitsOf(signal);
      for (const [i, bit] of bits.entries()) module.portJoins.push(own[i], bit);
    }
    for (const name of this.ports.keys()) {
      const signal = module.signals.get(name);
      if (signal?.direction) module.ports.push(signal);
    }
  }

  private shapeOf({
    name,
    nets,
    goBack,
  }: PortExpression): Pick<Signal, "name" | "range" | "direction"> & { bits: number[] } {
    goBack();
    const bits = nets.length > 0 ? this.expressions.bits() : [];
    this.module.refusal ??= this.expressions.undeclared;
    const [first, ...others] = nets.map((net) => this.module.signals.get(net));
    const isOneWay = others.every((signal) => signal?.direction === first?.direction);
    const isWhole = first && others.length === 0 && bitsOf(first).length === bits.length;
    const range = isWhole ? first.range : bits.length > 1 ? { left: bits.length - 1, right: 0 } : undefined;
    return { name, bits, range, direction: (isOneWay && first?.direction) || "inout" };
  }
}
