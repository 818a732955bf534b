// Sequential logic as an and-inverter graph with registers, all on one clock.
import { Aig, type Builder, FALSE, type Literal } from "../../logic/aig.js";
import { Sweeper } from "../../logic/sweeper.js";
import type { Network } from "./network.js";
import type { Target } from "./target.js";

export interface Register {
  next: Literal;
  initial: 0 | 1;
}

export interface Machine {
  /** Its first nodes, after the constant, are the inputs and then the registers. */
  aig: Aig;
  inputs: number;
  registers: Register[];
  outputs: Literal[];
}

/** In the units of `Sweeper.work`. */
const SWEEPING_WORK = 2e8;
/** Nodes times refinements. Only a very long chain of registers needs more. */
const MERGING_WORK = 5e6;

/** The literal of an input or, past those, of a register. */
export function sourceLiteral(source: number): Literal {
  return 2 * (source + 1);
}

export function graphWithSources(count: number): Aig {
  const aig = new Aig();
  for (let i = 0; i < count; i++) aig.input();
  return aig;
}

function rootsOf({ registers, outputs }: Machine): Literal[] {
  return [...outputs, ...registers.map(({ next }) => next)];
}

/** The machine of a tidy network, and the literal of each of its signals. */
export function unmapped({ inputs, modules, outputs }: Network, target: Target): [Machine, Literal[]] {
  const sequential = modules.filter(({ initial }) => initial !== undefined);
  const aig = graphWithSources(inputs + sequential.length);
  const literals = aig.inputs.map((node) => 2 * node);
  const literalOf = (signal: number): Literal => literals[signal];
  for (const module of modules.slice(sequential.length))
    literals.push(target.build(aig, module.program, module.inputs.map(literalOf)));
  const registers = sequential.map((module) => ({
    next: target.build(aig, module.program, module.inputs.map(literalOf)),
    initial: module.initial as 0 | 1,
  }));
  return [{ aig, inputs, registers, outputs: outputs.map(literalOf) }, literals];
}

/** Merges equal registers and equal logic, and drops what no output needs. */
export async function merged(machine: Machine, seed: number): Promise<Machine> {
  const sweeper = await Sweeper.load(seed);
  sweeper.mostWork = SWEEPING_WORK;
  const swept = rebuilt(withRegistersMerged(machine), sweeper, sweeper.aig);
  return rebuilt(withRegistersMerged(swept));
}

function rebuilt(machine: Machine, builder: Builder = new Aig(), aig = builder as Aig): Machine {
  const { inputs, registers, outputs } = machine;
  const needed = new Set(outputs.map((literal) => literal >> 1));
  for (const node of needed) {
    if (machine.aig.isAnd(node)) needed.add(machine.aig.left(node) >> 1).add(machine.aig.right(node) >> 1);
    else if (node > inputs) needed.add(registers[node - inputs - 1].next >> 1);
  }
  const sources = machine.aig.inputs.filter((node) => node <= inputs || needed.has(node));
  const literals = new Map(sources.map((node) => [node, builder.input()]));
  const kept = sources.slice(inputs).map((node) => registers[node - inputs - 1]);
  return copied({ ...machine, registers: kept }, builder, aig, (node) => literals.get(node) as Literal);
}

/** The same roots in another graph, which already has its sources. */
export function copied(machine: Machine, builder: Builder, aig: Aig, sourceOf: (node: number) => Literal): Machine {
  const copyOf = machine.aig.copyTo(builder, rootsOf(machine), sourceOf);
  const registers = machine.registers.map((register) => ({ ...register, next: copyOf(register.next) }));
  return { aig, inputs: machine.inputs, registers, outputs: machine.outputs.map(copyOf) };
}

/**
 * Supposes that no register ever leaves its initial value, and parts those whose next values then differ, until the
 * supposition proves itself. A register that is left with another, or with the constant, is no longer read.
 */
function withRegistersMerged(machine: Machine): Machine {
  const { inputs, registers } = machine;
  /** By register, a literal that is 1 when it differs from its initial value. */
  let changes = registers.map(() => FALSE);
  for (let work = 0; work < MERGING_WORK; work += machine.aig.size) {
    const aig = graphWithSources(inputs + registers.length);
    const supposed = copied(machine, aig, aig, (node) =>
      node > inputs ? changes[node - inputs - 1] ^ registers[node - inputs - 1].initial : 2 * node,
    );
    const leaders = new Map([[FALSE, FALSE]]);
    const refined = supposed.registers.map(({ next, initial }, index) => {
      const key = changes[index] * 2 * aig.size + (next ^ initial);
      if (!leaders.has(key)) leaders.set(key, sourceLiteral(inputs + index) ^ initial);
      return leaders.get(key) as Literal;
    });
    if (refined.every((change, index) => change === changes[index])) return supposed;
    changes = refined;
  }
  return machine;
}
