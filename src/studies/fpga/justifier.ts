// A register moves backward only if the registers that replace it can start at values that give its own.
import { Aig, type Literal } from "../../logic/aig.js";
import { Solver } from "../../logic/solver.js";

/** A question that is harder than this counts as a refusal. */
const MOST_CONFLICTS = 2000;

export class Justifier {
  static async load(): Promise<Justifier> {
    const aig = new Aig();
    return new Justifier(aig, await Solver.load(aig));
  }

  private constructor(
    /** Where the demands are built. Its inputs are the values to be found. */
    readonly aig: Aig,
    private readonly solver: Solver,
  ) {}

  /** Those whose demands must be dropped for the rest to be met together. If none, `levelOf` tells how. */
  refusals<Owner>(demands: ReadonlyMap<Owner, Literal>): Owner[] {
    const met: Literal[] = [];
    const refused = (owners: Owner[]): Owner[] => {
      const literals = owners.map((owner) => demands.get(owner) as Literal);
      if (this.solver.solve([...met, ...literals], MOST_CONFLICTS) === "possible") {
        for (const literal of literals) met.push(literal);
        return [];
      }
      const half = owners.length >> 1;
      return half === 0 ? owners : [...refused(owners.slice(0, half)), ...refused(owners.slice(half))];
    };
    return refused([...demands.keys()]);
  }

  /** Of a constant, or an input of the graph. */
  levelOf(literal: Literal): 0 | 1 {
    return ((literal > 1 ? (this.solver.levelOf(literal >> 1) ?? 0) : 0) ^ (literal & 1)) as 0 | 1;
  }
}
