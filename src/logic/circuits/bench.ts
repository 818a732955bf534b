// The netlist format of the ISCAS benchmarks, with the constants and lookup tables that ABC adds to it.

import { InputError } from "../../base/errors.js";
import { MAX_TABLE_INPUTS, valueAt } from "../../db/truth-table.js";
import { type Circuit, type CoverGate, isFlipFlop, PLAIN_GATES, type PlainGate } from "./circuit.js";
import { CircuitDraft, type DraftNode } from "./circuit-draft.js";
import { legalNames, quoted, stemOf } from "./circuit-text.js";

const PORT = /^(INPUT|OUTPUT)\s*\(\s*([^\s(),=]+)\s*\)$/i;
const ASSIGNMENT = /^([^\s(),=]+)\s*=\s*(\w+)(?:\s+(0x[\da-f]+))?\s*(?:\(([^()]*)\))?$/i;
const LONGEST_TABLE = "0x".length + 2 ** MAX_TABLE_INPUTS / 4;
const SYNONYMS = new Map([
  ["buf", "buffer"],
  ["buff", "buffer"],
  ["inv", "not"],
]);

export function parseBench(lines: readonly string[], source: string): Circuit {
  const draft = new CircuitDraft(source);
  for (const [index, text] of lines.entries()) {
    if (text === "") continue;
    const [, direction, name] = PORT.exec(text) ?? [];
    if (!name) draft.add(parseAssignment(text, index + 1, draft));
    else if (direction.toUpperCase() === "OUTPUT") draft.addOutput(name, index + 1);
    else draft.add({ kind: "input", name, inputs: [], line: index + 1 });
  }
  return draft.finish(stemOf(source));
}

function parseAssignment(text: string, line: number, draft: CircuitDraft): DraftNode {
  const [, name, word, table, list = ""] = ASSIGNMENT.exec(text) ?? [];
  const inputs = list.trim() === "" ? [] : list.split(",").map((input) => input.trim());
  if (!name || !inputs.every((input) => /^[^\s=]+$/.test(input)))
    throw draft.error(`expected INPUT(a), OUTPUT(y) or y = GATE(a, b), found ${quoted(text)}`, line);
  const requireInputs = (least: number, most: number, expected: string): void => {
    if (inputs.length < least || inputs.length > most)
      throw draft.error(`${word} takes ${expected}, but ${name} has ${inputs.length}`, line);
  };
  const kind = SYNONYMS.get(word.toLowerCase()) ?? word.toLowerCase();
  if ((kind === "lut") !== (table !== undefined))
    throw draft.error("expected a table after LUT and nowhere else, as in y = LUT 0x8 (a, b)", line);
  if (kind === "lut") {
    requireInputs(1, MAX_TABLE_INPUTS, `1 to ${MAX_TABLE_INPUTS} inputs`);
    const bits = BigInt(table);
    if (table.length > LONGEST_TABLE || !fits(bits, inputs.length))
      throw draft.error(`the table of ${name} needs more inputs than it has`, line);
    return { kind: "cover", name, inputs, line, rows: rowsOf(bits, inputs.length), level: 1 };
  }
  if (kind === "vdd" || kind === "gnd") {
    requireInputs(0, 0, "no inputs");
    return { kind: "cover", name, inputs, line, rows: kind === "vdd" ? [""] : [], level: 1 };
  }
  // ABC writes every flip-flop with four controls, all tied off.
  if (kind === "dffrse" && inputs.slice(1).join() === "gnd,gnd,gnd,gnd")
    return { kind: "register", name, inputs: [inputs[0]], line };
  if (kind !== "dff" && !Object.hasOwn(PLAIN_GATES, kind))
    throw draft.error(`${word} is not supported: expected AND, NAND, OR, NOR, XOR, XNOR, NOT, BUFF, DFF or LUT`, line);
  if (["dff", "not", "buffer"].includes(kind)) requireInputs(1, 1, "one input");
  else requireInputs(1, Infinity, "at least one input");
  return { kind: kind === "dff" ? "register" : (kind as PlainGate["kind"]), name, inputs, line };
}

