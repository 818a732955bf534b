// A module as it is written, with each connection already taken apart into bits.
import type { InputError } from "../../base/errors.js";
import type { Direction } from "../../db/technology.js";

/** A bit is its number within its module, or one of these. */
export const LOW = -1;
export const HIGH = -2;
export const OPEN = -3;

/** Keeps a slip of the pen from filling the memory. */
export const MAX_WIDTH = 2 ** 20;

export interface Range {
  left: number;
  right: number;
}

/** Its bits are numbered from `first`, left to right. */
export interface Signal {
  name: string;
  line: number;
  first: number;
  range: Range | undefined;
  direction: Direction | undefined;
  /** It has been used, but not declared. */
  isImplicit: boolean;
}

export interface Connection {
  /** Undefined if it goes by position. */
  port: string | undefined;
  /** Left to right. */
  bits: number[];
}

export interface Instantiation {
  name: string;
  cell: string;
  line: number;
  /** Of an array of instances. */
  range: Range | undefined;
  hasParameters: boolean;
  connections: Connection[];
}

export interface Module {
  name: string;
  source: string;
  line: number;
  ports: Signal[];
  signals: Map<string, Signal>;
  bitCount: number;
  instances: Instantiation[];
  /** Pairs of a bit and what drives it. */
  assigned: number[];
  /** Pairs of a bit of a port expression, and the bit of a net that it stands for. */
  portJoins: number[];
  /** Its widths or connections depend on a parameter. */
  isParametric: boolean;
  /** Why it cannot be flattened. It may still be a cell's simulation model, which is never looked into. */
  refusal?: InputError;
}

export function widthOf(range: Range | undefined): number {
  return range ? Math.abs(range.left - range.right) + 1 : 1;
}

export function bitsOf({ first, range }: Signal): number[] {
  return range ? Array.from({ length: widthOf(range) }, (_, i) => first + i) : [first];
}

export function bitName({ name, range }: Pick<Signal, "name" | "range">, position: number): string {
  return range ? `${name}[${range.left + (range.left > range.right ? -position : position)}]` : name;
}

/** Where an index lies from the left of a range, or -1. */
export function positionIn({ left, right }: Range, index: number): number {
  return index < Math.min(left, right) || index > Math.max(left, right) ? -1 : Math.abs(index - left);
}

export function isBlackBox({ instances, assigned, refusal }: Module): boolean {
  return instances.length === 0 && assigned.length === 0 && !refusal;
}
