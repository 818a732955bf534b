// Rip-up and reroute: a net may tear up others at a cost, which rises for nets and places that are fought over.
import { isSupply } from "../../db/technology.js";
import { currentHost } from "../../runtime/host.js";
import { type ConnectOptions, Connector } from "./connect.js";
import type { Draft } from "./draft.js";
import { chargeFor, repairDirtyRegions } from "./drc-repair.js";
import type { Failure } from "./failure.js";
import { isPin, type Owner, partsOf } from "./pieces.js";
import { neededBy } from "./share-out.js";

export interface IterationLimits {
  /** Of one net. */
  evictions: number;
  /** Of all nets together. */
  allEvictions: number;
  steps: number;
}

export interface NegotiateOptions extends ConnectOptions {
  limits: IterationLimits;
  /** Goes on with the other nets when one fails. */
  isPersistent: boolean;
  signal?: AbortSignal;
  onProgress?: (waiting: number) => void;
}

const STEPS_PER_YIELD = 200_000;
/** How many joins a net may take for each of its parts, should pruning keep parting it again. */
const JOINS_PER_PART = 4;

/** Serves the draft's waiting owners until none is left. */
export async function negotiate(draft: Draft, options: NegotiateOptions): Promise<Failure[]> {
  const { limits, isPersistent, signal, onProgress } = options;
  const connector = new Connector(draft, options);
  const failures = new Map<Owner, Failure>();
  let turnsLeft = draft.waiting.length + limits.allEvictions;
  let nextYield = STEPS_PER_YIELD;
  for (let owner = draft.waiting.pop(); owner; owner = draft.waiting.pop()) {
    if (!owner.floating) turnsLeft--;
    const isSpent = owner.evictions > limits.evictions || turnsLeft < 0 || connector.steps > limits.steps;
    const cause = signal?.aborted ? "interrupted" : isSpent ? "congested" : undefined;
    const unjoined = isUndrawnSupply(owner) ? undefined : join(owner, cause ?? connector);
    if (unjoined && !isPersistent) return [unjoined];
    const untidy = tidy(draft, owner, !cause && !unjoined);
    const failure = unjoined ?? untidy;
    if (failure && !isPersistent) return [failure];
    if (failure) failures.set(owner, failure);
    else failures.delete(owner);
    if (connector.steps < nextYield) continue;
    nextYield = connector.steps + STEPS_PER_YIELD;
    onProgress?.(draft.waiting.length);
    await currentHost().yieldControl();
  }
  return [...failures.values()];
}

/** Power is not routed here, so a pin can be tied to a supply only if that has its wiring. */
function isUndrawnSupply({ netShapes }: Owner): boolean {
  return netShapes?.net !== undefined && isSupply(netShapes.net) && !netShapes.rails;
}

/** Joins all of a net's pins. In place of a connector, it takes the reason why there will be no more searching. */
function join(owner: Owner, connector: Connector | Failure["cause"]): Failure | undefined {
  for (let joinsLeft = Infinity; ; joinsLeft--) {
    const parts = partsOf(owner.pieces);
    const wanted = parts.filter((part) => part.some(isPin));
    if (wanted.length <= 1) return undefined;
    joinsLeft = Math.min(joinsLeft, JOINS_PER_PART * wanted.length);
    const pin = wanted.reduce((a, b) => (b.length < a.length ? b : a)).find(isPin);
    if (typeof connector === "string") return { cause: connector, owner, pin };
    const failure = joinsLeft > 0 ? connector.connect(owner, parts) : ({ cause: "rules", owner, pin } as const);
    if (failure) return failure;
  }
}

/** Releases what an owner has no use for, and repairs the cuts. With `mayRedo`, what is beyond repair is redrawn. */
function tidy(draft: Draft, owner: Owner, mayRedo: boolean): Failure | undefined {
  const pins = [...owner.pieces].filter(isPin);
  const countParts = (): number => partsOf(owner.pieces).filter((part) => part.some(isPin)).length;
  const partCount = countParts();
  const needed = neededBy(draft, pins, () => true);
  draft.release([...owner.pieces].filter((piece) => !needed.has(piece)));
  const flaw = repairDirtyRegions(draft, owner);
  if (!flaw && countParts() <= partCount) return undefined;
  const suspects = flaw ? [flaw.piece, ...flaw.piece.neighbours] : [];
  const culprit = suspects.find((piece) => owner.pieces.has(piece) && draft.isRemovable(piece));
  if (!mayRedo || (flaw && !culprit))
    return { cause: "rules", owner, pin: pins[0], obstacle: flaw && { box: flaw.box } };
  if (flaw && culprit) {
    chargeFor(draft, flaw, []);
    draft.remove(culprit);
  }
  owner.evictions++;
  draft.enqueue(owner);
  return undefined;
}
