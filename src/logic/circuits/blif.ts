// The Berkeley Logic Interchange Format. The first model is the circuit, and those that it calls are flattened into it.

import { type BlifCall, type BlifModel, parseModels } from "./blif-models.js";
import { type Circuit, isGate, PLAIN_GATES, SignalNames } from "./circuit.js";
import { CircuitDraft, type DraftNode } from "./circuit-draft.js";
import { legalNames, stemOf } from "./circuit-text.js";

/** A few lines of hierarchy can stand for more than memory holds. */
const MOST_FLATTENED = 2 ** 21;
const LINE_WIDTH = 100;

interface Instance {
  model: BlifModel;
  /** The circuit's name for one of the model's signals. */
  nameOf(signal: string): string;
}

export function parseBlif(lines: readonly string[], source: string): Circuit {
  const draft = new CircuitDraft(source);
  const models = parseModels(lines, draft);
  const [top] = models;
  const inputs = new Set(top.nodes.filter(({ kind }) => kind === "input").map(({ name }) => name));
  for (const node of top.nodes) {
    if (node.kind === "input" || (node.kind === "clock" && !inputs.has(node.name))) draft.add(node);
  }
  for (const [name, line] of top.outputs) draft.addOutput(name, line);
  const clocks = new Map<string, number | undefined>();
  for (const node of flatten(models, draft)) {
    draft.add(node);
    if (node.kind === "register" && node.inputs.length > 1 && !clocks.has(node.inputs[1]))
      clocks.set(node.inputs[1], node.line);
  }
  for (const [name, line] of clocks) {
    if (draft.has(name)) continue;
    draft.warn(`nothing drives the clock ${name}, so it is taken to come from outside`, line);
    draft.add({ kind: "clock", name, inputs: [], line });
  }
  return draft.finish(top.name || stemOf(source));
}

/** The gates and registers of all levels. The inner signal `x` of a call to `adder` becomes `adder/x`, `adder/x_1`... */
function* flatten(models: BlifModel[], draft: CircuitDraft): Generator<DraftNode> {
  const byName = linkModels(models, draft);
  const [{ nodes, calls, outputs }] = models;
  const supply = new SignalNames([
    ...nodes.flatMap(({ name, inputs }) => [name, ...inputs]),
    ...calls.flatMap(({ connections }) => connections.map(([, actual]) => actual)),
    ...outputs.map(([name]) => name),
  ]);
  const instantiate = ({ model: name, connections }: BlifCall, outer: Instance): Instance => {
    const model = byName.get(name) as BlifModel;
    const names = new Map(connections.map(([formal, actual]) => [formal, outer.nameOf(actual)]));
    for (const { kind, name } of model.nodes) if (kind === "clock" && !names.has(name)) names.set(name, name);
    const nameOf = (signal: string): string => {
      if (!names.has(signal)) names.set(signal, supply.fresh(`${name}/${signal}`));
      return names.get(signal) as string;
    };
    return { model, nameOf };
  };
  for (const pending: Instance[] = [{ model: models[0], nameOf: (signal) => signal }]; pending.length > 0; ) {
    const instance = pending.pop() as Instance;
    const { model, nameOf } = instance;
    for (const node of model.nodes) {
      if (node.kind === "input" || node.kind === "clock") continue;
      yield { ...node, name: nameOf(node.name), inputs: node.inputs.map(nameOf) };
    }
    for (const call of model.calls.toReversed()) pending.push(instantiate(call, instance));
  }
}

