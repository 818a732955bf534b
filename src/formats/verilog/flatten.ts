// Expands a hierarchy of modules into cells, and numbered bits that ports and assignments join.

import { InputError } from "../../base/errors.js";
import type { Instance } from "../../db/design.js";
import { undefinedMaster } from "../../db/missing-lef.js";
import { type CellPorts, type CellSources, cellPorts, isKnownCell } from "./cell-ports.js";
import {
  bitName,
  bitsOf,
  type Connection,
  type Instantiation,
  isBlackBox,
  LOW,
  type Module,
  OPEN,
  widthOf,
} from "./module.js";

/** One use of a module. Its bits are numbered from `base`. */
export interface Scope {
  module: Module;
  prefix: string;
  base: number;
}

const MAX_DEPTH = 500;
/** A few short modules that each use the next twice would fill any memory. */
const MAX_OBJECTS = 2 ** 23;
const MAX_CONNECTED_BITS = 2 ** 24;

export class Flattener {
  readonly scopes: Scope[] = [];
  readonly instances: Instance[] = [];
  /** Pairs of a bit, and another bit or a level. */
  readonly joins: number[] = [];
  /** The connected pins, as three lists in step. */
  readonly pinInstances: number[] = [];
  readonly pinNames: string[] = [];
  readonly pinBits: number[] = [];
  readonly cells = new Map<string, CellPorts | undefined>();
  /** What an instance or a net with a slash of its own is called if a path comes to the same name. */
  readonly escapedNames = new Map<object, string>();
  bitCount = 0;
  private readonly path: Module[] = [];
  private readonly checked = new Set<Module>();
  private readonly sizes = new Map<Module, number>();
  private connectedBits = 0;

  constructor(
    private readonly modules: Map<string, Module>,
    private readonly sources: CellSources,
    private readonly warnings: Set<string>,
  ) {}

  expand(module: Module, prefix: string): Scope {
    this.check(module);
    if (this.sizeOf(module) > MAX_OBJECTS)
      throw new InputError(`the flat design has more than ${MAX_OBJECTS} cells and wires`, module);
    const scope = { module, prefix, base: this.bitCount };
    this.scopes.push(scope);
    this.bitCount += module.bitCount;
    this.path.push(module);
    for (const bit of module.assigned) this.joins.push(globalBit(scope, bit));
    for (const bit of module.portJoins) this.joins.push(globalBit(scope, bit));
    for (const use of module.instances) {
      if (!use.range) this.add(scope, use);
      else
        for (const member of membersOf(use, cellPorts(this.sources, use.cell, this.modules.get(use.cell))))
          this.add(scope, member);
    }
    this.path.pop();
    return scope;
  }

  /** Its cells, wires and assignments over all levels. A loop or a great depth counts as nothing, for `expand` to report. */
  private sizeOf(module: Module, depth = 0): number {
    const known = this.sizes.get(module);
    if (known !== undefined || depth > MAX_DEPTH + 1) return known ?? 0;
    this.sizes.set(module, 0);
    let size = module.bitCount + module.assigned.length / 2;
    for (const { cell, range } of module.instances) {
      const inner = this.bodyOf(cell);
      size += widthOf(range) * (1 + (inner ? this.sizeOf(inner, depth + 1) : 0));
    }
    this.sizes.set(module, size);
    return size;
  }

  private bodyOf(cell: string): Module | undefined {
    const module = this.modules.get(cell);
    return module && !isBlackBox(module) && !isKnownCell(this.sources, cell) ? module : undefined;
  }

  private add(scope: Scope, use: Instantiation): void {
    const inner = this.bodyOf(use.cell);
    if (inner) this.addModule(scope, use, inner);
    else this.addCell(scope, use);
  }

  private check(module: Module): void {
    if (module.refusal) throw module.refusal;
    if (this.checked.has(module)) return;
    this.checked.add(module);
    const lines = new Map<string, number>();
    const ports = new Set<string>();
    for (const { name, line, connections } of module.instances) {
      const place = { source: module.source, line };
      if (lines.has(name)) throw new InputError(`instance ${name} is already on line ${lines.get(name)}`, place);
      lines.set(name, line);
      ports.clear();
      for (const { port } of connections) {
        if (port === undefined) break;
        if (ports.has(port)) throw new InputError(`pin ${port} of ${name} is connected twice`, place);
        ports.add(port);
      }
    }
  }

