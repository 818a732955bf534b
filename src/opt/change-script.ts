// The difference between two netlists, in OpenSTA's editing commands.
import { type Design, type Instance, type Net, PORT } from "../db/design.js";
import { isSupply } from "../db/technology.js";

/** OpenSTA's own commands misread many names, and have no way to tie a pin. */
const PRELUDE = String.raw`# Gridloom ECO script, version 1. Source it after link_design on the flat netlist as it was, then read the new SPEF.
proc eco_find {kind name} {
  foreach spelling [list $name [regsub -all {[][/\\]} $name {\\&}]] {
    set found [sta::find_$kind $spelling]
    if {$found ne "NULL"} { return $found }
  }
  error "the design has no $kind $name"
}
proc eco_net {name} { eco_find net $name }
proc eco_pin {cell pin} { [eco_find instance $cell] find_pin $pin }
proc eco_open {pin} {
  unset_case_analysis $pin
  if {[$pin net] ne "NULL"} { disconnect_pin [$pin net] $pin }
}
proc eco_tie {level pin} {
  set net [lindex {zero_ one_} $level]
  if {[sta::find_net $net] eq "NULL"} { make_net $net }
  connect_pin $net $pin
  set_case_analysis $level $pin
}
`;

type Connections = Map<string, Map<string, Net>>;

export function ecoScriptText(before: Design, after: Design): string {
  const [old, now] = [connectionsOf(before), connectionsOf(after)];
  const [gone, added] = [lacking(before.instances, after.instances), lacking(after.instances, before.instances)];
  const replaced = new Set([...gone, ...added].map(({ name }) => name));
  const differences = (from: Connections, to: Connections): Array<[cell: string, pin: string, net: Net]> =>
    [...from].flatMap(([cell, pins]) =>
      [...pins]
        .filter(([pin, net]) => replaced.has(cell) || to.get(cell)?.get(pin)?.name !== net.name)
        .map(([pin, net]): [string, string, Net] => [cell, pin, net]),
    );
  const lines = [
    ...netsLacking(after, before).map((net) => `make_net ${word(net)}`),
    ...differences(old, now).map(([cell, pin, net]) =>
      isSupply(net) ? `eco_open ${pinObject(cell, pin)}` : `disconnect_pin ${netWord(net)} ${pinWord(cell, pin)}`,
    ),
    ...gone.map(({ name }) => `delete_instance ${word(name)}`),
    ...added.map(({ name, cell }) => `make_instance ${word(name)} ${word(cell)}`),
    ...differences(now, old).map(([cell, pin, net]) =>
      isSupply(net)
        ? `eco_tie ${net.use === "power" ? 1 : 0} ${pinObject(cell, pin)}`
        : `connect_pin ${netWord(net)} ${pinWord(cell, pin)}`,
    ),
    ...netsLacking(before, after).map((net) => `delete_net ${word(net)}`),
  ];
  return [PRELUDE, ...lines, ""].join("\n");
}

/** By instance and signal pin. */
function connectionsOf({ instances, nets, technology }: Design): Connections {
  const connections: Connections = new Map();
  for (const net of nets) {
    for (const { instance, pin } of net.terminals) {
      if (instance === PORT) continue;
      const { name, cell } = instances[instance];
      if (isSupply(technology?.masters.get(cell)?.pins.get(pin) ?? { use: "signal" })) continue;
      connections.set(name, (connections.get(name) ?? new Map<string, Net>()).set(pin, net));
    }
  }
  return connections;
}

/** Those that the other list does not have as the same cell. */
function lacking(instances: readonly Instance[], others: readonly Instance[]): Instance[] {
  const cells = new Map(others.map(({ name, cell }) => [name, cell]));
  return instances.filter(({ name, cell }) => cells.get(name) !== cell);
}

function netsLacking(design: Design, other: Design): string[] {
  const namesOf = ({ nets }: Design): string[] =>
    nets.filter((net) => !isSupply(net) && net.terminals.length > 0).map(({ name }) => name);
  const known = new Set(namesOf(other));
  return namesOf(design).filter((name) => !known.has(name));
}

function isPlain(name: string): boolean {
  return /^\w+$/.test(name);
}

/** One Tcl word that stands for just this text. */
function word(text: string): string {
  if (isPlain(text)) return text;
  if (/^[!-~]+$/.test(text) && !/[\\{}]/.test(text)) return `{${text}}`;
  const code = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return text.replace(/[^\w\u0080-\uffff]/g, (character) =>
    /[!-~]/.test(character) ? `\\${character}` : code(character),
  );
}

function netWord({ name }: Net): string {
  return isPlain(name) ? name : `[eco_net ${word(name)}]`;
}

function pinWord(cell: string, pin: string): string {
  return isPlain(cell) && isPlain(pin) ? `${cell}/${pin}` : pinObject(cell, pin);
}

function pinObject(cell: string, pin: string): string {
  return `[eco_pin ${word(cell)} ${word(pin)}]`;
}
