// The one way to state and solve a linear or mixed-integer programme. HiGHS does the work, on one thread and with no
// clock unless it is given one, so the same programme has the same solution everywhere.
import type { Highs, HighsCallbackMap, InterruptCallbackEvent, Model, ModelData } from "highs";

/** A variable's index, which is also its place among a solution's values. */
export type Variable = number;
export type Term = readonly [variable: Variable, coefficient: number];

export interface Bounds {
  least?: number;
  most?: number;
}

export interface SolveOptions {
  /** Stops after this many nodes of branch and bound, with the best solution so far. Default 1,000. */
  maxNodes?: number;
  /** Stops once the cost is proven to be within this share of the least. Default 0. */
  gap?: number;
  /** A feasible value for each variable. The result is then never worse, whatever the node limit. */
  start?: ArrayLike<number>;
  /** Default true. On a programme of a few hundred variables, simplifying it first takes longer than solving it. */
  presolve?: boolean;
  /** Lets integer variables take fractions. */
  relax?: boolean;
  /** Stops after this many rounds of cuts, nodes and other steps, since one node of a large programme can take long. */
  maxSteps?: number;
  /** For a user's time limit only, since the result then depends on the machine. */
  seconds?: number;
  /** Default true. Lets the solver search smaller programmes of its own making, which no limit on steps covers. */
  subprogrammes?: boolean;
  /** Default true. Lets the solver start afresh once it has fixed many variables, which seldom pays in a short search. */
  restarts?: boolean;
}

export type Solution =
  | {
      /** "feasible" if a limit came first. */
      status: "optimal" | "feasible";
      cost: number;
      /** No solution costs less. */
      bound: number;
      /** Those of integer variables are whole. */
      values: Float64Array;
      nodes: number;
    }
  /** "unsolved" if a limit came before any solution. */
  | { status: "infeasible" | "unbounded" | "unsolved" };

/** HiGHS's `primal_solution_status` for a feasible solution. */
const FEASIBLE = 2;

let solver: Promise<Highs> | undefined;

/** The solver is some megabytes, so nothing loads it before it is needed. */
function loadOnce(): Promise<Highs> {
  // The package's types describe its CommonJS file; the module's default export is the loader itself.
  solver ??= import("highs").then((module) => (module.default as unknown as () => Promise<Highs>)());
  solver.catch(() => {
    solver = undefined;
  });
  return solver;
}

/** A solver that has run out of memory keeps all of it, and may be unsound, so the next programme gets a new one. */
async function withModel<T>(work: (model: Model, highs: Highs) => T): Promise<T> {
  try {
    const highs = await loadOnce();
    return highs.withModel((model) => work(model, highs));
  } catch (cause) {
    solver = undefined;
    // It aborts where C++ would throw for want of memory.
    if (!/Aborted\(\)|allocate/.test(String(cause))) throw cause;
    throw new Error("out of memory in the solver of integer programmes", { cause });
  }
}

function stopAfter(maxSteps: number, { constants }: Highs): HighsCallbackMap {
  let steps = 0;
  return {
    [constants.callbackType.mipInterrupt]: (event: InterruptCallbackEvent): undefined => {
      if (++steps > maxSteps) event.interrupt();
    },
  };
}

/** Minimises the sum of each variable times its cost. */
export class Milp {
  private readonly variables = { costs: [] as number[], least: [] as number[], most: [] as number[] };
  private readonly isInteger: number[] = [];
  private readonly rows = { starts: [0], least: [] as number[], most: [] as number[] };
  private readonly terms = { variables: [] as number[], coefficients: [] as number[] };

  /** From 0 up, unless bounds say otherwise. */
  real(cost = 0, { least = 0, most = Infinity }: Bounds = {}): Variable {
    this.variables.costs.push(cost);
    this.variables.least.push(least);
    this.variables.most.push(most);
    return this.isInteger.push(0) - 1;
  }

  integer(cost = 0, bounds: Bounds = {}): Variable {
    const variable = this.real(cost, bounds);
    this.isInteger[variable] = 1;
    return variable;
  }

  binary(cost = 0): Variable {
    return this.integer(cost, { most: 1 });
  }

  /** Keeps a sum within bounds. A variable may be in several of its terms. */
  require(terms: Iterable<Term>, { least = -Infinity, most = Infinity }: Bounds): void {
    const sums = new Map<Variable, number>();
    for (const [variable, coefficient] of terms) sums.set(variable, (sums.get(variable) ?? 0) + coefficient);
    for (const [variable, coefficient] of sums) {
      this.terms.variables.push(variable);
      this.terms.coefficients.push(coefficient);
    }
    this.rows.starts.push(this.terms.variables.length);
    this.rows.least.push(least);
    this.rows.most.push(most);
  }

