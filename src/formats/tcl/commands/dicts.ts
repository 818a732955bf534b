// Dictionaries: lists of keys and values in turn.
import { quoted } from "../errors.js";
import { matchesGlob } from "../glob.js";
import type { Handler } from "../interpreter.js";
import { ensemble, type Invocation, linear, MANY, quick } from "../invocation.js";
import { checked, integerOf } from "../numbers.js";
import { joined, List, textOf, truth, type Value } from "../values.js";
import { isLeft } from "./control.js";

type Dict = Map<string, Value>;

function dictOf(call: Invocation, value: Value): Dict {
  const { items } = call.tcl.listOf(value);
  if (items.length % 2 === 1) throw call.error("expected pairs of a key and a value");
  call.tcl.meter.spend(items.length / 2);
  const dict: Dict = new Map();
  for (let at = 0; at < items.length; at += 2) dict.set(textOf(items[at]), items[at + 1]);
  return dict;
}

function listFrom(entries: Iterable<[string, Value]>): List {
  const items: Value[] = [];
  for (const [key, value] of entries) items.push(key, value);
  return List.of(items);
}

function get(call: Invocation): Value {
  if (call.words.length === 1) return listFrom(dictOf(call, call.words[0]));
  return call.words.reduce((outer, key) => {
    const value = dictOf(call, outer).get(textOf(key));
    if (value === undefined) throw call.error(`there is no key ${quoted(textOf(key))}`);
    return value;
  });
}

function exists(call: Invocation): boolean {
  let value: Value | undefined = call.words[0];
  for (let at = 1; at < call.words.length && value !== undefined; at++)
    value = call.tcl.listOf(value).length % 2 === 0 ? dictOf(call, value).get(call.text(at)) : undefined;
  return value !== undefined;
}

/** Changes the entry that the words from 1 up to `end` lead to, in the variable that word 0 names. */
function update(call: Invocation, end: number, change: (old: Value | undefined) => Value | undefined): Value {
  const dicts = [dictOf(call, call.variables.find(call.text(0))?.value ?? "")];
  for (let at = 1; at < end - 1; at++) dicts.push(dictOf(call, dicts[at - 1].get(call.text(at)) ?? ""));
  const changed = dicts.reduceRight(
    (inner: Value | undefined, dict, at) => {
      if (inner === undefined) dict.delete(call.text(at + 1));
      else dict.set(call.text(at + 1), inner);
      return listFrom(dict);
    },
    change(dicts[end - 2].get(call.text(end - 1))),
  );
  return call.variables.set(call.text(0), changed as Value);
}

function runFor(call: Invocation): Value {
  const { tcl } = call;
  const [names, body] = [call.items(0).map(textOf), call.passage(2)];
  if (names.length !== 2) throw call.unexpected("the names of two variables", 0);
  for (const [key, value] of dictOf(call, call.words[1])) {
    tcl.variables.set(names[0], key);
    tcl.variables.set(names[1], value);
    const result = tcl.runPassage(body);
    if (isLeft(tcl)) return tcl.jump ? result : "";
  }
  return "";
}

function listing(part: 0 | 1): Handler {
  return linear(1, 2, (call) => {
    const parts = Array.from(dictOf(call, call.words[0]), (entry) => entry[part]);
    return List.of(parts.filter((each) => matchesGlob(call.optionalText(1) ?? "*", textOf(each), call.tcl.meter)));
  });
}

function merged(call: Invocation, dicts: Value[]): List {
  return listFrom(new Map(dicts.flatMap((each) => [...dictOf(call, each)])));
}

export const dict = ensemble({
  create: linear(0, MANY, (call) => merged(call, [List.of(call.words)])),
  merge: linear(0, MANY, (call) => merged(call, call.words)),
  replace: linear(1, MANY, (call) => merged(call, [call.words[0], List.of(call.words.slice(1))])),
  remove: linear(1, MANY, (call) => {
    const entries = dictOf(call, call.words[0]);
    for (const key of call.words.slice(1)) entries.delete(textOf(key));
    return listFrom(entries);
  }),
  get: quick(1, MANY, get),
  exists: quick(2, MANY, (call) => truth(exists(call))),
  size: quick(1, 1, (call) => String(dictOf(call, call.words[0]).size)),
  keys: listing(0),
  values: listing(1),
  for: quick(3, 3, runFor),
  set: linear(3, MANY, (call) => update(call, call.words.length - 1, () => call.words.at(-1))),
  unset: linear(2, MANY, (call) => update(call, call.words.length, () => undefined)),
  lappend: linear(2, MANY, (call) => update(call, 2, (old = "") => call.tcl.listOf(old).plus(call.words.slice(2)))),
  append: linear(2, MANY, (call) => update(call, 2, (old = "") => joined([old, ...call.words.slice(2)], ""))),
  incr: linear(2, 3, (call) =>
    update(call, 2, (old = "0") => String(checked(integerOf(textOf(old)) + integerOf(call.optionalText(2) ?? "1")))),
  ),
});
