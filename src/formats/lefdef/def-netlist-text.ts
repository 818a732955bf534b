import { addTo } from "../../base/arrays.js";
import { boundingRect, centreOf, onLayer } from "../../base/geometry.js";
import { Connectivity } from "../../db/connectivity.js";
import type { Database } from "../../db/database.js";
import { type Net, PORT, type Port, type SpecialNet, type Terminal } from "../../db/design.js";
import type { Named } from "../../db/names.js";
import type { Nets } from "../../db/nets.js";
import type { Objects } from "../../db/objects.js";
import { type Table, WIRE_STATUSES } from "../../db/tables.js";
import type { DrawnShape } from "../../db/technology.js";
import { moved } from "./common.js";
import { cornersText, Draft, pointText, reread } from "./def-draft.js";
import { defName, escapeName } from "./def-names.js";
import { impliedDirection, type NetRef, netNamed, netOfPort, netSpelt, PLACEMENT_WORDS, readPin } from "./def-pins.js";
import { DefScanner, Difference } from "./def-scanner.js";
import { type DefTokens, SHAPE_OPTIONS } from "./def-tokens.js";
import { NEW_LINE, pathsText, specialWiringText } from "./def-wiring-text.js";
import { same } from "./same.js";

const PLACEMENT_CLAUSES = [...PLACEMENT_WORDS.keys(), "UNPLACED"];
const PORT_CLAUSES = ["PORT", "LAYER", "POLYGON", "VIA", ...PLACEMENT_CLAUSES];
const WIRING_CLAUSES = WIRE_STATUSES.map((status) => status.toUpperCase());
const SPECIAL_WIRING_CLAUSES = [...WIRING_CLAUSES, "SHAPE", "STYLE", "MASK", "RECT", "POLYGON", "VIA"];
const CONNECTIONS_PER_LINE = 8;

/** Writes components, pins and nets by revising the statements that they were read from, or a blank one. */
export class NetlistText {
  private readonly scanner: DefScanner;
  private readonly connectivity: Connectivity;
  private readonly listedPorts = new Map<string, Set<string>>();

  constructor(
    private readonly def: DefTokens,
    private readonly db: Database,
  ) {
    this.scanner = new DefScanner(db.store.kernel, db.store.names, db.source);
    this.scanner.punctuation = def.punctuation;
    this.connectivity = new Connectivity(db);
  }

  component(row: number): string {
    const { instances } = this.db;
    const head = (): string => `- ${this.nameOf(instances.namedOf(row), false)} ${instances.cellOf(row)}`;
    const statement = instances.statementOf(row) || `    ${head()} ;\n`;
    const differences = this.differences(instances, row, statement);
    if (differences === 0) return statement;
    const draft = new Draft(this.def, statement);
    const placement = instances.placementOf(row);
    draft.head = head();
    const place = placement && `+ ${placement.status.toUpperCase()} ${pointText(placement)} ${placement.orientation}`;
    if (differences & Difference.placement) draft.replace(PLACEMENT_CLAUSES, place ?? "+ UNPLACED");
    return `${draft}`;
  }

  pin(port: Port): string {
    const { db, def } = this;
    const name = this.nameOf(port, true);
    const direction = `+ DIRECTION ${port.direction.toUpperCase()}`;
    const statement = port.statement || `    - ${name} + NET ${name} ${direction} + USE SIGNAL ;\n`;
    const before = reread(def, statement, readPin);
    const draft = new Draft(def, statement);
    const net = netOfPort(db, port);
    if ((before.port.spelling ?? before.port.name) !== name) draft.head = `- ${name}`;
    if (net) {
      const named = net.nets.namedOf(net.row);
      const stands = this.names(before.net, named) || (port.statement && this.listed(net, port));
      if (!stands) draft.replace(["NET"], `+ NET ${this.nameOf(named, true)}`);
    } else if (before.net !== undefined && netSpelt(db, before.net)) {
      draft.replace(["NET"], `+ NET ${this.unusedNetName(port)}`);
    }
    const stated = before.hasDirection ? before.port.direction : impliedDirection(this.connectivity, port, net);
    if (stated !== port.direction) draft.replace(["DIRECTION"], direction);
    if (before.port.use !== port.use) draft.replace(["USE"], `+ USE ${port.use.toUpperCase()}`);
    const [drawn, wanted] = [before.port, port].map(({ shapes }) => shapes.map((shape) => onLayer(shape.layer, shape)));
    if (!same(drawn, wanted)) draft.replace(PORT_CLAUSES, portText(port, before.status), NEW_LINE);
    return draft.isRevised ? `${draft}` : statement;
  }

