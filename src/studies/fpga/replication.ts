// Backward retiming with replication, after Hsieh, Lin and Chen, "A New Approach for Technology Mapping of Sequential
// Circuits in Sequential and Combinational Modules Designs". Loops are cut, and all other registers go back to the
// inputs and the cuts, so that the mapper sees the logic on both sides of them as one piece.
import type { Literal } from "../../logic/aig.js";
import type { Justifier } from "./justifier.js";
import { copied, graphWithSources, type Machine, type Register, sourceLiteral } from "./machine.js";

/** Each cycle may copy all the logic once more, so the graph's growth is bounded. */
const MOST_GROWTH = 3;
const SMALL_GRAPH = 500;
const MOST_CYCLES = 16;

/** Also returns by how many cycles the farthest register has moved. */
export function pushBack(start: Machine, justifier: Justifier): { machine: Machine; cycles: number } {
  const cuts = cutLoops(start);
  let machine: Pinned = { ...start, registers: start.registers.map((each, i) => ({ ...each, stays: cuts.has(i) })) };
  for (let cycles = 0; ; cycles++) {
    const moved = cycles < MOST_CYCLES ? backOneCycle(machine, justifier) : undefined;
    if (!moved || moved.aig.size > MOST_GROWTH * Math.max(start.aig.size, SMALL_GRAPH)) return { machine, cycles };
    machine = moved;
  }
}

interface Pinned extends Machine {
  registers: Array<Register & { stays?: boolean }>;
}

/**
 * Registers that between them break every loop. The search goes back from a register until it meets its own path, and
 * cuts the last register on it. Loops within loops are met one after the other.
 */
export function cutLoops({ aig, inputs, registers }: Machine): Set<number> {
  const cuts = new Set<number>();
  const isClear = new Uint8Array(aig.size).fill(1, 0, inputs + 1);
  const isOnPath = new Uint8Array(aig.size);
  const faninsOf = (node: number): Literal[] =>
    aig.isAnd(node) ? [aig.left(node), aig.right(node)] : [registers[node - inputs - 1].next];
  for (const root of aig.inputs) {
    for (const path = isClear[root] ? [] : [root]; path.length > 0; ) {
      const node = path[path.length - 1];
      const open = faninsOf(node).find((fanin) => !isClear[fanin >> 1]);
      isOnPath[node] = 1;
      if (open !== undefined && !isOnPath[open >> 1]) {
        path.push(open >> 1);
        continue;
      }
      const last = open === undefined ? path.length - 1 : path.findLastIndex((each) => !aig.isAnd(each));
      if (open !== undefined) cuts.add(path[last] - inputs - 1);
      isClear[path[last]] = 1;
      for (const left of path.splice(last)) isOnPath[left] = 0;
    }
  }
  return cuts;
}

/** A register that moves becomes a copy of the logic before it, which reads that logic's sources one cycle late. */
function backOneCycle(machine: Pinned, justifier: Justifier): Pinned | undefined {
  const { aig, inputs, registers } = machine;
  const movers = new Set(registers.filter(({ next, stays }) => !stays && aig.isAnd(next >> 1)));
  if (movers.size === 0) return undefined;
  const kept = registers.filter((register) => !movers.has(register));
  const nexts = [...movers].map(({ next }) => next);
  /** By source, the register that delays it, perhaps inverted. */
  const delays = new Map(kept.map((register) => [register.next >> 1, register]));
  const unknowns = new Map<number, Literal>();
  const before = aig.copyTo(justifier.aig, nexts, (node) => {
    const delay = delays.get(node);
    if (!delay) unknowns.set(node, justifier.aig.input());
    return delay ? delay.initial ^ (delay.next & 1) : (unknowns.get(node) as Literal);
  });
  const refused = justifier.refusals(
    new Map([...movers].map((mover) => [mover, before(mover.next) ^ mover.initial ^ 1])),
  );
  for (const register of refused) register.stays = true;
  if (refused.length > 0) return backOneCycle(machine, justifier);

  for (const [node, literal] of unknowns) {
    const delay = { next: 2 * node, initial: justifier.levelOf(literal) };
    delays.set(node, delay);
    kept.push(delay);
  }
  const states = new Map(kept.map((register, index) => [register, sourceLiteral(inputs + index)]));
  const graph = graphWithSources(inputs + kept.length);
  const late = aig.copyTo(graph, nexts, (node) => {
    const delay = delays.get(node) as Register;
    return (states.get(delay) as Literal) ^ (delay.next & 1);
  });
  return copied({ ...machine, registers: kept }, graph, graph, (node) => {
    const register = registers[node - inputs - 1];
    return register ? (states.get(register) ?? late(register.next)) : 2 * node;
  });
}
