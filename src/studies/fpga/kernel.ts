// The mapper and the rewirer of assembly/studies/fpga, on machines and networks.
import { instantiate } from "../../../wasm/fpga.js";
import type { Literal } from "../../logic/aig.js";
import { compileOnce, createMemory } from "../../runtime/kernel.js";
import { type Machine, sourceLiteral, unmapped } from "./machine.js";
import { lagsOf, type Module, type Network, tidied } from "./network.js";
import type { Target } from "./target.js";

/** Mirrors assembly/studies/fpga/network.ts. */
const ROLE = { inner: 1, output: 2, sink: 3 };

/** Matches to start from, by place: a literal or, past those, a register. Their inputs are literals. */
type Hints = Map<number, Module>;

export class Kernel {
  static async load(target: Target, seed: number): Promise<Kernel> {
    const module = await compileOnce(new URL("../../../wasm/fpga.wasm", import.meta.url));
    const exports = await instantiate(module, { env: { memory: createMemory() } });
    exports.start(target.lutInputs, seed);
    return new Kernel(target, exports);
  }

  private constructor(
    private readonly target: Target,
    private readonly exports: Awaited<ReturnType<typeof instantiate>>,
  ) {}

  map(machine: Machine, hints?: Hints): Network {
    const { exports } = this;
    const { aig, inputs, registers, outputs } = machine;
    exports.startGraph();
    for (let node = 0; node < aig.size; node++) exports.addNode(aig.left(node), aig.right(node));
    for (const output of outputs) exports.addOutput(output);
    for (const [index, { next }] of registers.entries()) exports.addRegister(sourceLiteral(inputs + index), next);
    exports.finishGraph();
    for (const [place, hint] of hints ?? []) {
      this.hand(hint);
      exports.putHint(place);
    }
    exports.map(hints !== undefined);
    return this.mapping(machine);
  }

  /** Maps a tidy network again, starting from the modules that it has. */
  remap(network: Network): Network {
    const [machine, literals] = unmapped(network, this.target);
    const hints: Hints = new Map();
    for (const [index, { program, initial, ...module }] of network.modules.entries()) {
      const inputs = module.inputs.map((input) => literals[input]);
      const place = initial === undefined ? literals[network.inputs + index] : 2 * machine.aig.size + index;
      // Inverters, and modules that hashing has shown to be trivial, are left to the mapper.
      const isSound = inputs.every((input) => input > 1 && input >> 1 < place >> 1);
      if (isSound && !hints.has(place)) hints.set(place, { program, inputs });
    }
    return this.map(machine, hints);
  }

  /**
   * Visits every module `passes` times, from the outputs back. No signal comes to lie fewer registers from the inputs:
   * checkers line two circuits up by moving all registers forward, and would find its counterpart a cycle out of step.
   */
  rewire(network: Network, passes: number): Network {
    const { exports } = this;
    const { inputs, modules } = network;
    const outputs = new Set(network.outputs);
    // A register's output is a source, so the logic before it needs a node of its own.
    const nodes = modules.map(({ initial }, index) => inputs + index + (initial === undefined ? 0 : modules.length));
    exports.startNetwork(inputs + 2 * modules.length);
    const lags = lagsOf(network);
    for (const [signal, lag] of lags.entries()) exports.setLag(signal, lag);
    for (const [index, module] of modules.entries()) {
      const role = module.initial !== undefined ? "sink" : outputs.has(inputs + index) ? "output" : "inner";
      this.hand(module);
      exports.putModule(nodes[index], ROLE[role]);
      if (role === "sink") exports.setLag(nodes[index], lags[inputs + index] - 1);
    }
    for (let pass = 0; pass < passes; pass++) for (let i = nodes.length - 1; i >= 0; i--) exports.rewire(nodes[i]);
    const rewired = modules.map((module, index) => {
      exports.takeModule(nodes[index]);
      return { ...module, ...this.inHand() };
    });
    return tidied({ ...network, modules: rewired });
  }

  private mapping({ aig, inputs, registers, outputs }: Machine): Network {
    const { exports } = this;
    const states = registers.map((_, index) => exports.stateOf(index));
    const sources = [...Array.from({ length: inputs }, (_, input) => sourceLiteral(input)), ...states];
    const signals = new Map(sources.map((literal, signal) => [literal, signal]));
    const places = registers.map((_, index) => 2 * aig.size + index);
    const signalOf = (literal: Literal): number => {
      if (!signals.has(literal)) signals.set(literal, inputs + places.push(literal) - 1);
      return signals.get(literal) as number;
    };
    const network: Network = { inputs, modules: [], outputs: outputs.map(signalOf) };
    for (const [index, place] of places.entries()) {
      exports.takeMatch(place);
      const match = this.inHand();
      const initial = registers[index] && ((registers[index].initial ^ (states[index] & 1)) as 0 | 1);
      network.modules.push({ program: match.program, inputs: match.inputs.map(signalOf), initial });
    }
    return tidied(network);
  }

  private hand({ program, inputs }: Module): void {
    this.exports.startGate(program);
    for (const input of inputs) this.exports.addInput(input);
  }

  private inHand(): Module {
    const { exports } = this;
    const inputs: number[] = [];
    for (let i = 0; i < exports.arity(); i++) inputs.push(exports.input(i));
    return { program: exports.program(), inputs };
  }
}
