import { boundingRect, centreOf, shifted } from "../../base/geometry.js";
import {
  type Instance,
  type Layout,
  type Net,
  PORT,
  type Port,
  type SpecialNet,
  type Terminal,
} from "../../db/design.js";
import { findPort } from "../../db/layout.js";
import { type Named, NameTable, plainName } from "../../db/names.js";
import { cornersText, Draft, pointText, reread } from "./def-draft.js";
import { connector, impliedDirection, netsOfPorts } from "./def-links.js";
import { defName, escapeName } from "./def-names.js";
import { type Connect, PLACEMENT_WORDS, readComponent, readNet, readPin, readSpecialNet } from "./def-netlist.js";
import type { DefTokens } from "./def-tokens.js";
import { STATUS_WORDS } from "./def-wiring.js";
import { NEW_LINE, pathsText, specialWiringText } from "./def-wiring-text.js";
import { same } from "./same.js";

const PLACEMENT_CLAUSES = [...PLACEMENT_WORDS.keys(), "UNPLACED"];
const PORT_CLAUSES = ["PORT", "LAYER", "POLYGON", "VIA", ...PLACEMENT_CLAUSES];
const WIRING_CLAUSES = [...STATUS_WORDS.keys()];
const SPECIAL_WIRING_CLAUSES = [...WIRING_CLAUSES, "SHAPE", "STYLE", "MASK", "RECT", "POLYGON", "VIA"];
const CONNECTIONS_PER_LINE = 8;

const spellingOf = ({ name, spelling }: Named): string => spelling ?? name;

/** Writes components, pins and nets by revising the statements that they were read from, or a blank one. */
export class NetlistText {
  private readonly connect: Connect;
  private readonly portNets: Map<string, Net>;
  private readonly netNames: NameTable;
  /** The net that each port's statement named when it was read. */
  private readonly statedNets = new Map<string, string | undefined>();
  /** Ports that their net listed when it was read, and whose NET clause therefore stands. */
  private readonly settledPorts = new Set<string>();
  /** Counts connections, in statements read again, to things that have gone since. */
  private missing = 0;

  constructor(
    private readonly def: DefTokens,
    private readonly layout: Layout,
  ) {
    this.connect = connector(def, layout, () => this.missing++);
    this.portNets = netsOfPorts(layout);
    this.netNames = new NameTable([...layout.nets, ...layout.floorplan.specialNets]);
    for (const { name, statement } of layout.ports) {
      if (statement) this.statedNets.set(name, reread(def, statement, readPin).net);
    }
  }

  component(instance: Instance): string {
    const { cell, placement } = instance;
    const name = this.nameOf(instance, false);
    const statement = instance.statement || `    - ${name} ${cell} ;\n`;
    const before = reread(this.def, statement, readComponent);
    const hasMoved = !same(before.placement, placement);
    if (!hasMoved && spellingOf(before) === name && before.cell === cell) return statement;
    const draft = new Draft(this.def, statement);
    draft.head = `- ${name} ${cell}`;
    const place = placement && `+ ${placement.status.toUpperCase()} ${pointText(placement)} ${placement.orientation}`;
    if (hasMoved) draft.replace(PLACEMENT_CLAUSES, place ?? "+ UNPLACED");
    return `${draft}`;
  }

  /** Only after the nets. */
  pin(port: Port): string {
    const name = this.nameOf(port, true);
    const direction = `+ DIRECTION ${port.direction.toUpperCase()}`;
    const statement = port.statement || `    - ${name} + NET ${name} ${direction} + USE SIGNAL ;\n`;
    const before = reread(this.def, statement, readPin);
    const draft = new Draft(this.def, statement);
    const net = this.portNets.get(port.name);
    if (spellingOf(before.port) !== name) draft.head = `- ${name}`;
    const isSettled = port.statement && this.settledPorts.has(port.name);
    if (net && !isSettled && !this.names(before.net, net)) draft.replace(["NET"], `+ NET ${this.nameOf(net, true)}`);
    else if (!net && before.net !== undefined && this.netNames.find(before.net, this.def.punctuation) !== undefined) {
      draft.replace(["NET"], `+ NET ${this.unusedNetName(port)}`);
    }
    const stated = before.hasDirection ? before.port.direction : impliedDirection(this.layout, port, net);
    if (stated !== port.direction) draft.replace(["DIRECTION"], direction);
    if (before.port.use !== port.use) draft.replace(["USE"], `+ USE ${port.use.toUpperCase()}`);
    if (!same(before.port.shapes, port.shapes)) draft.replace(PORT_CLAUSES, portText(port, before.status), NEW_LINE);
    return draft.isRevised ? `${draft}` : statement;
  }

