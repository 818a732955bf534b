// Where a mapped network's registers should go. A vertex takes as many modules as its longest edge has registers, and
// one more if some edge has none. That is convex in the retiming, so steps of one cycle, each the best of its direction
// by a minimum cut, end at the fewest modules, unless initial values stand in the way.
import type { Random } from "../../base/random.js";
import { Closure } from "./closure.js";
import { inOrder } from "./network.js";
import { fewestRegisters, type RetimingGraph, type Vertex } from "./retiming-graph.js";

const [FORWARD, BACKWARD] = [-1, 1];
/** What a module is worth, where a whim is worth 1. */
const MODULE_GAIN = 1024;
const MOST_STEPS = 64;

export function retime(graph: RetimingGraph): void {
  const stuck = new Set<Vertex>();
  for (let steps = 0, hasMoved = true; hasMoved && steps < MOST_STEPS; steps++) {
    hasMoved = [FORWARD, BACKWARD].map((direction) => step(graph, direction, stuck, () => 0)).includes(true);
  }
}

/** One step that costs nothing, chosen by lot, so that other logic comes to lie together between the registers. */
export function wander(graph: RetimingGraph, random: Random): void {
  const whims = graph.vertices.map(() => (random.below(2) === 0 ? 1 : -1));
  step(graph, random.below(2) === 0 ? FORWARD : BACKWARD, new Set(), ({ index }) => whims[index]);
}

/** Moves forward each register that is not merged into a module, `cycles` times, whatever that costs. */
export function pushForward(graph: RetimingGraph, cycles: number): void {
  for (let cycle = 0; cycle < cycles; cycle++) {
    const merged = graph.vertices.map((vertex) => Number(vertex.program !== undefined && fewestRegisters(vertex) > 0));
    const moved = new Set<Vertex>();
    const bareInputsOf = ({ inputs }: Vertex): Vertex[] => inputs.flatMap((edge) => (edge.registers ? [] : edge.from));
    for (const vertex of inOrder(graph.vertices, bareInputsOf)) {
      const isFed = vertex.inputs.every(
        ({ from, registers }) => registers > merged[from.index] || (registers === 0 && moved.has(from)),
      );
      if (isFed && vertex.inputs.length > 0) moved.add(vertex);
    }
    graph.moveForward(moved);
  }
}

function step(
  graph: RetimingGraph,
  direction: number,
  stuck: Set<Vertex>,
  whimOf: (vertex: Vertex) => number,
): boolean {
  for (;;) {
    const isBarred = (vertex: Vertex): boolean => direction === BACKWARD && stuck.has(vertex);
    const moved = bestMove(graph.vertices, direction, (vertex) => (isBarred(vertex) ? -Infinity : whimOf(vertex)));
    if (moved.size === 0) return false;
    if (direction === FORWARD) graph.moveForward(moved);
    const refused = direction === FORWARD ? [] : graph.moveBackward(moved);
    if (refused.length === 0) return true;
    for (const vertex of refused) stuck.add(vertex);
  }
}

/**
 * Each vertex has three times: its own, that of its latest reader, and that of its earliest reader but at most one
 * cycle after its own. Its modules are the second less the third, plus 1.
 */
function bestMove(vertices: readonly Vertex[], direction: number, gainOf: (vertex: Vertex) => number): Set<Vertex> {
  const gain = direction * MODULE_GAIN;
  const gains = vertices.flatMap((vertex) =>
    vertex.program !== undefined
      ? [gainOf(vertex), -gain, gain]
      : [-Infinity, vertex.readers.length > 0 ? -gain : 0, 0],
  );
  const ports = gains.push(-Infinity) - 1;
  const closure = new Closure(gains);
  /** For two times that are as close as they may be. */
  const keepOrder = (early: number, late: number): void =>
    direction === BACKWARD ? closure.force(early, late) : closure.force(late, early);
  for (const vertex of vertices) {
    const [own, latest, earliest] = [3 * vertex.index, 3 * vertex.index + 1, 3 * vertex.index + 2];
    const fewest = Math.min(1, fewestRegisters(vertex));
    if (fewest === 1) keepOrder(earliest, own);
    for (const { to, registers } of vertex.readers) {
      const reader = to ? 3 * to.index : ports;
      if (registers === 0) keepOrder(own, reader);
      if (registers === fewest) keepOrder(earliest, reader);
      if (registers === vertex.history.length) keepOrder(reader, latest);
    }
  }
  const isTaken = closure.solve();
  return new Set(vertices.filter(({ index }) => isTaken[3 * index]));
}
