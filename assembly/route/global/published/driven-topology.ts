// Pan and Chu, "FastRoute: A Step to Integrate Global Routing into Placement".
import { List } from "../../../core/list";
import { SteinerTreeBuilder } from "../../../steiner/steiner";
import { Topology } from "../../../steiner/topology";
import { Grid } from "../grid";
import { HORIZONTAL, pointAt, VERTICAL } from "../point";

/** As far as the papers' FLUTE is exact. */
export const EXACT_UP_TO = 9;
/** Stretched gaps are whole numbers of these parts of a tile, so that Steiner points land exactly on the pins' lines. */
const PARTS_PER_TILE: f64 = 64;
/** An idle strip counts as this congested, so that length always matters. */
const LEAST_CONGESTION: f64 = 0.85;
/** The congestion of a strip is taken from at most this many rows or columns. */
const SAMPLES = 32;

/** The lines through a net's pins along one axis, and where they lie once the gaps are stretched. */
@final
@unmanaged
class Lines {
  readonly actual: List<f64> = new List<f64>();
  readonly stretched: List<f64> = new List<f64>();

  load(coordinates: List<f64>): void {
    this.actual.copy(coordinates);
    this.actual.sort();
    this.stretched.assign(coordinates.length, 0);
  }
}

/** Moves each value from its place in one ascending list to the same place in another. */
function translate(values: List<f64>, from: List<f64>, to: List<f64>): void {
  for (let i = 0; i < values.length; i++) {
    let low = 0;
    for (let high = from.length - 1; low < high; ) {
      const middle = (low + high) >> 1;
      if (from[middle] < values[i]) low = middle + 1;
      else high = middle;
    }
    values[i] = to[low];
  }
}

/** Builds the shortest tree in a plane whose congested strips are stretched, and so crosses them as seldom as it can. */
@final
@unmanaged
export class DrivenTopology {
  private readonly columns: Lines = new Lines();
  private readonly rows: Lines = new Lines();

  constructor(
    private readonly grid: Grid,
    private readonly steiner: SteinerTreeBuilder,
  ) {}

  connect(tree: Topology): void {
    const columns = this.columns;
    const rows = this.rows;
    columns.load(tree.x);
    rows.load(tree.y);
    this.stretch(columns, rows, HORIZONTAL);
    this.stretch(rows, columns, VERTICAL);
    translate(tree.x, columns.actual, columns.stretched);
    translate(tree.y, rows.actual, rows.stretched);
    this.steiner.connect(tree, EXACT_UP_TO);
    translate(tree.x, columns.stretched, columns.actual);
    translate(tree.y, rows.stretched, rows.actual);
  }

  private stretch(lines: Lines, others: Lines, axis: i32): void {
    const first = i32(others.actual[0]);
    const last = i32(others.actual[others.actual.length - 1]);
    for (let i = 1; i < lines.actual.length; i++) {
      let gap: f64 = 0;
      for (let along = i32(lines.actual[i - 1]); along < i32(lines.actual[i]); along++)
        gap += max(LEAST_CONGESTION, this.congestionAcross(axis, along, first, last));
      lines.stretched[i] = lines.stretched[i - 1] + nearest(PARTS_PER_TILE * gap);
    }
  }

  private congestionAcross(axis: i32, along: i32, first: i32, last: i32): f64 {
    const plane = this.grid.stack.planeAlong(axis);
    let sum: f64 = 0;
    let count = 0;
    for (let across = first; across <= last; across += 1 + (last - first) / SAMPLES, count++)
      sum += this.grid.congestionAt(
        axis === HORIZONTAL ? pointAt(along, across, plane) : pointAt(across, along, plane),
      );
    return sum / f64(count);
  }
}
