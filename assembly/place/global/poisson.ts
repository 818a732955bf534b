// Solves Poisson's equation on the bins, with no flow across the border: a cosine transform along y leaves one
// tridiagonal system along x for each frequency. Only the number of rows need be a power of two.
import { List } from "../../core/list";
import { Span } from "../../core/span";
import { Bins } from "../bins";
import { loadFour, scaled, storeFour } from "../vectors";

/** Columns in one transform: four lanes of real parts and four of imaginary parts. Mirrored in src/place/global.ts. */
export const STRIP = 8;
/** Frequencies whose systems are solved together, one in each lane. */
export const GROUP = 4;

/** One thread's room for a strip. */
@final
@unmanaged
export class Strip {
  readonly real: List<v128> = new List<v128>();
  readonly imaginary: List<v128> = new List<v128>();

  resize(length: i32): void {
    this.real.resize(length);
    this.imaginary.resize(length);
  }
}

/** Turns a map of charge into one of potential in place: `transform`, `solve`, then `transformBack`. */
@final
@unmanaged
export class Poisson {
  /** Of k quarter turns over the number of rows. */
  private readonly cosines: Span<f32>;
  private readonly sines: Span<f32>;
  private readonly bitReversed: Span<i32>;
  /** The reciprocal pivots of each group's elimination, column by column. */
  private readonly pivots: Span<f32>;

  constructor(private readonly bins: Bins) {
    const rows = bins.rows;
    this.cosines = Span.of<f32>(2 * rows);
    this.sines = Span.of<f32>(2 * rows);
    this.bitReversed = Span.of<i32>(rows);
    this.pivots = Span.of<f32>(rows * bins.columns);
    for (let k = 0; k < 2 * rows; k++) {
      this.cosines[k] = f32(Math.cos((Math.PI * k) / (2 * rows)));
      this.sines[k] = f32(Math.sin((Math.PI * k) / (2 * rows)));
    }
    for (let k = 1; k < rows; k++) this.bitReversed[k] = (this.bitReversed[k >> 1] >> 1) | (k & 1 ? rows >> 1 : 0);
    for (let k = 0; k < rows; k++) this.factorise(k);
  }

  /** Makhoul's cosine transform, by a Fourier transform of the even rows followed by the odd ones backwards. */
  transform(map: Span<f32>, column: i32, strip: Strip): void {
    const bins = this.bins;
    const real = strip.real;
    const imaginary = strip.imaginary;
    strip.resize(bins.rows);
    for (let row = 0; row < bins.rows; row++) {
      const place = this.bitReversed[this.placeOf(row)];
      real[place] = loadFour(map, bins.indexOf(column, row));
      imaginary[place] = loadFour(map, bins.indexOf(column + 4, row));
    }
    this.fourier(real, imaginary);
    for (let k = 0; k < bins.rows; k++) {
      const twin = (bins.rows - k) & (bins.rows - 1);
      const cosine = this.cosines[k];
      const sine = this.sines[k];
      const left = mix(f32x4.add(real[k], real[twin]), cosine, f32x4.sub(imaginary[k], imaginary[twin]), sine);
      const right = mix(f32x4.add(imaginary[k], imaginary[twin]), cosine, f32x4.sub(real[twin], real[k]), sine);
      storeFour(map, bins.indexOf(column, k), left);
      storeFour(map, bins.indexOf(column + 4, k), right);
    }
  }

  /** Solves the systems of one group of frequencies, which start at `row`. */
  solve(map: Span<f32>, row: i32, strip: Strip): void {
    const bins = this.bins;
    const start = bins.indexOf(0, row);
    const pitch = bins.pitch;
    const eliminated = strip.real;
    // This also undoes the gain of the two transforms.
    const scale = (bins.binWidth * bins.binWidth) / f32(bins.rows * 2);
    if (row === 0) this.neutralise(map);
    eliminated.resize(bins.columns);
    let value = f32x4.splat(0);
    for (let column = 0, at = start; column < bins.columns; column++, at++) {
      const charge = scaled(f32x4(map[at], map[at + pitch], map[at + 2 * pitch], map[at + 3 * pitch]), scale);
      value = f32x4.mul(f32x4.add(value, charge), this.pivotsAt(column, row));
      eliminated[column] = value;
    }
    value = f32x4.splat(0);
    for (let column = bins.columns - 1, at = start + column; column >= 0; column--, at--) {
      value = f32x4.add(eliminated[column], f32x4.mul(value, this.pivotsAt(column, row)));
      map[at] = f32x4.extract_lane(value, 0);
      map[at + pitch] = f32x4.extract_lane(value, 1);
      map[at + 2 * pitch] = f32x4.extract_lane(value, 2);
      map[at + 3 * pitch] = f32x4.extract_lane(value, 3);
    }
  }