  async solve(options: SolveOptions = {}): Promise<Solution> {
    const { maxNodes = 1000, maxSteps, gap = 0, start, seconds = Infinity } = options;
    const { presolve = true, relax = false, subprogrammes = true, restarts = true } = options;
    if (this.isInteger.length === 0) return this.solveEmpty();
    return withModel((model, highs): Solution => {
      const statuses = highs.constants.modelStatus;
      model.options.set({
        output_flag: false,
        presolve: presolve ? "on" : "off",
        mip_max_nodes: maxNodes,
        mip_rel_gap: gap,
        mip_allow_restart: restarts,
        // This looks for a first solution, at a cost that dwarfs that of a small programme.
        mip_heuristic_run_feasibility_jump: presolve && !start,
        mip_heuristic_run_rins: subprogrammes,
        mip_heuristic_run_rens: subprogrammes,
        mip_heuristic_run_root_reduced_cost: subprogrammes,
      });
      if (seconds < Infinity) model.options.set({ time_limit: Math.max(seconds, 0) });
      model.passModel(this.modelData());
      if (relax) model.clearIntegrality();
      if (start) model.setSolution({ colValue: Float64Array.from(start) });
      const { modelStatus } = model.run(maxSteps === undefined ? undefined : stopAfter(maxSteps, highs));
      if (modelStatus === statuses.unbounded) return { status: "unbounded" };
      if (modelStatus === statuses.infeasible) return { status: "infeasible" };
      if (modelStatus === statuses.unboundedOrInfeasible) {
        // Without costs it cannot be unbounded, so this tells the two apart.
        model.passModel({ ...this.modelData(), colCost: new Float64Array(this.isInteger.length) });
        return { status: model.run().modelStatus === statuses.infeasible ? "infeasible" : "unbounded" };
      }
      if (model.info.get("primal_solution_status") !== FEASIBLE) return { status: "unsolved" };
      const cost = model.getObjectiveValue();
      const isMixed = !relax && this.isInteger.includes(1);
      return {
        status: modelStatus === statuses.optimal ? "optimal" : "feasible",
        cost,
        bound: isMixed ? Number(model.info.get("mip_dual_bound")) : cost,
        values: model
          .getSolution()
          .colValue.map((value, i) => (isMixed && this.isInteger[i] ? Math.round(value) : value) + 0),
        nodes: isMixed ? Number(model.info.get("mip_node_count")) : 0,
      };
    });
  }

  /**
   * For a programme too large for the simplex method: some steps of a first-order method on its relaxation. The values
   * only come near to meeting the rows, but the bound holds. It is finite if every variable has both its bounds.
   */
  async estimate(iterations: number): Promise<{ bound: number; values: Float64Array }> {
    return withModel((model) => {
      model.options.set({ output_flag: false, presolve: "off", solver: "pdlp", pdlp_iteration_limit: iterations });
      model.passModel(this.modelData());
      model.clearIntegrality();
      model.run();
      const { colValue, rowDual } = model.getSolution();
      return { bound: this.lagrangianBound(rowDual), values: colValue };
    });
  }

  /** The least cost with each row priced instead of enforced, which is a bound whatever the prices. */
  private lagrangianBound(prices: Float64Array): number {
    const { variables, rows, terms } = this;
    const costs = Float64Array.from(variables.costs);
    let bound = 0;
    prices.forEach((price, row) => {
      const side = price > 0 ? rows.least[row] : rows.most[row];
      if (!Number.isFinite(price * side)) return;
      bound += price * side;
      for (let term = rows.starts[row]; term < rows.starts[row + 1]; term++)
        costs[terms.variables[term]] -= price * terms.coefficients[term];
    });
    return costs.reduce(
      (sum, cost, i) => sum + (cost && cost * (cost > 0 ? variables.least : variables.most)[i]),
      bound,
    );
  }

  private solveEmpty(): Solution {
    const isMet = this.rows.least.every((least, row) => least <= 0 && this.rows.most[row] >= 0);
    return isMet
      ? { status: "optimal", cost: 0, bound: 0, values: new Float64Array(), nodes: 0 }
      : { status: "infeasible" };
  }

  private modelData(): ModelData {
    const { variables, rows, terms } = this;
    const size = { numCols: variables.costs.length, numRows: rows.least.length };
    return {
      ...size,
      colCost: variables.costs,
      colLower: variables.least,
      colUpper: variables.most,
      rowLower: rows.least,
      rowUpper: rows.most,
      matrix: { ...size, format: "csr", starts: rows.starts, indices: terms.variables, values: terms.coefficients },
      integrality: Int32Array.from(this.isInteger),
    };
  }
}
