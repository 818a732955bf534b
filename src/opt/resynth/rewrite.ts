// The netlist as the search sees it, and the one kind of change that it makes.

import type { Point } from "../../base/geometry.js";
import type { Terminal } from "../../db/design.js";
import type { ByEdge } from "../../db/library.js";
import type { Pin } from "../../sta/pin.js";
import type { GateType } from "./gate-types.js";
import type { RewriteKind } from "./types.js";

/** The net or the instance of something that is only proposed. */
export const NEW = -1;

/** A gate that may be replaced, or one that is proposed. */
export interface Gate {
  instance: number;
  type: GateType;
  /** Its centre. */
  at: Point;
  /** In the order of the type's. */
  inputs: Signal[];
  output: Signal;
}

/** A pin that reads a signal. */
export interface Sink {
  pin: Pin;
  terminal: Terminal;
  signal: Signal;
  gate: Gate | undefined;
  at: Point;
  /** Whether it may be put on another net. */
  isLoose: boolean;
  capacitance: ByEdge<number>;
  /** What the wire adds to the signal's time and to its slew. */
  delay: number;
  blur: number;
  /** What the objective loses for each nanosecond by which the pin is later. */
  weight: ByEdge<number>;
  /** The same for slew, which passes through a gate even from an input that comes early. */
  drag: number;
  /** How much earlier its signal may come before a hold check suffers. */
  holdRoom: number;
}

/** The delays from one input of a cell to an output, by the input's edge and then the output's. */
export interface Arc {
  from: Sink;
  delays: number[];
}

export class Signal {
  readonly sinks: Sink[] = [];
  /** Empty where paths start. */
  readonly arcs: Arc[] = [];
  /** Its driver, if that may be replaced. */
  gate: Gate | undefined = undefined;
  /** Smoothed over the paths that reach it. */
  readonly time: ByEdge<number> = [0, 0];
  readonly slew: ByEdge<number> = [0, 0];
  readonly load: ByEdge<number> = [0, 0];
  readonly weight: ByEdge<number> = [0, 0];
  /** About its time, but sure to be above that of all its fanin. A gate that reads only shallower signals closes no loop. */
  depth = 0;

  constructor(
    readonly net: number,
    readonly driver: Pin | undefined,
    /** Of the driver. */
    readonly at: Point,
  ) {}
}

export interface Rewrite {
  kind: RewriteKind;
  /** What it was proposed for. */
  site: Signal;
  removed: Gate[];
  /** Each comes after those that it reads. One that drives an old signal takes over the instance that did. */
  added: Gate[];
  /** Sinks of the site that go to another signal. */
  moved?: { sinks: Sink[]; to: Signal };
}

export function weightOf({ weight }: Signal | Sink): number {
  return weight[0] + weight[1];
}

/** A gate with a new signal, unless it is to drive an old one. */
export function newGate(type: GateType, at: Point, inputs: Signal[], output = new Signal(NEW, undefined, at)): Gate {
  return { instance: output.gate?.instance ?? NEW, type, at, inputs, output };
}

/** A gate, and all that would have no reader left without it. `isKept` spares those that drive some signals. */
export function dyingWith(root: Gate, isKept: (signal: Signal) => boolean): Gate[] {
  const dying = [root];
  for (const { inputs } of dying) {
    for (const signal of inputs) {
      const { gate, sinks } = signal;
      if (!gate || dying.includes(gate) || isKept(signal)) continue;
      if (sinks.every((sink) => sink.gate !== undefined && dying.includes(sink.gate))) dying.push(gate);
    }
  }
  return dying;
}

/** Puts some gates, the last of which drives its signal, in the place of one. */
export function replacing(kind: RewriteKind, root: Gate, added: Gate[]): Rewrite {
  const removed = dyingWith(root, (signal) => added.some(({ inputs }) => inputs.includes(signal)));
  return { kind, site: root.output, removed, added };
}

export function withGate(rewrite: Rewrite, index: number, changes: Partial<Gate>): Rewrite {
  return { ...rewrite, added: rewrite.added.with(index, { ...rewrite.added[index], ...changes }) };
}

export function addedSites({ added, removed }: Rewrite): number {
  return sitesOf(added) - sitesOf(removed);
}

export function sitesOf(gates: readonly Gate[]): number {
  return gates.reduce((sum, { type }) => sum + type.sites, 0);
}

export function addedCells({ added, removed }: Rewrite): number {
  return added.length - removed.length;
}