  transformBack(map: Span<f32>, column: i32, strip: Strip): void {
    const bins = this.bins;
    const real = strip.real;
    const imaginary = strip.imaginary;
    strip.resize(bins.rows);
    real[0] = loadFour(map, bins.indexOf(column, 0));
    imaginary[0] = loadFour(map, bins.indexOf(column + 4, 0));
    for (let k = 1; k < bins.rows; k++) {
      const own = bins.indexOf(column, k);
      const twin = bins.indexOf(column, bins.rows - k);
      const along = f32x4.add(loadFour(map, own), loadFour(map, twin + 4));
      const across = f32x4.sub(loadFour(map, own + 4), loadFour(map, twin));
      real[this.bitReversed[k]] = mix(along, this.cosines[k], across, -this.sines[k]);
      imaginary[this.bitReversed[k]] = mix(along, this.sines[k], across, this.cosines[k]);
    }
    // Exchanging the two parts inverts the transform.
    this.fourier(imaginary, real);
    for (let row = -1; row <= bins.rows; row++) {
      const place = this.placeOf(min(max(row, 0), bins.rows - 1));
      const at = bins.indexOf(column, row);
      storeFour(map, at, real[place]);
      storeFour(map, at + 4, imaginary[place]);
      // The map's border mirrors its edge, so that slopes can be taken everywhere.
      if (column === 0) map[at - 1] = map[at];
      if (column + STRIP === bins.columns) map[at + STRIP] = map[at + STRIP - 1];
    }
  }

  @inline
  private placeOf(row: i32): i32 {
    return row & 1 ? this.bins.rows - 1 - (row >> 1) : row >> 1;
  }

  @inline
  private pivotsAt(column: i32, firstRow: i32): v128 {
    return loadFour(this.pivots, firstRow * this.bins.columns + column * GROUP);
  }

  private factorise(frequency: i32): void {
    const bins = this.bins;
    const wave = (2 * Math.sin((Math.PI * frequency) / (2 * bins.rows)) * bins.binWidth) / bins.binHeight;
    const lane = frequency % GROUP;
    let pivot: f64 = 0;
    for (let column = 0; column < bins.columns; column++) {
      const neighbours = i32(column > 0) + i32(column < bins.columns - 1);
      const diagonal = wave * wave + neighbours - pivot;
      // The constant frequency fixes the potential only up to a constant; this grounds its last bin.
      pivot = diagonal > 0 ? 1 / diagonal : 0;
      this.pivots[(frequency - lane) * bins.columns + column * GROUP + lane] = f32(pivot);
    }
  }

  /** There is a solution only if the charges sum to zero. */
  private neutralise(map: Span<f32>): void {
    const start = this.bins.indexOf(0, 0);
    const end = start + this.bins.columns;
    let sum: f64 = 0;
    for (let at = start; at < end; at++) sum += map[at];
    for (let at = start; at < end; at++) map[at] -= f32(sum / this.bins.columns);
  }

  /** In place, on input in bit-reversed order. */
  private fourier(real: List<v128>, imaginary: List<v128>): void {
    const count = this.bins.rows;
    for (let half = 1; half < count; half *= 2) {
      for (let k = 0; k < half; k++) {
        const cosine = this.cosines[(2 * count * k) / half];
        const sine = this.sines[(2 * count * k) / half];
        for (let even = k; even < count; even += 2 * half) {
          const odd = even + half;
          const turnedReal = mix(real[odd], cosine, imaginary[odd], sine);
          const turnedImaginary = mix(imaginary[odd], cosine, real[odd], -sine);
          const evenReal = real[even];
          const evenImaginary = imaginary[even];
          real[even] = f32x4.add(evenReal, turnedReal);
          real[odd] = f32x4.sub(evenReal, turnedReal);
          imaginary[even] = f32x4.add(evenImaginary, turnedImaginary);
          imaginary[odd] = f32x4.sub(evenImaginary, turnedImaginary);
        }
      }
    }
  }
}

function mix(first: v128, firstShare: f32, second: v128, secondShare: f32): v128 {
  return f32x4.add(scaled(first, firstShare), scaled(second, secondShare));
}
