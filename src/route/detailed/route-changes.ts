// Draws the wires of an edited netlist on a routed layout, changing as few masks as it can.

import { InputError } from "../../base/errors.js";
import type { Layout } from "../../db/design.js";
import { uncheckedLayerRules } from "../../drc/unchecked-rules.js";
import { describeFailure } from "./failure.js";
import { fewestMasks } from "./fewest-masks.js";
import type { IterationLimits } from "./negotiate.js";
import type { ChangeRouting } from "./results.js";
import { type Attempt, Router, type RouterOptions } from "./router.js";
import { type MaskSet, Stack, setOf } from "./stack.js";
import { newViolations } from "./verify.js";
import type { Written } from "./write-back.js";

export interface MaskOptions {
  /** The metal and cut layers that may change. Default: all but a local interconnect. */
  masks?: readonly string[];
  /** By layer, the price of its mask. Default: 1. */
  maskCost?: Readonly<Record<string, number>>;
  /** Whether released wires and fill on frozen masks serve as bridges. Default: true. */
  reuse?: boolean;
}

export interface ChangeOptions extends MaskOptions {
  /** The names of nets that must not be moved, besides clocks, fixed wires and nets with non-default rules. */
  keep?: readonly string[];
  signal?: AbortSignal;
}

export interface ChangeControls extends ChangeOptions, Pick<RouterOptions, "leave" | "memory"> {
  /** Masks that are open from the start, since they will change anyway. */
  opened?: readonly string[];
  onAttempt?: (masks: string[]) => void;
}

export interface RoutedChanges extends Omit<ChangeRouting, "helpfulMasks"> {
  written?: Written;
}

const MARGIN = 24;
/** For each changed net. With more masks to open, it is better to give up early than to move half the chip. */
const ITERATION_LIMITS = { usual: { evictions: 12, steps: 400_000 }, last: { evictions: 60, steps: 4_000_000 } };
/** Small ECOs are given the iteration limits of this many more nets. */
const EXTRA_SHARES = 6;
const EVICTIONS_OF_ONE_NET = 30;
/** How often it routes again, round the places where the checker has found a fault. */
const MOST_CORRECTIONS = 3;

/** Refuses bad names and prices before any work is done. */
export function checkMaskOptions(layout: Layout, options: MaskOptions): void {
  if (options.masks !== undefined || options.maskCost !== undefined) readMasks(new Stack(layout), options);
}

function readMasks(stack: Stack, { masks, maskCost = {} }: MaskOptions): { allowed: MaskSet; prices: number[] } {
  if (masks !== undefined && !Array.isArray(masks)) throw new InputError("masks must be a list of layers");
  const prices = stack.names.map(() => 1);
  for (const [name, price] of Object.entries(maskCost)) {
    if (!(Number.isFinite(price) && price >= 0))
      throw new InputError(`the price of ${name} must be a number of 0 or more, not ${price}`);
    prices[stack.requireMask(name)] = price;
  }
  return { allowed: masks ? setOf(masks.map((name) => stack.requireMask(name))) : stack.usual, prices };
}

export async function routeOnFewestMasks(
  before: Layout,
  after: Layout,
  options: ChangeControls = {},
): Promise<RoutedChanges> {
  const { opened = [] } = options;
  const router = await Router.open(before, after, options);
  const { stack, task } = router;
  const { allowed, prices } = readMasks(stack, options);
  const paid = allowed & (task.cellMasks | setOf(opened.flatMap((name) => stack.maskOf(name) ?? [])));
  let { written, failures } = await search(router, paid, allowed, options);
  let violations = written ? newViolations(before, task, written) : [];
  for (let round = 0; round < MOST_CORRECTIONS && violations.length > 0; round++) {
    router.avoid(violations);
    ({ written, failures } = await search(router, paid, allowed, options));
    violations = written ? newViolations(before, task, written) : [];
  }
  const summary = {
    changedMasks: stack.namesOf(written?.changedMasks ?? 0),
    maskCost: stack.membersOf(written?.changedMasks ?? 0).reduce((sum, mask) => sum + prices[mask], 0),
    movedNets: written?.moved ?? [],
    reusedWires: written?.reused.wires ?? 0,
    reusedFills: written?.reused.fills ?? 0,
    blocked: failures.map((failure) => describeFailure(router.layoutShapes, failure)),
    violations,
    uncheckedRules: uncheckedLayerRules(stack.rules),
  };
  return written ? { ...summary, design: written.layout, written } : summary;
}

/** For changes that are blocked: the cheapest further masks with which they are not. */
export async function findHelpfulMasks(before: Layout, after: Layout, options: ChangeControls): Promise<string[]> {
  const stack = new Stack(after);
  const { allowed } = readMasks(stack, options);
  if ((stack.usual & ~allowed) === 0 || options.signal?.aborted) return [];
  const { written } = await search(await Router.open(before, after, options), allowed, stack.usual, options);
  return stack.namesOf((written?.changedMasks ?? 0) & ~allowed);
}

function search(router: Router, given: MaskSet, within: MaskSet, options: ChangeControls): Promise<Attempt> {
  const { stack, task } = router;
  const { reuse = true, signal, onAttempt } = options;
  return fewestMasks({
    choices: stack.membersOf(within & ~given),
    given,
    prices: readMasks(stack, options).prices,
    attempt(open, isLast) {
      onAttempt?.(stack.namesOf(open));
      const limits = limitsFor(task.changed.length, isLast);
      return router.attempt(open, { reuse, margin: MARGIN, limits, isPersistent: false, signal });
    },
  });
}

function limitsFor(nets: number, isLast: boolean): IterationLimits {
  const { evictions, steps } = isLast ? ITERATION_LIMITS.last : ITERATION_LIMITS.usual;
  const shares = nets + EXTRA_SHARES;
  return { evictions: EVICTIONS_OF_ONE_NET, allEvictions: shares * evictions, steps: shares * steps };
}
