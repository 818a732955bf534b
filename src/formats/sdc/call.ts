// One SDC command as its handler sees it.

import { InputError, locate, type Place } from "../../base/errors.js";
import { type Constraints, laneOf, MIN_MAX, noValues, type PinConstraints, type Values } from "../../db/constraints.js";
import { EDGES, type Units } from "../../db/library.js";
import type { Catalogue } from "./catalogue.js";
import { type Found, membersOf, textOf, type Value } from "./tcl.js";

/** What the commands of one reading share. */
export interface Reading {
  catalogue: Catalogue;
  constraints: Constraints;
  units: Units;
  variables: Map<string, Value>;
}

export interface Command {
  /** Space-separated, without their dashes. `flags` stand alone, and `options` take a value. */
  flags?: string;
  options?: string;
  /** The least and the most other arguments. */
  arity: [number, number];
  run: ((call: Call) => Value | undefined) | ((call: Call) => void);
}

export const CORNER_FLAGS = "rise fall min max";

/** Thrown for a form of a command that is not supported. The command is then named in a warning, and has no effect. */
export class Unsupported extends Error {}

export class Call {
  readonly positional: Value[] = [];
  /** In the order given, since -through and -group may repeat. */
  readonly named: Array<{ name: string; value: Value }> = [];

  constructor(
    readonly reading: Reading,
    readonly name: string,
    { flags, options, arity: [least, most] }: Command,
    words: Value[],
    readonly place: Place,
  ) {
    const takesValue = options?.split(" ") ?? [];
    const known = [...(flags?.split(" ") ?? []), ...takesValue];
    for (let at = 0; at < words.length; at++) {
      const word = words[at];
      if (typeof word !== "string" || !/^-[a-z]\w*$/.test(word) || most === Number.POSITIVE_INFINITY) {
        this.positional.push(word);
        continue;
      }
      const fitting = known.includes(word.slice(1))
        ? [word.slice(1)]
        : known.filter((k) => k.startsWith(word.slice(1)));
      if (fitting.length !== 1) throw new Unsupported(word);
      const value = takesValue.includes(fitting[0]) ? words[++at] : "";
      if (value === undefined) throw this.error(`expected a value after ${word}`);
      this.named.push({ name: fitting[0], value });
    }
    const { length } = this.positional;
    if (length < least || length > most) {
      const expected = length < least ? `at least ${least}` : `at most ${most}`;
      throw this.error(`expected ${expected} argument${expected.endsWith(" 1") ? "" : "s"}, found ${length}`);
    }
  }

  get constraints(): Constraints {
    return this.reading.constraints;
  }

  has(name: string): boolean {
    return this.option(name) !== undefined;
  }

  option(name: string): Value | undefined {
    return this.named.find((entry) => entry.name === name)?.value;
  }

  text(name: string): string | undefined {
    const value = this.option(name);
    return value === undefined ? undefined : textOf(value);
  }

  /** Whether one of a pair such as -rise and -fall applies: neither flag means both. */
  selects(flag: string, other: string): boolean {
    return this.has(flag) || !this.has(other);
  }

  number(value: Value, quantity?: keyof Units): number {
    const text = textOf(value).trim();
    if (text === "" || !(Math.abs(Number(text)) < MAX_NUMBER)) throw this.error(`expected a number, found "${text}"`);
    return Number(text) * (quantity ? this.reading.units[quantity] : 1);
  }

  optionalNumber(name: string, quantity?: keyof Units): number | undefined {
    const value = this.option(name);
    return value === undefined ? undefined : this.number(value, quantity);
  }

  numbers(name: string, quantity?: keyof Units): number[] | undefined {
    const list = this.option(name);
    return list === undefined ? undefined : membersOf(list).map((member) => this.number(member, quantity));
  }

  /** The lanes that -rise, -fall and the flags for min and max select. */
  lanes(early = "min", late = "max"): number[] {
    const minMaxes = MIN_MAX.filter((minMax) => (minMax ? this.selects(late, early) : this.selects(early, late)));
    const edges = EDGES.filter((edge) => (edge ? this.selects("fall", "rise") : this.selects("rise", "fall")));
    return minMaxes.flatMap((minMax) => edges.map((edge) => laneOf(minMax, edge)));
  }

  /** `values`, with `value` in the selected lanes. */
  fill(values: Values | undefined, value: number, lanes = this.lanes()): Values {
    return (values ?? noValues()).map((old, lane) => (lanes.includes(lane) ? value : old)) as Values;
  }

  /** The objects that a list stands for. A bare name is taken as the first of `kinds` that has a match. */
  objects(list: Value, ...kinds: Array<Found["kind"]>): Found[] {
    return membersOf(list).flatMap((member) => {
      if (typeof member !== "string") {
        if (kinds.includes(member.kind)) return [member];
        this.warn(`does not apply to the ${member.kind} ${member.name}`);
        return [];
      }
      for (const kind of kinds) {
        const names = this.reading.catalogue.find(kind, member);
        if (names.length > 0) return names.map((name) => ({ kind, name }));
      }
      this.warn(`no ${kinds.join(" or ")} matches ${member}`);
      return [];
    });
  }

  names(list: Value, ...kinds: Array<Found["kind"]>): string[] {
    return this.objects(list, ...kinds).map(({ name }) => name);
  }

  pin(name: string): PinConstraints {
    const rules = this.constraints.pins.get(name) ?? {};
    this.constraints.pins.set(name, rules);
    return rules;
  }

  warn(problem: string): void {
    this.constraints.warnings.push(locate(`${this.name}: ${problem}`, this.place));
  }

  error(problem: string): InputError {
    return new InputError(`${this.name}: ${problem}`, this.place);
  }
}

const MAX_NUMBER = 1e15;
