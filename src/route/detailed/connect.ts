// Joins the smallest part of a net to another, searching a window that grows when it must.
import { boundingRect, contains, type Rect } from "../../base/geometry.js";
import type { Draft } from "./draft.js";
import { draw } from "./drc-repair.js";
import { type Failure, obstacleOf } from "./failure.js";
import { FIRST_GROUP, OUTCOME } from "./kernel.js";
import { isPin, type Owner, type Piece } from "./pieces.js";
import { type Box, gapBetween, grown } from "./stack.js";

export interface ConnectOptions {
  /** Whether floating metal may serve as bridges. */
  reuse: boolean;
  /** The least room round the two ends, in pitches. */
  margin: number;
  guides?: { gcellSize: number; byNet: ReadonlyMap<number, readonly Box[]> };
}

/** One end of a join, as a search from it sees the net. */
interface End {
  sources: Box[];
  targets: Box[];
  /** The nearest of the targets. */
  aims: Box[];
  pin: Piece | undefined;
}

/** Where a search may go. */
interface Field {
  owner: Owner;
  window: Rect;
  /** Whether it has lines along the borders of all contacts too. */
  isFine: boolean;
  bridges: Owner[];
  /** The contacts of each bridge, and of each part of the net that has no pin. */
  passages: Box[][];
}

const MOST_AIMS = 6;
/** After so many flaws or evictions, a net gets the finer lines. */
const PLAIN_TRIES = 2;
const MOST_FLAWS = 12;
const MOST_WIDENINGS = 3;
const WIDENING = 3;
/** Further pitches of margin for each time that the net has been torn up. */
const MARGIN_PER_EVICTION = 3;
const FIRST_STEPS = 30_000;
const MOST_STEPS = 3_000_000;
/** A pin that is walled in shows it within so many steps. */
const ESCAPE_STEPS = 3000;

export class Connector {
  /** Of all searches so far. */
  steps = 0;

  constructor(
    private readonly draft: Draft,
    private readonly options: ConnectOptions,
  ) {}

  /** At least two of the parts have pins. Those that have none may be used on the way. */
  connect(owner: Owner, parts: readonly Piece[][]): Failure | undefined {
    const { draft } = this;
    const wanted = parts.filter((part) => part.some(isPin));
    const unreachable = wanted.find((part) => part.every((piece) => draft.contactsOf(piece).length === 0));
    if (unreachable) return { cause: "walled in", owner, pin: unreachable.find(isPin) };
    const [near, far] = this.endsOf(wanted);
    const bounds = boundingRect([near.aims[0], far.aims[0]]);
    const loose = parts.filter((part) => !part.some(isPin));
    let margin = this.marginFor(owner, bounds);
    let isFine = owner.evictions > PLAIN_TRIES;
    for (let flaws = 0, widenings = 0; ; ) {
      const window = grown(bounds, margin);
      const bridges = this.options.reuse ? draft.bridgesIn(window) : [];
      const bridgeParts = bridges.map(({ pieces }) => [...pieces]);
      const passages = [...loose, ...bridgeParts].map((part) => this.contactsOf(part));
      const { outcome, end } = this.searchBetween({ owner, window, isFine, bridges, passages }, near, far);
      if (outcome === OUTCOME.outOfSteps) return { cause: "congested", owner, pin: near.pin };
      if (outcome === OUTCOME.found) {
        const flaw = draw(draft, owner, draft.kernel.path(), new Set(bridges));
        if (!flaw) return undefined;
        if (++flaws === MOST_FLAWS) return { cause: "rules", owner, pin: near.pin, obstacle: { box: flaw.box } };
        // The bridges that it touched are its own now.
        loose.push(...bridgeParts.filter(([piece]) => piece.owner === owner));
        isFine ||= flaws > PLAIN_TRIES;
        continue;
      }
      const mayWiden = outcome === OUTCOME.confined && !contains(window, draft.layoutShapes.layout.floorplan.die);
      if (mayWiden ? widenings++ === MOST_WIDENINGS : isFine)
        return { cause: "walled in", owner, pin: end.pin, obstacle: obstacleOf(draft, draft.kernel.calls.obstacle()) };
      if (mayWiden) margin *= WIDENING;
      else isFine = true;
    }
  }

