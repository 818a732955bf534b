import { InputError } from "../base/errors.js";
import { type Net, PORT, type SpecialNet, type Terminal, type WirePath } from "./design.js";
import type { Instances } from "./instances.js";
import { Objects, type Store } from "./objects.js";
import { addressOf, codeOf, NONE, OwnerKind, type Table, tableAt, USES } from "./tables.js";
import type { Use } from "./technology.js";
import { type Figure, packWires, WireReader } from "./wires.js";
import { isFixed } from "./wiring.js";

/** The instance of a pin that stands for that pin on all instances, as in `( * VDD )`. */
const EVERY_INSTANCE = -2;

/** The regular nets or the special ones, with their pins. A pin is a row of `pins`, for as long as it is on its net. */
export class Nets extends Objects<Table<"nets">> {
  readonly pins: Table<"pins">;
  private readonly wires: WireReader;

  constructor(
    store: Store,
    kind: typeof OwnerKind.net | typeof OwnerKind.specialNet,
    private readonly instances: Instances,
  ) {
    const { kernel } = store;
    const [nets, pins] =
      kind === OwnerKind.net ? (["nets", "pins"] as const) : (["specialNets", "specialPins"] as const);
    super(store, kind, tableAt(kernel, addressOf(kernel, nets), "nets"));
    this.pins = tableAt(kernel, addressOf(kernel, pins), "pins");
    this.wires = new WireReader(store);
  }

  useOf(net: number): Use {
    return USES[this.columns.use.at(net)];
  }

  /** The name of its non-default rule. */
  ruleOf(net: number): string | undefined {
    const rule = this.columns.rule.at(net);
    return rule === NONE ? undefined : this.store.catalogues.rules.nameOf(rule);
  }

  /** The literal that Verilog ties it to. */
  constantOf(net: number): 0 | 1 | undefined {
    const level = this.columns.constant.at(net);
    return level === NONE ? undefined : (level as 0 | 1);
  }

  terminalOf(pin: number): Terminal {
    return { instance: this.pins.instance.at(pin), pin: this.store.names.word(this.pins.name.at(pin)) };
  }

  /** In the order in which they were connected, and without the global pins. */
  terminalsOf(net: number): Terminal[] {
    return this.pinsOf(net, false).map((pin) => this.terminalOf(pin));
  }

  /** The global pins, whose instance is neither an instance nor `PORT`, and then the others. */
  allPinsOf(net: number): Terminal[] {
    return [...this.pinsOf(net, true), ...this.pinsOf(net, false)].map((pin) => this.terminalOf(pin));
  }

  /** The names of the pins that it joins on every instance that has them. */
  globalPinsOf(net: number): string[] {
    return this.pinsOf(net, true).map((pin) => this.terminalOf(pin).pin);
  }

  /** The net on each connected pin of an instance, in the order in which they were connected. */
  netsOfInstance(instance: number): Map<string, number> {
    return new Map(this.connectionsOf(instance));
  }

  /** The same as a list, in which a pin is as often as nets list it. */
  connectionsOf(instance: number): Array<[pin: string, net: number]> {
    const { pins } = this;
    const rows = this.pinsOfOwner(instance, NONE).reverse();
    return rows.map((pin) => [this.store.names.word(pins.name.at(pin)), pins.net.at(pin)]);
  }

  /** Every net that lists an instance or a port, the latest first. A faulty file may put one pin on several. */
  netsTouching(owner: number | string): number[] {
    const pins =
      typeof owner === "number"
        ? this.pinsOfOwner(owner, NONE)
        : this.pinsOfOwner(PORT, this.store.names.wordId(owner));
    return pins.map((pin) => this.pins.net.at(pin));
  }

  /** The net that lists a terminal. If several do, the one that was the last to. */
  netOn(terminal: Terminal): number | undefined {
    const pin = this.findPin(terminal);
    return pin === NONE ? undefined : this.pins.net.at(pin);
  }

  /** The net that joins a pin of this name on every instance. */
  globalNetOn(pin: string): number | undefined {
    return this.netOn({ instance: EVERY_INSTANCE, pin });
  }

  isWired(net: number): boolean {
    return this.columns.wires.at(net) !== NONE;
  }

