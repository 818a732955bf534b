// Writes a design as one flat module.
import type { Database } from "../../db/database.js";
import type { Port } from "../../db/design.js";
import { splitBit } from "../../db/names.js";
import { encodeInChunks } from "../chunks.js";
import { busesAmong, type CellPorts, cellPorts, descending, groupBits } from "./cell-ports.js";
import { type Declaration, identifier, Namespace, unescaped } from "./identifiers.js";
import { LITERAL_NETS } from "./nets.js";
import { Signals } from "./signals.js";

export function verilogChunks(db: Database): Iterable<Uint8Array> {
  return encodeInChunks(new ModuleText(db).pieces());
}

/** Names go to whoever claims them first: ports, then instances, then wires. */
class ModuleText {
  private readonly names = new Namespace();
  private readonly signals: Signals;
  private readonly portDeclarations: Declaration[];
  private readonly portReferences: Map<Port, string>;
  private readonly instanceNames: string[];
  /** By signal. */
  private readonly references: string[];
  /** The wires that fill the gaps in buses of pins, in the order in which instances take them. */
  private readonly openBits: string[] = [];

  constructor(private readonly db: Database) {
    const { names } = this;
    const { instances, nets, specialNets } = db;
    this.signals = new Signals(db);
    const { ports } = this.signals;
    const references: string[] = [];
    this.portDeclarations = [...names.declare([...ports.keys()], (port) => ports[port], references, !db.floorplan)];
    this.portReferences = new Map(ports.map((port, i) => [port, references[i]]));
    this.instanceNames = Array.from({ length: instances.count }, (_, i) => names.claim(unescaped(instances.nameOf(i))));
    this.references = new Array(nets.count + specialNets.count);
  }

  *pieces(): Generator<string> {
    const { db, portDeclarations } = this;
    yield `module ${identifier(db.header.name)} (${portDeclarations.map(({ name }) => `\n  ${name}`).join(",")}\n);\n`;
    const ports = portDeclarations.map(({ direction, range, name }) => `${direction} ${range}${name}`);
    let gap = "";
    for (const section of [ports, this.wires(), this.instances(), this.assignments()]) {
      let isEmpty = true;
      for (const statement of section) {
        yield `${isEmpty ? gap : ""}  ${statement};\n`;
        isEmpty = false;
      }
      if (!isEmpty) gap = "\n";
    }
    yield "endmodule\n";
  }

  /** Settles what each signal is called, so it must come before the instances. */
  private *wires(): Generator<string> {
    const { db, names, signals, references, openBits } = this;
    const wires: number[] = [];
    for (const signal of signals.all) {
      const namesake = this.namesakeOf(signal);
      if (namesake) references[signal] = this.portReferences.get(namesake) as string;
      else if (signals.isLiteral(signal)) references[signal] = signals.namedOf(signal).name;
      else wires.push(signal);
    }
    let count = 0;
    for (const { range, name } of names.declare(wires, (signal) => signals.namedOf(signal), references, false)) {
      yield `wire ${range}${name}`;
      count++;
    }
    const openBit = (): string => {
      openBits.push(names.claim(`unconnected_${count + openBits.length}`));
      return "";
    };
    for (let instance = 0; instance < db.instances.count; instance++)
      if (this.hasBusPins(instance)) this.connectionsOf(instance, openBit);
    for (const name of openBits) yield `wire ${name}`;
  }

  private *instances(): Generator<string> {
    const { instances } = this.db;
    let opened = 0;
    for (const [instance, name] of this.instanceNames.entries()) {
      const connections = this.connectionsOf(instance, () => this.openBits[opened++]);
      yield `${identifier(instances.cellOf(instance))} ${name} (${connections.join(", ")})`;
    }
  }

  private *assignments(): Generator<string> {
    const { signals } = this;
    for (const signal of signals.all) {
      const [reference, level] = [this.references[signal], signals.constantOf(signal)];
      if (level !== undefined && !signals.isLiteral(signal)) yield `assign ${reference} = ${LITERAL_NETS[level]}`;
      for (const port of signals.portsOn(signal)) {
        const other = this.portReferences.get(port);
        if (other === reference) continue;
        yield port.direction === "input" ? `assign ${reference} = ${other}` : `assign ${other} = ${reference}`;
      }
    }
  }

  /** An assignment has a direction, so a signal on an inout goes by that port's name. */
  private namesakeOf(signal: number): Port | undefined {
    const ports = this.signals.portsOn(signal);
    if (ports.length === 0) return undefined;
    const { name } = this.signals.namedOf(signal);
    return ports.find((port) => port.name === name) ?? ports.find(({ direction }) => direction === "inout");
  }

  private hasBusPins(instance: number): boolean {
    return [...this.signals.onPinsOf(instance).keys()].some(splitBit);
  }

  private connectionsOf(instance: number, openBit: () => string): string[] {
    const { header, instances } = this.db;
    const references = new Map<string, string>();
    for (const [pin, signal] of this.signals.onPinsOf(instance)) references.set(pin, this.references[signal]);
    const cell = instances.cellOf(instance);
    return connectionTexts(references, () => header.busPins?.get(cell) ?? busesAmong(cellPorts(header, cell)), openBit);
  }
}

function connectionTexts(
  references: Map<string, string>,
  knownBuses: () => CellPorts,
  openBit: () => string,
): string[] {
  const pins = [...references.keys()].sort();
  if (!pins.some(splitBit)) return pins.map((pin) => `.${identifier(pin)}(${references.get(pin)})`);
  const buses = knownBuses();
  return [...descending(groupBits(pins))].map(([port, connected]) => {
    const highest = splitBit(connected[0])?.index;
    const guessed =
      highest === undefined ? [port] : Array.from({ length: highest + 1 }, (_, i) => `${port}[${highest - i}]`);
    const bits = (buses.get(port) ?? guessed).map((pin) => references.get(pin) ?? openBit());
    return `.${identifier(port)}(${bits.length > 1 ? `{${bits.join(", ")}}` : bits[0]})`;
  });
}
