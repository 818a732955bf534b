// The statements of a BLIF file, sorted into its models.
import { TRIGGERS, type Trigger } from "./circuit.js";
import type { CircuitDraft, DraftNode } from "./circuit-draft.js";
import { quoted } from "./circuit-text.js";

export interface BlifModel {
  name: string;
  line: number;
  /** With its inputs and clocks. */
  nodes: DraftNode[];
  /** With the line that declares each. */
  outputs: Array<[name: string, line: number]>;
  calls: BlifCall[];
  /** The line of a statement that stands in for logic, which it then lacks. */
  standIn?: { keyword: string; line: number };
}

export interface BlifCall {
  model: string;
  line: number;
  connections: Array<[formal: string, actual: string]>;
}

interface Statement {
  words: string[];
  line: number;
}

/** Timing, area, state codes and attributes, none of which changes the logic. */
const IGNORED =
  /^\.(area|delay|wire(_load_slope)?|(default_)?(input_arrival|output_required|input_drive|output_load|max_input_load)|cycle|clock_event|latch_order|code|attr|param|cname)$/;

export function parseModels(lines: readonly string[], draft: CircuitDraft): BlifModel[] {
  const statements = statementsOf(lines);
  const models: BlifModel[] = [];
  let model: BlifModel | undefined;
  let at = 0;
  const takeUntil = (isEnd: (keyword: string) => boolean): Statement[] => {
    const start = at;
    while (at < statements.length && !isEnd(statements[at].words[0].toLowerCase())) at++;
    return statements.slice(start, at);
  };
  while (at < statements.length) {
    const { words, line } = statements[at++];
    const [keyword, names] = [words[0].toLowerCase(), words.slice(1)];
    if (!keyword.startsWith("."))
      throw draft.error(`expected a statement such as .names, found ${quoted(words[0])}`, line);
    if (!model && models.length > 0 && keyword !== ".model")
      throw draft.error(`expected .model after .end, found ${quoted(words[0])}`, line);
    if (!model || keyword === ".model") {
      model = { name: keyword === ".model" ? names.join("_") : "", line, nodes: [], outputs: [], calls: [] };
      models.push(model);
    }
    switch (keyword) {
      case ".model":
        break;
      case ".end":
        model = undefined;
        break;
      case ".inputs":
      case ".clock":
        for (const name of names)
          model.nodes.push({ kind: keyword === ".clock" ? "clock" : "input", name, inputs: [], line });
        break;
      case ".outputs":
        for (const name of names) model.outputs.push([name, line]);
        break;
      case ".names": {
        const rows = takeUntil((next) => next.startsWith("."));
        model.nodes.push(parseCover(names, rows, line, draft));
        break;
      }
      case ".conn":
        if (names.length !== 2) throw draft.error("expected .conn FROM TO", line);
        model.nodes.push({ kind: "buffer", name: names[1], inputs: [names[0]], line });
        break;
      case ".latch":
        model.nodes.push(parseLatch(names, line, draft));
        break;
      case ".subckt":
        model.calls.push(parseCall(names, line, draft));
        break;
      case ".exdc":
        draft.warn("the don't-care conditions of .exdc are left out", line);
        takeUntil((next) => next === ".end" || next === ".model");
        break;
      case ".start_kiss":
        takeUntil((next) => next === ".end_kiss");
        if (at === statements.length) throw draft.error("this .start_kiss has no .end_kiss", line);
        break;
      case ".end_kiss":
      case ".blackbox":
        model.standIn = { keyword: keyword === ".blackbox" ? keyword : "a KISS state table", line };
        break;
      default:
        if (IGNORED.test(keyword)) break;
        throw draft.error(`${quoted(words[0])} is not supported: logic must be .names, .latch or .subckt`, line);
    }
  }
  if (model) draft.warn("there is no .end, so the file may be cut short", statements[statements.length - 1].line);
  return models;
}

/** A backslash at the end of a line continues it. */
function statementsOf(lines: readonly string[]): Statement[] {
  const statements: Statement[] = [];
  for (let index = 0; index < lines.length; index++) {
    const [line, parts] = [index + 1, [lines[index]]];
    while (lines[index]?.endsWith("\\")) parts.push(lines[++index] ?? "");
    const words = parts
      .map((part) => part.replace(/\\$/, ""))
      .join(" ")
      .match(/\S+/g);
    if (words) statements.push({ words, line });
  }
  return statements;
}

function parseCover(names: string[], statements: Statement[], line: number, draft: CircuitDraft): DraftNode {
  if (names.length === 0) throw draft.error("expected signals after .names", line);
  const [inputs, name] = [names.slice(0, -1), names[names.length - 1]];
  const level = statements[0]?.words.at(-1)?.endsWith("0") ? 0 : 1;
  const rows = statements.map(({ words, line }) => {
    const [row, output] = [words.slice(0, -1).join(""), words[words.length - 1]];
    if (row.length !== inputs.length || /[^01-]/.test(row) || !/^[01]$/.test(output)) {
      const expected = `a 0, 1 or - for each of the ${inputs.length} inputs of ${name}, and then 0 or 1`;
      throw draft.error(`expected ${expected}, found ${quoted(words.join(" "))}`, line);
    }
    if (Number(output) !== level) throw draft.error(`the rows of ${name} must all end in 1, or all in 0`, line);
    return row;
  });
  return { kind: "cover", name, inputs, line, rows, level };
}

function parseLatch([data, name, ...rest]: string[], line: number, draft: CircuitDraft): DraftNode {
  const initial = rest.length % 2 === 1 ? (rest.pop() as string) : "3";
  const [trigger, clock = "NIL"] = [rest[0]?.toLowerCase() as Trigger | undefined, rest[1]];
  if (!name || rest.length > 2 || !/^[0-3]$/.test(initial) || (trigger && !TRIGGERS.includes(trigger)))
    throw draft.error(`expected .latch INPUT OUTPUT [${TRIGGERS.join("|")} CLOCK] [0|1|2|3]`, line);
  return {
    kind: "register",
    name,
    inputs: clock === "NIL" ? [data] : [data, clock],
    line,
    ...(trigger && { trigger }),
    ...(initial < "2" && { initial: Number(initial) as 0 | 1 }),
  };
}

function parseCall([model, ...pairs]: string[], line: number, draft: CircuitDraft): BlifCall {
  const connections = pairs.map((pair): [string, string] => {
    const [, formal, actual] = /^([^=]+)=(.+)$/.exec(pair) ?? [];
    if (!formal) throw draft.error(`expected PORT=SIGNAL, found ${quoted(pair)}`, line);
    return [formal, actual];
  });
  if (!model) throw draft.error("expected a model's name after .subckt", line);
  return { model, line, connections };
}
