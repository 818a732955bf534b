// Turns the names in a DEF's nets into terminals.
import { type Instance, type Layout, type Net, PORT, type Port, type Terminal } from "../../db/design.js";
import { keepApart, type Named, NameTable, plainName } from "../../db/names.js";
import { type Direction, isSupply } from "../../db/technology.js";
import type { Connect, DefPin } from "./def-netlist.js";
import type { DefTokens } from "./def-tokens.js";

/** Makes the names of a section's objects distinct, and gives each pair that is spelt alike to `onRepeat`. */
export function separateNames<T extends Named>(objects: T[], onRepeat: (first: T, second: T) => void): void {
  const seen = new Map<string, T>();
  for (const object of objects) {
    const earlier = seen.get(object.name);
    if (earlier && !keepApart(earlier, object)) onRepeat(earlier, object);
    if (earlier) seen.set(earlier.name, earlier);
    seen.set(object.name, object);
  }
}

/** `onMissing` hears of each connection to something that the design lacks. */
export function connector(def: DefTokens, layout: Layout, onMissing: (problem: string, line: number) => void): Connect {
  const { instances, ports, technology } = layout;
  const [instanceTable, portTable] = [new NameTable(instances), new NameTable(ports)];
  const pinsOf = ({ cell }: Instance) => technology.masters.get(cell)?.pins;
  return (owner, spelling, line, terminals) => {
    const { punctuation } = def;
    if (owner === "PIN") {
      const port = portTable.find(spelling, punctuation);
      if (port === undefined) onMissing(`there is no pin ${spelling} among the PINS`, line);
      else terminals.push({ instance: PORT, pin: ports[port].name });
      return;
    }
    const name = plainName(spelling, punctuation);
    const index = owner === "*" ? undefined : instanceTable.find(owner, punctuation);
    if (index !== undefined) {
      const pin = pinsOf(instances[index])?.get(name);
      if (pin) terminals.push({ instance: index, pin: pin.name });
      else onMissing(`master ${instances[index].cell} of ${owner} has no pin ${spelling}`, line);
    } else if (owner.includes("*")) {
      def.spend(instances.length);
      const pieces = plainName(owner, punctuation).split("*");
      for (const [instance, each] of instances.entries()) {
        if (pinsOf(each)?.has(name) && matches(each.name, pieces)) terminals.push({ instance, pin: name });
      }
    } else onMissing(`there is no component ${owner}`, line);
  };
}

/** Whether a name is the pieces of a pattern with anything between them. */
function matches(name: string, pieces: string[]): boolean {
  if (!name.startsWith(pieces[0])) return false;
  let at = pieces[0].length;
  for (const piece of pieces.slice(1, -1)) {
    at = name.indexOf(piece, at);
    if (at < 0) return false;
    at += piece.length;
  }
  return name.slice(at).endsWith(pieces[pieces.length - 1]);
}

/** The net that each port is on, by the port's name. A regular net counts before a special one. */
export function netsOfPorts({ nets, floorplan }: Layout): Map<string, Net> {
  const found = new Map<string, Net>();
  for (const net of [...floorplan.specialNets, ...nets]) {
    for (const { instance, pin } of net.terminals) if (instance === PORT) found.set(pin, net);
  }
  return found;
}

/** The direction of a pin that states none. */
export function impliedDirection({ instances, technology }: Layout, port: Port, net: Net | undefined): Direction {
  if (!net || isSupply(port) || isSupply(net)) return "inout";
  const drives = ({ instance, pin }: Terminal): boolean =>
    instance !== PORT && technology.masters.get(instances[instance].cell)?.pins.get(pin)?.direction === "output";
  return net.terminals.some(drives) ? "output" : "input";
}

/** Joins each port to the net that its NET clause names, if no net lists it, and works out missing directions. */
export function linkPorts(def: DefTokens, layout: Layout, pins: DefPin[]): void {
  const listed = netsOfPorts(layout);
  const nets = [...layout.floorplan.specialNets, ...layout.nets];
  let table: NameTable | undefined;
  for (const { port, net: spelling, hasDirection } of pins) {
    let net = listed.get(port.name);
    if (!net && spelling !== undefined) {
      table ??= new NameTable(nets);
      net = nets[table.find(spelling, def.punctuation) ?? nets.length];
      net?.terminals.push({ instance: PORT, pin: port.name });
      if (net) listed.set(port.name, net);
    }
    if (!hasDirection) port.direction = impliedDirection(layout, port, net);
  }
}
