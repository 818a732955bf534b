// The difference between two netlists, in OpenSTA's editing commands.
import { Connectivity } from "../db/connectivity.js";
import type { Database } from "../db/database.js";
import { type Instance, type Net, PORT } from "../db/design.js";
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

interface Connection {
  cell: string;
  pin: string;
  net: Pick<Net, "name" | "use">;
}

export function ecoScriptText(before: Database, after: Database): string {
  const lines = [
    ...netsLacking(after, before).map((net) => `make_net ${word(net)}`),
    ...connectionsLacking(before, after).map(({ cell, pin, net }) =>
      isSupply(net) ? `eco_open ${pinObject(cell, pin)}` : `disconnect_pin ${netWord(net)} ${pinWord(cell, pin)}`,
    ),
    ...instancesLacking(before, after).map(({ name }) => `delete_instance ${word(name)}`),
    ...instancesLacking(after, before).map(({ name, cell }) => `make_instance ${word(name)} ${word(cell)}`),
    ...connectionsLacking(after, before).map(({ cell, pin, net }) =>
      isSupply(net)
        ? `eco_tie ${net.use === "power" ? 1 : 0} ${pinObject(cell, pin)}`
        : `connect_pin ${netWord(net)} ${pinWord(cell, pin)}`,
    ),
    ...netsLacking(before, after).map((net) => `delete_net ${word(net)}`),
  ];
  return [PRELUDE, ...lines, ""].join("\n");
}

/** The signal pins that the other design does not have on the same net, by instance, as the nets come to them. */
function connectionsLacking(db: Database, other: Database): Connection[] {
  const { instances, nets } = db;
  const connectivity = new Connectivity(db);
  const isSignal = (instance: number, pin: string): boolean =>
    instance !== PORT && connectivity.flowOf({ instance, pin }) !== "supply";
  const connected = new Set<number>();
  for (let net = 0; net < nets.count; net++)
    for (const { instance, pin } of nets.terminalsOf(net)) if (isSignal(instance, pin)) connected.add(instance);
  return [...connected].flatMap((instance) => {
    const twin = twinOf(db, instance, other);
    const isKept = (pin: string, net: number): boolean => {
      const theirs = twin === undefined ? undefined : other.nets.netOn({ instance: twin, pin });
      return theirs !== undefined && other.nets.nameOf(theirs) === nets.nameOf(net);
    };
    return [...nets.netsOfInstance(instance)]
      .filter(([pin, net]) => isSignal(instance, pin) && !isKept(pin, net))
      .map(([pin, net]) => ({
        cell: instances.nameOf(instance),
        pin,
        net: { name: nets.nameOf(net), use: nets.useOf(net) },
      }));
  });
}

/** The other design's instance of the same name and cell. */
function twinOf({ instances }: Database, instance: number, other: Database): number | undefined {
  const twin = other.instances.named(instances.nameOf(instance));
  return twin !== undefined && other.instances.cellOf(twin) === instances.cellOf(instance) ? twin : undefined;
}

function instancesLacking(db: Database, other: Database): Instance[] {
  const lacking = rowsOf(db.instances).filter((instance) => twinOf(db, instance, other) === undefined);
  return lacking.map((instance) => db.instances.objectOf(instance));
}

function netsLacking(db: Database, other: Database): string[] {
  const isInUse = ({ nets }: Database, net: number | undefined): boolean =>
    net !== undefined && !isSupply({ use: nets.useOf(net) }) && nets.terminalsOf(net).length > 0;
  const names = rowsOf(db.nets).flatMap((net) => (isInUse(db, net) ? db.nets.nameOf(net) : []));
  return names.filter((name) => !isInUse(other, other.nets.named(name)));
}

function rowsOf({ count }: { count: number }): number[] {
  return Array.from({ length: count }, (_, row) => row);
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

function netWord({ name }: Connection["net"]): string {
  return isPlain(name) ? name : `[eco_net ${word(name)}]`;
}

function pinWord(cell: string, pin: string): string {
  return isPlain(cell) && isPlain(pin) ? `${cell}/${pin}` : pinObject(cell, pin);
}

function pinObject(cell: string, pin: string): string {
  return `[eco_pin ${word(cell)} ${word(pin)}]`;
}
