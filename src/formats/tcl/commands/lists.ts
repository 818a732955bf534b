// Lists.
import { plainName } from "../../../db/names.js";
import { matchesGlob, matchesName } from "../glob.js";
import type { Handler } from "../interpreter.js";
import { type Invocation, linear, MANY, quick } from "../invocation.js";
import { checkSize } from "../limits.js";
import { indexOf, integerOf, type Numeric, numberOf } from "../numbers.js";
import { compare } from "../operators.js";
import { Regex } from "../regex.js";
import { concatenated, holdsHandles, isHandle, joined, List, textOf, type Value } from "../values.js";

function descend(call: Invocation, list: Value, path: readonly Value[]): Value {
  return path.reduce((outer: Value, index) => {
    const { items } = call.tcl.listOf(outer);
    return items[indexOf(textOf(index), items.length - 1)] ?? "";
  }, list);
}

function replaced(call: Invocation, list: Value, path: readonly Value[], depth: number, value: Value): Value {
  if (depth === path.length) return value;
  const items = [...call.tcl.listOf(list).items];
  const at = indexOf(textOf(path[depth]), items.length - 1);
  if (at < 0 || at > items.length) throw call.error(`the index ${textOf(path[depth])} is outside the list`);
  call.tcl.meter.descend();
  items[at] = replaced(call, items[at] ?? "", path, depth + 1, value);
  call.tcl.meter.depth--;
  return List.of(items);
}

function spliced(items: readonly Value[], first: number, end: number, inserted: Value[]): List {
  const start = Math.max(first, 0);
  return List.of([...items.slice(0, start), ...inserted, ...items.slice(Math.max(end, start))]);
}

/** Among objects, the pattern is as in the searches that found them: objects, names, or the name of a bus. */
function objectTest(call: Invocation, isExact: boolean, takesBuses: boolean): (name: string) => boolean {
  const patterns = call.items(1);
  const names = new Set(patterns.map(textOf));
  const globs = isExact ? [] : patterns.flatMap((each) => (isHandle(each) ? [] : plainName(textOf(each))));
  const fits = (name: string): boolean => globs.some((glob) => matchesName(glob, name, call.tcl.meter));
  return (name) => names.has(name) || fits(name) || (takesBuses && fits(name.replace(/\[\d+\]$/, "")));
}

function search(call: Invocation): Value {
  const options = call.options(2, "exact glob regexp all inline not nocase ascii sorted", "start index");
  call.expectCount(2, 2);
  const { meter } = call.tcl;
  const fold = (text: string): string => (options.has("nocase") ? text.toLowerCase() : text);
  const items = call.items(0);
  const pattern = fold(call.text(1));
  const isExact = options.has("exact") || options.has("sorted");
  const regex = options.has("regexp") && new Regex(call.text(1), options.has("nocase"), meter);
  const hasObjects = call.words.some(holdsHandles) && !regex && !options.has("nocase");
  const test = hasObjects
    ? objectTest(call, isExact, options.has("all"))
    : (text: string) =>
        regex
          ? regex.find(text) !== undefined
          : isExact
            ? fold(text) === pattern
            : matchesGlob(pattern, fold(text), meter);
  const path = call.tcl.listOf(options.get("index") ?? "").items;
  const found: number[] = [];
  for (let at = Math.max(0, indexOf(options.get("start") ?? "0", items.length - 1)); at < items.length; at++) {
    if (test(textOf(descend(call, items[at], path))) !== options.has("not")) found.push(at);
    if (found.length > 0 && !options.has("all")) break;
  }
  const results = found.map((at) => (options.has("inline") ? items[at] : String(at)));
  return options.has("all") ? List.of(results) : (results[0] ?? (options.has("inline") ? "" : "-1"));
}

/** Digits sort as numbers, and case counts only where nothing else differs. */
function dictionaryKey(text: string): string {
  const digits = (run: string): string => `0${String.fromCharCode(run.length)}${run}`;
  const ties = text.replace(/\d+/g, (run) => String.fromCharCode(run.length));
  return `${text.toLowerCase().replace(/\d+/g, (run) => digits(run.replace(/^0+/, "")))}\0${ties}`;
}

