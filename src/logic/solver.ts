import { instantiate } from "../../wasm/logic.js";
import type { Logic } from "../db/expression.js";
import { compileOnce, createMemory } from "../runtime/kernel.js";
import type { Aig, Literal } from "./aig.js";

/** Mirrors assembly/logic/solver.ts. */
const ANSWERS = ["impossible", "possible", "unknown"] as const;
export type Answer = (typeof ANSWERS)[number];

/** Answers whether some literals of a graph can be true together. The graph may grow between questions. */
export class Solver {
  private known = 1;

  static async load(aig: Aig): Promise<Solver> {
    const module = await compileOnce(new URL("../../wasm/logic.wasm", import.meta.url));
    const kernel = await instantiate(module, { env: { memory: createMemory() } });
    kernel.start();
    return new Solver(aig, kernel);
  }

  private constructor(
    private readonly aig: Aig,
    private readonly kernel: Awaited<ReturnType<typeof instantiate>>,
  ) {}

  solve(literals: readonly Literal[], maxConflicts: number): Answer {
    const { aig, kernel } = this;
    for (; this.known < aig.size; this.known++) kernel.addNode(aig.left(this.known), aig.right(this.known));
    for (const literal of literals) kernel.assume(literal);
    return ANSWERS[kernel.solve(maxConflicts)];
  }

  /** In the last solution. Undefined for a node that had no part in the question. */
  levelOf(node: number): Logic {
    const level = node < this.known ? this.kernel.levelOf(node) : -1;
    return level < 0 ? undefined : (level as Logic);
  }
}