  net(nets: Nets, row: number): string {
    const statement = this.statementOf({ nets, row });
    let differences = this.differences(nets, row, statement);
    if (differences & Difference.pins && this.joinsSame(nets, row)) differences ^= Difference.pins;
    if (differences === 0) return statement;

    const net = nets.objectOf(row);
    const isRewired = differences & Difference.wires;
    const draft = new Draft(this.def, statement);
    if (differences & (Difference.name | Difference.pins))
      draft.head = `- ${this.nameOf(net, true)}${this.connectionsText(net, draft.clauses[0].text)}`;
    if (differences & Difference.use) draft.replace(["USE"], `+ USE ${net.use.toUpperCase()}`);
    if (differences & Difference.rule)
      draft.replace(["NONDEFAULTRULE"], net.rule ? `+ NONDEFAULTRULE ${net.rule}` : "");
    if (nets === this.db.specialNets) {
      if (isRewired) draft.replace(SPECIAL_WIRING_CLAUSES, specialWiringText(net as SpecialNet), NEW_LINE);
    } else {
      const subnets = this.reviseSubnets(draft, net);
      const paths = net.paths.filter(({ subnet }) => subnet === undefined || !subnets.includes(subnet));
      if (isRewired) draft.replace(WIRING_CLAUSES, pathsText(paths, false), NEW_LINE);
    }
    return `${draft}`;
  }

  private statementOf({ nets, row }: NetRef): string {
    return nets.statementOf(row) || `    - ${this.nameOf(nets.namedOf(row), true)} + USE SIGNAL ;\n`;
  }

  /** The kernel cannot tell how a name without a spelling would be escaped. */
  private differences(objects: Objects<Table<"objects">>, row: number, statement: string): number {
    const { scanner } = this;
    const differences = scanner.compare(objects.kind, row, statement);
    if (!(differences & Difference.name)) return differences;
    const name = this.nameOf(objects.namedOf(row), objects !== this.db.instances);
    return scanner.statedName(objects.kind) === name ? differences ^ Difference.name : differences;
  }

  /** Whether a net's statement, under its present name, lists a port. The port's NET clause then stands, right or not. */
  private listed(net: NetRef, port: Port): boolean {
    const key = `${net.nets.kind} ${net.row}`;
    if (!this.listedPorts.has(key)) {
      const isRenamed = this.differences(net.nets, net.row, this.statementOf(net)) & Difference.name;
      const ports = isRenamed ? [] : this.scanner.statedPins().pins.filter(({ instance }) => instance === PORT);
      this.listedPorts.set(key, new Set(ports.map(({ pin }) => pin)));
    }
    return this.listedPorts.get(key)?.has(port.name) === true;
  }

  private nameOf(object: Named, mayBeBit: boolean): string {
    return defName(object, mayBeBit, this.def.punctuation);
  }

  private names(spelling: string | undefined, net: Named): boolean {
    const named = spelling === undefined ? undefined : netSpelt(this.db, spelling);
    return named?.nets.nameOf(named.row) === net.name;
  }

  /** DEF wants a net's name on every pin, even one that is on none. */
  private unusedNetName({ name }: Port): string {
    let unused = name;
    while (netNamed(this.db, unused)) unused += "_open";
    return escapeName(unused, true, this.def.punctuation);
  }

