// A graph in which equal functions are one node, after Mishchenko, Chatterjee, Jiang and Brayton, "FRAIGs: A Unifying
// Representation for Logic Synthesis and Verification". Simulation proposes each merger, and SAT confirms it.
import { Aig, type Builder, FALSE, type Literal } from "./aig.js";
import { Simulation } from "./simulation.js";
import { type Answer, Solver } from "./solver.js";

const RANDOM_WORDS = 32;
/** A merger is only a help, so a hard one is passed over. */
const CONFLICTS_PER_MERGER = 1000;
/** About what a conflict costs, where simulating a node costs 1. */
const WORK_PER_CONFLICT = 100;

export class Sweeper implements Builder {
  /** A measure of the time that SAT has taken, the same on every machine. At `mostWork`, it is asked no more. */
  work = 0;
  mostWork = Infinity;
  readonly simulation: Simulation;
  /** By node, the literal that stands for it. */
  private readonly merged: Literal[] = [FALSE];
  /** The literals that stand for themselves, by their hash. Each is false under the first pattern. */
  private readonly classes = new Map<number, Literal[]>();

  static async load(seed: number): Promise<Sweeper> {
    const aig = new Aig();
    return new Sweeper(aig, await Solver.load(aig), seed);
  }

  private constructor(
    readonly aig: Aig,
    private readonly solver: Solver,
    seed: number,
  ) {
    this.simulation = new Simulation(aig, RANDOM_WORDS, seed);
    this.classOf(FALSE).push(FALSE);
  }

  get isSpent(): boolean {
    return this.work >= this.mostWork;
  }

  input(): Literal {
    return this.standIn(this.aig.input());
  }

  and(a: Literal, b: Literal): Literal {
    return this.standIn(this.aig.and(a, b));
  }

  /** If it is possible, the simulation has a pattern that shows it. */
  canDiffer(first: Literal, second: Literal, maxConflicts: number): Answer {
    const [a, b] = [this.standIn(first), this.standIn(second)];
    if (a === b) return "impossible";
    if (this.simulation.difference(a, b) >= 0) return "possible";
    for (const sign of [0, 1]) {
      const answer = this.ask([a ^ sign, b ^ sign ^ 1], maxConflicts);
      if (answer === "possible") this.simulation.addPattern((node) => this.solver.levelOf(node));
      if (answer !== "impossible") return answer;
    }
    const [older, newer] = a < b ? [a, b] : [b, a];
    this.merged[newer >> 1] = older ^ (newer & 1);
    return "impossible";
  }

  /** In instalments, so that a hard question is paid for. The solver keeps what it has learnt. */
  private ask(literals: Literal[], maxConflicts: number): Answer {
    for (let spent = 0; spent < maxConflicts && !this.isSpent; ) {
      const conflicts = Math.min(maxConflicts - spent, Math.max(CONFLICTS_PER_MERGER, spent));
      const answer = this.solver.solve(literals, conflicts);
      this.work += this.aig.size;
      if (answer !== "unknown") return answer;
      this.work += WORK_PER_CONFLICT * conflicts;
      spent += conflicts;
    }
    return "unknown";
  }

  private standIn(literal: Literal): Literal {
    if (literal >> 1 === this.merged.length) this.sweep(literal & ~1);
    let found = literal;
    while (this.merged[found >> 1] >> 1 !== found >> 1) found = this.merged[found >> 1] ^ (found & 1);
    return found;
  }

  private sweep(fresh: Literal): void {
    this.merged.push(fresh);
    const literal = fresh ^ this.simulation.levelAt(fresh, 0);
    const peers = this.classOf(literal);
    for (const peer of peers) {
      const answer = this.canDiffer(peer, literal, CONFLICTS_PER_MERGER);
      if (answer === "impossible") return;
      if (answer === "unknown") break;
    }
    peers.push(literal);
  }

  private classOf(literal: Literal): Literal[] {
    const hash = this.simulation.hash(literal);
    const peers = this.classes.get(hash) ?? [];
    if (peers.length === 0) this.classes.set(hash, peers);
    return peers;
  }
}
