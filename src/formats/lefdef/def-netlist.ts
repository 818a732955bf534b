// Readers of DEF components, pins and nets. Each starts after the dash.

import { type Shape, shifted } from "../../base/geometry.js";
import type { Instance, Net, Placement, Port, SpecialNet, Terminal } from "../../db/design.js";
import { plainName } from "../../db/names.js";
import { append, byKeyword, DIRECTION_WORDS, ORIENTATION_WORDS, USE_WORDS } from "./common.js";
import type { DefTokens } from "./def-tokens.js";
import { readRegularWiring, SpecialWiring, STATUS_WORDS } from "./def-wiring.js";
import { CLOSE, OPEN, PLUS } from "./tokens.js";

export const PLACEMENT_WORDS = byKeyword<Placement["status"]>(["placed", "fixed", "cover"]);

function readPlacement(def: DefTokens, status: Placement["status"]): Placement {
  const { x, y } = def.point();
  return { x, y, orientation: def.choice(ORIENTATION_WORDS), status };
}

export function readComponent(def: DefTokens): Instance {
  const instance = def.christen<Instance>({ name: "", cell: "", line: 0, placement: undefined, statement: "" });
  instance.cell = def.name("a master's name");
  for (let clause = def.nextClause(); clause; clause = def.nextClause()) {
    const status = PLACEMENT_WORDS.get(clause);
    if (status) instance.placement = readPlacement(def, status);
    else def.skipClause();
  }
  return instance;
}

export interface DefPin {
  port: Port;
  /** As its NET clause spells it. */
  net?: string;
  hasDirection: boolean;
  status?: Placement["status"];
}

export function readPin(def: DefTokens): DefPin {
  const port = def.christen<Port>({ name: "", direction: "inout", use: "signal", shapes: [] });
  const pin: DefPin = { port, hasDirection: false };
  const parts: Array<{ shapes: Shape[]; placement?: Placement }> = [{ shapes: [] }];
  for (let clause = def.nextClause(); clause; clause = def.nextClause()) {
    const part = parts[parts.length - 1];
    const status = PLACEMENT_WORDS.get(clause);
    if (status) {
      part.placement = readPlacement(def, status);
      pin.status = status;
    } else if (clause === "NET") pin.net = def.name("a net's name");
    else if (clause === "USE") port.use = def.choice(USE_WORDS);
    else if (clause === "PORT") parts.push({ shapes: [] });
    else if (clause === "LAYER" || clause === "POLYGON") part.shapes.push(def.shape(clause === "POLYGON"));
    else if (clause === "VIA") {
      const { shapes } = def.definitions.via(def);
      def.skipToPoint();
      def.spend(shapes.length);
      append(part.shapes, shifted(shapes, def.point()));
    } else {
      if (clause === "DIRECTION") {
        port.direction = def.choice(DIRECTION_WORDS);
        pin.hasDirection = true;
      }
      def.skipClause();
    }
  }
  port.shapes = parts.flatMap(({ shapes, placement }) =>
    placement ? shifted(shapes, placement, placement.orientation) : [],
  );
  return pin;
}

/** Adds the terminals that `( owner pin )` stands for, where the owner is PIN, a component or a pattern. */
export type Connect = (owner: string, pin: string, line: number, terminals: Terminal[]) => void;

function readConnections(def: DefTokens, connect: Connect, terminals: Terminal[]): void {
  while (def.acceptSymbol(OPEN)) {
    const { line } = def;
    const owner = def.name("a component's name");
    const pin = def.name("a pin's name");
    if (owner !== "VPIN") connect(owner, pin, line, terminals);
    if (def.acceptSymbol(PLUS)) def.expect("SYNTHESIZED");
    def.expectSymbol(CLOSE);
  }
}

export function readNet(def: DefTokens, connect: Connect): Net {
  const net = def.christen<Net>({ name: "", line: 0, use: "signal", terminals: [], paths: [], statement: "" });
  readConnections(def, connect, net.terminals);
  for (let clause = def.nextClause(); clause; clause = def.nextClause()) {
    const status = STATUS_WORDS.get(clause);
    if (status && !def.atClauseEnd) readRegularWiring(def, status, net.paths);
    else if (clause === "USE") net.use = def.choice(USE_WORDS);
    else if (clause === "NONDEFAULTRULE") net.rule = def.definitions.ruleName(def);
    else if (clause === "SUBNET") readSubnet(def, net, connect);
    else def.skipClause();
  }
  return net;
}

function readSubnet(def: DefTokens, net: Net, connect: Connect): void {
  const subnet = def.name("a subnet's name");
  const terminals: Terminal[] = [];
  readConnections(def, connect, terminals);
  for (const terminal of terminals) {
    if (!net.terminals.some(({ instance, pin }) => instance === terminal.instance && pin === terminal.pin))
      net.terminals.push(terminal);
  }
  const rule = def.accept("NONDEFAULTRULE") ? def.definitions.ruleName(def) : undefined;
  const first = net.paths.length;
  while (!def.atClauseEnd) readRegularWiring(def, def.choice(STATUS_WORDS), net.paths);
  for (const path of net.paths.slice(first)) Object.assign(path, rule === undefined ? { subnet } : { subnet, rule });
}

export function readSpecialNet(def: DefTokens, connect: Connect): SpecialNet {
  const net = def.christen<SpecialNet>({ name: "", use: "signal", terminals: [], paths: [], shapes: [] });
  const connectGlobally: Connect = (owner, pin, line, terminals) => {
    if (owner === "*") net.globalPins = [...(net.globalPins ?? []), plainName(pin, def.punctuation)];
    else connect(owner, pin, line, terminals);
  };
  readConnections(def, connectGlobally, net.terminals);
  const wiring = new SpecialWiring(def, net);
  for (let clause = def.nextClause(); clause; clause = def.nextClause()) {
    if (clause === "USE") net.use = def.choice(USE_WORDS);
    else if (!wiring.read(clause)) def.skipClause();
  }
  return net;
}
