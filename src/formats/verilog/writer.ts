// Writes a design as one flat module.
import { type Design, type Net, PORT, type Port, type SpecialNet, type Terminal } from "../../db/design.js";
import { splitBit } from "../../db/names.js";
import { isSupply } from "../../db/technology.js";
import { busesAmong, type CellPorts, cellPorts, descending, groupBits } from "./cell-ports.js";
import { identifier, Namespace, unescaped } from "./identifiers.js";
import { LITERAL_NETS } from "./nets.js";

export function verilogText(design: Design): string {
  const { ports, nets } = signalsOf(design);
  const names = new Namespace();
  const portDeclarations = names.declare(ports, !design.floorplan);
  const instanceNames = design.instances.map(({ name }) => names.claim(unescaped(name)));
  const portsByName = new Map(ports.map((port) => [port.name, port]));
  const portsOf = ({ terminals }: Net): Port[] =>
    terminals.flatMap(({ instance, pin }) => (instance === PORT && portsByName.get(pin)) || []);
  // An assignment has a direction, so a net on an inout goes by that port's name.
  const namesakeOf = (net: Net): Port | undefined =>
    portsOf(net).find(({ name }) => name === net.name) ?? portsOf(net).find(({ direction }) => direction === "inout");
  const isLiteral = ({ name, constant }: Net): boolean => constant !== undefined && name === LITERAL_NETS[constant];
  const wires = names
    .declare(
      nets.filter((net) => !isLiteral(net) && !namesakeOf(net)),
      false,
    )
    .map(({ range, name }) => range + name);

  const assignments: string[] = [];
  const connections = design.instances.map(() => new Map<string, string>());
  for (const net of nets) {
    const reference = names.references.get(namesakeOf(net) ?? net) ?? net.name;
    if (net.constant !== undefined && !isLiteral(net)) assignments.push(`${reference} = ${LITERAL_NETS[net.constant]}`);
    for (const port of portsOf(net)) {
      const other = names.references.get(port);
      if (other !== reference)
        assignments.push(port.direction === "input" ? `${reference} = ${other}` : `${other} = ${reference}`);
    }
    for (const { instance, pin } of net.terminals) if (instance !== PORT) connections[instance].set(pin, reference);
  }

  const openBit = (): string => {
    wires.push(names.claim(`unconnected_${wires.length}`));
    return wires[wires.length - 1];
  };
  const instances = design.instances.map(({ cell }, i) => {
    const pins = connectionTexts(connections[i], () => busesOf(design, cell), openBit);
    return `  ${identifier(cell)} ${instanceNames[i]} (${pins.join(", ")});`;
  });
  const sections = [
    portDeclarations.map(({ direction, range, name }) => `  ${direction} ${range}${name};`),
    wires.map((wire) => `  wire ${wire};`),
    instances,
    assignments.map((assignment) => `  assign ${assignment};`),
  ];
  const body = sections.filter(({ length }) => length > 0).map((lines) => `${lines.join("\n")}\n`);
  const header = portDeclarations.map(({ name }) => `\n  ${name}`).join(",");
  return `module ${identifier(design.name)} (${header}\n);\n${body.join("\n")}endmodule\n`;
}

/** A layout's supplies are left out, and a signal pin on one is tied to a literal. */
function signalsOf({ ports, nets, instances, floorplan, technology }: Design): Pick<Design, "ports" | "nets"> {
  if (!floorplan) return { ports, nets };
  const pinsOf = (instance: number) => technology?.masters.get(instances[instance].cell)?.pins;
  const supplyPorts = new Set(ports.filter(isSupply).map(({ name }) => name));
  const isSignal = ({ instance, pin }: Terminal): boolean =>
    instance === PORT ? !supplyPorts.has(pin) : !isSupply(pinsOf(instance)?.get(pin) ?? { use: "signal" });
  const merged = new Map<string, Net>();
  const all: Array<Net & Partial<SpecialNet>> = [...nets, ...floorplan.specialNets];
  for (const net of all) {
    const implied = (net.globalPins ?? []).flatMap((pin) =>
      instances.flatMap((_, instance) => (pinsOf(instance)?.has(pin) ? { instance, pin } : [])),
    );
    const terminals = [...net.terminals, ...implied].filter(isSignal);
    if (terminals.length === 0) continue;
    const constant = isSupply(net) ? (net.use === "power" ? 1 : 0) : net.constant;
    const isDriven = terminals.some(
      ({ instance, pin }) => instance === PORT || pinsOf(instance)?.get(pin)?.direction === "output",
    );
    const own = isSupply(net) && !isDriven ? { ...net, name: LITERAL_NETS[constant ?? 0], constant } : net;
    const earlier = merged.get(own.name);
    const isNew = (terminal: Terminal): boolean =>
      !earlier?.terminals.some(({ instance, pin }) => instance === terminal.instance && pin === terminal.pin);
    merged.set(own.name, {
      ...(earlier ?? own),
      terminals: [...(earlier?.terminals ?? []), ...terminals.filter(isNew)],
    });
  }
  return { ports: ports.filter(({ name }) => !supplyPorts.has(name)), nets: [...merged.values()] };
}

function busesOf(design: Design, cell: string): CellPorts {
  return design.busPins?.get(cell) ?? busesAmong(cellPorts(design, cell));
}

function connectionTexts(
  references: Map<string, string>,
  knownBuses: () => CellPorts,
  openBit: () => string,
): string[] {
  const pins = [...references.keys()].sort();
  if (!pins.some(splitBit)) return pins.map((pin) => `.${identifier(pin)}(${references.get(pin)})`);
  const buses = knownBuses();
  return [...descending(groupBits(pins))].map(([port, connected]) => {
    const highest = splitBit(connected[0])?.index;
    const guessed =
      highest === undefined ? [port] : Array.from({ length: highest + 1 }, (_, i) => `${port}[${highest - i}]`);
    const bits = (buses.get(port) ?? guessed).map((pin) => references.get(pin) ?? openBit());
    return `.${identifier(port)}(${bits.length > 1 ? `{${bits.join(", ")}}` : bits[0]})`;
  });
}
