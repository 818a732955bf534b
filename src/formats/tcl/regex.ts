// Matches regular expressions. JavaScript's engine cannot be stopped, and some patterns would keep it busy for years;
// this one counts its steps, and tries each choice once at each position.
import type { Meter } from "./limits.js";
import { type Instruction, RegexParser } from "./regex-parser.js";

/** The start and the end of the whole match, then of each group; -1 for one that took no part. */
export type Match = number[];

const STEPS_PER_INSTRUCTION = 0.25;

export class Regex {
  readonly groups: number;
  private readonly program: Instruction[];
  private readonly prefersLongest: boolean;
  private readonly noMatch: Match;

  constructor(
    pattern: string,
    ignoresCase: boolean,
    private readonly meter: Meter,
  ) {
    const parser = new RegexParser(pattern, ignoresCase);
    this.program = parser.compile();
    this.groups = parser.groups;
    this.prefersLongest = parser.prefersLongest ?? true;
    this.noMatch = new Array<number>(2 * this.groups + 2).fill(-1);
    meter.spend(4 * pattern.length + this.program.length);
  }

  /** The first match from a position on. */
  find(text: string, from = 0): Match | undefined {
    const tried = new Set<number>();
    for (let start = from; start <= text.length; start++) {
      const match = this.run(this.program, text, start, this.prefersLongest, tried);
      if (match) return match;
    }
    return undefined;
  }

  matchesWhole(text: string): boolean {
    return this.run(this.program, text, 0, true, new Set())?.[1] === text.length;
  }

  private run(
    program: Instruction[],
    text: string,
    start: number,
    isLongest: boolean,
    tried: Set<number>,
  ): Match | undefined {
    const choices = [{ next: 0, at: start, saved: this.noMatch }];
    let best: Match | undefined;
    for (let choice = choices.pop(); choice; choice = choices.pop()) {
      let { next, at, saved } = choice;
      while (next < program.length) {
        this.meter.spend(STEPS_PER_INSTRUCTION);
        const instruction = program[next];
        if (instruction.op === "fork") {
          const state = at * program.length + next;
          if (tried.has(state)) break;
          tried.add(state);
          this.meter.spend(1);
          choices.push({ next: next + instruction.second, at, saved });
          next += instruction.first;
        } else if (instruction.op === "jump") next += instruction.by;
        else if (instruction.op === "save") {
          this.meter.spendOn(saved.length);
          saved = saved.slice();
          saved[instruction.slot] = at;
          next++;
        } else {
          const isMet =
            instruction.op === "ahead"
              ? (this.run(instruction.program, text, at, false, new Set()) !== undefined) === instruction.isWanted
              : fitsAt(instruction.op === "character" ? instruction.set : instruction.test, text, at);
          if (!isMet) break;
          if (instruction.op === "character") at++;
          next++;
        }
      }
      if (next === program.length && (!best || (isLongest ? at > best[1] : at < best[1])))
        best = [start, at, ...saved.slice(2)];
      if (isLongest && best?.[1] === text.length) break;
    }
    return best;
  }
}

function fitsAt(pattern: RegExp, text: string, at: number): boolean {
  pattern.lastIndex = at;
  return pattern.test(text);
}
