// Routing as a 0-1 programme: one tree for each net, for the least length and overflow.
import { addTo } from "../../../base/arrays.js";
import { Milp, type Term } from "../../../runtime/milp.js";
import { kernelCost } from "../kernel.js";

/** Another tree for a net, told by how it differs from the one that the net has. */
export interface Candidate {
  id: number;
  net: number;
  /** In tiles; negative if it is shorter. */
  extraLength: number;
  /** For each edge, the change in demand. */
  changes: Map<number, number>;
}

export interface EdgeState {
  /** Capacity less demand, with every net on the tree that it has. */
  room: number;
  /** Of a unit of overflow, in tiles. */
  overflowCost: number;
}

const MAX_NODES = 20;
const GAP = 0.002;
/** Of two equal choices, the one that moves fewer nets wins. */
const RELUCTANCE = 1 / 1024;

/** Each entry is its id, its net, its extra length, where it ends, and then pairs of an edge and a change. */
export function readCandidates(fields: Int32Array): Candidate[] {
  const distinct = new Map<string, Candidate>();
  for (let at = 0; fields[at] >= 0; at = fields[at + 3]) {
    const [id, net, extraCost, end] = fields.subarray(at, at + 4);
    const changes = new Map<number, number>();
    for (let pair = at + 4; pair < end; pair += 2) {
      const change = (changes.get(fields[pair]) ?? 0) + fields[pair + 1];
      if (change === 0) changes.delete(fields[pair]);
      else changes.set(fields[pair], change);
    }
    const key = `${net} ${Int32Array.from(changes.keys()).sort()}`;
    if (changes.size > 0) distinct.set(key, { id, net, extraLength: extraCost / kernelCost(1), changes });
  }
  return [...distinct.values()];
}

/** At most one candidate for each net; the others keep their trees. */
export async function chooseCandidates(
  candidates: readonly Candidate[],
  stateOf: (edge: number) => EdgeState,
  seconds?: number,
): Promise<Candidate[]> {
  const states = new Map<number, EdgeState>();
  for (const { changes } of candidates)
    for (const edge of changes.keys()) states.set(edge, states.get(edge) ?? stateOf(edge));
  const useful = withoutUseless(candidates, states);
  const milp = new Milp();
  const start = useful.map(() => 0);
  const ofNet = new Map<number, Term[]>();
  const onEdge = new Map<number, Term[]>();
  for (const { net, extraLength, changes } of useful) {
    const variable = milp.binary(extraLength + RELUCTANCE);
    addTo(ofNet, net, [variable, 1]);
    for (const [edge, change] of changes) addTo(onEdge, edge, [variable, change]);
  }
  for (const terms of ofNet.values()) if (terms.length > 1) milp.require(terms, { most: 1 });
  for (const [edge, terms] of onEdge) {
    const { room, overflowCost } = states.get(edge) as EdgeState;
    if (terms.reduce((most, [, change]) => most + Math.max(0, change), 0) <= room) continue;
    milp.require([...terms, [milp.real(overflowCost), -1]], { most: room });
    start.push(Math.max(0, -room));
  }
  const solution = await milp.solve({ maxNodes: MAX_NODES, gap: GAP, start, presolve: false, seconds });
  return "values" in solution ? useful.filter((_, variable) => solution.values[variable] === 1) : [];
}

/** A candidate is of use if it is shorter, relieves overflow, or frees a track that such a one needs. */
function withoutUseless(candidates: readonly Candidate[], states: Map<number, EdgeState>): Candidate[] {
  const frees = ({ changes }: Candidate, isWanted: (edge: number) => boolean): boolean =>
    [...changes].some(([edge, change]) => change < 0 && isWanted(edge));
  const roomOn = (edge: number): number => (states.get(edge) as EdgeState).room;
  const gainful = new Set(candidates.filter((one) => one.extraLength < 0 || frees(one, (edge) => roomOn(edge) < 0)));
  const needed = new Set<number>();
  for (const { changes } of gainful) for (const [edge, change] of changes) if (change > roomOn(edge)) needed.add(edge);
  return candidates.filter((one) => gainful.has(one) || frees(one, (edge) => needed.has(edge)));
}
