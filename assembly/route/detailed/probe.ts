// What it would cost one net to put metal somewhere.
import { List } from "../../core/list";
import { Marks } from "../../core/marks";
import { isCut, Run } from "./masks";
import { Rect } from "./rect";
import { HISTORY_MARKER, NOBODY, Shape, Shapes } from "./shapes";

export const BLOCKED = f64.POSITIVE_INFINITY;
export const NO_SHAPE = -1;

// In pitches.
const SHARED_HISTORY_COST = 5.0;
const OWN_HISTORY_COST = 25.0;
/** A notch in a net's own metal can often be filled; a near miss of a bridge cannot. */
const NOTCH = 3.0;
const NEAR_MISS = 60.0;
/** A net takes on the load of every bridge that it touches, so it should not brush one in passing. */
const LANDING = 5.0;

/** Which shapes may cover a rectangle. */
export enum Cover {
  Friends = 0,
  Present = 1,
  Original = 2,
}

@final
@unmanaged
export class Probe {
  /** A bit for each mask that may change. */
  open: i32 = 0;
  net: i32 = NOBODY;
  /** Floating metal that the net may land on. */
  readonly bridges: Marks = new Marks();
  /** For each owner, the pitches that it costs to tear up its metal. */
  readonly evictions: List<f64> = new List<f64>();
  /** The shape behind the last cost of BLOCKED. */
  blocker: i32 = NO_SHAPE;
  private readonly near: List<i32> = new List<i32>();
  private readonly zone: Rect = new Rect();

  constructor(readonly shapes: Shapes) {}

  actFor(net: i32): void {
    this.net = net;
    this.bridges.reset(this.evictions.length);
  }

  @inline
  isOpen(mask: i32): bool {
    return ((this.open >> mask) & 1) === 1;
  }

  /** In pitches, beyond the cost of the metal itself. */
  costOf(mask: i32, rect: Rect, run: Run): f64 {
    const shapes = this.shapes;
    if (!shapes.die.contains(rect)) return BLOCKED;
    const rules = shapes.masks[mask];
    const near = this.gatherNear(mask, rect);
    let historyCost = 0.0;
    let worst = 0.0;
    for (let i = 0; i < near.length; i++) {
      const shape = shapes[near[i]];
      if (shape.isHidden) continue;
      if (shape.needs === HISTORY_MARKER) {
        if (shape.meets(rect))
          historyCost += shape.owner === NOBODY ? SHARED_HISTORY_COST : shape.owner === this.net ? OWN_HISTORY_COST : 0;
      } else if (rules.isTooClose(rect, run, shape, shape.spacing)) {
        const isFriend = this.isFriend(shape);
        if (isFriend && !isCut(mask)) worst = max(worst, this.costOfFriend(rect, run, shape));
        else if (isFriend || (shape.needs & ~this.open) !== 0) worst = BLOCKED;
        else worst = max(worst, this.evictions[shape.owner]);
        if (worst !== BLOCKED) continue;
        this.blocker = near[i];
        break;
      }
    }
    return worst + historyCost;
  }

  /** A pad that lies wholly in metal that is there already changes nothing, even on a frozen mask. */
  costOfPad(mask: i32, pad: Rect): f64 {
    const cost = this.isOpen(mask) ? this.costOf(mask, pad, Run.None) : BLOCKED;
    return cost > 0 && this.isCovered(mask, pad, Cover.Friends) ? 0 : cost;
  }

  /** Lists the shapes of other owners that are too close to a rectangle. */
  findConflicts(mask: i32, rect: Rect, run: Run, found: List<i32>): void {
    const near = this.gatherNear(mask, rect);
    found.clear();
    for (let i = 0; i < near.length; i++) {
      const shape = this.shapes[near[i]];
      if (shape.isHidden || shape.needs === HISTORY_MARKER || shape.owner === this.net) continue;
      if (this.shapes.masks[mask].isTooClose(rect, run, shape, shape.spacing)) found.push(near[i]);
    }
  }

  isCovered(mask: i32, rect: Rect, cover: Cover): bool {
    const near = this.near;
    this.shapes.gather(mask, rect, near);
    for (let i = near.length - 1; i >= 0; i--) {
      const shape = this.shapes[near[i]];
      const isThere = cover === Cover.Original ? near[i] < this.shapes.originals : !shape.isHidden;
      const counts = cover === Cover.Friends ? this.isFriend(shape) : shape.owner !== NOBODY;
      if (!isThere || !counts || shape.needs === HISTORY_MARKER) near.takeOut(i);
    }
    return this.isCoveredFrom(0, rect.xlo, rect.ylo, rect.xhi, rect.yhi);
  }

  /** Takes the first shape that overlaps the rectangle away from it, and asks the same of the four parts left. */
  private isCoveredFrom(first: i32, xlo: i32, ylo: i32, xhi: i32, yhi: i32): bool {
    if (xlo >= xhi || ylo >= yhi) return true;
    for (let i = first; i < this.near.length; i++) {
      const shape = this.shapes[this.near[i]];
      if (shape.xlo >= xhi || shape.xhi <= xlo || shape.ylo >= yhi || shape.yhi <= ylo) continue;
      const left = max(xlo, shape.xlo);
      const right = min(xhi, shape.xhi);
      return (
        this.isCoveredFrom(i + 1, xlo, ylo, left, yhi) &&
        this.isCoveredFrom(i + 1, right, ylo, xhi, yhi) &&
        this.isCoveredFrom(i + 1, left, ylo, right, shape.ylo) &&
        this.isCoveredFrom(i + 1, left, shape.yhi, right, yhi)
      );
    }
    return false;
  }

  @inline
  private isFriend(shape: Shape): bool {
    return shape.owner !== NOBODY && (shape.owner === this.net || this.bridges.has(shape.owner));
  }

  private costOfFriend(rect: Rect, run: Run, shape: Shape): f64 {
    const isHeadOn = run === Run.AlongX ? rect.gapY(shape) < 0 : run === Run.AlongY && rect.gapX(shape) < 0;
    const isLanding = isHeadOn || rect.touches(shape);
    if (shape.owner === this.net) return isLanding ? 0 : NOTCH;
    return isLanding ? LANDING : NEAR_MISS;
  }

  private gatherNear(mask: i32, rect: Rect): List<i32> {
    const rules = this.shapes.masks[mask];
    const extra = rect.shortSide > rules.width ? rules.reachOf(rect.shortSide) - rules.reachOf(0) : 0;
    this.shapes.gather(mask, this.zone.setGrown(rect, extra), this.near);
    return this.near;
  }
}
