// Builds each gate of a circuit from library cells, by itself, so that Liberty can say what the gate costs.

import { InputError } from "../../base/errors.js";
import { functionOf } from "../../db/cell-function.js";
import { type Design, type Net, PORT } from "../../db/design.js";
import type { Cell } from "../../db/library.js";
import { inputTable, type TruthTable, truthTable } from "../../db/truth-table.js";
import { Aig } from "../../logic/aig.js";
import { type Circuit, type CircuitGate, isGate, SignalNames } from "../../logic/circuits/circuit.js";
import { buildGate } from "../../logic/circuits/circuit-graph.js";
import { type MappedGate, mapLogic } from "../../logic/mapper.js";
import { bySize, type SupplyCells } from "./cells.js";
import { isClockPin } from "./design-outline.js";

export interface BuiltCircuit {
  /** Its nets have the signals' names. */
  design: Design;
  /** For each node of the circuit, its instances, each after those that it reads. */
  parts: number[][];
}

/** A cell, and the pins that take a function's inputs. */
interface Match {
  cell: Cell;
  pins: string[];
}

const WIDEST_CELL = 4;
const BUFFER = inputTable(0, 1);
/** More than the area of any gate, in any usual unit. */
const PER_CELL = 1e6;

export function buildCircuit(circuit: Circuit, supplyCells: SupplyCells): BuiltCircuit {
  const { nodes, source } = circuit;
  const { libraries } = supplyCells;
  const usable = [...libraries[0].cells.values()]
    .filter((cell) => !cell.isDontUse && !cell.power?.shiftsUp)
    .sort(bySize);
  const matches = matchesAmong(usable.filter(({ name }) => supplyCells.versionsOf(name).length === libraries.length));
  const flipFlop = usable.find((cell) => functionOf(cell).role === "flip-flop" && functionOf(cell).inputs.length === 2);

  const names = new SignalNames(nodes.map(({ name }) => name));
  const design: Design = { name: circuit.name, source, ports: [], instances: [], nets: [], warnings: [] };
  const addNet = (name: string): Net =>
    design.nets[design.nets.push({ name, use: "signal", terminals: [], paths: [] }) - 1];
  const addPort = (net: Net, direction: "input" | "output"): void => {
    const name = `port${design.ports.length}`;
    design.ports.push({ name, direction, use: "signal", shapes: [] });
    net.terminals.push({ instance: PORT, pin: name });
  };
  const addCell = ({ cell, pins }: Match, inputs: Net[], output: Net): number => {
    const instance = design.instances.push({ name: `cell${design.instances.length}`, cell: cell.name }) - 1;
    for (const [i, pin] of pins.entries()) inputs[i].terminals.push({ instance, pin });
    output.terminals.push({ instance, pin: functionOf(cell).outputs[0].pin });
    return instance;
  };
  const signals = nodes.map(({ name }) => addNet(name));
  const commonClock = addNet(names.fresh("clock"));
  addPort(commonClock, "input");
  for (const output of circuit.outputs) addPort(signals[output], "output");

  const parts = nodes.map((node, index): number[] => {
    const [inputs, output] = [node.inputs.map((input) => signals[input]), signals[index]];
    const lacking = (what: string) =>
      new InputError(`the libraries share no ${what} for ${node.name}`, { source, line: node.line });
    if (node.kind === "register") {
      if (!flipFlop) throw lacking("plain flip-flop");
      const pins = functionOf(flipFlop).inputs.toSorted(
        (a, b) => Number(isClockPin(flipFlop, a)) - Number(isClockPin(flipFlop, b)),
      );
      return [addCell({ cell: flipFlop, pins }, [inputs[0], inputs[1] ?? commonClock], output)];
    }
    if (!isGate(node)) {
      addPort(output, "input");
      return [];
    }
    const gates = mapGate(node, matches);
    if (!gates) throw lacking("cells that are enough");
    const nets = new Map(inputs.map((net, i) => [2 * (i + 1), net]));
    return gates.map(({ literal, inputs: literals, table }, i) => {
      const read = literals.map((input) => nets.get(input) as Net);
      const net = i === gates.length - 1 ? output : addNet(names.fresh(node.name));
      nets.set(literal, net);
      return addCell(matches.get(keyOf(table, literals.length)) as Match, read, net);
    });
  });
  return { design, parts };
}

function keyOf(table: TruthTable, arity: number): string {
  return `${arity} ${table}`;
}

/** The first cell for each function, with its inputs in any order. */
function matchesAmong(cells: readonly Cell[]): Map<string, Match> {
  const matches = new Map<string, Match>();
  for (const cell of cells) {
    const { inputs, outputs } = functionOf(cell);
    const logic = cell.pins.find(({ name }) => name === outputs[0]?.pin)?.function;
    if (!logic || outputs.length > 1 || outputs[0].table === undefined || inputs.length > WIDEST_CELL) continue;
    for (const pins of ordersOf(inputs)) {
      const key = keyOf(truthTable(logic, pins) as TruthTable, pins.length);
      if (!matches.has(key)) matches.set(key, { cell, pins });
    }
  }
  return matches;
}

function ordersOf(items: readonly string[]): string[][] {
  if (items.length === 0) return [[]];
  return items.flatMap((first, i) => ordersOf(items.toSpliced(i, 1)).map((rest) => [first, ...rest]));
}

/** The fewest cells, and of those the smallest. Input i is the literal 2 (i + 1), and a constant needs no cell. */
function mapGate(gate: CircuitGate, matches: ReadonlyMap<string, Match>): MappedGate[] | undefined {
  const aig = new Aig();
  const inputs = gate.inputs.map(() => aig.input());
  const literal = buildGate(aig, gate, inputs);
  if (inputs.includes(literal))
    return matches.has(keyOf(BUFFER, 1)) ? [{ literal, inputs: [literal], table: BUFFER }] : undefined;
  return mapLogic(aig, [literal], {
    isFree: (each) => inputs.includes(each),
    of: (table, arity) => PER_CELL + (matches.get(keyOf(table, arity))?.cell.area ?? Infinity),
  });
}
