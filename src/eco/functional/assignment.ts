// Chooses one mapping of each part of a patch, and a site for each of its gates. This is programme (30) to (37) of Chang,
// Jiang and Chang, "ECO Optimization Using Metal-Configurable Gate-Array Spare Cells", with two additions: the wires
// between the gates, and the time by which a mapping is late.
import type { Point } from "../../base/geometry.js";
import { Milp, type Term, type Variable } from "../../runtime/milp.js";

/** A spare, which has room for one gate, or a run of tiles. */
export interface Site {
  room: number;
  mostPins: number;
  /** By how much of the room is used, the aliveness that is lost. */
  losses?: number[];
}

/** A gate at a site. Lengths and times are in units of cost. */
export interface Option {
  site: Site;
  size: number;
  pins: number;
  at: Point;
  /** Of the spare, and of its wires to the rest of the design. */
  cost: number;
  /** When its inputs from the rest of the design arrive. */
  ready: number;
  delay: number;
}

export interface Gate<O extends Option> {
  options: O[];
  /** The earlier gates that feed it, with the delay of each unit of wire from them. */
  feeds: Array<{ gate: number; delayPerLength: number }>;
  /** When the rest of the design needs its output. */
  due: number;
}

/** By part, by mapping and by gate. */
export type Parts<O extends Option> = Array<Array<Array<Gate<O>>>>;

export interface Assignment<O> {
  cost: number;
  /** By part: the index of the mapping, and the option of each of its gates. */
  chosen: Array<{ mapping: number; options: O[] }>;
}

const MOST_NODES = 300;

/** Undefined if no way was found. `gap` is how far from the least cost it may stop. */
export async function assign<O extends Option>(parts: Parts<O>, gap = 0): Promise<Assignment<O> | undefined> {
  const milp = new Milp();
  const uses = new Map<Site, Array<{ option: O; variable: Variable }>>();
  const variables = parts.map((mappings) => {
    const own = mappings.map((gates) => addMapping(milp, gates));
    milp.require(
      own.map(({ isChosen }) => [isChosen, 1]),
      { least: 1, most: 1 },
    );
    for (const use of own.flatMap(({ placings }) => placings.flat())) {
      if (!uses.get(use.option.site)?.push(use)) uses.set(use.option.site, [use]);
    }
    return own;
  });
  for (const [{ room, mostPins, losses }, own] of uses) {
    const sizes = own.map(({ option, variable }): Term => [variable, option.size]);
    milp.require(sizes, { most: room });
    if (mostPins < Infinity)
      milp.require(
        own.map(({ option, variable }) => [variable, option.pins]),
        { most: mostPins },
      );
    if (!losses) continue;
    // Aliveness is convex in the free tiles, so a binary must pick the piece.
    const picks = losses.map((loss) => milp.binary(loss));
    milp.require(
      picks.map((pick) => [pick, 1]),
      { least: 1, most: 1 },
    );
    milp.require([...sizes, ...picks.map((pick, used): Term => [pick, -used])], { least: 0, most: 0 });
  }
  const solution = await milp.solve({ maxNodes: MOST_NODES, gap });
  if (!("values" in solution)) return undefined;
  const chosen = variables.map((mappings) => {
    const mapping = mappings.findIndex(({ isChosen }) => solution.values[isChosen]);
    const taken = mappings[mapping].placings.flat().filter(({ variable }) => solution.values[variable]);
    return { mapping, options: taken.map(({ option }) => option) };
  });
  return { cost: solution.cost, chosen };
}

/** Every sum over the options is 0 in a mapping that is not chosen, so its wires and its lateness cost nothing. */
function addMapping<O extends Option>(milp: Milp, gates: ReadonlyArray<Gate<O>>) {
  const isChosen = milp.binary();
  const lateness = milp.real(1);
  const placings = gates.map(({ options }) =>
    options.map((option) => ({ option, variable: milp.binary(option.cost) })),
  );
  const sum = (gate: number, measure: (option: O) => number): Term[] =>
    placings[gate].map(({ option, variable }) => [variable, measure(option)]);
  const arrivals = gates.map(() => milp.real());
  gates.forEach(({ feeds, due }, gate) => {
    milp.require([...sum(gate, () => 1), [isChosen, -1]], { least: 0, most: 0 });
    milp.require([[arrivals[gate], 1], ...sum(gate, ({ ready, delay }) => -ready - delay)], { least: 0 });
    if (due < Infinity)
      milp.require(
        [
          [lateness, 1],
          [arrivals[gate], -1],
          [isChosen, due],
        ],
        { least: 0 },
      );
    for (const { gate: feeder, delayPerLength } of feeds) {
      const wire = (["x", "y"] as const).map((axis): Term => {
        const length = milp.real(1);
        for (const sign of [1, -1]) {
          const ends = [...sum(gate, ({ at }) => sign * at[axis]), ...sum(feeder, ({ at }) => -sign * at[axis])];
          milp.require([[length, 1], ...ends], { least: 0 });
        }
        return [length, -delayPerLength];
      });
      milp.require([[arrivals[gate], 1], [arrivals[feeder], -1], ...wire, ...sum(gate, ({ delay }) => -delay)], {
        least: 0,
      });
    }
  });
  return { isChosen, placings };
}
