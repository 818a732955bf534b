import { allocate } from "arena";
import { Span } from "../../core/span";
import { CELL_BYTES, Cell, UNREACHED } from "./cell";
import { Law } from "./law";
import {
  directionOf,
  Edge,
  edgeAt,
  HORIZONTAL,
  isReversed,
  isVia,
  lowerEnd,
  Point,
  planeOf,
  pointAt,
  UP,
  xOf,
  yOf,
} from "./point";
import { ONE_TRACK, Plane, Stack, WIRE_COST } from "./stack";

/** SIMD lanes may read this many rows and columns beyond the grid. */
const APRON = 4;
/** The history cost of an edge that keeps overflowing compounds, so stubborn edges clear while others rise slowly. */
const INTEREST: f32 = 0.08;
const MAX_SURCHARGE: f32 = 4096;
/** The published laws climb higher. A wall's cost on top must still fit in 16 bits. */
const MAX_LAWFUL_SURCHARGE: f32 = 40_000;
/** A detailed router may squeeze a wire into a full edge, but never through a wall. */
const WALL_COST = 512 * WIRE_COST;
/** x, y, plane and capacity: see `Stack` in src/route/global/planes.ts. */
const ADJUSTMENT_FIELDS = 4;

/**
 * The routing graph with its demand and costs. A wire pays its length plus an augmented Lagrangian term,
 * max(0, historyCost + caution - slope x free tracks), plus `penalty` if it does not fit. While a published `Law` is in
 * force it sets the congestion costs instead, and a cell's `historyCost` counts passes.
 */
@final
@unmanaged
export class Grid {
  readonly planes: Span<Plane>;
  readonly tileBytes: i32;
  readonly rowBytes: i32;
  private readonly cells: usize;
  private caution: f32 = 0;
  private slope: f32 = 0;
  penalty: i32 = 0;
  /** Until it is set, vias need not look at the cells. */
  hasObstructions: bool = false;
  /** Null until `admitLaws`. */
  law: Law = changetype<Law>(0);
  private isLawful: bool = false;

  constructor(
    readonly width: i32,
    readonly height: i32,
    readonly stack: Stack,
  ) {
    const tileBytes = stack.planes.length * CELL_BYTES;
    const apronBytes = (width + 1) * tileBytes * APRON;
    this.planes = stack.planes;
    this.tileBytes = tileBytes;
    this.rowBytes = width * tileBytes;
    this.cells = allocate(u64(width * tileBytes) * u64(height) + u64(2 * apronBytes)) + usize(apronBytes);
  }

  /** Gives every edge its plane's capacity, or the one that an adjustment names. */
  setCapacities(adjustments: Span<i32>): void {
    let cell = this.cell(0);
    for (let tile = this.width * this.height; tile > 0; tile--) {
      for (let plane = 0; plane < this.planes.length; plane++, cell = cell.shifted(CELL_BYTES)) {
        cell.room = this.planes[plane].capacity;
        cell.reach = UNREACHED;
      }
    }
    for (let at = 0; at < adjustments.length; at += ADJUSTMENT_FIELDS) {
      this.cell(pointAt(adjustments[at], adjustments[at + 1], adjustments[at + 2])).room = adjustments[at + 3];
    }
  }

  /** Notes the capacities, which laws need. The grid must still be empty. */
  admitLaws(): void {
    const capacities = Span.of<f32>(this.width * this.height * this.planes.length);
    for (let i = 0; i < capacities.length; i++)
      capacities[i] = f32(this.cellAt(i).room) * this.planes[i % this.planes.length].tracksPerUnit;
    this.law = new Law(capacities);
  }

  /** One `Obstruction` for each cell, in the order of their points. */
  setObstructions(obstructions: Span<u8>): void {
    this.hasObstructions = obstructions.length > 0;
    for (let i = 0; i < obstructions.length; i++) this.cellAt(i).obstruction = obstructions[i];
  }

  setEdge(point: Point, room: i32, obstruction: u8): void {
    const cell = this.cell(point);
    cell.room = room;
    cell.obstruction = obstruction;
    this.hasObstructions = true;
    this.updateCongestionCost(cell, this.planes[planeOf(point)]);
  }

  @inline
  cell(point: Point): Cell {
    assert(xOf(point) < this.width && yOf(point) < this.height && planeOf(point) < this.planes.length);
    const offset = yOf(point) * this.rowBytes + xOf(point) * this.tileBytes + planeOf(point) * CELL_BYTES;
    return changetype<Cell>(this.cells + usize(offset));
  }

  /** Cells are numbered in the order of their points. */
  @inline
  indexOf(point: Point): i32 {
    return (yOf(point) * this.width + xOf(point)) * this.planes.length + planeOf(point);
  }

  @inline
  private cellAt(index: i32): Cell {
    return changetype<Cell>(this.cells).shifted(index * CELL_BYTES);
  }

  /** The distance in bytes between neighbouring cells along an axis. */
  @inline
  stride(axis: i32): i32 {
    return select<i32>(this.tileBytes, this.rowBytes, axis === HORIZONTAL);
  }

  @inline
  neighbour(point: Point, direction: i32): Point {
    const step = select<u32>(1, this.planes[planeOf(point)].step, direction >= UP);
    return select<u32>(point - step, point + step, direction & 1);
  }

  @inline
  edgeFrom(point: Point, direction: i32): Edge {
    return edgeAt(select<u32>(this.neighbour(point, direction), point, direction & 1), direction);
  }

  @inline
  upperEnd(edge: Edge): Point {
    return this.neighbour(lowerEnd(edge), directionOf(edge) & UP);
  }

  @inline
  startOf(edge: Edge): Point {
    return select<u32>(this.upperEnd(edge), lowerEnd(edge), isReversed(edge));
  }

