// Proves two netlists equivalent, with their registers and black boxes as cut points.

import { InputError, requireInteger } from "../base/errors.js";
import { listed } from "../base/phrases.js";
import type { Design } from "../db/design.js";
import type { Library } from "../db/library.js";
import { isSupply } from "../db/technology.js";
import type { Literal } from "./aig.js";
import type { Circuit } from "./circuit.js";
import { extractCircuit, STATE } from "./extract.js";
import { matchCircuits } from "./matching.js";
import type { Both, Miter } from "./miter.js";
import { Simulation } from "./simulation.js";
import { Sweeper } from "./sweeper.js";

export interface ProofOptions {
  /** Default 1. */
  seed?: number;
  /** What SAT may spend on one output. Default 200,000. */
  maxConflicts?: number;
}

export interface Counterexample {
  /** A port, or a register or black box and which of its functions. */
  output: string;
  /** In the first design and in the second. */
  levels: [number, number];
  /** The input ports and states that the output reads. */
  inputs: Array<{ name: string; level: number }>;
}

export type Proof =
  | { status: "proved" }
  /** `reason` is a sentence for the user. */
  | { status: "different"; reason: string; counterexample: Counterexample }
  | { status: "undecided"; reason: string };

const QUICK_WORDS = 8;
const MOST_LISTED = 8;

/** Whether two designs with the same ports behave alike. Either may be a layout or a netlist. */
export async function proveEquivalent(
  a: Design,
  b: Design,
  library: Library,
  options: ProofOptions = {},
): Promise<Proof> {
  const { seed = 1, maxConflicts = 200_000 } = options;
  requireInteger(maxConflicts, 1, 2 ** 30, "maxConflicts");
  const miter = await matchCircuits(extractBoth(a, b, library), seed);
  if (miter.open.length === 0) return { status: "proved" };
  const reporter = new DifferenceReporter(miter);
  const quick = new Simulation(miter.aig, QUICK_WORDS, seed);
  for (const comparison of miter.open) {
    const proof = reporter.refute(comparison, quick, (literal) => literal);
    if (proof?.status === "different") return proof;
  }
  const sweeper = await Sweeper.load(seed);
  const roots = miter.open.flatMap(({ literals }) => literals);
  const copyOf = miter.aig.copyTo(sweeper, roots, () => sweeper.input());
  let doubt: Proof | undefined;
  for (const comparison of miter.open) {
    const [first, second] = comparison.literals.map(copyOf);
    // Once a proof is out of reach, only a cheap counterexample is worth looking for.
    if (sweeper.canDiffer(first, second, doubt ? 1 : maxConflicts) === "impossible") continue;
    const proof = reporter.refute(comparison, sweeper.simulation, copyOf);
    if (proof?.status === "different") return proof;
    doubt ??= proof ?? {
      status: "undecided",
      reason: `${comparison.name} is still open after ${maxConflicts} conflicts`,
    };
  }
  return doubt ?? { status: "proved" };
}

/** Refuses designs whose ports differ. */
export function extractBoth(a: Design, b: Design, library: Library): Both<Circuit> {
  if (![a, b].every((design) => Array.isArray(design?.nets)))
    throw new InputError("expected two designs, as readDesign returns");
  if (!(library?.cells instanceof Map)) throw new InputError("expected a library, as readLiberty returns");
  // Verilog does not tell supplies from signals, so the other design may have to.
  const supplies = new Set([...a.ports, ...b.ports].filter(isSupply).map(({ name }) => name));
  const [ours, theirs] = [a, b].map(
    ({ ports }) =>
      new Set(ports.filter(({ name }) => !supplies.has(name)).map((port) => `${port.direction} ${port.name}`)),
  );
  const lacking = [...ours].filter((port) => !theirs.has(port));
  const extra = [...theirs].filter((port) => !ours.has(port));
  if (lacking.length + extra.length > 0) {
    const faults = [lacking.length > 0 && `lacks ${someOf(lacking)}`, extra.length > 0 && `adds ${someOf(extra)}`];
    const problem = `the ports must be those of ${a.source}, but this netlist ${faults.filter(Boolean).join(", and ")}`;
    throw new InputError(problem, { source: b.source });
  }
  return [
    extractCircuit(a, library, a.technology ?? b.technology),
    extractCircuit(b, library, b.technology ?? a.technology),
  ];
}

function someOf(items: string[]): string {
  return listed(items.slice(0, MOST_LISTED), items.length);
}

/** Puts differences into words. One that rests on a cut point with no sure counterpart refutes nothing. */
class DifferenceReporter {
  private readonly variables = new Map<number, { name: string; isSure: boolean }>();

  constructor(private readonly miter: Miter) {
    const sure = new Set(miter.matches.flatMap(({ members, isGuess }) => (isGuess ? [] : members.flat())));
    for (const side of [1, 0]) {
      const { inputs, cuts } = miter.circuits[side];
      const nodeAt = (index: number): number => miter.literals[side][index] >> 1;
      for (const [name, { index }] of inputs) this.variables.set(nodeAt(index), { name, isSure: true });
      for (const cut of cuts) {
        for (const [state, { index }] of cut.states) {
          const name = state === STATE ? cut.name : `${cut.name}/${state}`;
          this.variables.set(nodeAt(index), { name, isSure: sure.has(cut) || cut.kind === "floating" });
        }
      }
    }
  }

  /** Undefined if no pattern of the simulation shows a difference. */
  refute(
    comparison: Miter["open"][number],
    simulation: Simulation,
    copyOf: (literal: Literal) => Literal,
  ): Proof | undefined {
    const { name: output, literals, match } = comparison;
    const pattern = simulation.difference(copyOf(literals[0]), copyOf(literals[1]));
    if (pattern < 0) return undefined;
    const levelOf = (literal: Literal): number => simulation.levelAt(copyOf(literal), pattern);
    const read = this.miter.aig.cone(literals).flatMap((node) => {
      const variable = this.variables.get(node);
      return variable ? { ...variable, level: levelOf(2 * node) } : [];
    });
    const unsure = match?.isGuess ? match.members[0][0] : read.find(({ isSure }) => !isSure);
    if (unsure)
      return { status: "undecided", reason: `${output} depends on ${unsure.name}, which has no sure counterpart` };
    const inputs = read.map(({ name, level }) => ({ name, level }));
    const levels: [number, number] = [levelOf(literals[0]), levelOf(literals[1])];
    const when = inputs.length > 0 ? ` when ${someOf(inputs.map(({ name, level }) => `${name}=${level}`))}` : "";
    const reason = `${output} is ${levels[0]} in the first design and ${levels[1]} in the second${when}`;
    return { status: "different", reason, counterexample: { output, levels, inputs } };
  }
}