  /** Of the net that was compared last. A port that names the net need not be listed. */
  private joinsSame(nets: Nets, row: number): boolean {
    const { pins: stated, hasMissing } = this.scanner.statedPins();
    const pins = nets.allPinsOf(row);
    const isImplied = ({ instance, pin }: Terminal): boolean => {
      const statement = instance === PORT && this.db.portNamed(pin)?.statement;
      return Boolean(statement && this.names(reread(this.def, statement, readPin).net, nets.namedOf(row)));
    };
    return !hasMissing && same(stated, pins.slice(0, stated.length)) && pins.slice(stated.length).every(isImplied);
  }

  private connection({ instance, pin }: Terminal): string {
    const { db, def } = this;
    if (instance === PORT) return `PIN ${this.nameOf(db.portNamed(pin) ?? { name: pin }, true)}`;
    return `${this.nameOf(db.instances.namedOf(instance), false)} ${escapeName(pin, true, def.punctuation)}`;
  }

  private connectionsText(net: Net & Partial<SpecialNet>, oldHead: string): string {
    const synthesized = new Set(
      [...oldHead.matchAll(/\(\s+(\S+)\s+(\S+)\s+\+/g)].map(([, owner, pin]) => `${owner} ${pin}`),
    );
    const connections = [
      ...(net.globalPins ?? []).map((pin) => `* ${escapeName(pin, true, this.def.punctuation)}`),
      ...net.terminals.map((terminal) => this.connection(terminal)),
    ];
    const space = (i: number): string => (i > 0 && i % CONNECTIONS_PER_LINE === 0 ? NEW_LINE : " ");
    return connections
      .map((words, i) => `${space(i)}( ${words}${synthesized.has(words) ? " + SYNTHESIZED" : ""} )`)
      .join("");
  }

  /** Leaves each subnet the terminals and paths that the net still has, and returns their names. */
  private reviseSubnets(draft: Draft, net: Net): string[] {
    const clauses = draft.clauses.filter(({ keyword }) => keyword === "SUBNET");
    const connections = new Set(clauses.length > 0 ? net.terminals.map((terminal) => this.connection(terminal)) : []);
    return clauses.map((clause) => {
      const words = this.def.restart(`${clause.text} ;`).restOfStatement();
      const name = words[2];
      const kept = [`+ SUBNET ${name}`];
      let at = 3;
      for (; words[at] === "("; at = words.indexOf(")", at) + 1) {
        const connection = `${words[at + 1]} ${words[at + 2]}`;
        if (words[at + 1] === "VPIN" || connections.has(connection)) kept.push(`( ${connection} )`);
      }
      if (words[at]?.toUpperCase() === "NONDEFAULTRULE") kept.push(words[at], words[at + 1]);
      const paths = net.paths.filter(({ subnet }) => subnet === name);
      clause.text = kept.join(" ") + (paths.length > 0 ? NEW_LINE + pathsText(paths, false, "") : "");
      return name;
    });
  }
}

function portText({ shapes }: Port, status = "placed"): string {
  const ports = new Map<number, DrawnShape[]>();
  for (const shape of shapes) addTo(ports, shape.port ?? 0, shape);
  const clauses = [...ports.values()].flatMap((own) => {
    const centre = centreOf(boundingRect(own));
    const origin = { x: Math.round(centre.x), y: Math.round(centre.y) };
    const drawn = moved(own, { x: -origin.x, y: -origin.y }).map((shape) => {
      const options = [...SHAPE_OPTIONS].flatMap(([word, key]) => (shape[key] === undefined ? [] : [word, shape[key]]));
      return ["+", shape.polygon ? "POLYGON" : "LAYER", shape.layer, ...options, cornersText(shape)].join(" ");
    });
    return ["+ PORT", ...drawn, `+ ${status.toUpperCase()} ${pointText(origin)} N`];
  });
  return clauses.join(`${NEW_LINE}  `);
}
