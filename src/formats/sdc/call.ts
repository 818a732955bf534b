// One SDC command as its handler sees it.

import type { Place } from "../../base/errors.js";
import {
  type Clock,
  type Constraints,
  laneOf,
  MIN_MAX,
  noValues,
  type PinConstraints,
  type Values,
} from "../../db/constraints.js";
import { EDGES, type Units } from "../../db/library.js";
import { placeOf, quoted, TclError, Unsupported } from "../tcl/errors.js";
import type { Interpreter } from "../tcl/interpreter.js";
import { completed, countProblem } from "../tcl/invocation.js";
import { textOf, type Value } from "../tcl/values.js";
import type { Catalogue } from "./catalogue.js";
import type { Netlist } from "./netlist.js";
import { type Found, found, type Kind, membersOf } from "./objects.js";

/** What the commands of one reading share. */
export interface Reading {
  tcl: Interpreter;
  netlist: Netlist;
  catalogue: Catalogue;
  constraints: Constraints;
  units: Units;
  /** Of the clocks that have been followed since the constraints last changed. */
  clockNetworks: Map<Clock, ClockNetwork>;
}

export interface ClockNetwork {
  /** Each with the senses in which the clock reaches it. */
  pins: Map<string, number>;
  passesGates: boolean;
}

export interface Command {
  /** Space-separated, without their dashes. `flags` stand alone, and `options` take a value. */
  flags?: string;
  options?: string;
  /** The least and the most other arguments. */
  arity: [number, number];
  run: ((call: Call) => Value | Value[] | undefined) | ((call: Call) => void);
}

export const CORNER_FLAGS = "rise fall min max";

interface Syntax {
  known: string[];
  takesValue: string[];
  arity: Command["arity"];
}

export function syntaxOf({ flags, options, arity }: Command): Syntax {
  const takesValue = options?.split(" ") ?? [];
  return { known: [...(flags?.split(" ") ?? []), ...takesValue], takesValue, arity };
}

export class Call {
  readonly positional: Value[] = [];
  /** In the order given, since -through and -group may repeat. */
  readonly named: Array<{ name: string; value: Value }> = [];

  constructor(
    readonly reading: Reading,
    readonly name: string,
    { known, takesValue, arity }: Syntax,
    words: Value[],
  ) {
    for (let at = 0; at < words.length; at++) {
      const word = words[at];
      if (typeof word !== "string" || !/^-[a-z]\w*$/.test(word)) {
        this.positional.push(word);
        continue;
      }
      const option = completed(word.slice(1), known);
      if (option === undefined) throw new Unsupported(word);
      const value = takesValue.includes(option) ? words[++at] : "";
      if (value === undefined) throw this.error(`expected a value after ${word}`);
      this.named.push({ name: option, value });
    }
    const problem = countProblem(this.positional.length, ...arity);
    if (problem) throw this.error(problem);
  }

  get place(): Place {
    return placeOf(this.reading.tcl.site);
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
    if (text === "" || !(Math.abs(Number(text)) < MAX_NUMBER))
      throw this.error(`expected a number, found ${quoted(text)}`);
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
    const lanes: number[] = [];
    for (const minMax of MIN_MAX) {
      if (!(minMax ? this.selects(late, early) : this.selects(early, late))) continue;
      for (const edge of EDGES)
        if (edge ? this.selects("fall", "rise") : this.selects("rise", "fall")) lanes.push(laneOf(minMax, edge));
    }
    return lanes;
  }

  /** `values`, with `value` in the selected lanes. */
  fill(values: Values | undefined, value: number, lanes = this.lanes()): Values {
    return (values ?? noValues()).map((old, lane) => (lanes.includes(lane) ? value : old)) as Values;
  }

  /**
   * The objects that a list stands for. A bare name is taken as the first of `kinds` that has a match. Where pins are
   * wanted and those of modules are not, the pins of cells stand in for them.
   */
  objects(list: Value, ...kinds: Kind[]): Found[] {
    const { netlist } = this.reading;
    const objects: Found[] = [];
    for (const member of membersOf(list)) {
      if (typeof member !== "string") objects.push(member);
      else for (const match of this.lookUp(member, kinds)) objects.push(match);
    }
    netlist.meter.spend(4 * objects.length);
    if (objects.every(({ kind }) => kinds.includes(kind))) return objects;
    return objects.flatMap((object) => {
      const { kind, name } = object;
      if (kinds.includes(kind)) return object;
      const standIns = kind === "module pin" && kinds.includes("pin") ? netlist.standInsFor(name) : undefined;
      if (!standIns?.length)
        this.warn(standIns ? `nothing is connected behind ${name}` : `does not apply to the ${kind} ${name}`);
      return found("pin", standIns ?? []);
    });
  }

  private lookUp(pattern: string, kinds: Kind[]): Found[] {
    const searched = kinds.filter((kind) => kind !== "module" && kind !== "module pin");
    for (const kind of searched) {
      const matches = this.reading.catalogue.find(kind, pattern);
      if (matches.length > 0) return matches;
    }
    this.warn(`no ${searched.join(" or ")} matches ${pattern}`);
    return [];
  }

  names(list: Value, ...kinds: Kind[]): string[] {
    return this.objects(list, ...kinds).map(({ name }) => name);
  }

  pin(name: string): PinConstraints {
    const rules = this.constraints.pins.get(name) ?? {};
    this.constraints.pins.set(name, rules);
    return rules;
  }

  warn(problem: string): void {
    this.reading.tcl.warn(`${this.name}: ${problem}`);
  }

  error(problem: string): TclError {
    return new TclError(`${this.name}: ${problem}`);
  }
}

const MAX_NUMBER = 1e15;
