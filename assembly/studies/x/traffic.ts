import { List } from "../../core/list";
import { Span } from "../../core/span";
import { Grid, NO_RIVALS, RIVALS } from "./grid";
import { bareCost, WIRE_COST } from "./metric";
import { courseOf, Edge, Step, startOf, VIA } from "./node";

/** All of an edge's bound. Mirrored, like `shareOf`, in src/studies/x/congestion.ts. */
const WHOLE_BITS = 22;
const WHOLE = 1 << WHOLE_BITS;
/** The history cost of an edge that keeps overflowing compounds, so stubborn edges clear while others rise slowly. */
const INTEREST: f32 = 0.08;
const MAX_CONGESTION_COST: f32 = 128 * f32(WIRE_COST);
/** A rule says what a net's wire takes on each layer. This one is that of the narrowest wire. */
export const ONE_TRACK = 0;

/** What an edge with this demand takes from each of its rivals, out of WHOLE. */
function shareOf(demand: i32, bound: i32): i32 {
  return bound === 0 ? 0 : i32((f64(min(demand, bound)) * (WHOLE / RIVALS)) / f64(bound));
}

function roomOf(edge: Edge, drawn: i32): i32 {
  return i32((i64(edge.bound) * (WHOLE - drawn)) >> WHOLE_BITS) - edge.demand;
}

function clampCost(value: f32): u16 {
  return u16(value > MAX_CONGESTION_COST ? MAX_CONGESTION_COST : value > 0 ? value : 0);
}

/**
 * The demand on a grid, and what it makes wires cost. A wire pays its length, its congestion cost, and `penalty` if it
 * does not fit. Where diagonals share the tracks, it pays the same for what it takes from rivals that carry wires.
 */
@final
@unmanaged
export class Traffic {
  private caution: f32 = 0;
  private slope: f32 = 0;
  penalty: i32 = 0;
  /** As of the last `survey`. */
  totalOverflow: i64 = 0;
  maxOverflow: i32 = 0;

  constructor(
    readonly grid: Grid,
    /** For each rule and layer, the capacity that a wire takes. */
    private readonly needs: Span<i32>,
  ) {}

  @inline
  needOn(layer: i32, rule: i32): i32 {
    return this.needs[rule * this.grid.layers + layer];
  }

  /** What a net of this rule would pay to add the step. */
  @inline
  costOf(step: Step, rule: i32): i32 {
    if (courseOf(step) === VIA) return WIRE_COST;
    const grid = this.grid;
    const edge = grid.edgeOf(step);
    const need = this.needOn(startOf(step).layer, rule);
    let cost = bareCost(courseOf(step)) + i32(edge.congestionCost) + select<i32>(this.penalty, 0, edge.room < need);
    const rivalry = grid.rivalryOf(step);
    if (rivalry === NO_RIVALS) return cost;
    const taken = shareOf(edge.demand + need, edge.bound) - shareOf(edge.demand, edge.bound);
    for (let i = 0; i < RIVALS; i++) cost += this.costOfDrawing(grid.rivalOf(edge, rivalry, i), taken);
    return cost;
  }

  costOfPath(path: List<Step>, rule: i32): i64 {
    let cost: i64 = 0;
    for (let i = 0; i < path.length; i++) cost += this.costOf(path[i], rule);
    return cost;
  }

  /** Whether a step's edge overflows, or draws on one that does. */
  @inline
  overflows(step: Step): bool {
    if (courseOf(step) === VIA) return false;
    const edge = this.grid.edgeOf(step);
    const rivalry = this.grid.rivalryOf(step);
    let rooms = edge.room;
    if (rivalry !== NO_RIVALS) for (let i = 0; i < RIVALS; i++) rooms |= this.grid.rivalOf(edge, rivalry, i).room;
    return rooms < 0;
  }

  /** Adds a wire of this rule to a step's edge when `count` is 1, and takes it away when it is -1. */
  charge(step: Step, rule: i32, count: i32): void {
    if (courseOf(step) === VIA) return;
    const edge = this.grid.edgeOf(step);
    const before = edge.demand;
    edge.demand += count * this.needOn(startOf(step).layer, rule);
    this.refresh(edge);
    const rivalry = this.grid.rivalryOf(step);
    if (rivalry === NO_RIVALS) return;
    const taken = shareOf(edge.demand, edge.bound) - shareOf(before, edge.bound);
    for (let i = 0; i < RIVALS; i++) {
      const rival = this.grid.rivalOf(edge, rivalry, i);
      rival.drawn += taken;
      this.refresh(rival);
    }
  }

  chargePath(path: List<Step>, rule: i32, count: i32): void {
    for (let i = 0; i < path.length; i++) this.charge(path[i], rule, count);
  }

  setCongestionCosts(caution: f32, slope: f32, penalty: i32): void {
    this.caution = caution;
    this.slope = slope;
    this.penalty = penalty;
  }

  /** A subgradient step, as on the rectilinear grid: see `updateCosts` in assembly/route/global/grid.ts. */
  updateCosts(keep: f32, rise: f32, fall: f32, ceiling: f32): void {
    const grid = this.grid;
    for (let point = 0; point < grid.points; point++) {
      const node = grid.nodeAt(point);
      for (let course = 0; course < VIA; course++) {
        if (!grid.allows(node.layer, 2 * course)) continue;
        const edge = node.edge(course);
        const free = this.freeTracks(edge);
        const change = free < 0 ? rise * sqrt<f32>(-free) + f32(edge.historyCost) * INTEREST : -fall * free;
        edge.historyCost = clampCost(min(f32(edge.historyCost) * keep + change + 0.5, ceiling));
        this.refresh(edge);
      }
    }
  }

  survey(): void {
    this.totalOverflow = 0;
    this.maxOverflow = 0;
    for (let point = 0; point < this.grid.points; point++) {
      const node = this.grid.nodeAt(point);
      for (let course = 0; course < VIA; course++) {
        const overflow = max(0, -node.edge(course).room);
        this.totalOverflow += overflow;
        this.maxOverflow = max(this.maxOverflow, overflow);
      }
    }
  }

  @inline
  private costOfDrawing(rival: Edge, share: i32): i32 {
    if (rival.demand === 0) return 0;
    const tracks = (f32(share) * f32(rival.bound)) / (f32(WHOLE) * f32(rival.pitch));
    const isSqueezed = roomOf(rival, rival.drawn + share) < min(rival.room, 0);
    return i32(clampCost(tracks * f32(rival.congestionCost))) + select<i32>(this.penalty, 0, isSqueezed);
  }

  @inline
  private freeTracks(edge: Edge): f32 {
    return f32(edge.room) / f32(max(edge.pitch, 1));
  }

  @inline
  private refresh(edge: Edge): void {
    edge.room = roomOf(edge, edge.drawn);
    edge.congestionCost = clampCost(f32(edge.historyCost) + this.caution - this.slope * (this.freeTracks(edge) - 1));
  }
}