  /** Unpacks one path or figure at a time, since a supply's wiring may be as large as the chip. */
  forEachPath(net: number, onPath: (path: WirePath) => void, onFigure?: (figure: Figure) => void): void {
    this.wires.read(this.columns.wires.at(net), onPath, onFigure);
  }

  pathsOf(net: number): WirePath[] {
    const paths: WirePath[] = [];
    this.forEachPath(net, (path) => paths.push(path));
    return paths;
  }

  /** Those that a router must keep. */
  fixedPathsOf(net: number): WirePath[] {
    if (!this.wires.hasStatus(this.columns.wires.at(net))) return [];
    return this.pathsOf(net).filter(isFixed);
  }

  /** As a `Design` has it, but for its aliases. */
  objectOf(row: number): Net & Partial<SpecialNet> {
    const { name, line, spelling } = this.namedOf(row);
    const [paths, shapes]: [WirePath[], Figure[]] = [[], []];
    this.forEachPath(
      row,
      (path) => paths.push(path),
      (figure) => shapes.push(figure),
    );
    const [use, terminals, statement] = [this.useOf(row), this.terminalsOf(row), this.statementOf(row)];
    const net: Net & Partial<SpecialNet> = { name, line, use, terminals, paths, statement };
    const [rule, constant] = [this.ruleOf(row), this.constantOf(row)];
    if (spelling !== undefined) net.spelling = spelling;
    if (rule !== undefined) net.rule = rule;
    if (constant !== undefined) net.constant = constant;
    if (this.kind === OwnerKind.net) return net;
    const globalPins = this.globalPinsOf(row);
    return { ...net, shapes, ...(globalPins.length > 0 && { globalPins }) };
  }

  add(net: Net & Partial<SpecialNet>): number {
    const { use, rule, constant = NONE, globalPins = [], terminals, paths, shapes } = net;
    const lost = terminals.find(({ instance }) => !(instance >= PORT && instance < this.instances.count));
    if (lost) throw new InputError(`instance ${lost.instance} does not exist`);
    const row = this.addRow(net);
    this.columns.use.set(row, codeOf(USES, use, "a use"));
    if (rule) this.columns.rule.set(row, this.store.catalogues.rules.rowOf(rule));
    this.columns.constant.set(row, constant);
    for (const pin of globalPins) this.connect(row, { instance: EVERY_INSTANCE, pin });
    for (const terminal of terminals) this.connect(row, terminal);
    this.setWires(row, paths, shapes);
    return row;
  }

  /** Takes its pins off it. The last net takes its row. */
  remove(net: number): void {
    this.store.kernel.exports.removeNet(this.kind, net);
  }

  /** The terminal becomes the net's last. It is not taken off any other net. */
  connect(net: number, { instance, pin }: Terminal): void {
    this.store.kernel.exports.connect(this.kind, net, instance, this.store.names.wordId(pin));
  }

  /** Takes a terminal off the net that `netOn` gives, and returns that. */
  disconnect(terminal: Terminal): number | undefined {
    const pin = this.findPin(terminal);
    if (pin === NONE) return undefined;
    this.store.kernel.exports.disconnect(this.kind, pin);
    return this.pins.net.at(pin);
  }

  setWires(net: number, paths: readonly WirePath[], figures?: readonly Figure[]): void {
    this.columns.wires.set(net, packWires(this.store, paths, figures));
    this.touch(net);
  }

  private pinsOf(net: number, areGlobal: boolean): number[] {
    const { instance, next } = this.pins;
    const pins: number[] = [];
    for (let pin = this.columns.firstPin.at(net); pin !== NONE; pin = next.at(pin))
      if ((instance.at(pin) === EVERY_INSTANCE) === areGlobal) pins.push(pin);
    return pins;
  }

  private pinsOfOwner(instance: number, name: number): number[] {
    const pins: number[] = [];
    const first = this.store.kernel.exports.firstPinOf(this.kind, instance, name);
    for (let pin = first; pin !== NONE; pin = this.pins.nextOfOwner.at(pin)) pins.push(pin);
    return pins;
  }

  private findPin({ instance, pin }: Terminal): number {
    return this.store.kernel.exports.findPin(this.kind, instance, this.store.names.wordId(pin));
  }
}
