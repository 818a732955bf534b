// A match for every literal, and a count of who reads it. The literals that are read are the modules.
import { List } from "../../core/list";
import { Gate, Gates } from "./gate";

/** The arity of a literal that takes no module: an input, or what a register holds. */
export const FREE = -1;
const UNAFFORDABLE = 1 << 20;
/** A trial that needs more new modules than this is given up, or long chains would take quadratic time. */
const MOST_ADDED = 12;

@final
@unmanaged
export class Cover {
  readonly matches: Gates = new Gates();
  readonly readers: List<i32> = new List<i32>();
  /** The literals whose counts the last change touched. */
  private readonly trail: List<i32> = new List<i32>();

  reset(size: i32): void {
    this.matches.resize(size);
    this.readers.assign(size, 0);
  }

  read(literal: i32): void {
    this.trail.clear();
    this.trail.push(literal);
    this.spread(0, 1, i32.MAX_VALUE);
  }

  /** How many modules it would add, or if negative save, to give this match to a literal that is read. */
  priceOf(literal: i32, match: Gate): i32 {
    const trail = this.trail;
    trail.clear();
    const added = this.count(match, 1, MOST_ADDED);
    const raised = trail.length;
    const price = added > MOST_ADDED ? UNAFFORDABLE : added - this.count(this.matches[literal], -1, i32.MAX_VALUE);
    for (let i = 0; i < trail.length; i++) this.readers[trail[i]] += i < raised ? -1 : 1;
    return price;
  }

  /** Returns the price. */
  replace(literal: i32, match: Gate): i32 {
    this.trail.clear();
    const price = this.count(match, 1, i32.MAX_VALUE) - this.count(this.matches[literal], -1, i32.MAX_VALUE);
    this.matches[literal].copy(match);
    return price;
  }

  private count(match: Gate, step: i32, most: i32): i32 {
    const first = this.trail.length;
    for (let i = 0; i < match.arity; i++) this.trail.push(match[i]);
    return this.spread(first, step, most);
  }

  /** Adds or takes away a reader along the trail, and returns how many modules came or went. */
  private spread(first: i32, step: i32, most: i32): i32 {
    const trail = this.trail;
    let modules = 0;
    for (let at = first; at < trail.length; at++) {
      const literal = trail[at];
      const before = this.readers[literal];
      this.readers[literal] = before + step;
      const match = this.matches[literal];
      if (min(before, before + step) > 0 || match.arity === FREE || ++modules > most) continue;
      for (let i = 0; i < match.arity; i++) trail.push(match[i]);
    }
    return modules;
  }
}