/** Checks every call that the first model leads to. */
function linkModels(models: BlifModel[], draft: CircuitDraft): Map<string, BlifModel> {
  const byName = new Map<string, BlifModel>();
  for (const model of models) {
    if (byName.has(model.name)) throw draft.error(`the model ${model.name} is defined twice`, model.line);
    byName.set(model.name, model);
  }
  /** Undefined while the model is on the path. */
  const sizes = new Map<BlifModel, number | undefined>();
  for (const path = [{ model: models[0], next: 0, size: 1 }]; path.length > 0; ) {
    const step = path[path.length - 1];
    const { nodes, calls, standIn } = step.model;
    const call = calls.at(step.next);
    sizes.set(step.model, call ? undefined : nodes.reduce((size, { inputs }) => size + partsOf(inputs), step.size));
    if (!call) {
      if (standIn && calls.length === 0 && nodes.every(({ kind }) => kind === "input" || kind === "clock"))
        throw draft.error(`${standIn.keyword} is not supported in place of logic`, standIn.line);
      path.pop();
      continue;
    }
    const model = byName.get(call.model);
    if (!model) throw draft.error(`the file has no model called ${call.model}`, call.line);
    if (!sizes.has(model)) {
      path.push({ model, next: 0, size: 1 });
      continue;
    }
    const size = sizes.get(model);
    if (size === undefined) throw draft.error(`the model ${call.model} contains itself`, call.line);
    checkConnections(call, model, draft);
    step.next++;
    step.size += size + partsOf(call.connections) - 1;
    if (step.size > MOST_FLATTENED) throw draft.error(`the hierarchy has over ${MOST_FLATTENED} parts`, call.line);
  }
  return byName;
}

/** A wide gate or call counts as several. */
function partsOf(connections: readonly unknown[]): number {
  return 1 + (connections.length >> 3);
}

function checkConnections({ connections, line }: BlifCall, model: BlifModel, draft: CircuitDraft): void {
  const inputs = model.nodes.filter(({ kind }) => kind === "input" || kind === "clock");
  const open = new Set([...inputs.map(({ name }) => name), ...model.outputs.map(([name]) => name)]);
  for (const [formal] of connections) {
    if (!open.delete(formal)) throw draft.error(`${formal} is no port of ${model.name}, or is connected twice`, line);
  }
}

export function blifText(circuit: Circuit): string {
  const { names, supply } = legalNames(circuit, /[\s#]|\\$/g);
  const namesOf = (kind: string): string[] => names.filter((_, index) => circuit.nodes[index].kind === kind);
  const ports = {
    ".inputs": namesOf("input"),
    ".outputs": circuit.outputs.map((output) => names[output]),
    ".clock": namesOf("clock"),
  };
  const lines = [`.model ${circuit.name.replace(/[\s#\\]/g, "_")}`];
  for (const [keyword, list] of Object.entries(ports)) if (list.length > 0) lines.push(wrapped(keyword, list));
  const cover = (signals: string[], rows: string[], level: number): void => {
    lines.push(wrapped(".names", signals));
    for (const row of rows) lines.push(`${row} ${level}`.trim());
  };
  for (const [index, node] of circuit.nodes.entries()) {
    const [name, inputs] = [names[index], node.inputs.map((input) => names[input])];
    if (node.kind === "register") {
      const clocking = node.trigger ? ` ${node.trigger} ${inputs[1] ?? "NIL"}` : "";
      lines.push(`.latch ${inputs[0]} ${name}${clocking} ${node.initial ?? 2}`);
    } else if (node.kind === "cover") {
      if (node.comment) lines.push(`# ${node.comment.replace(/\s|\\$/g, " ")}`);
      // Not all tools take a constant that has inputs, and no rows always mean 0.
      if (node.rows.length === 0) cover([name], node.level ? [] : [""], 1);
      else cover([...inputs, name], node.rows, node.level);
    } else if (isGate(node)) {
      const { operation, inverts } = PLAIN_GATES[node.kind];
      if (operation !== "xor" || inputs.length === 1) {
        const row = (operation === "or" ? "0" : "1").repeat(inputs.length);
        cover([...inputs, name], [row], Number(inverts === (operation === "or")));
        continue;
      }
      // A chain, since the rows of an exclusive or double with each input.
      inputs.reduce((sum, input, i) => {
        const isLast = i === inputs.length - 1;
        const next = isLast ? name : supply.fresh(`${name}_xor`);
        cover([sum, input, next], ["01", "10"], Number(!(isLast && inverts)));
        return next;
      });
    }
  }
  return `${lines.join("\n")}\n.end\n`;
}

function wrapped(keyword: string, names: readonly string[]): string {
  const lines = [keyword];
  for (const name of names) {
    if (lines[lines.length - 1].length + name.length > LINE_WIDTH) lines.push("");
    lines[lines.length - 1] += ` ${name}`;
  }
  return lines.join(" \\\n");
}
