// The `string` command.
import { Unsupported } from "../errors.js";
import { matchesGlob } from "../glob.js";
import type { Handler } from "../interpreter.js";
import { completed, ensemble, type Invocation, linear, MANY, quick } from "../invocation.js";
import { checkSize } from "../limits.js";
import { integerOf, parseBoolean, parseNumber } from "../numbers.js";
import { compare } from "../operators.js";
import { CLASSES } from "../regex-parser.js";
import { joined, textOf, truth } from "../values.js";

/** Takes off the options, and gives what they make of a string before it is compared. */
function folding(call: Invocation, valued = ""): (text: string) => string {
  const options = call.options(2, "nocase", valued);
  call.expectCount(2, 2);
  const length = Number(integerOf(options.get("length") ?? "-1"));
  return (text) => (options.has("nocase") ? text.toLowerCase() : text).slice(0, length < 0 ? undefined : length);
}

function order(call: Invocation): number {
  const fold = folding(call, "length");
  return compare(fold(call.text(0)), fold(call.text(1)));
}

function map(call: Invocation): string {
  const fold = folding(call);
  const [pairs, text] = [call.items(0).map(textOf), call.text(1)];
  if (pairs.length % 2 === 1) throw call.error("expected pairs of a string and its replacement");
  const [keys, folded] = [pairs.filter((_, at) => at % 2 === 0).map(fold), fold(text)];
  const { meter } = call.tcl;
  meter.spend((text.length * (4 + keys.length + keys.join("").length / 16)) / 16);
  let result = "";
  for (let at = 0; at < text.length; ) {
    const pair = keys.findIndex((key) => key !== "" && folded.startsWith(key, at));
    result += pair < 0 ? text[at] : pairs[2 * pair + 1];
    at += pair < 0 ? 1 : keys[pair].length;
    checkSize(result.length);
  }
  return result;
}

function trim(left: boolean, right: boolean): Handler {
  return linear(1, 2, (call) => {
    const [text, unwanted] = [call.text(0), new Set(call.optionalText(1) ?? " \t\n\v\f\r\0")];
    let [start, end] = [0, text.length];
    while (left && start < end && unwanted.has(text[start])) start++;
    while (right && start < end && unwanted.has(text[end - 1])) end--;
    return text.slice(start, end);
  });
}

function isIntegerOf(bits: number): (text: string) => boolean {
  return (text) => {
    const number = parseNumber(text);
    return typeof number === "bigint" && Math.abs(Number(number)) < 2 ** bits;
  };
}

const asBoolean = (text: string): boolean | undefined => (/^[01]$/.test(text) ? text === "1" : parseBoolean(text));

const KINDS = new Map<string, (text: string) => boolean>([
  ["integer", isIntegerOf(32)],
  ["wideinteger", isIntegerOf(64)],
  ["entier", isIntegerOf(Number.POSITIVE_INFINITY)],
  ["double", (text) => parseNumber(text) !== undefined],
  ["boolean", (text) => asBoolean(text) !== undefined],
  ["true", (text) => asBoolean(text) === true],
  ["false", (text) => asBoolean(text) === false],
  ["wordchar", (text) => !/\W/.test(text)],
  ...Array.from(CLASSES, ([name, set]) => [name, (text: string) => !new RegExp(`[^${set}]`).test(text)] as const),
]);

function is(call: Invocation): string {
  const kind = call.text(0);
  const test = KINDS.get(completed(kind, [...KINDS.keys()]) ?? "");
  if (!test) throw new Unsupported(`is ${kind}`);
  call.words.shift();
  const isStrict = call.options(1, "strict").has("strict");
  call.expectCount(1, 1);
  return truth(call.text(0) === "" ? !isStrict : test(call.text(0)));
}

/** The string, and the start and the end of the part that the next two words name. */
function partOf(call: Invocation): [text: string, start: number, end: number] {
  const text = call.text(0);
  const [first, last] = [1, 2].map((at) => call.index(at, text.length - 1));
  return [text, Math.max(first, 0), Math.min(Math.max(last + 1, 0), text.length)];
}

const onText = (change: (text: string) => string): Handler => linear(1, 1, (call) => change(call.text(0)));

export const string = ensemble({
  length: quick(1, 1, (call) => String(call.text(0).length)),
  index: quick(2, 2, (call) => call.text(0)[call.index(1, call.text(0).length - 1)]),
  range: linear(3, 3, (call) => {
    const [text, start, end] = partOf(call);
    return text.slice(start, end);
  }),
  replace: linear(3, 4, (call) => {
    const [text, start, end] = partOf(call);
    return start < end ? text.slice(0, start) + (call.optionalText(3) ?? "") + text.slice(end) : text;
  }),
  first: linear(2, 3, (call) => {
    const [wanted, text] = [call.text(0), call.text(1)];
    return String(wanted ? text.indexOf(wanted, call.words.length > 2 ? call.index(2, text.length - 1) : 0) : -1);
  }),
  last: linear(2, 3, (call) => {
    const [wanted, text] = [call.text(0), call.text(1)];
    const end = call.words.length > 2 ? Math.max(call.index(2, text.length - 1) + 1, 0) : text.length;
    call.tcl.meter.spend((wanted.length * text.length) / 256);
    return String(wanted ? text.slice(0, end).lastIndexOf(wanted) : -1);
  }),
  equal: linear(2, MANY, (call) => truth(order(call) === 0)),
  compare: linear(2, MANY, (call) => String(order(call))),
  match: linear(2, 3, (call) => {
    const fold = folding(call);
    return truth(matchesGlob(fold(call.text(0)), fold(call.text(1)), call.tcl.meter));
  }),
  map: linear(2, 3, map),
  is: linear(2, MANY, is),
  cat: linear(0, MANY, ({ words }) => joined(words, "")),
  repeat: linear(2, 2, (call) => {
    const count = call.text(0) === "" ? 0 : Math.max(call.integer(1), 0);
    checkSize(count * call.text(0).length);
    return call.text(0).repeat(count);
  }),
  reverse: onText((text) => [...text].reverse().join("")),
  tolower: onText((text) => text.toLowerCase()),
  toupper: onText((text) => text.toUpperCase()),
  totitle: onText((text) => text.charAt(0).toUpperCase() + text.slice(1).toLowerCase()),
  trim: trim(true, true),
  trimleft: trim(true, false),
  trimright: trim(false, true),
});
