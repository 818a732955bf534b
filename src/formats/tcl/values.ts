// In Tcl every value is a string. Lists are also kept as lists, so that the objects in them keep their kind.
import { FatalError } from "./errors.js";
import { checkSize, MAX_NESTING } from "./limits.js";
import { quoteElement, splitList } from "./quoting.js";

/** An object of the application, such as a port. As a string it is its name. */
export interface Handle {
  kind: string;
  name: string;
}

export type Value = string | Handle | List;

const ELEMENT_SIZE = 4;

/** It never changes. A longer list may share its buffer, so that `lappend` takes constant time. */
export class List {
  private spelling: string | undefined;

  private constructor(
    private buffer: Value[],
    readonly length: number,
    readonly size: number,
    private readonly depth: number,
    readonly hasHandles: boolean,
  ) {}

  static of(items: readonly Value[]): List {
    return new List([], 0, 0, 1, false).plus(items);
  }

  /** Good until the next command runs. */
  get items(): readonly Value[] {
    if (this.buffer.length > this.length) this.buffer = this.buffer.slice(0, this.length);
    return this.buffer;
  }

  /** Whether `items` has to copy them. */
  get isShared(): boolean {
    return this.buffer.length > this.length;
  }

  plus(more: readonly Value[]): List {
    let { size, depth, hasHandles } = this;
    for (const item of more) {
      size += ELEMENT_SIZE + sizeOf(item);
      hasHandles ||= holdsHandles(item);
      if (item instanceof List) depth = Math.max(depth, item.depth + 1);
    }
    checkSize(size);
    if (depth > MAX_NESTING) throw new FatalError(`lists are nested more than ${MAX_NESTING} deep`);
    const buffer = this.length === 0 ? [] : (this.items as Value[]);
    for (let i = 0, { length } = more; i < length; i++) buffer.push(more[i]);
    return new List(buffer, buffer.length, size, depth, hasHandles);
  }

  get text(): string {
    this.spelling ??= joined(this.items, " ", (item, at) =>
      isHandle(item) ? item.name : quoteElement(textOf(item), at === 0),
    );
    return this.spelling;
  }
}

export function isHandle(value: Value): value is Handle {
  return typeof value !== "string" && !(value instanceof List);
}

export function holdsHandles(value: Value): boolean {
  return typeof value !== "string" && (!(value instanceof List) || value.hasHandles);
}

export function sizeOf(value: Value): number {
  return typeof value === "string" ? value.length : value instanceof List ? value.size : 0;
}

export function textOf(value: Value): string {
  return typeof value === "string" ? value : value instanceof List ? value.text : value.name;
}

export function listOf(value: Value): List {
  return value instanceof List ? value : List.of(typeof value === "string" ? splitList(value) : [value]);
}

export function truth(holds: boolean): string {
  return holds ? "1" : "0";
}

/** Refuses a result that is too long before it is made. */
export function joined(
  items: readonly Value[],
  separator: string,
  spell: (item: Value, at: number) => string = textOf,
): string {
  let size = 0;
  const texts = items.map((item, at) => {
    const text = spell(item, at);
    size += text.length + separator.length;
    checkSize(size);
    return text;
  });
  return texts.join(separator);
}

/** As `concat` does. */
export function concatenated(values: readonly Value[]): Value {
  if (values.some(holdsHandles)) return values.reduce((all: List, each) => all.plus(listOf(each).items), List.of([]));
  const trimmed = values.map((value) => {
    const text = textOf(value).trimStart();
    const kept = text.trimEnd();
    return text.slice(0, kept.length + Number(kept.endsWith("\\")));
  });
  return joined(trimmed.filter(Boolean), " ");
}
