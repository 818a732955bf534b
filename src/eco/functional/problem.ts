// Sets up the search for a patch: both netlists in one swept graph, and what must become equal.

import { type Design, PORT } from "../../db/design.js";
import type { Library } from "../../db/library.js";
import type { Circuit, CutPoint, Signal } from "../../logic/circuit.js";
import { STATE } from "../../logic/extract.js";
import { BUFFER, ZERO } from "../../logic/form.js";
import { matchCircuits } from "../../logic/matching.js";
import { type Both, buildBoth, comparisonsOf } from "../../logic/miter.js";
import { extractBoth } from "../../logic/prove.js";
import { Sweeper } from "../../logic/sweeper.js";
import { type Freedom, type Goal, Network, type NewRegister, type Node } from "./network.js";
import { Shortfall } from "./shortfall.js";

/** What SAT may spend on the search: about a minute's work, and more if the netlists were hard to compare. */
const SEARCH_WORK = 1e9;
const WORK_PER_COMPARISON = 4;

const isRegister = ({ kind }: CutPoint): boolean => kind === "flip-flop" || kind === "latch";

/** The design's network before any move. Undefined if structure alone shows that it needs none. */
export async function openProblem(
  design: Design,
  target: Design,
  library: Library,
  freedom: Freedom,
  seed: number,
): Promise<Network | undefined> {
  const circuits = extractBoth(design, target, library);
  const miter = await matchCircuits(circuits, seed);
  if (miter.open.length === 0) return undefined;
  // A register with no pin for a function that it now needs, such as a reset, must give way to another.
  const unfit = new Set(miter.open.filter(({ signals }) => signals[0]?.inputs.length === 0).map(({ match }) => match));
  const matches = miter.matches.filter((match) => !unfit.has(match));
  const sweeper = await Sweeper.load(seed);
  const [literals, wantedLiterals] = buildBoth(sweeper, circuits, matches);
  sweeper.mostWork = SEARCH_WORK + WORK_PER_COMPARISON * sweeper.work;
  const nodes = circuits[0].signals.map(({ form, inputs, instance, pins, net }): Node => {
    return { form, inputs: inputs.map(({ index }) => index), instance, pins, net };
  });
  const add = (node: Node, literal: number): number => {
    literals.push(literal);
    return nodes.push(node) - 1;
  };

  const goals = comparisonsOf(circuits, matches).flatMap(({ name, role, signals: [ours, wanted] }): Goal[] => {
    if (!ours || !wanted) throw new Shortfall(`${name} is connected in only one of the layout and the target`);
    return [{ name, node: ours.index, wanted, isClock: role === "clock" }];
  });
  const matched = new Set(matches.flatMap(({ members }) => members[1]));
  const registers = circuits[1].cuts
    .filter((cut) => isRegister(cut) && !matched.has(cut))
    .map((cut, number): NewRegister => {
      const state = add({ inputs: [], isNew: true }, wantedLiterals[(cut.states.get(STATE) as Signal).index]);
      const functions = new Map<string, number>();
      for (const [role, wanted] of cut.functions) {
        const inputs = [add({ form: ZERO, inputs: [], isNew: true }, 0)];
        const node = add({ form: BUFFER, inputs, instance: PORT - 1 - number, pins: [role] }, 0);
        functions.set(role, node);
        goals.push({ name: `${cut.name} (${role})`, node, wanted, isClock: role === "clock" });
      }
      return { cut, state, functions };
    });

  const kept = circuits[0].cuts.flatMap(({ functions }) => [...functions.values()].map(({ index }) => index));
  const offered = registers.map(({ state }) => state);
  // A register's outputs stay on offer, although a move may leave them unread for a while.
  nodes.forEach(({ net, inputs }, node) => {
    if (net !== undefined && inputs.length === 1 && !nodes[inputs[0]].form) offered.push(node);
  });
  const traced = new Set(nodes.map(({ net }) => net));
  design.nets.forEach(({ terminals }, net) => {
    const port = terminals.find(({ instance, pin }) => instance === PORT && circuits[0].inputs.has(pin));
    const index = port && circuits[0].inputs.get(port.pin)?.index;
    if (index !== undefined && !traced.has(net))
      offered.push(add({ form: BUFFER, inputs: [index], net }, literals[index]));
  });
  const problem = {
    mayRead: freedom.mayRead,
    mayMove: (pin) => pin.instance < PORT || freedom.mayMove(pin),
    sweeper,
    original: nodes,
    goals,
    roots: [...goals.map(({ node }) => node), ...kept, ...offered],
    target: {
      signals: circuits[1].signals,
      literals: wantedLiterals,
      nameOf: (free) => nameOfFree(circuits, free),
      instanceName: (instance = PORT) => target.instances[instance]?.name,
    },
    instanceName: (instance = PORT) => design.instances[instance]?.name,
    registers,
    guesses: matches.filter(({ isGuess }) => isGuess).length,
  } satisfies Network["problem"];
  return new Network(problem, nodes, literals);
}

function nameOfFree([, { inputs, cuts }]: Both<Circuit>, free: Signal): string {
  const cut = cuts.find(({ states }) => [...states.values()].includes(free));
  if (!cut) return `the port ${[...inputs].find(([, signal]) => signal === free)?.[0]}`;
  return cut.kind === "floating" ? `${cut.name}, which nothing drives` : `the ${cut.kind} ${cut.name}`;
}
