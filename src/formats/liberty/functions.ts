import type { Expression } from "../../db/expression.js";

const TOKEN = /"[^"]*"|[\w.[\]<>$\\]+|\S/g;
const MAX_TOKENS = 2000;
/** From the loosest to the tightest. Two operands side by side are an AND too. */
const OPERATORS = [
  { op: "or", symbols: "+|" },
  { op: "and", symbols: "*&" },
  { op: "xor", symbols: "^" },
] as const;

/** Undefined if the text is not a Boolean function. */
export function parseFunction(text: string): Expression | undefined {
  const tokens = text.match(TOKEN) ?? [];
  if (tokens.length > MAX_TOKENS) return undefined;
  let at = 0;
  const accept = (symbols: string): boolean => at < tokens.length && symbols.includes(tokens[at]) && ++at > 0;
  const startsOperand = (): boolean => /^[\w"(!\\$]/.test(tokens[at] ?? "");

  function binary(rank: number): Expression | undefined {
    if (rank === OPERATORS.length) return unary();
    const { op, symbols } = OPERATORS[rank];
    let left = binary(rank + 1);
    while (left && (accept(symbols) || (op === "and" && startsOperand()))) {
      const right = binary(rank + 1);
      left = right && { op, left, right };
    }
    return left;
  }

  function unary(): Expression | undefined {
    let inversions = 0;
    while (accept("!")) inversions++;
    const operand = primary();
    while (accept("'")) inversions++;
    return operand && inversions % 2 ? { op: "not", operand } : operand;
  }

  function primary(): Expression | undefined {
    if (accept("(")) {
      const inner = binary(0);
      return accept(")") ? inner : undefined;
    }
    if (!startsOperand()) return undefined;
    const name = tokens[at++].replace(/["\\]/g, "");
    return name === "0" || name === "1" ? { op: "constant", value: name === "1" ? 1 : 0 } : { op: "signal", name };
  }

  const expression = binary(0);
  return at === tokens.length ? expression : undefined;
}