  net(net: Net | SpecialNet): string {
    const name = this.nameOf(net, true);
    const statement = net.statement || `    - ${name} + USE SIGNAL ;\n`;
    const special = "shapes" in net ? net : undefined;
    this.missing = 0;
    const before: Net & Partial<SpecialNet> = reread(this.def, statement, (def) =>
      (special ? readSpecialNet : readNet)(def, this.connect),
    );
    if (spellingOf(before) === name) {
      for (const { instance, pin } of before.terminals)
        if (instance === PORT && this.portNets.get(pin) === net) this.settledPorts.add(pin);
    }
    const isRewired = !same(before.paths, net.paths) || !same(before.shapes, special?.shapes);
    const isReconnected =
      this.missing > 0 ||
      spellingOf(before) !== name ||
      !same(before.globalPins, special?.globalPins) ||
      !this.joinsSame(before, net);
    if (!isRewired && !isReconnected && before.use === net.use && before.rule === net.rule) return statement;

    const draft = new Draft(this.def, statement);
    if (isReconnected) draft.head = `- ${name}${this.connectionsText(net, draft.clauses[0].text)}`;
    if (before.use !== net.use) draft.replace(["USE"], `+ USE ${net.use.toUpperCase()}`);
    if (before.rule !== net.rule) draft.replace(["NONDEFAULTRULE"], net.rule ? `+ NONDEFAULTRULE ${net.rule}` : "");
    if (special) {
      if (isRewired) draft.replace(SPECIAL_WIRING_CLAUSES, specialWiringText(special), NEW_LINE);
    } else {
      const subnets = this.reviseSubnets(draft, net);
      const paths = net.paths.filter(({ subnet }) => subnet === undefined || !subnets.includes(subnet));
      if (isRewired) draft.replace(WIRING_CLAUSES, pathsText(paths, false), NEW_LINE);
    }
    return `${draft}`;
  }

  private nameOf(object: Named, mayBeBit: boolean): string {
    return defName(object, mayBeBit, this.def.punctuation);
  }

  private names(spelling: string | undefined, net: Net): boolean {
    return spelling !== undefined && (spelling === net.name || plainName(spelling, this.def.punctuation) === net.name);
  }

  /** DEF wants a net's name on every pin, even one that is on none. */
  private unusedNetName({ name }: Port): string {
    let unused = name;
    while (this.netNames.find(unused) !== undefined) unused += "_open";
    return escapeName(unused, true, this.def.punctuation);
  }

  /** A port that names the net need not be listed. */
  private joinsSame(before: Net, net: Net): boolean {
    const listed = before.terminals.length;
    const isImplied = ({ instance, pin }: Terminal): boolean =>
      instance === PORT && this.names(this.statedNets.get(pin), net);
    return same(before.terminals, net.terminals.slice(0, listed)) && net.terminals.slice(listed).every(isImplied);
  }

  private connection({ instance, pin }: Terminal): string {
    const { layout, def } = this;
    if (instance === PORT) return `PIN ${this.nameOf(findPort(layout, pin) ?? { name: pin }, true)}`;
    return `${this.nameOf(layout.instances[instance], false)} ${escapeName(pin, true, def.punctuation)}`;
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
  if (shapes.length === 0) return "";
  const centre = centreOf(boundingRect(shapes));
  const origin = { x: Math.round(centre.x), y: Math.round(centre.y) };
  const clauses = shifted(shapes, { x: -origin.x, y: -origin.y }).map(
    (shape) => `+ ${shape.polygon ? "POLYGON" : "LAYER"} ${shape.layer} ${cornersText(shape)}`,
  );
  return ["+ PORT", ...clauses, `+ ${status.toUpperCase()} ${pointText(origin)} N`].join(`${NEW_LINE}  `);
}