  private addModule(scope: Scope, use: Instantiation, module: Module): void {
    if (this.path.includes(module)) throw errorAt(scope, use, `module ${module.name} contains itself`);
    if (this.path.length > MAX_DEPTH) throw errorAt(scope, use, `the hierarchy is more than ${MAX_DEPTH} levels deep`);
    if (use.hasParameters && module.isParametric) {
      throw errorAt(
        scope,
        use,
        `${use.name} sets parameters that shape module ${module.name}; synthesise the design first`,
      );
    }
    const inner = this.expand(module, `${scope.prefix}${use.name}/`);
    for (const [position, connection] of use.connections.entries()) {
      const { port } = connection;
      const signal = port === undefined ? module.ports[position] : module.signals.get(port);
      if (!signal?.direction)
        throw errorAt(scope, use, `module ${module.name} has no port ${port ?? `number ${position + 1}`}`);
      const bits = bitsOf(signal);
      const outer = this.fitted(scope, use, connection, signal.name, bits.length);
      for (const [i, bit] of bits.entries()) this.joins.push(inner.base + bit, globalBit(scope, outer[i]));
    }
  }

  private addCell(scope: Scope, use: Instantiation): void {
    const { name, cell, line, connections } = use;
    const ports = this.portsOf(scope, use);
    const instance = { name: scope.prefix + name, cell, line };
    if (this.modules.size > 1 && name.includes("/"))
      this.escapedNames.set(instance, scope.prefix + name.replaceAll("/", "\\/"));
    const index = this.instances.push(instance) - 1;
    const order =
      connections.length > 0 && connections[0].port === undefined ? this.orderOf(scope, use, ports) : undefined;
    for (let position = 0; position < connections.length; position++) {
      const connection = connections[position];
      const port = connection.port ?? order?.[position] ?? "";
      const pins = ports?.get(port) ?? guessPins(port, connection.bits.length);
      const bits = this.fitted(scope, use, connection, port, pins.length);
      for (let i = 0; i < pins.length; i++) {
        if (bits[i] === OPEN) continue;
        this.pinInstances.push(index);
        this.pinNames.push(pins[i]);
        this.pinBits.push(globalBit(scope, bits[i]));
      }
    }
  }

  private portsOf(scope: Scope, use: Instantiation): CellPorts | undefined {
    const { cell } = use;
    if (!this.cells.has(cell)) {
      const ports = cellPorts(this.sources, cell, this.modules.get(cell));
      if (!ports && this.sources.technology)
        throw errorAt(scope, use, undefinedMaster(this.sources.technology, cell, use.name));
      this.cells.set(cell, ports);
    }
    return this.cells.get(cell);
  }

  private orderOf(scope: Scope, use: Instantiation, ports: CellPorts | undefined): string[] {
    if (!ports)
      throw errorAt(scope, use, `${use.name} connects by position, but nothing gives the pins of ${use.cell}`);
    if (use.connections.length > ports.size)
      throw errorAt(scope, use, `${use.cell} has no port number ${ports.size + 1}`);
    if (!this.modules.has(use.cell)) {
      const source = this.sources.library?.cells.has(use.cell) ? "Liberty" : "LEF";
      this.warnings.add(
        `${scope.module.source}: pins of ${use.cell} are connected by position, in ${source} order: ${[...ports.keys()].join(", ")}`,
      );
    }
    return [...ports.keys()];
  }

  /** Lines a connection up with a port at the right. A constant is extended with zeros. */
  private fitted(scope: Scope, use: Instantiation, { bits }: Connection, port: string, width: number): number[] {
    this.connectedBits += Math.max(width, bits.length);
    if (this.connectedBits > MAX_CONNECTED_BITS)
      throw errorAt(scope, use, `the flat design has more than ${MAX_CONNECTED_BITS} pins`);
    if (bits.length === width) return bits;
    const isConstant = bits.every((bit) => bit < 0);
    if (!isConstant) {
      this.warnings.add(
        errorAt(
          scope,
          use,
          `port ${port} of ${use.name} has a width of ${width}, but its connection has ${bits.length}`,
        ).message,
      );
    }
    const filler = isConstant && bits.length > 0 && bits[0] !== OPEN ? LOW : OPEN;
    return Array.from({ length: width }, (_, i) => bits[i + bits.length - width] ?? filler);
  }
}

/** The instances of an array. They share a connection, unless it is wide enough to give each a slice. */
function* membersOf(array: Instantiation, ports: CellPorts | undefined): Generator<Instantiation> {
  const count = widthOf(array.range);
  const inOrder = [...(ports?.values() ?? [])];
  for (let member = 0; member < count; member++) {
    const connections = array.connections.map(({ port, bits }, position) => {
      const width = (port === undefined ? inOrder[position] : ports?.get(port))?.length ?? 1;
      return { port, bits: bits.length === count * width ? bits.slice(member * width, (member + 1) * width) : bits };
    });
    yield { ...array, name: bitName(array, member), connections };
  }
}

function globalBit({ base }: Scope, bit: number): number {
  return bit < 0 ? bit : base + bit;
}

function errorAt({ module }: Scope, { line }: Instantiation, problem: string): InputError {
  return new InputError(problem, { source: module.source, line });
}

function guessPins(port: string, width: number): string[] {
  return width <= 1 ? [port] : Array.from({ length: width }, (_, i) => `${port}[${width - 1 - i}]`);
}
