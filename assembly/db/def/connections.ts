import { List } from "../../core/list";
import { NONE } from "../column";
import { Database } from "../database";
import { EVERY_INSTANCE, Netlist, PORT } from "../netlist";
import { fault, spend, unexpected } from "./host";
import { holds, matches, Spelling } from "./spelling";
import { OPEN, PLUS, STAR, Tokens } from "./tokens";

/** The pins that a net's statement lists. */
@final
@unmanaged
export class Connections {
  /** An instance and a name for each. Global pins come first. */
  readonly pins: List<i32> = new List<i32>();
  /** A statement that is read again may name things that have gone since. */
  toleratesMissing: bool = false;
  hasMissing: bool = false;
  /** What a pattern stands for changes with the instances. */
  hasPattern: bool = false;
  private globalCount: i32 = 0;
  private readonly portWord: i32;
  private readonly virtualPinWord: i32;
  private readonly starWord: i32;

  constructor(
    private readonly db: Database,
    private readonly def: Tokens,
    private readonly spelling: Spelling,
  ) {
    this.portWord = spelling.internText("PIN");
    this.virtualPinWord = spelling.internText("VPIN");
    this.starWord = spelling.internText("*");
  }

  clear(): void {
    this.pins.clear();
    this.globalCount = 0;
    this.hasMissing = this.hasPattern = false;
  }

  read(isSpecial: bool): void {
    const def = this.def;
    while (def.acceptSymbol(OPEN)) {
      const line = def.line;
      const owner = def.name("a component's name");
      const pin = def.name("a pin's name");
      if (owner === this.portWord) this.addPort(pin, line);
      else if (owner === this.starWord && isSpecial) this.addGlobal(this.spelling.plain(pin));
      else if (owner !== this.virtualPinWord) this.addCellPin(owner, pin, line);
      if (def.acceptSymbol(PLUS) && !def.accept("SYNTHESIZED")) unexpected('"SYNTHESIZED"');
      def.close();
    }
  }

  /** A subnet lists pins that its net may have listed already. */
  readMore(): void {
    const pins = this.pins;
    let kept = pins.length;
    this.read(false);
    for (let at = kept; at < pins.length; at += 2) {
      let other = 0;
      while (other < kept && (pins[other] !== pins[at] || pins[other + 1] !== pins[at + 1])) other += 2;
      if (other < kept) continue;
      pins[kept++] = pins[at];
      pins[kept++] = pins[at + 1];
    }
    pins.resize(kept);
  }

  connect(netlist: Netlist, net: i32): void {
    for (let at = 0; at < this.pins.length; at += 2) netlist.connect(net, this.pins[at], this.pins[at + 1]);
  }

  areThoseOf(netlist: Netlist, net: i32): bool {
    const pins = netlist.pins;
    let pin = netlist.nets.firstPin[net];
    for (let at = 0; at < this.pins.length; at += 2, pin = pins.next[pin]) {
      if (pin === NONE || pins.instance[pin] !== this.pins[at] || pins.name[pin] !== this.pins[at + 1]) return false;
    }
    return pin === NONE && !this.hasMissing;
  }

  private add(instance: i32, name: i32): void {
    this.pins.push(instance);
    this.pins.push(name);
  }

  private addGlobal(name: i32): void {
    const pins = this.pins;
    const at = 2 * this.globalCount++;
    this.add(NONE, NONE);
    memory.copy(pins.addressOf(at) + 8, pins.addressOf(at), 4 * (pins.length - 2 - at));
    pins[at] = EVERY_INSTANCE;
    pins[at + 1] = name;
  }

  private addPort(spelt: i32, line: i32): void {
    const port = this.spelling.find(this.db.ports, spelt);
    if (port === NONE) this.miss("there is no pin % among the PINS", line, spelt, 0, 0);
    else this.add(PORT, this.db.ports.name[port]);
  }

  private addCellPin(owner: i32, spelt: i32, line: i32): void {
    const db = this.db;
    const name = this.spelling.plain(spelt);
    const instance = owner === this.starWord ? NONE : this.spelling.find(db.instances, owner);
    if (instance !== NONE) {
      const master = db.instances.master[instance];
      if (db.hasPin(master, name)) this.add(instance, name);
      else this.miss("master % of % has no pin %", line, db.masters.name[master], owner, spelt);
    } else if (holds(db.names.bytesOf(owner), STAR)) this.addMatches(this.spelling.plain(owner), name);
    else this.miss("there is no component %", line, owner, 0, 0);
  }

  private addMatches(pattern: i32, name: i32): void {
    const db = this.db;
    const instances = db.instances;
    this.hasPattern = true;
    spend(instances.count);
    for (let instance = 0; instance < instances.count; instance++) {
      if (!db.hasPin(instances.master[instance], name)) continue;
      if (matches(db.names.bytesOf(instances.name[instance]), db.names.bytesOf(pattern))) this.add(instance, name);
    }
  }

  private miss(problem: string, line: i32, first: i32, second: i32, third: i32): void {
    if (!this.toleratesMissing) fault(problem, line, first, second, third);
    this.hasMissing = true;
  }
}
