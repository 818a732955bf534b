// Boolean functions, as Liberty gives them.

export type Expression =
  | { op: "constant"; value: 0 | 1 }
  | { op: "signal"; name: string }
  | { op: "not"; operand: Expression }
  | { op: "and" | "or" | "xor"; left: Expression; right: Expression };

/** Undefined stands for a value that is not known. */
export type Logic = 0 | 1 | undefined;

export function evaluate(expression: Expression, levelOf: (signal: string) => Logic): Logic {
  switch (expression.op) {
    case "constant":
      return expression.value;
    case "signal":
      return levelOf(expression.name);
    case "not": {
      const level = evaluate(expression.operand, levelOf);
      return level === undefined ? undefined : level ? 0 : 1;
    }
    default: {
      const left = evaluate(expression.left, levelOf);
      const right = evaluate(expression.right, levelOf);
      const deciding = expression.op === "and" ? 0 : expression.op === "or" ? 1 : undefined;
      if (deciding !== undefined && (left === deciding || right === deciding)) return deciding;
      if (left === undefined || right === undefined) return undefined;
      return expression.op !== "xor" ? left : left === right ? 0 : 1;
    }
  }
}

/** The names that it reads, each once. */
export function signalsOf(expression: Expression): string[] {
  if (expression.op === "constant") return [];
  if (expression.op === "signal") return [expression.name];
  if (expression.op === "not") return signalsOf(expression.operand);
  return [...new Set([...signalsOf(expression.left), ...signalsOf(expression.right)])];
}

export type Sense = "positive" | "negative" | "both";

/** How the value follows a signal, judged by the expression's form. Undefined if the known levels shut the signal out. */
export function senseOf(
  expression: Expression,
  signal: string,
  levelOf: (signal: string) => Logic = () => undefined,
): Sense | undefined {
  if (expression.op === "constant" || evaluate(expression, levelOf) !== undefined) return undefined;
  if (expression.op === "signal") return expression.name === signal ? "positive" : undefined;
  if (expression.op === "not") return inverted(senseOf(expression.operand, signal, levelOf));
  const left = senseOf(expression.left, signal, levelOf);
  const right = senseOf(expression.right, signal, levelOf);
  const sense = left && right && left !== right ? "both" : (left ?? right);
  if (expression.op !== "xor") return sense;
  const level = evaluate(expression.left, levelOf) ?? evaluate(expression.right, levelOf);
  return level === undefined ? sense && "both" : level ? inverted(sense) : sense;
}

/** The same, judged by its values. With one input at 1, the form of a multiplexer hides that its select has a sense. */
export function exactSenseOf(
  expression: Expression,
  signal: string,
  levelOf: (signal: string) => Logic,
): Sense | undefined {
  const byForm = senseOf(expression, signal, levelOf);
  if (byForm !== "both") return byForm;
  const free = signalsOf(expression).filter((name) => name !== signal && levelOf(name) === undefined);
  if (free.length > MOST_FREE_SIGNALS) return byForm;
  let sense: Sense | undefined;
  for (let bits = 0; bits < 2 ** free.length; bits++) {
    const [low, high] = ([0, 1] as const).map((level) =>
      evaluate(expression, (name) =>
        name === signal ? level : (levelOf(name) ?? (((bits >> free.indexOf(name)) & 1) as Logic)),
      ),
    );
    if (low === high) continue;
    const found = high ? "positive" : "negative";
    if (sense && sense !== found) return "both";
    sense = found;
  }
  return sense;
}

const MOST_FREE_SIGNALS = 6;

function inverted(sense: Sense | undefined): Sense | undefined {
  return sense === "positive" ? "negative" : sense === "negative" ? "positive" : sense;
}
