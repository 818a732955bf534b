// Satisfiability by conflict-driven clause learning, after Eén and Sörensson, "An Extensible SAT-solver".
// A literal is twice its variable, plus 1 if negated. A search assigns only the variables in its scope.
import { List } from "../core/list";
import { Clauses, NONE } from "./clauses";
import { Order } from "./order";

/** Mirrored in src/logic/solver.ts. */
export enum Answer {
  Impossible,
  Possible,
  Unknown,
}

const FALSE: i8 = -1;
const OPEN: i8 = 0;
const TRUE: i8 = 1;
const RESTART_UNIT = 100;
const FIRST_CLAUSE_LIMIT = 4000;
const CLAUSE_LIMIT_STEP = 300;
const MAX_MINIMISING_DEPTH = 30;

@final
@unmanaged
export class Solver {
  readonly clauses: Clauses = new Clauses();
  /** By variable, 1 if it was true when last assigned. After a success, this is the solution. */
  readonly phases: List<u8> = new List<u8>();
  private readonly order: Order = new Order();
  /** By literal. */
  private readonly values: List<i8> = new List<i8>();
  private readonly levels: List<i32> = new List<i32>();
  private readonly reasons: List<i32> = new List<i32>();
  private readonly scopes: List<i32> = new List<i32>();
  private scope: i32 = 1;
  private readonly trail: List<i32> = new List<i32>();
  private readonly levelStarts: List<i32> = new List<i32>();
  private propagated: i32 = 0;
  private readonly learnt: List<i32> = new List<i32>();
  private readonly isSeen: List<bool> = new List<bool>();
  private readonly seen: List<i32> = new List<i32>();

  addVariable(): void {
    for (let sign = 0; sign < 2; sign++) {
      this.values.push(OPEN);
      this.clauses.watches.push(NONE);
    }
    this.phases.push(0);
    this.levels.push(0);
    this.reasons.push(NONE);
    this.scopes.push(0);
    this.isSeen.push(false);
    this.order.addVariable();
  }

  /** Of up to three different literals. The clauses must stay satisfiable, as those that define gates do. */
  addClause(a: i32, b: i32 = NONE, c: i32 = NONE): void {
    const open = this.learnt;
    open.clear();
    for (let i = 0; i < 3; i++) {
      const literal = i === 0 ? a : i === 1 ? b : c;
      if (literal === NONE || this.values[literal] === FALSE) continue;
      if (this.values[literal] === TRUE) return;
      open.push(literal);
    }
    if (open.length > 1) this.clauses.add(open, 0);
    else {
      this.assign(open[0], NONE);
      this.propagate();
    }
  }

  clearScope(): void {
    this.scope++;
    this.order.clear();
  }

  @inline
  isInScope(variable: i32): bool {
    return this.scopes[variable] === this.scope;
  }

  addToScope(variable: i32): void {
    this.scopes[variable] = this.scope;
    this.order.insert(variable);
  }

  solve(assumptions: List<i32>, maxConflicts: i32): Answer {
    let answer = Answer.Unknown;
    let clauseLimit = FIRST_CLAUSE_LIMIT;
    // Knuth's reluctant doubling gives Luby's lengths: 1, 1, 2, 1, 1, 2, 4 and so on.
    for (let left = maxConflicts, run = 1, length = 1; left > 0 && answer === Answer.Unknown; ) {
      const conflicts = min(left, length * RESTART_UNIT);
      answer = this.search(assumptions, conflicts);
      left -= conflicts;
      this.backtrack(0);
      this.propagate();
      if (this.clauses.passing > clauseLimit) {
        this.clauses.forgetHalf();
        clauseLimit += CLAUSE_LIMIT_STEP;
      }
      const startsOver = (run & -run) === length;
      run += i32(startsOver);
      length = startsOver ? 1 : 2 * length;
    }
    return answer;
  }

  private search(assumptions: List<i32>, maxConflicts: i32): Answer {
    for (let conflicts = 0; conflicts < maxConflicts; ) {
      const conflict = this.propagate();
      if (conflict !== NONE) {
        this.analyse(conflict);
        this.learn();
        conflicts++;
        continue;
      }
      const level = this.levelStarts.length;
      const decision = level < assumptions.length ? assumptions[level] : this.choose();
      if (decision === NONE) return Answer.Possible;
      if (this.values[decision] === FALSE) return Answer.Impossible;
      this.levelStarts.push(this.trail.length);
      if (this.values[decision] === OPEN) this.assign(decision, NONE);
    }
    return Answer.Unknown;
  }

  private choose(): i32 {
    while (!this.order.isEmpty) {
      const variable = this.order.pop();
      if (this.values[2 * variable] === OPEN) return 2 * variable + 1 - i32(this.phases[variable]);
    }
    return NONE;
  }