  @inline
  endOf(edge: Edge): Point {
    return select<u32>(lowerEnd(edge), this.upperEnd(edge), isReversed(edge));
  }

  @inline
  demandOn(wire: Edge, rule: i32): i32 {
    return this.planes[planeOf(lowerEnd(wire))].demandOf(rule);
  }

  @inline
  freeTracksAt(point: Point): f32 {
    return f32(this.cell(point).room) * this.planes[planeOf(point)].tracksPerUnit;
  }

  /** What a net of this rule would pay to add the edge. */
  @inline
  costOf(edge: Edge, rule: i32): i32 {
    const point = lowerEnd(edge);
    if (isVia(edge)) return this.stack.viaAbove(planeOf(point)) + this.viaObstructionCost(this.cell(point + 1));
    return this.cell(point).wireCost(this.demandOn(edge, rule), this.penalty);
  }

  /** What a via pays, beyond its own cost, for the cell at its upper end. */
  @inline
  viaObstructionCost(upper: Cell): i32 {
    return this.hasObstructions && upper.isSolid ? i32(upper.congestionCost) + this.penalty : 0;
  }

  @inline
  overflows(edge: Edge): bool {
    return isVia(edge) ? this.pierces(edge) : this.cell(lowerEnd(edge)).room < 0;
  }

  @inline
  private pierces(via: Edge): bool {
    return this.hasObstructions && this.cell(lowerEnd(via) + 1).isSolid;
  }

  /** Adds a wire of this rule to an edge when `count` is 1, and takes it away when it is -1. */
  @inline
  charge(edge: Edge, rule: i32, count: i32): void {
    if (!isVia(edge)) this.chargeCell(lowerEnd(edge), rule, count);
    else if (this.pierces(edge)) this.chargeCell(lowerEnd(edge) + 1, ONE_TRACK, count);
  }

  @inline
  private chargeCell(point: Point, rule: i32, count: i32): void {
    const cell = this.cell(point);
    const plane = this.planes[planeOf(point)];
    cell.room -= count * plane.demandOf(rule);
    this.updateCongestionCost(cell, plane);
  }

  setCongestionCosts(caution: f32, slope: f32, penalty: i32): void {
    this.caution = caution;
    this.slope = slope;
    this.penalty = penalty;
  }

  /** Lets the law set the costs. Edges that overflow add a pass to their history, unless it is to be forgotten. */
  enforceLaw(remembers: bool): void {
    const keeps = remembers && this.isLawful;
    this.isLawful = true;
    this.penalty = 0;
    for (let i = 0; i < this.law.capacities.length; i++) {
      const cell = this.cellAt(i);
      cell.historyCost = u16(
        min((keeps ? i32(cell.historyCost) : 0) + i32(remembers && cell.room < 0), i32(u16.MAX_VALUE)),
      );
      this.updateCongestionCost(cell, this.planes[i % this.planes.length]);
    }
  }

  forecast(point: Point, tracks: f32): void {
    this.law.forecasts[this.indexOf(point)] += tracks;
    this.updateCongestionCost(this.cell(point), this.planes[planeOf(point)]);
  }

  tracksAt(point: Point): f32 {
    return this.law.capacities[this.indexOf(point)];
  }

  /** Demand, with what is forecast, over capacity. A closed edge counts as a full one of one track. */
  congestionAt(point: Point): f32 {
    return 1 + (this.law.forecasts[this.indexOf(point)] - this.freeTracksAt(point)) / max<f32>(1, this.tracksAt(point));
  }

  /**
   * A subgradient step. Each history cost is scaled by `share`, then rises by `rise` times the square root of the
   * tracks in excess, or falls by `fall` for each free track. None passes `ceiling`.
   */
  updateCosts(share: f32, rise: f32, fall: f32, ceiling: f32): void {
    const keep = this.isLawful ? f32(0) : share;
    this.isLawful = false;
    let cell = this.cell(0);
    const planes = this.planes;
    for (let tile = this.width * this.height; tile > 0; tile--) {
      for (let i = 0; i < planes.length; i++, cell = cell.shifted(CELL_BYTES)) {
        if (cell.historyCost !== 0 || cell.room < 0) {
          const free = f32(cell.room) * planes[i].tracksPerUnit;
          const change = free < 0 ? rise * sqrt<f32>(-free) + f32(cell.historyCost) * INTEREST : -fall * free;
          cell.historyCost = u16(surcharge(min(f32(cell.historyCost) * keep + change + 0.5, ceiling)));
        }
        this.updateCongestionCost(cell, planes[i]);
      }
    }
  }

  @inline
  private updateCongestionCost(cell: Cell, plane: Plane): void {
    const free = f32(cell.room) * plane.tracksPerUnit;
    const base = select<i32>(WALL_COST, WIRE_COST, cell.obstruction);
    if (this.isLawful) cell.congestionCost = u16(base + this.lawfulSurcharge(cell, free));
    else cell.congestionCost = u16(base + surcharge(f32(cell.historyCost) + this.caution - this.slope * (free - 1)));
  }

  private lawfulSurcharge(cell: Cell, freeTracks: f32): i32 {
    const index = i32((changetype<usize>(cell) - this.cells) / CELL_BYTES);
    const tiles = this.law.surcharge(index, freeTracks, f32(cell.historyCost));
    return i32(min(max<f32>(0, tiles * f32(WIRE_COST) + 0.5), MAX_LAWFUL_SURCHARGE));
  }
}

function surcharge(value: f32): i32 {
  const clamped = f32x4.pmin(f32x4.pmax(f32x4.splat(value), f32x4.splat(0)), f32x4.splat(MAX_SURCHARGE));
  return i32x4.extract_lane(i32x4.trunc_sat_f32x4_s(clamped), 0);
}
