// The choice of a supply for each gate. Supplies are numbered from the highest, and every list of figures goes by
// supply. Times are in nanoseconds, and powers in microwatts.

import type { Design } from "../../db/design.js";
import type { Circuit } from "../../logic/circuits/circuit.js";

export const MOST_SUPPLIES = 8;
/** Of any delay or power. Beyond it, the solver could no longer tell the small figures apart. */
export const LARGEST_FIGURE = 1e9;

export interface Supply {
  name: string;
  voltage?: number;
}

export interface Figures {
  power: number[];
  /** Never less on a lower supply. */
  delay: number[];
}

/** A gate, a port or one side of a register. It can have those supplies that it has figures for. */
export interface SupplyNode extends Figures {
  name: string;
  /** Paths end at an output, and at a `capture`, which is a register's inputs. */
  kind: "gate" | "input" | "output" | "register" | "capture";
  inputs: SupplyInput[];
  /** What a level shifter after this node costs, by the supply that it shifts up to. */
  shifter: Figures;
  /** On each supply, the library cells that it is made of. */
  cells?: string[];
}

export interface SupplyInput {
  /** An earlier node. */
  from: number;
  net: string;
  wire: number;
  /** This pin's delay, on top of the node's. */
  pin?: number[];
}

export interface SupplyProblem {
  name: string;
  supplies: Supply[];
  /** Each comes after those that it reads. */
  nodes: SupplyNode[];
}

/** Serves all the readers of one net that are on one supply, higher than the driver's. */
export interface LevelShifter {
  driver: number;
  net: string;
  supply: number;
  readers: number[];
  power: number;
  delay: number;
}

export interface CurvePoint {
  delayLimit: number;
  power: number;
  lowerBound: number;
  savingPercent: number;
}

export interface VddSummary {
  /** Against the power with everything on the highest supply. */
  savingPercent: number;
  /** How much of the power another assignment could save at most. */
  gapPercent: number;
  shifters: number;
  /** With the shifters'. */
  power: number;
  shifterPower: number;
  /** No assignment that meets the limit has less power. */
  lowerBound: number;
  originalPower: number;
  delay: number;
  delayLimit: number;
  /** With everything on the highest supply, which is the least possible. */
  originalDelay: number;
  /** Where the figures came from. */
  model: "paper" | "json" | "liberty";
  hasFreeShifters: boolean;
  /** With how many gates and registers each has. */
  supplies: Array<Supply & { gates: number }>;
  curve: CurvePoint[];
  isInterrupted: boolean;
  warnings: string[];
}

export interface VddResult<Netlist = Circuit | Design> extends VddSummary {
  problem: SupplyProblem;
  /** Each node's supply. */
  assignment: number[];
  levelShifters: LevelShifter[];
  /** With the shifters. */
  netlist: Netlist;
}

export function summaryOf({ problem, assignment, levelShifters, netlist, ...summary }: VddResult): VddSummary {
  return summary;
}

export function endsPaths({ kind }: SupplyNode): boolean {
  return kind === "output" || kind === "capture";
}
