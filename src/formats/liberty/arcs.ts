import { addTo } from "../../base/arrays.js";
import { type Expression, senseOf } from "../../db/expression.js";
import { type Arc, type ByEdge, type CellPin, FALL, RISE, type Table } from "../../db/library.js";
import type { LibraryContext } from "./context.js";
import { type DeclaredPin, expandRange } from "./pins.js";
import { type Scaling, scaled } from "./scaling.js";
import { childrenOf, type Group, textOf } from "./syntax.js";

type Role = Pick<Arc, "kind" | "clockEdge">;

type Timing = Omit<Arc, "from" | "to" | "sense">;

/** The cell that is being read. */
interface CellSource {
  context: LibraryContext;
  group: Group;
  scaling: Scaling;
}

/** These say nothing of any path. */
const CLOCK_FIGURES = ["min_pulse_width", "minimum_period", "min_clock_tree_path", "max_clock_tree_path"];

const ROLES = new Map<string, Role>([
  ["rising_edge", { kind: "launch", clockEdge: RISE }],
  ["falling_edge", { kind: "launch", clockEdge: FALL }],
  ["clear", { kind: "clear" }],
  ["preset", { kind: "preset" }],
]);
for (const suffix of ["", "_rise", "_fall"]) {
  ROLES.set(`combinational${suffix}`, { kind: "combinational" });
  ROLES.set(`three_state_enable${suffix}`, { kind: "enable" });
  ROLES.set(`three_state_disable${suffix}`, { kind: "disable" });
}
for (const kind of ["setup", "hold", "recovery", "removal"] as const) {
  for (const prefix of ["", "non_seq_"]) {
    ROLES.set(`${prefix}${kind}_rising`, { kind, clockEdge: RISE });
    ROLES.set(`${prefix}${kind}_falling`, { kind, clockEdge: FALL });
  }
}

const SENSES = new Map<string | undefined, Arc["sense"]>([
  ["positive_unate", "positive"],
  ["negative_unate", "negative"],
  ["non_unate", "both"],
]);

export function readArcs(
  cell: CellSource,
  declared: DeclaredPin[],
  pins: CellPin[],
): { arcs: Arc[]; warnings: string[] } {
  const { context } = cell;
  const warnings = new Map<Group, string>();
  const arcs: Arc[] = [];
  const read = new Map<Group, Timing>();
  const byName = new Map<string, number[]>();
  for (const [index, { name, bus }] of declared.entries())
    for (const key of new Set([name, bus ?? name])) addTo(byName, key, index);
  declared.forEach(({ name, group, bus }, to) => {
    const peers = (bus !== undefined && byName.get(bus)) || [to];
    for (const timing of childrenOf(group, "timing")) {
      const warn = (problem: string): void => {
        const text = `a timing group of ${cell.group.names[0]}/${bus ?? name} is left out, since ${problem}`;
        warnings.set(timing, context.warning(timing, text));
      };
      const type = textOf(timing, "timing_type") ?? "combinational";
      const role = ROLES.get(type);
      if (!role && !CLOCK_FIGURES.includes(type)) warn(`the timing_type ${type} is not supported`);
      if (!role) continue;
      const shared = read.get(timing) ?? readTiming(cell, timing, role);
      read.set(timing, shared);
      const related = relatedPins(context, timing, byName, peers, to);
      if (related.length === 0) warn("it has no related_pin");
      else if (!shared.delay.some(Boolean)) warn("it has no table of delays or of constraints");
      for (const from of related) {
        const { function: output } = pins[to];
        const sense = SENSES.get(textOf(timing, "timing_sense")) ?? (output && senseOf(output, pins[from].name));
        arcs.push({ from, to, sense: sense ?? "both", ...shared });
      }
    }
  });
  return { arcs, warnings: [...warnings.values()] };
}

function readTiming(cell: CellSource, timing: Group, { kind, clockEdge }: Role): Timing {
  const { context, scaling } = cell;
  const table = (type: string, quantity = type): Table | undefined => {
    const [group] = childrenOf(timing, type);
    return group && scaled(context.table(group), scaling(quantity));
  };
  const delay: ByEdge<Table | undefined> = [
    table("cell_rise") ?? table("rise_constraint", `${kind}_rise`),
    table("cell_fall") ?? table("fall_constraint", `${kind}_fall`),
  ];
  const slew: ByEdge<Table | undefined> = [table("rise_transition"), table("fall_transition")];
  const mode = modeOf(cell, timing);
  return { kind, clockEdge, when: context.function(timing, "when"), ...(mode && { mode }), delay, slew };
}

/** An arc whose mode has no condition is always timed. */
function modeOf({ context, group }: CellSource, timing: Group): Expression | undefined {
  const [name, value] = timing.attributes.get("mode") ?? [];
  if (name === undefined) return undefined;
  const definition = childrenOf(group, "mode_definition").find(({ names }) => names[0] === name);
  const found = definition && childrenOf(definition, "mode_value").find(({ names }) => names[0] === value);
  return found && context.function(found, "when");
}

/** Between two buses of one width, `related_pin` pairs the bits off, and `related_bus_pins` joins all to all. */
function relatedPins(
  context: LibraryContext,
  timing: Group,
  byName: ReadonlyMap<string, number[]>,
  peers: readonly number[],
  to: number,
): number[] {
  const named = (attribute: string): number[][] =>
    (textOf(timing, attribute)?.match(/\S+/g) ?? []).map((name) => {
      const members = byName.get(name) ?? expandRange(context, timing, name).flatMap((bit) => byName.get(bit) ?? []);
      if (members.length === 0) throw context.error(timing, `the related pin ${name} is not a pin of this cell`);
      return members;
    });
  const paired = named("related_pin").map((from) => (from.length === peers.length ? [from[peers.indexOf(to)]] : from));
  const related = [...paired, ...named("related_bus_pins")];
  context.spend(
    timing,
    related.reduce((sum, from) => sum + from.length, 0),
  );
  return related.flat();
}
