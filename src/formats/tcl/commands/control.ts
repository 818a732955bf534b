// Conditions, loops and errors.
import { FatalError, TclError, Unsupported } from "../errors.js";
import { evaluate } from "../expression.js";
import { matchesGlob } from "../glob.js";
import { type Handler, type Interpreter, MESSAGE_STEPS } from "../interpreter.js";
import { type Invocation, linear, MANY, quick } from "../invocation.js";
import { asValue, isTrue, tryNumber } from "../operators.js";
import { Parser, type Passage } from "../parser.js";
import { splitList } from "../quoting.js";
import { Regex } from "../regex.js";
import { concatenated, holdsHandles, List, textOf, type Value } from "../values.js";

/** What `catch` gives, by how its body ended. */
const CODES = ["ok", "error", "return", "break", "continue"];

function runIf(call: Invocation): Value {
  const { tcl, words } = call;
  const body = (at: number): number => {
    if (at >= words.length) throw call.unexpected("a body", at);
    return at;
  };
  // The whole command is checked first, so that a slip shows whichever way the conditions fall.
  const clauses: Array<[condition: number | undefined, body: number]> = [];
  let at = 0;
  do {
    const start = body(at + (words[at + 1] === "then" ? 2 : 1));
    clauses.push([at, start]);
    at = start + 1;
  } while (words[at] === "elseif" && ++at);
  if (at < words.length) {
    if (words[at] === "else") at++;
    if (body(at) < words.length - 1) throw call.unexpected('"elseif", "else" or the end', at);
    clauses.push([undefined, at]);
  }
  const taken = clauses.find(([test]) => test === undefined || isTrue(evaluate(tcl, call.passage(test))));
  return taken ? tcl.runPassage(call.passage(taken[1])) : "";
}

/** After one round of a loop, whether the loop is over. */
export function isLeft(tcl: Interpreter): boolean {
  const { jump } = tcl;
  if (jump === "break" || jump === "continue") tcl.jump = undefined;
  return jump !== undefined && jump !== "continue";
}

function loop({ tcl, command }: Invocation, test: Passage, body: Passage, next?: Passage): Value {
  return tcl.meter.bounded(command, () => {
    while (isTrue(evaluate(tcl, test))) {
      const value = tcl.runPassage(body);
      if (isLeft(tcl)) return tcl.jump ? value : "";
      if (next) tcl.runPassage(next);
      if (isLeft(tcl)) break;
    }
    return "";
  });
}

function runForeach(call: Invocation, results?: Value[]): Value {
  const { tcl, words } = call;
  if (words.length % 2 === 0) throw call.error("expected pairs of variables and lists, then a body");
  const lists = Array.from({ length: words.length >> 1 }, (_, pair) => ({
    names: call.items(2 * pair).map(textOf),
    items: [...call.items(2 * pair + 1)],
  }));
  if (lists.some(({ names }) => names.length === 0)) throw call.error("expected a variable's name");
  for (const { items } of lists) tcl.meter.spendOn(items.length);
  const rounds = lists.reduce((most, { names, items }) => Math.max(most, items.length / names.length), 0);
  const body = call.passage(words.length - 1);
  for (let round = 0; round < rounds; round++) {
    for (const { names, items } of lists) {
      tcl.meter.spend(names.length);
      for (let i = 0; i < names.length; i++) tcl.variables.set(names[i], items[round * names.length + i] ?? "");
    }
    const value = tcl.runPassage(body);
    if (!tcl.jump) results?.push(value);
    if (!isLeft(tcl)) continue;
    if (tcl.jump) return value;
    break;
  }
  return results ? List.of(results) : "";
}

/** Patterns and bodies in turn, from separate words or from one list. */
function armsOf(call: Invocation): Array<{ text: string; passage: Passage }> {
  if (call.words.length > 2)
    return call.words.slice(1).map((word, at) => ({ text: textOf(word), passage: call.passage(at + 1) }));
  const list = call.passage(1);
  call.tcl.spendOnParsing(list);
  const starts: number[] = [];
  // Two blanks for two characters keep the offsets.
  const elements = splitList(list.raw.replaceAll("\\\n", "  "), starts);
  return elements.map((raw, at) => ({
    text: raw,
    passage: { raw, origin: list.origin, offset: list.offset + starts[at] },
  }));
}

