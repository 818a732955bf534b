// Independent-set matching, as in NTUplace3: cells of one width that share no net can trade places in any way, each
// at a cost that does not depend on the others, so the best trade is an assignment problem.
import { List } from "../../core/list";
import { Marks } from "../../core/marks";
import { Span } from "../../core/span";
import { point, scaled } from "../vectors";
import { LEAST_GAIN } from "./relocate";
import { Freedom, SiteMap, VACANT } from "./site-map";
import { MAX_DEGREE, Surroundings } from "./surroundings";
import { Trial } from "./trial";

const MAX_SET = 24;
/** How far from its first cell a set is gathered, in row heights. */
const RADIUS = 6;

@final
@unmanaged
export class Matcher {
  private readonly siteMap: SiteMap;
  private readonly surroundings: Surroundings;
  private readonly assignment: Assignment = new Assignment();
  private readonly cells: List<i32> = new List<i32>();
  private readonly rows: List<i32> = new List<i32>();
  private readonly columns: List<i32> = new List<i32>();
  /** For each cell and place, whether it is better mirrored there. */
  private readonly mirrors: Span<u8> = Span.of<u8>(MAX_SET * MAX_SET);
  private readonly takenNets: Marks = new Marks();
  /** The last round in which each cell was in a set. */
  private readonly rounds: Span<i32>;

  constructor(private readonly trial: Trial) {
    this.siteMap = trial.siteMap;
    this.surroundings = new Surroundings(trial.siteMap, trial.nets);
    this.rounds = Span.of<i32>(trial.siteMap.widths.length);
  }

  /** Does nothing for a cell that has been in a set in this round. Rounds count from 1. */
  matchAround(first: i32, round: i32): void {
    if (this.rounds[first] === round) return;
    this.gather(first);
    const count = this.cells.length;
    for (let i = 0; i < count; i++) this.rounds[this.cells[i]] = round;
    if (count < 2) return;
    for (let i = 0; i < count; i++) this.priceEveryPlace(i);
    this.assignment.solve(count);
    for (let i = 0; i < count; i++) this.trial.lift(this.cells[i]);
    for (let place = 0; place < count; place++) {
      const i = this.assignment.takers[place];
      this.siteMap.isMirrored[this.cells[i]] = this.mirrors[i * MAX_SET + place];
      this.siteMap.put(this.cells[i], this.rows[place], this.columns[place]);
    }
    this.trial.settle(-LEAST_GAIN);
  }

  private gather(first: i32): void {
    const siteMap = this.siteMap;
    const reach = i32(siteMap.rows.height * f32(RADIUS));
    const end = min(siteMap.endOf(first) + reach, siteMap.rows.columns);
    this.cells.clear();
    this.rows.clear();
    this.columns.clear();
    this.takenNets.reset(siteMap.netlist.netCount);
    this.admit(first);
    for (let turn = 0; turn <= 2 * RADIUS; turn++) {
      const row = siteMap.rowOf[first] + (turn & 1 ? (turn + 1) >> 1 : -(turn >> 1));
      if (u32(row) >= u32(siteMap.rows.count)) continue;
      for (let column = max(siteMap.columnOf[first] - reach, 0); column < end && this.cells.length < MAX_SET; ) {
        const owner = siteMap.ownerAt(row, column);
        column = owner === VACANT ? column + 1 : siteMap.endOf(owner);
        if (owner !== first && siteMap.isLoose(owner) && siteMap.widths[owner] === siteMap.widths[first])
          this.admit(owner);
      }
    }
  }

  /** Adds a cell unless it shares a net with the set. */
  private admit(cell: i32): void {
    const netlist = this.siteMap.netlist;
    for (let at = netlist.firstCellPin[cell]; at < netlist.firstCellPin[cell + 1]; at++) {
      if (this.takenNets.has(netlist.netOfPin[netlist.cellPins[at]])) return;
    }
    for (let at = netlist.firstCellPin[cell]; at < netlist.firstCellPin[cell + 1]; at++) {
      const net = netlist.netOfPin[netlist.cellPins[at]];
      if (netlist.degreeOf(net) <= MAX_DEGREE) this.takenNets[net] = cell;
    }
    this.cells.push(cell);
    this.rows.push(this.siteMap.rowOf[cell]);
    this.columns.push(this.siteMap.columnOf[cell]);
  }

  private priceEveryPlace(i: i32): void {
    const siteMap = this.siteMap;
    const cell = this.cells[i];
    const half = scaled(siteMap.netlist.sizes[cell], 0.5);
    const mayMirror = siteMap.freedoms[cell] === Freedom.MovesAndMirrors;
    this.surroundings.survey(cell);
    for (let place = 0; place < this.cells.length; place++) {
      const centre = f32x4.add(point(f32(this.columns[place]), siteMap.rows.bottoms[this.rows[place]]), half);
      const facing = siteMap.rows.facings[this.rows[place]];
      const plain = this.surroundings.lengthAt(centre, point(1, facing));
      const mirrored = mayMirror ? this.surroundings.lengthAt(centre, point(-1, facing)) : plain;
      this.assignment.costs[i * MAX_SET + place] = min(plain, mirrored);
      this.mirrors[i * MAX_SET + place] = u8(mirrored < plain);
    }
  }
}

/** The Hungarian method, by shortest augmenting paths. Each path starts at an extra place, after the last. */
@final
@unmanaged
class Assignment {
  readonly costs: Span<f64> = Span.of<f64>(MAX_SET * MAX_SET);
  /** The cell in each place. */
  readonly takers: Span<i32> = Span.of<i32>(MAX_SET + 1);
  private readonly cellPrices: Span<f64> = Span.of<f64>(MAX_SET);
  private readonly placePrices: Span<f64> = Span.of<f64>(MAX_SET + 1);
  private readonly slacks: Span<f64> = Span.of<f64>(MAX_SET + 1);
  private readonly cameFrom: Span<i32> = Span.of<i32>(MAX_SET + 1);
  private readonly isReached: Span<u8> = Span.of<u8>(MAX_SET + 1);

  solve(count: i32): void {
    this.takers.fill(VACANT);
    this.cellPrices.fill(0);
    this.placePrices.fill(0);
    for (let cell = 0; cell < count; cell++) {
      this.takers[count] = cell;
      this.slacks.fill(f64.POSITIVE_INFINITY);
      this.isReached.fill(0);
      let place = count;
      while (this.takers[place] !== VACANT) place = this.reachFrom(place, count);
      for (; place !== count; place = this.cameFrom[place]) this.takers[place] = this.takers[this.cameFrom[place]];
    }
  }

  /** Returns the nearest place not yet reached, with prices changed to make the way there free. */
  private reachFrom(from: i32, count: i32): i32 {
    const cell = this.takers[from];
    this.isReached[from] = 1;
    let nearest = VACANT;
    for (let place = 0; place < count; place++) {
      if (this.isReached[place]) continue;
      const slack = this.costs[cell * MAX_SET + place] - this.cellPrices[cell] - this.placePrices[place];
      if (slack < this.slacks[place]) {
        this.slacks[place] = slack;
        this.cameFrom[place] = from;
      }
      if (nearest === VACANT || this.slacks[place] < this.slacks[nearest]) nearest = place;
    }
    const step = this.slacks[nearest];
    for (let place = 0; place <= count; place++) {
      if (this.isReached[place]) {
        this.cellPrices[this.takers[place]] += step;
        this.placePrices[place] -= step;
      } else this.slacks[place] -= step;
    }
    return nearest;
  }
}
