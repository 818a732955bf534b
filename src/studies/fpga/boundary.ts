// From a circuit to a machine, and from the machine's network back to a circuit with the same ports. The machine has the
// flip-flops of the busiest clock. Any other register stays as it is, and to the machine its pins are ports.

import { addTo } from "../../base/arrays.js";
import { Aig, type Literal } from "../../logic/aig.js";
import {
  type Circuit,
  type CircuitNode,
  type CircuitRegister,
  isFlipFlop,
  isGate,
  SignalNames,
} from "../../logic/circuits/circuit.js";
import { CircuitDraft } from "../../logic/circuits/circuit-draft.js";
import { buildNodes } from "../../logic/circuits/circuit-graph.js";
import { coverOf } from "./covers.js";
import { graphWithSources, type Machine, sourceLiteral } from "./machine.js";
import type { Network } from "./network.js";
import type { Target } from "./target.js";

export class Boundary {
  readonly machine: Machine;
  /** The registers that are not the machine's. */
  readonly held: CircuitRegister[];
  /** The nodes that are the machine's inputs, and the indices of those that are its outputs. */
  private readonly sources: CircuitNode[];
  private readonly roots: number[];
  /** One of the machine's registers, to show how they are clocked. */
  private readonly sample?: CircuitRegister;

  constructor(private readonly circuit: Circuit) {
    const own = busiestDomain(circuit);
    const isOwn = new Set<CircuitNode>(own);
    this.sample = own[0];
    this.sources = circuit.nodes.filter((node) => !isGate(node) && !isOwn.has(node));
    this.held = this.sources.filter((node) => node.kind === "register");
    const pins = [...this.held.flatMap(({ inputs }) => inputs), ...(own[0]?.inputs.slice(1) ?? [])];
    const isRoot = (index: number): boolean => isGate(circuit.nodes[index]) || isOwn.has(circuit.nodes[index]);
    this.roots = [...new Set([...circuit.outputs, ...pins])].filter(isRoot);
    const variables = new Map([...this.sources, ...own].map((node, index) => [node, sourceLiteral(index)]));
    const aig = graphWithSources(variables.size);
    const literals = buildNodes(aig, circuit, (node) => variables.get(node) as Literal);
    this.machine = {
      aig,
      inputs: this.sources.length,
      registers: own.map(({ inputs, initial = 0 }) => ({ next: literals[inputs[0]], initial })),
      outputs: this.roots.map((root) => literals[root]),
    };
  }

  /** A module is one cover, one register, or a cover and the register that alone reads it. */
  circuitOf(mapped: Network, target: Target): Circuit {
    const { circuit, sources, roots, sample } = this;
    const network = sample ? keptSequential(mapped, target) : mapped;
    const draft = new CircuitDraft(circuit.source);
    const ports = circuit.outputs.map((output) => circuit.nodes[output].name);
    const names = sources.map(({ name }) => name);
    const supply = new SignalNames([...names, ...ports]);
    const signals = new Map(roots.map((root, index) => [circuit.nodes[root].name, network.outputs[index]]));
    for (const port of ports) if (signals.has(port)) names[signals.get(port) as number] ??= port;
    for (const [index, { initial }] of network.modules.entries())
      names[network.inputs + index] ??= supply.fresh(`${initial === undefined ? "n" : "q"}${index}`);
    /** The new name of a signal that was a root or a source. */
    const renamed = (name: string): string => (signals.has(name) ? names[signals.get(name) as number] : name);
    const rootName = (index: number): string => renamed(circuit.nodes[index].name);
    const addCover = (name: string, program: bigint, inputs: string[]): string => {
      draft.add({
        kind: "cover",
        name,
        ...coverOf(target, program, inputs),
        comment: target.describe?.(program, inputs),
      });
      return name;
    };

    for (const node of sources) draft.add({ ...node, inputs: node.inputs.map(rootName), line: undefined });
    for (const [index, { program, initial, ...module }] of network.modules.entries()) {
      const [name, inputs] = [names[network.inputs + index], module.inputs.map((input) => names[input])];
      if (initial === undefined) {
        addCover(name, program, inputs);
        continue;
      }
      const data = program === target.buffer ? inputs[0] : addCover(supply.fresh(`d${index}`), program, inputs);
      const clock = sample?.inputs.slice(1).map(rootName) ?? [];
      draft.add({ kind: "register", name, inputs: [data, ...clock], initial, trigger: sample?.trigger });
    }
    for (const port of ports) {
      if (!draft.has(port)) addCover(port, target.buffer, [renamed(port)]);
      draft.addOutput(port);
    }
    return draft.finish(circuit.name);
  }
}

/** Sequential checkers refuse a circuit with no register. If none is left, a constant may as well come from one. */
function keptSequential(network: Network, target: Target): Network {
  const { modules } = network;
  const index = modules.findIndex(({ inputs }) => inputs.length === 0);
  if (index < 0 || modules.some(({ initial }) => initial !== undefined)) return network;
  const initial = target.build(new Aig(), modules[index].program, []) as 0 | 1;
  return { ...network, modules: modules.with(index, { ...modules[index], initial }) };
}

/** All that a clock is made from. Were a register there to move, the clock would come from logic that can glitch. */
function clockCones({ nodes }: Circuit): Set<number> {
  const cones = new Set(nodes.flatMap(({ kind, inputs }) => (kind === "register" ? inputs.slice(1) : [])));
  for (const index of cones) if (isGate(nodes[index])) for (const input of nodes[index].inputs) cones.add(input);
  return cones;
}

function busiestDomain(circuit: Circuit): CircuitRegister[] {
  const clocks = clockCones(circuit);
  const domains = new Map<string, CircuitRegister[]>();
  for (const [index, node] of circuit.nodes.entries()) {
    if (node.kind === "register" && isFlipFlop(node) && !clocks.has(index))
      addTo(domains, `${node.trigger} ${node.inputs[1]}`, node);
  }
  return [...domains.values()].reduce((most, domain) => (domain.length > most.length ? domain : most), []);
}