/** A table may be padded by repeating it. */
function fits(table: bigint, arity: number): boolean {
  const rows = 1 << arity;
  for (let rest = table; rest > 0n; rest >>= BigInt(rows))
    if (BigInt.asUintN(rows, rest) !== BigInt.asUintN(rows, table)) return false;
  return true;
}

function rowsOf(table: bigint, arity: number): string[] {
  const rows = Array.from({ length: 1 << arity }, (_, row) => row).filter((row) => valueAt(table, row));
  return rows.map((row) => Array.from({ length: arity }, (_, input) => (row >> input) & 1).join(""));
}

/** Covers become plain gates. Tools start a DFF at 0, so one that starts at 1 goes between two inverters. */
export function benchText(circuit: Circuit): string {
  requireOneClock(circuit);
  const { names, supply } = legalNames(circuit, /[\s(),=#]/g);
  const lines = [
    ...circuit.nodes.flatMap(({ kind }, index) => (kind === "input" ? `INPUT(${names[index]})` : [])),
    ...circuit.outputs.map((output) => `OUTPUT(${names[output]})`),
    "",
  ];
  const gate = (name: string, word: string, inputs: string[]): string => {
    lines.push(`${name} = ${word}${inputs.length > 0 ? `(${inputs.join(", ")})` : ""}`);
    return name;
  };
  const inverses = new Map<string, string>();
  const inverseOf = (name: string): string => {
    if (!inverses.has(name)) inverses.set(name, gate(supply.fresh(`${name}_not`), "NOT", [name]));
    return inverses.get(name) as string;
  };
  const cover = (name: string, { rows, level }: CoverGate, inputs: string[]): string => {
    if (rows.length === 0 || rows.some((row) => !/[01]/.test(row)))
      return gate(name, rows.length > 0 === (level === 1) ? "vdd" : "gnd", []);
    const products = rows.map((row) =>
      inputs.flatMap((input, i) => (row[i] === "-" ? [] : row[i] === "1" ? input : inverseOf(input))),
    );
    if (products.length === 1) {
      const words = products[0].length === 1 ? ["NOT", "BUFF"] : ["NAND", "AND"];
      return gate(name, words[level], products[0]);
    }
    const terms = products.map((all) => (all.length === 1 ? all[0] : gate(supply.fresh(`${name}_and`), "AND", all)));
    return gate(name, level ? "OR" : "NOR", terms);
  };

  for (const [index, node] of circuit.nodes.entries()) {
    const [name, inputs] = [names[index], node.inputs.map((input) => names[input])];
    if (node.kind === "cover") cover(name, node, inputs);
    else if (node.kind === "register" && node.initial === 1)
      gate(name, "NOT", [gate(supply.fresh(`${name}_not`), "DFF", [inverseOf(inputs[0])])]);
    else if (node.kind === "register") gate(name, "DFF", [inputs[0]]);
    else if (inputs.length > 0) gate(name, node.kind === "buffer" ? "BUFF" : node.kind.toUpperCase(), inputs);
    else if (node.kind === "clock" && isData(circuit, index)) lines.unshift(`INPUT(${name})`);
  }
  return `# ${circuit.name.replace(/\s/g, " ")}\n${lines.join("\n")}\n`;
}

function isData({ nodes, outputs }: Circuit, index: number): boolean {
  const reads = nodes.some(({ kind, inputs }) => (kind === "register" ? inputs[0] === index : inputs.includes(index)));
  return reads || outputs.includes(index);
}

function requireOneClock({ nodes, source }: Circuit): void {
  const registers = nodes.filter((node) => node.kind === "register");
  const [first] = registers;
  const odd = registers.find(
    (node) =>
      !isFlipFlop(node) ||
      (node.trigger === "fe") !== (first.trigger === "fe") ||
      node.inputs[1] !== first.inputs[1] ||
      nodes[node.inputs[1]]?.inputs.length > 0,
  );
  const problem = "since .bench has only flip-flops on one edge of one outside clock";
  if (odd) throw new InputError(`${odd.name} cannot be written, ${problem}`, { source, line: odd.line });
}
