import { InputError } from "../../base/errors.js";
import type { Design } from "../../db/design.js";
import type { Circuit } from "../../logic/circuits/circuit.js";
import { buildGraph, delayOf, type Graph, powerOf, shiftersOf } from "./graph.js";
import { type VddOptions, withDefaults } from "./options.js";
import { stateProblem } from "./problem.js";
import { type Answer, gapPercent, search } from "./search.js";
import type { CurvePoint, VddResult } from "./supplies.js";

/** A path that is as long as the limit meets it, in whatever order its delays are added. */
const ROUNDING = 1 + 1e-11;
/** Of the progress bar. */
const SEARCH_SHARE = 0.8;

/** Gives each gate the supply that makes for the least power, with level shifters, under a limit on delay. */
export async function vdd(netlist: Circuit | Design, options: VddOptions): Promise<VddResult> {
  const settings = withDefaults(options);
  const { signal, seed, onProgress } = settings;
  const { problem, model, warnings, netlistWith } = await stateProblem(netlist, settings);
  const graph = buildGraph(problem);
  const highest = new Uint8Array(graph.length);
  const [originalDelay, originalPower] = [delayOf(graph, highest), powerOf(graph, highest)];
  const delayLimit = settings.delayLimit ?? originalDelay * (settings.delayFactor ?? 1);
  if (delayLimit * ROUNDING < originalDelay) {
    const least = `the least possible delay is ${tidy(originalDelay)} ns, with every gate on the highest supply`;
    throw new InputError(`no assignment meets a limit of ${tidy(delayLimit)} ns: ${least}`, { source: netlist.source });
  }

  const savingOf = (power: number): number => (originalPower > 0 ? percent(100 * (1 - power / originalPower)) : 0);
  const standing = (answer: Answer) => ({
    savingPercent: savingOf(answer.power),
    gapPercent: percent(gapPercent(answer)),
  });
  const best = await search(graph, delayLimit * ROUNDING, {
    ...settings,
    onStep: (fraction, answer) =>
      onProgress?.({ fraction: SEARCH_SHARE * fraction, stage: "assignment", ...standing(answer) }),
  });

  const limits = curveLimits(graph, originalDelay, settings.curvePoints).filter(
    (limit) => tidy(limit) !== tidy(delayLimit),
  );
  const answers = new Map([[delayLimit, best]]);
  for (const [done, limit] of limits.entries()) {
    if (signal?.aborted) break;
    onProgress?.({
      fraction: SEARCH_SHARE + ((1 - SEARCH_SHARE) * done) / limits.length,
      stage: "curve",
      ...standing(best),
    });
    answers.set(limit, await search(graph, limit * ROUNDING, { effort: "fast", seed, signal }));
  }

  const levelShifters = shiftersOf(graph, best.supplies);
  const gatesOn = (supply: number): number =>
    problem.nodes.filter(({ kind }, node) => (kind === "gate" || kind === "register") && best.supplies[node] === supply)
      .length;
  return {
    ...standing(best),
    shifters: levelShifters.length,
    power: tidy(best.power),
    shifterPower: tidy(levelShifters.reduce((sum, { power }) => sum + power, 0)),
    lowerBound: tidy(best.bound),
    originalPower: tidy(originalPower),
    delay: tidy(delayOf(graph, best.supplies)),
    delayLimit: tidy(delayLimit),
    originalDelay: tidy(originalDelay),
    model,
    hasFreeShifters: problem.nodes.every(({ shifter }) =>
      [...shifter.power, ...shifter.delay].every((cost) => cost === 0),
    ),
    supplies: problem.supplies.map((supply, index) => ({ ...supply, gates: gatesOn(index) })),
    curve: settings.curvePoints > 0 ? curveOf(answers, savingOf) : [],
    isInterrupted: signal?.aborted ?? false,
    warnings: [...netlist.warnings, ...warnings],
    problem,
    assignment: [...best.supplies],
    levelShifters,
    netlist: netlistWith(best.supplies, levelShifters),
  };
}

/** From the least delay to that with every gate at its lowest, and closer together where the curve is steep. */
function curveLimits(graph: Graph, least: number, count: number): number[] {
  const most = delayOf(
    graph,
    Uint8Array.from(graph, ({ power }) => power.length - 1),
  );
  const shares = Array.from({ length: count }, (_, point) => point / Math.max(1, count - 1));
  return [...new Set(shares.map((share) => least + (most - least) * share * share))];
}

/** What meets one limit meets all the looser ones. */
function curveOf(answers: ReadonlyMap<number, Answer>, savingOf: (power: number) => number): CurvePoint[] {
  let least = Infinity;
  return [...answers]
    .sort(([a], [b]) => a - b)
    .map(([limit, { power, bound }]) => {
      least = Math.min(least, power);
      return { delayLimit: tidy(limit), power: tidy(least), lowerBound: tidy(bound), savingPercent: savingOf(least) };
    });
}

/** Without the noise of sums. */
const tidy = (figure: number): number => Number(figure.toPrecision(12));
const percent = (figure: number): number => Number(figure.toFixed(4)) + 0;
