// Counts and lists as messages and reports put them.
import type { Rect } from "./geometry.js";

/** With at most one decimal. Not `toLocaleString`, whose first call takes longer than routing a small chip. */
export function grouped(value: number): string {
  return (Number.isInteger(value) ? String(value) : value.toFixed(1)).replace(/\B(?=(\d{3})+\b)/g, ",");
}

export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** The first few of `count` names, and how many more there are. */
export function listed(first: readonly string[], count: number): string {
  return first.join(", ") + (count > first.length ? ` and ${grouped(count - first.length)} more` : "");
}

/** Takes micrometres. */
export function describeArea({ xlo, ylo, xhi, yhi }: Rect): string {
  return `(${xlo}, ${ylo}) to (${xhi}, ${yhi}) µm`;
}

export function mebibytes(bytes: number): string {
  return `${grouped(Math.ceil(bytes / 2 ** 20))} MiB`;
}
