import { InputError } from "../../base/errors.js";
import { drives, type Flow, flowOfPort, libertyFlowOf } from "../../db/connectivity.js";
import { type Design, type Net, PORT, type Terminal, terminalName } from "../../db/design.js";
import { findPort } from "../../db/layout.js";
import type { Cell, Library } from "../../db/library.js";
import { isSupply } from "../../db/technology.js";
import { CircuitDraft } from "../../logic/circuits/circuit-draft.js";
import type { Outline, OutlineNode } from "./outline.js";

/** A net, with the terminal that drives it. */
interface Link {
  net: string;
  driver: Terminal;
  isClock: boolean;
}

/** Cells that hold a state cut the paths. Those with no output, such as fillers and diodes, are left out. */
export function outlineDesign(design: Design, library: Library): Outline {
  const { instances, ports } = design;
  const { ofInstances, ofPorts } = linksOf(design, library);
  const cells = instances.map(({ cell }) => library.cells.get(cell));
  const active = [...instances.keys()].filter((index) => cells[index]?.pins.some(({ direction }) => drives(direction)));
  const isRegister = (index: number): boolean => holdsState(cells[index] as Cell);
  const registers = active.filter(isRegister);

  const outline: Outline = [];
  const places = new Map<number | string, number>();
  const placeOf = ({ driver }: Link): number =>
    places.get(driver.instance === PORT ? driver.pin : driver.instance) as number;
  const add = (kind: OutlineNode["kind"], name: string, origin: number, links: readonly Link[] = []): number => {
    const isTimed = ({ isClock }: Link): boolean => kind !== "capture" || !isClock;
    const inputs = [...new Map(links.filter(isTimed).map((link) => [link.net, link])).values()];
    return (
      outline.push({
        name,
        kind,
        origin,
        inputs: inputs.map((link) => ({ from: placeOf(link), net: link.net })),
        clocks: links.filter((link) => !isTimed(link)).map(placeOf),
      }) - 1
    );
  };
  for (const { name } of ports.filter((port) => drives(flowOfPort(port)) && !isSupply(port) && !ofPorts.has(port.name)))
    places.set(name, add("input", name, PORT));
  for (const index of registers) places.set(index, add("register", instances[index].name, index));
  const gates = active.filter((index) => !isRegister(index));
  for (const index of inOrder(design, gates, ofInstances))
    places.set(index, add("gate", instances[index].name, index, ofInstances[index]));
  for (const index of registers) add("capture", instances[index].name, index, ofInstances[index]);
  for (const [name, link] of ofPorts) add("output", name, PORT, [link]);
  return outline;
}

function holdsState({ storage, arcs }: Cell): boolean {
  return storage.length > 0 || arcs.some(({ kind }) => kind === "launch" || kind === "setup");
}

/** What each instance and each output port reads. */
function linksOf(design: Design, library: Library): { ofInstances: Link[][]; ofPorts: Map<string, Link> } {
  const { instances, source } = design;
  const ofInstances = instances.map((): Link[] => []);
  const ofPorts = new Map<string, Link>();
  const cellOf = ({ instance }: Terminal): Cell | undefined => library.cells.get(instances[instance]?.cell);
  const withFlow = ({ terminals }: Net, arePorts: boolean, flow: Flow): Terminal[] =>
    terminals.filter((each) => (each.instance === PORT) === arePorts && libertyFlowOf(design, library, each) === flow);
  const portsOf = (net: Net, flow: Flow): Terminal[] => withFlow(net, true, flow);
  const pinsOf = (net: Net, flow: Flow): Terminal[] => withFlow(net, false, flow);
  const lineOf = ({ instance, pin }: Terminal): number | undefined =>
    (instances[instance] ?? findPort(design, pin))?.line;

  for (const net of design.nets.filter((each) => each.constant === undefined && !isSupply(each))) {
    const drivers = [...portsOf(net, "output"), ...pinsOf(net, "output")];
    // An inout port is taken for a driver only where there is no other.
    const [driver = portsOf(net, "inout").at(0), rival] = drivers;
    const readers = [
      ...pinsOf(net, "input"),
      ...portsOf(net, "input"),
      ...(drivers.length > 0 ? portsOf(net, "inout") : []),
    ];
    const odd = rival ?? pinsOf(net, "inout").at(0);
    if (odd) {
      const problem = `${terminalName(design, odd)} shares the net ${net.name} with other drivers, which vdd does not support`;
      throw new InputError(problem, { source, line: lineOf(odd) });
    }
    for (const reader of readers) {
      if (!driver) {
        const unknown = net.terminals.find((each) => each.instance !== PORT && !cellOf(each));
        const problem = unknown
          ? `no Liberty file has the cell ${instances[unknown.instance].cell} of ${instances[unknown.instance].name}`
          : `nothing drives ${net.name}, which ${terminalName(design, reader)} reads`;
        throw new InputError(problem, { source, line: lineOf(unknown ?? reader) });
      }
      const link = { net: net.name, driver, isClock: isClockPin(cellOf(reader), reader.pin) };
      if (reader.instance === PORT) ofPorts.set(reader.pin, link);
      else ofInstances[reader.instance].push(link);
    }
  }
  return { ofInstances, ofPorts };
}

export function isClockPin(cell: Cell | undefined, pin: string): boolean {
  const index = cell?.pins.findIndex(({ name }) => name === pin) ?? -1;
  return (
    !!cell && (cell.pins[index].isClock || cell.arcs.some(({ kind, from }) => kind === "launch" && from === index))
  );
}

/** Each gate after those that it reads. A circuit's draft sorts them, and names a loop if there is one. */
function inOrder({ instances, source }: Design, gates: readonly number[], links: readonly Link[][]): number[] {
  const draft = new CircuitDraft(source);
  const indices = new Map(gates.map((index) => [instances[index].name, index]));
  for (const [name, index] of indices) {
    const inputs = links[index]
      .map(({ driver }) => instances[driver.instance]?.name)
      .filter((each) => indices.has(each));
    draft.add({ name, kind: "and", inputs, line: instances[index].line });
  }
  return draft.finish("").nodes.map(({ name }) => indices.get(name) as number);
}