function sort(call: Invocation): Value {
  const options = call.options(1, "ascii dictionary integer real increasing decreasing unique nocase", "index");
  call.expectCount(1, 1);
  const keyOf = (text: string): Numeric | string => {
    if (options.has("integer")) return integerOf(text);
    if (options.has("real")) return numberOf(text);
    return options.has("dictionary") ? dictionaryKey(text) : options.has("nocase") ? text.toLowerCase() : text;
  };
  const path = call.tcl.listOf(options.get("index") ?? "").items;
  const keyed = call.items(0).map((item) => ({ item, key: keyOf(textOf(descend(call, item, path))) }));
  call.tcl.meter.spend(4 * keyed.length);
  keyed.sort((a, b) => compare(a.key, b.key) * (options.has("decreasing") ? -1 : 1));
  const isKept = (at: number): boolean =>
    !options.has("unique") || at === keyed.length - 1 || compare(keyed[at].key, keyed[at + 1].key) !== 0;
  return List.of(keyed.filter((_, at) => isKept(at)).map(({ item }) => item));
}

function split(call: Invocation): Value {
  const [text, separators] = [call.text(0), new Set(call.optionalText(1) ?? " \t\n\r")];
  checkSize(separators.size === 0 ? 4 * text.length : 0);
  if (separators.size === 0 || text === "") return List.of([...text]);
  const parts: string[] = [];
  let start = 0;
  for (let at = 0; at <= text.length; at++) {
    if (at < text.length && !separators.has(text[at])) continue;
    parts.push(text.slice(start, at));
    start = at + 1;
  }
  return List.of(parts);
}

/** One word is a list of indices. */
function pathOf(call: Invocation, end: number): readonly Value[] {
  return end === 2 && /\s|^$/.test(call.text(1)) ? call.items(1) : call.words.slice(1, end);
}

export const LIST_COMMANDS: Record<string, Handler> = {
  list: quick(0, MANY, ({ words }) => List.of(words)),
  concat: linear(0, MANY, ({ words }) => concatenated(words)),
  llength: quick(1, 1, (call) => String(call.items(0).length)),
  lindex: quick(1, MANY, (call) => descend(call, call.words[0], pathOf(call, call.words.length))),
  lappend: quick(1, MANY, (call) => {
    const before = call.tcl.listOf(call.variables.find(call.text(0))?.value ?? "");
    return call.variables.set(call.text(0), before.plus(call.words.slice(1)));
  }),
  lset: linear(2, MANY, (call) => {
    const [name, last] = [call.text(0), call.words.length - 1];
    return call.variables.set(name, replaced(call, call.variables.get(name), pathOf(call, last), 0, call.words[last]));
  }),
  lassign: linear(1, MANY, (call) => {
    const items = call.items(0);
    for (let at = 1; at < call.words.length; at++) call.variables.set(call.text(at), items[at - 1] ?? "");
    return List.of(items.slice(call.words.length - 1));
  }),
  lrange: linear(3, 3, (call) => {
    const items = call.items(0);
    const [first, last] = [1, 2].map((at) => call.index(at, items.length - 1));
    return List.of(items.slice(Math.max(first, 0), Math.max(last + 1, 0)));
  }),
  lreplace: linear(3, MANY, (call) => {
    const items = call.items(0);
    return spliced(items, call.index(1, items.length - 1), call.index(2, items.length - 1) + 1, call.words.slice(3));
  }),
  linsert: linear(2, MANY, (call) =>
    spliced(call.items(0), call.index(1, call.items(0).length), 0, call.words.slice(2)),
  ),
  lreverse: linear(1, 1, (call) => List.of([...call.items(0)].reverse())),
  lrepeat: linear(1, MANY, (call) => {
    const [count, items] = [call.integer(0), call.words.slice(1)];
    if (count < 0) throw call.unexpected("a count", 0);
    checkSize(4 * count * items.length);
    return List.of(Array.from({ length: count * items.length }, (_, at) => items[at % items.length]));
  }),
  lsearch: linear(2, MANY, search),
  lsort: linear(1, MANY, sort),
  split: linear(1, 2, split),
  join: linear(1, 2, (call) => {
    const separator = call.optionalText(1) ?? " ";
    const isFlattening = separator === " " && holdsHandles(call.words[0]);
    return isFlattening ? concatenated(call.items(0)) : joined(call.items(0), separator);
  }),
};
