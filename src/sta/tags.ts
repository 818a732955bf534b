// Paths that must be judged differently are kept apart by tags: by their clock, and by the exceptions that they have
// matched so far.
import { EARLY, type Exception, type MinMax, type PathPoint } from "../db/constraints.js";
import type { Edge } from "../db/library.js";
import type { ClockEdge } from "./clocks.js";
import type { Pin } from "./pin.js";
import type { Progress, Tag } from "./tag.js";

/** Where a path ends. */
export interface Ending {
  pin: Pin;
  edge: Edge;
  capture: ClockEdge | undefined;
}

const KINDS: Array<Exception["kind"]> = ["multicycle", "delay", "false"];

export class Tags {
  readonly hasDelayLimits: boolean;
  private readonly ignoresLatency: boolean;
  private readonly interned = new Map<string, Tag>();
  private readonly identities = new Map<unknown, number>();
  private readonly plainData = new Map<ClockEdge | undefined, Tag>();
  private readonly pinSets = new Map<PathPoint, Set<string>>();
  private readonly order = new Map<Exception, number>();
  private readonly throughPins = new Set<string>();
  /** The exceptions that no path need keep track of, since they only say where it ends. */
  private readonly endOnly: Exception[];

  constructor(private readonly exceptions: Exception[]) {
    for (const { from, through, to } of exceptions) {
      for (const point of [from, ...through, to]) if (point) this.pinSets.set(point, new Set(point.pins));
      for (const { pins } of through) for (const pin of pins) this.throughPins.add(pin);
    }
    for (const [index, exception] of exceptions.entries()) this.order.set(exception, index);
    this.endOnly = exceptions.filter(({ from, through }) => !from && through.length === 0);
    this.hasDelayLimits = exceptions.some(({ kind }) => kind === "delay");
    this.ignoresLatency = exceptions.some(({ ignoresLatency }) => ignoresLatency);
  }

  /** For data that starts at a port, or at a register's clock pin. */
  start(launch: ClockEdge | undefined, pin: Pin, edge: Edge): Tag {
    const isPlain = this.exceptions.length === this.endOnly.length;
    let tag = isPlain ? this.plainData.get(launch) : undefined;
    if (tag) return tag;
    const progress = this.exceptions.flatMap(({ from, through }, index): Progress[] =>
      (from ? this.isAt(from, pin, edge) || launch?.isAmong(from) : through.length > 0) ? [[index, 0]] : [],
    );
    tag = this.intern({ launch, isClock: false, network: undefined, progress });
    if (isPlain) this.plainData.set(launch, tag);
    return tag;
  }

  changed(tag: Tag, changes: Partial<Tag>): Tag {
    return this.intern({ ...tag, ...changes });
  }

  withStartLatency(tag: Tag, startLatency: number): Tag {
    return this.ignoresLatency ? this.changed(tag, { startLatency }) : tag;
  }

  isWaypoint(pin: Pin): boolean {
    return this.throughPins.size > 0 && this.throughPins.has(pin.name);
  }

  /** The tag of a path once it has passed a pin that `isWaypoint`. */
  past(tag: Tag, pin: Pin, edge: Edge): Tag {
    const progress = tag.progress.map(([exception, passed]): Progress => {
      const next = this.exceptions[exception].through[passed];
      return [exception, next && this.isAt(next, pin, edge) ? passed + 1 : passed];
    });
    return this.changed(tag, { progress });
  }

  /** Whether a limit on delay begins or ends at a pin, which makes it a startpoint or an endpoint. */
  isLimitedAt(end: "from" | "to", pin: Pin): boolean {
    return (
      this.hasDelayLimits &&
      this.exceptions.some(
        ({ kind, [end]: point }) => kind === "delay" && point && this.pinSets.get(point)?.has(pin.name),
      )
    );
  }

  /** The exception that decides a path's check. Of two that are equally specific, the tighter does, unless it was replaced. */
  ruling(
    tag: Tag,
    { pin, edge, capture }: Ending,
    minMax: MinMax,
    onlyKind?: Exception["kind"],
  ): Exception | undefined {
    if (this.exceptions.length === 0) return undefined;
    const matched = tag.progress.flatMap(([index, passed]) =>
      passed === this.exceptions[index].through.length ? [this.exceptions[index]] : [],
    );
    const fitting = [...this.endOnly, ...matched].filter(({ kind, mode = minMax, resetsHold, to, endEdge = edge }) => {
      if ((mode !== minMax && !resetsHold) || endEdge !== edge || (onlyKind ?? kind) !== kind) return false;
      return !to || this.isAt(to, pin, edge) || capture?.isAmong(to);
    });
    let best: Exception | undefined;
    for (const exception of fitting) {
      if (best && precedence(exception, best, tag.launch, capture) <= 0) continue;
      if (!fitting.some((other) => this.replaces(other, exception))) best = exception;
    }
    return best?.resetsHold && minMax === EARLY ? undefined : best;
  }

  /** Of two that fit one path: whether the first came later, and names that path in the same way. */
  private replaces(later: Exception, earlier: Exception): boolean {
    if ((this.order.get(later) ?? 0) <= (this.order.get(earlier) ?? 0)) return false;
    const isSamePoint = (point: PathPoint, i: number): boolean =>
      point.edge === earlier.through[i].edge &&
      earlier.through[i].pins.every((pin) => this.pinSets.get(point)?.has(pin));
    return (
      priorityOf(later) === priorityOf(earlier) &&
      later.from?.edge === earlier.from?.edge &&
      later.to?.edge === earlier.to?.edge &&
      later.endEdge === earlier.endEdge &&
      later.through.length === earlier.through.length &&
      later.through.every(isSamePoint)
    );
  }

  private isAt(point: PathPoint, pin: Pin, edge: Edge): boolean {
    return (point.edge ?? edge) === edge && point.pins.length > 0 && this.pinSets.get(point)?.has(pin.name) === true;
  }

  private intern(tag: Tag): Tag {
    const key = [
      this.identity(tag.launch),
      tag.isClock,
      JSON.stringify(tag.network),
      tag.startLatency,
      tag.progress,
    ].join();
    const known = this.interned.get(key);
    if (!known) this.interned.set(key, tag);
    return known ?? tag;
  }

  private identity(object: unknown): number | undefined {
    if (!this.identities.has(object)) this.identities.set(object, this.identities.size);
    return this.identities.get(object);
  }
}

/** Above zero if `a` counts before `b`. Of two equal multipliers, that of the shorter period is the tighter. */
function precedence(a: Exception, b: Exception, launch: ClockEdge | undefined, capture: ClockEdge | undefined): number {
  const period = ({ countedAt }: Exception): number => (countedAt === "start" ? launch : capture)?.clock.period ?? 0;
  return priorityOf(a) - priorityOf(b) || tightness(a) - tightness(b) || period(b) - period(a);
}

/** SDC's order: by kind, then pins before waypoints before clocks, and starts before ends. Naming a side breaks a tie. */
function priorityOf({ kind, from, through, to, resetsHold }: Exception): number {
  const traits = [from?.pins, to?.pins, through, from?.clocks, to?.clocks];
  const rank = traits.reduce((sum, list) => 2 * sum + Number(Boolean(list?.length)), KINDS.indexOf(kind));
  return 2 * rank + Number(!resetsHold);
}

function tightness({ kind, mode, value }: Exception): number {
  return kind === "delay" && mode === 0 ? value : -value;
}
