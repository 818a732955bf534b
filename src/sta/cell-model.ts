// A library cell, laid out for the timer.
import { type Expression, signalsOf } from "../db/expression.js";
import { type Arc, type Cell, EDGES, type Edge, FALL, RISE, type Table } from "../db/library.js";
import type { Kernel } from "./kernel.js";

/** One way for an edge at an input to make an edge at an output. The tables are the kernel's. */
export interface Step {
  arc: Arc;
  inEdge: Edge;
  outEdge: Edge;
  delays: number;
  slews: number;
  /** Its place among all the steps to its output. */
  slot: number;
}

/** The steps from one pin to one output. */
export interface Link {
  from: number;
  steps: Step[];
}

export interface Check {
  arc: Arc;
  clockEdge: Edge;
  /** By the data's edge. */
  margins: Array<number | undefined>;
}

/** A gate that passes the clock at `clock` while another input enables it. */
export interface Gating {
  clock: number;
  output: number;
  /** The edge with which a pulse begins. The enable must be steady from then until the opposite one. */
  opening: Edge;
}

export interface PinModel {
  /** Of an output. A latch's data is apart, since paths through it may run in circles. */
  links: Link[];
  latchLinks: Link[];
  stepCount: number;
  /** The outputs with a link from this pin. */
  feeds: number[];
  checks: Check[];
  gatings: Gating[];
  /** Of a latch's data pin. */
  latch?: { enable: number; opening: Edge };
}

export interface CellModel {
  cell: Cell;
  indices: Map<string, number>;
  pins: PinModel[];
  /** Whether any pin can be an endpoint. */
  hasChecks: boolean;
}

const NO_SLEW: Table = { rows: [0], columns: [0], values: [0] };

export function modelCell(cell: Cell, kernel: Kernel): CellModel {
  const indices = new Map(cell.pins.map(({ name }, index) => [name, index]));
  const pins = cell.pins.map(
    (): PinModel => ({ links: [], latchLinks: [], stepCount: 0, feeds: [], checks: [], gatings: [] }),
  );
  for (const arc of cell.arcs) {
    const { kind, clockEdge = RISE } = arc;
    if (kind === "setup" || kind === "hold" || kind === "recovery" || kind === "removal") {
      pins[arc.to].checks.push({ arc, clockEdge, margins: arc.delay.map((table) => table && kernel.addTable(table)) });
    } else if (kind !== "clear" && kind !== "preset" && arc.from !== arc.to) addDelayArc(cell, pins, arc, kernel);
  }
  cell.pins.forEach(({ function: logic }, output) => {
    if (logic && cell.storage.length === 0) addGatings(logic, output, indices, pins);
  });
  return { cell, indices, pins, hasChecks: pins.some(({ checks }) => checks.length > 0) };
}

function addDelayArc(cell: Cell, pins: PinModel[], arc: Arc, kernel: Kernel): void {
  const output = pins[arc.to];
  const isLatchData = cell.storage.some(
    ({ kind, data }) => kind === "latch" && data && signalsOf(data).includes(cell.pins[arc.from].name),
  );
  const opener = isLatchData && cell.arcs.find(({ kind, to }) => kind === "launch" && to === arc.to);
  const links = opener ? output.latchLinks : output.links;
  let link = links.find(({ from }) => from === arc.from);
  if (!link) {
    link = { from: arc.from, steps: [] };
    links.push(link);
    if (opener) pins[arc.from].latch = { enable: opener.from, opening: opener.clockEdge ?? RISE };
    else pins[arc.from].feeds.push(arc.to);
  }
  for (const outEdge of EDGES) {
    const table = arc.delay[outEdge];
    if (!table) continue;
    const [delays, slews] = [kernel.addTable(table), kernel.addTable(arc.slew[outEdge] ?? NO_SLEW)];
    for (const inEdge of causesOf(arc, outEdge))
      link.steps.push({ arc, inEdge, outEdge, delays, slews, slot: output.stepCount++ });
  }
}

export function opposite(edge: Edge): Edge {
  return edge === RISE ? FALL : RISE;
}

function causesOf({ kind, sense, clockEdge }: Arc, outEdge: Edge): readonly Edge[] {
  if (clockEdge !== undefined) return [clockEdge];
  if (sense === "both") return EDGES;
  // The sense of a three-state arc names the edge that switches the output, whichever way that then goes.
  const alike = kind === "combinational" ? outEdge : RISE;
  return [sense === "positive" ? alike : opposite(alike)];
}

/** In an AND or an OR, a plain or inverted input may be a clock that all the others gate. */
function addGatings(logic: Expression, output: number, indices: Map<string, number>, pins: PinModel[]): void {
  if (logic.op === "not") {
    addGatings(logic.operand, output, indices, pins);
    return;
  }
  if (logic.op !== "and" && logic.op !== "or") return;
  const operands = (term: Expression): Expression[] =>
    term.op === logic.op ? [...operands(term.left), ...operands(term.right)] : [term];
  const terms = operands(logic);
  for (const term of terms) {
    const inner = term.op === "not" ? term.operand : term;
    const clock = inner.op === "signal" ? indices.get(inner.name) : undefined;
    if (clock === undefined) continue;
    const opening = (logic.op === "and") === (inner === term) ? RISE : FALL;
    for (const name of new Set(terms.flatMap(signalsOf))) {
      const enable = indices.get(name);
      if (enable !== undefined && enable !== clock) pins[enable].gatings.push({ clock, output, opening });
    }
  }
}
