import { Database } from "../database";
import { Netlist } from "../netlist";
import { OwnerKind } from "../tables";
import { ComponentStatement } from "./component";
import { NetStatement } from "./net";
import { Spelling } from "./spelling";
import { DASH, Tokens } from "./tokens";

/** Reads the three sections that are the bulk of a DEF. */
@final
@unmanaged
export class DefReader {
  readonly tokens: Tokens;
  readonly spelling: Spelling;
  readonly component: ComponentStatement;
  readonly net: NetStatement;

  constructor(private readonly db: Database) {
    const tokens = new Tokens(db.names);
    const spelling = new Spelling(db);
    this.tokens = tokens;
    this.spelling = spelling;
    this.component = new ComponentStatement(db, tokens, spelling);
    this.net = new NetStatement(db, tokens, spelling);
  }

  /** Adds the objects of a section, for as long as a dash is next. */
  readObjects(kind: OwnerKind): void {
    this.net.connections.toleratesMissing = false;
    while (this.tokens.acceptSymbol(DASH)) {
      this.read(kind);
      this.tokens.cut();
      if (kind === OwnerKind.Instance) this.component.add();
      else this.net.add(this.netlistOf(kind));
    }
  }

  /** The window holds the statement of an object. Returns the bits of `Difference`. */
  compare(kind: OwnerKind, row: i32): i32 {
    this.net.connections.toleratesMissing = true;
    this.tokens.advance();
    this.read(kind);
    if (kind === OwnerKind.Instance) return this.component.differencesFrom(row);
    return this.net.differencesFrom(this.netlistOf(kind), row);
  }

  private read(kind: OwnerKind): void {
    if (kind === OwnerKind.Instance) this.component.read();
    else this.net.read(this.netlistOf(kind));
  }

  private netlistOf(kind: OwnerKind): Netlist {
    return kind === OwnerKind.Net ? this.db.regular : this.db.special;
  }
}
