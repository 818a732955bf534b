// Later changes often make earlier ones needless. Leaving those out saves spares and wires.
import { isNoWorse, type RepairEvaluator, type Score } from "./evaluator.js";
import { type Move, sparesOf } from "./moves.js";

/** Where setup cannot be met anyway, a change must be worth this share of what was lacking at the start. */
const LEAST_WORTH = 0.004;

/** Tries the changes after the first `kept` without each in turn, until the evaluator has timed `trials` in all. */
export function prune(evaluator: RepairEvaluator, kept: number, trials: number): void {
  const { state } = evaluator;
  const movesNow = (): Move[] => state.changes.slice(kept).map((change) => evaluator.moves.get(change) as Move);
  const replay = (from: number, moves: readonly Move[]): void => {
    state.rollBack(kept + from);
    for (const move of moves) evaluator.make(move);
  };
  const bySpares = movesNow().sort((a, b) => sparesOf(b).length - sparesOf(a).length);
  for (const move of bySpares) {
    const moves = movesNow();
    const at = moves.indexOf(move);
    if (at < 0 || moves.length === 1 || evaluator.trials + 2 * (moves.length - at) > trials) continue;
    const { score } = evaluator;
    replay(at, moves.slice(at + 1));
    const nets = state.changes.slice(kept).flatMap((change) => change.nets);
    const allowance = LEAST_WORTH * evaluator.start.setup;
    const isHopeless = score.setup > 10 * allowance && score.setup + allowance < evaluator.start.setup;
    const bar = { ...score, setup: score.setup + (isHopeless ? allowance : 0) };
    const passes = (now: Score): boolean =>
      isNoWorse(now, bar) && now.worstSetup <= Math.max(score.worstSetup, evaluator.start.worstSetup);
    if (passes(evaluator.measure(nets)) && passes(evaluator.review())) continue;
    replay(at, moves.slice(at));
    if (evaluator.score !== score) evaluator.review();
  }
}
