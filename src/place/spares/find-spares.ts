// Finds the cells of a design that its function does not need.

import { InputError } from "../../base/errors.js";
import { withDatabase } from "../../db/adapter.js";
import { Connectivity, drives, listens } from "../../db/connectivity.js";
import type { AnyDesign } from "../../db/handle.js";
import type { Library } from "../../db/library.js";
import { type Signal, Signals } from "./signals.js";
import type { Spare } from "./types.js";

export interface FindSparesOptions {
  /** Gives the cells their roles. Without it, the directions of pins come from LEF. */
  library?: Library;
  /** Patterns for the names of instances, with `*` and `?`, in any case. The default is `*spare*`. */
  spareNames?: readonly string[];
}

const DEFAULT_NAMES = ["*spare*"];

/**
 * In the order of the instances. A cell that the logic depends on is no spare, whatever its name, since an earlier ECO
 * may have put it to use. Nor are fillers, taps, diodes, macros, and the dummy loads that balance a clock tree.
 */
export function findSpares(design: AnyDesign, { library, spareNames }: FindSparesOptions = {}): Spare[] {
  return withDatabase(design, "none", (db) => sparesOf(new Connectivity(db, library), spareNames));
}

export function sparesOf(connectivity: Connectivity, spareNames?: readonly string[]): Spare[] {
  const { instances } = connectivity.db;
  const signals = new Signals(connectivity);
  const matches = nameMatcher(spareNames);
  const isNamed = Array.from({ length: instances.count }, (_, instance) => matches(instances.nameOf(instance)));
  const cells = [...isNamed.keys()].filter((instance) => signals.kindOf(instance).role !== "passive");
  const isOpaque = (instance: number): boolean => signals.kindOf(instance).isOpaque;
  const roots = cells.filter((cell) => isOpaque(cell) || signals.outputsOf(cell).some((each) => each.leavesByPort));
  // Named cells that are tied off may have ports for outputs, as in a block of spare logic.
  const isOffered = (cell: number): boolean => isNamed[cell] && !isOpaque(cell) && isTiedOff(signals, cell);
  const neededRoots = roots.filter((cell) => !isOffered(cell));
  const needed = faninOf(signals, neededRoots);
  const observed = neededRoots.length === roots.length ? needed : faninOf(signals, roots);
  const clockCells = clockTreeOf(signals, cells);

  return cells.flatMap((instance): Spare[] => {
    if (needed.has(instance) || (clockCells.has(instance) && !isNamed[instance])) return [];
    const isIdle = isTiedOff(signals, instance) && !signals.outputsOf(instance).some(({ isRead }) => isRead);
    const reason = isNamed[instance] ? "name" : isIdle ? "tied" : "dead";
    const drivesPort = observed.has(instance);
    if (drivesPort && !isNamed[instance]) return [];
    const [name, cell] = [instances.nameOf(instance), instances.cellOf(instance)];
    return [{ instance, name, cell, role: signals.kindOf(instance).role, reason, drivesPort }];
  });
}

export function nameMatcher(patterns: readonly string[] = DEFAULT_NAMES): (name: string) => boolean {
  if (!Array.isArray(patterns) || patterns.some((pattern) => typeof pattern !== "string"))
    throw new InputError("the names of spares must be a list of patterns");
  const translated = (part: string): string => (part === "?" ? "." : part[0] === "*" ? ".*" : `\\${part}`);
  const expressions = patterns.map(
    (glob) => new RegExp(`^${glob.replace(/\*+|[?.+^${}()|[\]\\]/g, translated)}$`, "i"),
  );
  return (name) => expressions.some((expression) => expression.test(name));
}

/** A spare flip-flop often keeps its clock, so that the tree is balanced for it. */
function isTiedOff(signals: Signals, instance: number): boolean {
  const { clockPins } = signals.kindOf(instance);
  const inputs = signals.inputsOf(instance);
  return inputs.every(({ pin, signal }) => signal.isConstant || !signal.isDriven || clockPins.includes(pin));
}

/** Some cells, and all that they depend on. */
function faninOf(signals: Signals, roots: readonly number[]): Set<number> {
  const cells = new Set(roots);
  const seen = new Set<Signal>();
  for (const cell of cells) {
    for (const { signal } of signals.inputsOf(cell)) {
      if (seen.has(signal)) continue;
      seen.add(signal);
      for (const driver of signals.cellsOn(signal, drives)) cells.add(driver);
    }
  }
  return cells;
}

/** The buffers and inverters that a clock reaches, whether or not they pass it on. */
function clockTreeOf(signals: Signals, cells: readonly number[]): Set<number> {
  const clocks = new Set<Signal>();
  const add = (signal: Signal): unknown => signal.isConstant || clocks.add(signal);
  for (const cell of cells) {
    const { clockPins } = signals.kindOf(cell);
    for (const { pin, signal } of signals.inputsOf(cell)) if (signal.isClock || clockPins.includes(pin)) add(signal);
  }
  const tree = new Set<number>();
  for (const clock of clocks) {
    for (const cell of signals.cellsOn(clock, (flow) => drives(flow) || listens(flow))) {
      const inputs = signals.kindOf(cell).flows.size === 2 ? signals.inputsOf(cell) : [];
      if (inputs.length !== 1 || inputs[0].signal.isConstant) continue;
      tree.add(cell);
      for (const signal of [inputs[0].signal, ...signals.outputsOf(cell)]) add(signal);
    }
  }
  return tree;
}