  @inline
  private assign(literal: i32, reason: i32): void {
    this.values[literal] = TRUE;
    this.values[literal ^ 1] = FALSE;
    this.phases[literal >> 1] = u8(~literal & 1);
    this.levels[literal >> 1] = this.levelStarts.length;
    this.reasons[literal >> 1] = reason;
    this.trail.push(literal);
  }

  /** Returns a clause that has become false, if any. */
  private propagate(): i32 {
    const clauses = this.clauses;
    const values = this.values;
    const isForGood = this.levelStarts.length === 0;
    while (this.propagated < this.trail.length) {
      const falsified = this.trail[this.propagated++] ^ 1;
      let link = clauses.watches.addressOf(falsified);
      for (let clause = load<i32>(link); clause !== NONE; clause = load<i32>(link)) {
        const side = i32(clauses.literal(clause, 1) === falsified);
        const other = clauses.literal(clause, side ^ 1);
        if (values[other] !== TRUE) {
          const size = clauses.sizeOf(clause);
          let index = 2;
          while (index < size && values[clauses.literal(clause, index)] === FALSE) index++;
          if (index < size) {
            store<i32>(link, load<i32>(clauses.linkOf(clause, side)));
            clauses.setLiteral(clause, side, clauses.literal(clause, index));
            clauses.setLiteral(clause, index, falsified);
            clauses.watch(clause, side);
            continue;
          }
          if (values[other] === FALSE) return clause;
          if (isForGood || this.isInScope(other >> 1)) this.assign(other, clause);
        }
        link = clauses.linkOf(clause, side);
      }
    }
    return NONE;
  }

  /** Resolves back to the first unique implication point, whose negation goes first in `learnt`. */
  private analyse(conflict: i32): void {
    const learnt = this.learnt;
    learnt.resize(1);
    let pending = 0;
    let at = this.trail.length;
    let clause = conflict;
    do {
      for (let i = 0, size = this.clauses.sizeOf(clause); i < size; i++) {
        const literal = this.clauses.literal(clause, i);
        const variable = literal >> 1;
        if (this.isSeen[variable] || this.levels[variable] === 0) continue;
        this.see(variable);
        this.order.bump(variable);
        if (this.levels[variable] === this.levelStarts.length) pending++;
        else learnt.push(literal);
      }
      do at--;
      while (!this.isSeen[this.trail[at] >> 1]);
      clause = this.reasons[this.trail[at] >> 1];
    } while (--pending > 0);
    learnt[0] = this.trail[at] ^ 1;
    for (let i = learnt.length - 1; i > 0; i--) if (this.isImplied(learnt[i] >> 1, 0)) learnt.takeOut(i);
    while (this.seen.length > 0) this.isSeen[this.seen.pop()] = false;
    this.order.decay();
  }

  @inline
  private see(variable: i32): void {
    this.isSeen[variable] = true;
    this.seen.push(variable);
  }

  /** Whether the variable's value follows from the rest of the learnt clause. */
  private isImplied(variable: i32, depth: i32): bool {
    const reason = this.reasons[variable];
    if (reason === NONE || depth > MAX_MINIMISING_DEPTH) return false;
    for (let i = 0, size = this.clauses.sizeOf(reason); i < size; i++) {
      const cause = this.clauses.literal(reason, i) >> 1;
      if (cause === variable || this.isSeen[cause] || this.levels[cause] === 0) continue;
      if (!this.isImplied(cause, depth + 1)) return false;
      this.see(cause);
    }
    return true;
  }

  /** Jumps back to where the learnt clause forces its first literal. */
  private learn(): void {
    const learnt = this.learnt;
    let levelBits: u64 = 0;
    for (let i = 1; i < learnt.length; i++) {
      const literal = learnt[i];
      levelBits |= u64(1) << u64(this.levels[literal >> 1]);
      if (this.levels[literal >> 1] <= this.levels[learnt[1] >> 1]) continue;
      learnt[i] = learnt[1];
      learnt[1] = literal;
    }
    const isUnit = learnt.length === 1;
    this.backtrack(isUnit ? 0 : this.levels[learnt[1] >> 1]);
    this.assign(learnt[0], isUnit ? NONE : this.clauses.add(learnt, 1 + i32(popcnt(levelBits))));
  }

  private backtrack(level: i32): void {
    if (level >= this.levelStarts.length) return;
    this.propagated = this.levelStarts[level];
    this.levelStarts.resize(level);
    while (this.trail.length > this.propagated) {
      const literal = this.trail.pop();
      this.values[literal] = OPEN;
      this.values[literal ^ 1] = OPEN;
      this.order.insert(literal >> 1);
    }
  }
}
