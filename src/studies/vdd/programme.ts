// The node-based integer programme of Lin, Huang, Lin and Hsieh, "Optimal Voltage Assignment Approach for Low Power
// Using ILP": an arrival time for each node, and a row for each wire. Shifters are stated without the paper's big M,
// and only those times and rows are stated that the windows leave in doubt.
import { Milp, type SolveOptions, type Term, type Variable } from "../../runtime/milp.js";
import { type Assignment, arrivalsOf, type Edge, edgeDelay, type Graph, type Net } from "./graph.js";
import type { Windows } from "./windows.js";

/** A constant plus multiples of variables. */
interface Sum {
  constant: number;
  terms: Term[];
}

export interface Outcome {
  /** No assignment within the windows has less power. */
  bound: number;
  /** Each node's supply, which is a mean if the programme was relaxed. */
  levels: Float64Array;
}

const TOLERANCE = 1e-9;

export class Programme {
  private readonly milp = new Milp();
  /** For each node, whether it is at or below each of its choices but the first. */
  private readonly steps: Variable[][] = [];
  private readonly arrivals = new Map<number, Variable>();
  private readonly shifters: Array<{ variable: Variable; net: Net; supply: number }> = [];
  /** The solver's tolerances suit costs of about 1. */
  private readonly powerUnit: number;

  constructor(
    private readonly graph: Graph,
    private readonly windows: Windows,
  ) {
    const highest = graph.reduce((sum, { power }, node) => sum + power[windows.choices[node][0]], 0);
    this.powerUnit = highest / graph.length || 1;
    // With this constant among the costs, the solver's gap is a share of all the power.
    this.milp.real(highest / this.powerUnit, { least: 1, most: 1 });
    for (const [node, { power }] of graph.entries()) this.addSteps(power, windows.choices[node]);
    for (const { fanin, nets } of graph) {
      for (const edge of fanin) this.addTiming(edge);
      for (const net of nets) this.addShifters(net);
    }
  }

  /** Undefined if the work ran out first. */
  async solve(options: Omit<SolveOptions, "start">, start?: Assignment): Promise<Outcome | undefined> {
    const solution = await this.milp.solve({ ...options, start: start && this.valuesOf(start) });
    return "values" in solution ? this.outcomeOf(solution) : undefined;
  }

  /** The relaxation, roughly. */
  async estimate(iterations: number): Promise<Outcome> {
    return this.outcomeOf(await this.milp.estimate(iterations));
  }

  private outcomeOf({ bound, values }: { bound: number; values: Float64Array }): Outcome {
    const levels = Float64Array.from(this.graph, (_, node) => {
      const { constant, terms } = this.bySupply(node, (supply) => supply);
      return terms.reduce((sum, [step, factor]) => sum + factor * Math.min(1, Math.max(0, values[step])), constant);
    });
    return { bound: bound * this.powerUnit, levels };
  }

  private addSteps(power: number[], choices: readonly number[]): void {
    const steps = choices
      .slice(1)
      .map((supply, above) => this.milp.binary((power[supply] - power[choices[above]]) / this.powerUnit));
    for (let step = 1; step < steps.length; step++) this.requireAtLeast(alone(steps[step - 1]), alone(steps[step]));
    this.steps.push(steps);
  }

  private addTiming(edge: Edge): void {
    const { from, to, net } = edge;
    const { choices, opens, closes } = this.windows;
    const canBeLate = (driver: number, reader: number): boolean =>
      closes(from, driver) + edgeDelay(edge, driver, reader) > opens(to, reader) + TOLERANCE;
    if (!choices[from].some((driver) => choices[to].some((reader) => canBeLate(driver, reader)))) return;
    const plain = plus(
      this.arrival(from),
      this.bySupply(to, (supply) => edge.delay[supply]),
    );
    this.requireAtLeast(this.arrival(to), plain);
    for (const supply of this.shiftTargets(edge)) {
      const delay = net.shifter.delay[supply];
      if (delay > 0) this.requireAtLeast(this.arrival(to), plus(plain, this.isShifted(edge, supply), delay));
    }
  }

  private addShifters(net: Net): void {
    const variables = new Map<number, Variable>();
    for (const edge of net.edges) {
      for (const supply of this.shiftTargets(edge)) {
        if (net.shifter.power[supply] === 0) continue;
        const variable =
          variables.get(supply) ?? this.milp.real(net.shifter.power[supply] / this.powerUnit, { most: 1 });
        variables.set(supply, variable);
        this.requireAtLeast(alone(variable), this.isShifted(edge, supply));
      }
    }
    for (const [supply, variable] of variables) this.shifters.push({ variable, net, supply });
  }

  private shiftTargets({ from, to }: Edge): number[] {
    const { choices } = this.windows;
    return choices[to].filter((supply) => supply < (choices[from].at(-1) as number));
  }

  /** 1 if the reader is on the supply and the driver below it, and otherwise 0 or less. */
  private isShifted({ from, to }: Edge, target: number): Sum {
    return plus(
      this.bySupply(from, (supply) => Number(supply > target)),
      this.bySupply(to, (supply) => Number(supply !== target)),
      -1,
    );
  }

  private arrival(node: number): Sum {
    const { choices, opens, closes } = this.windows;
    let variable = this.arrivals.get(node);
    if (variable === undefined) {
      const [early, late] = [opens, closes].map((time) => choices[node].map((supply) => time(node, supply)));
      variable = this.milp.real(0, { least: Math.min(...early), most: Math.max(...late) });
      this.arrivals.set(node, variable);
      const [first, last] = [opens, closes].map((time) => this.bySupply(node, (supply) => time(node, supply)));
      if (first.terms.length > 0) this.requireAtLeast(alone(variable), first);
      if (last.terms.length > 0) this.requireAtLeast(last, alone(variable));
    }
    return alone(variable);
  }

  /** The sum that has a given value on each supply of a node. */
  private bySupply(node: number, valueOn: (supply: number) => number): Sum {
    const values = this.windows.choices[node].map(valueOn);
    const terms = this.steps[node].map((step, above): Term => [step, values[above + 1] - values[above]]);
    return { constant: values[0], terms: terms.filter(([, factor]) => Math.abs(factor) > TOLERANCE) };
  }

  private requireAtLeast(larger: Sum, smaller: Sum): void {
    const { constant, terms } = plus(larger, smaller, -1);
    this.milp.require(terms, { least: -constant });
  }

  private valuesOf(start: Assignment): number[] {
    const { choices, opens, closes } = this.windows;
    // Where the windows have taken a node's supply away, its lowest is as good.
    const supplies = start.map((supply, node) =>
      choices[node].includes(supply) ? supply : Math.max(...choices[node]),
    );
    const values = [1];
    this.steps.forEach((steps, node) => {
      for (const [above, step] of steps.entries()) values[step] = Number(supplies[node] > choices[node][above]);
    });
    const times = arrivalsOf(this.graph, supplies);
    for (const [node, variable] of this.arrivals)
      values[variable] = Math.min(closes(node, supplies[node]), Math.max(times[node], opens(node, supplies[node])));
    for (const { variable, net, supply } of this.shifters)
      values[variable] = Number(supplies[net.driver] > supply && net.edges.some(({ to }) => supplies[to] === supply));
    return values;
  }
}

function alone(variable: Variable): Sum {
  return { constant: 0, terms: [[variable, 1]] };
}

function plus(a: Sum, b: Sum, times = 1): Sum {
  return {
    constant: a.constant + times * b.constant,
    terms: [...a.terms, ...b.terms.map(([variable, factor]): Term => [variable, times * factor])],
  };
}
