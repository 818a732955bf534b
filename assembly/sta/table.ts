import { Span } from "../core/span";

/** A Liberty table: the counts of rows and of columns, the two axes, then the values row by row. */
@final
@unmanaged
export class Table {
  /** Bilinear inside the grid, and linear beyond it. */
  at(x: f64, y: f64): f64 {
    const data = changetype<Span<f64>>(this);
    const rows = i32(data[0]);
    const columns = i32(data[1]);
    const row = intervalOf(data, 2, rows, x);
    const column = intervalOf(data, 2 + rows, columns, y);
    const u = rows > 1 ? shareOf(data, 2 + row, x) : 0;
    const v = columns > 1 ? shareOf(data, 2 + rows + column, y) : 0;
    const near = 2 + rows + columns + row * columns + column;
    const far = rows > 1 ? near + columns : near;
    const right = i32(columns > 1);
    return between(between(data[near], data[near + right], v), between(data[far], data[far + right], v), u);
  }
}

function intervalOf(data: Span<f64>, first: i32, count: i32, value: f64): i32 {
  let interval = 0;
  while (interval < count - 2 && value >= data[first + interval + 1]) interval++;
  return interval;
}

function shareOf(data: Span<f64>, at: i32, value: f64): f64 {
  return (value - data[at]) / (data[at + 1] - data[at]);
}

function between(low: f64, high: f64, share: f64): f64 {
  return low + (high - low) * share;
}
