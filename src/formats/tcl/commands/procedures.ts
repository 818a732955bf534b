// Procedures, variables and arrays.
import { TclError } from "../errors.js";
import { matchesGlob } from "../glob.js";
import type { Handler } from "../interpreter.js";
import { ensemble, type Invocation, linear, MANY, quick } from "../invocation.js";
import { checkSize } from "../limits.js";
import { checked, integerOf } from "../numbers.js";
import { holdsHandles, joined, List, textOf, truth, type Value } from "../values.js";
import { type Frame, globalName } from "../variables.js";
import { runWords } from "./control.js";

const procedures = new WeakSet<Handler>();

function define(definition: Invocation): void {
  const { tcl } = definition;
  const parameters = definition.items(1).map((parameter) => {
    const [name, fallback, surplus] = tcl.listOf(parameter).items;
    if (name === undefined || surplus !== undefined)
      throw definition.unexpected("names, each with one default at most", 1);
    return { name: textOf(name), fallback: fallback as Value | undefined };
  });
  const takesRest = parameters.at(-1)?.name === "args";
  if (takesRest) parameters.pop();
  const least = parameters.map(({ fallback }) => fallback).lastIndexOf(undefined) + 1;
  const body = definition.passage(2);
  let running = 0;
  const handler = quick(least, takesRest ? MANY : parameters.length, ({ words, variables, command }) => {
    const frame: Frame = { variables: new Map(), caller: variables.frame, level: variables.frame.level + 1 };
    for (const [at, { name, fallback }] of parameters.entries())
      frame.variables.set(name, { value: words[at] ?? fallback, elements: undefined });
    if (takesRest) frame.variables.set("args", { value: List.of(words.slice(parameters.length)), elements: undefined });
    tcl.meter.spend(4 + parameters.length);
    const run = (): Value => variables.within(frame, () => tcl.runPassage(body));
    try {
      const value = running++ > 0 ? tcl.meter.bounded(command, run) : run();
      tcl.endBody();
      tcl.site = command;
      return value;
    } finally {
      running--;
    }
  });
  procedures.add(handler);
  tcl.commands.set(globalName(definition.text(0)), handler);
}

/** Takes off the level that `upvar` and `uplevel` may start with. */
function takeFrame(call: Invocation, hasLevel: boolean): Frame {
  return call.variables.frameAt(hasLevel ? textOf(call.words.shift() as Value) : "1");
}

function upvar(call: Invocation): void {
  const frame = takeFrame(call, call.words.length % 2 === 1);
  for (let at = 0; at < call.words.length; at += 2) call.variables.link(call.text(at + 1), frame, call.text(at));
}

function uplevel(call: Invocation): Value {
  const frame = takeFrame(call, call.words.length > 1 && /^#?\d+$/.test(call.text(0)));
  return call.variables.within(frame, () => runWords(call));
}

function append(call: Invocation): Value {
  const [name, more] = [call.text(0), call.words.slice(1)];
  const before = more.length > 0 ? (call.variables.find(name)?.value ?? "") : call.variables.get(name);
  if (typeof before !== "string" || more.some(holdsHandles))
    return call.variables.set(name, call.tcl.join([before, ...more]));
  const added = joined(more, "");
  call.tcl.meter.spendOn(added.length);
  checkSize(before.length + added.length);
  return call.variables.set(name, before + added);
}

function unset(call: Invocation): void {
  const isQuiet = call.words[0] === "-nocomplain" && call.words.shift();
  if (call.words[0] === "--") call.words.shift();
  for (const name of call.words.map(textOf)) {
    if (!isQuiet && !call.variables.exists(name)) throw new TclError(`the variable ${name} is not set`);
    call.variables.unset(name);
  }
}

/** Those that fit the pattern at `at`, if there is one. */
function fitting(call: Invocation, at: number, names: string[]): string[] {
  const pattern = call.optionalText(at);
  call.tcl.meter.spend(names.length);
  return pattern === undefined ? names : names.filter((name) => matchesGlob(pattern, name, call.tcl.meter));
}

/** In the order in which they were first set. Tcl promises none. */
function indices(call: Invocation): string[] {
  const elements = [...(call.variables.find(call.text(0))?.elements ?? [])];
  call.tcl.meter.spend(elements.length);
  return fitting(
    call,
    1,
    elements.flatMap(([index, { value }]) => (value === undefined ? [] : index)),
  );
}

const array = ensemble({
  exists: quick(1, 1, (call) => truth(call.variables.find(call.text(0))?.elements !== undefined)),
  size: quick(1, 1, (call) => String(indices(call).length)),
  names: linear(1, 2, (call) => List.of(indices(call))),
  get: linear(1, 2, (call) =>
    List.of(indices(call).flatMap((index) => [index, call.variables.get(call.text(0), index)])),
  ),
  set: linear(2, 2, (call) => {
    const items = call.items(1);
    if (items.length % 2 === 1) throw call.error("expected pairs of an index and a value");
    call.variables.elementsOf(call.text(0));
    call.tcl.meter.spend(items.length);
    for (let at = 0; at < items.length; at += 2)
      call.variables.set(`${call.text(0)}(${textOf(items[at])})`, items[at + 1]);
  }),
  unset: linear(1, 2, (call) => {
    const name = call.text(0);
    if (call.words.length > 1) for (const index of indices(call)) call.variables.unset(`${name}(${index})`);
    else if (call.variables.find(name)?.elements) call.variables.unset(name);
  }),
});

function commandNames(isWanted: (handler: Handler) => boolean): Handler {
  return linear(0, 1, (call) => {
    const names = [...call.tcl.commands].flatMap(([name, handler]) => (isWanted(handler) ? name : []));
    if (call.words.length > 0) call.words[0] = globalName(call.text(0));
    call.tcl.meter.spend(call.tcl.commands.size);
    return List.of(fitting(call, 0, names));
  });
}

const info = ensemble({
  exists: quick(1, 1, (call) => truth(call.variables.exists(call.text(0)))),
  script: quick(0, 0, ({ tcl }) => tcl.files.at(-1)?.source),
  level: quick(0, 0, ({ variables }) => String(variables.frame.level)),
  commands: commandNames(() => true),
  procs: commandNames((handler) => procedures.has(handler)),
  vars: linear(0, 1, (call) => {
    const names = fitting(call, 0, [...call.variables.frame.variables.keys()]);
    return List.of(names.filter((name) => !name.startsWith(" ") && call.variables.exists(name)));
  }),
  tclversion: quick(0, 0, () => "8.6"),
});

export const PROCEDURE_COMMANDS: Record<string, Handler> = {
  proc: linear(3, 3, define),
  global: linear(0, MANY, ({ words, variables }) => {
    for (const name of words.map(textOf)) variables.link(globalName(name), variables.global, name);
  }),
  upvar: linear(2, MANY, upvar),
  uplevel: quick(1, MANY, uplevel),
  set: quick(1, 2, (call) =>
    call.words.length > 1 ? call.variables.set(call.text(0), call.words[1]) : call.variables.get(call.text(0)),
  ),
  incr: quick(1, 2, (call) => {
    const before = integerOf(textOf(call.variables.find(call.text(0))?.value ?? "0"));
    call.tcl.meter.spend(2);
    return call.variables.set(call.text(0), String(checked(before + integerOf(call.optionalText(1) ?? "1"))));
  }),
  append: quick(1, MANY, append),
  unset: linear(0, MANY, unset),
  array,
  info,
};
