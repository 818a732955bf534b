// Gathers the bits of a flattened hierarchy into named nets.

import { InputError } from "../../base/errors.js";
import { UnionFind } from "../../base/union-find.js";
import { type Net, PORT, type Port } from "../../db/design.js";
import { type Named, splitBit } from "../../db/names.js";
import type { Flattener, Scope } from "./flatten.js";
import { bitName, HIGH, LOW, OPEN, positionIn, type Signal, widthOf } from "./module.js";

/** The nets of pins that are tied straight to a literal, by its value. */
export const LITERAL_NETS = ["1'b0", "1'b1"] as const;

/** A net takes its name from an input, or else another port, or else the highest level that it reaches. */
export function gatherNets(flat: Flattener): { ports: Port[]; nets: Net[] } {
  const { joins, pinBits, scopes } = flat;
  const [top] = scopes;
  const sets = new UnionFind(flat.bitCount);
  for (let i = 0; i < joins.length; i += 2) if (joins[i + 1] >= 0) sets.join(joins[i], joins[i + 1]);
  const byRoot = new Array<Net | undefined>(flat.bitCount).fill(undefined);
  const byLevel = new Map<number, Net>();
  const netOf = (bit: number): Net => {
    if (bit >= 0) {
      const root = sets.find(bit);
      byRoot[root] ??= newNet("");
      return byRoot[root];
    }
    const constant = bit === HIGH ? 1 : 0;
    const net = byLevel.get(bit) ?? { ...newNet(LITERAL_NETS[constant]), constant };
    byLevel.set(bit, net);
    return net;
  };

  const ports: Port[] = [];
  for (const signal of top.module.ports) {
    for (let position = 0; position < widthOf(signal.range); position++) {
      const port: Port = { name: "", direction: signal.direction ?? "inout", use: "signal", shapes: [] };
      christen(port, top, signal, position);
      ports.push(port);
      const net = netOf(signal.first + position);
      net.terminals.push({ instance: PORT, pin: port.name });
      if (!net.name || port.direction === "input") christen(net, top, signal, position);
    }
  }
  for (let i = 0; i < pinBits.length; i++)
    netOf(pinBits[i]).terminals.push({ instance: flat.pinInstances[i], pin: flat.pinNames[i] });
  for (const scope of scopes) nameNets(flat, scope, (bit) => byRoot[sets.find(bit)]);

  for (let i = 0; i < joins.length; i += 2) {
    const net = joins[i + 1] < 0 && joins[i + 1] !== OPEN ? byRoot[sets.find(joins[i])] : undefined;
    if (!net) continue;
    const constant = joins[i + 1] === LOW ? 0 : 1;
    if (net.constant === 1 - constant)
      throw new InputError(`net ${net.name} is tied to both 0 and 1`, { source: top.module.source, line: net.line });
    net.constant = constant;
  }
  return { ports, nets: [...byRoot.filter((net) => net !== undefined), ...byLevel.values()] };
}

function newNet(name: string): Net {
  return { name, line: undefined, use: "signal", terminals: [], paths: [] };
}

function nameNets({ escapedNames, scopes }: Flattener, scope: Scope, netAt: (bit: number) => Net | undefined): void {
  for (const signal of scope.module.signals.values()) {
    for (let position = 0; position < widthOf(signal.range); position++) {
      const net = netAt(scope.base + signal.first + position);
      if (!net) continue;
      if (net.name) {
        const alias = christen({ name: "" }, scope, signal, position).name;
        if (alias === net.name) continue;
        net.aliases ??= [];
        net.aliases.push(alias);
      } else {
        christen(net, scope, signal, position);
        if (scopes.length > 1 && signal.name.includes("/"))
          escapedNames.set(net, scope.prefix + bitName(signal, position).replaceAll("/", "\\/"));
      }
    }
  }
}

/** A scalar whose name looks like a bit gets a spelling that says so, which is its name too if that bit exists. */
function christen(object: Named, { module, prefix }: Scope, signal: Signal, position: number): Named {
  object.name = prefix + bitName(signal, position);
  object.line = signal.line;
  const lookalike = signal.range ? undefined : splitBit(signal.name);
  if (lookalike) {
    object.spelling = object.name.replace(/[[\]\\]/g, "\\$&");
    const range = module.signals.get(lookalike.bus)?.range;
    if (range && positionIn(range, lookalike.index) >= 0) object.name = object.spelling;
  } else if (object.spelling) object.spelling = undefined;
  return object;
}