function runSwitch(call: Invocation): Value {
  const { tcl } = call;
  const options = call.options(2, "exact glob regexp nocase");
  call.expectCount(2, MANY);
  const arms = armsOf(call);
  if (arms.length % 2 === 1 || arms.at(-1)?.text === "-") throw call.error("the last pattern has no body");
  const fold = (text: string): string => (options.has("nocase") ? text.toLowerCase() : text);
  const subject = fold(call.text(0));
  const fits = (pattern: string): boolean => {
    if (options.has("regexp")) return new Regex(pattern, options.has("nocase"), tcl.meter).find(subject) !== undefined;
    return options.has("glob") ? matchesGlob(fold(pattern), subject, tcl.meter) : fold(pattern) === subject;
  };
  for (let at = 0; at < arms.length; at += 2) {
    if (!(at === arms.length - 2 && arms[at].text === "default") && !fits(arms[at].text)) continue;
    while (arms[at + 1].text === "-") at += 2;
    return tcl.runPassage(arms[at + 1].passage);
  }
  return "";
}

function runCatch(call: Invocation): Value {
  const { tcl } = call;
  const { depth } = tcl.meter;
  let [code, value]: [number, Value] = [1, ""];
  try {
    value = tcl.runPassage(call.passage(0));
    if (tcl.jump === "exit") return "";
    code = CODES.indexOf(tcl.jump ?? "ok");
  } catch (error) {
    if (!(error instanceof TclError) || error instanceof FatalError) throw error;
    value = error.message;
    tcl.meter.spend(MESSAGE_STEPS * (1 + tcl.meter.depth - depth));
  }
  tcl.jump = undefined;
  tcl.site = call.command;
  tcl.meter.depth = depth;
  if (call.words.length > 1) tcl.variables.set(call.text(1), value);
  if (call.words.length > 2) tcl.variables.set(call.text(2), `-code ${code}`);
  return String(code);
}

function runReturn(call: Invocation): Value {
  const code = call.options(1, "", "code errorinfo errorcode").get("code") ?? "ok";
  call.expectCount(0, 1);
  if (code === "error" || code === "1") throw new TclError(call.optionalText(0) ?? "");
  if (code !== "ok" && code !== "0") throw new Unsupported(`-code ${code}`);
  call.tcl.jump = "return";
  return call.words[0] ?? "";
}

/** Runs the words as `eval` does. Objects among them are passed on as they are, not as their names. */
export function runWords(call: Invocation): Value {
  const { tcl, words } = call;
  if (!words.some(holdsHandles))
    return tcl.runPassage(words.length === 1 ? call.passage(0) : tcl.passageOf(concatenated(words)));
  const held = words.map((word, at) => {
    if (!holdsHandles(word)) return word;
    // No name that a script can spell has a blank in front.
    const name = ` ${tcl.meter.depth} ${at}`;
    tcl.variables.set(name, word);
    return `{*}\${${name}}`;
  });
  return tcl.runPassage(tcl.passageOf(concatenated(held)));
}

function runExpr(call: Invocation): Value {
  const passage = call.words.length === 1 ? call.passage(0) : call.tcl.passageOf(concatenated(call.words));
  const result = evaluate(call.tcl, passage);
  return asValue(typeof result === "string" ? (tryNumber(result) ?? result) : result);
}

function runSubst(call: Invocation): Value {
  const options = call.options(1, "nobackslashes nocommands novariables");
  call.expectCount(1, 1);
  const kinds = Object.entries({ nobackslashes: "\\", nocommands: "[", novariables: "$" });
  const special = kinds.map(([flag, character]) => (options.has(flag) ? "" : character)).join("");
  const passage = call.tcl.passageOf(call.words[0]);
  call.tcl.spendOnParsing(passage);
  return call.tcl.valueOf(new Parser(passage).template(special));
}

function runExit(call: Invocation): void {
  const status = call.words.length > 0 ? call.integer(0) : 0;
  if (status !== 0) throw new FatalError(`the script gives up here, with exit status ${status}`);
  call.tcl.warn("exit: the rest of the file is not read");
  call.tcl.jump = "exit";
}

const jump = (kind: "break" | "continue"): Handler =>
  quick(0, 0, ({ tcl }) => {
    tcl.jump = kind;
  });

export const CONTROL_COMMANDS: Record<string, Handler> = {
  if: quick(2, MANY, runIf),
  switch: quick(2, MANY, runSwitch),
  while: quick(2, 2, (call) => loop(call, call.passage(0), call.passage(1))),
  for: quick(4, 4, (call) => {
    const value = call.tcl.runPassage(call.passage(0));
    return call.tcl.jump ? value : loop(call, call.passage(1), call.passage(3), call.passage(2));
  }),
  foreach: quick(3, MANY, runForeach),
  lmap: quick(3, MANY, (call) => runForeach(call, [])),
  break: jump("break"),
  continue: jump("continue"),
  return: quick(0, MANY, runReturn),
  exit: quick(0, 1, runExit),
  catch: quick(1, 3, runCatch),
  error: linear(1, 3, (call) => {
    throw new TclError(call.text(0));
  }),
  eval: quick(1, MANY, runWords),
  expr: quick(1, MANY, runExpr),
  subst: linear(1, 4, runSubst),
  // It only prints.
  puts: quick(0, MANY, () => ""),
};
