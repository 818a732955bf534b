import { NONE } from "../column";
import { Database } from "../database";
import { Netlist } from "../netlist";
import { Blob } from "../slab";
import { Connections } from "./connections";
import { keepMustJoin } from "./host";
import { PathReader } from "./paths";
import { SpecialWiring } from "./special-wiring";
import { Spelling } from "./spelling";
import { Difference, Statement } from "./statement";
import { Tokens, USES, WIRE_STATUSES } from "./tokens";

const SIGNAL = 0;

/** A regular or a special net. */
@final
@unmanaged
export class NetStatement extends Statement {
  readonly connections: Connections;
  private readonly paths: PathReader;
  private readonly specialWiring: SpecialWiring;
  private readonly mustJoinWord: i32;
  private use: i32 = SIGNAL;
  private rule: i32 = NONE;

  constructor(db: Database, def: Tokens, spelling: Spelling) {
    super(db, def, spelling);
    const paths = new PathReader(db, def);
    this.paths = paths;
    this.connections = new Connections(db, def, spelling);
    this.specialWiring = new SpecialWiring(db, def, paths);
    this.mustJoinWord = spelling.internText("MUSTJOIN");
  }

  /** What follows the dash. */
  read(netlist: Netlist): void {
    const def = this.def;
    const isSpecial = netlist === this.db.special;
    this.use = SIGNAL;
    this.rule = NONE;
    this.connections.clear();
    this.paths.clear();
    this.specialWiring.clear();
    this.readName();
    this.connections.read(isSpecial);
    while (def.nextClause()) {
      if (def.accept("USE")) this.use = def.choice(USES);
      else if (isSpecial ? !this.specialWiring.read() : !this.readRegularClause()) def.skipClause();
    }
    this.specialWiring.finish();
  }

  add(netlist: Netlist): void {
    const nets = netlist.nets;
    let name = this.spelling.plain(this.spelt);
    // A special net may have several statements.
    if (netlist === this.db.regular) {
      if (name === this.mustJoinWord) {
        keepMustJoin();
        return;
      }
      name = this.spelling.claim(nets, this.spelt, this.line, "net % is already defined on line #");
    }
    const net = this.addRow(nets, name);
    nets.use[net] = this.use;
    nets.rule[net] = this.rule;
    nets.wires[net] = this.db.storeWords(this.paths.words);
    this.connections.connect(netlist, net);
    nets.isEdited[net] = i32(this.connections.hasPattern);
  }

  differencesFrom(netlist: Netlist, net: i32): i32 {
    const nets = netlist.nets;
    return (
      (this.spelling.isCurrent(nets, net, this.spelt) ? 0 : Difference.Name) |
      (this.connections.areThoseOf(netlist, net) ? 0 : Difference.Pins) |
      (this.hasWires(nets.wires[net]) ? 0 : Difference.Wires) |
      (nets.use[net] === this.use ? 0 : Difference.Use) |
      (nets.rule[net] === this.rule ? 0 : Difference.Rule)
    );
  }

  private hasWires(wires: i32): bool {
    const words = this.paths.words;
    if (wires === NONE || words.length === 0) return wires === NONE && words.length === 0;
    return changetype<Blob>(wires).equals(words.addressOf(0), 4 * words.length);
  }

  private readRegularClause(): bool {
    const def = this.def;
    const status = def.acceptChoice(WIRE_STATUSES);
    if (status !== NONE) {
      if (!def.atClauseEnd) this.paths.readRegular(status, NONE, NONE);
    } else if (def.accept("NONDEFAULTRULE")) this.rule = this.paths.rule();
    else if (def.accept("SUBNET")) this.readSubnet();
    else return false;
    return true;
  }

  private readSubnet(): void {
    const def = this.def;
    const subnet = def.name("a subnet's name");
    this.connections.readMore();
    const rule = def.accept("NONDEFAULTRULE") ? this.paths.rule() : NONE;
    while (!def.atClauseEnd) this.paths.readRegular(def.choice(WIRE_STATUSES), subnet, rule);
  }
}
