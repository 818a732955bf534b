// The netlist with its level shifters. Ports keep their names, so a shifter that feeds an output takes the net's name.
import { addTo } from "../../base/arrays.js";
import { functionOf } from "../../db/cell-function.js";
import { type Design, type Net, PORT, type Terminal } from "../../db/design.js";
import type { Cell } from "../../db/library.js";
import { type Circuit, SignalNames } from "../../logic/circuits/circuit.js";
import { CircuitDraft, type DraftNode } from "../../logic/circuits/circuit-draft.js";
import type { Outline } from "./outline.js";
import type { LevelShifter } from "./supplies.js";

/** Shifters are buffers. */
export function shiftedCircuit(circuit: Circuit, outline: Outline, shifters: readonly LevelShifter[]): Circuit {
  const names = new SignalNames(circuit.nodes.map(({ name }) => name));
  const signals = circuit.nodes.map(({ name }) => name);
  const shifted = new Map<string, string>();
  const buffers = shifters.map(({ driver, net, readers }) => {
    const isOutput = readers.some((reader) => outline[reader].kind === "output");
    if (isOutput) signals[driver] = names.fresh(`${net}_low`);
    const name = isOutput ? net : names.fresh(`${net}_shifted`);
    for (const reader of readers) shifted.set(`${driver} ${outline[reader].origin}`, name);
    return { name, driver };
  });
  const draft = new CircuitDraft(circuit.source);
  circuit.nodes.forEach((node, index) => {
    const inputs = node.inputs.map((input) => shifted.get(`${input} ${index}`) ?? signals[input]);
    draft.add({ ...node, name: signals[index], inputs } as DraftNode);
  });
  for (const { name, driver } of buffers) draft.add({ name, kind: "buffer", inputs: [signals[driver]] });
  for (const output of circuit.outputs) draft.addOutput(circuit.nodes[output].name);
  return draft.finish(circuit.name);
}

/** `cells` has the new cells' names by instance, and `shifterCells` goes by supply. */
export function shiftedDesign(
  design: Design,
  outline: Outline,
  shifters: readonly LevelShifter[],
  cells: ReadonlyMap<number, string>,
  shifterCells: readonly Cell[],
): Design {
  const names = new SignalNames([...design.instances, ...design.nets, ...design.ports].map(({ name }) => name));
  const instances = design.instances.map((instance, index) => ({
    ...instance,
    cell: cells.get(index) ?? instance.cell,
  }));
  const byNet = new Map<string, LevelShifter[]>();
  for (const shifter of shifters) addTo(byNet, shifter.net, shifter);
  const plainNet = (wish: string, terminals: Terminal[]): Net => ({
    name: names.fresh(wish),
    use: "signal",
    terminals,
    paths: [],
  });

  const nets = design.nets.flatMap((net) => {
    let rest = net.terminals;
    const branches = (byNet.get(net.name) ?? []).map(({ readers, supply }): Terminal[] => {
      const cell = shifterCells[supply];
      const { inputs, outputs } = functionOf(cell);
      const instance =
        instances.push({ name: names.fresh(`shifter${instances.length - design.instances.length}`), cell: cell.name }) -
        1;
      const served = new Set(
        readers.map((reader) => outline[reader]).map(({ name, origin }) => (origin === PORT ? name : origin)),
      );
      const isServed = ({ instance: at, pin }: Terminal): boolean => served.has(at === PORT ? pin : at);
      const moved = rest.filter(isServed);
      rest = [...rest.filter((terminal) => !isServed(terminal)), { instance, pin: inputs[0] }];
      return [{ instance, pin: outputs[0].pin }, ...moved];
    });
    const heir = branches.find((terminals) => terminals.some(({ instance }) => instance === PORT)) ?? rest;
    return [rest, ...branches].map((terminals) =>
      terminals === heir
        ? { ...net, terminals }
        : plainNet(`${net.name.replace(/\W+/g, "_")}_${terminals === rest ? "low" : "shifted"}`, terminals),
    );
  });
  return { ...design, instances, nets };
}
