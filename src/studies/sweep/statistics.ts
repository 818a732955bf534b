// Medians and spreads over the seeds of a sweep.
import { addTo } from "../../base/arrays.js";
import { flatFigures, hasResult, type SweepPoint, type SweepRow } from "./types.js";

export interface SweepSpread {
  /** Ascending. */
  values: number[];
  min: number;
  lowerQuartile: number;
  median: number;
  upperQuartile: number;
  max: number;
}

/** The runs that differ only in their seeds. */
export interface SweepGroup extends Omit<SweepPoint, "seed"> {
  runs: number;
  /** The runs that gave a result. Only these have figures. */
  results: number;
  /** For each number in the summaries and the timings. */
  figures: Record<string, SweepSpread>;
}

export function groupRows(rows: readonly SweepRow[]): SweepGroup[] {
  const groups = new Map<string, SweepRow[]>();
  for (const row of rows) addTo(groups, JSON.stringify([row.command, row.input, row.method, row.options]), row);
  return [...groups.values()].map((members) => {
    const { command, input, method, options } = members[0];
    const results = members.filter(hasResult);
    const samples = new Map<string, number[]>();
    for (const { summary, timing } of results) {
      for (const [name, value] of flatFigures({ ...summary, timing }))
        if (typeof value === "number") addTo(samples, name, value);
    }
    const figures = Object.fromEntries([...samples].map(([name, values]) => [name, spreadOf(values)]));
    return { command, input, method, options, runs: members.length, results: results.length, figures };
  });
}

/** Quantiles lie on the straight line between the two nearest values, as in spreadsheets and NumPy. */
export function spreadOf(sample: readonly number[]): SweepSpread {
  const values = sample.toSorted((a, b) => a - b);
  const [min, lowerQuartile, median, upperQuartile, max] = [0, 0.25, 0.5, 0.75, 1].map((share) => {
    const rank = share * (values.length - 1);
    const [below, above] = [values[Math.floor(rank)], values[Math.ceil(rank)]];
    return below + (above - below) * (rank % 1);
  });
  return { values, min, lowerQuartile, median, upperQuartile, max };
}
