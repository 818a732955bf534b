// Finds the cells of a design that its function does not need.

import { InputError } from "../../base/errors.js";
import type { Design } from "../../db/design.js";
import type { Library } from "../../db/library.js";
import { connectivityOf, type Node, type Signal } from "../../db/signals.js";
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
export function findSpares(design: Design, { library, spareNames }: FindSparesOptions = {}): Spare[] {
  const nodes = connectivityOf(design, library);
  const matches = nameMatcher(spareNames);
  const isNamed = design.instances.map(({ name }) => matches(name));
  const offered = offeredCells(nodes, isNamed);
  const isObserved = ({ kind, outputs }: Node): boolean => kind.isOpaque || outputs.some(leaves);
  const observed = faninOf(nodes, indicesWhere(nodes, isObserved));
  const needed = faninOf(
    nodes,
    indicesWhere(nodes, (node, index) => isObserved(node) && !offered.has(index)),
  );
  const clockCells = clockTreeOf(nodes);

  return design.instances.flatMap(({ name, cell }, instance): Spare[] => {
    const node = nodes[instance];
    const { role } = node.kind;
    if (role === "passive" || needed.has(instance) || (clockCells.has(instance) && !isNamed[instance])) return [];
    const isIdle = isTiedOff(node) && node.outputs.every(({ loads }) => loads.length === 0);
    const reason = isNamed[instance] ? "name" : isIdle ? "tied" : "dead";
    const drivesPort = observed.has(instance);
    return drivesPort && !isNamed[instance] ? [] : [{ instance, name, cell, role, reason, drivesPort }];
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

function leaves({ leavesByPort }: Signal): boolean {
  return leavesByPort;
}

function indicesWhere(nodes: readonly Node[], test: (node: Node, index: number) => boolean): number[] {
  return nodes.flatMap((node, index) => (test(node, index) ? index : []));
}

/** A spare flip-flop often keeps its clock, so that the tree is balanced for it. */
function isTiedOff({ kind, inputs }: Node): boolean {
  const isOpen = ({ drivers, entersByPort }: Signal): boolean => drivers.length === 0 && !entersByPort;
  return inputs.every(({ pin, signal }) => signal.isConstant || isOpen(signal) || kind.clockPins.includes(pin));
}

/** Named cells that are tied off and have ports for outputs, as in a block of spare logic. */
function offeredCells(nodes: readonly Node[], isNamed: readonly boolean[]): Set<number> {
  const isOffered = (node: Node, index: number): boolean => isNamed[index] && !node.kind.isOpaque && isTiedOff(node);
  return new Set(indicesWhere(nodes, isOffered));
}

/** Some cells, and all that they depend on. */
function faninOf(nodes: readonly Node[], roots: readonly number[]): Set<number> {
  const cells = new Set(roots);
  const seen = new Set<Signal>();
  for (const index of cells) {
    for (const { signal } of nodes[index].inputs) {
      if (seen.has(signal)) continue;
      seen.add(signal);
      for (const driver of signal.drivers) cells.add(driver);
    }
  }
  return cells;
}

/** The buffers and inverters that a clock reaches, whether or not they pass it on. */
function clockTreeOf(nodes: readonly Node[]): Set<number> {
  const clocks = new Set<Signal>();
  const add = (signal: Signal): unknown => signal.isConstant || clocks.add(signal);
  for (const { kind, inputs } of nodes) {
    for (const { pin, signal } of inputs) if (signal.isClock || kind.clockPins.includes(pin)) add(signal);
  }
  const cells = new Set<number>();
  for (const { drivers, loads } of clocks) {
    for (const index of [...drivers, ...loads]) {
      const { kind, inputs, outputs } = nodes[index];
      if (kind.directions.size !== 2 || inputs.length !== 1 || inputs[0].signal.isConstant) continue;
      cells.add(index);
      for (const signal of [inputs[0].signal, ...outputs]) add(signal);
    }
  }
  return cells;
}
