// Patterns with `*` and `?`. Only the last star is ever retried, so the work is at most the product of the lengths.
import type { Meter } from "./limits.js";

const TRIES_PER_STEP = 32;

/** As timers match names: brackets and backslashes are ordinary characters. */
export function matchesName(pattern: string, name: string, meter: Meter): boolean {
  return matches(pattern, name, false, meter);
}

/** As `string match` does, with sets such as `[a-f]` and backslashes. */
export function matchesGlob(pattern: string, text: string, meter: Meter): boolean {
  return matches(pattern, text, true, meter);
}

function matches(pattern: string, text: string, hasSets: boolean, meter: Meter): boolean {
  let star = -1;
  let resume = 0;
  let p = 0;
  let t = 0;
  while (t < text.length) {
    if (pattern[p] === "*") {
      star = p++;
      resume = t;
      continue;
    }
    const next =
      pattern[p] === "?" ? p + 1 : hasSets ? pastOne(pattern, p, text[t]) : pattern[p] === text[t] ? p + 1 : -1;
    if (next >= 0) {
      p = next;
      t++;
    } else if (star < 0) break;
    else {
      meter.spend((hasSets ? pattern.length : p - star) / TRIES_PER_STEP);
      p = star + 1;
      t = ++resume;
    }
  }
  while (pattern[p] === "*") p++;
  meter.spend((2 + p + t) / TRIES_PER_STEP);
  return t === text.length && p === pattern.length;
}

/** Where the pattern goes on if what stands at `at` fits the character, or else -1. */
function pastOne(pattern: string, at: number, character: string): number {
  if (pattern[at] === "\\") return pattern[at + 1] === character ? at + 2 : -1;
  if (pattern[at] !== "[") return pattern[at] === character ? at + 1 : -1;
  for (let p = at + 1; p < pattern.length && pattern[p] !== "]"; p++) {
    const first = pattern[p];
    if (pattern[p + 1] === "-") p += 2;
    const last = pattern[p] ?? first;
    if ((first <= character && character <= last) || (last <= character && character <= first))
      return pattern.indexOf("]", p + 1) + 1 || pattern.length;
  }
  return -1;
}
