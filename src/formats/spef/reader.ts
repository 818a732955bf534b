import { locate } from "../../base/errors.js";
import { type Design, type Net, PORT, terminalName } from "../../db/design.js";
import { NameTable, plainName } from "../../db/names.js";
import { emptyNetwork, NO_NODE, type Parasitics, type RcNetwork, totalCapacitance } from "../../db/parasitics.js";
import { isSupply } from "../../db/technology.js";
import { SourceText } from "../source-text.js";
import { readHeader, type SpefHeader } from "./header.js";
import { NodeTable } from "./node-table.js";
import { SpefWords } from "./words.js";

export function parseSpef(bytes: Uint8Array, source: string, design: Design): Parasitics {
  return new SpefReader(new SpefWords(new SourceText(bytes, source)), design).read();
}

/** The share by which a net's total may exceed its parts through rounding alone. */
const ROUNDING = 1e-4;

/** The first case of something that a mismatched file does thousands of times, and how often it happened. */
type Oddity = { first: string; count: number };

class SpefReader {
  private readonly header: SpefHeader;
  private readonly nodes: NodeTable;
  private readonly netNames: NameTable;
  private readonly oddities = new Map<string, Oddity>();
  private net!: Net;
  private network!: RcNetwork;
  /** What the names of the net's inner nodes begin with. */
  private prefix = "";
  /** The net's terminals by their instances' names. */
  private readonly terminalsByOwner = new Map<string, number>();
  /** By pin and full name. Made only for a net with a port, a stray pin, or two terminals on one instance. */
  private terminalsByName: Map<string, number> | undefined;
  /** By the node of a cell's pin, what *L gives. Kept only for a file that counts pins. */
  private readonly pinLoads = new Map<number, number>();

  constructor(
    private readonly words: SpefWords,
    private readonly design: Design,
  ) {
    this.header = readHeader(words);
    this.nodes = new NodeTable(words.text);
    this.netNames = new NameTable(design.nets);
  }

  read(): Parasitics {
    const { words, design } = this;
    const networks = new Array<RcNetwork | undefined>(design.nets.length).fill(undefined);
    while (!words.atEnd) {
      const { start } = words;
      const isDetailed = words.accept("*D_NET");
      if (!isDetailed && !words.accept("*R_NET")) {
        if (!words.accept("*D_PNET") && !words.accept("*R_PNET")) throw words.unexpected('"*D_NET"');
        this.skipNet();
        continue;
      }
      const spelling = words.take("a net's name");
      const name = this.unmapped(spelling, start);
      const index = this.netNames.find(name, this.header);
      if (index === undefined) {
        this.note("net", start, () => `the design has no net ${name}`);
        this.skipNet();
      } else networks[index] = this.readNet(design.nets[index], spelling, isDetailed, start);
    }
    const others = (count: number): string => (count > 1 ? ` (and ${count - 1} more like it)` : "");
    const warnings = Array.from(this.oddities.values(), ({ first, count }) => first + others(count));
    const wired = design.nets.flatMap((net, index) => (needsWires(net) ? [networks[index]] : []));
    const covered = wired.filter(Boolean).length;
    if (covered < wired.length) warnings.push(`${words.file.source}: covers only ${covered} of ${wired.length} nets`);
    return { networks, warnings };
  }

  private readNet(net: Net, spelling: string, isDetailed: boolean, start: number): RcNetwork {
    const { words, header } = this;
    const network = emptyNetwork(net.terminals.length);
    if (header.includesPins) network.includesPins = true;
    this.startNet(net, network, spelling);
    const total = words.number("the net's capacitance") * header.capacitanceUnit;
    if (!isDetailed) {
      this.note("reduced", start, () => `the reduced net ${net.name} counts as a capacitance alone`);
      this.skipNet();
    } else if (this.readSections()) {
      const missing = net.terminals[network.terminalNodes.indexOf(NO_NODE)];
      if (missing && net.terminals.length > 1)
        this.note("open", start, () => `net ${net.name} has no wire to ${terminalName(this.design, missing)}`);
      if (header.includesPins) this.addPinLoads(total);
      return network;
    }
    return { ...network, capacitances: [total], ends: [], resistances: [], terminalNodes: net.terminals.map(() => 0) };
  }

  /** Some extractors count the pins in a net's total but not under *CAP. The rest is shared out as *L says, or evenly. */
  private addPinLoads(total: number): void {
    const rest = total - totalCapacitance(this.network);
    if (rest <= ROUNDING * total) return;
    const stated = [...this.pinLoads.values()].reduce((sum, load) => sum + load, 0);
    for (const [node, load] of this.pinLoads)
      this.network.capacitances[node] += rest * (stated > 0 ? load / stated : 1 / this.pinLoads.size);
  }

  private startNet(net: Net, network: RcNetwork, spelling: string): void {
    this.net = net;
    this.network = network;
    this.prefix = spelling + this.header.delimiter;
    this.nodes.startNet();
    if (this.header.includesPins) this.pinLoads.clear();
    this.terminalsByOwner.clear();
    this.terminalsByName = undefined;
    net.terminals.forEach(({ instance }, index) => {
      if (instance !== PORT) this.terminalsByOwner.set(this.design.instances[instance].name, index);
    });
  }

