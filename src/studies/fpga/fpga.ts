// Maps a sequential circuit to the fewest modules, where a module's register comes free with its logic.

import { locate } from "../../base/errors.js";
import { type Circuit, isGate, requireCircuit } from "../../logic/circuits/circuit.js";
import { Boundary } from "./boundary.js";
import { MappingContext } from "./context.js";
import { type Machine, merged } from "./machine.js";
import { type Network, sizeOf } from "./network.js";
import { type FpgaOptions, withDefaults } from "./options.js";
import { lookupTable, MUX_MODULE } from "./target.js";
import type { FpgaResult, FpgaSummary, ModuleCounts } from "./types.js";

/**
 * Retiming and rewiring in turn leave few signals in common with the given circuit. An equivalence checker must then
 * search the states, so that is only for circuits with few registers.
 */
const MOST_WANDERING_REGISTERS = 32;

/** What each method makes of a machine, once that has been mapped alone. */
const METHODS: Record<
  FpgaSummary["method"],
  (context: MappingContext, machine: Machine, alone: Network) => Promise<Network>
> = {
  map: async (_context, _machine, alone) => alone,
  hsieh: async (context, machine, alone) => smaller(context.retimed(alone), await context.replicated(machine)),
  async default(context, machine, alone) {
    const retimed = context.retimed(alone);
    if (machine.registers.length > MOST_WANDERING_REGISTERS) return retimed;
    return context.explored(smaller(retimed, await context.replicated(machine)));
  },
};

function smaller(first: Network, second = first): Network {
  return sizeOf(second) < sizeOf(first) ? second : first;
}

export async function fpga(given: Circuit, options: FpgaOptions): Promise<FpgaResult> {
  requireCircuit(given);
  const settings = withDefaults(options);
  const { method, lutInputs, signal } = settings;
  const target = lutInputs ? lookupTable(lutInputs) : MUX_MODULE;
  const boundary = new Boundary(given);
  const context = await MappingContext.load(target, settings);
  const machine = await merged(boundary.machine, settings.seed);

  const networks = [await context.mapped(machine)];
  if (machine.registers.length > 0 && !signal?.aborted)
    networks.push(await METHODS[method](context, machine, networks[0]));
  const results = [...new Set(networks)]
    .map((network) => boundary.circuitOf(network, target))
    .map((circuit) => ({ circuit, ...countModules(circuit) }));
  const best = results.reduce((a, b) => (b.modules < a.modules ? b : a));
  const [{ circuit: alone, ...aloneCounts }] = results;
  return {
    ...best,
    target: settings.target,
    ...(lutInputs && { lutInputs }),
    method,
    levels: levelsOf(best.circuit),
    mappingAlone: { ...aloneCounts, unmerged: aloneCounts.sequential + alone.nodes.filter(isGate).length },
    given: {
      gates: given.nodes.filter(isGate).length,
      registers: given.nodes.filter(({ kind }) => kind === "register").length,
    },
    interrupted: signal?.aborted ?? false,
    warnings: warningsOf(given, boundary),
    stages: context.stages,
  };
}

/** From the circuit itself, as anyone with the file would count them. */
function countModules({ nodes, outputs }: Circuit): ModuleCounts {
  const readers = new Int32Array(nodes.length);
  for (const signal of [...outputs, ...nodes.flatMap(({ inputs }) => inputs)]) readers[signal]++;
  const registers = nodes.filter(({ kind }) => kind === "register");
  const merges = registers.filter(({ inputs: [data] }) => isGate(nodes[data]) && readers[data] === 1).length;
  const combinational = nodes.filter(isGate).length - merges;
  return { modules: registers.length + combinational, sequential: registers.length, combinational };
}

function levelsOf({ nodes }: Circuit): number {
  const levels: number[] = [];
  for (const node of nodes)
    levels.push(isGate(node) ? 1 + Math.max(0, ...node.inputs.map((input) => levels[input])) : 0);
  return levels.reduce((most, level) => Math.max(most, level), 0);
}

function warningsOf({ source }: Circuit, { held }: Boundary): string[] {
  if (held.length === 0) return [];
  const [{ name, line }] = held;
  const subject =
    held.length === 1 ? `${name} stays where it is` : `${name} and ${held.length - 1} more stay where they are`;
  const reason = "only flip-flops that are on the busiest clock edge, and make no clock, are retimed";
  return [locate(`${subject}, since ${reason}`, { source, line })];
}