  private contactsOf(part: readonly Piece[]): Box[] {
    return part.flatMap((piece) => this.draft.contactsOf(piece));
  }

  /** The smallest part, and the part that is nearest to it. */
  private endsOf(parts: readonly Piece[][]): [near: End, far: End] {
    const sizeOf = (part: Piece[]): number => part.reduce((sum, { cores }) => sum + cores.length, 0);
    const sorted = [...parts].sort((a, b) => sizeOf(a) - sizeOf(b));
    const contacts = sorted.map((part) => this.contactsOf(part));
    const aims = nearestOf(contacts.slice(1).flat(), contacts[0]);
    const starts = nearestOf(contacts[0], aims);
    const endAt = (index: number, heads: Box[], [own]: Box[]): End => {
      const pins = sorted[index].filter(({ terminal }) => terminal);
      const [pin] = pins.sort((a, b) => gapBetween(a.boxes[0], own) - gapBetween(b.boxes[0], own));
      return { sources: contacts[index], targets: contacts.filter((_, i) => i !== index).flat(), aims: heads, pin };
    };
    const nearest = contacts.findIndex((boxes) => boxes.includes(aims[0]));
    return [endAt(0, aims, starts), endAt(nearest, starts, aims)];
  }

  /** A long search may be in vain because the far end is walled in, which is quickly seen from there. */
  private searchBetween(field: Field, near: End, far: End): { outcome: number; end: End } {
    const outcome = this.search(field, near, FIRST_STEPS);
    if (outcome === OUTCOME.found || outcome === OUTCOME.enclosed) return { outcome, end: near };
    if (this.search(field, far, ESCAPE_STEPS) === OUTCOME.enclosed) return { outcome: OUTCOME.enclosed, end: far };
    return { outcome: outcome === OUTCOME.confined ? outcome : this.search(field, near, MOST_STEPS), end: near };
  }

  private marginFor({ evictions }: Owner, { xlo, ylo, xhi, yhi }: Rect): number {
    const { margin, guides } = this.options;
    const pitches = margin + MARGIN_PER_EVICTION * evictions;
    return Math.round(pitches * this.draft.stack.pitch + (guides?.gcellSize ?? 0) + (xhi - xlo + yhi - ylo) / 10);
  }

  private search({ owner, window, isFine, bridges, passages }: Field, end: End, mostSteps: number): number {
    const { kernel } = this.draft;
    const { gcellSize = 0, byNet } = this.options.guides ?? {};
    kernel.calls.beginSearch(owner.id);
    for (const [i, contacts] of [end.sources, end.targets, ...passages].entries()) {
      for (const box of contacts)
        if (gapBetween(box, window) === 0) kernel.about(box).addContact(box.mask >> 1, FIRST_GROUP + i);
    }
    for (const { id } of bridges) kernel.calls.allowBridge(id);
    for (const box of end.aims) kernel.about(box).addAim(box.mask >> 1);
    for (const box of byNet?.get(owner.id) ?? []) kernel.about(box).addGuide(box.mask >> 1, gcellSize);
    const outcome = kernel.about(window).runSearch(isFine, mostSteps);
    this.steps += kernel.calls.stepsTaken();
    return outcome;
  }
}

/** The few boxes that are nearest to any of some others, the nearest first. */
function nearestOf(boxes: readonly Box[], others: readonly Box[]): Box[] {
  const nearest: Array<{ box: Box; gap: number }> = [];
  for (const box of boxes) {
    let gap = Infinity;
    for (const other of others) gap = Math.min(gap, gapBetween(box, other));
    if (nearest.length === MOST_AIMS && gap >= nearest[MOST_AIMS - 1].gap) continue;
    nearest.splice(nearest.findLastIndex((each) => each.gap <= gap) + 1, 0, { box, gap });
    nearest.splice(MOST_AIMS);
  }
  return nearest.map(({ box }) => box);
}