  /** Returns whether the net's capacitance was given node by node. */
  private readSections(): boolean {
    const { words } = this;
    let hasCapacitors = false;
    let pin = NO_NODE;
    while (!words.accept("*END")) {
      if (words.accept("*I")) {
        pin = this.takeNode();
        if (this.header.includesPins && words.word !== "O") this.pinLoads.set(pin, 0);
      } else if (words.accept("*P")) {
        pin = NO_NODE;
        this.takeNode();
      } else if (this.header.includesPins && pin !== NO_NODE && words.accept("*L"))
        this.pinLoads.set(pin, this.value("a pin's load"));
      else if (words.accept("*CAP")) {
        hasCapacitors = true;
        while (words.atEntry) this.readCapacitor();
      } else if (words.accept("*RES")) while (words.atEntry) this.readResistor();
      else if (!SKIPPED.some((keyword) => words.accept(keyword))) throw words.unexpected('"*END"');
      words.skipEntries();
    }
    return hasCapacitors;
  }

  private readCapacitor(): void {
    const { words, nodes } = this;
    words.number("a capacitor's number");
    const { start, end, hash } = words;
    let node = nodes.find(start, end, hash);
    words.advance();
    // A coupling capacitor names a second node, and either may be this net's.
    if (!words.atNumber && words.atEntry) {
      if (node === NO_NODE) node = nodes.find(words.start, words.end, words.hash);
      if (node === NO_NODE && words.text.startsWith(this.prefix, words.start)) node = this.takeNode();
      else words.advance();
    }
    if (node === NO_NODE) node = this.addNode(start, end, hash);
    this.network.capacitances[node] += this.value("a capacitance") * this.header.capacitanceUnit;
  }

  private readResistor(): void {
    this.words.number("a resistor's number");
    this.network.ends.push(this.takeNode(), this.takeNode());
    this.network.resistances.push(this.value("a resistance") * this.header.resistanceUnit);
  }

  private value(expected: string): number {
    const { start } = this.words;
    const value = this.words.number(expected);
    if (value < 0) this.note("negative", start, () => `${expected} below zero counts as zero`);
    return Math.max(value, 0);
  }

  private takeNode(): number {
    const { words } = this;
    if (!words.atEntry) throw words.unexpected("a node");
    const { start, end, hash } = words;
    const node = this.nodes.find(start, end, hash);
    words.advance();
    return node === NO_NODE ? this.addNode(start, end, hash) : node;
  }

  private addNode(start: number, end: number, hash: number): number {
    const { capacitances, terminalNodes } = this.network;
    const { text } = this.words;
    const isInner = text.startsWith(this.prefix, start) && text[start + this.prefix.length] <= "9";
    const terminal = isInner ? -1 : this.findTerminal(text.slice(start, end), start);
    const known = terminal < 0 ? NO_NODE : terminalNodes[terminal];
    const node = known === NO_NODE ? capacitances.push(0) - 1 : known;
    if (terminal >= 0) terminalNodes[terminal] = node;
    this.nodes.add(start, end, hash, node);
    return node;
  }

  private findTerminal(spelling: string, offset: number): number {
    const { header, design, net } = this;
    const split = spelling.lastIndexOf(header.delimiter);
    const isPin = split > 0 && spelling[split - 1] !== "\\";
    const owner = isPin ? plainName(this.unmapped(spelling.slice(0, split), offset), header) : undefined;
    const pin = plainName(this.unmapped(isPin ? spelling.slice(split + 1) : spelling, offset), header);
    const likely = owner === undefined ? undefined : this.terminalsByOwner.get(owner);
    if (likely !== undefined && net.terminals[likely].pin === pin) return likely;
    const name = isPin ? `${owner}/${pin}` : pin;
    this.terminalsByName ??= new Map(
      net.terminals.map((terminal, i) => [`${terminal.pin} ${terminalName(design, terminal)}`, i] as const).reverse(),
    );
    const index = this.terminalsByName.get(`${pin} ${name}`) ?? -1;
    if (index < 0 && !(isPin && /^\d+$/.test(pin))) this.note("pin", offset, () => `${name} is not on net ${net.name}`);
    return index;
  }

  private unmapped(spelling: string, offset: number): string {
    if (spelling[0] !== "*") return spelling;
    const name = this.header.names.get(Number(spelling.slice(1)));
    if (name === undefined) throw this.words.file.error(`${spelling} is not in the name map`, offset);
    return name;
  }

  private skipNet(): void {
    while (!this.words.accept("*END")) this.words.take('"*END"');
  }

  private note(kind: string, offset: number, describe: () => string): void {
    const known = this.oddities.get(kind);
    if (known) known.count++;
    else this.oddities.set(kind, { first: locate(describe(), this.words.file.placeOf(offset)), count: 1 });
  }
}

function needsWires(net: Net): boolean {
  return net.terminals.length > 1 && !isSupply(net) && net.constant === undefined;
}

/** Keywords inside a net whose entries the timer has no use for, the most common first. */
const SKIPPED = ["*D", "*C", "*L", "*CONN", "*N", "*S", "*V", "*INDUC", "*SC"];
