// `regexp` and `regsub`.
import type { Handler } from "../interpreter.js";
import { type Invocation, linear, MANY } from "../invocation.js";
import { checkSize } from "../limits.js";
import { indexOf } from "../numbers.js";
import { type Match, Regex } from "../regex.js";
import { List, type Value } from "../values.js";

/** The matches of word 0 in word 1. `regexp` looks for no further one at the very end, but `regsub` does. */
function matchesOf(call: Invocation, options: Map<string, string>, triesEnd: boolean): Match[] {
  const regex = new Regex(call.text(0), options.has("nocase"), call.tcl.meter);
  const text = call.text(1);
  const matches: Match[] = [];
  let from = Math.max(indexOf(options.get("start") ?? "0", text.length), 0);
  do {
    const match = regex.find(text, from);
    if (!match) break;
    call.tcl.meter.spend(4 + match.length);
    matches.push(match);
    from = match[1] + Number(match[0] === match[1]);
  } while (options.has("all") && from < text.length + Number(triesEnd));
  return matches;
}

function groupText(text: string, match: Match, group: number): string {
  return match[2 * group] >= 0 ? text.slice(match[2 * group], match[2 * group + 1]) : "";
}

function regexp(call: Invocation): Value {
  const options = call.options(2, "nocase all inline indices", "start");
  call.expectCount(2, options.has("inline") ? 2 : MANY);
  const matches = matchesOf(call, options, false);
  const group = (match: Match, at: number): string => {
    if (!options.has("indices")) return groupText(call.text(1), match, at);
    return match[2 * at] >= 0 ? `${match[2 * at]} ${match[2 * at + 1] - 1}` : "-1 -1";
  };
  if (options.has("inline"))
    return List.of(matches.flatMap((match) => Array.from({ length: match.length / 2 }, (_, at) => group(match, at))));
  const last = matches.at(-1);
  for (let at = 2; last && at < call.words.length; at++) call.variables.set(call.text(at), group(last, at - 2));
  return String(matches.length);
}

function regsub(call: Invocation): Value {
  const options = call.options(3, "nocase all", "start");
  call.expectCount(3, 4);
  const matches = matchesOf(call, options, true);
  const [text, parts] = [call.text(1), call.text(2).split(/(&|\\[\d&\\])/)];
  let [result, done] = ["", 0];
  for (const match of matches) {
    call.tcl.meter.spend(parts.length);
    result += text.slice(done, match[0]);
    for (const [at, part] of parts.entries()) {
      const group = part === "&" ? 0 : Number(part[1]);
      result += at % 2 === 0 ? part : Number.isNaN(group) ? part[1] : groupText(text, match, group);
      checkSize(result.length);
    }
    done = match[1];
  }
  result += text.slice(done);
  if (call.words.length === 3) return result;
  call.tcl.meter.spendOn(result.length);
  call.variables.set(call.text(3), result);
  return String(matches.length);
}

export const REGEXP_COMMANDS: Record<string, Handler> = {
  regexp: linear(2, MANY, regexp),
  regsub: linear(3, MANY, regsub),
};
